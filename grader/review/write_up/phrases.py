"""The words by which the parts of a Russian write-up are known."""

import re
from collections.abc import Iterable

from grader.reading.passages import PICTURE

_NUMBER = r"(?P<number>(?:[А-ЯA-Z]\.?)?\d{1,3}(?:\.\d{1,3})*)"
_SOURCES = (
    r"(?:список\s+)?(?:(?:использ|рекоменд|учебн)\w+\s+)?(?:литератур[аы]|источник(?:и|ов))(?:\s+и\s+\w+)?"
    r"|библиографи\w+(?:\s+список)?"
)

CONTENTS = re.compile(r"(?:содержание|оглавление)[.:]?", re.I)
CONTENTS_LINE = re.compile(r"(?=.*[а-яё]{3})[^=]*(?:\t|\.{3}|…) *\d{1,3}", re.I)
REFERENCES = re.compile(rf"(?:\d+\.?\s*)?(?:{_SOURCES})\s*[.:]?", re.I)
INLINE_REFERENCES = re.compile(rf"(?:{_SOURCES}|использовал[аи]?|использован[аыо]?)\s*[:\n]\s*\S", re.I)
APPENDIX = re.compile(r"(?i:приложени[ея])(?:\s+[А-ЯA-Z\d]\b.*)?", re.S)
UNNUMBERED_HEADING = re.compile(
    r"(?:введение|заключение|реферат|задание(?:\s+на\s+курсов\w+\s+\w+)?)[.:]?", re.I
)
NAMED_HEADING = re.compile(r"(?i:глава|раздел)\s*№?\s*(?P<number>\d{1,2}|[IVX]{1,4})\b(?!\.\d|\s+[а-яё])")
NUMBERED_HEADING = re.compile(
    r"(?P<number>\d{1,2}(?:\.\d{1,2})*)(?P<stop>\.?)\s*(?!(?i:вариант|курс)\b)[«\"]?[А-ЯЁ]"
)
LIST_ITEM = re.compile(r"(?:[•–—−-]|\d{1,2}[.)](?!\d)|[а-яё]\))\s*")
LEGEND = re.compile(r"где\b", re.I)

# «Таблица 3 показывает…» is a sentence, and no caption.
_NO_SENTENCE = r"(?![.,]?\d| +[а-яё])"
TABLE_CAPTION = re.compile(rf"(?P<word>(?i:таблица|табл\.?))\s*(?:№?\s*{_NUMBER}{_NO_SENTENCE}|(?=[–—:-]|$))")
FIGURE_CAPTION = re.compile(rf"(?P<word>(?i:рисунок|рис\.?))\s*(?:№?\s*{_NUMBER}{_NO_SENTENCE}|(?=[–—:-]|$))")
CONTINUATION = re.compile(r"(?:продолжение|окончание)\s+табл", re.I)
TABLE_MENTION = re.compile(
    r"табл(?:иц\w*|\.)?\s*№?\s*((?:(?:[А-Я]\.)?\d+(?:\.\d+)*(?:\s*[,–—-]\s*|\s+и\s+)?)+)", re.I
)
FORMULA_NUMBER = re.compile(rf"(?:^|[\s,.;#])\(\s*{_NUMBER}\s*\)[.,]?$")
CITATION = re.compile(r"\[\s*\d{1,2}(?:\s*[,;–-][^\[\]]{0,60})?\]|/\d{1,2}(?:,[^/]{0,40})?/")

_MONTHS = "январ|феврал|март|апрел|ма[яй]|июн|июл|август|сентябр|октябр|ноябр|декабр"
DATE = re.compile(
    rf"\b[0-3]?\d[./][01]?\d[./](?:20)?\d\d\b|\b20\d\d-[01]\d-[0-3]\d\b|\b[0-3]?\d[»\"_\s]+(?:{_MONTHS})\w*[_\s]+(?:20)?\d\d",
    re.I,
)

_INDEX = re.compile(r"[_^]\{[^{}]*\}")
_ENDING = re.compile(r"(?<=\w{3})(?:[аеиоуыэюяйь]{1,2}|ов|ах)$")


def without_indices(text: str) -> str:
    return _INDEX.sub("", text).replace(PICTURE, "").strip()


def has_phrase(heading: str, phrases: Iterable[str]) -> bool:
    """Whether the heading has all the words of some phrase, in any order and with any endings."""
    words = _words(heading)
    stems = ([_ENDING.sub("", word) for word in _words(phrase)] for phrase in phrases)
    return any(all(any(word.startswith(stem) for word in words) for stem in phrase) for phrase in stems)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower().replace("ё", "е"))

"""Russian words reduced to what they mean, so that case endings and word order do not matter."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.reading.values import fold

TAG = "@"  # starts a name that is no word: a station's letter, a run such as Е-К, a small number
VARIANT_TAG = TAG + "v"
WITHOUT = "¬"  # starts a word that follows «без»
TOTAL = "итого"

_SYNONYMS = {
    TOTAL: r"итог[оиа]?|итогов\w+|всего|общ(?:ий|ая|ее|ие|его|ей)|об[ае]|об[ое]их|целом"
    r"|сумм[аые]|суммарн\w+|вместе",
    "время": r"врем(?:я|ени|ена)|продолж(?:ительност\w+|-ть)?|длительност\w+",
    "число": r"числ[оа]|количеств\w+|кол-во|кол|к-во",
    "длина": r"длин[аыу]|протяженност\w+|расстояни\w+",
    "номер": r"номер[а]?|№+",
    "максимум": r"макс(?:имальн\w+)?|мах|наибольш\w+",
    "один": r"один|одн(?:а|ого|ой|ом|им|у)",
    "два": r"дв(?:а|е|ух|умя)",
    "задача": r"задач[аиеу]?|задани[еяию]",
    "лучший": r"оптимальн\w+|(?:наи)?лучш\w+",
}
VAGUE = frozenset({TOTAL, "время", "число", "длина", "номер"})  # they say little by themselves
_FILLER = re.compile(
    r"на|по|со|от|до|из|за|во|ко|об|для|при|или|же|это|как|что|его|их|ст|рис|таблиц\w|учетом|учета|котор\w+"
    r"|расчета?|определени\w|определяем|значени\w|величин\w|показател\w+|наименовани\w|обозначени\w"
    r"|результат\w*|ответ|вывод|таким|образом|тогда|отсюда|дано|следовательно|рав(?:ен|н\w+)|составля\w+|составит|явля\w+"
    r"|формул\w+|подстановка|ед|изм|шт|глава|раздел|будет|получаем|случае|данн(?:ой|ом)"
)
ACCEPTED = re.compile(
    r"\b(?:принима\w+|примем|прин\b|округл\w*|выбира\w+|выбран\w*|бер[её]м|назнача\w+"
    r"|принят(?!о \w+(?:ых|их|ов)\b)\w*)",  # «принято гружёных» counts what was received
    re.IGNORECASE,
)
_ORDINAL = re.compile(r"(?:(перв)|(втор)|(трет)|(четверт))(?:ая|ый|ой|ое|ого|ому|ья|ий|ье\w*|ую|ью)")
_ITEM = re.compile(r"(\d)[.)](?!\d)|([а-г])\)")
_ROMAN = {"II": "2", "III": "3", "IV": "4"}
_ADJECTIVE_ENDING = "ыми|ими|ого|его|ому|ему|ая|яя|ое|ее|ые|ый|ий|ой|ую|юю|ых|их|ым|им"
_ADJECTIVE = re.compile(rf"(?:{_ADJECTIVE_ENDING}|[щш]ие|[нщш]ей|но|^все)$")
_ENDING = re.compile(
    rf"(?<=...)(?:{_ADJECTIVE_ENDING}|[аяеи]?[еюи]тся|[ая][ею]т|иями|ами|ями|и[еяюи]м?"
    r"|иях|ов|ев|ей|ам|ям|ах|ях|ом|ем|[аяоеыиуюьй])$"
)
_SUFFIX = re.compile(r"(?<=....)(?:л?енн?|анн?|[ое]?к|н|л)$")
_LETTER = r"[^\W\d_]"
_PART = re.compile(
    rf"(?P<run>(?<!\w){_LETTER}(?: ?- ?{_LETTER}(?!\w))+)"
    r"|(?P<number>\d+(?:[.,]\d+)?)(?:-?(?:я|й|ая|ый|ой)\b)?"
    rf"|(?P<word>кол-во|к-во|продолж-ть|коэф-н?т|№+|{_LETTER}+)",
    re.IGNORECASE,
)
_NUMBERING = re.compile(
    r"^(?:(?:таблица|табл\.|глава|раздел) ?№? ?\d+(?:\.\d+)*\.?"
    r"|\d+(?:\.\d+)+\.?|\d+[.)]|[а-г]\))|№ ?п/п|№(?= ?\d)"
    r"|\((?:формула|ф\.|ф-ла|табл\w*\.?|рис\w*\.?)? ?\d+(?:\.\d+)?\)|\bформул\w+ \d+(?:\.\d+)?"
    r"|\bв т\. ?ч\.|\bв том числе|\((?:как|см\.) [^()]*\)",
    re.IGNORECASE,
)
# The number of a variant must not pass for that of a scheme or a task.
_VARIANT = re.compile(r" вариант\w*(?! ?\d)", re.IGNORECASE)
_BY_VARIANT = re.compile(r"\bвар(?:иант\w*|\.)[ :]*$", re.IGNORECASE)
_WHOLE_LABELS = {"ст.": "станция", "σ": TOTAL, "∑": TOTAL}  # within a label they are no words
NUMERALS = {"@1": "один", "@2": "два"}
_PREPOSITIONS = "всикоуа"
_AFTER_STATION = re.compile(r"\b(?:ст\.?|станци\w+) ?«?$", re.IGNORECASE)


class Word(NamedTuple):
    root: str
    spelt: str  # in full, folded
    is_cut: bool = False  # a full stop follows, so it may be an abbreviation
    in_capitals: bool = False

    @property
    def is_adjective(self) -> bool:
        return bool(_ADJECTIVE.search(self.spelt))


def is_tag(token: str) -> bool:
    return token.startswith(TAG)


def is_station(token: str) -> bool:
    return is_tag(token) and token[1:].isalpha()


def split_words(text: str) -> Iterator[Word]:
    """The words of tidy text that bear a meaning."""
    text = _NUMBERING.sub(" ", _WHOLE_LABELS.get(text.lower(), text)).strip()
    prefix = ""
    for part in _PART.finditer(text):
        spelt = fold(part[0])
        if part["run"]:
            yield Word(TAG + "-".join(sorted(spelt.split("-"))), spelt, in_capitals=part[0].isupper())
        elif number := part["number"] or _ROMAN.get(part[0]) or _ordinal(spelt):
            if len(number) <= 2:  # longer ones number trains
                is_variant = _BY_VARIANT.search(text[: part.start()]) or _VARIANT.match(text, part.end())
                yield Word((VARIANT_TAG if is_variant else TAG) + number, number)
        elif len(spelt) == 1 and spelt != "№":
            if not _is_preposition(text, part):
                yield Word(TAG + spelt, spelt)
        elif spelt == "без":
            prefix = WITHOUT
        elif not (_FILLER.fullmatch(spelt) or ACCEPTED.match(text, part.start())):
            yield Word(prefix + root(spelt), spelt.split("-")[0], text.startswith(".", part.end()))
            prefix = ""


@lru_cache(maxsize=8192)
def root(word: str) -> str:
    """«Отцепка», «отцепленных» and «отцепляются» have one root."""
    synonym = next((name for name, words in _SYNONYMS.items() if re.fullmatch(words, word)), None)
    return synonym or _SUFFIX.sub("", _ENDING.sub("", word))


def item_number(text: str) -> str:
    """Of a line in a list: 2 for «2.», «2)» and «б)»."""
    found = _ITEM.match(text)
    return "" if found is None else found[1] or str("абвг".index(found[2]) + 1)


def _ordinal(word: str) -> str | None:
    found = _ORDINAL.fullmatch(word)
    return str(found.lastindex) if found else None


def _is_preposition(text: str, letter: re.Match[str]) -> bool:
    """«с» and «в» are also stations."""
    return (
        letter[0].lower() in _PREPOSITIONS
        and (letter[0].islower() or letter.start() == 0)
        and bool(re.match(rf" (?!на |до ){_LETTER}", text[letter.end() :]))
        and not _AFTER_STATION.search(text[: letter.start()])
    )

"""Finding the answer in text: past the working, the label and the remarks."""

import re
from dataclasses import dataclass

from grader.reading.values import doubts
from grader.reading.values.doubts import DoubtError
from grader.reading.values.measures import measure
from grader.reading.values.raised import with_plain_exponents, without_footnotes
from reference.model.exact import Exact, decimal_places, decimal_step

NUMBER = (
    r"(?:[1-9]\d{0,2}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?"  # 12 345,6
    r"|[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:,\d{3})+\.\d+|(?:,\d{3}){2,})"  # 12.345,6 and 12,345.6
    r"|\d+(?:[.,]\d+)?(?:e[+-]?\d\d?(?!\d))?"
    r"|(?<![^\s+-])[.,]\d+)"
)
_NUMBER = re.compile(NUMBER)
_LETTER = r"[^\W\d_]"
# The digits that end a symbol, as in t1 or НОД2, are no number; but N2001 is a train.
_INDEXED_SYMBOL = re.compile(rf"\b(?!no?\d{{3}}){_LETTER}+_?\d++")
_CITATION = re.compile(
    r"\bсм\.? ?(?=табл|рис|форм|стр|лист|пункт|п\.|выше|ниже)|"  # «see», not centimetres
    r"\b(?:формул\w*|ф-л\w|табл\w*|рис|рисун\w+|стр|лист\w*|пункт\w*|formula|table|figure|fig|sheet|page)"
    r"\.? ?№? ?\(?\d+(?:\.\d+)*\)?"
)
_ACCEPTED = re.compile(r"\b(?:принима\w+|примем|принят\w*|округл\w+(?: до)?|ответ|т\. ?е\.)(?=[^()]*\d)")
_EQUALS = re.compile(r"=>|->|[=≈≅≃~→⇒]")
_ANOTHER_STATEMENT = re.compile(rf"(?<!\w)\d[^-+*/·×∙:()]*?[ ;,(]({_LETTER}[\w.]*) ?$|\d[^;()]*;[^()]*$")
_QUALIFIER = re.compile(
    r"[<>≤≥≠±?*/·×∙^√÷+%½¼¾⅓⅔²³]|\b(?:не|нет|или|либо|от|до|более|менее|больше|меньше|свыше|минус|половин\w+"
    r"|янв|фев|февр|мар|апр|май|июн|июл|авг|сен|сент|окт|ноя|нояб|дек"  # a date, as it is saved in CSV
    r"|(?:январ|феврал|апрел|июн|июл|сентябр|октябр|ноябр|декабр)[ья]|марта?|мая|августа?"
    r"|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
    r"|тыс\w*|млн|миллион\w*|млрд|not|or|over|under|minus|thousand|million)\b"
)
_COMPOUND_UNIT = re.compile(rf"(?<={_LETTER})\.? ?[/·*×∙] ?(?={_LETTER})")
_COUNTED = re.compile("пар|поезд|ваг|лок|бригад|состав|тонн|шт|train|pair|wagon")
_MISTYPED_DIGIT = re.compile(r"[оoзl]+\b")
_FIRST_WORD = re.compile(rf"[ (\[,]*(?!с {_LETTER})(км/ч|{_LETTER}+|%)")  # «с» before a word is no second


@dataclass(frozen=True, slots=True)
class TypedNumber:
    number: Exact
    word: str = ""  # the word that follows it: its unit, if it has one
    dashed: bool = False  # a dash after a label stands before it, and may be a minus

    @property
    def step(self) -> Exact:
        return decimal_step(decimal_places(self.number))


def final_answer(text: str) -> str:
    """What is left of tidy text without the working that leads up to the answer, in lower case."""
    text = _ACCEPTED.split(_CITATION.sub(" ", with_plain_exponents(text.lower())))[-1]
    if re.search("[<>!]=", text):
        raise DoubtError(doubts.QUALIFIED)
    *working, answer = _EQUALS.split(text)
    for step in working:
        statement = _ANOTHER_STATEMENT.search(step)
        if statement and not _is_unit((statement[1] or "").rstrip(".")):
            raise DoubtError(doubts.SEVERAL_NUMBERS)
    return _INDEXED_SYMBOL.sub("x", without_footnotes(answer)).strip(" :")


def _is_unit(word: str) -> bool:
    return bool(measure(word) or _COUNTED.match(word))


def exact(digits: str) -> Exact:
    """The value of text that matches NUMBER. A single comma or point is always the decimal mark."""
    digits = re.sub("[ '’]", "", digits)
    if digits.count(",") > 1 or 0 <= digits.find(",") < digits.find("."):
        return Exact(digits.replace(",", ""))
    return Exact(digits.replace(".", "").replace(",", ".") if "," in digits else digits)


def check_remarks(remarks: str, unit_name: str = "") -> None:
    """Words around an answer are passed over, unless they could change what it says."""
    if re.search(r"\d", remarks):
        raise DoubtError(doubts.SEVERAL_NUMBERS)
    for qualifier in _QUALIFIER.findall(_COMPOUND_UNIT.sub(" ", remarks)):
        if qualifier not in (*unit_name.replace(".", " ").split(), *re.findall("[²³]", unit_name)):
            raise DoubtError(doubts.QUALIFIED)


def only_number(answer: str, unit_name: str = "") -> TypedNumber:
    found = _NUMBER.search(answer)
    if not found:
        raise DoubtError(doubts.NO_NUMBER)
    before, after = answer[: found.start()], answer[found.end() :]
    word = _FIRST_WORD.match(after)
    check_remarks(f"{before.rstrip(' ').removesuffix('+')} {after.lstrip(' ').removeprefix('%')}", unit_name)
    stray_mark = before.endswith((",", ".")) and not before[-2:-1].isalpha()
    bookkeepers_minus = after.strip() == "-" or (before, after) == ("(", ")")
    if stray_mark or bookkeepers_minus or _MISTYPED_DIGIT.match(after):
        raise DoubtError(doubts.QUALIFIED)
    minus = bool(re.search(r"(?:^-|[:(] ?-) ?$| -$", before))
    return TypedNumber(
        -exact(found[0]) if minus else exact(found[0]),
        word[1] if word else "",
        dashed=not minus and before.rstrip().endswith("-"),
    )

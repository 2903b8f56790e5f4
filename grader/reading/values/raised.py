"""What stands raised beside a number: a power of ten, a footnote mark, or minutes."""

import re

from grader.reading.values import doubts
from grader.reading.values.doubts import DoubtError

_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_ON_THE_LINE = str.maketrans(f"{_DIGITS}⁺⁻", "0123456789+-", " ({})")

_AFTER_CARET = r" ?(?:\^|\*\*) ?([+-]? ?\d\d?|[({][+-]? ?\d\d?[)}])"
_EXPONENT = rf"(?:{_AFTER_CARET}|([⁺⁻]?[{_DIGITS}]{{1,2}}))(?![\d{_DIGITS}⁾]|[.,]\d)"
_TIMES_POWER = re.compile(rf"(?<=\d) ?[*·×∙⋅•xх] ?10{_EXPONENT}")
_LONE_POWER = re.compile(rf"(?<![\w.,])10(?![{_DIGITS}]){_EXPONENT}")  # 10² may be 10 with a footnote
_SPACED_EXPONENT = re.compile(r"(?<![\w.,])(\d+(?:[.,]\d+)?) ?[eе]([+-]?\d\d?)(?![\w:]|[.,]\d)")
_FOOTNOTE = re.compile(
    rf"⁽?[{_DIGITS}]{{1,2}}⁾|(?<=[\w.])\*{{1,3}}[)⁾]"
    rf"|(?<=[^\W{_DIGITS}])¹(?![\w⁻])"  # as a power it would change nothing
    rf"|(?<=[^\W\d{_DIGITS}])[⁴-⁹](?!\w)"  # no unit has such a power
)
_BESIDE_NUMBER = re.compile(rf"\d ?[{_DIGITS}⁺⁻₀-₉]")
_RAISED_MINUTES = re.compile(rf"(?<=\d)[{_DIGITS}]{{2}}(?![\w⁾])")


def with_plain_exponents(text: str) -> str:
    """Text in lower case, with 7,3·10⁻¹ and 7,3 e-1 as 7,3e-1."""

    def exponent(power: re.Match[str]) -> str:
        return "e" + (power[1] or power[2]).translate(_ON_THE_LINE)

    text = _TIMES_POWER.sub(exponent, _SPACED_EXPONENT.sub(r"\1e\2", text))
    return _LONE_POWER.sub(lambda power: f"1{exponent(power)}", text)


def without_footnotes(answer: str) -> str:
    answer = _FOOTNOTE.sub("", answer)
    if _BESIDE_NUMBER.search(answer):
        raise DoubtError(doubts.RAISED)
    return answer


def with_plain_minutes(text: str) -> str:
    """8³⁰ as 8:30."""
    return _RAISED_MINUTES.sub(lambda minutes: ":" + minutes[0].translate(_ON_THE_LINE), text)

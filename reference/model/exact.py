"""Exact numbers: how they are rounded and written down."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import lcm

from reference.model.text import Text

Exact = Fraction
Value = Exact | str

HOUR = 60
DAY = 24 * HOUR


# These run for every answer, so they work on numerators and denominators: Fraction's operators are slow.


def rounded(number: Exact, step: Exact) -> Exact:
    """To the nearest multiple of the step; a tie goes away from zero, as taught at school."""
    top, bottom = abs(number.numerator) * step.denominator, number.denominator * step.numerator
    return _multiple((2 * top + bottom) // (2 * bottom), step, number)


def cut_off(number: Exact, step: Exact) -> Exact:
    top, bottom = abs(number.numerator) * step.denominator, number.denominator * step.numerator
    return _multiple(top // bottom, step, number)


def _multiple(count: int, step: Exact, signed_like: Exact) -> Exact:
    return Exact((-count if signed_like.numerator < 0 else count) * step.numerator, step.denominator)


def added(numbers: Iterable[Exact]) -> Exact:
    ratios = [number.as_integer_ratio() for number in numbers]
    common = lcm(*(bottom for _, bottom in ratios))
    return Exact(sum(top * (common // bottom) for top, bottom in ratios), common)


@cache
def decimal_step(digits: int) -> Exact:
    return Exact(10) ** -digits


def decimal_places(number: Exact, most: int = 12) -> int:
    """How many digits follow the decimal mark, or `most` if they run on."""
    return next((digits for digits in range(most) if 10**digits % number.denominator == 0), most)


def decimal(number: Exact | int, digits: int = 4) -> Text:
    """Rounded to the digits, without trailing zeros, with each language's decimal mark."""
    scale = 10**digits
    scaled = (2 * abs(number.numerator) * scale + number.denominator) // (2 * number.denominator)
    whole, part = divmod(scaled, scale)
    written = f"{whole}.{part:0{digits}}".rstrip("0").rstrip(".") if part else str(whole)
    if number.numerator < 0 and scaled:
        written = "−" + written
    return Text(written.replace(".", ","), written)


def clock(minutes: Exact | int) -> str:
    """Minutes from a midnight as a time of day, such as 1:18."""
    hours, rest = divmod((minutes.numerator if minutes.denominator == 1 else round(minutes)) % DAY, HOUR)
    return f"{hours}:{rest:02}"

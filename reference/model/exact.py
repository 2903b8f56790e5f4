"""Exact numbers: how they are rounded and written down."""

from fractions import Fraction
from math import floor, trunc

from reference.model.text import Text

Exact = Fraction
Value = Exact | str

HOUR = 60
DAY = 24 * HOUR


def rounded(number: Exact, step: Exact) -> Exact:
    """To the nearest multiple of the step; a tie goes away from zero, as taught at school."""
    steps = floor(abs(number) / step + Exact(1, 2))
    return (steps if number >= 0 else -steps) * step


def cut_off(number: Exact, step: Exact) -> Exact:
    return trunc(number / step) * step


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
    if number < 0 and scaled:
        written = "−" + written
    return Text(written.replace(".", ","), written)


def clock(minutes: Exact | int) -> str:
    """Minutes from a midnight as a time of day, such as 1:18."""
    hours, rest = divmod(round(minutes) % DAY, HOUR)
    return f"{hours}:{rest:02}"

"""The simulated students' own arithmetic of rounding, kept apart from the grader's on purpose."""

from fractions import Fraction

CALCULATOR_DIGITS = 15


def shorten(number, digits, cuts_off=False):
    scale = 10**digits
    whole, rest = divmod(abs(number.numerator) * scale, number.denominator)
    whole += not cuts_off and 2 * rest >= number.denominator
    return Fraction(-whole if number < 0 else whole, scale)


def places(number):
    return next((count for count in range(CALCULATOR_DIGITS) if 10**count % number.denominator == 0), 15)


def in_spreadsheet(number):
    return number if number.denominator == 1 else Fraction(f"{float(number):.{CALCULATOR_DIGITS}g}")


def stands_for(written, exact, precision):
    """Whether the written value is the exact one rounded or cut off at its digits, as the rubric allows."""
    if isinstance(written, str) or isinstance(exact, str):
        return written == exact
    digits = max(places(written), precision.least_digits)
    if written in (shorten(exact, digits), shorten(exact, digits, precision.may_cut_off)):
        return True
    return abs(written - exact) <= max(precision.absolute, precision.relative * abs(exact))


def hours_dot_minutes(minutes):
    """130 min as 2.10."""
    return minutes // 60 + Fraction(minutes % 60, 100)

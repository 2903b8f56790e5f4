"""Undoing Excel's habit of turning 1.18 or 5/1 into a date.

With Russian settings Excel reads two numbers as day and month if it can, and otherwise as month and year.
The format that it then gives the cell tells which it did.
"""

import re
from datetime import date, timedelta

from grader.reading.cells import Cell, Holds
from grader.reading.values import doubts
from grader.reading.values.doubts import DoubtError
from grader.reading.values.number_format import NumberFormat
from reference.model.exact import HOUR, Exact

DAY_ZERO = date(1899, 12, 30)
_FIRST_TYPED_DAY = 10_959  # 1 January 1930: a two-digit year gives nothing earlier
_LAST_TYPED_DAY = 73_050  # 31 December 2099
_LEAP_YEAR = 2000  # for a date shown without its year
_MONTHS = ("янв", "фев", "мар", "апр", "май", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_MONTH = rf"({'|'.join(_MONTHS)})[ртб]?"
_DAY_AND_MONTH = re.compile(rf"(\d\d?)[-. ]{_MONTH}\.?")
_MONTH_AND_YEAR = re.compile(rf"{_MONTH}\.?[-. ](\d\d)")


def date_from_text(text: str) -> Cell | None:
    """The date behind «03.июн» or «апр.56», as Excel writes one into a CSV file or the clipboard."""
    if found := _DAY_AND_MONTH.fullmatch(text.lower()):
        year, month, day, format_code = _LEAP_YEAR, found[2], int(found[1]), "dd.mmm"
    elif found := _MONTH_AND_YEAR.fullmatch(text.lower()):
        year, month, day, format_code = _LEAP_YEAR + int(found[2]), found[1], 1, "mmm.yy"
    else:
        return None
    try:
        return Cell(
            Holds.DATE, Exact((date(year, _MONTHS.index(month) + 1, day) - DAY_ZERO).days), format_code
        )
    except ValueError:
        return None


def is_real_date(days: Exact) -> bool:
    """False for an ordinary number in a cell that has only kept a date's format."""
    return _FIRST_TYPED_DAY <= days < _LAST_TYPED_DAY + 1


def calendar_day(days: Exact) -> date:
    return DAY_ZERO + timedelta(days=int(days))


def typed_parts(days: Exact, shape: NumberFormat) -> tuple[int, int]:
    """The two numbers that were typed."""
    day = calendar_day(days)
    if days.denominator > 1:
        raise DoubtError(doubts.DATE)
    readings = set()
    if "d" in shape.date_parts:
        readings.add((day.day, day.month))
    if shape.date_parts.startswith("md"):
        readings.add((day.month, day.day))
    if "y" in shape.date_parts and day.day == 1:
        readings.add((day.month, day.year % 100))
    if len(readings) != 1:
        raise DoubtError(doubts.DATE)
    return readings.pop()


def typed_clock(days: Exact, shape: NumberFormat) -> Exact | None:
    """Minutes are typed with two digits, so 1 May can only have been 1.05."""
    hours, minutes = typed_parts(days, shape)
    return Exact(hours * HOUR + minutes) if minutes < HOUR else None


def typed_decimal(days: Exact, shape: NumberFormat) -> Exact:
    whole, part = typed_parts(days, shape)
    whole_date = len(set(shape.date_parts)) == 3  # Excel gives this format to a date typed in full
    if 0 < part < 10 or whole_date:  # 1 May was 1.5 or 1.05
        raise DoubtError(doubts.DATE)
    return whole + Exact(part, 100)

"""From what a file stores for a cell to a Cell, alike for every format."""

import re
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache
from math import isfinite

from grader.reading.cells import Cell, Holds
from grader.reading.values.dates import DAY_ZERO
from grader.reading.values.number_format import number_format
from grader.reading.values.shown import SECONDS_IN_DAY
from grader.reading.values.words import visible
from reference.model.exact import Exact

GENERAL = "General"
DATE_FORMAT = "dd.mm.yyyy"
TIME_FORMAT = "[h]:mm"
DATE_TIME_FORMAT = "dd.mm.yyyy h:mm"
UNREADABLE = Cell(Holds.TEXT, "\ufffd")  # in place of one damaged cell, which then goes to the teacher

# Formats that Excel does not write into the file, as a Russian Excel shows them.
BUILT_IN_FORMATS = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 5: "#,##0", 6: "#,##0", 7: "#,##0.00", 8: "#,##0.00",
    9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
    14: DATE_FORMAT, 15: "dd.mmm.yy", 16: "dd.mmm", 17: "mmm.yy",
    18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: DATE_TIME_FORMAT,
    37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00",
    41: "#,##0", 42: "#,##0", 43: "#,##0.00", 44: "#,##0.00",
    45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0", 49: "@",
}  # fmt: skip

# The codes of errors in xls and xlsb.
ERROR_NAMES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

_RUSSIAN_ERRORS = {
    "#ПУСТО!": "#NULL!", "#ДЕЛ/0!": "#DIV/0!", "#ЗНАЧ!": "#VALUE!", "#ЗНАЧЕН!": "#VALUE!",
    "#ССЫЛКА!": "#REF!", "#ССЫЛ!": "#REF!", "#ИМЯ?": "#NAME?", "#ЧИСЛО!": "#NUM!", "#Н/Д": "#N/A",
}  # fmt: skip

_DURATION = re.compile(r"-?P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?")
_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d):(\d\d)(?::([\d.]+))?)?(?:Z|[+-]\d\d:?\d\d)?")
_SIGNIFICANT_DIGITS = 12
_NOISE = 1e-10  # subtraction leaves more than the last digits: 1234.56 - 1234.5 is 0.05999999999994543
_SHORT_DECIMALS = 6
_EXACT_INTEGERS = 2**53
_DAYS_1900_TO_1904 = 1462


@lru_cache(maxsize=16384, typed=True)
def number_cell(number: float, format_code: str = GENERAL, from_1904: bool = False) -> Cell:
    if not isfinite(number):
        return Cell(Holds.ERROR, "#NUM!")
    shape = number_format(format_code)
    if not shape.shows_time or abs(number) > _EXACT_INTEGERS:
        content = _without_noise(number)
    else:
        content = Exact(round(number * SECONDS_IN_DAY), SECONDS_IN_DAY)
    if from_1904 and shape.holds is Holds.DATE and number >= _DAYS_1900_TO_1904:
        content += _DAYS_1900_TO_1904  # a smaller number is no date, and only has a date's format
    return Cell(shape.holds, content, format_code)


def text_cell(text: str) -> Cell | None:
    text = visible(text)
    return Cell(Holds.TEXT, text) if text.strip() else None


def truth_cell(truth: bool) -> Cell:
    return Cell(Holds.TEXT, "ИСТИНА" if truth else "ЛОЖЬ")


def error_cell(code: int) -> Cell:
    return Cell(Holds.ERROR, ERROR_NAMES.get(code, "#N/A"))


def named_error(text: str) -> Cell | None:
    """The error that the text names, in Russian or English."""
    name = _RUSSIAN_ERRORS.get(text, text)
    return Cell(Holds.ERROR, name) if name in ERROR_NAMES.values() else None


def iso_cell(moment: str, format_code: str) -> Cell | None:
    """A date, a time or a duration that the file spells out as ISO 8601 does.

    None for one that has no number of days here: a duration in months, a year after 9999.
    """
    try:
        elapsed, usual_format = _elapsed(moment.strip())
    except (ValueError, OverflowError):
        return None
    fits = number_format(format_code).holds is not Holds.NUMBER
    return number_cell(elapsed / timedelta(days=1), format_code if fits else usual_format)


def _elapsed(moment: str) -> tuple[timedelta, str]:
    """The time since day zero, and the format that suits it."""
    if duration := _DURATION.fullmatch(moment):
        length = _length(*duration.groups())
        return -length if moment.startswith("-") else length, TIME_FORMAT
    found = _MOMENT.fullmatch(moment)
    if not found or not any(found.groups()):
        raise ValueError(f"no moment {moment!r}")
    day, *clock = found.groups()
    time = _length(None, *clock)
    if not day:
        return time, TIME_FORMAT
    return date.fromisoformat(day) - DAY_ZERO + time, DATE_TIME_FORMAT if time.seconds else DATE_FORMAT


def _length(*parts: str | None) -> timedelta:
    days, hours, minutes, seconds = (float(part or 0) for part in parts)
    return timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)


def _without_noise(number: float) -> Exact:
    if number == int(number) and abs(number) < _EXACT_INTEGERS:
        return Exact(int(number))
    if abs(number - (short := round(number, _SHORT_DECIMALS))) < _NOISE:
        number = short
    return Exact(*Decimal(f"{number:.{_SIGNIFICANT_DIGITS}g}").as_integer_ratio())

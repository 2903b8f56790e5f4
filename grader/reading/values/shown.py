"""A cell as the student sees it."""

from datetime import date, timedelta

from grader.reading.cells import Cell, Holds
from grader.reading.values.number_format import NumberFormat, number_format
from reference.model.exact import DAY, HOUR, Exact, decimal

DAY_ZERO = date(1899, 12, 30)
SECONDS_IN_DAY = DAY * 60
_FULL_PRECISION = 15


def cell_text(cell: Cell) -> str:
    """The cell as shown, in Russian notation and without the format's decorations."""
    if isinstance(cell.content, str):
        return cell.content.strip()
    shape = number_format(cell.number_format)
    if cell.holds is Holds.TIME:
        return _time_text(cell.content, shape)
    if cell.holds is Holds.DATE:
        return _date_text(cell.content, shape)
    if shape.percent:
        return _number_text(cell.content * 100, shape.decimals) + "%"
    if shape.padded_to and cell.content.denominator == 1 and cell.content >= 0:
        return str(cell.content).zfill(shape.padded_to)
    return _number_text(cell.content, shape.decimals)


def calendar_day(days: Exact) -> date | None:
    try:
        return DAY_ZERO + timedelta(days=int(days))
    except OverflowError:
        return None


def _number_text(number: Exact, decimals: int | None) -> str:
    if not decimals:
        if number.denominator == 1 and number.numerator >= 0:
            return str(number.numerator)
        return decimal(number, _FULL_PRECISION if decimals is None else 0).ru
    whole, _, part = decimal(number, decimals).ru.partition(",")
    return f"{whole},{part.ljust(decimals, '0')}"


def _time_text(days: Exact, shape: NumberFormat) -> str:
    minutes, seconds = divmod(round(abs(days) * SECONDS_IN_DAY), 60)
    hours, minutes = divmod(minutes, HOUR)
    sign = "−" if days < 0 else ""
    return f"{sign}{hours}:{minutes:02}" + (f":{seconds:02}" if shape.shows_seconds else "")


def _date_text(days: Exact, shape: NumberFormat) -> str:
    day = calendar_day(days)
    if day is None:
        return _number_text(days, None)
    text = f"{day.day:02}.{day.month:02}.{day.year}"
    return f"{text} {_time_text(days % 1, shape)}" if shape.shows_time else text

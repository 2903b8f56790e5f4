"""A cell as the student sees it."""

from grader.reading.cells import Cell, Holds
from grader.reading.values.dates import calendar_day, is_real_date
from grader.reading.values.number_format import NumberFormat, number_format
from grader.reading.values.words import visible
from reference.model.exact import DAY, HOUR, Exact, decimal

SECONDS_IN_DAY = DAY * 60
_FULL_PRECISION = 15


def cell_text(cell: Cell) -> str:
    """The cell as shown, in Russian notation and without the format's decorations."""
    if isinstance(cell.content, str):
        return visible(cell.content).strip()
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


def _number_text(number: Exact, decimals: int | None) -> str:
    if not decimals:
        if number.denominator == 1 and number.numerator >= 0:  # the commonest cell of all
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
    if not is_real_date(days):
        return _time_text(days, shape) if shape.shows_time else _number_text(days, None)
    day = calendar_day(days)
    text = f"{day.day:02}.{day.month:02}.{day.year}"
    return f"{text} {_time_text(days % 1, shape)}" if shape.shows_time else text

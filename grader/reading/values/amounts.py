"""Numbers, counts, lengths and durations, in the unit that is asked for."""

import re

from grader.reading.cells import Cell, Holds
from grader.reading.entry import Entry
from grader.reading.values import doubts
from grader.reading.values.dates import is_real_date, typed_decimal
from grader.reading.values.doubts import DoubtError
from grader.reading.values.measures import Measure, measure
from grader.reading.values.number_format import NumberFormat, number_format
from grader.reading.values.times import Span, held_span, hours_and_minutes, shown_minutes, typed_span
from grader.reading.values.typed import NUMBER, TypedNumber, exact, final_answer, only_number
from grader.reading.values.words import tidy
from reference.model.exact import HOUR, Exact, decimal_step, rounded
from reference.model.units import Kind, Unit

_CONVERSION = re.compile(rf"(?:^|[=≈]) ?({NUMBER}) ?([^\W\d]+)\.? ?[=≈][^=≈]+$")
_MEASURED = (Kind.LENGTH, Kind.DURATION)


def read_amount(cell: Cell, written: str, unit: Unit) -> Entry:
    if isinstance(cell.content, str):
        return _from_text(written, unit)
    shape = number_format(cell.number_format)
    if cell.holds is Holds.NUMBER:
        return _from_number(written, cell.content, unit, shape)
    if cell.holds is Holds.DATE and is_real_date(cell.content):
        return _plain(written, typed_decimal(cell.content, shape), unit)
    if cell.holds is Holds.DATE and not shape.shows_time:
        return _plain(written, cell.content, unit)
    if unit.kind is not Kind.DURATION:
        raise DoubtError(doubts.TIME_FOR_NUMBER)
    span = held_span(cell.content, cell.number_format)
    if (shown := shown_minutes(span.minutes, cell.number_format)) is not None:
        return Entry(written, span.minutes / unit.size, shown / unit.size, Exact(1, unit.size))
    return _from_span(written, span, unit)


def _from_number(written: str, number: Exact, unit: Unit, shape: NumberFormat) -> Entry:
    digits = shape.decimals
    if digits is None:
        return _plain(written, number, unit)
    if shape.percent and _is_percent(unit):
        number *= 100
    elif shape.percent:
        digits += 2
    shown_in_full = 10**digits % number.denominator == 0
    return _plain(written, number, unit, None if shown_in_full else rounded(number, decimal_step(digits)))


def _from_text(written: str, unit: Unit) -> Entry:
    answer = final_answer(tidy(written))
    if unit.kind is Kind.DURATION and (span := typed_span(answer)):
        return _from_span(written, span, unit)
    typed = only_number(answer, unit.name.ru)
    if typed.dashed and unit.kind not in _MEASURED:  # a length or a duration is never negative
        raise DoubtError(doubts.DASH_OR_MINUS)
    scale = _scale(typed, unit)
    if scale == 1:
        return _plain(written, typed.number, unit)
    value, step = typed.number * scale, typed.step * scale
    unconverted = _before_conversion(written, unit)
    if unconverted is not None and abs(unconverted - value) < step:
        return _plain(written, unconverted, unit)
    return Entry(written, value, step=step)


def _before_conversion(written: str, unit: Unit) -> Exact | None:
    """In «130 мин = 2,17 ч» the minutes are the answer, if minutes are asked for."""
    found = _CONVERSION.search(tidy(written).lower())
    return (
        exact(found[1])
        if found and measure(found[2], unit.kind) == Measure(unit.kind, Exact(unit.size))
        else None
    )


def _scale(typed: TypedNumber, unit: Unit) -> Exact:
    """How many of the asked unit make one of the typed unit."""
    if typed.word == "%" and not _is_percent(unit):
        if unit.kind is not Kind.NUMBER:
            raise DoubtError(doubts.OTHER_UNIT)
        return Exact(1, 100)
    named = measure(typed.word, unit.kind)
    if named is None or unit.kind not in _MEASURED:
        return Exact(1)
    if named.kind is not unit.kind:
        raise DoubtError(doubts.OTHER_UNIT)
    return named.size / unit.size


def _plain(written: str, number: Exact, unit: Unit, displayed: Exact | None = None) -> Entry:
    in_hours = unit.size == HOUR and unit.kind is Kind.DURATION
    minutes = hours_and_minutes(number) if in_hours and number.denominator > 1 else None
    return Entry(written, number, displayed, as_hours_minutes=None if minutes is None else minutes / HOUR)


def _from_span(written: str, span: Span, unit: Unit) -> Entry:
    return Entry(written, span.minutes / unit.size, step=span.step / unit.size)


def _is_percent(unit: Unit) -> bool:
    return unit.name.ru == "%"

"""What a cell says, read as the kind of value that is asked for. What is uncertain is never guessed."""

import re
from collections.abc import Sequence
from dataclasses import replace

from grader.reading import limits
from grader.reading.cells import Cell, Holds
from grader.reading.entry import Entry
from grader.reading.values import doubts
from grader.reading.values.amounts import read_amount
from grader.reading.values.dates import date_from_text, is_real_date, typed_parts
from grader.reading.values.doubts import DoubtError
from grader.reading.values.no_answer import is_no_answer
from grader.reading.values.number_format import number_format
from grader.reading.values.options import matching_option
from grader.reading.values.shown import cell_text
from grader.reading.values.times import shown_minutes, time_of_day
from grader.reading.values.words import fold, tidy
from reference.model.exact import Exact
from reference.model.units import Kind, Option, Unit

__all__ = ["cell_text", "fold", "is_no_answer", "read_entry", "read_pair"]

_PAIR_MARK = re.compile(r"(?<![^\W\d_])[/\\|⁄∕]|[/\\|⁄∕](?![^\W\d_])")  # but not the stroke in ваг/сут
_EMPTIES = re.compile(r"пор|empt", re.IGNORECASE)
_ZERO = Exact(0)


def read_entry(cell: Cell, unit: Unit, options: Sequence[Option] = ()) -> Entry | None:
    """The cell's value in the asked unit, or why there is none. None if the cell is blank."""
    written = cell_text(cell)
    if _gives_no_answer(cell, written, options):
        return None
    if cell.struck_out:
        return Entry(written, doubt=doubts.STRUCK_OUT)
    if cell.holds is Holds.ERROR:
        return Entry(written, error=True)
    if cell.holds is Holds.UNCALCULATED:
        return Entry(written, doubt=doubts.UNCALCULATED)
    if cell.holds is Holds.TEXT:
        if len(written) > limits.ANSWER_CHARACTERS:
            return Entry(written, doubt=doubts.TOO_LONG)
        text = tidy(written)
        if not text.strip("- "):
            dash_is_zero = text and unit.kind not in (Kind.CLOCK, Kind.NAME)
            return Entry(written, _ZERO) if dash_is_zero else None
        if unit.kind is not Kind.NAME:
            cell = date_from_text(text) or cell
    try:
        if unit.kind is Kind.NAME:
            return Entry(written, _name(cell, written, options))
        if unit.kind is Kind.CLOCK:
            minutes = time_of_day(cell)
            return Entry(written, minutes, shown_minutes(minutes, cell.number_format))
        return read_amount(cell, written, unit)
    except DoubtError as doubt:
        return Entry(written, doubt=doubt.message)


def read_pair(cell: Cell, unit: Unit) -> tuple[Entry, Entry] | None:
    """Loaded and empty wagons written as 15/2. A single number has no empties. None if the cell is blank."""
    written = cell_text(cell)
    if _gives_no_answer(cell, written):
        return None
    try:
        halves = _halves(cell, written)
    except DoubtError as doubt:
        return (Entry(written, doubt=doubt.message),) * 2
    loaded, empty = (read_entry(half, unit) if half else None for half in halves)
    if loaded is None and empty is None:
        return None
    for half in (loaded, empty):
        if half and half.value is None:
            return (replace(half, written=written),) * 2
    none = Entry(written, _ZERO)
    return replace(loaded or none, written=written), replace(empty or none, written=written)


def _gives_no_answer(cell: Cell, written: str, options: Sequence[Option] = ()) -> bool:
    if cell.holds is not Holds.TEXT or not is_no_answer(written):
        return False
    offered = (name for each in options for name in (each.value, each.label.ru, each.label.en, *each.aliases))
    return fold(written) not in map(fold, offered)


def _name(cell: Cell, written: str, options: Sequence[Option]) -> str:
    if not options:
        return written
    if cell.holds is Holds.DATE:
        raise DoubtError(doubts.DATE)
    if cell.holds is Holds.NUMBER:
        written = cell_text(Cell(Holds.NUMBER, cell.content))  # scheme 2 may be shown as 2,00
    return matching_option(written, options)


def _halves(cell: Cell, written: str) -> tuple[Cell | None, Cell | None]:
    if cell.struck_out:
        raise DoubtError(doubts.STRUCK_OUT)
    cell = date_from_text(tidy(written)) or cell
    if isinstance(cell.content, Exact):
        if cell.holds is Holds.DATE and is_real_date(cell.content):
            loaded, empty = typed_parts(cell.content, number_format(cell.number_format))
            return Cell(Holds.NUMBER, Exact(loaded)), Cell(Holds.NUMBER, Exact(empty))
        if "?/" in cell.number_format or cell.content.denominator > 1:  # 15/2 was divided out
            raise DoubtError(doubts.NO_PAIR)
    if cell.holds is not Holds.TEXT:
        return cell, None
    first, *rest = _PAIR_MARK.split(written)
    if not rest:
        if _EMPTIES.search(first):
            raise DoubtError(doubts.NO_PAIR)
        return cell, None
    if len(rest) > 1 or "=" in rest[0] or _EMPTIES.search(first):
        raise DoubtError(doubts.NO_PAIR)
    if is_no_answer(first) != is_no_answer(rest[0]):  # the unknown half is no zero
        raise DoubtError(doubts.NO_PAIR)
    return Cell(Holds.TEXT, first), Cell(Holds.TEXT, rest[0])

"""Turns the cells that were matched to a quantity into its one answer, or into a doubt."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from grader.reading.cells import Cell, Holds, Place
from grader.reading.entry import Entry
from grader.reading.own_layout.catalogue import rounded_part
from grader.reading.own_layout.spots import Phrases
from grader.reading.own_layout.targets import Target
from grader.reading.records import Found
from grader.reading.values import cell_text, read_entry, read_pair
from grader.reading.values.measures import measure
from grader.reading.values.words import tidy
from reference.model.exact import Exact, cut_off, decimal_places, decimal_step, rounded
from reference.model.quantities import Quantity
from reference.model.text import Text
from reference.model.units import Kind

DISAGREE = Text(
    "в книге два разных значения: {first} ({first_place}) и {second} ({second_place})",
    "the workbook has two different values: {first} ({first_place}) and {second} ({second_place})",
)


def is_pair(cell: Cell) -> bool:
    return (
        cell.holds is Holds.TEXT
        and any(mark in str(cell.content) for mark in "/\\")
        and not any(map(str.isalpha, str(cell.content)))
    )


def read_cell(target: Target, place: Place, cell: Cell, labels: Phrases) -> Iterator[Found]:
    """One finding for each of the target's columns."""
    term = target.term
    if target.is_pair:
        yield from (Found(place, half) for half in read_pair(cell, term.unit) or (None, None))
    elif is_pair(cell) and term.unit.kind is Kind.COUNT and not target.halves:
        yield Found(place, _both_halves(cell, target))
    else:
        yield Found(place, read_entry(_with_unit(cell, target, labels), term.unit, term.options))


def _both_halves(cell: Cell, target: Target) -> Entry | None:
    """Wagons or operations counted together are written as loaded/empty too."""
    loaded, empty = read_pair(cell, target.term.unit) or (None, None)
    if loaded and empty and isinstance(loaded.value, Exact) and isinstance(empty.value, Exact):
        is_count = bool(target.term.unit.name.ru or target.term.symbol)  # not the numbers of two trains
        return (
            replace(loaded, value=loaded.value + empty.value)
            if is_count
            else read_entry(cell, target.term.unit)
        )
    return loaded


def _with_unit(cell: Cell, target: Target, labels: Phrases) -> Cell:
    """A bare number under «Lпр, км» is in kilometres."""
    unit, text = target.term.unit, cell_text(cell)
    written = next((label.unit for label in labels if label.unit), "")
    named = measure(written, unit.kind)
    is_bare = cell.holds in (Holds.NUMBER, Holds.TEXT) and text.replace(",", "").replace(".", "").isdigit()
    is_other = named and named.kind is unit.kind and unit.kind is not Kind.NUMBER and named.size != unit.size
    return Cell(Holds.TEXT, f"{text} {written}") if is_bare and is_other else cell


def is_fractional(entry: Entry | None) -> bool:
    return entry is not None and isinstance(entry.value, Exact) and entry.value.denominator > 1


def settle(quantity: Quantity, findings: Sequence[Found]) -> Found:
    """The same value written twice, or rounded differently, is one answer."""
    filled = [(place, entry) for place, entry in findings if entry]
    valued = [(place, entry) for place, entry in filled if entry.value is not None]
    if not valued:
        return Found(*filled[0]) if filled else findings[0]
    valued = [each for each in valued if tidy(each[1].written).strip("- ")] or valued  # a dash is no rival
    if rounded_part(quantity.formula):  # 28,77 is the working that leads to the accepted 28
        valued = [each for each in valued if not is_fractional(each[1])] or valued
    place, entry = max(valued, key=lambda each: _digits(each[1]))
    for other_place, other in valued:
        if not _agree(entry, other):
            doubt = DISAGREE.format(
                first=entry.written, first_place=place, second=other.written, second_place=other_place
            )
            return Found(place, Entry(entry.written, doubt=doubt))
    return Found(place, entry)


def _digits(entry: Entry) -> int:
    return decimal_places(entry.value) if isinstance(entry.value, Exact) else 0


def _agree(finer: Entry, coarser: Entry) -> bool:
    if finer.value == coarser.value or not (
        isinstance(finer.value, Exact) and isinstance(coarser.value, Exact)
    ):
        return finer.value == coarser.value
    step = coarser.step or finer.step or decimal_step(_digits(coarser))
    if coarser.step or finer.step:
        return abs(finer.value - coarser.value) < step
    shortened = (rounded(finer.value, step), cut_off(finer.value, step), ceil(finer.value / step) * step)
    return coarser.value in shortened and (coarser.value != 0 or finer.value == 0)

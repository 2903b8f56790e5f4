"""Reads a filled template by its defined names."""

from collections.abc import Iterator

from grader.reading.answers import Answers
from grader.reading.cells import Book, Holds, Place
from grader.reading.entry import Entry
from grader.reading.records import Collection, Found
from grader.reading.sorted_rows import ROW_LOST, ROWS_MOVED, moved_answers
from grader.reading.values import cell_text, fold, read_entry
from grader.template.names import column_name
from reference.model.blocks import Ledger
from reference.model.paper import Paper
from reference.model.quantities import Term

SUBTOTALS = tuple(map(fold, ("итого", "всего", "total")))


def expected_names(blank: Paper) -> Iterator[str]:
    yield from (quantity.id for quantity in blank.singles() if not quantity.term.added_later)
    yield from (column_name(ledger.id, name) for ledger in blank.ledgers() for name in ledger.columns)


def read_by_name(book: Book, blank: Paper) -> Answers:
    found = Collection()
    moved = moved_answers(book, blank)
    for quantity in blank.singles():
        if area := book.names.get(quantity.id):
            place = moved.get(quantity.id) or Place(area.sheet, area.top, area.left)
            is_lost = quantity.id in moved and moved[quantity.id] is None
            found.add(quantity.id, _lost(book, place) if is_lost else _read(book, place, quantity.term))
            found.places.setdefault(quantity.home.block, place)
    for ledger in blank.ledgers():
        found.add_ledger(ledger, _rows(book, ledger))
        if area := book.names.get(column_name(ledger.id, next(iter(ledger.columns)))):
            found.places[ledger.id] = Place(area.sheet, area.top + 1, area.left)
    return Answers(found.entries, found.record_counts, found.places, notes=(ROWS_MOVED,) if moved else ())


def _read(book: Book, place: Place, term: Term) -> Found:
    cell = book.cell(place)
    return Found(place, read_entry(cell, term.unit, term.options) if cell else None)


def _lost(book: Book, place: Place) -> Found:
    cell = book.cell(place)
    return Found(place, Entry(cell_text(cell) if cell else "", doubt=ROW_LOST))


def _rows(book: Book, ledger: Ledger) -> Iterator[dict[str, Found]]:
    """Between the heading and the closing row, which the named ranges include."""
    areas = {name: area for name in ledger.columns if (area := book.names.get(column_name(ledger.id, name)))}
    if not areas:
        return
    first = next(iter(areas.values()))
    last_filled = max((row for row, _ in book.sheets[first.sheet].cells), default=0)
    for offset in range(1, min(first.bottom, last_filled + 1) - first.top):
        places = {name: Place(area.sheet, area.top + offset, area.left) for name, area in areas.items()}
        label = Place(first.sheet, first.top + offset, first.left - 1)
        if not any(_is_subtotal(book, place) for place in (label, *list(places.values())[:2])):
            yield {name: _read(book, place, ledger.columns[name]) for name, place in places.items()}


def _is_subtotal(book: Book, place: Place) -> bool:
    cell = book.cell(place)
    return cell is not None and cell.holds is Holds.TEXT and fold(str(cell.content)).startswith(SUBTOTALS)

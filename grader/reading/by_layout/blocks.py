"""Gives the cells of one block their names again, from its labels and headings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from grader.headings import row_heading, symbol_and_unit
from grader.reading.by_layout.stretches import Line, Stretch, spellings
from grader.reading.cells import Area, Place
from grader.template.labels import MORE_ROWS, STEP_HEADINGS
from grader.template.names import column_name
from reference.model.blocks import Ledger, Steps, Table
from reference.model.quantities import Quantity
from reference.model.text import Text

_, SYMBOL, VALUE, _ = STEP_HEADINGS


@dataclass
class Located:
    names: dict[str, Area] = field(default_factory=dict)
    strays: set[Place] = field(default_factory=set)  # filled cells that may be answers whose labels are gone

    def name(self, quantity: Quantity, sheet: str, row: int, column: int) -> None:
        self.names[quantity.id] = Area(sheet, row, column, row, column)

    def leave(self, stretch: Stretch, rows: Iterable[int], columns: Sequence[int] = ()) -> None:
        self.strays.update(
            Place(stretch.sheet, row, column)
            for row in rows
            for column, words in stretch.lines[row].items()
            if (column in columns if columns else words[0].isdigit())
        )


def locate(block: Steps | Table, stretch: Stretch, found: Located) -> None:
    if isinstance(block, Steps):
        _locate_steps(block, stretch, found)
    else:
        _locate_table(block, stretch, found)


def _locate_steps(steps: Steps, stretch: Stretch, found: Located) -> None:
    heading = next((row for row, line in stretch.lines.items() if _column(line, VALUE)), None)
    if heading is None:
        found.leave(stretch, stretch.lines)
        return
    value, symbol = (_column(stretch.lines[heading], text) for text in (VALUE, SYMBOL))
    free = [row for row in stretch.lines if row > heading]
    unlabelled = []
    for quantity in steps.quantities:
        if row := _take_row(stretch, free, quantity.term.label, before=value):
            found.name(quantity, stretch.sheet, row, value)
        else:
            unlabelled.append(quantity)
    for quantity in unlabelled:
        rows = [row for row in free if stretch.lines[row].get(symbol) in spellings(quantity.term.symbol)]
        if len(rows) == 1:
            free.remove(rows[0])
            found.name(quantity, stretch.sheet, rows[0], value)
        else:
            found.leave(stretch, free, [value])


def _locate_table(table: Table, stretch: Stretch, found: Located) -> None:
    heading, columns = _headings(table, stretch)
    if len(columns) < len(table.columns):
        found.leave(stretch, (row for row in stretch.lines if row > heading))
    if not columns:
        return
    first = min(columns.values())
    free = [row for row in stretch.lines if row > heading]
    rows = {row.id: _take_row(stretch, free, row_heading(row), before=first) for row in table.rows}
    for row in table.rows:
        if not rows[row.id]:
            found.leave(stretch, free, list(columns.values()))
            continue
        for name, column in columns.items():
            if name in row.cells and row[name].is_asked:
                found.name(row[name], stretch.sheet, rows[row.id], column)
    if isinstance(table, Ledger):
        closing = _take_row(stretch, free, MORE_ROWS, before=first)
        closing = closing or min(filter(None, rows.values()), default=max(stretch.lines) + 1)
        for name, column in columns.items():
            found.names[column_name(table.id, name)] = Area(stretch.sheet, heading, column, closing, column)


def _headings(table: Table, stretch: Stretch) -> tuple[int, dict[str, int]]:
    """The last row of the heading, and where each column is."""
    grouped = any(term.group for term in table.columns.values())
    best: tuple[int, dict[str, int]] = (0, {})
    rows = list(stretch.lines)
    for index, top in enumerate(rows):
        band = rows[index : index + 1 + grouped]
        columns = _columns(table, stretch.lines[top], stretch.lines[band[-1]])
        if len(columns) > len(best[1]):
            best = (band[-1], columns)
        if len(columns) == len(table.columns):
            break
    heading, columns = best
    below = next((row for row in rows if row > heading), 0)
    return (below if below and _has_measures(table, stretch.lines[below], columns) else heading), columns


def _columns(table: Table, upper: Line, lower: Line) -> dict[str, int]:
    """A group's name stands over its first column; like headings are taken from left to right."""
    columns: dict[str, int] = {}
    for name, term in table.columns.items():
        label = spellings(term.label)
        for column, words in (lower if term.group else upper).items():
            if words not in label or column in columns.values():
                continue
            over = next((upper[each] for each in reversed(upper) if each <= column), "")
            if term.group is None or over in spellings(term.group):
                columns[name] = column
                break
    return columns


def _has_measures(table: Table, line: Line, columns: dict[str, int]) -> bool:
    return any(
        line.get(at) in spellings(symbol_and_unit(table.columns[name])) for name, at in columns.items()
    )


def _column(line: Line, text: Text) -> int:
    return next((column for column, words in line.items() if words in spellings(text)), 0)


def _take_row(stretch: Stretch, free: list[int], label: Text, before: int) -> int:
    """The first free row with this label left of a column, or 0. It is free no longer."""
    row = next((row for row in free if 0 < _column(stretch.lines[row], label) < before), 0)
    if row:
        free.remove(row)
    return row

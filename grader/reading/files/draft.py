"""A workbook as its file stores it, before its formulas' results are checked."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from grader.reading import limits
from grader.reading.cells import Area, Book, Cell, Holds, Place, Sheet
from grader.reading.files.addresses import Definitions
from grader.reading.files.runs import Style


class Formula(NamedTuple):
    text: str  # in Excel's English notation, without the equals sign; empty if it could not be decoded
    origin: Place  # the cell that the text was written for: another one, if the formula is shared
    style: Style
    has_result: bool
    fills_array: bool = False  # it gives one result over several cells

    def uncalculated(self) -> Cell:
        return Cell(Holds.UNCALCULATED, f"={self.text[: limits.ANSWER_CHARACTERS] or '…'}")


@dataclass
class SheetDraft:
    """Filled in by a reader as it goes through a sheet."""

    title: str
    budget: limits.Budget
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    formulas: dict[tuple[int, int], Formula] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    arrays: list[Area] = field(default_factory=list)  # each has its formula in its first cell
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    hidden: bool = False

    def finish(self) -> Sheet:
        for array in self.arrays:
            self._spread(array)
        filled = [*self.cells, *self.formulas] if self.hidden_rows or self.hidden_columns else []
        rows = _within(self.hidden_rows, (row for row, _ in filled))
        columns = _within(self.hidden_columns, (column for _, column in filled))
        return Sheet(self.title, self.cells, tuple(self.merged), self.hidden, rows, columns)

    def _spread(self, array: Area) -> None:
        rows, columns = range(array.top, array.bottom + 1), range(array.left, array.right + 1)
        formula = self.formulas.get((array.top, array.left))
        if formula is None or len(rows) * len(columns) <= 1:
            return
        self.budget.cells.spend(len(rows) * len(columns))
        for spot in product(rows, columns):
            has_result = formula.has_result or spot in self.cells
            self.formulas[spot] = Formula(
                formula.text, Place(self.title, *spot), formula.style, has_result, fills_array=True
            )


class Draft(NamedTuple):
    book: Book
    formulas: Mapping[Place, Formula]
    definitions: Definitions
    stale: bool  # it was saved under manual calculation, or asks to be recalculated


def all_formulas(sheets: Iterable[SheetDraft]) -> dict[Place, Formula]:
    """Of sheets that are finished."""
    return {Place(sheet.title, *at): formula for sheet in sheets for at, formula in sheet.formulas.items()}


def _within(spans: list[range], lines: Iterable[int]) -> frozenset[int]:
    left = sorted(set(lines))
    found: list[int] = []
    for span in sorted(spans, key=lambda span: span.start, reverse=True):
        inside = slice(bisect_left(left, span.start), bisect_left(left, span.stop))
        found += left[inside]
        del left[inside]
    return frozenset(found)

"""Sorts rows into tables with their headers. A line of text is a table of one cell with none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from grader.reading.own_work.layout.boxes import has_result
from grader.reading.own_work.layout.rows import Row, rows_of
from grader.reading.own_work.layout.titles import Layers, Titles
from grader.reading.own_work.text.words import TOTAL, enumerated, words_of
from grader.reading.passages import Box, Piece

HEADER_LEVELS = 4
_VARIANT = re.compile(r"вариант ?№? ?\d+", re.I)
_LEAD = re.compile(r"([^=:]{1,80}):\s")


@dataclass(eq=False)
class Table:
    header: list[Row]  # rows of words; with no rows of data they are the whole table
    rows: list[Row] = field(default_factory=list)
    titles: dict[int, Layers] = field(default_factory=dict)  # by column
    leads: dict[int, Layers] = field(default_factory=dict)  # those of the titles that no value has followed
    _over: dict[int, tuple[str, ...]] = field(default_factory=dict)

    def headers_over(self, column: int) -> tuple[str, ...]:
        """From the top. A heading that was not merged still spreads over those under its right."""
        if column not in self._over:
            levels = self.header[-HEADER_LEVELS:]
            found = (_heading(row, column, levels[depth + 1 :]) for depth, row in enumerate(levels))
            self._over[column] = tuple(box.passage.text for box in found if box)
        return self._over[column]


def _heading(row: Row, column: int, lower: Sequence[Row]) -> Box | None:
    box = next((each for each in reversed(row.boxes) if each.column <= column), None)
    if box is None or column < box.column + box.columns:
        return box
    under = {each.column for below in lower for each in below.boxes}
    spreads = box.columns == 1 and under.issuperset(range(box.column, column + 1))
    return box if spreads else None


def tables_in(pieces: Sequence[Piece]) -> list[Table]:
    sorter, rows = _Sorter(), rows_of(pieces)
    for row, below in zip(rows, [*rows[1:], None], strict=False):
        sorter.take(row, below)
    return sorter.tables


class _Sorter:
    def __init__(self) -> None:
        self.tables: list[Table] = []
        self._titles = Titles()
        self._last: Table | None = None  # the latest of the tables proper
        self._is_open = False  # nothing has come between it and the next row

    def take(self, row: Row, below: Row | None) -> None:
        if row.sheet is not None:
            self._titles.open_sheet(row.sheet)
            self._last = None
        self._is_open &= not row.after_gap
        if row.is_ruler:
            return
        if row.has_data and row.is_tabular:
            self._take_data(row)
        elif not row.has_data and self._is_header(row):
            self._take_header(row)
        else:
            self._take_line(row, below)

    def _is_header(self, row: Row) -> bool:
        if self._is_open and self._last and not self._last.rows and len(row.boxes) == 1:
            box, first = row.boxes[0], self._last.header[0].boxes[0]
            return box.column > first.column and "=" not in box.passage.text
        touching = any(left.column + left.columns == right.column for left, right in pairwise(row.boxes))
        return touching and not row.is_caption

    def _take_header(self, row: Row) -> None:
        if not (self._is_open and self._last and not self._last.rows):
            self._last = self._start([])
        self._last.header.append(row)
        self._note_titles(self._last, row)
        self._is_open = True

    def _take_data(self, row: Row) -> None:
        last = self._last
        if last is None or not self._is_open:
            last = self._last = self._start(last.header if last and _goes_on(last, row) else [])
        last.rows.append(row)
        self._note_titles(last, row)
        self._is_open = True
        self._titles.answered()
        if not row.values:  # two columns of lines, such as «Дано» and «Решение»
            beside = [box for box in row.boxes[1:][-1:] if not has_result(box.passage)]
            self._is_open = not (beside and re.search("[а-я]{4}", beside[0].passage.text) and not last.header)
            self._titles.add([] if self._is_open else beside)

    def _take_line(self, row: Row, below: Row | None) -> None:
        self._is_open = False
        line = self._start([])
        line.rows.append(row)
        self._note_titles(line, row)
        if len(self.tables) == 1 and _VARIANT.fullmatch(row.boxes[0].passage.text.strip()):
            return  # at the very top it is the work's own, and names no plan or scheme
        if not row.has_data:
            self._titles.add(list(row.boxes), bool(below and below.is_tabular))
            return
        if lead := _LEAD.match(row.boxes[0].passage.text):
            self._titles.add_lead(enumerated(lead[1]))
        self._titles.answered()

    def _start(self, header: list[Row]) -> Table:
        self.tables.append(Table(header))
        return self.tables[-1]

    def _note_titles(self, table: Table, row: Row) -> None:
        first = next(iter(table.leads.values()), None)
        for box in row.boxes:
            if box.column not in table.titles:
                titles = table.titles[box.column] = self._titles.over(box.column)
                table.leads[box.column] = self._titles.leading_to(box.column) or titles[: len(first or ())]


def _goes_on(table: Table, row: Row) -> bool:
    """After a gap, a subheading or a page's end, a row of the same shape is under the same header."""
    columns = {box.column for box in row.values}
    if not table.rows:
        return bool(columns)
    before = [{box.column for box in each.values} for each in table.rows[-8:]]
    return len(columns) > 1 and any(2 * len(columns ^ each) < len(each) for each in before)


def labels_left_of(table: Table) -> Iterator[tuple[Row, list[Box]]]:
    """Each row with the labels that it takes from above: merged ones, and one written once for several."""
    merged: list[Box] = []
    stub: list[Box] = []
    totals = [TOTAL in words_of(row.boxes[0].passage.text) for row in table.rows]
    has_subtotals = sum(total and not before for before, total in pairwise(totals)) > 1
    summed: list[Box] = []  # the label of the rows since the last total
    for row, is_total in zip(table.rows, totals, strict=True):
        first = row.boxes[0]
        merged = [box for box in merged if box.row < first.row < box.row + box.rows]
        stub = [box for box in stub if box.column < first.column]
        is_subtotal = is_total and has_subtotals and len(words_of(first.passage.text)) == 1
        labels = {*merged, *(stub if table.header else ()), *(summed if is_subtotal else ())}
        yield row, sorted(labels, key=lambda box: (box.column, box.row))
        summed = [] if is_total else summed if first in row.values else [first]
        words = [box for box in row.boxes if box not in row.values]
        merged += [box for box in words if box.rows > 1]
        stub += [box for box in words[:1] if box is first and box.rows == 1]

"""Reads the rows under a ledger's header: records, totals, and subtotals by station."""

from collections.abc import Iterator

from grader.reading.cells import Cell, Holds
from grader.reading.entry import Entry
from grader.reading.own_layout.catalogue import Catalogue
from grader.reading.own_layout.ledger_bodies import Body, Line
from grader.reading.own_layout.ledger_heads import Columns, match_columns
from grader.reading.own_layout.readings import read_cell
from grader.reading.own_layout.spots import tokens_of
from grader.reading.own_layout.words import TOTAL, WITHOUT, is_tag
from grader.reading.passages import Where
from grader.reading.records import Found
from reference.model.blocks import Ledger, Row, Table
from reference.model.quantities import Quantity, Role
from reference.model.text import Text

STRANGE_COLUMN = Text("заголовок столбца не распознан", "the column's heading was not understood")


class Reading:
    """One body read as one ledger."""

    def __init__(self, body: Body, ledger: Ledger, catalogue: Catalogue) -> None:
        self.body, self.ledger, self.catalogue = body, ledger, catalogue
        self.columns = body.head.ledgers[ledger]
        self.names = {name for each in self.columns.values() for name in each.target.columns}
        self.records = [self._cells(line, self.columns) for line in body.lines if not line.is_total]
        self._doubt_columns_not_found()
        self.totals = list(self._own_totals() if ledger.rows else self._subtotals())

    @property
    def places(self) -> set[Where]:
        """Those understood, which in a row of totals include the sums that nobody asks for."""
        boxes = (box for line in self.body.lines for box in line.boxes if box.start in self.columns)
        return {box.place for box in boxes} | {found.place for _, found in self.totals}

    def _doubt_columns_not_found(self) -> None:
        """A column that may be left blank could be the one whose heading was not understood."""
        cells = self.ledger.records[0].cells.items()
        assumed = [
            name
            for name, cell in cells
            if cell.role is Role.ENTRY and cell.term.if_blank == 0 and name not in self.names
        ]
        unknown = {column for column in self.body.head.header if column > min(self.columns)} - set(
            self.columns
        )
        lines = (line for line in self.body.lines if not line.is_total)
        for line, record in zip(lines, self.records, strict=True):
            strange = (box for box in line.boxes if box.values and box.start in unknown)
            if box := next(strange, None):
                record.update(
                    dict.fromkeys(assumed, Found(box.place, Entry(box.number, doubt=STRANGE_COLUMN)))
                )

    def _cells(self, line: Line, columns: Columns) -> dict[str, Found]:
        cells: dict[str, Found] = {}
        for box in (box for box in line.boxes if box.start in columns):
            target, labels = columns[box.start].target, self.body.head.header[box.start].above
            cell = Cell(Holds.TEXT, box.label.text) if box.label else box.values[-1].cell
            if box.values or not line.is_total:
                cells.update(zip(target.columns, read_cell(target, box.place, cell, labels), strict=True))
        return cells

    def _in_row(self, row: Row, line: Line, columns: Columns) -> Iterator[tuple[Quantity, Found]]:
        cells = self._cells(line, columns).items()
        return ((row[name], found) for name, found in cells if name in row.cells and row[name].is_asked)

    def _own_totals(self) -> Iterator[tuple[Quantity, Found]]:
        """Two plain «Итого» rows come in the manual's order. A lone one at the end sums every record."""
        lines, rows = [line for line in self.body.lines if line.is_total], self.ledger.rows
        named = [self._named_row(rows, tokens_of(line.labels)) for line in lines]
        free = [row for row in rows if row not in named] or rows
        for index, (line, row) in enumerate(zip(lines, named, strict=True)):
            if row is None and len(lines) <= len(rows):
                row = free[-1] if line is self.body.lines[-1] else free[named[:index].count(None)]
            elif row is None and line is lines[-1]:
                row = rows[-1]
            if row:
                yield from self._in_row(row, line, self.columns)

    def _subtotals(self) -> Iterator[tuple[Quantity, Found]]:
        """The paper keeps in a table of its own what the manual writes among the records."""
        summary = self._summary()
        if summary is None:
            return
        table, key = summary
        columns = match_columns(self.body.head.header, table, self.catalogue)
        extra = {column: each for column, each in columns.items() if column not in self.columns}
        whole = next((row for row in table.rows if TOTAL in self._tokens(row)), None)
        parts = [row for row in table.rows if row is not whole]
        row: Row | None = None
        seen: list[Row | None] = []
        for line in self.body.lines:
            if not line.is_total:
                names = tuple(box.label for box in line.boxes if box.label and box.start == key)
                row = self._named_row(parts, tokens_of(names)) if names else row
                seen.append(row)
                yield from self._in_row(row, line, extra) if row else ()
                continue
            said = tokens_of(line.labels)
            is_whole = whole and (said & self._tokens(whole) - {TOTAL} or len(set(seen)) != 1)
            own = self._named_row(parts, said) or (whole if is_whole else row)
            yield from self._in_row(own, line, columns) if own else ()
            seen = []

    def _summary(self) -> tuple[Table, int] | None:
        """The table after the ledger whose rows are the values of one of its columns, and that column."""
        blocks = list(self.catalogue.paper.blocks())
        for table in blocks[blocks.index(self.ledger) + 1 :][:1]:
            for column, each in self.columns.items():
                if isinstance(table, Table) and table.corner == each.target.term.label:
                    return table, column
        return None

    def _named_row(self, rows: list[Row], said: frozenset[str]) -> Row | None:
        shared = frozenset.intersection(*map(self._tokens, rows)) if len(rows) > 1 else frozenset({TOTAL})
        named = [row for row in rows if _is_named(self._tokens(row) - shared, said)]
        return named[0] if len(named) == 1 else None

    def _tokens(self, row: Row) -> frozenset[str]:
        return frozenset(self.catalogue.lexicon.declared(row.label.ru))


def _is_named(own: frozenset[str], said: frozenset[str]) -> bool:
    return not own.isdisjoint(said) and all(
        each in said for each in own if is_tag(each) or each.startswith(WITHOUT)
    )

"""Reads the rows under a ledger's header: records, totals, and subtotals by station."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from grader.reading.cells import Cell, Holds, Place
from grader.reading.own_layout.catalogue import Catalogue
from grader.reading.own_layout.grid import Box
from grader.reading.own_layout.ledger_heads import Columns, Head, match_columns
from grader.reading.own_layout.readings import read_cell
from grader.reading.own_layout.spots import Phrases, Survey, tokens_of
from grader.reading.own_layout.words import TOTAL, WITHOUT, is_tag
from grader.reading.records import Found
from reference.model.blocks import Ledger, Row, Table
from reference.model.quantities import Quantity
from reference.model.units import TRAIN_NUMBER, Kind

LONGEST_GAP = 3  # blank rows


@dataclass
class Line:
    boxes: list[Box]  # those under the header

    @property
    def labels(self) -> Phrases:
        return tuple(box.label for box in self.boxes if box.label)

    @property
    def is_total(self) -> bool:
        return TOTAL in tokens_of(self.labels)


@dataclass
class Body:
    """The lines under a header, or under one subheading within its table."""

    head: Head
    subheadings: Phrases = ()
    lines: list[Line] = field(default_factory=list)

    @property
    def places(self) -> set[Place]:
        return {box.place for line in self.lines for box in line.boxes if box.values}


def bodies(survey: Survey, head: Head) -> list[Body]:
    left, right = min(head.header), max(head.header)
    columns = max(head.ledgers.values(), key=len)
    found, last = [Body(head)], head.row
    for row in (row for row in survey.grid.rows if row > head.row):
        boxes = survey.grid.rows[row]
        line = Line([box for box in boxes if box.end >= left and box.start <= right])
        before = [box for box in boxes if box.label and box.end == left - 1]
        if Line(before).is_total:
            line.boxes[:0] = before
        if not line.boxes:
            continue
        is_after_gap = row > last + 1
        if row > last + 1 + LONGEST_GAP or any(each.label for box in line.boxes for each in box.values):
            break
        if not any(box.values for box in line.boxes) and not line.is_total:
            if len(line.boxes) > 1 or (is_after_gap and found[-1].lines):
                break
            found.append(Body(head, line.labels))
        elif _belongs(line, columns, is_after_gap):
            found[-1].lines.append(line)
        else:
            break
        last = row
    return [body for body in found if body.lines]


def by_ledger(body: Body) -> list[tuple[Ledger, Body]]:
    """Where no word tells the direction, or one table lists both, the trains' numbers do."""
    ledgers = body.head.choose(body.subheadings)
    if len(ledgers) == 1:
        return [(ledgers[0], body)]
    odd = next((each for each in ledgers if "odd" in each.id), None)
    even = next((each for each in ledgers if odd and each.id == odd.id.replace("odd", "even")), None)
    if not odd or not even or len(ledgers) > 2:
        return []
    columns = [at for at, each in body.head.ledgers[odd].items() if each.target.term.unit is TRAIN_NUMBER]
    numbers = ["".join(box.number for box in line.boxes if box.start in columns[:1]) for line in body.lines]
    if not all(number.isdecimal() or line.is_total for number, line in zip(numbers, body.lines, strict=True)):
        return []
    parts: dict[Ledger, list[Line]] = {}
    for number, line in zip(numbers, body.lines, strict=True):
        if not line.is_total:
            parts.setdefault(odd if int(number) % 2 else even, []).append(line)
    return [
        (ledger, replace(body, lines=lines) if len(parts) > 1 else body) for ledger, lines in parts.items()
    ]


def _belongs(line: Line, columns: Columns, is_after_gap: bool) -> bool:
    """A line such as «Vуч | 50,3» under the table is no record."""
    names = {column for column, each in columns.items() if each.target.term.unit.kind is Kind.NAME}
    worded = [box for box in line.boxes if box.label and box.start not in names and box.start <= min(columns)]
    values = sum(bool(box.values) for box in line.boxes)
    if line.is_total:
        return True
    is_sentence = any(box.label and (box.label.symbols or len(box.label.words) > 2) for box in line.boxes[:1])
    return values > 2 or not (
        worded or is_after_gap or (is_sentence and values < 2 and line.labels[0].has_words)
    )


class Reading:
    """One body read as one ledger."""

    def __init__(self, body: Body, ledger: Ledger, catalogue: Catalogue) -> None:
        self.body, self.ledger, self.catalogue = body, ledger, catalogue
        self.columns = body.head.ledgers[ledger]
        self.records = [self._cells(line, self.columns) for line in body.lines if not line.is_total]
        self.totals = list(self._own_totals() if ledger.rows else self._subtotals())

    @property
    def places(self) -> set[Place]:
        """Those understood, which in a row of totals include the sums that nobody asks for."""
        boxes = (box for line in self.body.lines for box in line.boxes if box.start in self.columns)
        return {box.place for box in boxes} | {found.place for _, found in self.totals}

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
        for index, line in enumerate(lines):
            row = self._named_row(rows, tokens_of(line.labels))
            if row is None and len(lines) <= len(rows):
                row = rows[-1] if line is self.body.lines[-1] else rows[index]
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

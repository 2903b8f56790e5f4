"""Lays a marked paper out in chapters, tables and pictures, for the reports."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from grader.headings import row_heading
from grader.marking.result import Chapter, Grid, Item, Part, Shown
from grader.reading.entry import Entry
from reference.model.blocks import Block, Figure, Ledger, Row, Table
from reference.model.checks import Finding
from reference.model.formulas import UndefinedError, Values
from reference.model.paper import Paper
from reference.model.quantities import Quantity
from reference.model.text import Text


@dataclass
class Outline:
    paper: Paper
    shown: Values
    entries: Mapping[str, Entry]
    items: Collection[Item]
    findings: Mapping[str, Finding]

    def __post_init__(self) -> None:
        self._item_ids = {item.id for item in self.items}
        self._flagged = {name for finding in self.findings.values() for name in finding.cells}

    def chapters(self) -> tuple[Chapter, ...]:
        """One for each sheet that has something marked on it."""
        marked = {item.block for item in self.items}
        return tuple(
            Chapter(sheet.section, sheet.title, tuple(filter(None, map(self._part, sheet.blocks))))
            for sheet in self.paper.sheets
            if any(block.id in marked for block in sheet.blocks)
        )

    def _part(self, block: Block) -> Part | None:
        if isinstance(block, Figure):
            try:
                return Part(block.id, block.title, picture=block.draw(self.shown, self.findings))
            except UndefinedError:
                return None
        if not isinstance(block, Table):
            return Part(block.id, block.title)
        rows = [*block.records, *block.rows] if isinstance(block, Ledger) else block.rows
        grid = Grid(block.corner, tuple(block.columns.values()), tuple(map(self._line, rows)))
        return Part(block.id, block.title, grid if rows else None)

    def _line(self, row: Row) -> tuple[Text, tuple[Shown | None, ...]]:
        return row_heading(row), tuple(self._cell(row.cells.get(name)) for name in row.table.columns)

    def _cell(self, quantity: Quantity | None) -> Shown | None:
        if quantity is None:
            return None
        value, entry = self.shown.get(quantity.id), self.entries.get(quantity.id)
        if value is not None and (entry or not quantity.is_asked):
            text = quantity.term.show(value, 3)
        else:
            text = Text.of(entry.written if entry else "")
        return Shown(
            text, quantity.id if quantity.id in self._item_ids else None, quantity.id in self._flagged
        )

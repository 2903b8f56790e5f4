"""Collects answers as a reader finds them, and numbers a ledger's records."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.reading.entry import Entry
from grader.reading.passages import Where
from reference.model.blocks import Ledger
from reference.model.quantities import Role
from reference.model.shorthand import Jotting, Record


class Found(NamedTuple):
    """Where an answer belongs, and what is there."""

    place: Where
    entry: Entry | None


@dataclass
class Collection:
    entries: dict[str, Entry] = field(default_factory=dict)
    places: dict[str, Where] = field(default_factory=dict)
    record_counts: dict[str, int] = field(default_factory=dict)

    def add(self, name: str, found: Found) -> None:
        self.places[name] = found.place
        if found.entry:
            self.entries[name] = found.entry

    def add_ledger(self, ledger: Ledger, rows: Iterable[Mapping[str, Found]]) -> None:
        """`ledger` is from a blank paper. A row with nothing of the student's own in it is no record."""
        own = [name for name, cell in ledger.records[0].cells.items() if cell.role is Role.ENTRY]
        filled = [row for row in rows if any(name in row and row[name].entry for name in own)]
        row_of = {id(found): row for row in filled for found in row.values()}
        records: list[Record] = [
            {name: Jotting(found.entry.value, found) for name, found in row.items() if found.entry}
            for row in filled
        ]
        records = ledger.tidy(records) if ledger.tidy else records
        self.record_counts[ledger.id] = len(records)
        for number, record in enumerate(records, 1):
            row = row_of.get(id(list(record.values())[-1].origin), {})
            for name in ledger.columns:
                self._add_cell(f"{ledger.id}.{number}.{name}", record.get(name), row.get(name))

    def _add_cell(self, name: str, jotting: Jotting | None, in_row: Found | None) -> None:
        if jotting and isinstance(jotting.origin, Found):
            self.add(name, jotting.origin)
            return
        if jotting:
            self.entries[name] = Entry("", jotting.value)
        if in_row:
            self.places[name] = in_row.place

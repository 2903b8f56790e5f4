"""Turns what is wrong in a ledger's rows into findings, with one cause for one mistake."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from reference.courses.road_norms.network import Division
from reference.model.blocks import Ledger, Row
from reference.model.checks import Finding
from reference.model.exact import Exact, Value
from reference.model.text import Text

LEAST_REPEATS = 3  # a fault in so many rows of one ledger is a misconception, wherever else it shows

OTHER_COUNT = Text(
    "Число строк не равно числу пар поездов: график парный, по бо́льшим размерам движения.",
    "The rows are not as many as the pairs of trains: the busier direction sets the number for both.",
)
HOURS_MINUTES = Text(
    "Прибытие в {time}: время хода дано в десятичных часах, а прочитано как часы с минутами.",
    "An arrival at {time}: the running time is in decimal hours, but was read as hours and minutes.",
)
COUNTS = Text("Строк: {rows}, пар поездов: {pairs}.", "Rows: {rows}; pairs of trains: {pairs}.")


class Fault(NamedTuple):
    code: str
    record: Row
    cells: tuple[str, ...]
    message: Text
    detail: Text | None
    spot: tuple[int, int]  # the station's place along the division, and the minute


def findings(faults: Collection[Fault]) -> Iterator[Finding]:
    """One slip can spoil a neighbouring row too, so like faults in one ledger are always one error."""
    repeats = Counter(fault.code for fault in faults)
    for code, record, cells, message, detail, (place, minute) in faults:
        cause = code if repeats[code] >= LEAST_REPEATS else f"{record.table.id}.{code}"
        yield Finding(code, record.id, message, detail, cells, cause, spot=(Exact(place), minute))


def count_findings(
    ledger: Ledger, division: Division, pairs: Sequence[int], one_way: Value | None = None
) -> Iterator[Finding]:
    """Any of the `pairs` will do. To keep a direction's own number is one mistake on the whole road."""
    rows = len(ledger.records)
    if rows not in pairs:
        cause = "not_paired" if rows == one_way else f"{division.id}.train_count"
        yield Finding("train_count", "", OTHER_COUNT, COUNTS.format(rows=rows, pairs=pairs[0]), cause=cause)

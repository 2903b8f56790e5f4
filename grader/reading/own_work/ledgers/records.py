"""A matched listing's rows as a ledger's records."""

from collections.abc import Sequence

from grader.reading.entry import Entry
from grader.reading.own_work.ledgers.columns import Matching, agrees, entry_in
from grader.reading.own_work.ledgers.listings import TRAIN, Listing
from grader.reading.records import Found
from grader.reading.values import fold
from reference.model.blocks import Ledger
from reference.model.exact import Value
from reference.model.formulas import Values
from reference.model.quantities import Quantity, Role
from reference.model.units import TRAIN_NUMBER, Kind

Record = dict[str, Found]


def records_of(ledger: Ledger, listing: Listing, matching: Matching) -> list[Record]:
    names = {cell: name for name, cell in ledger.records[0].cells.items()}
    records = []
    for row in listing.rows:
        record = {
            names[target.quantity]: Found(
                column.slots[row].passage.place, entry_in(column, row, target.quantity.term)
            )
            for target, column in matching.items()
            if row in column.slots
        }
        records.append(_named_by_title(ledger, listing, record) | record)
    return _linked(ledger, listing, matching, records)


def _named_by_title(ledger: Ledger, listing: Listing, record: Record) -> Record:
    """A station may stand as a subheading over its rows."""
    words = listing.titles[0].words if listing.titles and record else frozenset()
    named: Record = {}
    for name, term in ledger.columns.items():
        options = [each for each in term.options if f"@{fold(each.value)}" in words]
        has_column = any(Kind.NAME in each.holds for each in listing.columns)
        if len(options) == 1 and not has_column:
            named[name] = Found(
                next(iter(record.values())).place, Entry(options[0].label.ru, options[0].value)
            )
    return named


def _linked(ledger: Ledger, listing: Listing, matching: Matching, records: list[Record]) -> list[Record]:
    """Arrivals and departures may each be listed in their own order, with a column that ties them."""
    spare = [each for each in listing.columns if TRAIN in each.holds and each not in matching.values()]
    trains = [name for name, term in ledger.columns.items() if term.unit is TRAIN_NUMBER]
    if len(spare) != 1 or len(trains) != 2:
        return records
    second = next(
        (column for target, column in matching.items() if target.quantity is ledger.records[0][trains[1]]),
        None,
    )
    if second is None:
        return records
    link, listed = sorted((spare[0], second), key=lambda column: column.position)
    rows = {listed.train(row): at for at, row in enumerate(listing.rows)}
    if any(link.train(row) not in rows for row in listing.rows):
        return records
    group = ledger.columns[trains[1]].group
    steps = [name for name, cell in ledger.records[0].cells.items() if cell.role is Role.STEP]

    def moved(names: Sequence[str]) -> list[Record]:
        return [
            {name: found for name, found in record.items() if name not in names}
            | {name: found for name, found in records[rows[link.train(row)]].items() if name in names}
            | {
                trains[1]: Found(
                    link.slots[row].passage.place, entry_in(link, row, ledger.columns[trains[1]])
                )
            }
            for row, record in zip(listing.rows, records, strict=True)
        ]

    departure = [name for name, term in ledger.columns.items() if term.group == group]
    return max((moved(departure), moved(departure + steps)), key=lambda each: _agreeing(ledger, each))


def _agreeing(ledger: Ledger, records: Sequence[Record]) -> int:
    count, cells = 0, ledger.records[0].cells
    for record in records:
        values = {
            cells[name].id: found.entry.value
            for name, found in record.items()
            if found.entry and found.entry.value is not None
        }
        steps = (each for each in cells if cells[each].formula and each in record)
        count += sum(agrees(record[each].entry, _worked(cells[each], values)) for each in steps)
    return count


def _worked(step: Quantity, values: Values) -> Value | None:
    return step.formula.known(values) if step.formula else None


def joined_records(ledger: Ledger, parts: Sequence[list[Record]]) -> tuple[list[Record], bool]:
    """Parts of the same trains add columns, and others add rows. Also tells whether two parts disagree."""
    records: list[Record] = []
    disagree = False
    keys = [name for name, term in ledger.columns.items() if term.unit is TRAIN_NUMBER or term.options]
    for part in parts:
        known = {_key(record, keys): record for record in records}
        if 2 * sum(_key(record, keys) in known for record in part) <= len(part):
            records += part
            continue
        for record in part:
            twin = known.get(_key(record, keys), {})
            disagree |= any(
                _value(twin[name]) != _value(found) for name, found in record.items() if name in twin
            )
            twin.update(record | twin)
    return records, disagree


def _key(record: Record, keys: Sequence[str]) -> tuple[object, ...]:
    """What tells a record from the others: its trains and its station, or else its times."""
    names = [name for name in keys if name in record]
    is_enough = len(keys) == 1 and names
    return tuple(_value(found) for name, found in sorted(record.items()) if name in names or not is_enough)


def _value(found: Found) -> object:
    return found.entry and found.entry.value

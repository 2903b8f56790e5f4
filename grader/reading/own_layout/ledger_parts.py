"""Puts together the tables that were read as one ledger: it may be continued, repeated or split."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.reading.own_layout.ledger_rows import Reading
from grader.reading.records import Found
from reference.model.units import TRAIN_NUMBER

_CONTINUED = re.compile("продолжение|окончание", re.IGNORECASE)

Record = dict[str, Found]


@dataclass
class Joined:
    readings: list[Reading] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    rival: Reading | None = None  # says otherwise than the others, so none can be trusted


def join(readings: Sequence[Reading]) -> Joined:
    joined = Joined()
    for reading in sorted(readings, key=lambda each: -len(each.columns)):
        first = joined.readings[0] if joined.readings else reading
        if reading.body.head is first.body.head or _is_continued(reading):
            joined.records += reading.records
        elif _values(reading) == _values(first):
            continue
        elif key := _only_shared_column(first, reading):
            _add_columns(joined.records, reading.records, key)
        else:
            joined.rival = reading
            break
        joined.readings.append(reading)
    return joined


def _is_continued(reading: Reading) -> bool:
    setting = next(iter(reading.body.head.header.values()))
    return any(_CONTINUED.search(each.text) for each in setting.headings)


def _only_shared_column(one: Reading, other: Reading) -> str | None:
    """The trains' numbers, if the two tables have nothing else in common."""
    shared = list(one.names & other.names)
    return shared[0] if len(shared) == 1 and one.ledger.columns[shared[0]].unit is TRAIN_NUMBER else None


def _add_columns(records: list[Record], more: list[Record], key: str) -> None:
    by_train = {_value(record[key]): record for record in more if key in record}
    for index, record in enumerate(records):
        if key in record:
            records[index] = by_train.get(_value(record[key]), {}) | record


def _value(found: Found) -> object:
    return found.entry and found.entry.value


def _values(reading: Reading) -> list[dict[str, object]]:
    return [{name: _value(each) for name, each in record.items()} for record in reading.records]

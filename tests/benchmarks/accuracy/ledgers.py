"""The rows that a simulated student supplies: groups of wagons, trains and locomotives."""

from fnmatch import fnmatchcase
from fractions import Fraction
from math import ceil

from reference.model.formulas import UndefinedError
from reference.model.text import ExplainedError
from tests.benchmarks.accuracy.layouts import is_timetable

DAY = 1440
LINK = ("arriving", "arrival", "leaving", "departure")
TRAIN_COUNTS = ("nod1.pairs", "nod2.pairs", "nod3.pairs")  # a fraction of a train is drawn as a whole one
WINDOWS = "windows"  # the ledger of road-norms in which the student chooses when the windows start


class StuckError(Exception):
    """The student's own values lead nowhere, as to a division by zero; nobody hands such work in."""


def first_ledgers(key, habits):
    """Building a timetable is slow, so whoever draws it on paper takes the key's trains."""
    ledgers = {each.id: each for each in key.paper.ledgers()}
    if WINDOWS in ledgers:
        hours = range(8, 16) if habits.happens(habits.independence, WINDOWS) else [12]
        columns = ledgers[WINDOWS].columns
        return {WINDOWS: [{name: Fraction(60 * habits.random.choice(hours)) for name in columns}]}
    if habits.types_timetable:
        return {}
    return {
        name: [] if is_timetable(name) else [_row(record, key.values) for record in ledger.records]
        for name, ledger in ledgers.items()
    }


def _row(record, values):
    return {column: values[cell.id] for column, cell in record.cells.items() if cell.id in values}


def next_ledgers(waiting, used, true, key):
    """Those that can now be filled: trains by the student's own norms, wagons by the true flows."""
    values = used | {name: value for name, value in true.items() if name.startswith("local.")}
    # Empties that were routed for wrong flows would not balance the true ones.
    values |= {name: key.values[name] for name in used if fnmatchcase(name, "local.run*.empty")}
    values |= {name: Fraction(ceil(used[name])) for name in TRAIN_COUNTS if name in used}
    filled = {}
    for ledger in waiting:
        try:
            filled[ledger.id] = _rows(ledger, values)
        except UndefinedError:
            continue
        except ExplainedError as error:
            raise StuckError from error
    if not filled or not all(filled.values()):
        raise StuckError
    return filled


def _rows(ledger, values):
    """The key of road-norms keeps the noon window, so its trains and locomotives are laid anew."""
    rows = ledger.sample(values)
    if ledger.id.startswith("trains."):
        if len(rows) > ledger.blank_records:
            raise StuckError  # more than the day has room for
        journeys = _journeys(ledger.sample.args[0], values)
        return [
            row | {"departure": Fraction(each.departure)} for row, each in zip(rows, journeys, strict=True)
        ]
    return _paired(ledger.sample.__self__, values) if ledger.id.startswith("engines.") else rows


def _journeys(traffic, values):
    return traffic.by_the_rules(values, traffic.chosen_window(values))


def _paired(turnaround, values):
    """First in, first out, round the clock, with the least shift that keeps the least stay."""
    coming, going = turnaround.coming, turnaround.going
    running, least = coming.running_minutes(values)[1], int(values[turnaround.least_stay.id])
    arrivals = sorted(
        ((each.departure + running) % DAY, coming.key_number(index))
        for index, each in enumerate(_journeys(coming, values))
    )
    starts = sorted(
        (each.start, going.key_number(index)) for index, each in enumerate(_journeys(going, values))
    )
    days = [(start + day * DAY, train) for day in range(3) for start, train in starts]
    for shift in range(2 * len(starts)):
        links = list(zip(arrivals, days[shift:], strict=False))
        if all(start - arrival >= least for (arrival, _), (start, _) in links):
            return [
                dict(zip(LINK, map(Fraction, (came, arrival, left, start % DAY)), strict=True))
                for (arrival, came), (start, left) in links
            ]
    raise StuckError

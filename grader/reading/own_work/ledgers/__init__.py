"""Reads the student's own lists of trains and of wagons as the paper's ledgers."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.reading.answers import Candidate
from grader.reading.entry import Entry
from grader.reading.own_work.evidence.names import Names
from grader.reading.own_work.layout.mention import Wording
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.layout.titles import Layer
from grader.reading.own_work.ledgers.columns import Matcher, Matching, headings_of
from grader.reading.own_work.ledgers.listings import TRAIN, Listing, listings_in
from grader.reading.own_work.ledgers.records import Record, joined_records, records_of
from grader.reading.own_work.targets import Target
from grader.reading.own_work.text.words import stems_of, words_of
from grader.reading.passages import Passage
from grader.reading.records import Collection, Found
from grader.reading.seen import Reading
from reference.model.blocks import Ledger
from reference.model.exact import Exact
from reference.model.formulas import Values
from reference.model.paper import Paper
from reference.model.quantities import Role
from reference.model.solving import work_through
from reference.model.units import Kind

LEAST_POINTS = 110
MOST_CANDIDATES = 5
CLOSE, WORTH_TRYING = 12, 110
FOR_TITLE, FOR_OTHER_DIRECTION = 3, -150
_DIRECTIONS = {0: stems_of("чётное"), 1: stems_of("нечётное")}


class Fit(NamedTuple):
    points: int
    ledger: Ledger
    listing: Listing
    matching: Matching


@dataclass
class LedgersRead:
    found: Collection = field(default_factory=Collection)
    taken: set[Passage] = field(default_factory=set)
    columns: dict[Hashable, Target] = field(default_factory=dict)  # what each column of a table was read as
    is_shaky: bool = False  # a ledger has many gaps, so its columns may have been misunderstood
    written_twice: list[Ledger] = field(default_factory=list)
    candidates: dict[str, tuple[Candidate, ...]] = field(
        default_factory=dict
    )  # of ledgers that were not found

    def values_on(self, paper: Paper) -> Values:
        entries = self.found.entries
        values = {name: each.value for name, each in entries.items() if each.value is not None}
        for ledger in paper.ledgers():
            timed = {
                name: hours
                for name, each in entries.items()
                if name.startswith(f"{ledger.id}.") and (hours := each.as_hours_minutes) is not None
            }
            if _is_in_hours_and_minutes(timed, values, paper):
                values |= timed
        return values


def _is_in_hours_and_minutes(timed: Mapping[str, Exact], typed: Values, paper: Paper) -> bool:
    """«1,26» is 1 h 26 min throughout a ledger, if its records' own times mostly say so."""
    lead = 0
    for name, hours in timed.items():
        formula, value = paper.quantities[name].formula, typed.get(name)
        worked = formula.known(typed) if formula else None
        if isinstance(worked, Exact) and isinstance(value, Exact) and value != hours:
            lead += 1 if abs(hours - worked) < abs(value - worked) else -1
    return lead > 0


def read_ledgers(
    tables: Sequence[Table], blank: Paper, targets: Sequence[Target], names: Names
) -> LedgersRead:
    read = LedgersRead()
    ledgers = list(blank.ledgers())
    listings = [each for table in tables for each in listings_in(table)] if ledgers else []
    givens = work_through(blank, {}) if listings else {}
    cells = {
        each: [one for one in targets if one.quantity.home.row == each.records[0].id] for each in ledgers
    }
    fits = {each: _fits(each, cells, names, givens) for each in listings}
    chosen = _chosen(fits.values())
    for ledger in ledgers:
        own = [each for each in chosen if each.ledger is ledger]
        parts = [records_of(ledger, each.listing, each.matching) for each in own]
        records, is_twice = joined_records(ledger, parts)
        read.found.add_ledger(ledger, records)
        read.written_twice += [ledger] * is_twice
        read.is_shaky |= _is_shaky(ledger, records)
        if records:
            read.found.places[ledger.id] = next(iter(records[0].values())).place
    for _, _, listing, matching in chosen:
        read.columns |= {column.line: target for target, column in matching.items()}
        is_spent = (
            each
            for each in listing.columns
            if each in matching.values()
            or TRAIN in each.holds
            or (Kind.CLOCK in each.holds and 5 * len(each.slots) > 4 * len(listing.rows))
        )
        read.taken |= {slot.passage for column in is_spent for slot in column.slots.values()}
        if listing.is_one_direction_of_two:  # its totals are of both, which no ledger asks for
            read.taken |= {box.passage for row in listing.table.rows for box in row.values}
    left = [each for each in listings if all(one.listing is not each for one in chosen)]
    slots = [next(iter(each.columns[0].slots.values())) for each in left[:MOST_CANDIDATES]]
    if candidates := tuple(
        Candidate(Reading(each.passage.place, each.text), Entry(each.text)) for each in slots
    ):
        read.candidates = {each.id: candidates for each in ledgers if not read.found.record_counts[each.id]}
    return read


def _fits(listing: Listing, cells: dict[Ledger, list[Target]], names: Names, givens: Values) -> list[Fit]:
    """The best first."""
    shared = [
        each for each in listing.columns[0].headers if all(each in one.headers for one in listing.columns[:3])
    ]
    called = names.reader(
        Wording(tuple(Layer(words_of(each), 100) for each in shared), titles=listing.titles)
    )
    fits = []
    headings = headings_of(listing, names)
    matchers = {
        ledger: matcher
        for ledger, targets in cells.items()
        if not _is_other_direction(ledger, listing)
        and _is_enough(targets, (matcher := Matcher(listing, targets, headings, givens)).first_guess)
    }
    titled = {each: called.naming_of_block(cells[each][0]) for each in matchers}
    promise = {
        each: matchers[each].named_points(matchers[each].first_guess) + FOR_TITLE * titled[each]
        for each in matchers
    }
    for ledger, matcher in matchers.items():
        targets, whose = cells[ledger], titled[ledger]
        if promise[ledger] >= max(promise.values()) - WORTH_TRYING:
            points, matching = matcher.best()
            unmatched = len(listing.columns) - len(matching)
            if points >= LEAST_POINTS and _is_enough(targets, matching) and matcher.is_borne_out(matching):
                fits.append(Fit(points + FOR_TITLE * whose - 10 * unmatched, ledger, listing, matching))
    return sorted(fits, key=lambda each: -each.points)


def _is_shaky(ledger: Ledger, records: Sequence[Record]) -> bool:
    def is_read(found: Found | None) -> bool:
        return bool(found and found.entry and not found.entry.doubt)

    columns = {name for record in records for name in record if ledger.columns[name].if_blank is None}
    gaps = sum(
        not is_read(record.get(name))
        for record in records
        for name in columns
        if not ledger.columns[name].options
    )
    return gaps > max(2, len(records) // 2)


def _is_enough(cells: Sequence[Target], matching: Matching) -> bool:
    """Half of what a record must have, since a list of trains by their hours alone has no times."""
    required = [
        each for each in cells if each.quantity.term.if_blank is None and not each.quantity.term.optional
    ]
    has_steps = any(each.quantity.role is Role.STEP for each in cells)
    found = sum(each in matching for each in required)
    return len(matching) > 2 and found >= len(required) * (0.5 if has_steps else 0.8) > 0


def _is_other_direction(ledger: Ledger, listing: Listing) -> bool:
    return listing.parity is not None and _DIRECTIONS[1 - listing.parity] <= stems_of(ledger.title.ru)


def _chosen(fits: Iterable[list[Fit]]) -> list[Fit]:
    """Listings that fit several ledgers equally take them in order; a continued table stays with its own."""
    chosen: list[Fit] = []
    for found in filter(None, fits):
        begun_anew = {each.ledger for each in chosen for one in found if _begins_anew(each, one)}
        found = [
            each
            for each in found
            if each.ledger not in begun_anew and each.points >= found[0].points - WORTH_TRYING
        ] or found
        likely = [each for each in found if each.points >= found[0].points - CLOSE]
        table = found[0].listing.table
        continued = {
            each.ledger
            for each in chosen
            if each.listing.table.header is table.header and each.listing.table is not table
        }
        taken = {each.ledger for each in chosen}
        chosen.append(min(likely, key=lambda each: (each.ledger not in continued, each.ledger in taken)))
    return chosen


def _begins_anew(earlier: Fit, later: Fit) -> bool:
    """The same stations or trains in the same columns again are another plan's, or another section's."""
    if earlier.ledger is not later.ledger or later.matching.keys() - earlier.matching.keys():
        return False
    first = min(later.matching, key=lambda target: target.index)
    before, after = ([slot.text for slot in each.matching[first].slots.values()] for each in (earlier, later))
    return 2 * len(set(after) & set(before) - set(before[-1:])) >= len(set(after)) > 1

"""Which column of a listing is which of a ledger: by heading, by what it holds, and by its arithmetic."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from grader.reading.entry import Entry
from grader.reading.own_work.evidence.names import Called, Names
from grader.reading.own_work.layout.mention import Wording
from grader.reading.own_work.layout.titles import Layer
from grader.reading.own_work.ledgers.listings import TRAIN, Column, Listing
from grader.reading.own_work.targets import Target
from grader.reading.own_work.text.symbols import symbols_in
from grader.reading.own_work.text.units import unit_in_label
from grader.reading.own_work.text.words import words_of
from grader.reading.values import read_entry
from grader.reading.values.times import hours_and_minutes
from reference.model.exact import Exact, Value, rounded
from reference.model.formulas import Values
from reference.model.quantities import Role, Term
from reference.model.units import HOURS, TRAIN_NUMBER, Kind

Matching = dict[Target, Column]

FOR_KIND, FOR_NEEDED, FOR_NO_NAME, FOR_ORDER, FOR_AGREEMENT = 20, 4, -12, 7, 70
PLAINLY_NAMED = 12
SAMPLED_ROWS = 5
TOLERANCE = Exact(1, 100)


def entry_in(column: Column, row: int, term: Term) -> Entry | None:
    key = row, term.unit.code, term.options
    if key not in column.entries:
        column.entries[key] = _entry(column, row, term)
    return column.entries[key]


def _entry(column: Column, row: int, term: Term) -> Entry | None:
    slot = column.slots.get(row)
    if slot is None:
        return None
    if term.unit is TRAIN_NUMBER and (
        train := column.train(row)
    ):  # of a list of trains that run alike, the first
        return Entry(slot.text, Exact(train))
    entry = read_entry(slot.cell, term.unit, term.options)
    if entry and term.unit is HOURS and entry.step and isinstance(entry.value, Exact) and not entry.displayed:
        entry = replace(entry, displayed=rounded(entry.value, TOLERANCE))  # «14 ч 05 мин» goes on as 14,08
    stated = next(filter(None, map(unit_in_label, column.headers[::-1])), None)
    if (
        not entry
        or not stated
        or term.unit.kind is not Kind.DURATION
        or entry.step
        or not isinstance(entry.value, Exact)
    ):
        return entry and replace(entry, written=slot.text)
    if stated.is_hours_minutes:
        minutes = None if term.unit is HOURS else hours_and_minutes(entry.value)
        return entry if minutes is None else Entry(entry.written, minutes / term.unit.size)
    factor = stated.factor(term.unit) or Exact(1)
    return (
        entry
        if factor == 1
        else Entry(entry.written, entry.value * factor, step=_last_digit(entry.value) * factor)
    )


def _last_digit(number: Exact) -> Exact:
    return next(
        (step for step in (Exact(1), Exact(1, 10), Exact(1, 100)) if number % step == 0), Exact(1, 1000)
    )


def headings_of(listing: Listing, names: Names) -> dict[Column, Called]:
    def wording(headers: Sequence[str]) -> Wording:
        symbols = tuple((each, 100) for header in headers for each in symbols_in(header))
        return Wording(tuple(Layer(words_of(each), 100) for each in headers), symbols=symbols)

    return {column: names.reader(wording(column.headers)) for column in listing.columns}


@dataclass
class Matcher:
    listing: Listing
    cells: Sequence[Target]  # of the ledger's first record
    headings: Mapping[Column, Called]
    givens: Values
    _agreements: dict[tuple[object, ...], int] = field(default_factory=dict)

    @cached_property
    def _sample(self) -> Sequence[int]:
        rows = self.listing.rows
        return rows[:: max(1, len(rows) // SAMPLED_ROWS)][: SAMPLED_ROWS + 1]

    @cached_property
    def _pairs(self) -> dict[tuple[Target, Column], int]:
        pairs = {}
        for column in self.listing.columns:
            called = self.headings[column]
            for target in self.cells:
                if self._could_hold(column, target.quantity.term):
                    what, whose, against = called.naming_in_block(target)
                    is_told = (
                        target.quantity.term.unit.kind in (Kind.CLOCK, Kind.NAME) or TRAIN in column.holds
                    )
                    is_needed = target.quantity.role is Role.ENTRY and target.quantity.term.if_blank is None
                    base = (
                        FOR_KIND
                        if is_told
                        else FOR_NEEDED
                        if is_needed or (what and target.quantity.role is Role.ENTRY)
                        else FOR_NO_NAME
                    )
                    pairs[target, column] = base + what + 2 * whose + against - self._follows_its_like(target)
        return pairs

    def _follows_its_like(self, target: Target) -> bool:
        """Wagons that a heading does not call empty are the loaded ones, which a ledger has first."""
        term, before = target.quantity.term, self.cells[self.cells.index(target) - 1].quantity.term
        return term.group is not None and (term.group, term.unit) == (before.group, before.unit)

    def _could_hold(self, column: Column, term: Term) -> bool:
        if term.unit is TRAIN_NUMBER:
            return TRAIN in column.holds
        if term.unit.kind is Kind.NAME:
            entries = [entry_in(column, row, term) for row in list(column.slots)[:SAMPLED_ROWS]]
            return (
                Kind.NAME in column.holds
                and 2 * sum(bool(each and each.value) for each in entries) > len(entries) // 2
            )
        is_filled = term.if_blank is not None or 5 * len(column.slots) >= 3 * len(self.listing.rows)
        kind = term.unit.kind if term.unit.kind in (Kind.CLOCK, Kind.COUNT) else Kind.NUMBER
        return kind in column.holds and (is_filled or kind is Kind.CLOCK)

    @cached_property
    def first_guess(self) -> Matching:
        """By headings alone; of equals, in the ledger's order."""
        matching: Matching = {}
        for (target, column), points in sorted(self._pairs.items(), key=lambda pair: -(pair[1] // 6)):
            if points > 0 and target not in matching and column not in matching.values():
                matching[target] = column
        return matching

    def _in_order(self) -> Matching:
        """The best that keeps the ledger's order of columns, as most students do."""
        columns = self.listing.columns
        best: list[tuple[int, Matching]] = [(0, {})] * (len(columns) + 1)  # with so many first columns
        for target in self.cells:
            before, best = best, [(0, {})]
            for at, column in enumerate(columns):
                options = [best[at], before[at + 1]]
                if (target, column) in self._pairs:
                    points, matching = before[at]
                    options.append(
                        (points + self._pairs[target, column] + FOR_ORDER, matching | {target: column})
                    )
                best.append(max(options, key=lambda option: option[0]))
        return best[-1][1]

    def best(self) -> tuple[int, Matching]:
        starts = [self.first_guess, *filter(self.first_guess.__ne__, [self._in_order()])]
        return max(map(self._improved, starts), key=lambda found: found[0])

    def _improved(self, matching: Matching) -> tuple[int, Matching]:
        """Columns are swapped for as long as that makes more sense of the table."""
        points, is_better = self.points(matching), True
        while is_better:
            is_better = False
            for target, column in self._pairs:
                trial = self._with(matching, target, column)
                if (gain := self.points(trial)) > points:
                    matching, points, is_better = trial, gain, True
        return points, matching

    def _with(self, matching: Matching, target: Target, column: Column) -> Matching:
        trial = {each: held for each, held in matching.items() if held is not column}
        holder = next((each for each, held in matching.items() if held is column), None)
        if holder and target in matching and (holder, matching[target]) in self._pairs:
            trial[holder] = matching[target]
        return trial | {target: column}

    def named_points(self, matching: Matching) -> int:
        positions = [matching[each].position for each in self.cells if each in matching]
        in_order = sum(left <= right for left, right in pairwise(positions))
        grouped = [
            (each.quantity.term.group, matching[each].headers) for each in self.cells if each in matching
        ]
        in_group = sum(
            1 if one[0] == other[0] else -1
            for (group, one), (next_group, other) in pairwise(grouped)
            if group and group == next_group and len(one) > 1 < len(other)
        )
        return sum(self._pairs[pair] for pair in matching.items()) + FOR_ORDER * (in_order + 2 * in_group)

    def points(self, matching: Matching) -> int:
        steps = (each for each in matching if each.quantity.role is Role.STEP)
        return self.named_points(matching) + sum(self._cached_agreement(each, matching) for each in steps)

    def is_borne_out(self, matching: Matching) -> bool:
        """Trains and times alone may be any list. A column that is worked out shows which one it is."""
        steps = [each for each in matching if each.quantity.role is Role.STEP]
        if any(
            2 * self._cached_agreement(each, matching) >= FOR_AGREEMENT
            or self._pairs[each, matching[each]] >= PLAINLY_NAMED
            for each in steps
        ):
            return True
        entries = (each for each in self.cells if each.quantity.role is Role.ENTRY)
        needed = (
            each
            for each in entries
            if each.quantity.term.if_blank is None and not each.quantity.term.optional
        )
        return not steps and all(
            each in matching and self._pairs[each, matching[each]] >= PLAINLY_NAMED + FOR_KIND
            for each in needed
        )

    def _cached_agreement(self, step: Target, matching: Matching) -> int:
        key = (step, *(matching.get(each) for each in self._behind[step]))
        if key not in self._agreements:
            self._agreements[key] = self.agreement(step, matching)
        return self._agreements[key]

    @cached_property
    def _behind(self) -> dict[Target, list[Target]]:
        """Each column with those that it is worked out from."""
        behind: dict[Target, list[Target]] = {}
        for each in self.cells:
            inputs = (one for one in self.cells if one.quantity in each.quantity.inputs)
            behind[each] = list(dict.fromkeys([*(one for source in inputs for one in behind[source]), each]))
        return behind

    def agreement(self, step: Target, matching: Matching) -> int:
        agreeing = 0
        for row in self._sample:
            values = ChainMap[str, Value]({}, self.givens)  # type: ignore[arg-type]
            for each in self._behind[step]:
                entry = entry_in(matching[each], row, each.quantity.term) if each in matching else None
                worked = (
                    each.quantity.formula.known(values)
                    if each.quantity.formula
                    else each.quantity.term.if_blank
                )
                if each is step:
                    agreeing += 4 * agrees(entry, worked) + agrees(entry, worked, Exact(0))
                elif (value := entry.value if entry else worked) is not None:
                    values[each.quantity.id] = value
        return FOR_AGREEMENT * agreeing // (5 * len(self._sample))


def agrees(entry: Entry | None, worked: Value | None, share: Exact = TOLERANCE) -> bool:
    if entry is None or not isinstance(worked, Exact):
        return False
    readings = (each for each in (entry.value, entry.as_hours_minutes) if isinstance(each, Exact))
    return any(abs(each - worked) <= abs(worked) * share + TOLERANCE for each in readings)

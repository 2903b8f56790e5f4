"""What the steps marked so far leave for the later ones to be worked from."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.marking.comparing.candidates import (
    MOST_GUESSED,
    SOUND,
    Candidate,
    Source,
    World,
    distinct,
    worlds,
)
from grader.marking.precision import roundings
from grader.reading.entry import Entry
from reference.model.exact import Exact, Value
from reference.model.quantities import Quantity
from rubrics.rubric import Precision


class Outcome(NamedTuple):
    value: Value
    world: World


class EarlierValues:
    """`truth` follows from the data and the student's valid choices; `own` is what the student had."""

    def __init__(self) -> None:
        self.truth: dict[str, Value] = {}
        self.own: dict[str, Value] = {}
        self.candidates: dict[str, tuple[Candidate, ...]] = {}
        self.unread: dict[str, str] = {}  # values off the page that cannot be guessed, and the cell to blame
        self.assumed: set[str] = set()  # choices that are not shown, but might have differed from the key's

    def keep(
        self, name: str, true: Value | None, likely: Sequence[Candidate], guesses: Sequence[Candidate] = ()
    ) -> None:
        if true is not None:
            self.truth[name] = true
            likely = [*likely, Candidate(true, Source.TRUE)]
        if likely:
            self.own[name] = likely[0].value
            self.candidates[name] = distinct([*likely, *guesses])

    def keep_readings(self, name: str, readings: Sequence[Value]) -> None:
        self.keep(name, readings[0], [Candidate(each, Source.GUESSED) for each in readings])

    def add_guesses(self, name: str, guesses: Iterable[Candidate]) -> None:
        self.candidates[name] = distinct([*self.candidates[name], *guesses])

    def worlds(self, quantity: Quantity, habits_only: bool = False) -> list[World]:
        return list(worlds(quantity, self.candidates, habits_only))

    def unread_input(self, quantity: Quantity) -> str | None:
        return next((self.unread[each.id] for each in quantity.inputs if each.id in self.unread), None)

    def unknown_input(self, quantity: Quantity) -> str:
        """The earliest answer without which this one cannot be worked out; failing that, its block."""
        while unknown := next((each for each in quantity.inputs if each.id not in self.candidates), None):
            if unknown.formula is None:
                return unknown.id
            quantity = unknown
        return quantity.home.block

    def usual_choices(self, quantity: Quantity, is_assumed: bool) -> list[Candidate]:
        """What the student may have taken for a choice that is not there, or is not permitted."""
        assert quantity.freedom
        blank = () if quantity.term.if_blank is None else (quantity.term.if_blank,)
        roots = frozenset({quantity.id}) if is_assumed else SOUND
        self.assumed |= roots
        carried = roots.union(
            *(self.candidates[each.id][0].roots for each in quantity.inputs if each.id in self.own)
        )
        return [
            Candidate(value, Source.GUESSED, behind)
            for values, behind in ((self.truth, roots), (self.own, carried))
            for value in (*quantity.freedom.usual, *blank)
            if quantity.surely_permits(value, values)
        ]


def extremes_first(outcomes: Sequence[Outcome]) -> Sequence[Outcome]:
    """After the likeliest, the least and the greatest: they bound the rest, should those not all be kept."""
    if len(outcomes) <= MOST_GUESSED:
        return outcomes
    ends = (extreme(outcomes, key=lambda each: each.value) for extreme in (min, max))
    return [outcomes[0], *ends, *outcomes[1:]]


def as_written(entry: Entry, roots: frozenset[str]) -> list[Candidate]:
    readings = ((entry.value, Source.WRITTEN), (entry.displayed, Source.DISPLAYED))
    return [Candidate(value, source, roots) for value, source in readings if value is not None]


def as_worked(outcomes: Sequence[Outcome]) -> list[Candidate]:
    return [Candidate(outcome.value, Source.GUESSED, outcome.world.roots) for outcome in outcomes]


def as_shortened(
    expected: Value | None, outcomes: Sequence[Outcome], precision: Precision, levels: int = 3
) -> list[Candidate]:
    """How the student may have rounded a value that is not there, or was mistyped."""
    exact = [(expected, SOUND), *((each.value, each.world.roots) for each in outcomes[:MOST_GUESSED])]
    return [
        Candidate(number, Source.GUESSED, roots)
        for value, roots in exact
        if isinstance(value, Exact) and value.denominator > 1
        for number in roundings(value, precision, levels)
    ]

"""Walks a paper in order and gives each answer its verdict, carrying errors forward."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.marking.candidates import MOST_GUESSED, SOUND, Candidate, Source, World, distinct, worlds
from grader.marking.judgement import Judgement
from grader.marking.leeway import Leeway
from grader.marking.precision import EXACTLY, fits, is_same, is_telling, is_whole_norm, number_fits, roundings
from grader.marking.result import Verdict
from grader.marking.unshown import Unshown
from grader.reading.entry import Entry
from reference.model.exact import HOUR, Exact, Value, rounded
from reference.model.formulas import Constant, UndefinedError, Values
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Role
from reference.model.units import HOURS, Kind
from rubrics.rubric import Precision, Rubric


class Outcome(NamedTuple):
    value: Value
    world: World


class Judge:
    """`truth` follows from the data and the student's valid choices; `own` is what the student had."""

    def __init__(
        self, paper: Paper, entries: Mapping[str, Entry], rubric: Rubric, own_layout: bool = False
    ) -> None:
        self.paper, self.entries, self.rubric = paper, entries, rubric
        self.judgements: dict[str, Judgement] = {}
        self.truth: dict[str, Value] = {}
        self.own: dict[str, Value] = {}
        self.begun_blocks = {paper.quantities[name].home.block for name in entries}
        # A template has every column; an own layout may leave one out, and its cells are then not zeros.
        self._begun_columns = {paper.quantities[name].family for name in entries} if own_layout else None
        self._candidates: dict[str, tuple[Candidate, ...]] = {}
        self._unread: dict[str, str] = {}  # values that hang on a cell that cannot be read or guessed, and it
        self._unshown = Unshown(self.own, self._candidates, self._is_blank)
        self._leeway = Leeway(self._candidates, entries, self.precision, self._is_right)
        self._assumed: set[str] = set()  # choices that are not shown, but might have differed from the key's
        for quantity in paper.quantities.values():
            if quantity.is_asked:
                self.judgements[quantity.id] = self._judge(quantity)
            else:
                self._take_given(quantity)

    def precision(self, quantity: Quantity) -> Precision:
        return EXACTLY if is_whole_norm(quantity.formula) else self.rubric.precision(quantity)

    def mixes(self, quantity: Quantity, habits_only: bool = False) -> list[Values]:
        """The inputs that the student may have worked from, under each convention."""
        return [world.values for world in worlds(quantity, self._candidates, habits_only)]

    def _take_given(self, quantity: Quantity) -> None:
        assert quantity.formula
        value = quantity.formula.value({})
        readings = [option.value for option in quantity.term.options if quantity.role is Role.CONVENTION]
        self._keep(quantity, value, [Candidate(each, Source.GUESSED) for each in (value, *readings)])

    def _judge(self, quantity: Quantity) -> Judgement:
        entry = self.entries.get(quantity.id)
        if quantity.formula is None:
            return self._take_entry(quantity, entry)
        expected = quantity.formula.known(self.truth)
        mixes = list(worlds(quantity, self._candidates))
        results = ((quantity.formula.known(world.values), world) for world in mixes)
        outcomes = [Outcome(value, world) for value, world in results if value is not None]
        if entry is None:
            return self._judge_blank(quantity, expected, mixes, outcomes)
        if entry.value is None:
            return self._judge_unread(quantity, entry, expected, outcomes)
        if not outcomes:
            self._keep(quantity, entry.value, _as_written(entry, SOUND))
            return Judgement(Verdict.UNCLEAR, cause=self._unknown_input(quantity))
        if matches := self._matches(quantity, entry, mixes, outcomes):
            return self._accept(quantity, entry, expected, matches, outcomes[0])
        if unlisted := self._leeway.worlds_giving(quantity, entry, (each.value for each in outcomes)):
            matches = [Outcome(entry.value, world) for world in unlisted]
            return self._accept(quantity, entry, expected, matches, outcomes[0])
        return self._reject(quantity, entry, expected, outcomes)

    def _take_entry(self, quantity: Quantity, entry: Entry | None) -> Judgement:
        if entry is None:
            if quantity.term.if_blank is None:
                return Judgement(Verdict.MISSING)
            entry = Entry("", quantity.term.if_blank)
        if entry.value is None:
            return Judgement(Verdict.WRONG if entry.error else Verdict.UNCLEAR)
        if quantity.term.unit is HOURS and isinstance(entry.value, Exact):
            # Timetables run in whole minutes, so 0.08 h stands for 5 min.
            minutes = rounded(entry.value, Exact(1, HOUR))
            meant = minutes if number_fits(entry.value, minutes, self.precision(quantity)) else entry.value
            self._keep(quantity, meant, [*_as_written(entry, SOUND), Candidate(meant, Source.UNROUNDED)])
        else:
            self.truth[quantity.id] = self.own[quantity.id] = entry.value
            self._candidates[quantity.id] = tuple(_as_written(entry, SOUND))
        return Judgement(Verdict.CORRECT)

    def _matches(
        self, quantity: Quantity, entry: Entry, mixes: list[World], outcomes: list[Outcome]
    ) -> list[Outcome]:
        assert entry.value is not None
        if quantity.freedom:
            return [
                Outcome(entry.value, each) for each in mixes if _permits(quantity, entry.value, each.values)
            ]
        precision = self.precision(quantity)
        return [outcome for outcome in outcomes if fits(entry, outcome.value, precision)]

    def _accept(
        self, quantity: Quantity, entry: Entry, expected: Value | None, matches: list[Outcome], own: Outcome
    ) -> Judgement:
        assert quantity.formula
        assert entry.value is not None
        best = min(
            matches, key=lambda match: (len(match.world.roots - self._assumed), len(match.world.roots))
        )
        roots, conventions = best.world.roots - self._assumed, best.world.conventions
        true = quantity.formula.known({**self.truth, **conventions}) if conventions else expected
        if quantity.freedom and _permits(quantity, entry.value, self.truth):
            true = entry.value
        elif not quantity.freedom:
            expected = true
        written = next((each.value for each in matches if is_same(entry.value, each.value)), entry.value)
        candidates = [Candidate(written, Source.WRITTEN, roots), *_as_written(entry, roots)[1:]]
        candidates += [
            Candidate(
                match.value, Source.GUESSED if index else Source.UNROUNDED, match.world.roots - self._assumed
            )
            for index, match in enumerate(matches)
        ]
        if own.world.roots and not quantity.freedom:
            candidates.append(Candidate(own.value, Source.GUESSED, own.world.roots))
        self._keep(quantity, entry.value if true is None else true, candidates)
        assumed = best.world.roots & self._assumed
        if assumed and not is_telling(entry.value):
            return Judgement(Verdict.UNCLEAR, expected, cause=min(assumed))
        verdict = Verdict.CARRIED if roots else Verdict.CORRECT
        return Judgement(verdict, expected, best.value if roots else None, roots, conventions)

    def _reject(
        self, quantity: Quantity, entry: Entry, expected: Value | None, outcomes: list[Outcome]
    ) -> Judgement:
        # A zero would make whatever follows trivially right.
        is_plausible = entry.value != 0 or quantity.term.unit.kind in (Kind.COUNT, Kind.CLOCK)
        written = _as_written(entry, frozenset({quantity.id})) if is_plausible else []
        worked = _worked(outcomes)
        self._keep(
            quantity, expected, written + worked[:1], worked + self._guesses(quantity, outcomes, expected)
        )
        from_own = quantity.formula.known(self.own) if quantity.formula else None
        if cause := self._unread_input(quantity):
            self._unread[quantity.id] = cause
        cause = cause or self._unshown.could_explain(quantity, entry.value)
        return Judgement(Verdict.UNCLEAR if cause else Verdict.WRONG, expected, from_own, cause=cause)

    def _judge_blank(
        self, quantity: Quantity, expected: Value | None, mixes: list[World], outcomes: list[Outcome]
    ) -> Judgement:
        if quantity.freedom and not quantity.freedom.usual and isinstance(quantity.formula, Constant):
            return Judgement(Verdict.MISSING)  # data that the student was to state cannot be guessed
        is_left_out = self._begun_columns is not None and quantity.family not in self._begun_columns
        doubt = quantity.id if _is_unbounded(quantity, expected, self.truth) else self._unread_input(quantity)
        if doubt and is_left_out:
            self._unread[quantity.id] = doubt
        taken_for_blank = []
        if (blank := quantity.term.if_blank) is not None and quantity.home.block in self.begun_blocks:
            matches = self._matches(quantity, Entry("", blank), mixes, outcomes) if outcomes else []
            if matches and (not is_left_out or outcomes[0] in matches):
                judgement = self._accept(quantity, Entry("", blank), expected, matches, outcomes[0])
                # It may yet be a value left out by a student who follows another convention.
                self._candidates[quantity.id] = distinct([*self._candidates[quantity.id], *_worked(outcomes)])
                return judgement
            if outcomes and not is_left_out:
                taken_for_blank = [Candidate(blank, Source.WRITTEN, frozenset({quantity.id}))]
        self._keep_unshown(quantity, expected, outcomes, taken_for_blank)
        if doubt:
            self._unread[quantity.id] = doubt
        return Judgement(Verdict.MISSING, expected)

    def _judge_unread(
        self, quantity: Quantity, entry: Entry, expected: Value | None, outcomes: list[Outcome]
    ) -> Judgement:
        self._keep_unshown(quantity, expected, outcomes, [])
        if not entry.error:
            self._unread[quantity.id] = quantity.id
            return Judgement(Verdict.UNCLEAR, expected)
        broken = (
            each.id for each in quantity.inputs if each.id in self.entries and self.entries[each.id].error
        )
        cause = next((self.judgements[name].cause or name for name in broken), None)
        return Judgement(Verdict.WRONG, expected, cause=cause)

    def _keep_unshown(
        self, quantity: Quantity, expected: Value | None, outcomes: list[Outcome], more: list[Candidate]
    ) -> None:
        worked = _worked(outcomes)
        self._keep(
            quantity, expected, worked[:1] + more, worked + self._guesses(quantity, outcomes, expected)
        )

    def _guesses(
        self, quantity: Quantity, outcomes: list[Outcome], expected: Value | None
    ) -> list[Candidate]:
        """What the student may have used in place of a value that is not there, or was mistyped."""
        if quantity.freedom:
            blank = () if quantity.term.if_blank is None else (quantity.term.if_blank,)
            usual = (
                each for each in (*quantity.freedom.usual, *blank) if _permits(quantity, each, self.truth)
            )
            if quantity.id in self.entries or quantity.term.optional:
                return [Candidate(value, Source.GUESSED) for value in usual]
            self._assumed.add(quantity.id)
            return [Candidate(value, Source.GUESSED, frozenset({quantity.id})) for value in usual]
        precision = self.precision(quantity)
        exact = [
            (expected, SOUND),
            *((outcome.value, outcome.world.roots) for outcome in outcomes[:MOST_GUESSED]),
        ]
        return [
            Candidate(number, Source.GUESSED, roots)
            for value, roots in exact
            if isinstance(value, Exact) and value.denominator > 1
            for number in roundings(value, precision)
        ]

    def _keep(
        self,
        quantity: Quantity,
        true: Value | None,
        likely: list[Candidate],
        guesses: list[Candidate] | None = None,
    ) -> None:
        if true is not None:
            self.truth[quantity.id] = true
            likely = [*likely, Candidate(true, Source.TRUE)]
        if likely:
            self.own[quantity.id] = likely[0].value
            self._candidates[quantity.id] = distinct(likely + (guesses or []))

    def _unread_input(self, quantity: Quantity) -> str | None:
        return next((self._unread[each.id] for each in quantity.inputs if each.id in self._unread), None)

    def _unknown_input(self, quantity: Quantity) -> str:
        """The earliest answer without which this one cannot be worked out; failing that, its block."""
        unknown = next((each for each in quantity.inputs if each.id not in self._candidates), None)
        if unknown is None:
            return quantity.home.block
        return unknown.id if unknown.formula is None else self._unknown_input(unknown)

    def _is_right(self, quantity: Quantity) -> bool:
        return self.judgements[quantity.id].verdict.is_right

    def _is_blank(self, quantity: Quantity) -> bool:
        return quantity.is_asked and self.judgements[quantity.id].verdict is Verdict.MISSING


def _worked(outcomes: list[Outcome]) -> list[Candidate]:
    return [Candidate(outcome.value, Source.GUESSED, outcome.world.roots) for outcome in outcomes]


def _as_written(entry: Entry, roots: frozenset[str]) -> list[Candidate]:
    readings = ((entry.value, Source.WRITTEN), (entry.displayed, Source.DISPLAYED))
    return [Candidate(value, source, roots) for value, source in readings if value is not None]


def _is_unbounded(quantity: Quantity, expected: Value | None, truth: Values) -> bool:
    """A choice that cannot be guessed: it has no usual values, and its inputs do not settle it."""
    is_free = quantity.freedom is not None and not quantity.freedom.usual
    return is_free and isinstance(expected, Exact) and _permits(quantity, expected + 1, truth)


def _permits(quantity: Quantity, answer: Value, values: Mapping[str, Value]) -> bool:
    try:
        return quantity.permits(answer, values)
    except UndefinedError:
        return False

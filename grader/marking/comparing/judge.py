"""Walks a paper in order and gives each answer its verdict, carrying errors forward."""

from collections.abc import Collection, Mapping, Sequence

from grader.marking.comparing.candidates import HABITS, SOUND, Candidate, Source, World, doubtful_worlds
from grader.marking.comparing.conventions import Conventions
from grader.marking.comparing.earlier_values import (
    EarlierValues,
    Outcome,
    as_shortened,
    as_worked,
    as_written,
    extremes_first,
)
from grader.marking.comparing.inferred_choices import Assignment
from grader.marking.comparing.judgement import Judgement
from grader.marking.comparing.rounding_bounds import RoundingBounds
from grader.marking.comparing.sample_data import is_plausible
from grader.marking.comparing.unshown import Unshown
from grader.marking.precision import (
    EXACTLY,
    belies_its_rounding,
    fits,
    is_same,
    is_telling,
    is_whole_norm,
    number_fits,
)
from grader.marking.result import Verdict
from grader.reading.entry import Entry
from reference.model.checks import Finding
from reference.model.exact import HOUR, Exact, Value, rounded
from reference.model.formulas import Constant, Total, Values
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Role
from reference.model.units import HOURS, Kind
from rubrics.rubric import Precision, Rubric

MANY_FAULTS = range(3, 5)  # among one answer's inputs. Fewer are tried anyway; more would explain any number


class Judge:
    def __init__(
        self,
        paper: Paper,
        entries: Mapping[str, Entry],
        rubric: Rubric,
        own_layout: bool = False,
        findings: Collection[Finding] = (),
        on_trust: Collection[str] = (),
        inferred: Collection[str] = (),
        ruled_out: Collection[str] = (),
    ) -> None:
        """`findings` are those of an earlier walk, and tell which of the ledgers' entries may be mistyped.

        `on_trust` are the answers that may follow from the student's own data in place of our samples.
        `inferred` are the unshown choices that the answers bear out, so that nothing hangs on them.
        `ruled_out` are the answers that need an unshown choice which the other answers contradict.
        """
        self._on_trust, self._inferred, self._ruled_out = on_trust, inferred, ruled_out
        self.fitting_options: dict[str, list[Assignment]] = {}  # by answer, of its unshown choices
        self.paper, self.entries, self.rubric = paper, entries, rubric
        self.judgements: dict[str, Judgement] = {}
        self.earlier, self.conventions = EarlierValues(), Conventions()
        self.truth, self.own = self.earlier.truth, self.earlier.own
        self.begun_blocks = {paper.quantities[name].home.block for name in entries}
        # A template has every column; an own layout may leave one out, and its cells are then not zeros.
        self._begun_columns = {paper.quantities[name].family for name in entries} if own_layout else None
        self._columns_with_errors: set[str] = set()
        self._meant = dict(each.meant for each in findings if each.meant)
        self._suspects = {cell for each in findings if not each.meant for cell in each.cells}
        self._bounds = RoundingBounds(self.earlier.candidates, entries, self.precision, self._is_right)
        self._unshown = Unshown(self.earlier, self._is_blank, self._bounds.has_unlisted_mixes)
        for quantity in paper.quantities.values():
            if quantity.is_asked:
                self.judgements[quantity.id] = self._judge(quantity)
            else:
                self._take_given(quantity)

    def precision(self, quantity: Quantity) -> Precision:
        return EXACTLY if is_whole_norm(quantity.formula) else self.rubric.precision(quantity)

    def _take_given(self, quantity: Quantity) -> None:
        assert quantity.formula
        readings = [quantity.formula.value({})]
        if quantity.role is Role.CONVENTION:
            readings = [option.value for option in quantity.term.options]
            self.conventions.add(quantity.id, readings)
        self.earlier.keep_readings(quantity.id, readings)

    def _judge(self, quantity: Quantity) -> Judgement:
        entry = self.entries.get(quantity.id)
        if quantity.formula is None:
            return self._take_entry(quantity, entry)
        expected = quantity.formula.known(self.truth)
        mixes = self.earlier.worlds(quantity)
        results = ((quantity.formula.known(world.values), world) for world in mixes)
        outcomes = [Outcome(value, world) for value, world in results if value is not None]
        if entry is None:
            judgement = self._judge_blank(quantity, expected, mixes, outcomes)
        elif entry.value is None:
            judgement = self._judge_unread(quantity, entry, expected, outcomes)
        else:
            judgement = self._judge_written(quantity, entry, expected, mixes, outcomes)
        judgement.conventions = judgement.conventions or mixes[0].conventions
        return judgement

    def _take_entry(self, quantity: Quantity, entry: Entry | None) -> Judgement:
        if entry is None:
            if quantity.term.if_blank is None:
                return Judgement(Verdict.MISSING)
            entry = Entry("", quantity.term.if_blank)
        if entry.value is None:
            return Judgement(Verdict.WRONG if entry.error else Verdict.UNCLEAR)
        true, candidates = entry.value, as_written(entry, SOUND)
        if quantity.term.unit is HOURS and isinstance(entry.value, Exact):
            # Timetables run in whole minutes, so 0.08 h stands for 5 min.
            minutes = rounded(entry.value, Exact(1, HOUR))
            true = minutes if number_fits(entry.value, minutes, self.precision(quantity)) else entry.value
            candidates.append(Candidate(true, Source.UNROUNDED))
        if quantity.id in self._meant:
            true, candidates = self._meant[quantity.id], as_written(entry, frozenset({quantity.id}))
        self.earlier.keep(quantity.id, true, candidates)
        return Judgement(Verdict.CORRECT)

    def _judge_written(
        self,
        quantity: Quantity,
        entry: Entry,
        expected: Value | None,
        mixes: list[World],
        outcomes: list[Outcome],
    ) -> Judgement:
        assert entry.value is not None
        if not outcomes:
            self.earlier.keep(quantity.id, entry.value, as_written(entry, SOUND))
            return Judgement(Verdict.UNCLEAR, cause=self.earlier.unknown_input(quantity))
        listed = self._matches(quantity, entry, mixes, outcomes)
        matches = listed or [
            Outcome(entry.value, world) for world in self._bounds.worlds_giving(quantity, entry, outcomes)
        ]
        matches = matches or self._matches_after_many_faults(quantity, entry)
        if quantity.formula and belies_its_rounding(entry, quantity.formula):
            matches = [each for each in matches if self.conventions.are_the_keys(each.world.conventions)]
        if quantity.id in self._ruled_out:
            judgement = self._reject(quantity, entry, expected, outcomes)
            return Judgement(Verdict.WRONG, expected, judgement.from_own)
        if not matches and quantity.id in self._on_trust and is_plausible(quantity, entry, expected):
            self.earlier.keep(quantity.id, entry.value, as_written(entry, SOUND))
            return Judgement(Verdict.CORRECT, entry.value, is_on_trust=True)
        if not matches:
            return self._reject(quantity, entry, expected, outcomes)
        judgement = self._accept(quantity, entry, expected, matches)
        if quantity.freedom:
            return judgement
        if unshown := [each.id for each in quantity.inputs if each.term.options and self._is_blank(each)]:
            self.fitting_options[quantity.id] = [
                {name: each.world.values[name] for name in unshown if name in each.world.values}
                for each in matches
            ]
        own = outcomes[0]
        if judgement.roots and quantity.family in self._columns_with_errors:
            # The column's mistake may be repeated here, and have matched by chance.
            self.earlier.add_guesses(quantity.id, as_worked(outcomes))
        elif not listed or (own.world.roots and not self._is_plain(quantity, entry, judgement)):
            # What matches only in a roundabout way may be a slip of the pen.
            habits = outcomes[: len(HABITS)]
            shortened = as_shortened(None, habits, self.precision(quantity), levels=1)
            self.earlier.add_guesses(quantity.id, as_worked(habits) + shortened)
        elif own.world.roots and isinstance(quantity.formula, Total) and quantity.home.row:
            # A grand total may be added up from the rows, past a subtotal that left out their error.
            self.earlier.add_guesses(quantity.id, as_worked([own]))
        return judgement

    def _matches_after_many_faults(self, quantity: Quantity, entry: Entry) -> list[Outcome]:
        """After several wrong or blank inputs, the usual mixes of what may stand for them are too few."""
        known = (each for each in quantity.inputs if each.is_asked and each.id in self.earlier.candidates)
        doubtful = [each.id for each in known if not self._is_right(each)]
        if len(doubtful) not in MANY_FAULTS or quantity.freedom or quantity.formula is None:
            return []
        mixes = doubtful_worlds(quantity, self.earlier.candidates, doubtful)
        results = ((quantity.formula.known(world.values), world) for world in mixes)
        precision = self.precision(quantity)
        return [
            Outcome(each, world)
            for each, world in results
            if each is not None and fits(entry, each, precision)
        ]

    def _is_plain(self, quantity: Quantity, entry: Entry, judgement: Judgement) -> bool:
        """Whether it follows from the true values, or from the student's own, with nothing guessed."""
        assert quantity.formula
        results = judgement.expected, quantity.formula.known({**self.own, **judgement.conventions})
        return any(each is not None and fits(entry, each, self.precision(quantity)) for each in results)

    def _matches(
        self, quantity: Quantity, entry: Entry, mixes: list[World], outcomes: list[Outcome]
    ) -> list[Outcome]:
        assert entry.value is not None
        if quantity.freedom:
            permitting = (each for each in mixes if quantity.surely_permits(entry.value, each.values))
            return [Outcome(entry.value, each) for each in permitting]
        precision = self.precision(quantity)
        return [outcome for outcome in outcomes if fits(entry, outcome.value, precision)]

    def _accept(
        self, quantity: Quantity, entry: Entry, expected: Value | None, matches: list[Outcome]
    ) -> Judgement:
        assert quantity.formula
        assert entry.value is not None
        assumed = self.earlier.assumed
        best = min(matches, key=self._unlikeliness) if len(matches) > 1 else matches[0]
        roots, conventions = best.world.roots - assumed, best.world.conventions
        true = quantity.formula.known({**self.truth, **conventions}) if conventions else expected
        if quantity.freedom and quantity.surely_permits(entry.value, self.truth):
            true = entry.value
        elif not quantity.freedom:
            expected = true
        written = next((each.value for each in matches if is_same(entry.value, each.value)), entry.value)
        candidates = [Candidate(written, Source.WRITTEN, roots), *as_written(entry, roots)[1:]]
        for index, (value, world) in enumerate(extremes_first(matches)):
            behind = max(world.roots - assumed, roots, key=len)
            candidates.append(Candidate(value, Source.GUESSED if index else Source.UNROUNDED, behind))
        self.earlier.keep(quantity.id, entry.value if true is None else true, candidates)
        if (unshown := best.world.roots & assumed) and not is_telling(entry.value):
            return Judgement(Verdict.UNCLEAR, expected, cause=min(unshown))
        judgement = Judgement(Verdict.CORRECT, expected, conventions=conventions)
        if roots:
            judgement.verdict, judgement.from_own, judgement.roots = Verdict.CARRIED, best.value, roots
        if conventions:
            fitting = [match.world.conventions for match in matches]
            judgement.departures = self.conventions.departures(conventions, fitting)
            self.conventions.note(fitting)
            for name in conventions:
                self.earlier.keep_readings(name, self.conventions.ranked(name))
        return judgement

    def _unlikeliness(self, match: Outcome) -> tuple[bool, int, int]:
        """A student is taken to keep to one convention, even where another would hide an earlier error."""
        _, roots, conventions = match.world
        return (
            not roots.isdisjoint(self.earlier.assumed),
            self.conventions.unlikeliness(conventions),
            len(roots),
        )

    def _reject(
        self, quantity: Quantity, entry: Entry, expected: Value | None, outcomes: list[Outcome]
    ) -> Judgement:
        # A zero would make whatever follows trivially right.
        is_carried = entry.value != 0 or quantity.term.unit.kind in (Kind.COUNT, Kind.CLOCK)
        written = as_written(entry, frozenset({quantity.id})) if is_carried else []
        self._keep_guessed(quantity, expected, outcomes, before=written)
        from_own = quantity.formula.known(self.own) if quantity.formula else None
        cause = self.earlier.unread_input(quantity) or self._unseen_cause(quantity, entry, outcomes)
        if quantity.family and not cause:
            self._columns_with_errors.add(quantity.family)
        return Judgement(Verdict.UNCLEAR if cause else Verdict.WRONG, expected, from_own, cause=cause)

    def _unseen_cause(self, quantity: Quantity, entry: Entry, outcomes: list[Outcome]) -> str | None:
        """Something off the page that could make the value right. Nothing makes a fraction a whole norm."""
        if is_whole_norm(quantity.formula) and isinstance(entry.value, Exact) and entry.value.denominator > 1:
            return None
        cause = self._bounds.unseen_rounding(quantity, entry, outcomes)
        return cause or self._unshown.could_explain(quantity, entry.value)

    def _judge_blank(
        self, quantity: Quantity, expected: Value | None, mixes: list[World], outcomes: list[Outcome]
    ) -> Judgement:
        if quantity.freedom and not quantity.freedom.usual and isinstance(quantity.formula, Constant):
            return Judgement(Verdict.MISSING)  # data that the student was to state cannot be guessed
        is_left_out = self._begun_columns is not None and quantity.family not in self._begun_columns
        is_unbounded = _is_unbounded(quantity, expected, self.truth)
        suspect = next((each.id for each in quantity.inputs if each.id in self._suspects), None)
        doubt = quantity.id if is_unbounded else self.earlier.unread_input(quantity) or suspect
        if doubt and is_left_out:
            self.earlier.unread[quantity.id] = doubt
        taken_for_blank = []
        if (blank := quantity.term.if_blank) is not None and quantity.home.block in self.begun_blocks:
            matches = self._matches(quantity, Entry("", blank), mixes, outcomes) if outcomes else []
            if self._begun_columns is not None:  # in an own layout one gap does not follow from another
                matches = [each for each in matches if each.world.roots <= self.entries.keys()]
            if matches and (not is_left_out or outcomes[0] in matches):
                judgement = self._accept(quantity, Entry("", blank), expected, matches)
                # It may yet be a value left out by a student who follows another convention.
                self.earlier.add_guesses(quantity.id, as_worked(outcomes))
                return judgement
            if outcomes and not is_left_out:
                taken_for_blank = [Candidate(blank, Source.WRITTEN, frozenset({quantity.id}))]
        self._keep_guessed(quantity, expected, outcomes, after=taken_for_blank)
        if doubt:
            self.earlier.unread[quantity.id] = doubt
        return Judgement(Verdict.MISSING, expected)

    def _judge_unread(
        self, quantity: Quantity, entry: Entry, expected: Value | None, outcomes: list[Outcome]
    ) -> Judgement:
        self._keep_guessed(quantity, expected, outcomes)
        if not entry.error:
            self.earlier.unread[quantity.id] = quantity.id
            return Judgement(Verdict.UNCLEAR, expected)
        broken = (
            each.id for each in quantity.inputs if each.id in self.entries and self.entries[each.id].error
        )
        cause = next((self.judgements[name].cause or name for name in broken), None)
        return Judgement(Verdict.WRONG, expected, cause=cause)

    def _keep_guessed(
        self,
        quantity: Quantity,
        expected: Value | None,
        outcomes: list[Outcome],
        before: Sequence[Candidate] = (),
        after: Sequence[Candidate] = (),
    ) -> None:
        """The right value is not on the page. `before` are likelier than the worked one, and `after` less."""
        if quantity.freedom:
            is_assumed = not (
                quantity.id in self.entries or quantity.term.optional or quantity.id in self._inferred
            )
            guesses = self.earlier.usual_choices(quantity, is_assumed)
        else:
            guesses = as_shortened(expected, outcomes, self.precision(quantity))
        worked = as_worked(outcomes)
        likeliest = [each._replace(source=Source.WORKED) for each in worked[:1]]
        self.earlier.keep(quantity.id, expected, [*before, *likeliest, *after], worked + guesses)

    def _is_right(self, quantity: Quantity) -> bool:
        return self.judgements[quantity.id].verdict.is_right

    def _is_blank(self, quantity: Quantity) -> bool:
        return quantity.is_asked and self.judgements[quantity.id].verdict is Verdict.MISSING


def _is_unbounded(quantity: Quantity, expected: Value | None, truth: Values) -> bool:
    """A choice that cannot be guessed: it has no usual values, and its inputs do not settle it."""
    is_free = quantity.freedom is not None and not quantity.freedom.usual
    return is_free and isinstance(expected, Exact) and quantity.surely_permits(expected + 1, truth)

"""One assignment of mentions to quantities for the whole work.

The paper is walked in order, so that the student's own values feed the later evidence. Each walk knows
what the one before it recognised, and so reads more by place and by use; it ends when nothing changes.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field

from grader.reading.own_work.evidence.expectation import Expectation, Known, expectation
from grader.reading.own_work.evidence.gathering import Gatherer, Hindsight
from grader.reading.own_work.evidence.names import Names
from grader.reading.own_work.evidence.places import Places
from grader.reading.own_work.evidence.use import Use
from grader.reading.own_work.evidence.weighing import CONTRADICTED, FIRM, POSSIBLE, SURE_WHAT, Evidence
from grader.reading.own_work.layout.mention import Mention
from grader.reading.own_work.targets import Target
from reference.model.formulas import Values
from reference.model.paper import Paper

MOST_WALKS = 7
CLOSE = 8  # points within which two explanations of a mention are equally good
CLEARLY_BETTER = 20


@dataclass
class Assignment:
    known: Known = field(default_factory=Known)
    by_target: dict[Target, list[Evidence]] = field(default_factory=dict)  # the best first
    enough: dict[Mention, list[Evidence]] = field(default_factory=dict)  # those that could stand, likewise
    placed: dict[Target, Evidence] = field(default_factory=dict)

    def explanations(self, mention: Mention) -> list[Evidence]:
        """The likeliest, if it is recognised at all."""
        likely = self.enough.get(mention, [])
        return [each for each in likely if each.standing >= likely[0].standing - CLOSE]

    def lag(self, evidence: Evidence) -> int:
        """How much better the mention is explained as another quantity."""
        others = (each for each in self.enough[evidence.mention] if not _gives_way(each, evidence))
        return next(others).standing - evidence.standing

    def settled(self) -> set[Mention]:
        answers = {each.mention for each in self.placed.values() if each.is_firm}
        repeats = {
            mention for mention, (best, *_) in self.enough.items() if best.is_firm and best.against > -CLOSE
        }
        return answers | repeats


class Assigner:
    def __init__(
        self,
        paper: Paper,
        targets: Sequence[Target],
        mentions: Sequence[Mention],
        names: Names,
        fixed: Values,
    ) -> None:
        """`fixed` are the ledgers' records, which have been read already."""
        self._paper, self._mentions, self._fixed = paper, mentions, fixed
        self._targets = {target.quantity.id: target for target in targets}
        self._gatherer = Gatherer(targets, mentions, names)
        self._unsought: dict[str, tuple[object, Expectation]] = {}

    def assign(self, ledger_columns: Mapping[Hashable, Target]) -> Assignment:
        last, outlines = self._walk(Assignment(), None), []
        for _ in range(MOST_WALKS - 1):
            last = self._walk(last, self._hindsight(last, ledger_columns))
            outline = {(target, each.mention, each.fitted is None) for target, each in last.placed.items()}
            if outline in outlines:
                break
            outlines.append(outline)
        return last

    def _hindsight(self, last: Assignment, ledger_columns: Mapping[Hashable, Target]) -> Hindsight:
        strangers = {
            each.mention
            for each in last.placed.values()
            if max(each.working, each.name) >= SURE_WHAT and each.use
        }
        recognised = {
            mention: [each.target for each in found]
            for mention in last.enough
            if (
                found := [
                    each
                    for each in last.explanations(mention)
                    if each.fitted is not None or mention in strangers
                ]
            )
        }
        return Hindsight(
            Places(self._mentions, recognised, ledger_columns),
            Use(
                self._gatherer.by_value,
                last.known.written,
                last.placed,
                last.by_target,
                self._gatherer.substitution,
            ),
            last.settled(),
            {target for target, each in last.placed.items() if each.is_firm},
        )

    def _walk(self, last: Assignment, hindsight: Hindsight | None) -> Assignment:
        current, enough = Assignment(), defaultdict(list)
        for name in self._paper.quantities:
            if target := self._targets.get(name):
                expected, found = self._gatherer.gather(target, current.known, hindsight)
                found = sorted(
                    (each for each in found if each.total >= POSSIBLE), key=lambda each: -each.total
                )
                current.by_target[target] = found
                standing = [each for each in found if each.is_enough]
                for each in standing:
                    enough[each.mention].append(each)
                _go_on(target, expected, _provisional(target, standing, last), current.known)
            else:
                self._pass_over(name, current.known)
        current.enough = {
            each: sorted(found, key=lambda one: -one.standing) for each, found in enough.items()
        }
        _choose(current)
        return current

    def _pass_over(self, name: str, known: Known) -> None:
        quantity = self._paper.quantities[name]
        value = self._fixed.get(name, None if quantity.formula else quantity.term.if_blank)
        if value is not None:
            known.keep(name, value, value, value)
        elif quantity.formula:
            inputs = known.inputs_of(quantity)
            if name not in self._unsought or self._unsought[name][0] != inputs:
                self._unsought[name] = inputs, expectation(quantity, known)
            known.guess(quantity, self._unsought[name][1])


def _gives_way(other: Evidence, evidence: Evidence) -> bool:
    """A value may be copied from the given data, or from another case, and be labelled as this answer."""
    if other.target.is_given:
        return evidence.fitted is not None and other.target.is_asked_again
    if other.is_unrounded_norm:
        return False
    lead = evidence.whose + evidence.against - other.whose - other.against
    is_labelled = lead >= CLEARLY_BETTER + (0 if other.against <= CONTRADICTED else CLOSE)
    return is_labelled and evidence.name >= max(SURE_WHAT, other.name)


def _provisional(target: Target, standing: Sequence[Evidence], last: Assignment) -> Evidence | None:
    """A value that does not fit is gone on from only once the whole work has been seen to leave it here."""
    if target.is_given:
        return None
    before = last.placed.get(target)
    kept = (each for each in standing if before and each.mention is before.mention)
    fitting = (each for each in standing if each.fitted is not None and each.total >= FIRM)
    return next(kept, None) or next(fitting, None)


def _go_on(target: Target, expected: Expectation, taken: Evidence | None, known: Known) -> None:
    quantity = target.quantity
    if taken is None or taken.amount is None or taken.is_unrounded_norm:
        known.guess(quantity, expected)
        return
    written = taken.amount.value
    is_chosen = quantity.freedom and quantity.surely_permits(written, known.true)
    unrounded = written if taken.fitted is None else taken.fitted
    known.keep(quantity.id, written, unrounded, written if is_chosen else expected.true)


def _choose(assignment: Assignment) -> None:
    """Values that fit go first. A mention that is better explained otherwise is blamed for nothing."""

    def rank(each: Evidence) -> tuple[bool, bool, bool, int, int, int]:
        points = each.total - assignment.lag(each) // 2
        return (
            each.is_unrounded_norm,
            each.fitted is None,
            each.is_only_near,
            -points,
            each.target.index,
            each.mention.index,
        )

    able = (each for found in assignment.enough.values() for each in found if not each.target.is_given)
    ranked = sorted((each for each in able if assignment.lag(each) <= _allowed_lag(each)), key=rank)
    pairs = _Pairs(assignment.placed)
    pairs.fill(ranked)
    pairs.make_room(ranked, assignment.by_target)
    pairs.overturn(ranked)
    pairs.fill(ranked)


@dataclass
class _Pairs:
    """Each quantity has one mention at most, and each mention one quantity."""

    placed: dict[Target, Evidence]
    holders: dict[Mention, Evidence] = field(default_factory=dict)

    def _take(self, evidence: Evidence) -> None:
        self.placed[evidence.target] = self.holders[evidence.mention] = evidence

    def fill(self, ranked: Sequence[Evidence]) -> None:
        for each in ranked:
            if each.target not in self.placed and each.mention not in self.holders:
                self._take(each)

    def make_room(self, ranked: Sequence[Evidence], by_target: Mapping[Target, Sequence[Evidence]]) -> None:
        """Of two equal values, each may suit the other's quantity too; the one with a spare gives way."""
        for each in ranked:
            holder = self.holders.get(each.mention)
            if holder and each.target not in self.placed and each.fitted is not None:
                spare = (
                    one for one in by_target[holder.target] if one.is_firm and one.mention not in self.holders
                )
                if moved := next(spare, None):
                    self._take(moved)
                    self._take(each)

    def overturn(self, ranked: Sequence[Evidence]) -> None:
        for each in (one for one in ranked if one.fitted is None or one.is_only_near):
            losers = {one for one in (self.placed.get(each.target), self.holders.get(each.mention)) if one}
            if losers and all(_outweighs(each, loser) for loser in losers):
                for loser in losers:
                    del self.placed[loser.target], self.holders[loser.mention]
                self._take(each)


def _allowed_lag(evidence: Evidence) -> int:
    return CLOSE // 2 if evidence.fitted is None else 70 if evidence.against > CONTRADICTED else 25


def _outweighs(rival: Evidence, taken: Evidence) -> bool:
    """A right value never wins over a wrong one that is better supported."""
    is_beside = (
        rival.mention is not taken.mention
        and rival.mention.has_header
        and rival.mention.row == taken.mention.row
    )
    if rival.is_unrounded_norm or rival.mention.restates is taken.mention or is_beside:
        return False
    if taken.is_firm and rival.target is taken.target and rival.mention.has_other_symbol_than(taken.mention):
        return False
    is_borne_out = (
        rival.use or rival.mention.is_false or rival.crossing >= SURE_WHAT or rival.working > 2 * SURE_WHAT
    )
    if taken.is_firm and taken.value > SURE_WHAT and not is_borne_out:
        return False
    is_in_its_cell = taken.is_firm and taken.crossing >= SURE_WHAT and taken.name >= rival.name - CLOSE // 2
    if is_in_its_cell and rival.working <= taken.working + SURE_WHAT:
        return False
    return rival.identity >= taken.identity + CLEARLY_BETTER + taken.value // 4

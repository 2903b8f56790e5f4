"""What the assignment leaves over: repeats, rival values, and numbers that could still be an answer."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.reading.own_work.assignment import CLOSE, Assignment
from grader.reading.own_work.evidence.values import fits, is_of_other_kind
from grader.reading.own_work.evidence.weighing import CONTRADICTED, SOME_SIGN, SURE_WHAT, Evidence
from grader.reading.own_work.layout.mention import Form, Mention
from grader.reading.own_work.targets import Target
from grader.reading.own_work.text.arithmetic import CONVERSIONS

MOST_CANDIDATES = 5
PLAINLY_NAMED = 40  # points for a label that means this quantity and no other
OPEN_END = 8  # mentions looked at after the last answer before a gap, where the order tells no more


@dataclass
class Leftovers:
    assignment: Assignment
    mentions: Sequence[Mention]

    @cached_property
    def _used(self) -> set[Mention]:
        return {each.mention for each in self.assignment.placed.values()}

    @cached_property
    def loose(self) -> list[Mention]:
        """Neither an answer, nor given data, nor a repeat of either."""
        return [each for each in self.mentions if not self._is_accounted_for(each)]

    def _is_accounted_for(self, mention: Mention) -> bool:
        if any(each in self._used for each in (mention, mention.restates, mention.restated_as)):
            return True
        best = next(iter(self.assignment.enough.get(mention, ())), None)
        if best is None or best.against <= CONTRADICTED:
            return False
        return best.fitted is not None or best.is_unrounded_norm or self._repeats(best)

    def _repeats(self, evidence: Evidence) -> bool:
        """It is the answer again, perhaps with fewer digits or in another unit."""
        taken = self.assignment.placed.get(evidence.target)
        if not taken or not taken.amount or not evidence.amount:
            return False
        if abs(taken.amount.number - evidence.amount.number) < max(
            taken.amount.margin, evidence.amount.margin
        ):
            return True
        pairs = ((evidence.amount, taken.amount), (taken.amount, evidence.amount))
        return any(fits(one, other.number * float(factor)) for one, other in pairs for factor in CONVERSIONS)

    def rivals(self, taken: Evidence) -> list[Evidence]:
        """Other values that the work plainly gives to the same quantity."""
        found = self.assignment.by_target[taken.target]
        # A table of norms, copied from the manual, has many values under one name.
        in_tables = Counter(
            each.mention.table for each in found if each.mention.has_header and each.name >= PLAINLY_NAMED
        )
        return [each for each in found if in_tables[each.mention.table] < 2 and self._is_rival(each, taken)]

    def _is_rival(self, rival: Evidence, taken: Evidence) -> bool:
        mention = rival.mention
        if mention.is_alternative and mention.index == taken.mention.index + 1:
            return not self._repeats(rival)
        if mention in self._used or not rival.is_enough or rival.is_unrounded_norm or self._repeats(rival):
            return False
        if rival.fitted is not None:
            return taken.fitted is None and rival.identity >= taken.identity - CLOSE
        is_beside = mention.has_header and mention.row == taken.mention.row
        is_aside = (
            mention.working is not None and rival.working < taken.working - CLOSE and not mention.is_false
        )
        is_only_this = [each.target for each in self.assignment.explanations(mention)] == [rival.target]
        return is_only_this and not (is_beside or is_aside) and _is_as_well_named(rival, taken)

    def is_unsure(self, taken: Evidence) -> bool:
        """Too little says what it is, or it could as well be another quantity that has no value."""
        others = (each for each in self.assignment.explanations(taken.mention) if each is not taken)
        is_contested = any(
            each.target not in self.assignment.placed and not each.target.is_given for each in others
        )
        return not taken.is_sure or is_contested

    @cached_property
    def _anchors(self) -> list[tuple[int, int]]:
        return sorted((target.index, taken.mention.index) for target, taken in self.assignment.placed.items())

    def in_gap(self, target: Target) -> list[Mention]:
        """The loose mentions between the answers that the paper has before and after it."""
        at = bisect_left(self._anchors, (target.index, 0))
        before = self._anchors[at - 1][1] if at else -1
        after = self._anchors[at][1] if at < len(self._anchors) else len(self.mentions)
        ends = (before, after) if before < after else (before, before + OPEN_END)
        first, last = (bisect_left(self.loose, each, key=lambda mention: mention.index) for each in ends)
        return self.loose[first:last]

    @cached_property
    def _loose(self) -> set[Mention]:
        return set(self.loose)

    def last_resort(self, target: Target) -> Evidence | None:
        """Before an answer is called unfound: its value, with any sign at all that it is meant."""
        inputs = {each.id for each in target.quantity.inputs}
        sources = {
            taken.mention for each, taken in self.assignment.placed.items() if each.quantity.id in inputs
        }
        gap = set(self.in_gap(target))
        for each in self.assignment.by_target.get(target, ()):
            if (
                each.fitted is not None
                and not each.is_only_near
                and each.against > CONTRADICTED
                and not each.mention.is_dash
            ):
                is_free = each.mention not in self._used and each.name + each.working >= (
                    SOME_SIGN if each.mention in gap else SURE_WHAT
                )
                is_repeat = each.mention in sources and each.is_enough and len(inputs) == 1
                if is_free or is_repeat:
                    return each
        return None

    def candidates(self, target: Target) -> list[Mention]:
        """For an answer that was not found: what could still be it."""
        found = (each for each in self.assignment.by_target.get(target, ()) if each.mention in self._loose)
        likely = [
            each.mention for each in found if each.what >= SURE_WHAT // 2 and each.against > 2 * CONTRADICTED
        ]
        unit = target.quantity.term.unit
        near = (
            each
            for each in self.in_gap(target)
            if _could_be_answer(each) and not is_of_other_kind(each, unit)
        )
        return list(dict.fromkeys((*likely, *near)))[:MOST_CANDIDATES]


def _is_as_well_named(rival: Evidence, taken: Evidence) -> bool:
    own, other = (
        {each for each, weight in one.mention.wording.symbols if weight == 100} for one in (rival, taken)
    )
    if own and other and own.isdisjoint(other):
        return False
    is_likely = rival.value >= 0 and rival.mention.form is not Form.PROSE
    is_named = rival.name >= PLAINLY_NAMED + 10 * (rival.value < 0) or (
        is_likely and rival.identity >= taken.identity - CLOSE
    )
    pairs = (
        (rival.name, taken.name),
        (rival.whose, taken.whose),
        (rival.crossing, taken.crossing),
        (rival.against, 0),
    )
    return is_named and all(its >= other - CLOSE for its, other in pairs)


def _could_be_answer(mention: Mention) -> bool:
    is_passing = mention.form is Form.DERIVED or (mention.form is Form.PROSE and not mention.is_announced)
    return not is_passing and mention.number != 0

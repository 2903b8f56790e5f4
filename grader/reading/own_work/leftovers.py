"""What the assignment leaves over: repeats, rival values, and numbers that could still be an answer."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from grader.reading.own_work.assignment import CLOSE, Assignment
from grader.reading.own_work.evidence.values import fits, is_of_other_kind
from grader.reading.own_work.evidence.weighing import (
    CONTRADICTED,
    ENOUGH,
    SOME_SIGN,
    SURE_USE,
    SURE_WHAT,
    Evidence,
)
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
        is_beside = (
            mention.row is not None
            and mention.row == taken.mention.row
            and bool(mention.has_header or taken.working)
        )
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
        return not taken.is_sure or not taken.is_corroborated or is_contested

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
        quantity = target.quantity
        if quantity.freedom or (quantity.home.row and quantity.family not in self._begun_columns):
            return None
        gap = set(self.in_gap(target))
        copied = quantity.inputs if len(quantity.inputs) == 1 else ()
        source = (
            {taken.mention for each, taken in self.assignment.placed.items() if each.quantity in copied}
            if copied
            else ()
        )
        for each in self.assignment.by_target.get(target, ()):
            if each.fitted is None or each.is_only_near or each.mention.is_dash:
                continue
            signs = (
                each.name + each.working >= SURE_WHAT,
                each.mention in gap,
                each.against > CONTRADICTED * (2 if each.whose >= 15 else 1),
            )
            is_free = each.mention not in self._used and each.what >= SOME_SIGN and sum(signs) > 1
            if is_free or (each.mention in source and each.is_enough):
                return each
        return (
            None
            if target.may_be_left_out
            else next(filter(self._is_named_stranger, self.assignment.by_target.get(target, ())), None)
        )

    def _is_named_stranger(self, evidence: Evidence) -> bool:
        """It does not fit, but nothing else is called so: the teacher sees it, and it cannot pass unseen."""
        mention = evidence.mention
        is_named = (
            evidence.name >= SURE_USE
            and evidence.total >= ENOUGH - CLOSE
            and evidence.against > CONTRADICTED - CLOSE
        )
        is_stated = (
            mention in self._loose and mention.form in (Form.CELL, Form.RESULT) and not mention.is_dash
        )
        is_likely = evidence.fitted is None and evidence.likeness > 0.6 and not evidence.is_unrounded_norm
        return is_named and is_stated and is_likely and self._best_totals[mention] == evidence.total

    @cached_property
    def _best_totals(self) -> dict[Mention, int]:
        found = (each for all_of in self.assignment.by_target.values() for each in all_of)
        return {each.mention: each.total for each in sorted(found, key=lambda each: each.total)}

    @cached_property
    def _begun_columns(self) -> set[str | None]:
        return {target.quantity.family for target in self.assignment.placed}

    def candidates(self, target: Target) -> list[Mention]:
        """For an answer that was not found: what could still be it."""
        found = (each for each in self.assignment.by_target.get(target, ()) if each.mention in self._loose)
        likely = [
            each.mention for each in found if each.what >= SURE_WHAT // 2 and each.against > 2 * CONTRADICTED
        ]
        unit = target.quantity.term.unit
        near = [
            each
            for each in self.in_gap(target)
            if _could_be_answer(each) and not is_of_other_kind(each, unit)
        ]
        span = self._spans.get(target.section)
        if span is None and len(near) <= MOST_CANDIDATES and not any(each.is_pasted_formula for each in near):
            return []  # a few stray numbers are no chapter
        in_section = self._unread_in(target.section) if not likely and not near else ()
        elsewhere = (each for each in in_section if not is_of_other_kind(each, unit))
        return list(islice(dict.fromkeys((*likely, *near)) or elsewhere, MOST_CANDIDATES))

    def _unread_in(self, section: str) -> Iterator[Mention]:
        span = self._spans[section]
        first, last = (
            bisect_left(self.loose, each, key=lambda mention: mention.index)
            for each in (span.start, span.stop)
        )
        return (each for each in self.loose[first:last] if _could_be_answer(each))

    @cached_property
    def _spans(self) -> dict[str, range]:
        """Of each section that is begun: from its first answer to a little after its last."""
        indices = defaultdict(list)
        for target, taken in self.assignment.placed.items():
            indices[target.section].append(taken.mention.index)
        return {section: range(min(each), max(each) + OPEN_END) for section, each in indices.items()}


def _is_as_well_named(rival: Evidence, taken: Evidence) -> bool:
    mention = rival.mention
    is_far = (
        rival.amount
        and taken.amount
        and not 2 / 3 < (rival.amount.number or 1) / (taken.amount.number or 1) < 3 / 2
    )
    if mention.has_other_symbol_than(taken.mention) or (
        is_far and not mention.own_symbols & taken.mention.own_symbols
    ):
        return False
    is_likely = rival.name >= SURE_USE and rival.value >= 0 and rival.mention.form is not Form.PROSE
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

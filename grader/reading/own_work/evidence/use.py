"""Does a later step take this value as that input? So a wrong value is found under any name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from grader.reading.own_work.evidence.expectation import Expectation
from grader.reading.own_work.evidence.values import Amount, ByValue, fits, telling
from grader.reading.own_work.evidence.weighing import Evidence
from grader.reading.own_work.evidence.working import Substitution, is_among, working_behind
from grader.reading.own_work.targets import Target
from reference.model.exact import Exact
from reference.model.formulas import Values

MOST = 40
FOLLOWED = 5  # later steps of one quantity


@dataclass
class Use:
    """Goes by the walk before, which has seen the later steps."""

    by_value: ByValue
    values: Values
    placed: Mapping[Target, Evidence]
    found: Mapping[Target, list[Evidence]]
    substitution: Callable[[Target], Substitution]

    def points(self, evidence: Evidence, expected: Expectation) -> int:
        if evidence.amount is None:
            return 0
        points = 0
        for later in evidence.target.dependents[:FOLLOWED]:
            taken = self.placed.get(later)
            if taken and evidence.mention not in (taken.mention, taken.mention.restates):
                points = max(points, self._as_operand(evidence, evidence.amount, taken, expected))
            if evidence.fitted is None and not later.quantity.freedom:
                points = max(points, self._carried(evidence, evidence.amount, later, expected))
        return min(MOST, points)

    def _as_operand(self, evidence: Evidence, amount: Amount, later: Evidence, expected: Expectation) -> int:
        working = working_behind(later.mention)
        operands = sorted(working.operands) if working else []
        if not is_among(amount.number, operands):
            return 0
        is_taken = self.values.get(evidence.target.quantity.id) == amount.value
        is_other_input = not is_taken and is_among(amount.number, self.substitution(later.target).related)
        is_passed_over = isinstance(expected.own, Exact) and is_among(float(expected.own), operands)
        return (
            0
            if evidence.fitted is None and (is_other_input or is_passed_over)
            else telling(amount.number) + 6
        )

    def _carried(self, evidence: Evidence, amount: Amount, later: Target, expected: Expectation) -> int:
        """A later value follows from this one, and not from the expected one."""
        quantity = later.quantity
        if quantity.formula is None or expected.own is None:
            return 0
        world = {each.id: self.values[each.id] for each in quantity.inputs if each.id in self.values}
        name = evidence.target.quantity.id
        carried, usual = (
            quantity.formula.known(world | {name: each}) for each in (amount.value, expected.own)
        )
        if not isinstance(carried, Exact) or not isinstance(usual, Exact) or carried == amount.value:
            return 0
        readings = self.by_value.amounts(quantity.term.unit)
        return max(
            (
                min(telling(each.number), other.identity - other.use)
                for other in self.found.get(later, ())[:6]
                for each in readings[other.mention]
                if fits(each, float(carried)) and not fits(each, float(usual))
            ),
            default=0,
        )

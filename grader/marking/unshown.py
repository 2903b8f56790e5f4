"""How far a result can stray when the steps and choices before it are not shown."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from grader.marking.candidates import Candidate
from reference.model.exact import Exact, Value
from reference.model.formulas import Values
from reference.model.quantities import Quantity, Role

# Each unshown step may have been rounded, which moves a result by up to this share.
DRIFT = Exact(1, 100)


@dataclass
class Unshown:
    """The candidates of a long unshown chain are too many to list, so they are bounded instead."""

    own: Values
    candidates: Mapping[str, tuple[Candidate, ...]]
    is_blank: Callable[[Quantity], bool]
    _ends: dict[str, list[Value]] = field(default_factory=dict)

    def could_explain(self, quantity: Quantity, written: Value | None) -> str | None:
        """An unshown input that might lead to the written value, if there is one."""
        open_inputs = (
            each for each in quantity.inputs if self.is_blank(each) and len(self._extremes(each)) > 1
        )
        cause = next(open_inputs, None)
        if cause is None or not isinstance(written, Exact) or not (reach := self._reach(quantity)):
            return None
        least, most = reach
        return cause.id if least - abs(least) * DRIFT <= written <= most + abs(most) * DRIFT else None

    def _reach(self, quantity: Quantity) -> tuple[Exact, Exact] | None:
        """The result with each open input at its extremes, their effects added up."""
        formula = quantity.formula
        usual = formula.known(self.own) if formula else None
        if formula is None or not isinstance(usual, Exact):
            return None
        least = most = usual
        inputs = {each.id: self.own[each.id] for each in quantity.inputs if each.id in self.own}
        for each in quantity.inputs:
            if each.role is Role.CONVENTION or self.is_blank(each):
                results = (formula.known(inputs | {each.id: value}) for value in self._extremes(each))
                shifts = [Exact(0), *(result - usual for result in results if isinstance(result, Exact))]
                least, most = least + min(shifts), most + max(shifts)
        return least, most

    def _extremes(self, quantity: Quantity) -> list[Value]:
        if quantity.id not in self._ends:
            values = [candidate.value for candidate in self.candidates.get(quantity.id, ())]
            if numbers := [value for value in values if isinstance(value, Exact)]:
                numbers += self._reach(quantity) or () if quantity.role is Role.STEP else ()
                values = list(dict.fromkeys((min(numbers), max(numbers))))
            self._ends[quantity.id] = values
        return self._ends[quantity.id]

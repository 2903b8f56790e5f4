"""How far a result can stray when the choices before it are not shown."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from grader.marking.comparing.earlier_values import EarlierValues
from grader.marking.comparing.memo import Memo, remembered
from reference.model.exact import Exact, Value
from reference.model.quantities import Quantity, Role

# The effects of several choices are only added up, and each step between may have been rounded.
DRIFT = Exact(1, 100)


@dataclass
class Unshown:
    """Where a choice has a range, or choices combine in too many ways to list, the results are bounded."""

    earlier: EarlierValues
    is_blank: Callable[[Quantity], bool]
    has_unlisted_mixes: Callable[[Quantity], bool]
    memo: Memo = field(default_factory=Memo)

    def could_explain(self, quantity: Quantity, written: Value | None) -> str | None:
        """An unshown input that might lead to the written value, if there is one."""
        open_inputs = [each for each in quantity.inputs if self.is_blank(each) and self._choices_behind(each)]
        if not open_inputs or written is None:
            return None
        choices = (choice for each in open_inputs for choice in self._choices_behind(each))
        has_range = any(choice.freedom and choice.freedom.is_range for choice in choices)
        if not has_range and not self.has_unlisted_mixes(quantity):
            return None
        return open_inputs[0].id if self._could_give(quantity, written, open_inputs) else None

    def _could_give(self, quantity: Quantity, written: Value, open_inputs: list[Quantity]) -> bool:
        if quantity.freedom:
            return any(quantity.surely_permits(written, each) for each in self._one_apart(open_inputs))
        if not isinstance(written, Exact) or not (reach := self._reach(quantity)):
            return False
        least, most = reach
        return least - abs(least) * DRIFT <= written <= most + abs(most) * DRIFT

    def _one_apart(self, inputs: list[Quantity]) -> Iterator[dict[str, Value]]:
        """One input at its least and the rest at their greatest, or the reverse: a decision's best chance."""
        for one, rest in ((0, -1), (-1, 0)):
            others = self.earlier.own | {each.id: self._extremes(each)[rest] for each in inputs}
            yield from (others | {each.id: self._extremes(each)[one]} for each in inputs)

    @remembered
    def _choices_behind(self, quantity: Quantity) -> dict[Quantity, None]:
        """The unshown choices and the conventions that leave an unshown value open."""
        is_open = quantity.role is not Role.STEP and len(self.earlier.candidates.get(quantity.id, ())) > 1
        found = dict.fromkeys([quantity] if is_open else [])
        for each in filter(self._is_unseen, quantity.inputs):
            found |= self._choices_behind(each)
        return found

    def _is_unseen(self, quantity: Quantity) -> bool:
        return quantity.role is Role.CONVENTION or self.is_blank(quantity)

    def _reach(self, quantity: Quantity) -> tuple[Exact, Exact] | None:
        """The result with each open input at its extremes, their effects added up."""
        formula, own = quantity.formula, self.earlier.own
        usual = formula.known(own) if formula else None
        if formula is None or not isinstance(usual, Exact):
            return None
        least = most = usual
        inputs = {each.id: own[each.id] for each in quantity.inputs if each.id in own}
        for each in filter(self._is_unseen, quantity.inputs):
            results = (formula.known(inputs | {each.id: value}) for value in self._extremes(each))
            shifts = [Exact(0), *(result - usual for result in results if isinstance(result, Exact))]
            least, most = least + min(shifts), most + max(shifts)
        return least, most

    @remembered
    def _extremes(self, quantity: Quantity) -> list[Value]:
        values = [candidate.value for candidate in self.earlier.candidates.get(quantity.id, ())]
        if numbers := [value for value in values if isinstance(value, Exact)]:
            numbers += self._reach(quantity) or () if quantity.role is Role.STEP else ()
            values = list(dict.fromkeys((min(numbers), max(numbers))))
        return values

"""What an imaginary student works out, whatever it is then written on."""

from dataclasses import dataclass

from grader.assignment import Setup
from reference.model.course import Sample
from reference.model.exact import Exact, Value, decimal_step, rounded
from reference.model.formulas import Values
from reference.model.paper import Paper
from reference.model.quantities import Quantity
from reference.model.solving import work_through

USUAL_DIGITS = 2


@dataclass(frozen=True)
class Solution:
    setup: Setup
    sample: Sample
    paper: Paper
    values: Values

    @property
    def shown(self) -> Values:
        return {name: value for name, value in self.values.items() if not name.startswith(self.sample.blank)}


def digits_kept(setup: Setup, quantity: Quantity) -> int:
    return max(USUAL_DIGITS, setup.rubric.precision(quantity).least_digits)


def solution_of(setup: Setup, sample: Sample) -> Solution:
    key = setup.key(setup.variant(sample.variant))

    def write(quantity: Quantity, value: Value) -> Value:
        if isinstance(value, Exact) and quantity.id in sample.slips:
            value = sample.slips[quantity.id](value)
        step = decimal_step(digits_kept(setup, quantity))
        return rounded(value, step) if isinstance(value, Exact) else value

    entries = {name: write(key.paper.quantities[name], value) for name, value in key.entries.items()}
    return Solution(setup, sample, key.paper, work_through(key.paper, entries, write))

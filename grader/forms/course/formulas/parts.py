"""The parts of a formula tree that Excel needs and the built-in courses do not.

Each extends the part that marking already knows: a product, a whole-number norm, a choice of branch.
"""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from grader.forms.course.formulas import arithmetic
from grader.forms.course.formulas.arithmetic import NoValueError
from reference.model.exact import Exact, Value, decimal
from reference.model.formulas import (
    Applied,
    Binding,
    Constant,
    Formula,
    Pen,
    Pick,
    Product,
    Quotient,
    UndefinedError,
    Values,
    Whole,
    Written,
)
from reference.model.paper import Convention
from reference.model.text import Text

TRUE, FALSE = Exact(1), Exact(0)
COMPARISONS: Mapping[str, tuple[str, Callable[[Any, Any], bool]]] = {
    "=": ("=", operator.eq),
    "<>": ("≠", operator.ne),
    "<": ("<", operator.lt),
    "<=": ("≤", operator.le),
    ">": (">", operator.gt),
    ">=": ("≥", operator.ge),
}
SUPERSCRIPTS: Mapping[Value, str] = {Exact(2): "²", Exact(3): "³", Exact(4): "⁴"}
NO_BRANCH = Text("в ВЫБОР нет значения с номером {number}", "CHOOSE has no value number {number}")


@dataclass(eq=False, slots=True)
class Slot(Formula):
    """Stands for a row of the solution until a paper is declared, and the row's quantity takes its place."""

    id: str

    def value(self, values: Values) -> Value:
        if self.id not in values:
            raise UndefinedError(self.id)
        return values[self.id]


@dataclass(eq=False, slots=True)
class Readings(Formula):
    """Stands likewise for a convention's branches, of which the first is Excel's."""

    convention: Convention

    def value(self, values: Values) -> Value:
        return self.operands[0].value(values)


@dataclass(eq=False, slots=True)
class Literal(Constant):
    """Written with all its digits, or in quotes."""

    def written(self, pen: Pen) -> Written:
        if isinstance(self.content, str):
            return pen.atom(Text(f"«{self.content}»", f"“{self.content}”"))
        return pen.atom(decimal(self.content, 12 if 10**12 % self.content.denominator == 0 else 6))


@dataclass(eq=False, slots=True)
class Times(Product):
    def value(self, values: Values) -> Value:
        return arithmetic.bounded(self.operands[0].number(values) * self.operands[1].number(values))


@dataclass(eq=False, slots=True)
class Divided(Quotient):
    def value(self, values: Values) -> Value:
        return arithmetic.divided(self.operands[0].number(values), self.operands[1].number(values))


@dataclass(eq=False, slots=True)
class Power(Formula):
    def value(self, values: Values) -> Value:
        return arithmetic.power(self.operands[0].number(values), self.operands[1].number(values))

    def written(self, pen: Pen) -> Written:
        base, exponent = self.operands
        text = pen.write(base, Binding.ATOM)
        raised = SUPERSCRIPTS.get(exponent.content) if isinstance(exponent, Constant) else None
        # Straight after a subscript, a raised digit would be lowered with it.
        if isinstance(base, Power) or (raised and re.search(r"_[\w.]+$", text)):
            text = f"({text})"
        return text + (raised or "^" + pen.write(exponent, Binding.ATOM)), Binding.ATOM


@dataclass(eq=False, slots=True)
class WholeNorm(Whole):
    """Excel's functions differ in which way they take a negative number."""

    function: Callable[[Exact, Exact], Exact]
    unit: Exact  # the function's second argument: no digits, or a step of one

    def value(self, values: Values) -> Value:
        return self.function(self.operands[0].number(values), self.unit)


@dataclass(eq=False, slots=True)
class ToNearest(Applied):
    """ROUND, which a student need not repeat."""


@dataclass(eq=False, slots=True)
class Comparison(Formula):
    sign: str

    def value(self, values: Values) -> Value:
        left, right = (arithmetic.rank(each.value(values)) for each in self.operands)
        return TRUE if COMPARISONS[self.sign][1](left, right) else FALSE

    def written(self, pen: Pen) -> Written:
        return f" {COMPARISONS[self.sign][0]} ".join(map(pen.write, self.operands)), Binding.SUM


@dataclass(eq=False, slots=True)
class Branches(Pick):
    """IF or CHOOSE. All branches are written, so that a student's report does not give the choice away."""

    name: Text

    def branch(self, values: Values) -> Formula:
        key = self.operands[0].number(values)
        if key not in self.keys:
            raise NoValueError(NO_BRANCH.format(number=decimal(key)))
        return self.operands[1 + self.keys.index(key)]

    def written(self, pen: Pen) -> Written:
        return f"{self.name(pen.language)}({'; '.join(map(pen.write, self.operands))})", Binding.ATOM

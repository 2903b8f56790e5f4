"""Formulas as trees. One tree gives the value, the inputs, the formula in symbols and the working."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, IntEnum
from math import ceil, floor
from typing import Any

from reference.model.exact import DAY, Exact, Value, added, decimal, rounded
from reference.model.text import Language, Text

Values = Mapping[str, Value]  # by id; what is unknown is absent
ZERO = Exact(0)


class UndefinedError(ArithmeticError):
    """A formula has no value: an input is unknown, or lies where the formula means nothing."""


class Binding(IntEnum):
    """How tightly a written formula holds together, which decides where brackets go."""

    SUM = 1
    PRODUCT = 2
    ATOM = 3


Written = tuple[str, Binding]


@dataclass(frozen=True, slots=True)
class Pen:
    """How to write a formula: in symbols, or with these values substituted."""

    language: Language
    values: Values
    substitutes: bool = False
    symbols: Mapping[str, Text] = field(
        default_factory=dict
    )  # by id, where a quantity's own would not be clear

    def write(self, formula: "Formula", least: Binding = Binding.SUM) -> str:
        text, binding = formula.written(self)
        return f"({text})" if binding < least else text

    def atom(self, text: Text) -> Written:
        words = text(self.language)
        return words, Binding.SUM if words.startswith("−") else Binding.ATOM


@dataclass(eq=False, slots=True)
class Formula:
    operands: tuple["Formula", ...]

    def value(self, values: Values) -> Value:
        raise NotImplementedError

    def written(self, pen: Pen) -> Written:
        raise NotImplementedError

    def number(self, values: Values) -> Exact:
        value = self.value(values)
        if isinstance(value, str):
            raise UndefinedError(value)
        return value

    def known(self, values: Values) -> Value | None:
        try:
            return self.value(values)
        except UndefinedError:
            return None

    def __add__(self, other: "Operand") -> "Formula":
        return Sum((*_terms(self), *_terms(formula(other))))

    def __radd__(self, other: "Operand") -> "Formula":
        return formula(other) + self

    def __sub__(self, other: "Operand") -> "Formula":
        return Sum((*_terms(self), Minus((formula(other),))))

    def __rsub__(self, other: "Operand") -> "Formula":
        return formula(other) - self

    def __mul__(self, other: "Operand") -> "Formula":
        return Product((self, formula(other)))

    def __rmul__(self, other: "Operand") -> "Formula":
        return formula(other) * self

    def __truediv__(self, other: "Operand") -> "Formula":
        return Quotient((self, formula(other)))

    def __rtruediv__(self, other: "Operand") -> "Formula":
        return formula(other) / self


Operand = Formula | Exact | int


@dataclass(eq=False, slots=True)
class Constant(Formula):
    content: Value

    def value(self, values: Values) -> Value:
        return self.content

    def written(self, pen: Pen) -> Written:
        return pen.atom(Text.of(self.content) if isinstance(self.content, str) else decimal(self.content))


@dataclass(eq=False, slots=True)
class Sum(Formula):
    def value(self, values: Values) -> Value:
        return added([term.number(values) for term in self.operands])

    def written(self, pen: Pen) -> Written:
        terms = (pen.write(term) for term in self.operands)
        return " + ".join(terms).replace(" + −", " − "), Binding.SUM


@dataclass(eq=False, slots=True)
class Minus(Formula):
    def value(self, values: Values) -> Value:
        return -self.operands[0].number(values)

    def written(self, pen: Pen) -> Written:
        return "−" + pen.write(self.operands[0], Binding.PRODUCT), Binding.SUM


@dataclass(eq=False, slots=True)
class Product(Formula):
    def value(self, values: Values) -> Value:
        left, right = self.operands
        return left.number(values) * right.number(values)

    def written(self, pen: Pen) -> Written:
        return " · ".join(pen.write(factor, Binding.PRODUCT) for factor in self.operands), Binding.PRODUCT


@dataclass(eq=False, slots=True)
class Quotient(Formula):
    def value(self, values: Values) -> Value:
        dividend, divisor = (operand.number(values) for operand in self.operands)
        if not divisor:
            raise UndefinedError("division by zero")
        return dividend / divisor

    def written(self, pen: Pen) -> Written:
        dividend, divisor = self.operands
        return f"{pen.write(dividend, Binding.PRODUCT)} / {pen.write(divisor, Binding.ATOM)}", Binding.PRODUCT


class Rounding(Enum):
    UP = Text("{0} (вверх до целого)", "{0} (rounded up)")
    DOWN = Text("{0} (вниз до целого)", "{0} (rounded down)")
    NEAREST = Text("{0} (до ближайшего целого)", "{0} (to the nearest whole)")


@dataclass(eq=False, slots=True)
class Whole(Formula):
    """A whole-number norm: it has a direction and no tolerance."""

    rounding: Rounding

    def value(self, values: Values) -> Value:
        number = self.operands[0].number(values)
        if self.rounding is Rounding.NEAREST:
            return rounded(number, Exact(1))
        return Exact(ceil(number) if self.rounding is Rounding.UP else floor(number))

    def written(self, pen: Pen) -> Written:
        return self.rounding.value(pen.language).format(pen.write(self.operands[0])), Binding.SUM


@dataclass(eq=False, slots=True)
class Elapsed(Formula):
    """Minutes from one time of day to the next, over midnight if need be."""

    def value(self, values: Values) -> Value:
        start, end = self.operands
        return (end.number(values) - start.number(values)) % DAY

    def written(self, pen: Pen) -> Written:
        start, end = self.operands
        text = f"{pen.write(end)} − {pen.write(start)}"
        if pen.substitutes and end.number(pen.values) < start.number(pen.values):
            text += " + 24:00"
        return text, Binding.SUM


@dataclass(eq=False, slots=True)
class Named(Formula):
    """A part of a formula that is written as one symbol, and substituted as one number."""

    symbol: str
    words: Text | None = None  # stand for it where the manual has no symbol

    def value(self, values: Values) -> Value:
        return self.operands[0].value(values)

    def written(self, pen: Pen) -> Written:
        if pen.substitutes:
            return Constant((), self.value(pen.values)).written(pen)
        return pen.atom(self.words or Text.of(self.symbol))


@dataclass(eq=False, slots=True)
class Pick(Formula):
    """The branch that the first operand selects; the first branch is written while it is unknown."""

    keys: tuple[Value, ...]

    def branch(self, values: Values) -> Formula:
        key = self.operands[0].value(values)
        if key not in self.keys:
            raise UndefinedError(key)
        return self.operands[1 + self.keys.index(key)]

    def value(self, values: Values) -> Value:
        return self.branch(values).value(values)

    def written(self, pen: Pen) -> Written:
        is_selected = self.operands[0].known(pen.values) in self.keys
        return (self.branch(pen.values) if is_selected else self.operands[1]).written(pen)


@dataclass(eq=False, slots=True)
class Only(Formula):
    """A term of a total that counts only if the second operand passes a test."""

    test: Callable[[Any], bool]

    def counts(self, values: Values) -> bool:
        return self.test(self.operands[1].value(values))

    def value(self, values: Values) -> Value:
        return self.operands[0].value(values) if self.counts(values) else ZERO

    def written(self, pen: Pen) -> Written:
        return self.operands[0].written(pen)


@dataclass(eq=False, slots=True)
class Total(Formula):
    """The sum of a column. A ledger with no rows has no total."""

    symbol: str

    def value(self, values: Values) -> Value:
        if not self.operands:
            raise UndefinedError(self.symbol)
        return added([term.number(values) for term in self.operands])

    def written(self, pen: Pen) -> Written:
        if not pen.substitutes:
            return f"Σ{self.symbol}", Binding.ATOM
        terms = [term for term in self.operands if not isinstance(term, Only) or term.counts(pen.values)]
        if len(terms) == 1:
            return terms[0].written(pen)
        return Sum(tuple(terms)).written(pen) if terms else ("0", Binding.ATOM)


@dataclass(eq=False, slots=True)
class Applied(Formula):
    """Any other function of the operands. The notation has {0}, {1}… for them, or {all}."""

    function: Callable[..., Value]
    notation: Text

    def value(self, values: Values) -> Value:
        return self.function(*(operand.value(values) for operand in self.operands))

    def written(self, pen: Pen) -> Written:
        arguments = [pen.write(operand) for operand in self.operands]
        listed = arguments if pen.substitutes else dict.fromkeys(arguments)
        return self.notation(pen.language).format(*arguments, all="; ".join(listed)), Binding.ATOM


@dataclass(eq=False, slots=True)
class LookedUp(Applied):
    """Read from a table, so that no value between two of its rows can come out."""


def _terms(addend: Formula) -> tuple[Formula, ...]:
    return addend.operands if isinstance(addend, Sum) else (addend,)


def formula(operand: Operand | str) -> Formula:
    if isinstance(operand, Formula):
        return operand
    return Constant((), operand if isinstance(operand, str) else Exact(operand))


def up(number: Formula) -> Formula:
    return Whole((number,), Rounding.UP)


def down(number: Formula) -> Formula:
    return Whole((number,), Rounding.DOWN)


def nearest(number: Formula) -> Formula:
    return Whole((number,), Rounding.NEAREST)


def elapsed(start: Formula, end: Formula) -> Formula:
    return Elapsed((start, end))


def named(symbol: str | Text, part: Operand) -> Formula:
    return (
        Named((formula(part),), "", symbol) if isinstance(symbol, Text) else Named((formula(part),), symbol)
    )


def pick(selector: Formula, branches: Mapping[Any, Operand | str]) -> Formula:
    return Pick((selector, *map(formula, branches.values())), tuple(branches))


def only(term: Operand, selector: Formula, test: Callable[[Any], bool]) -> Formula:
    return Only((formula(term), selector), test)


def total(symbol: str, terms: Iterable[Operand]) -> Formula:
    return Total(tuple(map(formula, terms)), symbol)


def applied(function: Callable[..., Value], notation: Text | str, *operands: Operand) -> Formula:
    """The function gets exact values, and raises UndefinedError where they make no sense."""
    return Applied(tuple(map(formula, operands)), function, Text.of(notation))


def looked_up(function: Callable[..., Value], table: Text, *operands: Operand) -> Formula:
    return LookedUp(tuple(map(formula, operands)), function, table)


def largest(*operands: Operand) -> Formula:
    return applied(lambda *numbers: max(numbers), "max({all})", *operands)


def smallest(*operands: Operand) -> Formula:
    return applied(lambda *numbers: min(numbers), "min({all})", *operands)

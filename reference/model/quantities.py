"""A quantity is declared once; the key, the template, the marking and the working all come from it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from reference.model.choices import Freedom
from reference.model.exact import Value
from reference.model.formulas import Formula, Pen, UndefinedError, Values, Written
from reference.model.text import Text
from reference.model.units import Option, Unit


class Role(Enum):
    GIVEN = auto()  # the variant's data
    CONVENTION = auto()  # which of the manual's honest readings a formula follows
    STEP = auto()  # calculated from other quantities
    CHOICE = auto()  # the student's, within limits
    ENTRY = auto()  # the student's own data in a ledger, such as a train's time


@dataclass(frozen=True, slots=True)
class Term:
    """How the manual speaks of a quantity, or of a whole column of them."""

    label: Text
    symbol: str  # an underscore starts a subscript: τ_нп
    unit: Unit
    aliases: tuple[str, ...] = ()  # other labels and symbols that students use
    options: tuple[Option, ...] = ()  # the possible answers, where the unit is NAME
    group: Text | None = None  # the upper level of a two-level heading
    if_blank: Value | None = None  # what a blank cell means in a table that is otherwise filled in
    optional: bool = False
    template_only: bool = (
        False  # a repeat, a count or a helper that the manual does not ask for: never missing
    )
    either_notation: bool = False  # hours may be decimal or hours.minutes, consistently down the column
    often_unshown: bool = False  # the manual shows it in passing, so an own layout may leave it out
    added_later: bool = False  # templates were handed out without it, so it is never missing either

    @property
    def may_be_blank(self) -> bool:
        return self.optional or self.template_only or self.added_later

    def show(self, value: Value, digits: int = 4) -> Text:
        for option in self.options:
            if option.value == value:
                return option.label
        return self.unit.show(value, digits)


def term(ru: str, en: str, symbol: str, unit: Unit, *aliases: str, **details: Any) -> Term:
    return Term(Text(ru, en), symbol, unit, aliases, **details)


@dataclass(frozen=True, slots=True)
class Home:
    """Where a quantity stands in the paper."""

    section: str
    block: str
    row: str | None = None
    row_label: Text | None = None


@dataclass(eq=False, slots=True)
class Quantity(Formula):
    id: str
    term: Term
    role: Role
    home: Home
    formula: Formula | None = field(default=None, repr=False)  # gives the key's value; an entry has none
    freedom: Freedom | None = field(default=None, repr=False)
    family: str | None = None  # quantities worked out alike, such as one column
    inputs: tuple["Quantity", ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if self.formula:
            self.inputs = quantities_in((self.formula, *(self.freedom.operands if self.freedom else ())))

    @property
    def label(self) -> Text:
        label = self.term.group + ": " + self.term.label if self.term.group else self.term.label
        return self.home.row_label + " — " + label if self.home.row_label else label

    @property
    def is_asked(self) -> bool:
        return self.role not in (Role.GIVEN, Role.CONVENTION)

    def value(self, values: Values) -> Value:
        value = values.get(self.id)
        if value is None:
            raise UndefinedError(self.id)
        return value

    def written(self, pen: Pen) -> Written:
        if pen.substitutes:
            return pen.atom(self.term.show(self.value(pen.values)))
        return pen.atom(pen.symbols.get(self.id) or Text.of(self.term.symbol or self.term.label))

    def permits(self, answer: Value, values: Values) -> bool:
        """Whether a choice may be this answer, given these inputs."""
        if self.freedom is None:
            return True
        return self.freedom.permits(answer, *(operand.value(values) for operand in self.freedom.operands))

    def surely_permits(self, answer: Value, values: Values) -> bool:
        try:
            return self.permits(answer, values)
        except UndefinedError:
            return False


def quantities_in(formulas: Iterable[Formula]) -> tuple[Quantity, ...]:
    found: dict[Quantity, None] = {}
    waiting = list(formulas)[::-1]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Quantity):
            found[part] = None
        waiting += part.operands[::-1]
    return tuple(found)

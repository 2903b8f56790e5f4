"""A compiled operand, with what kind of value it can give; and a range of such."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.forms.course.formulas.arithmetic import as_number
from grader.forms.course.formulas.parts import FALSE, TRUE, Comparison, Literal
from reference.model.exact import Value
from reference.model.formulas import Constant, Formula, LookedUp, applied, looked_up
from reference.model.text import Text

TRUE_WORD, FALSE_WORD = "ИСТИНА", "ЛОЖЬ"  # as the workbook's readers give them
AS_IT_IS = Text.of("{0}")


class Operand(NamedTuple):
    formula: Formula
    texts: tuple[str, ...] = ()  # every text that it can give
    may_be_number: bool = True
    is_truth: bool = False  # then it is a number too: 1 or 0

    @property
    def constant(self) -> Value | None:
        return self.formula.content if isinstance(self.formula, Constant) else None

    @property
    def number(self) -> Formula:
        """It has no value where it would give text."""
        if not self.texts:
            return self.formula
        wrap = looked_up if isinstance(self.formula, LookedUp) else applied
        return wrap(as_number, AS_IT_IS, self.formula)

    @property
    def truth(self) -> Formula:
        return self.formula if self.is_truth else Comparison((self.number, Literal((), FALSE)), "<>")


class Range(NamedTuple):
    name: str  # how a formula in symbols speaks of it
    rows: Sequence[Sequence[Operand | None]]  # None is a blank cell

    @property
    def cells(self) -> list[Operand | None]:
        return [cell for row in self.rows for cell in row]

    def turned(self) -> "Range":
        return Range(self.name, list(zip(*self.rows, strict=True)))


Argument = Operand | Range


def literal(value: Value) -> Operand:
    is_text = isinstance(value, str)
    return Operand(Literal((), value), (str(value),) if is_text else (), may_be_number=not is_text)


def truth(holds: bool) -> Operand:
    return Operand(Literal((), TRUE if holds else FALSE), is_truth=True)


def any_of(formula: Formula, results: Iterable[Operand | None]) -> Operand:
    """A formula that gives one of these results."""
    known = [each for each in results if each]
    return Operand(
        formula,
        tuple(dict.fromkeys(text for each in known for text in each.texts)),
        any(each.may_be_number for each in known) or not known,
        bool(known) and all(each.is_truth for each in known),
    )

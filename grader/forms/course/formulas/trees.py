"""What is done to a whole compiled formula: measuring it, and putting a paper's quantities into it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, replace

from grader.forms.course import limits
from grader.forms.course.faults import CellError, Code
from grader.forms.course.formulas.parts import Branches, Readings, Slot, ToNearest
from grader.forms.course.formulas.syntax import TOO_LONG
from reference.model.exact import Exact
from reference.model.formulas import Constant, Formula, Minus, Product, Quotient, Sum
from reference.model.paper import Convention, Paper
from reference.model.text import Text

Builder = Callable[[Paper, Mapping[str, Formula]], Formula]  # gets the paper's quantities by id

ROUNDING = Convention(
    "rounding",
    {
        "rounded": Text("округлено, как в решении преподавателя", "rounded as in the teacher's solution"),
        "unrounded": Text("значение не округлено", "the value is not rounded"),
    },
)


def parts_of(formula: Formula) -> Iterator[Formula]:
    """From left to right. Raises CellError where they pass the limits, before anything recurses into them."""
    waiting, count = [(formula, 1)], 0
    while waiting:
        part, depth = waiting.pop()
        count += 1
        if count > limits.FORMULA_PARTS or depth > limits.DEPTH:
            raise CellError(Code.OVER_LIMIT, TOO_LONG)
        yield part
        waiting += ((each, depth + 1) for each in reversed(part.operands))


def slots_in(formula: Formula) -> tuple[str, ...]:
    return tuple(dict.fromkeys(part.id for part in parts_of(formula) if isinstance(part, Slot)))


def with_optional_rounding(formula: Formula, is_result: bool = True) -> Formula:
    """A student may keep the digits that ROUND drops from a step's result, or the decimals from its terms.

    Anywhere else, as before a lookup or in ROUND(x/5,0)*5, rounding is part of the method.
    """
    if isinstance(formula, ToNearest):
        number, digits = formula.operands
        least = 0 if is_result else 1
        if isinstance(digits, Constant) and isinstance(digits.content, Exact) and digits.content >= least:
            number = with_optional_rounding(number, is_result=False)
            return Readings((replace(formula, operands=(number, digits)), number), ROUNDING)
    if isinstance(formula, Branches):
        selector, *branches = formula.operands
        return replace(
            formula, operands=(selector, *(with_optional_rounding(each, is_result) for each in branches))
        )
    if isinstance(formula, Sum | Minus | Product | Quotient):
        return replace(
            formula, operands=tuple(with_optional_rounding(each, False) for each in formula.operands)
        )
    return formula


def written_out(formula: Formula, slot: str, meaning: Formula) -> Formula:
    if isinstance(formula, Slot):
        return meaning if formula.id == slot else formula
    return replace(formula, operands=tuple(written_out(each, slot, meaning) for each in formula.operands))


def builder(formula: Formula) -> Builder:
    """The tree is taken apart once, since it is built anew for every variant."""
    if isinstance(formula, Slot):
        return lambda _, quantities: quantities[formula.id]
    if not formula.operands:
        return lambda _paper, _quantities: formula
    operands = list(map(builder, formula.operands))
    if isinstance(formula, Readings):
        readings = dict(zip(formula.convention.readings, operands, strict=True))
        return lambda paper, quantities: paper.either(
            formula.convention, **{name: build(paper, quantities) for name, build in readings.items()}
        )
    kind, details = type(formula), [getattr(formula, each.name) for each in fields(formula)[1:]]
    return lambda paper, quantities: kind(tuple([build(paper, quantities) for build in operands]), *details)

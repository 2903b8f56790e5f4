"""Excel's signs: on single values, and cell by cell on the ranges inside SUMPRODUCT."""

from collections.abc import Callable, Sequence

from grader.forms.course.faults import CellError, Code
from grader.forms.course.formulas.operands import Argument, Operand, Range, literal
from grader.forms.course.formulas.parts import COMPARISONS, Comparison, Divided, Literal, Power, Times
from reference.model.exact import Exact
from reference.model.formulas import Formula, Minus, Sum
from reference.model.text import Text

BLANK = literal(Exact(0))
HUNDRED = Literal((), Exact(100))
_BINARY = {"*": Times, "/": Divided, "^": Power}

NOT_SINGLE = Text(
    "на месте одного значения стоит диапазон. Формулы массива не поддерживаются; используйте СУММПРОИЗВ.",
    "a range stands where one value is needed. Array formulas are not supported; use SUMPRODUCT.",
)
UNEQUAL = Text("диапазоны в формуле разного размера.", "the formula's ranges differ in size.")


def single(argument: Argument) -> Operand:
    if isinstance(argument, Operand):
        return argument
    if len(cells := argument.cells) != 1:
        raise CellError(Code.UNSUPPORTED, NOT_SINGLE)
    return cells[0] or BLANK


def negated(operand: Operand) -> Operand:
    constant = operand.constant
    return literal(-constant) if isinstance(constant, Exact) else Operand(Minus((operand.number,)))


def percent(operand: Operand) -> Operand:
    constant = operand.constant
    return (
        literal(constant / 100)
        if isinstance(constant, Exact)
        else Operand(Divided((operand.number, HUNDRED)))
    )


def added(terms: Sequence[Formula]) -> Formula:
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else BLANK.formula


def chained(signs: Sequence[str], *operands: Operand) -> Operand:
    """The signs are of one level, and stand between the operands."""
    result, *others = operands
    if signs[0] in "+-":
        terms = (
            each.number if sign == "+" else Minus((each.number,))
            for sign, each in zip(signs, others, strict=True)
        )
        return Operand(added([result.number, *terms]))
    for sign, other in zip(signs, others, strict=True):
        if sign in COMPARISONS:
            result = Operand(
                Comparison((_beside(result, other), _beside(other, result)), sign), is_truth=True
            )
        else:
            result = Operand(_BINARY[sign]((result.number, other.number)))
    return result


def _beside(operand: Operand, other: Operand) -> Formula:
    """A blank cell is zero beside a number, and empty text beside text."""
    return Literal((), "") if operand is BLANK and not other.may_be_number else operand.formula


def cell_by_cell(operate: Callable[..., Operand], arguments: Sequence[Argument]) -> Argument:
    ranges = [each for each in arguments if isinstance(each, Range) and len(each.cells) > 1]
    if not ranges:
        return operate(*map(single, arguments))
    if len({(len(each.rows), len(each.rows[0])) for each in ranges}) > 1:
        raise CellError(Code.BAD_FORMULA, UNEQUAL)
    count, width = len(ranges[0].cells), len(ranges[0].rows[0])
    columns = [
        each.cells if isinstance(each, Range) and len(each.cells) > 1 else [single(each)] * count
        for each in arguments
    ]
    results = [operate(*(cell or BLANK for cell in cells)) for cells in zip(*columns, strict=True)]
    return Range(ranges[0].name, [results[start : start + width] for start in range(0, count, width)])

"""The Excel functions that a course may use."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import NamedTuple

from grader.forms.course.faults import CellError, Code
from grader.forms.course.formulas import arithmetic, lookups
from grader.forms.course.formulas.operands import AS_IT_IS, Argument, Operand, Range, any_of, literal, truth
from grader.forms.course.formulas.operators import UNEQUAL, added, chained, single
from grader.forms.course.formulas.parts import FALSE, TRUE, Branches, Divided, Times, ToNearest, WholeNorm
from reference.model.exact import Exact
from reference.model.formulas import Formula, LookedUp, Rounding, applied, largest, looked_up, named, smallest
from reference.model.text import Text

ZERO, ONE, NO = literal(Exact(0)), literal(Exact(1)), truth(False)
ANY = 255  # Excel's own limit on arguments

UNKNOWN = Text(
    "функция {name} не поддерживается. Можно использовать: {known}.",
    "the function {name} is not supported. These are: {known}.",
)
WRONG_COUNT = Text("у функции {name} не то число аргументов.", "{name} has the wrong number of arguments.")


class Function(NamedTuple):
    russian: str
    make: Callable[..., Operand]
    least: int
    most: int
    ranges: Sequence[int] = ()  # the arguments that are ranges
    takes_either: bool = False  # any argument may be a range or a single value


def call(name: str, arguments: Sequence[Argument]) -> Operand:
    function = function_named(name)
    if not function.least <= len(arguments) <= function.most:
        raise CellError(Code.BAD_FORMULA, WRONG_COUNT.format(name=Text(function.russian, name)))
    if function.takes_either:
        return function.make(*arguments)
    return function.make(
        *(_as_range(each) if spot in function.ranges else single(each) for spot, each in enumerate(arguments))
    )


def function_named(name: str) -> Function:
    if name not in FUNCTIONS:
        known = Text(", ".join(each.russian for each in FUNCTIONS.values()), ", ".join(FUNCTIONS))
        raise CellError(Code.UNSUPPORTED, UNKNOWN.format(name=name, known=known))
    return FUNCTIONS[name]


def _as_range(argument: Argument) -> Range:
    return argument if isinstance(argument, Range) else Range("", [[argument]])


def _counts(cell: Operand | None) -> bool:
    """In a range, Excel passes over blanks, text and truth values."""
    return cell is not None and cell.may_be_number and not cell.is_truth


def _numbers(arguments: Sequence[Argument]) -> list[Formula]:
    return [
        cell.number
        for each in arguments
        for cell in (filter(_counts, each.cells) if isinstance(each, Range) else [each])
        if cell
    ]


def _average(*arguments: Argument) -> Operand:
    numbers = _numbers(arguments)
    return Operand(Divided((added(numbers), literal(Exact(len(numbers))).formula)))


def _extreme(extreme: Callable[..., Formula], *arguments: Argument) -> Operand:
    return Operand(extreme(*numbers)) if (numbers := _numbers(arguments)) else ZERO


def _sum_of_products(*arguments: Argument) -> Operand:
    ranges = list(map(_as_range, arguments))
    if len({(len(each.rows), len(each.rows[0])) for each in ranges}) > 1:
        raise CellError(Code.BAD_FORMULA, UNEQUAL)
    rows = (row for row in zip(*(each.cells for each in ranges), strict=True) if all(map(_counts, row)))
    factors = ([cell.number for cell in row if cell] for row in rows)
    return Operand(added([reduce(lambda one, other: Times((one, other)), each) for each in factors]))


def _logical(test: Callable[..., bool], notation: Text, *arguments: Argument) -> Operand:
    cells = (cell for each in arguments for cell in _as_range(each).cells if cell and cell.may_be_number)
    formula = looked_up(lambda *truths: Exact(test(truths)), notation, *(cell.truth for cell in cells))
    return Operand(formula, is_truth=True)


def _branches(name: Text, selector: Formula, keys: Sequence[Exact], results: Sequence[Operand]) -> Operand:
    formula: Formula = Branches((selector, *(each.formula for each in results)), tuple(keys), name)
    if all(each.constant is not None or isinstance(each.formula, LookedUp) for each in results):
        formula = looked_up(lambda value: value, AS_IT_IS, formula)  # a table, in other words
    return any_of(formula, results)


def _if(condition: Operand, then: Operand, otherwise: Operand = NO) -> Operand:
    return _branches(Text("если", "if"), condition.truth, (TRUE, FALSE), (then, otherwise))


def _choose(number: Operand, *results: Operand) -> Operand:
    whole = applied(partial(arithmetic.toward_zero, digits=Exact(0)), AS_IT_IS, number.number)
    return _branches(
        Text("выбор", "choose"), whole, [Exact(1 + each) for each in range(len(results))], results
    )


def _plain(function: Callable[..., Exact], notation: Text | str, *operands: Operand) -> Operand:
    return Operand(applied(function, notation, *(each.number for each in operands)))


def _round(number: Operand, digits: Operand = ZERO) -> Operand:
    notation = Text("округл({0}; {1})", "round({0}; {1})")
    return Operand(ToNearest((number.number, digits.number), arithmetic.to_nearest, notation))


def _directed(
    function: Callable[[Exact, Exact], Exact], rounding: Rounding, to_whole: Operand, notation: Text
) -> Callable[..., Operand]:
    """With `to_whole` as its second argument, it makes a whole-number norm."""

    def make(number: Operand, how_far: Operand = to_whole) -> Operand:
        if isinstance(unit := how_far.constant, Exact) and unit == to_whole.constant:
            return Operand(WholeNorm((number.number,), rounding, function, unit))
        return Operand(looked_up(function, notation + "({0}; {1})", number.number, how_far.number))

    return make


_round_up = _directed(arithmetic.away_from_zero, Rounding.UP, ZERO, Text("округлвверх", "roundup"))
_round_down = _directed(arithmetic.toward_zero, Rounding.DOWN, ZERO, Text("округлвниз", "rounddown"))
_ceiling = _directed(arithmetic.ceiling, Rounding.UP, ONE, Text("окрвверх", "ceiling"))
_floor = _directed(arithmetic.floored, Rounding.DOWN, ONE, Text("окрвниз", "floor"))


def _whichever_sign(make: Callable[..., Operand], number: Operand, step: Operand = ONE) -> Operand:
    constant = step.constant
    return make(number, literal(abs(constant)) if isinstance(constant, Exact) else _plain(abs, "|{0}|", step))


FUNCTIONS: Mapping[str, Function] = {
    "IF": Function("ЕСЛИ", _if, 2, 3),
    "AND": Function("И", partial(_logical, all, Text("и({all})", "and({all})")), 1, ANY, takes_either=True),
    "OR": Function("ИЛИ", partial(_logical, any, Text("или({all})", "or({all})")), 1, ANY, takes_either=True),
    "NOT": Function(
        "НЕ", partial(_logical, lambda truths: not any(truths), Text("не({all})", "not({all})")), 1, 1
    ),
    "TRUE": Function("ИСТИНА", lambda: truth(True), 0, 0),
    "FALSE": Function("ЛОЖЬ", lambda: NO, 0, 0),
    "CHOOSE": Function("ВЫБОР", _choose, 2, ANY),
    "MIN": Function("МИН", partial(_extreme, smallest), 1, ANY, takes_either=True),
    "MAX": Function("МАКС", partial(_extreme, largest), 1, ANY, takes_either=True),
    "SUM": Function("СУММ", lambda *each: Operand(added(_numbers(each))), 1, ANY, takes_either=True),
    "AVERAGE": Function("СРЗНАЧ", _average, 1, ANY, takes_either=True),
    "SUMPRODUCT": Function("СУММПРОИЗВ", _sum_of_products, 1, ANY, takes_either=True),
    "ABS": Function("ABS", partial(_plain, abs, "|{0}|"), 1, 1),
    "SQRT": Function("КОРЕНЬ", partial(_plain, arithmetic.square_root, "√({0})"), 1, 1),
    "POWER": Function("СТЕПЕНЬ", partial(chained, ["^"]), 2, 2),
    "PI": Function("ПИ", lambda: Operand(named("π", arithmetic.PI)), 0, 0),
    "MOD": Function(
        "ОСТАТ", partial(_plain, arithmetic.remainder, Text("остат({0}; {1})", "mod({0}; {1})")), 2, 2
    ),
    "ROUND": Function("ОКРУГЛ", _round, 1, 2),
    "ROUNDUP": Function("ОКРУГЛВВЕРХ", _round_up, 1, 2),
    "ROUNDDOWN": Function("ОКРУГЛВНИЗ", _round_down, 1, 2),
    "TRUNC": Function("ОТБР", _round_down, 1, 2),
    "INT": Function("ЦЕЛОЕ", _floor, 1, 1),
    "CEILING": Function("ОКРВВЕРХ", _ceiling, 1, 2),
    "FLOOR": Function("ОКРВНИЗ", _floor, 1, 2),
    "CEILING.MATH": Function("ОКРВВЕРХ.МАТ", partial(_whichever_sign, _ceiling), 1, 2),
    "FLOOR.MATH": Function("ОКРВНИЗ.МАТ", partial(_whichever_sign, _floor), 1, 2),
    "VLOOKUP": Function("ВПР", lookups.vlookup, 3, 4, ranges=[1]),
    "HLOOKUP": Function("ГПР", lookups.hlookup, 3, 4, ranges=[1]),
    "INDEX": Function("ИНДЕКС", lookups.index, 2, 3, ranges=[0]),
    "MATCH": Function("ПОИСКПОЗ", lookups.match, 2, 3, ranges=[1]),
}

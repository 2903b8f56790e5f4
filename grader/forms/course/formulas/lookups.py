"""VLOOKUP, HLOOKUP, INDEX and MATCH. A table's numbers are no part of the formula that students see."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import trunc
from typing import Any

from grader.forms.course.faults import CellError, Code
from grader.forms.course.formulas.arithmetic import NoValueError, rank, settled
from grader.forms.course.formulas.operands import Operand, Range, any_of, literal
from reference.model.exact import Exact, Value, decimal
from reference.model.formulas import Formula, looked_up
from reference.model.text import Text

Cells = Sequence[Operand | None]

NOT_FOUND = Text("в таблице нет строки для значения {key}", "the table has no row for the value {key}")
OUTSIDE = Text("в таблице нет строки или столбца № {number}", "the table has no row or column {number}")
UNSORTED = Text(
    "поиск приблизительный, а значения в таблице идут не по порядку. Упорядочьте их или ищите точное "
    "совпадение: последний аргумент 0.",
    "the lookup is approximate, but the table's values are out of order. Sort them, or look for an exact "
    "match: the last argument 0.",
)
NOT_A_LINE = Text(
    "здесь нужен диапазон из одной строки или одного столбца.",
    "a range of one row or one column is needed here.",
)
NOT_FIXED = Text(
    "способ поиска (последний аргумент) должен быть записан числом, ИСТИНА или ЛОЖЬ.",
    "the way to search (the last argument) must be written as a number, TRUE or FALSE.",
)
ONE = literal(Exact(1))


def vlookup(key: Operand, table: Range, column: Operand, is_approximate: Operand = ONE) -> Operand:
    way = abs(_way(is_approximate))
    rows = [row for row in table.rows if _may_match(row[0], key)]
    width = len(table.rows[0])
    _require_order([row[0] for row in rows], way)
    if isinstance(column.constant, Exact) and 1 <= column.constant < width + 1:
        columns, arguments = [trunc(column.constant) - 1], [key.formula]
    else:
        columns, arguments = list(range(1, width)), [key.formula, column.number]

    def find(cells: Sequence[Value | None], wanted: Value, number: Exact | None = None) -> Value | None:
        stride = 1 + len(columns)
        row = _position(wanted, cells[::stride], way)
        return cells[row * stride + (1 if number is None else _index(number, width))]

    cells = [row[each] for row in rows for each in (0, *columns)]
    results = (row[each] for row in rows for each in columns)
    return any_of(_read(_named(table), cells, find, arguments), results)


def hlookup(key: Operand, table: Range, row: Operand, is_approximate: Operand = ONE) -> Operand:
    return vlookup(key, table.turned(), row, is_approximate)


def match(key: Operand, line: Range, order: Operand = ONE) -> Operand:
    way = _way(order)
    _require_line(line)
    _require_order([cell for cell in line.cells if _may_match(cell, key)], way)

    def find(cells: Sequence[Value | None], wanted: Value) -> Value:
        return Exact(1 + _position(wanted, cells, way))

    name = Text("строка", "row") if len(line.rows) > 1 else Text("столбец", "column")
    return Operand(_read(name, line.cells, find, [key.formula]))


def index(table: Range, row: Operand, column: Operand | None = None) -> Operand:
    if column is None:
        _require_line(table)
        table, column = Range(table.name, [[cell] for cell in table.cells]), ONE
    if isinstance(column.constant, Exact) and 1 <= column.constant < len(table.rows[0]) + 1:
        chosen = trunc(column.constant) - 1
        table, arguments = Range(table.name, [[cells[chosen]] for cells in table.rows]), [row.number]
    else:
        arguments = [row.number, column.number]
    height, width = len(table.rows), len(table.rows[0])

    def find(cells: Sequence[Value | None], down: Exact, across: Exact | None = None) -> Value | None:
        return cells[_index(down, height) * width + (0 if across is None else _index(across, width))]

    return any_of(_read(_named(table), table.cells, find, arguments), table.cells)


def _named(table: Range) -> Text:
    """Its sheet's name says nothing of a table that the solution itself works out."""
    if any(cell and cell.constant is None for cell in table.cells):
        return Text("табл. ", "table ")
    name = table.name.replace("{", "{{").replace("}", "}}")
    return Text(f"табл. «{name}» ", f"table “{name}” ")


def _read(
    name: Text,
    cells: Cells,
    find: Callable[..., Value | None],
    arguments: Sequence[Formula],
) -> Formula:
    """The table's own formulas follow the arguments as operands, so that errors are carried through them."""
    fixed = [cell.constant if cell else None for cell in cells]
    worked = {spot: cell.formula for spot, cell in enumerate(cells) if cell and cell.constant is None}

    def function(*values: Value) -> Value:
        filled = [*fixed] if worked else fixed
        for spot, value in zip(worked, values[len(arguments) :], strict=True):
            filled[spot] = value
        found = find(filled, *values[: len(arguments)])
        return Exact(0) if found is None else found

    listed = "{all}" if worked else "; ".join(f"{{{number}}}" for number in range(len(arguments)))
    return looked_up(function, name + f"({listed})", *arguments, *worked.values())


def _position(wanted: Value, cells: Sequence[Value | None], way: int) -> int:
    """The first that is equal; or, of rising (1) or falling (−1) values, the last that is not beyond it."""
    key: Any = rank(wanted)
    found = None
    for position, cell in enumerate(cells):
        if cell is None or (ranked := rank(cell))[0] != key[0]:
            continue
        if not way and ranked == key:
            return position
        if way and (ranked <= key if way > 0 else ranked >= key):
            found = position
    if found is None:
        raise NoValueError(
            NOT_FOUND.format(key=f"«{wanted}»" if isinstance(wanted, str) else decimal(wanted))
        )
    return found


def _index(number: Exact, count: int) -> int:
    if not 1 <= (whole := trunc(settled(number))) <= count:
        raise NoValueError(OUTSIDE.format(number=decimal(number)))
    return whole - 1


def _way(argument: Operand) -> int:
    if not isinstance(way := argument.constant, Exact):
        raise CellError(Code.UNSUPPORTED, NOT_FIXED)
    return (way > 0) - (way < 0)


def _may_match(cell: Operand | None, key: Operand) -> bool:
    """A heading above numbers does not."""
    return cell is not None and bool((cell.may_be_number and key.may_be_number) or (cell.texts and key.texts))


def _require_line(line: Range) -> None:
    if len(line.rows) > 1 and len(line.rows[0]) > 1:
        raise CellError(Code.BAD_FORMULA, NOT_A_LINE)


def _require_order(cells: Cells, way: int) -> None:
    """Excel would give whichever row its halving happened to stop at."""
    ranks: list[Any] = [rank(cell.constant) for cell in cells if cell and cell.constant is not None]
    if way and any(one > other for one, other in pairwise(ranks[::way])):
        raise CellError(Code.BAD_FORMULA, UNSORTED)

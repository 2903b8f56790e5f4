"""Compiles cells, each after those that it refers to.

A row of the solution stays a slot in the formulas that use it. Any other cell is a helper, and its
formula is written out in their place, unless a row links to it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial

from grader.forms.course import limits
from grader.forms.course.faults import CellError, Code, Faults
from grader.forms.course.formulas import functions, operators
from grader.forms.course.formulas.links import linked_cells
from grader.forms.course.formulas.operands import (
    FALSE_WORD,
    TRUE_WORD,
    Argument,
    Operand,
    Range,
    literal,
    truth,
)
from grader.forms.course.formulas.parts import Slot
from grader.forms.course.formulas.syntax import Call, Chain, Node, areas_in, parse
from grader.forms.course.formulas.trees import parts_of, slots_in
from grader.reading.cells import Area, Book, Cell, Holds, Place
from reference.model.exact import Exact
from reference.model.text import Text

CIRCLE = Text(
    "формулы ссылаются друг на друга по кругу: {cells}.", "these formulas refer in a circle: {cells}."
)
ERROR_CELL = Text("в ячейке ошибка {error}.", "the cell holds the error {error}.")
EMPTY = Text("формула ссылается на пустую ячейку {cell}.", "the formula refers to the empty cell {cell}.")
IN_VARIANTS = Text(
    "формула берёт число прямо из таблицы вариантов ({cell}), и у всех студентов оно было бы одним. "
    "Сошлитесь на строку листа «Решение» с тем же кодом, что у столбца.",
    "the formula takes a number straight from the table of variants ({cell}), so every student would "
    "have the same one. Refer to the solution's row that has the column's code.",
)
BYPASSED = Text(
    "другие формулы берут ячейку {cell}, а не эту строку, поэтому ошибка студента здесь не будет перенесена "
    "дальше. Оставьте в строке одну ссылку на ту ячейку или сошлитесь в тех формулах на эту строку.",
    "other formulas take the cell {cell}, not this row, so a student's error here will not be carried on. "
    "Leave only a link to that cell in the row, or refer to this row in those formulas.",
)
BIG_RANGE = Text("в диапазоне больше {limit} ячеек.", "the range has over {limit} cells.")
BIG_COURSE = Text(
    "формулы книги, вместе взятые, слишком велики для одного курса.",
    "taken together, the workbook's formulas are too large for one course.",
)


class BrokenInputError(Exception):
    """A cell that this one refers to has a fault, which is told already."""


class Compiler:
    def __init__(
        self,
        book: Book,
        faults: Faults,
        rows: Mapping[Place, Callable[[Operand | None], Operand]],
        givens: Mapping[Place, Operand],
        variants: Area | None,
    ) -> None:
        """`rows` tell how other formulas see each row, from its compiled formula (None if that is faulty)."""
        self.compiled: dict[Place, Operand | None] = {}  # each after those that it refers to
        self._book, self._faults, self._rows, self._variants = book, faults, rows, variants
        self._seen_as: dict[Place, Operand] = dict(givens)
        self._row_of = linked_cells(book, [*givens, *rows])
        self._source = {row: cell for cell, row in self._row_of.items()}  # where the row's formula stands
        self._parts = self._cells_read = 0
        self._corner = cache(self._last_corner)
        self._refers_to: dict[Place, set[Place]] = {}

    def compile(self, start: Place) -> Operand | None:
        """None if the cell has a fault. A chain of steps may be long, so this does not recurse."""
        path: dict[Place, tuple[Node | None, Iterator[Place]]] = {}
        if start not in self.compiled:
            path[start] = self._parsed(start)
        while path:
            place = next(reversed(path))
            node, inputs = path[place]
            waiting = next((each for each in inputs if each not in self.compiled), None)
            if waiting in path:
                circle = [*list(path)[list(path).index(waiting) :], waiting]
                self._faults.add(Code.CIRCLE, waiting, CIRCLE.format(cells=_listed(circle, waiting.sheet)))
                path[place] = None, iter(())
            elif waiting:
                path[waiting] = self._parsed(waiting)
            else:
                del path[place]
                self._finish(place, node)
        return self.compiled[start]

    def warn_of_bypassed_rows(self) -> None:
        """A row that only rounds or scales a helper cell, where later formulas go on from that cell."""
        users = Counter(each for cells in self._refers_to.values() for each in cells)
        for row, cells in self._refers_to.items():
            is_own = row in self._rows and row not in self._source
            if is_own and len(cells) == 1 and (helper := min(cells)) not in self._rows:
                operand = self.compiled.get(helper)
                if users[helper] > 1 and operand and len(slots_in(operand.formula)) > 1:
                    self._faults.warn(Code.BYPASSED, row, BYPASSED.format(cell=helper))

    def _parsed(self, place: Place) -> tuple[Node | None, Iterator[Place]]:
        source = self._source.get(place, place)
        cell = self._book.cell(source)
        if cell and self._is_in_variants(source):
            self._faults.add(Code.BAD_REFERENCE, place, IN_VARIANTS.format(cell=source))
            return None, iter(())
        if cell is None:
            self._faults.warn(Code.EMPTY_CELL, place, EMPTY.format(cell=source))
        if not (cell and cell.formula):
            return Exact(0), iter(())
        try:
            node = parse(cell.formula, self._book, source.sheet)
            spots = [
                self._row_of.get(at, at)
                for each in areas_in(node)
                for row in self._places(each)
                for at in row
            ]
        except CellError as error:
            self._faults.add(error.code, source, error.message)
            return None, iter(())
        self._refers_to[place] = set(spots)
        return node, filter(self._needs_compiling, spots)

    def _needs_compiling(self, place: Place) -> bool:
        cell = self._book.cell(place)
        is_open = cell is not None and place not in self._seen_as and not self._is_in_variants(place)
        return is_open and (place in self._rows or bool(cell and cell.formula))

    def _finish(self, place: Place, node: Node | None) -> None:
        operand, source = None, self._source.get(place, place)
        cell = self._book.cell(source)
        try:
            if node is not None:
                is_typed = cell and not cell.formula
                operand = _typed(cell) if cell and is_typed else self._measured(self._formula(node, source))
        except CellError as error:
            self._faults.add(error.code, source, error.message)
        except BrokenInputError:
            pass
        self.compiled[place] = operand
        if place in self._rows:
            self._seen_as[place] = self._rows[place](operand)
        elif operand:
            self._seen_as[place] = operand

    def _formula(self, node: Node, place: Place) -> Operand:
        return operators.single(self._argument(node, place, by_cell=False))

    def _measured(self, operand: Operand) -> Operand:
        """What depends on no row is worked out here and now."""
        parts = list(parts_of(operand.formula))
        self._parts += len(parts)
        if self._parts > limits.COURSE_PARTS:
            raise CellError(Code.OVER_LIMIT, BIG_COURSE)
        if not any(isinstance(part, Slot) for part in parts):
            with suppress(ArithmeticError):
                return literal(operand.formula.value({}))._replace(is_truth=operand.is_truth)
        return operand

    def _argument(self, node: Node, place: Place, by_cell: bool) -> Argument:
        """`by_cell` holds inside SUMPRODUCT, where a sign works on each cell of a range."""
        if isinstance(node, Area):
            return self._range(node, place)
        if not isinstance(node, Call | Chain):
            return literal(node)
        operate: Callable[..., Operand]
        if isinstance(node, Chain):
            operate, operands = partial(operators.chained, node.signs), node.operands
        elif node.name in ("-", "%"):
            operate, operands = operators.negated if node.name == "-" else operators.percent, node.arguments
        else:
            return self._call(node, place)
        arguments = [self._argument(each, place, by_cell) for each in operands]
        return (
            operators.cell_by_cell(operate, arguments)
            if by_cell
            else operate(*map(operators.single, arguments))
        )

    def _call(self, node: Call, place: Place) -> Operand:
        tables, by_cell = functions.function_named(node.name).ranges, node.name == "SUMPRODUCT"
        arguments = [
            self._range(each, place, is_table=True)
            if spot in tables and isinstance(each, Area)
            else self._argument(each, place, by_cell)
            for spot, each in enumerate(node.arguments)
        ]
        return functions.call(node.name, arguments)

    def _range(self, area: Area, place: Place, is_table: bool = False) -> Range:
        rows = [[self._referred(each, is_table) for each in row] for row in self._places(area)]
        if rows == [[None]]:
            empty = Place(area.sheet, area.top, area.left)
            self._faults.warn(Code.EMPTY_CELL, place, EMPTY.format(cell=_listed([empty], place.sheet)))
        return Range(area.sheet, rows)

    def _referred(self, place: Place, is_table: bool) -> Operand | None:
        cell = self._book.cell(place)
        # A trial value may be picked from a table of norms, which must stay as it is.
        is_norm = is_table and not (cell and cell.formula)
        if place in self._row_of and not is_norm:
            place = self._row_of[place]
            cell = self._book.cell(place)
        if place in self._seen_as:
            return self._seen_as[place]
        if cell is None:
            return None
        if self._is_in_variants(place):
            raise CellError(Code.BAD_REFERENCE, IN_VARIANTS.format(cell=place))
        if cell.formula:
            raise BrokenInputError
        if cell.holds is Holds.ERROR:
            raise CellError(Code.BAD_REFERENCE, Text.of(f"{place}: ") + ERROR_CELL.format(error=cell.content))
        return self._seen_as.setdefault(place, _typed(cell))

    def _is_in_variants(self, place: Place) -> bool:
        table = self._variants
        if table is None or place.sheet != table.sheet:
            return False
        return table.top <= place.row <= table.bottom and table.left <= place.column <= table.right

    def _places(self, area: Area) -> list[list[Place]]:
        """Whole columns and rows, as in A:C, end where the sheet's cells do."""
        last_row, last_column = self._corner(area.sheet)
        is_whole = area.bottom - area.top > limits.RANGE_CELLS or area.right - area.left > limits.RANGE_CELLS
        bottom = max(area.top, min(area.bottom, last_row)) if is_whole else area.bottom
        right = max(area.left, min(area.right, last_column)) if is_whole else area.right
        rows, columns = range(area.top, bottom + 1), range(area.left, right + 1)
        if len(rows) * len(columns) > limits.RANGE_CELLS:
            raise CellError(Code.OVER_LIMIT, BIG_RANGE.format(limit=limits.RANGE_CELLS))
        self._cells_read += len(rows) * len(columns)
        if self._cells_read > 2 * limits.READ_CELLS:  # once to order the cells, and once to compile them
            raise CellError(Code.OVER_LIMIT, BIG_COURSE)
        return [[Place(area.sheet, row, column) for column in columns] for row in rows]

    def _last_corner(self, sheet: str) -> tuple[int, int]:
        cells = self._book.sheets[sheet].cells
        return max((row for row, _ in cells), default=1), max((column for _, column in cells), default=1)


def _typed(cell: Cell) -> Operand:
    if cell.holds is Holds.ERROR:
        raise CellError(Code.BAD_VALUE, ERROR_CELL.format(error=cell.content))
    is_truth = cell.content in (TRUE_WORD, FALSE_WORD)
    return truth(cell.content == TRUE_WORD) if is_truth else literal(cell.content)


def _listed(places: Iterable[Place], sheet: str) -> str:
    return " → ".join(each.address if each.sheet == sheet else str(each) for each in places)

"""A teacher may keep their own sheet, and only link the solution's rows to its cells: =Смета!F6.

Such a cell is the row. Whatever refers to it depends on the row, and the row has its formula.
"""

from collections.abc import Iterable
from contextlib import suppress

from grader.forms.course import limits
from grader.forms.course.faults import CellError
from grader.forms.course.formulas.syntax import parse
from grader.reading.cells import Area, Book, Place


def linked_cells(book: Book, rows: Iterable[Place]) -> dict[Place, Place]:
    """The row of each cell that one links to, nearest links first. A cell belongs to the nearest row."""
    ends = {row: row for row in rows}
    taken, owners = set(ends), dict[Place, Place]()
    for _ in range(limits.NESTING):
        targets = ((row, _target(book, end)) for row, end in ends.items())
        reached = {}
        for row, target in targets:
            if target and target not in taken:
                taken.add(target)
                reached[row], owners[target] = target, row
        ends = reached
    return owners


def _target(book: Book, place: Place) -> Place | None:
    cell = book.cell(place)
    if cell and cell.formula and not _has_operations(cell.formula):
        with suppress(CellError):  # the compiler will tell of it
            node = parse(cell.formula, book, place.sheet)
            if isinstance(node, Area) and (node.top, node.left) == (node.bottom, node.right):
                return Place(node.sheet, node.top, node.left)
    return None


def _has_operations(formula: str) -> bool:
    """Spares parsing most formulas twice."""
    return any(sign in formula.rpartition("'")[2].lstrip("+") for sign in "+-*/^,")

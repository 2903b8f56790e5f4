"""Which formulas have no result to trust, and the workbook with those results put in."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from grader.reading import limits
from grader.reading.cells import Book, Cell, Holds, Place
from grader.reading.files.addresses import Definitions


class Formula(NamedTuple):
    text: str  # in Excel's English notation, without the equals sign
    origin: Place  # the cell that the text was written for: another one, if the formula is shared
    number_format: str
    has_result: bool

    def uncalculated(self) -> Cell:
        return Cell(Holds.UNCALCULATED, f"={self.text[: limits.ANSWER_CHARACTERS]}")


def with_results(
    book: Book, formulas: Mapping[Place, Formula], definitions: Definitions, marked_stale: bool = False
) -> Book:
    """A stored result stands, unless it is a zero that a script may have put in place of one."""
    pending = {place: formula for place, formula in formulas.items() if not formula.has_result}
    zeros = {place: formula for place, formula in formulas.items() if _is_zero(book.cell(place))}
    if marked_stale or len(pending) + len(zeros) == len(formulas):
        pending |= zeros
    if not pending:
        return book
    cells = {title: dict(sheet.cells) for title, sheet in book.sheets.items()}
    for (title, row, column), result in _results(book, pending, definitions).items():
        if result is None:
            cells[title].pop((row, column), None)
        else:
            cells[title][row, column] = result
    sheets = {title: replace(sheet, cells=cells[title]) for title, sheet in book.sheets.items()}
    return replace(book, sheets=sheets)


def _results(
    book: Book, pending: Mapping[Place, Formula], definitions: Definitions
) -> dict[Place, Cell | None]:
    from grader.reading.files.evaluation import evaluate
    from grader.reading.files.isolation import GaveUpError, isolated

    try:
        return isolated(evaluate, book, pending, definitions)
    except GaveUpError:
        return {place: formula.uncalculated() for place, formula in pending.items()}


def _is_zero(cell: Cell | None) -> bool:
    return cell is not None and cell.holds is not Holds.TEXT and cell.content == 0

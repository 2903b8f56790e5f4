"""Which formulas have no result to trust, and the workbook with those results put in."""

from collections.abc import Mapping
from dataclasses import replace

from grader.reading import limits
from grader.reading.cells import UNREAD_FORMULA, Book, Cell, Holds, Place
from grader.reading.files.draft import Draft, Formula
from grader.reading.files.formulas.copying import text_at
from grader.reading.files.runs import in_font


def with_results(draft: Draft) -> Book:
    """The book, in which each formula's cell has a result to trust and the formula's text."""
    if not draft.formulas:
        return draft.book
    pending = _without_trusted_result(draft)
    results = _results(draft, pending) if pending else {}
    cells = {title: dict(sheet.cells) for title, sheet in draft.book.sheets.items()}
    room = limits.FORMULA_CHARACTERS
    for place, formula in draft.formulas.items():
        sheet, spot = cells[place.sheet], (place.row, place.column)
        cell = in_font(results[place], formula.style.font) if place in results else sheet.get(spot)
        if cell is None:
            sheet.pop(spot, None)
            continue
        room -= len(formula.text)
        text = text_at(place, formula) if formula.text and room >= 0 else UNREAD_FORMULA
        sheet[spot] = Cell(cell.holds, cell.content, cell.number_format, text, struck_out=cell.struck_out)
    sheets = {title: replace(sheet, cells=cells[title]) for title, sheet in draft.book.sheets.items()}
    return replace(draft.book, sheets=sheets, definitions=draft.definitions)


def _without_trusted_result(draft: Draft) -> Mapping[Place, Formula]:
    """A script that writes formulas may put a zero in place of every result."""
    absent = {place: formula for place, formula in draft.formulas.items() if not formula.has_result}
    only_zeros = all(place in absent or _is_zero(draft.book.cell(place)) for place in draft.formulas)
    return draft.formulas if draft.stale or only_zeros else absent


def _results(draft: Draft, pending: Mapping[Place, Formula]) -> dict[Place, Cell | None]:
    from grader.reading.files.formulas.evaluation import evaluate
    from grader.reading.files.isolation import GaveUpError, isolated

    try:
        return isolated(evaluate, draft.book, pending, draft.definitions)
    except GaveUpError:
        return {place: formula.uncalculated() for place, formula in pending.items()}


def _is_zero(cell: Cell | None) -> bool:
    return cell is not None and cell.holds is not Holds.TEXT and cell.content == 0

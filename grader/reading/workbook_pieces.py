"""A workbook's sheets as grids of passages. What the student hid or struck out is left out."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice, product

from grader.reading.cells import Book, Cell, Place, Sheet
from grader.reading.passages import Box, Grid, Passage
from grader.reading.values import cell_text
from grader.template.labels import READING_SHEET, SUMMARY_SHEET
from reference.model.exact import Exact

MOST_OPERANDS = 200  # of one range
_ADDRESS = r"\$?([A-Z]{1,3})\$?(\d+)"
_OPERAND = re.compile(
    rf"\"[^\"]*\"|(?:('(?:[^']|'')+'|[\w.]+)!)?\b{_ADDRESS}(?::{_ADDRESS})?(?![\w(])|(?<![\w.])(\d+\.?\d*)"
)
_DIGITS_TO_KEEP = re.compile(r",-?\d\)")


def book_grids(book: Book) -> tuple[Grid, ...]:
    """A marked copy may be corrected and handed in, and the sheets that marking added are not the work."""
    is_marked = READING_SHEET.ru in book.sheets or READING_SHEET.en in book.sheets
    added = (READING_SHEET.ru, READING_SHEET.en, SUMMARY_SHEET.ru, SUMMARY_SHEET.en) if is_marked else ()
    own = (sheet for sheet in book.sheets.values() if not sheet.hidden and not sheet.name.startswith(added))
    return tuple(sheet_grid(sheet, book.sheets) for sheet in own)


def sheet_grid(sheet: Sheet, others: Mapping[str, Sheet] | None = None) -> Grid:
    """`others` are the sheets that its formulas may refer to."""
    spans = {(area.top, area.left): area for area in sheet.merged}
    boxes = []
    for (row, column), cell in sorted(sheet.cells.items()):
        if cell.struck_out or row in sheet.hidden_rows or column in sheet.hidden_columns:
            continue
        operands = tuple(_operands(cell, sheet, others or {})) if cell.formula else ()
        text = cell.marked_up or cell_text(cell)
        passage = Passage(text, Place(sheet.name, row, column), cell, operands=operands)
        area = spans.get((row, column))
        rows, columns = (area.bottom - row + 1, area.right - column + 1) if area else (1, 1)
        boxes.append(Box(passage, row - 1, column - 1, rows, columns))
    return Grid(tuple(boxes), sheet.name)


def _operands(cell: Cell, sheet: Sheet, others: Mapping[str, Sheet]) -> Iterator[Exact]:
    formula = cell.formula.replace("$", "")
    formula = _DIGITS_TO_KEEP.sub(")", formula) if "ROUND" in formula else formula
    for title, left, top, right, bottom, number in _OPERAND.findall(formula):
        source = others.get(title.strip("'").replace("''", "'")) if title else sheet
        if number:
            yield Exact(number)
        elif left and source:
            rows = range(int(top), int(bottom or top) + 1)[:MOST_OPERANDS]
            columns = range(_column(left), _column(right or left) + 1)[:MOST_OPERANDS]
            cells = map(source.cells.get, islice(product(rows, columns), MOST_OPERANDS))
            yield from (each.content for each in cells if each and isinstance(each.content, Exact))


def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))

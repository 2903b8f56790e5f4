"""A workbook's sheets as grids of passages. What the student hid is left out."""

from grader.reading.cells import Book, Place, Sheet
from grader.reading.passages import Box, Grid, Passage
from grader.reading.values import cell_text


def book_grids(book: Book) -> tuple[Grid, ...]:
    return tuple(sheet_grid(sheet) for sheet in book.sheets.values() if not sheet.hidden)


def sheet_grid(sheet: Sheet) -> Grid:
    spans = {(area.top, area.left): area for area in sheet.merged}
    boxes = []
    for (row, column), cell in sorted(sheet.cells.items()):
        passage = Passage(cell_text(cell), Place(sheet.name, row, column), cell)
        area = spans.get((row, column))
        rows, columns = (area.bottom - row + 1, area.right - column + 1) if area else (1, 1)
        boxes.append(Box(passage, row - 1, column - 1, rows, columns))
    return Grid(tuple(boxes), sheet.name)

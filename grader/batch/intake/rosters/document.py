"""A class list that is kept in Word."""

from grader.reading.cells import Book, Cell, Holds, Sheet
from grader.reading.documents import Document
from grader.reading.passages import Grid


def as_book(document: Document, name: str) -> Book:
    """One sheet: the tables' rows, and a row for each paragraph between them."""
    cells: dict[tuple[int, int], Cell] = {}
    top = 1
    for piece in document.pieces:
        if isinstance(piece, Grid):
            texts = {(top + box.row, 1 + box.column): box.passage.text for box in piece.boxes}
        else:
            texts = {(top, column): text for column, text in enumerate(piece.text.split("\t"), 1)}
        cells |= {place: Cell(Holds.TEXT, text) for place, text in texts.items() if text.strip()}
        top = 1 + max((row for row, _ in texts), default=top)
    return Book({name: Sheet(name, cells)})

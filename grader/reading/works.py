"""Opens a handed-in file as a workbook or a document, whichever its content says that it is."""

from grader.reading.cells import Book
from grader.reading.documents import Document, is_document, open_document
from grader.reading.files import open_book
from grader.reading.passages import Piece
from grader.reading.workbook_pieces import book_grids

Work = Book | Document


def open_work(content: bytes, name: str) -> Work:
    return open_document(content, name) if is_document(content, name) else open_book(content, name)


def pieces_of(work: Work) -> tuple[Piece, ...]:
    return book_grids(work) if isinstance(work, Book) else work.pieces

"""Paragraphs and tables as a format's reader finds them, before they are given places."""

from dataclasses import dataclass

from grader.reading.cells import Cell
from grader.reading.documents.traced import Traced


@dataclass(frozen=True, slots=True)
class Paragraph:
    content: Traced
    page: int | None = None  # from 1; a docx knows its pages only if Word saved it
    is_heading: bool = False  # by its style
    is_bold: bool = False


@dataclass(frozen=True, slots=True)
class TableCell:
    paragraph: Paragraph
    row: int
    column: int
    rows: int = 1
    columns: int = 1
    cell: Cell | None = None  # of an embedded sheet


@dataclass(frozen=True, slots=True)
class Table:
    cells: tuple[TableCell, ...]  # the filled ones, by row and then by column


Block = Paragraph | Table

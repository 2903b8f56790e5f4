"""An Excel sheet that is embedded in a document."""

import re
from zipfile import BadZipFile

from grader.errors import UnreadableError
from grader.reading.cells import Book, Sheet
from grader.reading.documents.blocks import Paragraph, Table, TableCell
from grader.reading.documents.compound import stream_of
from grader.reading.documents.document import InMarkup
from grader.reading.documents.docx.markup import number
from grader.reading.documents.traced import Traced
from grader.reading.files import open_book
from grader.reading.files.package import Package
from grader.reading.limits import Budget
from grader.reading.workbook_pieces import sheet_grid

_SHOWN_SHEET = re.compile(rb'activeTab="(\d+)"')


def embedded_tables(content: bytes, origin: InMarkup, page: int | None) -> list[Table]:
    """There are none where the workbook cannot be read: it then counts as a picture."""
    content = stream_of(content, "Package") or stream_of(content, "package_stream") or content
    try:
        sheets = _shown(open_book(content, ""), content)
    except (UnreadableError, BadZipFile):
        return []
    return [_table(sheet, origin, page) for sheet in sheets if sheet.cells]


def _shown(book: Book, content: bytes) -> list[Sheet]:
    """A whole workbook is embedded to show one sheet, and the others may be stale drafts."""
    sheets = list(book.sheets.values())
    if book.file_format == "xlsx" and "xl/workbook.xml" in (package := Package(content, Budget())):
        shown = _SHOWN_SHEET.search(package.read("xl/workbook.xml"))
        index = number(shown[1].decode()) if shown else 0
        sheets = sheets[index : index + 1]
    return [sheet for sheet in sheets if not sheet.hidden]


def _table(sheet: Sheet, origin: InMarkup, page: int | None) -> Table:
    return Table(
        tuple(
            TableCell(
                Paragraph(Traced.of(box.passage.text, origin), page),
                *(box.row, box.column, box.rows, box.columns),
                cell=box.passage.cell,
            )
            for box in sheet_grid(sheet).boxes
        )
    )

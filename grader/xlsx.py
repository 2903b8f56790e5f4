"""What every workbook that the grader writes has in common."""

import re
from datetime import datetime
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from grader.symbols import runs

LONGEST_TEXT = 32767
LONGEST_TITLE = 31
STAMP = datetime(2000, 1, 1)  # a fixed date, so that the same content gives the same bytes


def clean(text: str) -> str:
    return ILLEGAL_CHARACTERS_RE.sub(" ", text).encode(errors="replace").decode()[:LONGEST_TEXT]


def sheet_title(text: str) -> str:
    return re.sub(r"[\\/*?:\[\]']", " ", clean(text))[:LONGEST_TITLE].strip() or "_"


def put_text(cell: Cell, text: str) -> None:
    """As text, even if it looks like a formula or an error."""
    cell.value = clean(text)
    cell.data_type = "s"


def put_symbols(cell: Cell, text: str) -> None:
    """Text with its subscripts lowered, in the font that the cell already has."""
    pieces = list(runs(clean(text)))
    if not any(is_subscript for _, is_subscript in pieces):
        put_text(cell, text)
        return
    font: dict[str, Any] = {"rFont": cell.font.name, "sz": cell.font.sz, "b": cell.font.b, "i": cell.font.i}
    cell.value = CellRichText(
        [
            TextBlock(
                InlineFont(**font, color=cell.font.color, vertAlign="subscript" if is_subscript else None),
                # Excel calls a file damaged if a run holds only ordinary spaces.
                "\N{NO-BREAK SPACE}" if piece.isspace() else piece,
            )
            for piece, is_subscript in pieces
        ]
    )


def merge(sheet: Worksheet, top: int, left: int, bottom: int, right: int) -> None:
    """Leaves the cells' styles alone. openpyxl's own merging redraws their borders, which is very slow."""
    sheet.merged_cells.ranges.add(CellRange(None, left, top, right, bottom))


def workbook_bytes(workbook: Workbook) -> bytes:
    workbook.properties.created = workbook.properties.modified = STAMP
    loose, packed = BytesIO(), BytesIO()
    ExcelWriter(workbook, ZipFile(loose, "w")).save()
    with ZipFile(loose) as parts, ZipFile(packed, "w") as archive:
        for name in parts.namelist():
            archive.writestr(ZipInfo(name, STAMP.timetuple()[:6]), parts.read(name), ZIP_DEFLATED)
    return packed.getvalue()

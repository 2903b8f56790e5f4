"""What every workbook that the grader writes has in common."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from io import BytesIO
from itertools import count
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
_TEXT_WITH_OUTER_SPACE = re.compile(rb"<t>(?=\s|[^<]*\s</t>)")


def clean(text: str) -> str:
    return ILLEGAL_CHARACTERS_RE.sub(" ", text).encode(errors="replace").decode()[:LONGEST_TEXT]


def sheet_title(text: str, taken: Iterable[str] = ()) -> str:
    """A title that Excel accepts, and that differs from those taken."""
    title = re.sub(r"[\\/*?:\[\]']", " ", clean(text))
    used = {each.lower() for each in taken}
    endings = (f" ({number})" if number > 1 else "" for number in count(1))
    titles = ((_shortened(title, LONGEST_TITLE - len(ending)).strip() or "_") + ending for ending in endings)
    return next(each for each in titles if each.lower() not in used)


def fits_as_title(text: str) -> bool:
    return _shortened(text, LONGEST_TITLE) == text


def _shortened(text: str, length: int) -> str:
    """Excel counts in UTF-16, where an emoji is two characters."""
    return text.encode("utf-16-le", "replace")[: 2 * length].decode("utf-16-le", "ignore")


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
    return packed(workbook_parts(workbook))


def workbook_parts(workbook: Workbook) -> dict[str, bytes]:
    workbook.properties.created = workbook.properties.modified = STAMP
    workbook.template = False  # it may have been loaded from an .xltx, and Excel checks the type
    loose = BytesIO()
    ExcelWriter(workbook, ZipFile(loose, "w")).save()
    with ZipFile(loose) as archive:
        return {name: _with_spaces_kept(name, archive.read(name)) for name in archive.namelist()}


def _with_spaces_kept(name: str, part: bytes) -> bytes:
    """openpyxl leaves a run of spaces unmarked, and Excel then calls the file damaged."""
    return _TEXT_WITH_OUTER_SPACE.sub(b'<t xml:space="preserve">', part) if name.endswith(".xml") else part


def packed(parts: Mapping[str, bytes]) -> bytes:
    content = BytesIO()
    with ZipFile(content, "w") as archive:
        for name, part in parts.items():
            archive.writestr(ZipInfo(name, STAMP.timetuple()[:6]), part, ZIP_DEFLATED)
    return content.getvalue()

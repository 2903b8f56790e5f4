"""A copy of the student's workbook with coloured cells, comments and a summary sheet."""

import re
import warnings
from collections import defaultdict
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from grader.marking.result import Item, Result, Verdict
from grader.reading.cells import Book, Cell, Holds, Place
from grader.reading.limits import MEGABYTE, UNPACKED_BYTES
from grader.reports import words
from grader.reports.marked_summary import COLOURS, add_summary
from grader.symbols import flat
from grader.xlsx import clean, merge, put_text, sheet_title, workbook_bytes
from reference.model.exact import Exact
from reference.model.text import Language, joined

GRAVITY = (Verdict.CORRECT, Verdict.CARRIED, Verdict.UNCLEAR, Verdict.MISSING, Verdict.WRONG)
MOST_MARKUP = 10 * MEGABYTE
MERGES = re.compile(rb"<mergeCells[^>]*>(?:\s*<mergeCell [^>]*>)*\s*</mergeCells>")
FILLS = {verdict: PatternFill("solid", start_color=colour) for verdict, colour in COLOURS.items()}


def marked_copy(result: Result, content: bytes, book: Book, language: Language) -> bytes:
    """Formulas give way to their values, so that a viewer that does not calculate shows them."""
    workbook, sheets = _opened(content, book) or _rebuilt(book)
    for sheet in book.sheets.values():
        for area in sheet.merged:
            merge(sheets[sheet.name], area.top, area.left, area.bottom, area.right)
    marks: dict[Place, list[Item]] = defaultdict(list)
    for item in result.items:
        if item.term or not item.verdict.is_right:
            for place in (each for each in item.places if isinstance(each, Place)):
                marks[place].append(item)
    for place, items in marks.items():
        _mark(sheets[place.sheet], place, items, language)
    add_summary(workbook, result, language)
    return workbook_bytes(workbook)


def _opened(content: bytes, book: Book) -> tuple[Workbook, dict[str, Worksheet]] | None:
    if book.file_format != "xlsx" or not _is_modest(content):
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(
                _without_merges(content), data_only=True, rich_text=True, keep_links=False
            )
    except Exception:  # openpyxl refuses some sound files, in a dozen different ways
        return None
    sheets: dict[str, Worksheet] = {
        sheet.title: sheet for sheet in workbook.worksheets if isinstance(sheet, Worksheet)
    }
    if not sheets.keys() >= book.sheets.keys():
        return None
    for name, sheet in book.sheets.items():
        for (row, column), cell in sheet.cells.items():
            target = sheets[name].cell(row, column)
            if not target.value and isinstance(target, SheetCell):
                _put(target, cell)
    return workbook, sheets


def _is_modest(content: bytes) -> bool:
    """Reading skips pictures and empty formatted rows; a copy would have to hold them all."""
    parts = ZipFile(BytesIO(content)).infolist()
    markup = sum(part.file_size for part in parts if part.filename.endswith(".xml"))
    is_bounded = all(part.compress_type in (ZIP_STORED, ZIP_DEFLATED) for part in parts)
    return is_bounded and markup <= MOST_MARKUP and sum(part.file_size for part in parts) <= UNPACKED_BYTES


def _without_merges(content: bytes) -> BytesIO:
    """They would take most of the time of loading, and all the memory if one covered a whole sheet."""
    stripped = BytesIO()
    with ZipFile(BytesIO(content)) as source, ZipFile(stripped, "w") as copy:
        for name in source.namelist():
            part = source.read(name)
            copy.writestr(name, MERGES.sub(b"", part) if name.endswith(".xml") else part)
    return stripped


def _rebuilt(book: Book) -> tuple[Workbook, dict[str, Worksheet]]:
    """The values alone, for files that cannot be written back."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    sheets = {}
    for name, sheet in book.sheets.items():
        copy = sheets[name] = workbook.create_sheet(sheet_title(name))
        copy.sheet_format.defaultColWidth = 14
        for (row, column), cell in sheet.cells.items():
            _put(copy.cell(row, column), cell)
    return workbook, sheets


def _put(target: SheetCell, cell: Cell) -> None:
    if isinstance(cell.content, Exact):
        target.value = float(cell.content)
        fallback = {Holds.TIME: "[h]:mm", Holds.DATE: "dd.mm.yyyy"}.get(cell.holds, "General")
        target.number_format = fallback if cell.number_format == "General" else clean(cell.number_format)
    else:
        put_text(target, cell.content)


def _mark(sheet: Worksheet, place: Place, items: list[Item], language: Language) -> None:
    cell = sheet.cell(place.row, place.column)
    if not isinstance(cell, SheetCell):
        return
    cell.fill = FILLS[max((item.verdict for item in items), key=GRAVITY.index)]
    texts = [_comment(item, language) for item in items if item.remark]
    if texts:
        text = "\n\n".join([*texts, cell.comment.text] if cell.comment else texts)
        cell.comment = Comment(clean(text), "grader", height=60 + len(text) // 2, width=380)


def _comment(item: Item, language: Language) -> str:
    head = words.VERDICTS[item.verdict](language).capitalize() + ". " + (item.remark or item.label)(language)
    facts = (caption + ": " + text for caption, text in words.facts(item) if caption is not words.GIVEN)
    return flat(joined("\n", (head, *facts))(language))

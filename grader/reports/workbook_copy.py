"""The student's workbook as one that can be written to, with values in place of formulas."""

import re
import warnings
from dataclasses import dataclass
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, is_zipfile

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from grader.reading.cells import Book, Cell, Holds
from grader.reading.files.package import Package
from grader.reading.files.unlocking import unlocked
from grader.reading.limits import MEGABYTE, UNPACKED_BYTES, Budget
from grader.reports.kept_drawings import OTHER_BOOK, Drawings
from grader.xlsx import clean, fits_as_title, merge, packed, put_text, sheet_title, workbook_parts
from reference.model.exact import Exact
from reference.model.text import Text

MOST_MARKUP = 10 * MEGABYTE
MERGES = re.compile(rb"<mergeCells[^>]*>(?:\s*<mergeCell [^>]*>)*\s*</mergeCells>")

ONLY_VALUES = Text(
    "Рисунки, надписи и оформление в эту копию не попали: смотрите их в исходном файле.",
    "Drawings, text boxes and formatting are left out of this copy: see them in the original file.",
)
DRAWINGS_LEFT_OUT = Text(
    "Часть рисунков и вставленных объектов в эту копию не попала: смотрите их в исходном файле ({sheets}).",
    "Some drawings and embedded objects are left out of this copy: see them in the original file ({sheets}).",
)


@dataclass(frozen=True)
class WorkbookCopy:
    workbook: Workbook
    sheets: dict[str, Worksheet]  # by their titles in the original
    left_out: Text | None = None
    drawings: Drawings | None = None

    def saved(self) -> bytes:
        parts = workbook_parts(self.workbook)
        if self.drawings:
            self.drawings.add_to(
                parts, {title: sheet.path.lstrip("/") for title, sheet in self.sheets.items()}
            )
        return packed(parts)


def copy_of(content: bytes, book: Book) -> WorkbookCopy:
    copied = _opened(content, book) or _rebuilt(book)
    for sheet in book.sheets.values():
        for area in sheet.merged:
            merge(copied.sheets[sheet.name], area.top, area.left, area.bottom, area.right)
    return copied


def _opened(content: bytes, book: Book) -> WorkbookCopy | None:
    if book.file_format != "xlsx" or not all(map(fits_as_title, book.sheets)):
        return None
    try:
        content = content if is_zipfile(BytesIO(content)) else unlocked(content)
        if not _is_modest(content):
            return None
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(
                _without_merges(content), data_only=True, rich_text=True, keep_links=False
            )
        drawings = Drawings(Package(content, Budget()))
    except Exception:  # openpyxl refuses some sound files, in a dozen different ways
        return None
    sheets: dict[str, Worksheet] = {
        sheet.title: sheet for sheet in workbook.worksheets if isinstance(sheet, Worksheet)
    }
    if not sheets.keys() >= book.sheets.keys():
        return None
    _put_results(book, sheets)
    _cut_links_to_other_books(workbook)
    for title, sheet in sheets.items():
        sheet._charts = []  # type: ignore[attr-defined]
        if title in drawings.kept:  # otherwise openpyxl keeps at least the pictures
            sheet._images = []  # type: ignore[attr-defined]
    titles = ", ".join(drawings.left_out)
    return WorkbookCopy(
        workbook, sheets, DRAWINGS_LEFT_OUT.format(sheets=titles) if titles else None, drawings
    )


def _is_modest(content: bytes) -> bool:
    """Reading skips pictures and empty formatted rows; a copy would have to hold them all."""
    parts = ZipFile(BytesIO(content)).infolist()
    markup = sum(part.file_size for part in parts if part.filename.endswith(".xml"))
    is_bounded = all(part.compress_type in (ZIP_STORED, ZIP_DEFLATED) for part in parts)
    return is_bounded and markup <= MOST_MARKUP and sum(part.file_size for part in parts) <= UNPACKED_BYTES


def _without_merges(content: bytes) -> BytesIO:
    """They would take most of the time of loading, and all the memory if one covered a whole sheet."""
    stripped = BytesIO()
    with ZipFile(BytesIO(content)) as source, ZipFile(stripped, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, MERGES.sub(b"", part) if name.endswith(".xml") else part)
    return stripped


def _put_results(book: Book, sheets: dict[str, Worksheet]) -> None:
    """A formula shows the result that was marked, which may not be the one that the file stores."""
    for name, sheet in book.sheets.items():
        for (row, column), cell in sheet.cells.items():
            target = sheets[name].cell(row, column)
            if isinstance(target, SheetCell) and (cell.formula or not target.value):
                _put(target, cell)


def _cut_links_to_other_books(workbook: Workbook) -> None:
    """The links themselves are dropped, and Excel calls a file damaged if a formula still uses one."""

    def cut(formula: str | None) -> str | None:
        return "#REF!" if formula and OTHER_BOOK.search(formula) else formula

    for names in (workbook.defined_names, *(sheet.defined_names for sheet in workbook.worksheets)):
        for name in names.values():
            name.attr_text = cut(name.attr_text)
    for sheet in workbook.worksheets:
        for check in sheet.data_validations.dataValidation:
            check.formula1, check.formula2 = cut(check.formula1), cut(check.formula2)
        for rule in (rule for formatting in sheet.conditional_formatting for rule in formatting.rules):
            rule.formula = [cut(formula) for formula in rule.formula]


def _rebuilt(book: Book) -> WorkbookCopy:
    """The values alone, for files that cannot be written back."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    sheets = {}
    for name, sheet in book.sheets.items():
        target = sheets[name] = workbook.create_sheet(sheet_title(name, workbook.sheetnames))
        target.sheet_format.defaultColWidth = 14
        for (row, column), cell in sheet.cells.items():
            _put(target.cell(row, column), cell)
    return WorkbookCopy(workbook, sheets, None if book.file_format == "csv" else ONLY_VALUES)


def _put(target: SheetCell, cell: Cell) -> None:
    if cell.struck_out:
        target.font = Font(name=target.font.name, sz=target.font.sz, strike=True)
    if not isinstance(cell.content, Exact):
        put_text(target, cell.content)
        return
    target.value = float(cell.content)
    if target.number_format == "General":
        fallback = {Holds.TIME: "[h]:mm", Holds.DATE: "dd.mm.yyyy"}.get(cell.holds, "General")
        target.number_format = fallback if cell.number_format == "General" else clean(cell.number_format)

"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element

from grader.reading import limits
from grader.reading.cells import Area, Book, Cell, Holds, Place, Sheet
from grader.reading.files import refusals, stored
from grader.reading.files.addresses import Definitions, defined_names
from grader.reading.files.formulas import Formula, with_results
from grader.reading.files.ods_styles import TABLE, Styles
from grader.reading.files.package import Package
from grader.reading.files.refusals import RefusalError

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"

_BLANKS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_ERROR = re.compile(r"#[A-ZА-Я/0]+[!?]?|(?:Err|Ошибка): ?\d+")
_SHEET = r"\$?('(?:[^']|'')+'|[^.':\]\[]*)"
_REFERENCE = re.compile(rf"{_SHEET}\.([$\w]+)(?::{_SHEET}\.([$\w]+))?")
_FORMULA_PIECE = re.compile(r'"(?:[^"]|"")*"|\[([^\]\[]*)\]|;')


def read_ods(package: Package) -> Book:
    media_type = package.read("mimetype") if "mimetype" in package else b""
    for kind, cause in ((b".text", refusals.WORD), (b".presentation", refusals.SLIDES)):
        if kind in media_type:
            raise RefusalError(cause)
    if "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise RefusalError(refusals.ENCRYPTED)
    content = package.tree("content.xml")
    styles = Styles(*([package.tree("styles.xml")] if "styles.xml" in package else []), content)
    formulas: dict[Place, Formula] = {}
    definitions = dict(_definitions(content.find("{*}body/{*}spreadsheet/{*}named-expressions"), None))
    sheets = {}
    for table in content.iterfind("{*}body/{*}spreadsheet/{*}table"):
        package.budget.sheets.spend()
        sheet = _TableReader(table, styles, package.budget, formulas).read()
        sheets[sheet.name] = sheet
        definitions.update(_definitions(table.find("{*}named-expressions"), sheet.name))
    return with_results(Book(sheets, defined_names(definitions, sheets), "ods"), formulas, definitions)


class _TableReader:
    def __init__(
        self, table: Element, styles: Styles, budget: limits.Budget, formulas: dict[Place, Formula]
    ) -> None:
        self._table = table
        self._title = table.attrib[f"{TABLE}name"]
        self._styles = styles
        self._budget = budget
        self._formulas = formulas
        self._cells: dict[tuple[int, int], Cell] = {}
        self._merged: list[Area] = []
        self._column_styles: list[str | None] = []

    def read(self) -> Sheet:
        for column in _members(self._table, "column"):
            room = limits.LAST_COLUMN - len(self._column_styles)
            count = min(_count(column, "columns-repeated"), room)
            self._column_styles += [column.get(f"{TABLE}default-cell-style-name")] * count
        top = 1
        for row in _members(self._table, "row"):
            rows, left = range(top, top + _count(row, "rows-repeated")), 1
            for element in row:
                columns = range(left, left + _count(element, "columns-repeated"))
                self._read_block(element, rows, columns, row.get(f"{TABLE}default-cell-style-name"))
                left = columns.stop
            top = rows.stop
        return Sheet(self._title, self._cells, tuple(self._merged), self._styles.hides(self._table))

    def _read_block(self, element: Element, rows: range, columns: range, row_style: str | None) -> None:
        """One element stands for a whole block of like cells."""
        height, width = _count(element, "rows-spanned"), _count(element, "columns-spanned")
        merges = height > 1 or width > 1
        formula = element.get(f"{TABLE}formula")
        typed = f"{_OFFICE}value-type" in element.attrib
        text = _cell_text(element)
        if not (merges or formula or typed or text):
            return
        self._budget.cells.spend(len(rows) * len(columns))
        for row, column in product(rows, columns):
            style = element.get(f"{TABLE}style-name") or row_style or self._column_style(column)
            format_code = self._styles.format_code(style)
            if cell := _cell(element, text, format_code):
                self._cells[row, column] = cell
            if merges:
                self._merged.append(Area(self._title, row, column, row + height - 1, column + width - 1))
            if formula:
                place = Place(self._title, row, column)
                has_result = typed or len(element) > 0
                self._formulas[place] = Formula(_excel_formula(formula), place, format_code, has_result)

    def _column_style(self, column: int) -> str | None:
        return self._column_styles[column - 1] if column <= len(self._column_styles) else None


def _members(group: Element, kind: str) -> Iterator[Element]:
    """A table's rows or columns, in whatever groups they are."""
    for child in group:
        if child.tag == f"{TABLE}table-{kind}":
            yield child
        elif kind in child.tag.removeprefix(TABLE):
            yield from _members(child, kind)


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{TABLE}number-{what}", 1)))


def _cell(element: Element, text: str, format_code: str) -> Cell | None:
    kind = element.get(f"{_OFFICE}value-type")
    is_error = f"{TABLE}formula" in element.attrib and _ERROR.fullmatch(text)
    if is_error or element.get(f"{_CALC}value-type") == "error":
        return stored.named_error(text) or Cell(Holds.ERROR, text)
    if kind in ("float", "percentage", "currency"):
        return stored.number_cell(float(element.attrib[f"{_OFFICE}value"]), format_code)
    if kind in ("date", "time"):
        return stored.iso_cell(element.attrib[f"{_OFFICE}{kind}-value"], format_code)
    if kind == "boolean":
        return stored.truth_cell(element.get(f"{_OFFICE}boolean-value") == "true")
    return stored.text_cell(element.get(f"{_OFFICE}string-value") or text)


def _cell_text(element: Element) -> str:
    """The cell's own paragraphs, without those of its note."""
    return "\n".join(_words(child) for child in element if child.tag == f"{_TEXT}p")


def _words(element: Element) -> str:
    inner = (_BLANKS.get(child.tag, "") + _words(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)


def _definitions(names: Element | None, scope: str | None) -> Definitions:
    definitions = {}
    for entry in () if names is None else names:
        cells = entry.get(f"{TABLE}cell-range-address")
        meaning = _excel_reference(cells) if cells else _excel_formula(entry.get(f"{TABLE}expression", ""))
        definitions[scope, entry.attrib[f"{TABLE}name"].lower()] = meaning
    return definitions


def _excel_formula(formula: str) -> str:
    """of:=SUM([.A1:.A3];[$Data.B1]) as SUM(A1:A3,Data!B1)."""

    def replacement(piece: re.Match[str]) -> str:
        if piece[1] is not None:
            return _excel_reference(piece[1])
        return "," if piece[0] == ";" else piece[0]

    return _FORMULA_PIECE.sub(replacement, re.sub(r"^(?:\w+:)?=", "", formula))


def _excel_reference(reference: str) -> str:
    found = _REFERENCE.fullmatch(reference)
    if not found or found[3] not in (None, "", found[1]):
        return f"[{reference}]"  # another file or several sheets: neither is followed
    sheet, first, _, last = found.groups()
    cells = f"{first}:{last}" if last else first
    if not sheet:
        return cells
    return f"{sheet}!{cells}" if sheet.startswith("'") else f"'{sheet}'!{cells}"

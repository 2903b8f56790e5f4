"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from xml.etree.ElementTree import Element

from grader.reading import limits
from grader.reading.cells import Area, Book, Cell, Holds, Place
from grader.reading.files import refusals, stored
from grader.reading.files.addresses import defined_names
from grader.reading.files.draft import Draft, Formula, SheetDraft, all_formulas
from grader.reading.files.package import Package
from grader.reading.files.refusals import RefusalError
from grader.reading.files.runs import Font, Run, Style, in_font, runs_cell
from grader.reading.files.workbooks.ods_formulas import excel_formula, named_expressions
from grader.reading.files.workbooks.ods_styles import TABLE, Styles

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"

_BLANKS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_ERROR = re.compile(r"#[A-ZА-Я/0]+[!?]?|(?:Err|Ошибка): ?\d+")
_MANUAL_CALCULATION = re.compile(rb'"AutoCalculate"[^<>]*>false<')


def read_ods(package: Package) -> Draft:
    media_type = package.read("mimetype") if "mimetype" in package else b""
    for kind, cause in ((b".text", refusals.WORD), (b".presentation", refusals.SLIDES)):
        if kind in media_type:
            raise RefusalError(cause)
    if "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise RefusalError(refusals.ENCRYPTED)
    content = package.tree("content.xml")
    styles = Styles(*([package.tree("styles.xml")] if "styles.xml" in package else []), content)
    definitions = dict(named_expressions(content.find("{*}body/{*}spreadsheet/{*}named-expressions"), None))
    drafts = {}
    for table in content.iterfind("{*}body/{*}spreadsheet/{*}table"):
        package.budget.sheets.spend()
        title = table.attrib[f"{TABLE}name"]
        drafts[title] = SheetDraft(title, package.budget, hidden=styles.hides(table))
        _TableReader(drafts[title], styles).read(table)
        definitions.update(named_expressions(table.find("{*}named-expressions"), title))
    sheets = {title: draft.finish() for title, draft in drafts.items()}
    book = Book(sheets, defined_names(definitions, sheets), "ods")
    stale = "settings.xml" in package and bool(_MANUAL_CALCULATION.search(package.read("settings.xml")))
    return Draft(book, all_formulas(drafts.values()), definitions, stale)


class _TableReader:
    def __init__(self, sheet: SheetDraft, styles: Styles) -> None:
        self._sheet = sheet
        self._styles = styles
        self._column_styles: list[str | None] = []

    def read(self, table: Element) -> None:
        for column in _members(table, "column"):
            left = len(self._column_styles) + 1
            count = min(_count(column, "columns-repeated"), limits.LAST_COLUMN + 1 - left)
            self._column_styles += [column.get(f"{TABLE}default-cell-style-name")] * count
            if _is_hidden(column):
                self._sheet.hidden_columns.append(range(left, left + count))
        top = 1
        for row in _members(table, "row"):
            rows, left = range(top, top + _count(row, "rows-repeated")), 1
            for element in row:
                columns = range(left, left + _count(element, "columns-repeated"))
                self._read_block(element, rows, columns, row.get(f"{TABLE}default-cell-style-name"))
                left = columns.stop
            if _is_hidden(row):
                self._sheet.hidden_rows.append(rows)
            top = rows.stop

    def _read_block(self, element: Element, rows: range, columns: range, row_style: str | None) -> None:
        """One element stands for a whole block of like cells."""
        sheet = self._sheet
        height, width = _count(element, "rows-spanned"), _count(element, "columns-spanned")
        merges = height > 1 or width > 1
        formula = element.get(f"{TABLE}formula")
        typed = f"{_OFFICE}value-type" in element.attrib
        if not (merges or formula or typed or any(run.text for run in self._runs(element, Font()))):
            return
        sheet.budget.cells.spend(len(rows) * len(columns))
        formula = formula and excel_formula(formula)
        by_style: dict[Style, Cell | None] = {}
        for row, column in product(rows, columns):
            name = element.get(f"{TABLE}style-name") or row_style or self._column_style(column)
            style = self._styles.of_cell(name)
            if style not in by_style:
                by_style[style] = _cell(element, self._runs(element, style.font), style)
            if cell := by_style[style]:
                sheet.cells[row, column] = cell
            if merges:
                sheet.merged.append(Area(sheet.title, row, column, row + height - 1, column + width - 1))
            if formula:
                has_result = typed or len(element) > 0
                sheet.formulas[row, column] = Formula(
                    formula, Place(sheet.title, row, column), style, has_result
                )
        if f"{TABLE}number-matrix-rows-spanned" in element.attrib:
            bottom = rows.start + _count(element, "matrix-rows-spanned") - 1
            right = columns.start + _count(element, "matrix-columns-spanned") - 1
            sheet.arrays.append(Area(sheet.title, rows.start, columns.start, bottom, right))

    def _runs(self, cell: Element, font: Font) -> list[Run]:
        """Of the cell's own paragraphs, without those of its note."""
        paragraphs = (child for child in cell if child.tag == f"{_TEXT}p")
        return [run for line in paragraphs for run in (Run("\n"), *self._spans(line, font))][1:]

    def _spans(self, element: Element, font: Font) -> Iterator[Run]:
        if element.tag == f"{_TEXT}span":
            font = self._styles.font("text", element.get(f"{_TEXT}style-name"), font)
        yield Run(_BLANKS.get(element.tag, "") + (element.text or ""), font)
        for child in element:
            yield from self._spans(child, font)
            yield Run(child.tail or "", font)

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


def _is_hidden(line: Element) -> bool:
    return line.get(f"{TABLE}visibility", "visible") != "visible"


def _cell(element: Element, runs: list[Run], style: Style) -> Cell | None:
    text = "".join(run.text for run in runs)
    is_error = f"{TABLE}formula" in element.attrib and _ERROR.fullmatch(text)
    if is_error or element.get(f"{_CALC}value-type") == "error":
        return stored.named_error(text) or Cell(Holds.ERROR, text)
    kind = element.get(f"{_OFFICE}value-type", "string")
    if value := _value(element, kind, style.number_format):
        return in_font(value, style.font)
    # A value that cannot be had is read as the text that it is shown as.
    return runs_cell(runs, style.font) or (None if kind in ("string", "void") else stored.UNREADABLE)


def _value(element: Element, kind: str, format_code: str) -> Cell | None:
    if kind in ("float", "percentage", "currency"):
        with suppress(ValueError):
            return stored.number_cell(float(element.get(f"{_OFFICE}value", "")), format_code)
    if kind in ("date", "time"):
        return stored.iso_cell(element.get(f"{_OFFICE}{kind}-value", ""), format_code)
    if kind == "boolean":
        return stored.truth_cell(element.get(f"{_OFFICE}boolean-value") == "true")
    return stored.text_cell(element.get(f"{_OFFICE}string-value", ""))

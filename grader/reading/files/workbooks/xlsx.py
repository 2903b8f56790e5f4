"""Excel's XML workbooks, transitional and strict: values, formats, formulas and names in one pass."""

import re
from xml.etree.ElementTree import Element

from grader.reading.cells import Book, Cell, Holds, Place
from grader.reading.files import stored
from grader.reading.files.addresses import Definitions, area, column_number, defined_names
from grader.reading.files.draft import Draft, Formula, SheetDraft, all_formulas
from grader.reading.files.package import Package, namespace, records
from grader.reading.files.runs import PLAIN, Run, SharedStrings, Style, in_font, runs_cell
from grader.reading.files.workbooks.xlsx_styles import TRUE, cell_styles, rich_text, unescaped

_BLANKS = [re.compile(rb'<%b r="[^<>]*+>(?:(?<=/>)|</%b>)' % (tag, tag)) for tag in (b"c", b"row")]
_UNADDRESSED = re.compile(rb'<(?:c|row)[\s/>](?!r=")')
_SHEET_ASKS_TO_RECALCULATE = re.compile(rb"""sheetCalcPr fullCalcOnLoad=["'](?:1|true)""")
_NO_STYLE = Style()


def read_xlsx(package: Package, main_part: str) -> Draft:
    workbook = package.tree(main_part)
    links = package.links(main_part)
    styles = package.linked(links, "styles", "xl/styles.xml")
    reader = _SheetReader(
        package,
        SharedStrings(_strings(package, package.linked(links, "sharedStrings", "xl/sharedStrings.xml"))),
        cell_styles(package.tree(styles)) if styles else {},
        _settings(workbook, "workbookPr").get("date1904") in TRUE,
    )
    listed = workbook.findall("{*}sheets/{*}sheet")
    package.budget.sheets.spend(len(listed))
    drafts = {}
    for entry in listed:
        link_id = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if link_id and (link := links[link_id]).role == "worksheet":  # a module of macros has no link
            title = unescaped(entry.attrib["name"])
            hidden = entry.get("state", "visible") != "visible"
            drafts[title] = reader.read(link.part, SheetDraft(title, package.budget, hidden=hidden))
    sheets = {title: draft.finish() for title, draft in drafts.items()}
    definitions = _definitions(workbook, [unescaped(entry.attrib["name"]) for entry in listed])
    book = Book(sheets, defined_names(definitions, sheets), "xlsx")
    stale = reader.asks_to_recalculate or _is_stale(_settings(workbook, "calcPr"))
    return Draft(book, all_formulas(drafts.values()), definitions, stale)


class _SheetReader:
    def __init__(
        self, package: Package, strings: SharedStrings, styles: dict[str, Style], from_1904: bool
    ) -> None:
        self.asks_to_recalculate = False
        self._package = package
        self._strings = strings
        self._styles = styles
        self._from_1904 = from_1904
        self._shared: dict[tuple[str, str | None], tuple[str, Place]] = {}

    def read(self, part: str, sheet: SheetDraft) -> SheetDraft:
        markup = _without_blanks(self._package.markup(part))
        self.asks_to_recalculate |= bool(_SHEET_ASKS_TO_RECALCULATE.search(markup))
        row = 0
        for record in records(markup):
            kind = record.tag.rpartition("}")[2]
            if kind == "row":
                row = int(record.get("r") or row + 1)
                if len(record):
                    self._read_row(record, row, sheet)
                    if _is_hidden(record, "ht"):
                        sheet.hidden_rows.append(range(row, row + 1))
            elif kind == "mergeCell" and (joined := area(sheet.title, record.get("ref", ""))):
                sheet.budget.cells.spend()
                sheet.merged.append(joined)
            elif kind == "col" and _is_hidden(record, "width"):
                sheet.budget.cells.spend()
                sheet.hidden_columns.append(range(int(record.get("min", 0)), int(record.get("max", 0)) + 1))
        return sheet

    def _read_row(self, record: Element, row: int, sheet: SheetDraft) -> None:
        prefix = namespace(record)
        value_tag, formula_tag = f"{prefix}v", f"{prefix}f"
        column = filled = 0
        for element in record:
            if address := element.get("r"):
                letters = address.rstrip("0123456789")
                column = column_number(letters)
            else:
                column += 1
            if not len(element):
                continue
            if address:
                row = int(address[len(letters) :])
            filled += 1
            value = element.findtext(value_tag)
            style = self._styles.get(element.get("s", "0"), _NO_STYLE)
            if cell := self._cell(element, value, style):
                sheet.cells[row, column] = cell
            if (formula := element.find(formula_tag)) is not None:
                has_result = cell is not None or (value is not None and element.get("t") in ("str", "s"))
                self._note_formula(formula, sheet, Place(sheet.title, row, column), style, has_result)
        sheet.budget.cells.spend(filled)

    def _cell(self, element: Element, value: str | None, style: Style) -> Cell | None:
        kind = element.get("t", "n")
        if kind == "inlineStr" and (inline := element.find(f"{namespace(element)}is")) is not None:
            return runs_cell(rich_text(inline), style.font)
        if not value or value.isspace():
            return None
        if kind == "s":
            return self._strings.cell(int(value) if value.strip().isdecimal() else -1, style.font)
        cell = self._value(kind, value, style.number_format)
        return cell if style.font == PLAIN else in_font(cell, style.font)

    def _value(self, kind: str, value: str, format_code: str) -> Cell | None:
        if kind == "n":
            try:
                return stored.number_cell(float(value), format_code, self._from_1904)
            except ValueError:  # a script wrote text without saying so
                return stored.text_cell(value)
        if kind == "e":
            return Cell(Holds.ERROR, value)
        if kind == "b":
            return stored.truth_cell(value in TRUE)
        if kind == "d":
            return stored.iso_cell(value, format_code) or stored.text_cell(value)
        return stored.text_cell(unescaped(value))

    def _note_formula(
        self, formula: Element, sheet: SheetDraft, place: Place, style: Style, has_result: bool
    ) -> None:
        text, origin, kind = formula.text or "", place, formula.get("t")
        if kind == "shared":
            group = place.sheet, formula.get("si")
            if text:
                self._shared[group] = text, place
            text, origin = self._shared.get(group, (text, place))
        elif kind in ("array", "dataTable") and (cells := area(place.sheet, formula.get("ref", ""))):
            sheet.arrays.append(cells)
        if text or kind in ("shared", "dataTable"):
            sheet.formulas[place.row, place.column] = Formula(text, origin, style, has_result)


def _without_blanks(markup: bytes) -> bytes:
    """Cells and rows that are only formatted are often most of a sheet, and need not be parsed."""
    if _UNADDRESSED.search(markup):  # then a cell's place depends on the blanks before it
        return markup
    for blank in _BLANKS:
        markup = blank.sub(b"", markup)
    return markup


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in TRUE or line.get(size) in ("0", "0.0")


def _settings(workbook: Element, section: str) -> dict[str, str]:
    return {key: value for part in workbook.iterfind(f"{{*}}{section}") for key, value in part.items()}


def _is_stale(calculation: dict[str, str]) -> bool:
    return (
        calculation.get("calcMode") == "manual"
        or calculation.get("fullCalcOnLoad") in TRUE
        or calculation.get("calcCompleted", "1") not in TRUE
    )


def _definitions(workbook: Element, titles: list[str]) -> Definitions:
    scopes = {str(index): title for index, title in enumerate(titles)}
    return {
        (scopes.get(entry.get("localSheetId", "")), entry.attrib["name"].lower()): entry.text or ""
        for entry in workbook.iterfind("{*}definedNames/{*}definedName")
    }


def _strings(package: Package, part: str | None) -> list[tuple[Run, ...]]:
    return [rich_text(item) for item in package.tree(part) if item.tag.endswith("si")] if part else []

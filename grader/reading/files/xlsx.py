"""Excel's XML workbooks, transitional and strict: values, formats, formulas and names in one pass."""

import re
from xml.etree.ElementTree import Element

from grader.reading.cells import Area, Book, Cell, Holds, Place, Sheet
from grader.reading.files import stored
from grader.reading.files.addresses import Definitions, area, column_number, defined_names
from grader.reading.files.formulas import Formula, with_results
from grader.reading.files.package import Package, namespace, records

_ESCAPED = re.compile(r"_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")
_BLANKS = [re.compile(rb'<%b r="[^<>]*+>(?:(?<=/>)|</%b>)' % (tag, tag)) for tag in (b"c", b"row")]
_UNADDRESSED = re.compile(rb'<(?:c|row)[\s/>](?!r=")')
_TRUE = ("1", "true")


def read_xlsx(package: Package, main_part: str) -> Book:
    workbook = package.tree(main_part)
    links = package.links(main_part)
    reader = _SheetReader(
        package,
        _shared_strings(package, package.linked(links, "sharedStrings", "xl/sharedStrings.xml")),
        _formats(package, package.linked(links, "styles", "xl/styles.xml")),
        _is_set(workbook, "workbookPr", "date1904"),
    )
    listed = workbook.findall("{*}sheets/{*}sheet")
    package.budget.sheets.spend(len(listed))
    sheets = {}
    for entry in listed:
        link_id = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if link_id and (link := links[link_id]).role == "worksheet":  # a module of macros has no link
            title = _unescaped(entry.attrib["name"])
            sheets[title] = reader.read(link.part, title, hidden=entry.get("state", "visible") != "visible")
    definitions = _definitions(workbook, [_unescaped(entry.attrib["name"]) for entry in listed])
    book = Book(sheets, defined_names(definitions, sheets), "xlsx")
    return with_results(book, reader.formulas, definitions, _is_set(workbook, "calcPr", "fullCalcOnLoad"))


class _SheetReader:
    def __init__(
        self, package: Package, strings: list[Cell | None], formats: dict[str, str], from_1904: bool
    ) -> None:
        self.formulas: dict[Place, Formula] = {}
        self._package = package
        self._strings = strings
        self._formats = formats
        self._from_1904 = from_1904
        self._shared: dict[tuple[str, str | None], tuple[str, Place]] = {}

    def read(self, part: str, title: str, hidden: bool) -> Sheet:
        cells: dict[tuple[int, int], Cell] = {}
        merged: list[Area] = []
        row = 0
        for record in records(_without_blanks(self._package.markup(part))):
            kind = record.tag.rpartition("}")[2]
            if kind == "row":
                row = int(record.get("r") or row + 1)
                if len(record):
                    self._read_row(record, title, row, cells)
            elif kind == "mergeCell" and (joined := area(title, record.get("ref", ""))):
                self._package.budget.cells.spend()
                merged.append(joined)
        return Sheet(title, cells, tuple(merged), hidden)

    def _read_row(self, record: Element, title: str, row: int, cells: dict[tuple[int, int], Cell]) -> None:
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
            if cell := self._cell(element, value):
                cells[row, column] = cell
            if (formula := element.find(formula_tag)) is not None:
                has_result = cell is not None or (value is not None and element.get("t") in ("str", "s"))
                self._note_formula(formula, Place(title, row, column), self._format(element), has_result)
        self._package.budget.cells.spend(filled)

    def _cell(self, element: Element, value: str | None) -> Cell | None:
        kind = element.get("t", "n")
        if kind == "inlineStr" and (inline := element.find(f"{namespace(element)}is")) is not None:
            return stored.text_cell(_rich_text(inline))
        if not value or value.isspace():
            return None
        if kind == "n":
            try:
                return stored.number_cell(float(value), self._format(element), self._from_1904)
            except ValueError:  # a script wrote text without saying so
                return stored.text_cell(value)
        if kind == "s":
            return self._strings[int(value)]
        if kind == "e":
            return Cell(Holds.ERROR, value)
        if kind == "b":
            return stored.truth_cell(value in _TRUE)
        if kind == "d":
            return stored.iso_cell(value, self._format(element))
        return stored.text_cell(_unescaped(value))

    def _format(self, element: Element) -> str:
        return self._formats.get(element.get("s", "0"), stored.GENERAL)

    def _note_formula(self, formula: Element, place: Place, format_code: str, has_result: bool) -> None:
        text, origin = formula.text or "", place
        if formula.get("t") == "shared":
            group = place.sheet, formula.get("si")
            if text:
                self._shared[group] = text, place
            text, origin = self._shared.get(group, (text, place))
        if text or formula.get("t") == "shared":
            self.formulas[place] = Formula(text, origin, format_code, has_result)


def _without_blanks(markup: bytes) -> bytes:
    """Cells and rows that are only formatted are often most of a sheet, and need not be parsed."""
    if _UNADDRESSED.search(markup):  # then a cell's place depends on the blanks before it
        return markup
    for blank in _BLANKS:
        markup = blank.sub(b"", markup)
    return markup


def _is_set(workbook: Element, section: str, flag: str) -> bool:
    return any(element.get(flag) in _TRUE for element in workbook.iterfind(f"{{*}}{section}"))


def _definitions(workbook: Element, titles: list[str]) -> Definitions:
    scopes = {str(index): title for index, title in enumerate(titles)}
    return {
        (scopes.get(entry.get("localSheetId", "")), entry.attrib["name"].lower()): entry.text or ""
        for entry in workbook.iterfind("{*}definedNames/{*}definedName")
    }


def _shared_strings(package: Package, part: str | None) -> list[Cell | None]:
    if part is None:
        return []
    return [stored.text_cell(_rich_text(item)) for item in package.tree(part) if item.tag.endswith("si")]


def _rich_text(item: Element) -> str:
    """The text of all runs, without the phonetic guides."""
    if len(item) == 1 and not len(item[0]):
        return _unescaped(item[0].text or "")
    runs = (
        piece.findtext("{*}t") if len(piece) else piece.text
        for piece in item
        if not piece.tag.endswith("rPh")
    )
    return _unescaped("".join(filter(None, runs)))


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _formats(package: Package, part: str | None) -> dict[str, str]:
    """Number formats by the index of a cell's style. The file's own come before the built-in ones."""
    if part is None:
        return {}
    styles = package.tree(part)
    codes = {str(number): code for number, code in stored.BUILT_IN_FORMATS.items()}
    for entry in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[entry.get("numFmtId", "")] = entry.get("formatCode", stored.GENERAL)
    return {
        str(index): codes.get(style.get("numFmtId", "0"), stored.GENERAL)
        for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))
    }

"""Excel's old binary workbooks, through xlrd, which can loop on a damaged file and so runs isolated."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import xlrd  # type: ignore[import-untyped]

from grader.reading import limits
from grader.reading.cells import Area, Book, Cell
from grader.reading.files import refusals, stored
from grader.reading.files.addresses import DefinedName, definitions_of, usable_names
from grader.reading.files.draft import Draft, Formula, SheetDraft, all_formulas
from grader.reading.files.formulas.tokens import Vocabulary
from grader.reading.files.refusals import RefusalError
from grader.reading.files.runs import PLAIN, Style, binary_font, in_font, runs_cell, split_runs
from grader.reading.files.workbooks.xls_formulas import read_calculation

_FIRST_VERSION_WITH_SHEETS = 50  # Excel 5
_FIRST_UNICODE_VERSION = 80  # Excel 97
_FIRST_OWN_FORMAT = 50
# Other documents that come in the same container, by the name of their main stream.
_OTHER_STREAMS = {
    "EncryptedPackage": refusals.ENCRYPTED,
    "WordDocument": refusals.WORD,
    "PowerPoint Document": refusals.SLIDES,
}


def read_xls(content: bytes, budget: limits.Budget) -> Draft:
    _overlook_what_is_not_read()
    source = _open(content)
    if source.biff_version < _FIRST_UNICODE_VERSION and source.codepage is None:
        source = _open(content, "cp1251")
    budget.sheets.spend(source.nsheets)
    reader = _SheetReader(source)
    drafts = [reader.read(number, budget) for number in range(source.nsheets)]
    sheets = {draft.title: draft.finish() for draft in drafts}
    defined = list(_names(source))
    book = Book(sheets, usable_names(defined, sheets), "xls")
    formulas = all_formulas(drafts)
    if not any(map(book.cell, formulas)):  # a script puts an empty string in place of every result
        formulas = {place: formula._replace(has_result=False) for place, formula in formulas.items()}
    return Draft(book, formulas, definitions_of(defined), reader.stale)


def _overlook_what_is_not_read() -> None:
    """xlrd gives up on a workbook over drawings as LibreOffice writes them, or over one odd name."""
    for handler in ("handle_obj", "handle_msodrawingetc", "handle_note", "handle_txo"):
        setattr(xlrd.sheet.Sheet, handler, lambda *_: None)

    def evaluate_if_possible(*args: object, **kwargs: object) -> None:
        with suppress(Exception):
            xlrd.formula.evaluate_name_formula(*args, **kwargs)

    xlrd.book.evaluate_name_formula = evaluate_if_possible


def _open(content: bytes, encoding: str | None = None) -> Any:
    try:
        return xlrd.open_workbook_xls(
            file_contents=content,
            logfile=sys.stderr,
            encoding_override=encoding,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise RefusalError(refusals.ENCRYPTED) from error
        for stream, cause in _OTHER_STREAMS.items():
            if stream.encode("utf-16-le") in content:
                raise RefusalError(cause) from error
        raise


def _format_code(source: Any, key: int) -> str:
    if key < _FIRST_OWN_FORMAT and source.biff_version >= _FIRST_UNICODE_VERSION:
        return stored.BUILT_IN_FORMATS.get(key, stored.GENERAL)  # xlrd spells these the American way
    known = source.format_map.get(key)
    return (known and known.format_str) or stored.GENERAL


class _SheetReader:
    def __init__(self, source: Any) -> None:
        self.stale = False
        self._source = source
        self._fonts = {
            number: binary_font(bool(font.struck_out), font.escapement, font.name)
            for number, font in enumerate(source.font_list)
        }
        self._styles = {
            number: Style(_format_code(source, style.format_key), self._fonts.get(style.font_index, PLAIN))
            for number, style in enumerate(source.xf_list)
        }
        names = [entry.name for entry in source.name_obj_list]
        self._vocabulary = Vocabulary(_referenced_sheets(source), names, wide=False)

    def read(self, number: int, budget: limits.Budget) -> SheetDraft:
        source = self._source.sheet_by_index(number)
        sheet = SheetDraft(source.name, budget, hidden=bool(source.visibility))
        for row in range(source.nrows):
            for column, kind in enumerate(source.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    budget.cells.spend()
                    if cell := self._cell(source, row, column):
                        sheet.cells[row + 1, column + 1] = cell
        budget.cells.spend(len(source.merged_cells))
        sheet.merged += (_area(source.name, *bounds) for bounds in source.merged_cells)
        sheet.hidden_rows += _hidden(source.rowinfo_map)
        sheet.hidden_columns += _hidden(source.colinfo_map)
        if self._source.biff_version >= _FIRST_VERSION_WITH_SHEETS:
            self._read_formulas(source, sheet)
        self._source.unload_sheet(number)
        return sheet

    def _style(self, source: Any, row: int, column: int) -> Style:
        return self._styles.get(source.cell_xf_index(row, column), Style()) if self._styles else Style()

    def _cell(self, source: Any, row: int, column: int) -> Cell | None:
        value, style = source.cell_value(row, column), self._style(source, row, column)
        if isinstance(value, str) and (changes := source.rich_text_runlist_map.get((row, column))):
            runs = split_runs(value, ((start, self._fonts.get(font)) for start, font in changes))
            return runs_cell(runs, style.font)
        cell = _cell(source.cell_type(row, column), value, style.number_format, bool(self._source.datemode))
        return in_font(cell, style.font)

    def _read_formulas(self, source: Any, sheet: SheetDraft) -> None:
        book = self._source
        decodable = book.biff_version >= _FIRST_UNICODE_VERSION
        calculation = read_calculation(book.mem, book._sh_abs_posn[source.number], sheet.title, decodable)
        self.stale |= calculation.stale
        sheet.arrays += calculation.arrays
        for place, text in calculation.formulas.texts(self._vocabulary).items():
            style = self._style(source, place.row - 1, place.column - 1)
            sheet.formulas[place.row, place.column] = Formula(text, place, style, has_result=True)


def _hidden(lines: dict[int, Any]) -> Iterator[range]:
    return (range(index + 1, index + 2) for index, line in lines.items() if line.hidden)


def _referenced_sheets(source: Any) -> dict[int, str]:
    """The sheets of this workbook, by the numbers that formulas use for them."""
    titles, sheets = source.sheet_names(), {}
    for number in range(len(source._externsheet_info)):
        with suppress(AssertionError):  # xlrd's way of finding a reference odd
            first, last = xlrd.formula.get_externsheet_local_range(source, number)
            if 0 <= first == last < len(titles):
                sheets[number] = titles[first]
    return sheets


def _cell(kind: int, value: Any, format_code: str, from_1904: bool) -> Cell | None:
    if kind == xlrd.XL_CELL_TEXT:
        return stored.text_cell(value)
    if kind == xlrd.XL_CELL_ERROR:
        return stored.error_cell(value)
    if kind == xlrd.XL_CELL_BOOLEAN:
        return stored.truth_cell(bool(value))
    return stored.number_cell(value, format_code, from_1904)


def _area(sheet: str, top: int, past_bottom: int, left: int, past_right: int) -> Area:
    return Area(sheet, top + 1, left + 1, past_bottom, past_right)


def _names(source: Any) -> Iterator[DefinedName]:
    titles = source.sheet_names()
    for entry in source.name_obj_list:
        meaning = entry.result
        if entry.builtin or not meaning or meaning.kind != xlrd.oREF or len(meaning.value or ()) != 1:
            continue
        first_sheet, past_last_sheet, *bounds = meaning.value[0].coords
        if 0 <= first_sheet == past_last_sheet - 1 < len(titles):
            yield DefinedName(entry.name, _area(titles[first_sheet], *bounds), local=entry.scope >= 0)

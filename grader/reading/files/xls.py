"""Excel's old binary workbooks, through xlrd, which can loop on a damaged file and so runs isolated."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import xlrd  # type: ignore[import-untyped]

from grader.reading import limits
from grader.reading.cells import Area, Book, Cell, Sheet
from grader.reading.files import refusals, stored
from grader.reading.files.addresses import DefinedName, usable_names
from grader.reading.files.refusals import RefusalError

_FIRST_UNICODE_VERSION = 80  # Excel 97
_FIRST_OWN_FORMAT = 50
# Other documents that come in the same container, by the name of their main stream.
_OTHER_STREAMS = {
    "EncryptedPackage": refusals.ENCRYPTED,
    "WordDocument": refusals.WORD,
    "PowerPoint Document": refusals.SLIDES,
}


def read_xls(content: bytes, budget: limits.Budget) -> Book:
    _overlook_what_is_not_read()
    source = _open(content)
    if source.biff_version < _FIRST_UNICODE_VERSION and source.codepage is None:
        source = _open(content, "cp1251")
    budget.sheets.spend(source.nsheets)
    formats = [_format_code(source, style.format_key) for style in source.xf_list]
    sheets = {}
    for number in range(source.nsheets):
        sheet = _sheet(source.sheet_by_index(number), formats, bool(source.datemode), budget)
        sheets[sheet.name] = sheet
        source.unload_sheet(number)
    return Book(sheets, usable_names(_names(source), sheets), "xls")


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


def _sheet(source: Any, formats: list[str], from_1904: bool, budget: limits.Budget) -> Sheet:
    cells = {}
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            budget.cells.spend()
            format_code = formats[source.cell_xf_index(row, column)] if formats else stored.GENERAL
            if cell := _cell(kind, source.cell_value(row, column), format_code, from_1904):
                cells[row + 1, column + 1] = cell
    budget.cells.spend(len(source.merged_cells))
    merged = tuple(_area(source.name, *bounds) for bounds in source.merged_cells)
    return Sheet(source.name, cells, merged, hidden=bool(source.visibility))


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

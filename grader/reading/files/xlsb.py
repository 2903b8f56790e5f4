"""Excel's binary workbooks: the parts of an xlsx as records, laid out in Microsoft's MS-XLSB.

The libraries for this format drop number formats, names or error cells, all of which decide marks.
"""

from collections.abc import Iterator
from enum import IntEnum
from struct import pack, unpack, unpack_from

from grader.reading.cells import Area, Book, Cell, Sheet
from grader.reading.files import stored
from grader.reading.files.addresses import DefinedName, usable_names
from grader.reading.files.package import Package


class _Record(IntEnum):
    ROW = 0
    PACKED_NUMBER = 2
    ERROR = 3
    TRUTH = 4
    NUMBER = 5
    TEXT = 6
    SHARED_TEXT = 7
    FORMULA_TEXT = 8
    FORMULA_NUMBER = 9
    FORMULA_TRUTH = 10
    FORMULA_ERROR = 11
    SHARED_STRING = 19
    NAME = 39
    FORMAT = 44
    STYLE = 47
    RICH_TEXT = 62
    PROPERTIES = 153
    SHEET = 156
    MERGE = 176
    OTHER_BOOK = 355
    THIS_BOOK = 357
    THIS_SHEET = 358
    SHEET_REFERENCES = 362
    CELL_STYLES = 617
    ADD_IN = 667


_Records = list[tuple[int, bytes]]

_BOOK_LINKS = (_Record.OTHER_BOOK, _Record.THIS_BOOK, _Record.THIS_SHEET, _Record.ADD_IN)
_ABSENT = 0xFFFFFFFF
_COLUMN_BITS = 0x3FFF
_CELL_TOKENS = (b"\x3a", b"\x5a", b"\x7a")
_AREA_TOKENS = (b"\x3b", b"\x5b", b"\x7b")


def read_xlsb(package: Package, main_part: str) -> Book:
    workbook = list(_records(package, main_part))
    links = package.links(main_part)
    strings = [
        stored.text_cell(_text(data, 1)[0])
        for kind, data in _records(package, package.linked(links, "sharedStrings", "xl/sharedStrings.bin"))
        if kind == _Record.SHARED_STRING
    ]
    formats = _formats(_records(package, package.linked(links, "styles", "xl/styles.bin")))
    from_1904 = any(kind == _Record.PROPERTIES and data[0] & 1 for kind, data in workbook)
    titles, sheets = [], {}
    for data in (data for kind, data in workbook if kind == _Record.SHEET):
        package.budget.sheets.spend()
        link_id, end = _text(data, 8)
        title = _text(data, end)[0]
        titles.append(title)
        if (link := links.get(link_id)) and link.role == "worksheet":
            cells, merged = _contents(package, link.part, title, strings, formats, from_1904)
            sheets[title] = Sheet(title, cells, tuple(merged), hidden=bool(data[0]))
    return Book(sheets, usable_names(_names(workbook, titles), sheets), "xlsb")


def _records(package: Package, part: str | None) -> Iterator[tuple[int, bytes]]:
    content = package.read(part) if part else b""
    position = 0
    while position < len(content):
        package.budget.records.spend()
        kind, position = _variable_integer(content, position)
        size, position = _variable_integer(content, position)
        yield kind, content[position : position + size]
        position += size


def _variable_integer(content: bytes, position: int) -> tuple[int, int]:
    number = 0
    for index in range(4):
        byte = content[position + index]
        number |= (byte & 0x7F) << (7 * index)
        if byte < 0x80:
            return number, position + index + 1
    raise ValueError("a record's header runs on")


def _integer(data: bytes, position: int = 0, size: int = 4) -> int:
    return int.from_bytes(data[position : position + size], "little")


def _text(data: bytes, position: int) -> tuple[str, int]:
    """A string, and the position after it."""
    length = _integer(data, position)
    end = position + 4 + (0 if length == _ABSENT else 2 * length)
    return data[position + 4 : end].decode("utf-16-le", "replace"), end


def _formats(records: Iterator[tuple[int, bytes]]) -> dict[int, str]:
    codes = dict(stored.BUILT_IN_FORMATS)
    keys: list[int] = []
    for kind, data in records:
        if kind == _Record.FORMAT:
            codes[_integer(data, 0, 2)] = _text(data, 2)[0]
        elif kind == _Record.CELL_STYLES:
            keys.clear()  # those before were the named styles
        elif kind == _Record.STYLE:
            keys.append(_integer(data, 2, 2))
    return {style: codes.get(key, stored.GENERAL) for style, key in enumerate(keys)}


def _contents(
    package: Package,
    part: str,
    title: str,
    strings: list[Cell | None],
    formats: dict[int, str],
    from_1904: bool,
) -> tuple[dict[tuple[int, int], Cell], list[Area]]:
    cells, merged = {}, []
    row = 1
    for kind, data in _records(package, part):
        if kind == _Record.ROW:
            row = _integer(data) + 1
        elif kind == _Record.MERGE:
            package.budget.cells.spend()
            merged.append(_area(title, *unpack_from("<4I", data)))
        elif _Record.PACKED_NUMBER <= kind <= _Record.FORMULA_ERROR or kind == _Record.RICH_TEXT:
            package.budget.cells.spend()
            format_code = formats.get(_integer(data, 4, 3), stored.GENERAL)
            if cell := _cell(kind, data[8:], strings, format_code, from_1904):
                cells[row, _integer(data) + 1] = cell
    return cells, merged


def _cell(
    kind: int, value: bytes, strings: list[Cell | None], format_code: str, from_1904: bool
) -> Cell | None:
    match kind:
        case _Record.PACKED_NUMBER:
            return stored.number_cell(_unpacked(value), format_code, from_1904)
        case _Record.NUMBER | _Record.FORMULA_NUMBER:
            return stored.number_cell(unpack_from("<d", value)[0], format_code, from_1904)
        case _Record.SHARED_TEXT:
            return strings[_integer(value)]
        case _Record.ERROR | _Record.FORMULA_ERROR:
            return stored.error_cell(value[0])
        case _Record.TRUTH | _Record.FORMULA_TRUTH:
            return stored.truth_cell(bool(value[0]))
        case _:
            return stored.text_cell(_text(value, 1 if kind == _Record.RICH_TEXT else 0)[0])


def _unpacked(value: bytes) -> float:
    """An integer or the top of a double in 30 bits; the lowest bit divides it by 100."""
    (bits,) = unpack_from("<i", value)
    number: float = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _area(sheet: str, top: int, bottom: int, left: int, right: int) -> Area:
    return Area(sheet, top + 1, (left & _COLUMN_BITS) + 1, bottom + 1, (right & _COLUMN_BITS) + 1)


def _referenced_sheets(workbook: _Records, titles: list[str]) -> dict[int, str]:
    """The sheets of this workbook, by the numbers that formulas use for them."""
    books = [kind for kind, _ in workbook if kind in _BOOK_LINKS]
    table = next((data for kind, data in workbook if kind == _Record.SHEET_REFERENCES), b"")
    spans = (unpack_from("<Iii", table, 4 + 12 * index) for index in range(_integer(table)))
    return {
        index: titles[first]
        for index, (book, first, last) in enumerate(spans)
        if books[book] == _Record.THIS_BOOK and 0 <= first == last < len(titles)
    }


def _names(workbook: _Records, titles: list[str]) -> Iterator[DefinedName]:
    sheets = _referenced_sheets(workbook, titles)
    for data in (data for kind, data in workbook if kind == _Record.NAME):
        name, end = _text(data, 9)
        formula = data[end + 4 : end + 4 + _integer(data, end)]
        if formula.startswith(_CELL_TOKENS) and len(formula) == 9:
            sheet, row, column = unpack("<xHIH", formula)
            bounds = [row, row, column, column]
        elif formula.startswith(_AREA_TOKENS) and len(formula) == 15:
            sheet, *bounds = unpack("<xHIIHH", formula)
        else:
            continue
        if sheet in sheets:
            yield DefinedName(name, _area(sheets[sheet], *bounds), local=_integer(data, 5) != _ABSENT)

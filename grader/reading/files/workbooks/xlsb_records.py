"""The records that the parts of an xlsb workbook are made of, laid out in Microsoft's MS-XLSB."""

from collections.abc import Iterator
from enum import IntEnum

from grader.reading.cells import Area
from grader.reading.files.package import Package

ABSENT = 0xFFFFFFFF

_COLUMN_BITS = 0x3FFF


class Record(IntEnum):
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
    FONT = 43
    FORMAT = 44
    STYLE = 47
    COLUMNS = 60
    RICH_TEXT = 62
    PROPERTIES = 153
    SHEET = 156
    CALCULATION = 157
    MERGE = 176
    OTHER_BOOK = 355
    THIS_BOOK = 357
    THIS_SHEET = 358
    SHEET_REFERENCES = 362
    ARRAY_FORMULA = 426
    SHARED_FORMULA = 427
    CELL_STYLES = 617
    ADD_IN = 667


def records(package: Package, part: str | None) -> Iterator[tuple[int, bytes]]:
    content = package.read(part) if part else b""
    position = 0
    while position < len(content):
        package.budget.records.spend()
        kind, position = _variable_integer(content, position)
        size, position = _variable_integer(content, position)
        yield kind, content[position : position + size]
        position += size


def integer(data: bytes, position: int = 0, size: int = 4) -> int:
    return int.from_bytes(data[position : position + size], "little")


def counted(data: bytes, position: int, unit: int = 1) -> tuple[bytes, int]:
    """Bytes that follow their count, and the position after them."""
    count = integer(data, position)
    end = position + 4 + (0 if count == ABSENT else unit * count)
    return data[position + 4 : end], end


def text(data: bytes, position: int) -> tuple[str, int]:
    """A string, and the position after it."""
    characters, end = counted(data, position, 2)
    return characters.decode("utf-16-le", "replace"), end


def area(sheet: str, top: int, bottom: int, left: int, right: int) -> Area:
    return Area(sheet, top + 1, (left & _COLUMN_BITS) + 1, bottom + 1, (right & _COLUMN_BITS) + 1)


def _variable_integer(content: bytes, position: int) -> tuple[int, int]:
    number = 0
    for index in range(4):
        byte = content[position + index]
        number |= (byte & 0x7F) << (7 * index)
        if byte < 0x80:
            return number, position + index + 1
    raise ValueError("a record's header runs on")

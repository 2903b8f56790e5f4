"""The records of an xls sheet that xlrd passes over: its formulas, and how they are calculated."""

from collections.abc import Iterator
from struct import unpack_from
from typing import NamedTuple

from grader.reading.cells import Area, Place
from grader.reading.files.formulas.tokens import SHARED, StoredFormulas

_FORMULA, _END, _CALCULATION_MODE, _UNCALCULATED = 0x06, 0x0A, 0x0D, 0x5E
_ARRAY, _SHARED_FORMULA, _BEGINNING = 0x221, 0x4BC, 0x809
_MANUAL = b"\0\0"


class Calculation(NamedTuple):
    formulas: StoredFormulas
    arrays: list[Area]
    stale: bool


def read_calculation(stream: bytes, start: int, title: str, decodable: bool) -> Calculation:
    """Before Excel 97 the tokens differ, and only the places of formulas are taken."""
    formulas, arrays, stale = StoredFormulas(), [], False
    for kind, data in _records(stream, start):
        if kind == _FORMULA:
            place, tokens = Place(title, *_spot(data)), _tokens(data, 20) if decodable else b""
            if tokens.startswith(SHARED):
                formulas.add_borrowed(place, _spot(tokens[1:]))
            else:
                formulas.add(place, tokens)
        elif kind == _SHARED_FORMULA:
            formulas.lend(_tokens(data, 8), shared=True)
        elif kind == _ARRAY:
            formulas.lend(_tokens(data, 12), shared=False)
            top, bottom, left, right = unpack_from("<HHBB", data)
            arrays.append(Area(title, top + 1, left + 1, bottom + 1, right + 1))
        elif kind == _UNCALCULATED or (kind == _CALCULATION_MODE and data == _MANUAL):
            stale = True
    return Calculation(formulas, arrays, stale)


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet, without those of the charts on it."""
    depth = 0
    while position + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, position)
        position += 4 + size
        depth += (kind == _BEGINNING) - (kind == _END)
        if depth == 1:
            yield kind, stream[position - size : position]
        elif depth < 1:
            return


def _spot(data: bytes) -> tuple[int, int]:
    row, column = unpack_from("<HH", data.ljust(4, b"\0"))
    return row + 1, column + 1


def _tokens(data: bytes, position: int) -> bytes:
    return data[position + 2 :][: int.from_bytes(data[position : position + 2], "little")]

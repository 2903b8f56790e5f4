"""Formulas of xls and xlsb, which are stored as tokens in reverse Polish order (MS-XLS 2.5.198)."""

import struct
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from xlrd.formula import func_defs  # type: ignore[import-untyped]

from grader.reading import limits
from grader.reading.cells import Place
from grader.reading.files.addresses import column_letters, quoted
from grader.reading.files.stored import ERROR_NAMES

SHARED = b"\x01"  # the token of a cell whose formula is kept once for a whole range

_OPERATORS = dict(
    enumerate(("+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>", " ", ",", ":"), 3)
)
_WRAPPERS = {0x12: "+{}", 0x13: "-{}", 0x14: "{}%", 0x15: "({})"}
_NO_ARGUMENT, _TEXT, _HINT, _ERROR, _TRUTH, _INTEGER, _NUMBER = 0x16, 0x17, 0x19, 0x1C, 0x1D, 0x1E, 0x1F
_FUNCTION, _VARIADIC_FUNCTION, _NAME = 0x21, 0x22, 0x23
_CACHES = {0x26: "6x", 0x27: "6x", 0x28: "6x", 0x29: "2x"}
_CHOOSE_HINT, _SUM_HINT = 0x04, 0x10
_RELATIVE_COLUMN, _RELATIVE_ROW, _COLUMN_BITS = 0x4000, 0x8000, 0x3FFF
_LONGEST_FORMULA = 16_384  # Excel's own limit, in bytes


class _Reference(NamedTuple):
    corners: int
    has_sheet: bool = False
    deleted: bool = False
    by_offset: bool = False  # counted from the formula's own cell


_REFERENCES = {
    0x24: _Reference(1), 0x25: _Reference(2),
    0x2A: _Reference(1, deleted=True), 0x2B: _Reference(2, deleted=True),
    0x2C: _Reference(1, by_offset=True), 0x2D: _Reference(2, by_offset=True),
    0x3A: _Reference(1, has_sheet=True), 0x3B: _Reference(2, has_sheet=True),
    0x3C: _Reference(1, has_sheet=True, deleted=True), 0x3D: _Reference(2, has_sheet=True, deleted=True),
}  # fmt: skip


class Vocabulary(NamedTuple):
    """What a workbook's formulas refer to by number."""

    sheets: Mapping[int, str]
    names: Sequence[str]
    wide: bool  # xlsb, with its longer rows and strings


def formula_text(tokens: bytes, place: Place, vocabulary: Vocabulary, shared: bool = False) -> str:
    """Empty for a formula with other files, tables, array constants or functions newer than Excel 2003."""
    if len(tokens) <= _LONGEST_FORMULA:
        with suppress(LookupError, ValueError, struct.error):
            return _Decoder(tokens, place, vocabulary, shared).text()
    return ""


class _Decoder:
    def __init__(self, tokens: bytes, place: Place, vocabulary: Vocabulary, shared: bool) -> None:
        self._tokens = tokens
        self._place = place
        self._vocabulary = vocabulary
        self._shared = shared
        self._position = 0
        self._stack: list[str] = []

    def text(self) -> str:
        while self._position < len(self._tokens):
            (token,) = self._take("B")
            self._apply(token if token < 0x20 else token & 0x1F | 0x20)  # the high bits are its class
        (text,) = self._stack
        return text

    def _take(self, layout: str) -> tuple[int, ...]:
        fields = struct.unpack_from(f"<{layout}", self._tokens, self._position)
        self._position += struct.calcsize(f"<{layout}")
        return fields

    def _pop(self, count: int) -> list[str]:
        return [self._stack.pop() for _ in range(count)][::-1]

    def _apply(self, token: int) -> None:
        if token in _OPERATORS:
            self._stack.append(_OPERATORS[token].join(self._pop(2)))
        elif token in _WRAPPERS:
            self._stack.append(_WRAPPERS[token].format(self._stack.pop()))
        elif token in _CACHES:
            self._take(_CACHES[token])
        elif token == _HINT:
            kind, count = self._take("BH")
            if kind & _CHOOSE_HINT:
                self._take(f"{2 * (count + 1)}x")
            elif kind & _SUM_HINT:
                self._stack.append(f"SUM({self._stack.pop()})")
        elif token in (_FUNCTION, _VARIADIC_FUNCTION):
            stated = self._take("B") if token == _VARIADIC_FUNCTION else None
            name, usual_count, *_ = func_defs[self._take("H")[0]]
            self._stack.append(f"{name}({','.join(self._pop(stated[0] if stated else usual_count))})")
        elif token in _REFERENCES:
            self._stack.append(self._reference(_REFERENCES[token]))
        else:
            self._stack.append(self._operand(token))

    def _operand(self, token: int) -> str:
        if token == _INTEGER:
            return str(self._take("H")[0])
        if token == _NUMBER:
            return repr(self._take("d")[0]).removesuffix(".0").upper()
        if token == _TEXT:
            return '"{}"'.format(self._string().replace('"', '""'))
        if token == _NAME:
            return self._vocabulary.names[self._take("I")[0] - 1]
        if token == _TRUTH:
            return ("FALSE", "TRUE")[self._take("B")[0]]
        if token == _ERROR:
            return ERROR_NAMES[self._take("B")[0]]
        if token == _NO_ARGUMENT:
            return ""
        raise ValueError(f"token {token:#x} is not decoded")

    def _string(self) -> str:
        length, in_utf16 = (*self._take("H"), 1) if self._vocabulary.wide else self._take("BB")
        start, self._position = self._position, self._position + length * (2 if in_utf16 else 1)
        return self._tokens[start : self._position].decode("utf-16-le" if in_utf16 else "latin-1")

    def _reference(self, kind: _Reference) -> str:
        sheet = self._take("H") if kind.has_sheet else None
        rows = self._take(("I" if self._vocabulary.wide else "H") * kind.corners)
        columns = self._take("H" * kind.corners)
        if kind.deleted:
            return "#REF!"
        by_offset = kind.by_offset or (kind.has_sheet and self._shared)
        cells = ":".join(self._corner(*corner, by_offset) for corner in zip(rows, columns, strict=True))
        return f"{quoted(self._vocabulary.sheets[sheet[0]])}!{cells}" if sheet else cells

    def _corner(self, row: int, field: int, by_offset: bool) -> str:
        height, width = (limits.LAST_ROW, limits.LAST_COLUMN) if self._vocabulary.wide else (65_536, 256)
        column = field & _COLUMN_BITS
        if by_offset and field & _RELATIVE_ROW:
            row += self._place.row - 1
        if by_offset and field & _RELATIVE_COLUMN:
            column += self._place.column - 1
        column_mark, row_mark = ("" if field & flag else "$" for flag in (_RELATIVE_COLUMN, _RELATIVE_ROW))
        return f"{column_mark}{column_letters(column % width + 1)}{row_mark}{row % height + 1}"


class StoredFormulas:
    """A sheet's formulas, gathered in the order of their records."""

    def __init__(self) -> None:
        self._own: dict[Place, bytes] = {}
        self._borrowed: dict[Place, tuple[int, int]] = {}
        self._lent: dict[tuple[int, int], tuple[bytes, bool]] = {}
        self._latest = (0, 0)

    def add(self, place: Place, tokens: bytes) -> None:
        self._own[place] = tokens

    def add_borrowed(self, place: Place, lender: tuple[int, int]) -> None:
        self._borrowed[place] = self._latest = lender

    def lend(self, tokens: bytes, shared: bool) -> None:
        """A shared or array formula follows the first cell that uses it."""
        self._lent[self._latest] = tokens, shared

    def texts(self, vocabulary: Vocabulary) -> dict[Place, str]:
        texts = {place: formula_text(tokens, place, vocabulary) for place, tokens in self._own.items()}
        room = limits.FORMULA_CHARACTERS
        for place, lender in self._borrowed.items():
            tokens, shared = self._lent.get(lender, (b"", False))
            room -= len(tokens)
            texts[place] = formula_text(tokens, place, vocabulary, shared) if room >= 0 else ""
        return texts

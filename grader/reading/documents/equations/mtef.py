"""The records of an Equation 3.0 or MathType object (the MTEF format, versions 2, 3 and 5)."""

import struct
from collections.abc import Callable
from functools import partial

from grader.reading.documents.equations.mtef_nodes import (
    Character,
    Line,
    MalformedError,
    Matrix,
    Node,
    Template,
)

_END, _LINE, _CHARACTER, _TEMPLATE, _PILE, _MATRIX, _EMBELLISHMENT, _RULER, _FONT, _SIZE = range(10)
_NAMED_SIZES, _INDEX_SIZES = range(10, 15), (11, 12)
_COLOUR, _COLOUR_DEFINITION, _FONT_DEFINITION, _PREFERENCES, _ENCODING = range(15, 20)
_FIRST_EXTENSION = 100
_IS_NUDGED, _HAS_SPACING, _HAS_RULER, _IS_EMPTY = 8, 4, 2, 1
_DEEPEST = 60


def parse(content: bytes) -> tuple[int, Line]:
    """The version, which gives the selectors their meaning, and the equation."""
    parser = _Parser(content)
    return parser.version, parser.equation()


class _Parser:
    def __init__(self, content: bytes) -> None:
        self._content, self._at, self._depth = content, 0, 0
        self._shift = 0  # of the last record
        self._is_small = self._is_line_small = False
        self.version = self._byte()
        self._is_new = self.version == 5
        self._objects: dict[int, Callable[[int], Node]] = {
            _LINE: self._line,
            _CHARACTER: self._character,
            _TEMPLATE: self._template,
            _PILE: self._pile,
            _MATRIX: self._matrix,
        }
        self._settings: dict[int, Callable[[], object]] = {
            _RULER: self._ruler,
            _FONT: self._font,
            _SIZE: self._size,
            **{size: partial(self._set_size, size) for size in _NAMED_SIZES},
            _COLOUR: self._count,
            _COLOUR_DEFINITION: self._colour_definition,
            _FONT_DEFINITION: self._font_definition,
            _PREFERENCES: self._preferences,
            _ENCODING: self._name,
        }

    def equation(self) -> Line:
        if self.version not in (2, 3, 5):
            raise MalformedError(f"version {self.version}")
        self._take(4)  # the platform and the program that wrote it
        if self._is_new:
            self._name()
            self._byte()
        return Line(self._nodes())

    def _nodes(self) -> tuple[Node, ...]:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise MalformedError("nested too deeply")
        nodes = []
        while (tag := self._byte()) != _END:
            kind = tag if self._is_new else tag & 0xF
            if kind in self._objects:
                nodes.append(self._objects[kind](self._options(tag)))
            elif kind in self._settings:
                self._settings[kind]()
            elif kind >= _FIRST_EXTENSION:
                self._take(self._count())
            else:
                raise MalformedError(f"record {kind}")
        self._depth -= 1
        return tuple(nodes)

    def _options(self, tag: int) -> int:
        options = self._byte() if self._is_new else tag >> 4
        self._shift = 0
        if options & _IS_NUDGED:
            nudge = self._take(2)
            self._shift = struct.unpack("<hh", self._take(4))[1] if nudge == b"\x80\x80" else nudge[1] - 128
        return options

    def _line(self, options: int) -> Line:
        if options & _HAS_SPACING:
            self._take(2)
        self._own_ruler(options)
        outer, self._is_line_small = self._is_line_small, self._is_small
        nodes = () if options & _IS_EMPTY else self._nodes()
        self._is_line_small = outer
        return Line(nodes)

    def _character(self, options: int) -> Character:
        shift = self._shift if self._is_small and not self._is_line_small else 0
        typeface = self._count() - 128
        if not self._is_new:
            code = self._word() if self.version == 3 else self._byte()
        elif options & 0x20:
            raise MalformedError("a character known only by its place in a font")
        else:
            code = self._word()
            self._take(1 if options & 0x04 else 2 if options & 0x10 else 0)  # its place in the font
        is_embellished = options & (1 if self._is_new else 2)
        return Character(code, typeface, self._embellishments() if is_embellished else (), shift)

    def _embellishments(self) -> tuple[int, ...]:
        kinds = []
        while (tag := self._byte()) != _END:
            if tag & 0xF != _EMBELLISHMENT:
                raise MalformedError("a record out of place")
            self._options(tag)
            kinds.append(self._byte())
            while self.version == 3 and (kind := self._byte()):  # one record lists them all
                kinds.append(kind)
        return tuple(kinds)

    def _template(self, _: int) -> Template:
        selector, variation = self._take(2)
        self._take(2 if self._is_new and variation & 0x80 else 1)
        return Template(selector, self._nodes())

    def _pile(self, options: int) -> Matrix:
        self._take(2)  # alignment
        self._own_ruler(options)
        return Matrix(self._nodes())

    def _matrix(self, _: int) -> Matrix:
        *_alignment, rows, columns = self._take(5)
        self._take(rows // 4 + 1 + columns // 4 + 1)  # two bits for each rule between and around them
        return Matrix(self._nodes(), max(1, columns))

    def _own_ruler(self, options: int) -> None:
        """Version 5 leaves out this ruler's tag; in the others it is a record like any other."""
        if options & _HAS_RULER and self._is_new:
            self._ruler()

    def _ruler(self) -> None:
        self._take(3 * self._byte())

    def _font(self) -> None:
        self._count()
        self._byte()
        if not self._is_new:
            self._name()

    def _font_definition(self) -> None:
        self._count()
        self._name()

    def _set_size(self, size: int) -> None:
        self._is_small = size in _INDEX_SIZES

    def _size(self) -> None:
        self._take({100: 3, 101: 2}.get(self._byte(), 1))

    def _colour_definition(self) -> None:
        options = self._byte()
        self._take(8 if options & 1 else 6)
        if options & 4:
            self._name()

    def _preferences(self) -> None:
        self._byte()
        for _ in ("sizes", "spaces"):
            left = self._byte()
            while left > 0:  # written in half-bytes, each value ended by 15
                left -= divmod(self._byte(), 16).count(15)
        for _style in range(self._byte()):
            self._take(1 if self._count() else 0)

    def _take(self, size: int) -> bytes:
        start, self._at = self._at, self._at + size
        if self._at > len(self._content):
            raise MalformedError("cut short")
        return self._content[start : self._at]

    def _byte(self) -> int:
        return self._take(1)[0]

    def _word(self) -> int:
        return int(struct.unpack("<H", self._take(2))[0])

    def _count(self) -> int:
        first = self._byte()
        return self._word() if first == 255 else first

    def _name(self) -> None:
        while self._byte():
            pass

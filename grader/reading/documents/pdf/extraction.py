"""The glyphs, rules and pictures of a page, as PDFium finds them."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2 as pdfium  # type: ignore[import-untyped]
from pypdfium2 import raw

from grader.reading.documents import limits
from grader.reading.documents.document import OnPage
from grader.reading.documents.pdf.drawing import Glyph, Page, Rectangle, flipped
from grader.reading.documents.pdf.paths import read_path
from grader.reading.documents.pdf.signs import sign_of
from grader.reading.documents.traced import Traced
from grader.reading.passages import PICTURE

_SMALLEST_PICTURE = 4
_PICTURE_SIZE = 12  # the size of type that a picture counts as
_BOLD = re.compile("bold|black|heavy", re.IGNORECASE)
_HYPHEN_AT_LINE_END = 2


class Extractor:
    def __init__(self) -> None:
        self._characters = limits.characters()
        self._objects = limits.allowance(limits.DRAWN_OBJECTS, "нарисованных элементов", "drawn objects")

    def page(self, source: pdfium.PdfPage, index: int) -> Page:
        """Turned so that most of its text is upright."""
        page = Page(index + 1, flipped(*source.get_bbox()))
        text = source.get_textpage()
        self._characters.spend(text.count_chars())
        page.glyphs = [glyph for glyph in _glyphs(text, index) if page.box.holds(glyph.box)]
        turns = Counter(glyph.quarters for glyph in page.glyphs).most_common(1)
        quarters = turns[0][0] if turns else 0
        page.glyphs = [glyph.turned(quarters) for glyph in page.glyphs] if quarters else page.glyphs
        for kind, drawn, matrix in self._drawn(source):
            rules, pictures = (
                read_path(drawn, matrix) if kind == raw.FPDF_PAGEOBJ_PATH else ([], [_image(matrix)])
            )
            page.rules += (rule.turned(quarters) for rule in rules)
            page.glyphs += (_picture(box, index, quarters) for box in pictures if _is_visible(box))
        page.box = page.box.turned(quarters)
        return page

    def _drawn(
        self, page: pdfium.PdfPage, form: object = None, outer: pdfium.PdfMatrix | None = None
    ) -> Iterator[tuple[int, object, pdfium.PdfMatrix]]:
        """Paths and images, each with its way to the page's coordinates."""
        count = raw.FPDFPage_CountObjects(page) if form is None else raw.FPDFFormObj_CountObjects(form)
        self._objects.spend(count)
        for index in range(count):
            drawn = (
                raw.FPDFPage_GetObject(page, index)
                if form is None
                else raw.FPDFFormObj_GetObject(form, index)
            )
            kind, own = raw.FPDFPageObj_GetType(drawn), raw.FS_MATRIX()
            if kind == raw.FPDF_PAGEOBJ_TEXT or not raw.FPDFPageObj_GetMatrix(drawn, own):
                continue
            matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer or pdfium.PdfMatrix())
            if kind == raw.FPDF_PAGEOBJ_FORM:
                yield from self._drawn(page, drawn, matrix)
            else:
                yield kind, drawn, matrix


class _Type(NamedTuple):
    """How a piece of text is set."""

    font: str
    size: float
    quarters: int
    is_bold: bool


def _glyphs(text: pdfium.PdfTextPage, page: int) -> Iterator[Glyph]:
    handle, room = text.raw, raw.FS_RECTF()
    x, y, left, right, bottom, top = (ctypes.c_double() for _ in range(6))
    types: dict[bytes, _Type | None] = {}  # by the address of the piece of text
    last = None
    for index, code in _codes(text):
        drawn = raw.FPDFText_GetTextObject(handle, index)
        if (address := bytes(drawn)) not in types:
            types[address] = _type_of(handle, index, drawn)
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        is_repeated = last == (code, x.value, y.value)  # some programs name each letter of an equation twice
        last = code, x.value, y.value
        if is_repeated or (setting := types[address]) is None:
            continue
        font, size, quarters, is_bold = setting
        sign = PICTURE if raw.FPDFText_HasUnicodeMapError(handle, index) == 1 else sign_of(code, font)
        raw.FPDFText_GetCharBox(handle, index, left, right, bottom, top)
        raw.FPDFText_GetLooseCharBox(handle, index, room)
        start, baseline, _, _ = flipped(x.value, y.value, x.value, y.value).turned(quarters)
        ink = flipped(left.value, bottom.value, right.value, top.value).turned(quarters)
        end = max(start, flipped(room.left, room.bottom, room.right, room.top).turned(quarters).right)
        box = Rectangle(start, ink.top, end, ink.bottom).turned(-quarters)
        marked = Rectangle(start, baseline - 0.85 * size, end, baseline + 0.25 * size).turned(-quarters)
        if sign:
            yield Glyph(Traced.of(sign, _on_page(marked, page)), box, baseline, size, is_bold, quarters)


def _type_of(text: object, index: int, drawn: object) -> _Type | None:
    """None for what is not to be read."""
    if not drawn or raw.FPDFTextObj_GetTextRenderMode(drawn) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
        return None  # such as the guesses of text recognition under a scan
    matrix, name = raw.FS_MATRIX(), ctypes.create_string_buffer(256)
    raw.FPDFText_GetMatrix(text, index, matrix)
    raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
    turn = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
    scale = abs(matrix.a * matrix.d - matrix.b * matrix.c) / (math.hypot(matrix.a, matrix.b) or 1)
    size = abs(raw.FPDFText_GetFontSize(text, index)) * scale
    if abs(turn - round(turn)) > 0.1 or size < 1:
        return None  # a watermark, or a label along a slanting line
    font = name.value.decode("latin-1").rpartition("+")[2]
    return _Type(font, size, round(turn) % 4, bool(_BOLD.search(font)))


def _codes(text: pdfium.PdfTextPage) -> Iterator[tuple[int, int]]:
    """Without the spaces and line ends that PDFium guesses at. A mathematical letter comes in two halves."""
    high = 0
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text.raw, index)
        if 0xD800 <= code < 0xDC00:
            high = code
        elif 0xDC00 <= code < 0xE000 and high:
            yield index, 0x10000 + ((high - 0xD800) << 10) + code - 0xDC00
        elif raw.FPDFText_IsGenerated(text.raw, index) != 1:
            yield index, ord("-") if code == _HYPHEN_AT_LINE_END else code


def _image(matrix: pdfium.PdfMatrix) -> Rectangle:
    return flipped(*matrix.on_rect(0, 0, 1, 1))


def _is_visible(picture: Rectangle) -> bool:
    return picture.height >= _SMALLEST_PICTURE and picture.width >= _SMALLEST_PICTURE / 2


def _picture(box: Rectangle, page: int, quarters: int) -> Glyph:
    upright = box.turned(quarters)
    return Glyph(Traced.of(PICTURE, _on_page(box, page)), upright, upright.bottom, _PICTURE_SIZE)


def _on_page(box: Rectangle, page: int) -> OnPage:
    return OnPage(page, box.left, -box.bottom, box.right, -box.top)

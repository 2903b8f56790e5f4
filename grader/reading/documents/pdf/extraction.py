"""The glyphs, rules and pictures of a page, as PDFium finds them."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import pypdfium2 as pdfium  # type: ignore[import-untyped]
from pypdfium2 import raw

from grader.reading.documents import limits
from grader.reading.documents.document import OnPage
from grader.reading.documents.pdf.drawing import Glyph, Page, Rectangle, around
from grader.reading.documents.pdf.signs import sign_of
from grader.reading.documents.traced import Traced
from grader.reading.passages import PICTURE

_THICKEST_RULE = 3.2
_SMALLEST_PICTURE = 4
_PICTURE_SIZE = 12  # the size of type that a picture counts as
_OUTLINE_SEGMENTS = 8  # a filled shape with so many may be a letter drawn as curves
_BOLD = re.compile("bold|black|heavy", re.IGNORECASE)
_HYPHEN_AT_LINE_END = 2
_Point = tuple[float, float]


class Extractor:
    def __init__(self) -> None:
        self._characters = limits.characters()
        self._objects = limits.allowance(limits.DRAWN_OBJECTS, "нарисованных элементов", "drawn objects")

    def page(self, source: pdfium.PdfPage, index: int) -> Page:
        """Turned so that most of its text is upright."""
        page = Page(index + 1, _flipped(*source.get_bbox()))
        text = source.get_textpage()
        self._characters.spend(text.count_chars())
        page.glyphs = [glyph for glyph in _glyphs(text, index) if page.box.holds(glyph.box)]
        turns = Counter(glyph.quarters for glyph in page.glyphs).most_common(1)
        quarters = turns[0][0] if turns else 0
        page.glyphs = [glyph.turned(quarters) for glyph in page.glyphs] if quarters else page.glyphs
        for kind, drawn, matrix in self._drawn(source):
            rules, pictures = (
                _path(drawn, matrix) if kind == raw.FPDF_PAGEOBJ_PATH else ([], [_image(matrix)])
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


def _glyphs(text: pdfium.PdfTextPage, page: int) -> Iterator[Glyph]:
    handle, room, matrix = text.raw, raw.FS_RECTF(), raw.FS_MATRIX()
    x, y, left, right, bottom, top = (ctypes.c_double() for _ in range(6))
    name = ctypes.create_string_buffer(256)
    last = None
    for index, code in _codes(text):
        drawn = raw.FPDFText_GetTextObject(handle, index)
        if not drawn or raw.FPDFTextObj_GetTextRenderMode(drawn) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            continue  # such as the guesses of text recognition under a scan
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        if last == (last := (code, x.value, y.value)):
            continue  # some programs name each letter of an equation twice
        raw.FPDFText_GetMatrix(handle, index, matrix)
        raw.FPDFText_GetCharBox(handle, index, left, right, bottom, top)
        raw.FPDFText_GetLooseCharBox(handle, index, room)
        raw.FPDFText_GetFontInfo(handle, index, name, len(name), None)
        turn = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
        scale = abs(matrix.a * matrix.d - matrix.b * matrix.c) / (math.hypot(matrix.a, matrix.b) or 1)
        size, quarters = abs(raw.FPDFText_GetFontSize(handle, index)) * scale, round(turn) % 4
        if abs(turn - round(turn)) > 0.1 or size < 1:
            continue  # a watermark, or a label along a slanting line
        font = name.value.decode("latin-1").rpartition("+")[2]
        sign = PICTURE if raw.FPDFText_HasUnicodeMapError(handle, index) == 1 else sign_of(code, font)
        start = _flipped(x.value, y.value, x.value, y.value).turned(quarters)
        ink = _flipped(left.value, bottom.value, right.value, top.value).turned(quarters)
        end = _flipped(room.left, room.bottom, room.right, room.top).turned(quarters).right
        box = Rectangle(start.left, ink.top, max(end, start.left), ink.bottom).turned(-quarters)
        marked = Rectangle(start.left, start.top - 0.85 * size, end, start.top + 0.25 * size).turned(
            -quarters
        )
        content = Traced.of(sign, _on_page(marked, page))
        if content:
            yield Glyph(content, box, start.top, size, bool(_BOLD.search(font)), quarters)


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


def _path(path: object, matrix: pdfium.PdfMatrix) -> tuple[list[Rectangle], list[Rectangle]]:
    """Its rules and its pictures. Word fills a thin rectangle where LibreOffice strokes a line."""
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill, stroke)
    is_filled = bool(fill.value) and _is_inked(raw.FPDFPageObj_GetFillColor, path)
    is_stroked = bool(stroke.value) and _is_inked(raw.FPDFPageObj_GetStrokeColor, path)
    rules, pictures = [], []
    for points in _subpaths(path, matrix) if is_filled or is_stroked else ():
        sides = [_between(start, end) for start, end in pairwise(points)]
        whole = around(sides)
        if min(whole.width, whole.height) <= _THICKEST_RULE and len(sides) < _OUTLINE_SEGMENTS:
            rules.append(whole)
        elif is_filled and len(sides) >= _OUTLINE_SEGMENTS:
            pictures.append(whole)
        elif is_stroked:
            rules += (side for side in sides if min(side.width, side.height) < 0.3)
    return rules, pictures


def _is_inked(get_colour: "ctypes._NamedFuncPointer", path: object) -> bool:
    red, green, blue, opacity = (ctypes.c_uint() for _ in range(4))
    is_known = get_colour(path, red, green, blue, opacity)
    return not is_known or (opacity.value > 0 and min(red.value, green.value, blue.value) < 250)


def _subpaths(path: object, matrix: pdfium.PdfMatrix) -> list[list[_Point]]:
    subpaths: list[list[_Point]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not subpaths or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            subpaths.append([])
        subpaths[-1].append(matrix.on_point(x.value, y.value))
        if raw.FPDFPathSegment_GetClose(segment):
            subpaths[-1].append(subpaths[-1][0])
    return [points for points in subpaths if len(points) > 1]


def _image(matrix: pdfium.PdfMatrix) -> Rectangle:
    return _flipped(*matrix.on_rect(0, 0, 1, 1))


def _is_visible(picture: Rectangle) -> bool:
    return picture.height >= _SMALLEST_PICTURE and picture.width >= _SMALLEST_PICTURE / 2


def _picture(box: Rectangle, page: int, quarters: int) -> Glyph:
    upright = box.turned(quarters)
    return Glyph(Traced.of(PICTURE, _on_page(box, page)), upright, upright.bottom, _PICTURE_SIZE)


def _between(start: _Point, end: _Point) -> Rectangle:
    (left, right), (bottom, top) = sorted((start[0], end[0])), sorted((start[1], end[1]))
    return _flipped(left, bottom, right, top)


def _flipped(left: float, bottom: float, right: float, top: float) -> Rectangle:
    """In the file, y grows upwards."""
    return Rectangle(left, -top, right, -bottom)


def _on_page(box: Rectangle, page: int) -> OnPage:
    return OnPage(page, box.left, -box.bottom, box.right, -box.top)

"""The straight lines, and the shapes that may be letters, in a path that a page draws."""

import ctypes
from collections.abc import Callable
from itertools import pairwise

import pypdfium2 as pdfium  # type: ignore[import-untyped]
from pypdfium2 import raw

from grader.reading.documents.pdf.drawing import Rectangle, around, flipped

_THICKEST_RULE = 3.2
_OUTLINE_SEGMENTS = 8  # a filled shape with so many may be a letter drawn as curves
_Point = tuple[float, float]


def read_path(path: object, matrix: pdfium.PdfMatrix) -> tuple[list[Rectangle], list[Rectangle]]:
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


def _is_inked(get_colour: Callable[..., int], path: object) -> bool:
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


def _between(start: _Point, end: _Point) -> Rectangle:
    (left, right), (bottom, top) = sorted((start[0], end[0])), sorted((start[1], end[1]))
    return flipped(left, bottom, right, top)

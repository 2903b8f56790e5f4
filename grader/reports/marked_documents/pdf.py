"""Highlights and notes on a pdf. They are annotations, so the pages themselves are not redrawn."""

import ctypes
from collections import defaultdict
from collections.abc import Iterator
from io import BytesIO

import pypdfium2 as pdfium  # type: ignore[import-untyped]
from pypdfium2 import raw

from grader.marking.result import Verdict
from grader.reading.documents.document import OnPage
from grader.reports.marked_documents.remarks import AUTHOR, Remark, Role, SummaryLine
from grader.symbols import flat

_Colour = tuple[int, int, int]
_COLOURS = {
    Verdict.WRONG: (255, 150, 150),
    Verdict.CARRIED: (175, 210, 250),
    Verdict.MISSING: (250, 205, 130),
    Verdict.UNCLEAR: (210, 180, 250),
}
_SUMMARY_COLOUR = (255, 225, 100)
_NOTE = 20  # points: the side of a note's icon
_EDGE = 6


def marked_pdf(content: bytes, remarks: list[Remark], summary: list[SummaryLine]) -> bytes:
    with pdfium.PdfDocument(content) as file:
        notes: dict[int, list[OnPage]] = defaultdict(list)
        text = "\n".join("\n" * (line.role is Role.HEADING) + line.text for line in summary)
        first = file[0]
        corner = _in_margin(first, 0, first.get_bbox()[3] - _EDGE, notes[0])
        _annotate(first, raw.FPDF_ANNOT_TEXT, corner, _SUMMARY_COLOUR, text)
        for remark in remarks:
            colour, text = _COLOURS[remark.verdict], "\n".join(remark.lines)
            areas = list(_areas([origin for origin in remark.origins if isinstance(origin, OnPage)]))
            for area in areas:
                _annotate(file[area.page], raw.FPDF_ANNOT_HIGHLIGHT, area, colour, text)
            if remark.verdict is not Verdict.CARRIED:  # only what must be acted on stands out in the margin
                page = file[areas[0].page]
                note = _in_margin(page, areas[0].page, areas[0].top + _EDGE / 2, notes[areas[0].page])
                _annotate(page, raw.FPDF_ANNOT_TEXT, note, colour, text)
        copy = BytesIO()
        file.save(copy)
    return copy.getvalue()


def _areas(characters: list[OnPage]) -> Iterator[OnPage]:
    """A rectangle for each line that the characters are on."""
    area = characters[0]
    for each in characters[1:]:
        reach = min(each.top - each.bottom, area.top - area.bottom) / 2
        if each.page == area.page and each.bottom + reach < area.top and area.bottom + reach < each.top:
            left, bottom = min(area.left, each.left), min(area.bottom, each.bottom)
            area = OnPage(area.page, left, bottom, max(area.right, each.right), max(area.top, each.top))
        else:
            yield area
            area = each
    yield area


def _in_margin(page: pdfium.PdfPage, index: int, top: float, taken: list[OnPage]) -> OnPage:
    """At this height in the left margin, which is the wide one; or lower, if a note is already there."""
    left, bottom, _, _ = page.get_bbox()
    for other in sorted(taken, key=lambda note: -note.top):
        if abs(other.top - top) < _NOTE:
            top = other.bottom
    top = max(top, bottom + _NOTE)
    taken.append(OnPage(index, left + _EDGE, top - _NOTE, left + _EDGE + _NOTE, top))
    return taken[-1]


def _annotate(page: pdfium.PdfPage, kind: int, area: OnPage, colour: _Colour, text: str) -> None:
    _, left, bottom, right, top = area
    annotation = raw.FPDFPage_CreateAnnot(page, kind)
    raw.FPDFAnnot_SetRect(annotation, raw.FS_RECTF(left, top, right, bottom))
    if kind == raw.FPDF_ANNOT_HIGHLIGHT:
        corners = raw.FS_QUADPOINTSF(left, top, right, top, left, bottom, right, bottom)
        raw.FPDFAnnot_AppendAttachmentPoints(annotation, corners)
    raw.FPDFAnnot_SetColor(annotation, raw.FPDFANNOT_COLORTYPE_Color, *colour, 255)
    raw.FPDFAnnot_SetFlags(annotation, raw.FPDF_ANNOT_FLAG_PRINT)
    for key, words in ((b"T", AUTHOR), (b"Contents", flat(text))):
        encoded = ctypes.create_string_buffer(f"{words}\0".encode("utf-16-le", "replace"))
        raw.FPDFAnnot_SetStringValue(annotation, key, ctypes.cast(encoded, raw.FPDF_WIDESTRING))
    raw.FPDFPage_CloseAnnot(annotation)

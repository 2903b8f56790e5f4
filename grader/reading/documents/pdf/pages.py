"""Reading every page of a pdf. This runs in a process of its own."""

from dataclasses import replace

import pypdfium2 as pdfium  # type: ignore[import-untyped]

from grader.reading.documents import limits, refusals
from grader.reading.documents.document import Document
from grader.reading.documents.pdf.drawing import Page
from grader.reading.documents.pdf.extraction import Extractor
from grader.reading.documents.pdf.flow import blocks_of
from grader.reading.documents.pdf.page_layout import layout_of
from grader.reading.documents.pdf.running_heads import drop_running_heads
from grader.reading.documents.pdf.unruled import find_unruled_tables
from grader.reading.documents.places import document_of
from grader.reading.files.refusals import RefusalError
from grader.reading.passages import PICTURE

_LOCKED = (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)
_LETTERS_ON_A_SCAN = 40  # a scanning program may stamp its name on every page


def read_pages(content: bytes) -> Document:
    pages = _extracted(content)
    _check_legible(pages)
    layouts = [layout_of(page) for page in pages]
    drop_running_heads(layouts)
    for layout in layouts:
        find_unruled_tables(layout)
    sizes = tuple((page.box.width, page.box.height) for page in pages)
    return replace(document_of(blocks_of(layouts), "pdf", None), page_sizes=sizes)


def _extracted(content: bytes) -> list[Page]:
    extractor = Extractor()
    try:
        with pdfium.PdfDocument(content) as file:
            if len(file) > limits.PAGES:
                raise limits.over(limits.PAGES, "страниц", "pages")
            return [extractor.page(file[index], index) for index in range(len(file))]
    except pdfium.PdfiumError as error:
        raise RefusalError(refusals.ENCRYPTED if error.err_code in _LOCKED else refusals.DAMAGED) from error


def _check_legible(pages: list[Page]) -> None:
    letters = [sum(glyph.text.isalnum() for glyph in page.glyphs) for page in pages]
    pictures = [sum(glyph.text == PICTURE for glyph in page.glyphs) for page in pages]
    if sum(pictures) > max(sum(letters), _LETTERS_ON_A_SCAN * len(pages)):
        raise RefusalError(refusals.GARBLED)
    is_scan = [
        count < _LETTERS_ON_A_SCAN and any(glyph.box.width > page.box.width / 2 for glyph in page.glyphs)
        for page, count in zip(pages, letters, strict=True)
    ]
    if all(is_scan) or (any(pictures) and not any(letters)):
        raise RefusalError(refusals.SCANNED)

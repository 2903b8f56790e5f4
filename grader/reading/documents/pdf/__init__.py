"""A pdf holds only glyphs and lines at positions. Paragraphs, equations and tables are rebuilt from them."""

from grader.reading.documents import limits, refusals
from grader.reading.documents.document import Document
from grader.reading.files.isolation import GaveUpError, OutOfTimeError, isolated_for
from grader.reading.files.refusals import RefusalError
from grader.reading.limits import OverLimitError

_END_MARK = b"%%EOF"


def read_pdf(content: bytes) -> Document:
    """In a process of its own: PDFium is native code, and may not be called from two threads."""
    if _END_MARK not in content[-4096:] and not content.rstrip(b"\0 \r\n").endswith(_END_MARK):
        raise RefusalError(
            refusals.DAMAGED
        )  # its first pages might open, and the rest would count as missing
    try:
        return isolated_for(limits.PDF_SECONDS, _read_pages, content)
    except OutOfTimeError as error:
        raise OverLimitError(refusals.SLOW_PDF.format(seconds=limits.PDF_SECONDS)) from error
    except GaveUpError as error:
        raise RefusalError(refusals.DAMAGED) from error


def _read_pages(content: bytes) -> Document:
    from grader.reading.documents.pdf.pages import read_pages

    return read_pages(content)

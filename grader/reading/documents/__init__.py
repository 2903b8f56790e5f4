"""From a docx, doc, odt, rtf or pdf to passages and tables. No macro runs and nothing linked is fetched."""

import struct
import zlib
from zipfile import BadZipFile

from grader.errors import UnreadableError
from grader.reading.documents import refusals
from grader.reading.documents.document import Document
from grader.reading.documents.formats import format_of
from grader.reading.files import refusals as workbook_refusals
from grader.reading.files.refusals import CANNOT_READ, NO_MEMORY, RefusalError
from grader.reading.limits import OverLimitError, file_bytes

__all__ = ["Document", "is_document", "open_document"]

# How content that breaks its format's rules shows itself. Both XML parsers raise a SyntaxError.
_DAMAGE = (
    BadZipFile, zlib.error, EOFError, NotImplementedError, SyntaxError, struct.error,
    LookupError, ValueError, OverflowError, RecursionError,
)  # fmt: skip


def is_document(content: bytes, name: str = "") -> bool:
    """The name is asked only about an encrypted Office file, which hides what it is."""
    return format_of(content, name) is not None


def open_document(content: bytes, name: str) -> Document:
    try:
        file_bytes().spend(len(content))
        return _read(content, format_of(content, name))
    except RefusalError as error:
        is_encrypted = error.message == workbook_refusals.ENCRYPTED
        is_damaged = error.message in (workbook_refusals.DAMAGED, workbook_refusals.DOCTYPE)
        cause = refusals.ENCRYPTED if is_encrypted else refusals.DAMAGED if is_damaged else error.message
    except OverLimitError as error:
        cause = refusals.OVER_LIMIT.format(excess=error.message)
    except MemoryError:
        cause = refusals.OVER_LIMIT.format(excess=NO_MEMORY)
    except _DAMAGE:
        cause = refusals.DAMAGED
    raise UnreadableError(CANNOT_READ.format(name=name, cause=cause))


def _read(content: bytes, file_format: str | None) -> Document:
    # A format's reader, with its libraries, is imported when it is met.
    if file_format is None:
        raise RefusalError(refusals.UNKNOWN)
    if file_format == "encrypted":
        raise RefusalError(refusals.ENCRYPTED)
    if file_format == "pdf":
        from grader.reading.documents.pdf import read_pdf

        return read_pdf(content)
    from grader.reading.documents.docx.body import read_docx

    if file_format != "docx":
        from grader.reading.documents.libreoffice import as_docx

        content = as_docx(content, file_format)
    return read_docx(content, file_format)

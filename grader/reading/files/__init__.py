"""From a file's bytes to a Book. The content tells the format; no macro runs and no link is followed."""

import re
import struct
import zlib
from pathlib import Path
from stat import S_ISREG
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from grader.errors import UnreadableError
from grader.reading import limits
from grader.reading.cells import Book
from grader.reading.files import refusals
from grader.reading.files.draft import Draft
from grader.reading.files.formulas import with_results
from grader.reading.files.package import Package
from grader.reading.files.refusals import RefusalError
from grader.reading.files.unlocking import unlocked
from grader.reading.files.workbooks.xlsx import read_xlsx
from grader.system.paths import reachable
from reference.model.text import Text

__all__ = ["open_book", "read_file"]

# How content that breaks its format's rules shows itself in the readers.
_DAMAGE = (
    BadZipFile, zlib.error, EOFError, NotImplementedError, ParseError, struct.error,
    LookupError, ValueError, OverflowError, RecursionError,
)  # fmt: skip

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_EXCEL = (b"\xd0\xcf\x11\xe0", b"\x09\x08\x10\0", b"\x09\x08\x08\0")  # in its container, or bare
_OTHER_FILES = (
    (rb"\s*%PDF-", refusals.PDF),
    (
        rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyp|AT&TFORM",
        refusals.PICTURE,
    ),
    (rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b|\xfd7zXZ|BZh[1-9]1AY|.{257}ustar", refusals.ARCHIVE),
    (rb"\{\\rtf", refusals.WORD),
    (rb"L\0\0\0\x01\x14\x02\0|\[InternetShortcut\]", refusals.SHORTCUT),
)
_OTHER_PACKAGES = (
    ("word/document.xml", refusals.WORD),
    ("ppt/presentation.xml", refusals.SLIDES),
    ("Index/Document.iwa", refusals.NUMBERS),
)


def read_file(path: Path) -> bytes:
    path = reachable(path)
    try:
        status = path.stat()
        if not S_ISREG(status.st_mode):
            raise _unreadable(path.name or str(path), refusals.NOT_A_FILE)
        limits.file_bytes().spend(status.st_size)
        return path.read_bytes()
    except limits.OverLimitError as error:
        cause = refusals.OVER_LIMIT.format(excess=error.message)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        cause = refusals.MISSING
    except PermissionError:
        cause = refusals.LOCKED
    except OSError as error:
        cause = refusals.DISK.format(detail=error.strerror)
    raise _unreadable(path.name, cause)


def open_book(content: bytes, name: str) -> Book:
    """The name only goes into messages, and names the one sheet of a CSV file."""
    try:
        limits.file_bytes().spend(len(content))
        book = _read(content, name, limits.Budget())
    except RefusalError as error:
        raise _unreadable(name, error.message) from error
    except limits.OverLimitError as error:
        raise _unreadable(name, refusals.OVER_LIMIT.format(excess=error.message)) from error
    except MemoryError as error:
        raise _unreadable(name, refusals.OVER_LIMIT.format(excess=refusals.NO_MEMORY)) from error
    except _DAMAGE as error:
        raise _unreadable(name, refusals.DAMAGED) from error
    if not book.sheets:
        raise _unreadable(name, refusals.NO_SHEETS)
    return book


def _unreadable(name: str, cause: Text) -> UnreadableError:
    return UnreadableError(refusals.CANNOT_READ.format(name=name, cause=cause))


def _read(content: bytes, name: str, budget: limits.Budget) -> Book:
    # The rarer formats' readers are imported when they are met.
    if content.startswith(_ZIP):
        return with_results(_read_package(Package(content, budget)))
    if content.startswith(_OLD_EXCEL):
        return with_results(_read_old_excel(content, budget))
    for signature, cause in _OTHER_FILES:
        if re.match(signature, content, re.DOTALL):
            raise RefusalError(cause)
    from grader.reading.files.delimited import read_csv

    return read_csv(content, name, budget)


def _read_package(package: Package) -> Draft:
    for part, cause in _OTHER_PACKAGES:
        if part in package:
            raise RefusalError(cause)
    main_part = package.linked(package.links(), "officeDocument", "xl/workbook.xml")
    if main_part and main_part.endswith(".bin"):
        from grader.reading.files.workbooks.xlsb import read_xlsb

        return read_xlsb(package, main_part)
    if main_part:
        return read_xlsx(package, main_part)
    if "mimetype" in package or "content.xml" in package:
        from grader.reading.files.workbooks.ods import read_ods

        return read_ods(package)
    raise RefusalError(refusals.DAMAGED if "[Content_Types].xml" in package else refusals.ARCHIVE)


def _read_old_excel(content: bytes, budget: limits.Budget) -> Draft:
    """An encrypted xlsx comes in the old container too."""
    try:
        return _read_xls(content, budget)
    except RefusalError as refusal:
        if refusal.message != refusals.ENCRYPTED:
            raise
    content = unlocked(content)
    return _read_package(Package(content, budget)) if content.startswith(_ZIP) else _read_xls(content, budget)


def _read_xls(content: bytes, budget: limits.Budget) -> Draft:
    from grader.reading.files.isolation import GaveUpError, isolated
    from grader.reading.files.workbooks.xls import read_xls

    try:
        return isolated(read_xls, content, budget)
    except GaveUpError as error:
        raise RefusalError(refusals.DAMAGED) from error

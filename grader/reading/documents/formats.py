"""Telling a document's format by its content. Every submission is asked, so nothing heavy is imported."""

import re
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from grader.reading import limits

_ZIP, _ZIP_ENTRY, _COMPOUND_FILE = b"PK\x03\x04", b"PK\x01\x02", b"\xd0\xcf\x11\xe0"
_ODT = b"application/vnd.oasis.opendocument.text"
_PDF = re.compile(rb"(?:\A\xef\xbb\xbf|^)\s*%PDF-\d", re.MULTILINE)  # a mail gateway may put lines before it
_RTF = re.compile(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf")
_HEAD = 1024


def format_of(content: bytes, name: str = "") -> str | None:
    """docx, doc, odt, rtf, pdf or encrypted; None for anything else."""
    if content.startswith(_ZIP):
        return _package_format(content)
    if content.startswith(_COMPOUND_FILE):
        return _compound_format(content, name)
    if _RTF.match(content):
        return "rtf"
    return "pdf" if _PDF.search(content[:_HEAD]) else None


def _package_format(content: bytes) -> str | None:
    if content[30:].startswith(b"mimetype" + _ODT):
        return "odt"
    if b"word/" not in content and b"word\\" not in content and b"mimetype" not in content:
        return None
    try:
        if content.count(_ZIP_ENTRY) <= limits.PARTS:
            return _listed_format(ZipFile(BytesIO(content)))
    except (BadZipFile, ValueError, NotImplementedError, RuntimeError, EOFError):
        pass
    # A file cut short has lost its list of parts, but each part still begins with its name.
    return "docx" if b"word/document.xml" in content or b"word/_rels/" in content else None


def _listed_format(package: ZipFile) -> str | None:
    names = [name.replace("\\", "/") for name in package.namelist()]
    if any(name.startswith("word/") and name.endswith(".xml") for name in names):
        return "docx"
    if "mimetype" in names:
        with package.open("mimetype") as stream:
            return "odt" if stream.read(len(_ODT)) == _ODT else None
    return None


def _compound_format(content: bytes, name: str) -> str | None:
    def holds(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in content

    if holds("EncryptedPackage"):
        return "encrypted" if name.lower().endswith((".docx", ".docm", ".doc")) else None
    if not holds("WordDocument"):
        return None
    if not holds("Workbook") and not holds("Book"):
        return "doc"
    from grader.reading.documents.compound import stream_of  # one is embedded in the other

    return "doc" if stream_of(content, "WordDocument") is not None else None

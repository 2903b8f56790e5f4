"""zip, 7z and rar behind one interface. The libraries for the last two are imported when one is met."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from io import BytesIO
from pathlib import Path
from typing import IO, Any
from zipfile import ZipFile

from grader.batch import archives
from grader.errors import UnreadableError
from grader.reading import limits
from grader.reading.files import refusals
from grader.reading.files.isolation import GaveUpError, isolated
from reference.model.text import Text

SIGNATURE_BYTES = 8
NO_UNRAR = Text(
    "архив rar повреждён или сжат редким способом. Распакуйте его сами или установите WinRAR либо 7-Zip.",
    "the rar archive is damaged or packed in a rare way. Unpack it yourself, or install WinRAR or 7-Zip.",
)
TOO_LARGE = Text(
    "в архиве больше {limit} МБ. Распакуйте его и проверьте папку.",
    "the archive unpacks to over {limit} MB. Unpack it and grade the folder.",
)
_CAUSES = {"PasswordRequired": archives.ENCRYPTED, "RarCannotExec": NO_UNRAR}  # by the libraries' errors
_ZIP, _SEVEN_ZIP, _RAR = b"PK\x03\x04", b"7z\xbc\xaf\x27\x1c", b"Rar!\x1a\x07"
_OFFICE_PARTS = {"[Content_Types].xml", "_rels/.rels", "mimetype", "content.xml", "Index/Document.iwa"}


@dataclass(frozen=True)
class Entry:
    name: str
    modified: float
    read: Callable[[str], bytes]  # takes the path for messages; raises UnreadableError


def is_archive(content: bytes) -> bool:
    """Workbooks and documents are zip files too."""
    with suppress(*archives.DAMAGE):
        if content.startswith(_ZIP):
            return _OFFICE_PARTS.isdisjoint(ZipFile(BytesIO(content)).namelist())
    return content.startswith((_SEVEN_ZIP, _RAR))


def open_archive(file: Path | bytes, name: str) -> list[Entry]:
    """Its files, told by content. The archive stays open while they are kept. Raises UnreadableError."""
    with _refusing(name):
        with _stream(file) as stream:
            signature = stream.read(SIGNATURE_BYTES)
        if signature.startswith(_SEVEN_ZIP):
            return list(_in_seven_zip(file, name))
        return list(_in_rar(file, name) if signature.startswith(_RAR) else _in_zip(file))


def _stream(file: Path | bytes) -> IO[bytes]:
    return BytesIO(file) if isinstance(file, bytes) else file.open("rb")


@contextmanager
def _refusing(name: str) -> Iterator[None]:
    try:
        yield
    except UnreadableError:
        raise
    except limits.OverLimitError as error:
        raise archives.refusal(name, refusals.OVER_LIMIT.format(excess=error.message)) from error
    except Exception as error:  # each library has its own errors for damage, and lets its codecs' through
        raise archives.refusal(name, _CAUSES.get(type(error).__name__, archives.DAMAGED)) from error


def _in_zip(file: Path | bytes) -> Iterator[Entry]:
    archive = ZipFile(BytesIO(file) if isinstance(file, bytes) else file)
    for entry in (each for each in archive.infolist() if not each.orig_filename.endswith(("/", "\\"))):
        read = partial(archives.read_entry, archive, entry)
        yield Entry(archives.entry_name(entry), archives.entry_time(entry), read)


def _in_seven_zip(file: Path | bytes, name: str) -> Iterator[Entry]:
    """Its files are compressed as one stream, so all of them are unpacked when the first is read."""
    from py7zr import SevenZipFile
    from py7zr.io import BytesIOFactory

    @cache
    def unpacked() -> dict[str, Any]:
        factory = BytesIOFactory(limits.FILE_BYTES)
        with _stream(file) as stream, SevenZipFile(stream) as archive:
            archive.extractall(factory=factory)
        return factory.products

    def read(entry: str, size: int, path: str) -> bytes:
        with _refusing(path):
            limits.file_bytes().spend(size)
            product = unpacked()[entry]
            product.seek(0)
            return bytes(product.read())

    with _stream(file) as stream, SevenZipFile(stream) as archive:
        if archive.needs_password():
            raise archives.refusal(name, archives.ENCRYPTED)
        entries = [each for each in archive.list() if not each.is_directory]
    _check_size(sum(each.uncompressed for each in entries), name)
    for each in entries:
        modified = each.creationtime.timestamp() if each.creationtime else 0  # py7zr's name for last write
        yield Entry(
            archives.inner_path(each.filename), modified, partial(read, each.filename, each.uncompressed)
        )


def _in_rar(file: Path | bytes, name: str) -> Iterator[Entry]:
    """rarfile reads the names and times, and libarchive unpacks. What it cannot, an installed program may."""
    import rarfile  # type: ignore[import-untyped]

    @cache
    def unpacked() -> list[bytes]:
        with suppress(GaveUpError), _stream(file) as stream:
            return isolated(_unpack_with_libarchive, stream.read())
        return []

    def read(number: int, entry: Any, path: str) -> bytes:
        with _refusing(path):
            limits.file_bytes().spend(entry.file_size)
            content = unpacked()[number] if len(unpacked()) == len(entries) else None
            if content is not None and len(content) == entry.file_size:
                return content
            return bytes(archive.read(entry))

    for setting, program in (("UNRAR_TOOL", "WinRAR/UnRAR.exe"), ("SEVENZIP_TOOL", "7-Zip/7z.exe")):
        if "PROGRAMFILES" in os.environ and (found := Path(os.environ["PROGRAMFILES"], program)).is_file():
            setattr(rarfile, setting, str(found))
    archive = rarfile.RarFile(BytesIO(file) if isinstance(file, bytes) else file, errors="strict")
    if archive.needs_password():
        raise archives.refusal(name, archives.ENCRYPTED)
    entries = archive.infolist()
    _check_size(sum(each.file_size for each in entries), name)
    for number, entry in enumerate(entries):
        if entry.is_file():
            modified = entry.mtime.timestamp() if entry.mtime else archives.entry_time(entry)
            yield Entry(archives.inner_path(entry.filename), modified, partial(read, number, entry))


def _unpack_with_libarchive(content: bytes) -> list[bytes]:
    import archi  # type: ignore[import-not-found]

    return [entry.read() for entry in archi.Archive(BytesIO(content))]


def _check_size(unpacked: int, name: str) -> None:
    if unpacked > limits.UNPACKED_BYTES:
        raise archives.refusal(name, TOO_LARGE.format(limit=limits.UNPACKED_BYTES // limits.MEGABYTE))

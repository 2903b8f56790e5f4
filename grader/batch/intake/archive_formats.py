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
from reference.model.text import Text

SIGNATURE_BYTES = 8
NO_UNRAR = Text(
    "архив rar нечем распаковать. Установите WinRAR или 7-Zip (в Linux — unrar) или распакуйте его сами.",
    "there is no program to unpack a rar archive. Install WinRAR, 7-Zip or unrar, or unpack it yourself.",
)
TOO_LARGE = Text(
    "в архиве больше {limit} МБ. Распакуйте его и проверьте папку.",
    "the archive unpacks to over {limit} MB. Unpack it and grade the folder.",
)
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
        is_locked = "password" in type(error).__name__.lower()
        raise archives.refusal(name, archives.ENCRYPTED if is_locked else archives.DAMAGED) from error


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
    if sum(each.uncompressed for each in entries) > limits.UNPACKED_BYTES:
        raise archives.refusal(name, TOO_LARGE.format(limit=limits.UNPACKED_BYTES // limits.MEGABYTE))
    for each in entries:
        modified = each.creationtime.timestamp() if each.creationtime else 0  # py7zr's name for last write
        yield Entry(
            archives.inner_path(each.filename), modified, partial(read, each.filename, each.uncompressed)
        )


def _in_rar(file: Path | bytes, name: str) -> Iterator[Entry]:
    """Only RAR's own code unpacks what it compressed, so that is left to an installed program."""
    import rarfile  # type: ignore[import-untyped]

    def read(entry: Any, path: str) -> bytes:
        with _refusing(path):
            limits.file_bytes().spend(entry.file_size)
            try:
                return bytes(archive.read(entry))
            except rarfile.RarCannotExec as error:
                raise archives.refusal(path, NO_UNRAR) from error

    for setting, program in (("UNRAR_TOOL", "WinRAR/UnRAR.exe"), ("SEVENZIP_TOOL", "7-Zip/7z.exe")):
        if (
            "PROGRAMFILES" in os.environ
            and (installed := Path(os.environ["PROGRAMFILES"], program)).is_file()
        ):
            setattr(rarfile, setting, str(installed))
    archive = rarfile.RarFile(BytesIO(file) if isinstance(file, bytes) else file, errors="strict")
    if archive.needs_password():
        raise archives.refusal(name, archives.ENCRYPTED)
    for entry in (each for each in archive.infolist() if each.is_file()):
        modified = entry.mtime.timestamp() if entry.mtime else archives.entry_time(entry)
        yield Entry(archives.inner_path(entry.filename), modified, partial(read, entry))

"""Finds the files of a class in a folder or a zip archive."""

import os
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from io import BytesIO
from pathlib import Path, PurePosixPath
from typing import NoReturn
from zipfile import ZipFile, ZipInfo

from grader.batch import archives
from grader.batch.layout import STATE
from grader.errors import UnreadableError, UsageError
from grader.reading.files import read_file, refusals
from reference.model.text import Text

WORKBOOKS = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods", ".csv", ".tsv"}
SYSTEM_NAMES = {"__macosx", "thumbs.db", "desktop.ini", "$recycle.bin", "system volume information"}
SYSTEM_FOLDERS = {".git", ".svn", ".trashes", ".spotlight-v100", ".fseventsd", ".temporaryitems", STATE}
MISSING = Text("{source}: такой папки или архива нет.", "{source}: there is no such folder or archive.")
NOT_A_CLASS = Text(
    "{source}: нужна папка или архив .zip. Одну работу проверяет grader check.",
    "{source}: a folder or a .zip archive is needed. grader check grades one workbook.",
)

Opener = Callable[[], ZipFile]


@dataclass(frozen=True, eq=False)
class Source:
    """A file that was handed in, not yet read."""

    path: str  # within the folder or archive, with forward slashes
    modified: float
    read: Callable[[], bytes]  # raises UnreadableError

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.path).suffix.lower()

    @property
    def is_workbook(self) -> bool:
        return self.suffix in WORKBOOKS


def natural_order(text: str) -> tuple[list[str], str]:
    """Puts 2 before 10, and ё among the е."""
    pieces = re.split(r"([0-9]+)", text.casefold().replace("ё", "е"))
    return [piece.zfill(20) if piece.isdecimal() else piece for piece in pieces], text


class Collector:
    """Keeps only the last few archives open, so a class may have any number of them."""

    def __init__(self, left_out: Collection[Path] = ()) -> None:
        self._left_out = {path.resolve() for path in left_out}
        self._opened = lru_cache(maxsize=4)(_call)

    def collect(self, source: Path) -> list[Source]:
        if source.is_dir():
            found = list(self._in_folder(source, ""))
        elif not source.exists():
            raise UsageError(MISSING.format(source=source))
        elif source.suffix.lower() != ".zip":
            raise UsageError(NOT_A_CLASS.format(source=source))
        else:
            try:
                found = self._in_archive(partial(ZipFile, source), source.name, "", 1)
            except UnreadableError as error:
                raise UsageError(error.message) from error
        return sorted(found, key=lambda each: natural_order(each.path))

    def close(self) -> None:
        self._opened.cache_clear()

    def _in_folder(self, folder: Path, prefix: str) -> Iterator[Source]:
        try:
            paths = list(folder.iterdir())
        except OSError:
            yield _refused(prefix.rstrip("/") or folder.name, refusals.LOCKED)
            return
        for path in paths:
            name = prefix + _readable(path.name)
            if _is_litter(name) or Path(os.path.realpath(path)) in self._left_out:
                continue
            if not os.path.isdir(path):  # noqa: PTH112 (Path's own method raises where access is denied)
                source = Source(name, _modified(path), partial(read_file, path))
                yield from self._unpacked(source, partial(ZipFile, path), 1)
            elif not path.is_symlink() and not os.path.exists(path / STATE):  # noqa: PTH110
                yield from self._in_folder(path, f"{name}/")

    def _unpacked(self, source: Source, opener: Opener, depth: int) -> list[Source]:
        if source.suffix != ".zip" or depth > archives.DEEPEST:
            return [source]
        try:
            return self._in_archive(opener, source.path, f"{source.path}/", depth) or [source]
        except UnreadableError as error:
            return [Source(source.path, source.modified, partial(_refuse, error.message))]

    def _in_archive(self, opener: Opener, name: str, prefix: str, depth: int) -> list[Source]:
        entries = self._open(opener, name).infolist()
        most = archives.MOST_ENTRIES if depth == 1 else archives.MOST_INNER_ENTRIES
        if len(entries) > most:
            raise archives.refusal(name, archives.CROWDED.format(limit=most))
        found = []
        for entry in entries:
            path = prefix + _readable(archives.entry_name(entry))
            if not entry.orig_filename.endswith(("/", "\\")) and not _is_litter(path):
                source = Source(path, archives.entry_time(entry), partial(self._read, opener, entry, path))
                found += self._unpacked(source, partial(_inner_archive, source), depth + 1)
        return found

    def _read(self, opener: Opener, entry: ZipInfo, path: str) -> bytes:
        return archives.read_entry(self._open(opener, path), entry, path)

    def _open(self, opener: Opener, name: str) -> ZipFile:
        try:
            return self._opened(opener)
        except archives.DAMAGE as error:
            raise archives.refusal(name, archives.DAMAGED) from error


def _call(opener: Opener) -> ZipFile:
    return opener()


def _inner_archive(source: Source) -> ZipFile:
    return ZipFile(BytesIO(source.read()))


def _is_litter(path: str) -> bool:
    """Lock files, and what operating systems leave behind."""
    *folders, name = path.lower().split("/")
    if any(part in SYSTEM_NAMES or part in SYSTEM_FOLDERS for part in (*folders, name)):
        return True
    return not name or name.startswith((".", "~$")) or name.endswith(".tmp")


def _readable(name: str) -> str:
    """macOS stores й as two characters, and a name on a disk need not be valid text at all."""
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())


def _modified(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0


def _refused(path: str, cause: Text) -> Source:
    return Source(path, 0, partial(_refuse, archives.refusal(path, cause).message))


def _refuse(message: Text) -> NoReturn:
    raise UnreadableError(message)

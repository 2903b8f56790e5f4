"""Finds the files of a class in a folder or an archive."""

import os
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import NoReturn

from grader.batch import archives
from grader.batch.file_names import from_disk
from grader.batch.intake.archive_formats import Entry, is_archive, open_archive
from grader.batch.intake.file_kinds import ARCHIVES, WORKBOOKS, Kind, kind_of, suffix_of
from grader.batch.layout import STATE
from grader.errors import UnreadableError, UsageError
from grader.reading.files import read_file, refusals
from grader.system.paths import reachable, real_path
from reference.model.text import Text

CLASS_ARCHIVES = (".zip", ".7z", ".rar")
SYSTEM_NAMES = {"__macosx", "thumbs.db", "desktop.ini", "$recycle.bin", "system volume information"}
SYSTEM_FOLDERS = {".git", ".svn", ".trashes", ".spotlight-v100", ".fseventsd", ".temporaryitems", STATE}
MISSING = Text("{source}: такой папки или архива нет.", "{source}: there is no such folder or archive.")
NOT_A_CLASS = Text(
    "{source}: нужна папка или архив (zip, 7z, rar). Одну работу проверяет grader check.",
    "{source}: a folder or an archive (zip, 7z, rar) is needed. grader check grades one work.",
)

Opener = Callable[[], list[Entry]]


@dataclass(frozen=True, eq=False)
class Source:
    """A file that was handed in, not yet read."""

    path: str  # within the folder or archive, with forward slashes
    modified: float
    read: Callable[[], bytes]  # raises UnreadableError
    archives: tuple["Source", ...] = ()  # those that it lies in, the outermost first

    @property
    def suffix(self) -> str:
        return suffix_of(self.path)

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
        self._left_out = set(map(real_path, left_out))
        self._opened = lru_cache(maxsize=4)(_call)

    def collect(self, source: Path) -> list[Source]:
        source = reachable(source)
        if source.is_dir():
            found = list(self._in_folder(source, ""))
        elif not source.exists():
            raise UsageError(MISSING.format(source=source))
        elif source.suffix.lower() not in CLASS_ARCHIVES:
            raise UsageError(NOT_A_CLASS.format(source=source))
        else:
            try:
                found = self._in_archive(partial(open_archive, source, source.name), source.name, None, 1)
            except UnreadableError as error:
                raise UsageError(error.message) from error
        return sorted(found, key=lambda each: natural_order(each.path))

    def close(self) -> None:
        self._opened.cache_clear()

    def _in_folder(self, folder: Path, prefix: str) -> Iterator[Source]:
        try:
            paths = list(map(reachable, folder.iterdir()))
        except OSError:
            yield _refused(prefix.rstrip("/") or folder.name, refusals.LOCKED)
            return
        for path in paths:
            name = prefix + from_disk(path.name)
            if _is_litter(name) or real_path(path) in self._left_out:
                continue
            if not os.path.isdir(path):  # noqa: PTH112 (Path's own method raises where access is denied)
                source = Source(name, _modified(path), partial(read_file, path))
                yield from self._unpacked(source, partial(open_archive, path, name), 1)
            elif not path.is_symlink() and not os.path.exists(path / STATE):  # noqa: PTH110
                yield from self._in_folder(path, f"{name}/")

    def _unpacked(self, source: Source, opener: Opener, depth: int) -> list[Source]:
        if depth > archives.DEEPEST or not _is_archive(source):
            return [source]
        try:
            return self._in_archive(opener, source.path, source, depth) or [source]
        except UnreadableError as error:
            return [replace(source, read=partial(_refuse, error.message))]

    def _in_archive(self, opener: Opener, name: str, outer: Source | None, depth: int) -> list[Source]:
        entries = self._opened(opener)
        most = archives.MOST_ENTRIES if depth == 1 else archives.MOST_INNER_ENTRIES
        if len(entries) > most:
            raise archives.refusal(name, archives.CROWDED.format(limit=most))
        prefix, around = (f"{outer.path}/", (*outer.archives, outer)) if outer else ("", ())
        found = []
        for number, entry in enumerate(entries):
            path = prefix + from_disk(entry.name)
            if not _is_litter(path):
                source = Source(path, entry.modified, partial(self._read, opener, number, path), around)
                found += self._unpacked(source, partial(_inner_archive, source), depth + 1)
        return found

    def _read(self, opener: Opener, number: int, path: str) -> bytes:
        return self._opened(opener)[number].read(path)


def _call(opener: Opener) -> list[Entry]:
    return opener()


def _is_archive(source: Source) -> bool:
    """A name such as «работа испр. 21.12» does not tell."""
    if source.suffix in ARCHIVES:
        return source.suffix in CLASS_ARCHIVES
    with suppress(UnreadableError):
        return kind_of(source.path) is Kind.UNKNOWN and source.suffix != ".pdf" and is_archive(source.read())
    return False


def _inner_archive(source: Source) -> list[Entry]:
    return open_archive(source.read(), source.path)


def _is_litter(path: str) -> bool:
    """Lock files, and what operating systems leave behind."""
    *folders, name = path.lower().split("/")
    if any(part in SYSTEM_NAMES or part in SYSTEM_FOLDERS for part in (*folders, name)):
        return True
    return not name or name.startswith((".", "~$")) or name.endswith(".tmp")


def _modified(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0


def _refused(path: str, cause: Text) -> Source:
    return Source(path, 0, partial(_refuse, archives.refusal(path, cause).message))


def _refuse(message: Text) -> NoReturn:
    raise UnreadableError(message)

"""Writing that outlasts a kill or a power cut, and says in plain words when the disk will not take it."""

import errno
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from grader.desk.errors import NOT_WRITTEN, DiskError
from grader.output import replace_patiently
from reference.model.text import Text

NO_SPACE = Text("на диске нет места", "the disk is full")
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@contextmanager
def worded_failures() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = NO_SPACE if error.errno in _FULL else error.strerror
        raise DiskError(NOT_WRITTEN.format(cause=cause)) from error
    except sqlite3.OperationalError as error:
        is_full = error.sqlite_errorcode == sqlite3.SQLITE_FULL
        raise DiskError(NOT_WRITTEN.format(cause=NO_SPACE if is_full else error)) from error


def write_new(path: Path, content: IO[bytes]) -> None:
    with path.open("xb") as file:
        shutil.copyfileobj(content, file)
        file.flush()
        os.fsync(file.fileno())


def move_in(draft: Path, path: Path) -> None:
    """A file or a whole folder appears under its name all at once."""
    if draft.is_dir():
        for folder in (draft, *(each for each in draft.rglob("*") if each.is_dir())):
            _flush(folder)
    replace_patiently(draft, path)
    _flush(path.parent)


def _flush(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and journals its names anyway
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)

"""Writing files so that nothing is ever lost or left half-written."""

import os
import threading
import time
from contextlib import suppress
from itertools import count
from pathlib import Path

from grader.errors import UsageError
from grader.system.paths import as_shown, reachable, refused_name
from reference.model.text import Text

DRAFT = ".draft"
PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5, 1)  # seconds
_HELD_OPEN = (5, 32, 33)  # Windows' codes: access denied, a sharing violation, a lock violation

CANNOT_WRITE = Text(
    "Не удалось записать {file}: {cause}. Если файл открыт в Excel или Word, закройте его; "
    "проверьте место на диске и права на папку.",
    "Cannot write {file}: {cause}. If it is open in Excel or Word, close it; "
    "check the disk space and the folder's rights.",
)
IN_USE = Text(
    "Не удалось заменить {file}: файл открыт в другой программе или защищён от записи. "
    "Закройте его в Excel или Word и повторите. Прежний файл цел.",
    "Cannot replace {file}: it is open in another program, or is read-only. "
    "In Excel or Word, close it and try again. The old file is whole.",
)
BAD_NAME = Text(
    "Не удалось записать {file}: имя «{name}» в Windows недопустимо. Выберите другое.",
    "Cannot write {file}: Windows does not allow the name “{name}”. Choose another.",
)


def write_file(path: Path, content: bytes | str, durable: bool = False) -> None:
    """All at once: the old file stays whole until the new one is. A durable one outlasts a power cut."""
    if name := refused_name(path):
        raise UsageError(BAD_NAME.format(file=as_shown(path), name=name))
    path, content = reachable(path), content.encode(errors="replace") if isinstance(content, str) else content
    draft = path.with_name(f".{os.getpid()}-{threading.get_native_id()}{DRAFT}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        _replace_unless_same(draft, path, content)
    except OSError as error:
        raise _cannot_write(path, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_keeping_old(path: Path, content: bytes) -> Path | None:
    """For files that people fill in. Returns where a different old file was copied to."""
    path, backup = reachable(path), None
    try:
        old = path.read_bytes() if path.is_file() else content
    except OSError as error:
        raise _cannot_write(path, error) from error
    if old != content:
        names = (path.with_name(f"{path.name}.bak{number or ''}") for number in count())
        backup = next(name for name in names if not name.exists())
        write_file(backup, old, durable=True)
    try:
        write_file(path, content)
    except UsageError:
        if backup:  # the old file is still in its place
            with suppress(OSError):
                backup.unlink()
        raise
    return backup and Path(as_shown(backup))


def replace_patiently(draft: Path, path: Path) -> None:
    """Windows renames nothing that is open, and an antivirus or a browser opens a new file for a moment."""
    for pause in PAUSES:
        try:
            draft.replace(path)
            return
        except OSError as error:
            if not _is_held_open(error):
                raise
        time.sleep(pause)
    draft.replace(path)


def _replace_unless_same(draft: Path, path: Path, content: bytes) -> None:
    """A file that Excel or Word holds open is no failure if it already has the content."""
    try:
        replace_patiently(draft, path)
    except OSError as error:
        if not (_is_held_open(error) and path.is_file()):
            raise
        with suppress(OSError):
            if path.read_bytes() == content:
                return
        raise UsageError(IN_USE.format(file=as_shown(path))) from error


def _is_held_open(error: OSError) -> bool:
    return getattr(error, "winerror", None) in _HELD_OPEN


def _cannot_write(path: Path, error: OSError) -> UsageError:
    return UsageError(CANNOT_WRITE.format(file=as_shown(path), cause=error.strerror))

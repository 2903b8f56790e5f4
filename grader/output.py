"""Writing files so that nothing is ever lost or left half-written."""

import os
import threading
from contextlib import suppress
from itertools import count
from pathlib import Path

from grader.errors import UsageError
from reference.model.text import Text

DRAFT = ".draft"
CANNOT_WRITE = Text(
    "Не удалось записать {file}: {cause}. Если файл открыт в Excel, закройте его; "
    "проверьте место на диске и права на папку.",
    "Cannot write {file}: {cause}. If it is open in Excel, close it; "
    "check the disk space and the folder's rights.",
)


def write_file(path: Path, content: bytes | str, durable: bool = False) -> None:
    """All at once: the old file stays whole until the new one is. A durable one outlasts a power cut."""
    draft = path.with_name(f".{os.getpid()}-{threading.get_native_id()}{DRAFT}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            file.write(content.encode(errors="replace") if isinstance(content, str) else content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise UsageError(CANNOT_WRITE.format(file=path, cause=error.strerror)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_keeping_old(path: Path, content: bytes) -> Path | None:
    """For files that people fill in. Returns where a different old file was copied to."""
    backup = None
    try:
        old = path.read_bytes() if path.is_file() else content
    except OSError as error:
        raise UsageError(CANNOT_WRITE.format(file=path, cause=error.strerror)) from error
    if old != content:
        names = (path.with_name(f"{path.name}.bak{number or ''}") for number in count())
        backup = next(name for name in names if not name.exists())
        write_file(backup, old, durable=True)
    write_file(path, content)
    return backup

"""One desk for one user: a second start finds the first, and may ask it to stop.

The running desk holds a lock, which goes with its process however that ends, and leaves its link in a file.
"""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from grader.errors import UsageError
from grader.output import write_file
from reference.model.text import Text

PAUSE_SECONDS, PATIENCE_SECONDS = 0.25, 80
NO_ANSWER = Text(
    "Программа уже запущена, но не отвечает. Подождите минуту; если не поможет, перезагрузите компьютер.",
    "The program is running, but does not answer. Wait a minute, and then restart the computer.",
)


class Instance:
    def __init__(self, folder: Path) -> None:
        self._lock, self._link, self._stop = (folder / f"running.{end}" for end in ("lock", "link", "stop"))

    @contextmanager
    def find_or_claim(self) -> Iterator[str | None]:
        """The running desk's link. With None, this process is the desk until the block ends."""
        for _ in _attempts():
            with self._locked() as is_ours:
                link = None if is_ours else self._published()
                if is_ours or link:
                    yield link
                    return

    def publish(self, link: str) -> None:
        write_file(self._link, link)

    def ask_to_stop(self) -> None:
        self._stop.touch()

    @property
    def is_asked_to_stop(self) -> bool:
        return self._stop.exists()

    def stop(self) -> bool:
        """Returns when no desk is running, and says whether one was."""
        was_running = False
        for _ in _attempts():
            with self._locked() as is_ours:
                if is_ours:
                    break
            was_running = True
            self.ask_to_stop()
        return was_running

    def _published(self) -> str:
        """Nothing while the desk starts or stops."""
        with suppress(OSError):
            return "" if self.is_asked_to_stop else self._link.read_text("utf-8")
        return ""

    @contextmanager
    def _locked(self) -> Iterator[bool]:
        with closing(sqlite3.connect(self._lock, timeout=0, isolation_level=None)) as lock:
            if not _acquire(lock):
                yield False
                return
            self._clear()  # after a desk that was killed
            try:
                yield True
            finally:
                self._clear()

    def _clear(self) -> None:
        for file in (self._link, self._stop):
            with suppress(OSError):
                file.unlink()


def _acquire(lock: sqlite3.Connection) -> bool:
    try:
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True


def _attempts() -> Iterator[None]:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        yield
        time.sleep(PAUSE_SECONDS)
    raise UsageError(NO_ANSWER)

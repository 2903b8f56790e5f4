"""One class on disk. A file is whole on the disk before any record names it."""

import re
import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from hashlib import sha256
from io import BytesIO
from pathlib import Path, PurePosixPath
from threading import RLock

from grader.desk.errors import MissingError
from grader.desk.storage.disk import move_in, worded_failures, write_new
from grader.desk.storage.schema import migrate
from grader.desk.storage.tables import Tables

RECORDS, FILES, UPLOADS = "class.sqlite3", "files", "uploads"
STORED_NAME = re.compile(r"[0-9a-f]{16,32}(\.[a-z0-9]{1,8})?")


class ClassFolder:
    """Any thread may use it. Nothing is held open between transactions."""

    def __init__(self, root: Path, scratch: Path) -> None:
        self.root, self.id, self._scratch = root, root.name, scratch
        self.lock = RLock()

    def prepare(self) -> None:
        """Makes a new class's tables, or brings an old one's up to date."""
        for name in (FILES, UPLOADS):
            (self.root / name).mkdir(exist_ok=True)
        with closing(self._connect()) as connection:
            migrate(connection, self.root)

    @contextmanager
    def reading(self) -> Iterator[Tables]:
        # Reading writes too, where it has to roll back a transaction that was cut short.
        with worded_failures(), self.connected() as connection:
            yield Tables(connection)

    @contextmanager
    def changing(self) -> Iterator[Tables]:
        """One transaction, which is on the disk when the block ends."""
        with worded_failures(), self.connected() as connection:
            connection.execute("BEGIN IMMEDIATE")
            yield Tables(connection)
            connection.execute("COMMIT")

    @contextmanager
    def connected(self) -> Iterator[sqlite3.Connection]:
        with self.lock:
            if not (self.root / RECORDS).exists():
                raise MissingError
            with closing(self._connect()) as connection:
                yield connection

    def keep(self, content: bytes, name: str) -> str:
        """Stores a file unchanged. Its new name comes from its content, and keeps the ending of the old."""
        digest = sha256(content).hexdigest()[:32]
        stored = digest + PurePosixPath(name).suffix.lower()
        stored = stored if STORED_NAME.fullmatch(stored) else digest
        if not self.file(stored).exists():
            with self.scratch() as folder, worded_failures():
                write_new(folder / stored, BytesIO(content))
                move_in(folder / stored, self.file(stored))
        return stored

    def file(self, stored: str) -> Path:
        return self._within(FILES, stored)

    def upload(self, folder: str) -> Path:
        return self._within(UPLOADS, folder)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        with scratch_in(self._scratch) as folder:
            yield folder

    def _within(self, folder: str, name: str) -> Path:
        if not STORED_NAME.fullmatch(name):  # the records may have come in somebody else's backup
            raise MissingError
        return self.root / folder / name

    def _connect(self) -> sqlite3.Connection:
        connection = sqlite3.connect(self.root / RECORDS, isolation_level=None)
        connection.row_factory = sqlite3.Row
        try:
            # The usual journal, not WAL: it needs no free space to read, and works on a network drive.
            for pragma in ("synchronous = EXTRA", "foreign_keys = ON", "trusted_schema = OFF"):
                connection.execute(f"PRAGMA {pragma}")
        except sqlite3.Error:
            connection.close()
            raise
        return connection


@contextmanager
def scratch_in(parent: Path) -> Iterator[Path]:
    """A folder on the same disk as the classes, so that what is made there can be moved in."""
    folder = parent / secrets.token_hex(8)
    with worded_failures():
        folder.mkdir(parents=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)

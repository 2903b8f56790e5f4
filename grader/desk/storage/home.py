"""The folder that holds all the classes. A class appears in it, and leaves it, all at once."""

import re
import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from grader.desk.errors import MissingError
from grader.desk.storage.class_folder import RECORDS, UPLOADS, ClassFolder, scratch_in
from grader.desk.storage.disk import move_in, worded_failures
from grader.desk.storage.rows import Settings, Upload
from grader.desk.storage.schema import version_of
from grader.errors import UsageError
from reference.model.text import Text

# The home may be any folder of the teacher's, so the one that we empty has a name that nobody else uses.
CLASSES, SCRATCH, LOCK = "classes", ".desk-scratch", "desk.lock"
CLASS_ID = re.compile(r"[0-9a-f]{8}")

IN_USE = Text(
    "Папка {home} уже открыта: grader с ней уже запущен. Закройте его или укажите другую папку.",
    "The folder {home} is open already: another grader is running on it. Close that, or name another folder.",
)
CANNOT_OPEN = Text("Не удалось открыть папку {home}: {cause}.", "Cannot open the folder {home}: {cause}.")
DAMAGED = Text(
    "Записи группы в папке {folder} не читаются ({cause}). Папка не тронута; "
    "восстановите группу из резервной копии.",
    "The records of the class in {folder} cannot be read ({cause}). The folder was left as it is; "
    "restore the class from a backup.",
)


class Home:
    def __init__(self, root: Path) -> None:
        """Raises UsageError. A damaged class is named in `troubles`, and does not keep the others shut."""
        self.root = root.expanduser().absolute()
        self.troubles: list[Text] = []
        self._classes: dict[str, ClassFolder] = {}
        self._lock = self._locked()
        try:
            self._open_classes()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._lock.close()

    @property
    def classes(self) -> list[ClassFolder]:
        return list(self._classes.values())

    def find(self, class_id: str) -> ClassFolder:
        if folder := self._classes.get(class_id):
            return folder
        raise MissingError

    def scratch(self) -> AbstractContextManager[Path]:
        return scratch_in(self.root / SCRATCH)

    @contextmanager
    def draft(self) -> Iterator[ClassFolder]:
        """An empty folder in which to make a class. It is thrown away unless it is adopted."""
        with self.scratch() as folder, worded_failures():
            (folder / "class").mkdir()
            yield ClassFolder(folder / "class", self.root / SCRATCH)

    def adopt(self, draft: ClassFolder) -> ClassFolder:
        folder = self._folder(self.root / CLASSES / secrets.token_hex(4))
        with worded_failures():
            move_in(draft.root, folder.root)
        self._classes[folder.id] = folder
        return folder

    def delete(self, folder: ClassFolder) -> None:
        """It needs no free space, since it may be the way to get some."""
        doomed = self.root / SCRATCH / folder.id
        with folder.lock, worded_failures():
            move_in(self.find(folder.id).root, doomed)
            del self._classes[folder.id]
        shutil.rmtree(doomed, ignore_errors=True)

    def _locked(self) -> sqlite3.Connection:
        """SQLite's lock works on every system, and goes with the process however that ends."""
        try:
            for name in (CLASSES, SCRATCH):
                (self.root / name).mkdir(mode=0o700, parents=True, exist_ok=True)
            lock = sqlite3.connect(self.root / LOCK, timeout=1, isolation_level=None, check_same_thread=False)
        except (OSError, sqlite3.Error) as error:
            cause = getattr(error, "strerror", error)
            raise UsageError(CANNOT_OPEN.format(home=self.root, cause=cause)) from error
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            lock.close()
            is_busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            raise UsageError(
                (IN_USE if is_busy else CANNOT_OPEN).format(home=self.root, cause=error)
            ) from error
        return lock

    def _open_classes(self) -> None:
        paths = sorted(each for each in (self.root / CLASSES).iterdir() if CLASS_ID.fullmatch(each.name))
        found = [folder for folder in map(self._folder, paths) if self._is_readable(folder)]
        for leftover in (self.root / SCRATCH).iterdir():
            shutil.rmtree(leftover, ignore_errors=True)
        for folder in found:
            with self._noting_damage(folder):
                with worded_failures():
                    folder.prepare()
                _drop_unconfirmed_uploads(folder)
                self._classes[folder.id] = folder

    def _is_readable(self, folder: ClassFolder) -> bool:
        """Refuses a newer class before anything in the home is changed."""
        with self._noting_damage(folder), folder.connected() as connection:
            if not version_of(connection, folder.root):
                raise MissingError
            return True
        return False

    @contextmanager
    def _noting_damage(self, folder: ClassFolder) -> Iterator[None]:
        try:
            yield
        except (sqlite3.DatabaseError, ValueError, MissingError) as error:
            cause = error if isinstance(error, sqlite3.Error) else RECORDS
            self.troubles.append(DAMAGED.format(folder=folder.root, cause=cause))

    def _folder(self, path: Path) -> ClassFolder:
        return ClassFolder(path, self.root / SCRATCH)


def _drop_unconfirmed_uploads(folder: ClassFolder) -> None:
    with folder.reading() as tables:
        tables.get(Settings, 1)
        waiting = {upload.folder for upload in tables.all(Upload)}
    for path in (folder.root / UPLOADS).iterdir():
        if path.name not in waiting:
            shutil.rmtree(path, ignore_errors=True)

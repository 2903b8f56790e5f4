"""A backup is a zip of the classes' folders. Restoring adds its classes, and overwrites nothing."""

import json
import re
import shutil
import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from grader.desk.errors import NOT_WRITTEN, DiskError, MissingError
from grader.desk.storage.class_folder import FILES, RECORDS, STORED_NAME, UPLOADS, ClassFolder
from grader.desk.storage.disk import NO_SPACE, worded_failures, write_new
from grader.desk.storage.home import CLASS_ID, CLASSES, Home
from grader.desk.storage.records import Records
from grader.desk.storage.schema import NEWER, migrate
from grader.errors import UsageError
from reference.model.text import Language, Text

FORMAT, MANIFEST = 1, "desk-backup.json"
NOT_A_BACKUP = Text(
    "{file}: это не резервная копия, или она повреждена. Ничего не изменено.",
    "{file}: this is no backup, or it is damaged. Nothing was changed.",
)
RESTORED = Text("{title} (из копии)", "{title} (restored)")

_ENTRY = re.compile(
    rf"{CLASSES}/(?P<id>{CLASS_ID.pattern})/(?P<path>{re.escape(RECORDS)}|{FILES}/{STORED_NAME.pattern}"
    rf"|{UPLOADS}/[0-9a-f]{{16}}/(?!\.+$)[^/\\:\0]+)"
)
_DAMAGE = (BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, TypeError, ValueError, sqlite3.Error)


def write_backup(classes: Sequence[ClassFolder], path: Path) -> None:
    with worded_failures(), ZipFile(path, "w", strict_timestamps=False) as archive:
        archive.writestr(MANIFEST, json.dumps({"format": FORMAT}))
        for folder in classes:
            with folder.lock:  # so that the records and the waiting uploads are of one moment
                records = Records.read(folder)
                waiting = (folder.upload(upload.folder) for upload in records.uploads if upload.folder)
                for file in (folder.root / RECORDS, *(file for each in waiting for file in each.iterdir())):
                    _add(archive, folder, file, ZIP_DEFLATED)
            for file in (folder.root / FILES).iterdir():  # these never change, and are mostly zips already
                if STORED_NAME.fullmatch(file.name):
                    _add(archive, folder, file, ZIP_STORED)


def _add(archive: ZipFile, folder: ClassFolder, file: Path, compression: int) -> None:
    archive.write(file, f"{CLASSES}/{folder.id}/{file.relative_to(folder.root).as_posix()}", compression)


def restore(home: Home, backup: IO[bytes], name: str, language: Language) -> list[ClassFolder]:
    """Every class is unpacked and checked before any is added."""
    titles = {Records.read(folder).settings.title for folder in home.classes}
    with ExitStack() as drafts:
        try:
            with ZipFile(backup) as archive:
                unpacked = [
                    _unpacked(archive, entries, drafts.enter_context(home.draft()), name)
                    for entries in _entries_by_class(archive, home, name)
                ]
        except (*_DAMAGE, MissingError) as error:
            raise UsageError(NOT_A_BACKUP.format(file=name)) from error
        for records in (each for each in unpacked if each.settings.title in titles):
            with records.folder.changing() as tables:
                title = RESTORED.format(title=records.settings.title)(language)
                tables.put(replace(records.settings, title=title))
        return [home.adopt(records.folder) for records in unpacked]


def _entries_by_class(archive: ZipFile, home: Home, name: str) -> list[dict[str, ZipInfo]]:
    with archive.open(MANIFEST) as manifest:
        version = json.loads(manifest.read(1024))["format"]
    if version > FORMAT:
        raise UsageError(NEWER.format(where=name, found=version, known=FORMAT))
    if sum(entry.file_size for entry in archive.infolist()) > shutil.disk_usage(home.root).free:
        raise DiskError(NOT_WRITTEN.format(cause=NO_SPACE))
    classes: dict[str, dict[str, ZipInfo]] = defaultdict(dict)
    for entry in archive.infolist():
        if found := _ENTRY.fullmatch(entry.filename):
            classes[found["id"]][found["path"]] = entry
    return list(classes.values())


def _unpacked(archive: ZipFile, entries: dict[str, ZipInfo], draft: ClassFolder, name: str) -> Records:
    for path, entry in entries.items():
        (draft.root / path).parent.mkdir(parents=True, exist_ok=True)
        with archive.open(entry) as content:
            write_new(draft.root / path, content)
    with draft.connected() as connection, closing(sqlite3.connect(":memory:")) as model:
        for each in (connection, model):
            migrate(each, name)
        if (
            _schema(connection) != _schema(model)
            or connection.execute("PRAGMA quick_check").fetchone()[0] != "ok"
        ):
            raise MissingError
    draft.prepare()
    records = Records.read(draft)
    stored = (file.stored for attempt in records.attempts.values() for file in attempt.files)
    if not all(draft.file(each).is_file() for each in stored):
        raise MissingError
    return records


def _schema(connection: sqlite3.Connection) -> set[tuple[str, ...]]:
    return {tuple(row) for row in connection.execute("SELECT type, name FROM sqlite_master")}

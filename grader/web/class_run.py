"""One class that a teacher uploaded: its files, the grading, and what can be downloaded."""

import logging
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from grader.batch.file_names import safe_name
from grader.batch.layout import LMS, MARKS, STATE
from grader.batch.marks_reader import read_marks
from grader.batch.run import Batch, Settings, grade_class
from grader.errors import UsageError
from grader.lms.canvas import Gradebook
from grader.lms.export import NO_TARGET, Wishes, export_class
from grader.lms.points import Conversion
from grader.lms.worksheet import Worksheet
from grader.output import write_file
from grader.web.refusals import unforeseen
from grader.workers import WorkerPool
from reference.model.text import ExplainedError, Text

FOLDER_PREFIX = "grader-class-"
LEFT_OUT = Text("{file}: не выгружено — {name}: {why}", "{file}: left out: {name}: {why}")
NO_EXPORT = Text("Файлы для СДО не созданы. ", "No files for the LMS were made. ")
# An LMS tells whose a file is by its long name, so a name that every system can hold stays as it is.
_HARMLESS = re.compile(r"(?!\w{3,4}\.)\w[\w ,()'#№+.-]*\.[A-Za-z]{3,4}")
_MOST_NAME_BYTES = 200


@dataclass(frozen=True)
class LmsChoices:
    conversion: Conversion
    canvas_assignment: str


class ClassRun:
    """Everything lies in a temporary folder of its own. One thread grades while others read the progress."""

    def __init__(self, title: str, settings: Settings, lms: LmsChoices) -> None:
        self.id, self.title, self.settings, self._lms = secrets.token_hex(8), title, settings, lms
        self._folder = TemporaryDirectory(prefix=FOLDER_PREFIX, ignore_cleanup_errors=True)
        self.root = Path(self._folder.name)
        self.works, self.output, self.archive = (self.root / each for each in ("works", "out", "all.zip"))
        self.started = datetime.now()
        self.is_running = True
        self.progress = (0, 0)  # files done, files in all
        self.batch: Batch | None = None
        self.problem: Text | None = None
        self.remarks: list[Text] = []

    def store(self, folder: Path, name: str, content: BinaryIO) -> Path:
        """Many students call their file the same, and none may take another's place."""
        wanted = Path(_name_on_disk(name))
        names = (f"{wanted.stem} ({number}){wanted.suffix}" if number > 1 else wanted for number in count(1))
        path = next(folder / each for each in names if not (folder / each).exists())
        folder.mkdir(exist_ok=True)
        with path.open("xb") as file:
            shutil.copyfileobj(content, file)
        return path

    def take_marks(self, content: BinaryIO) -> None:
        """Raises UsageError for a file that is not the marks, and then the earlier ones stay."""
        candidate = self.root / MARKS
        write_file(candidate, content.read())
        try:
            read_marks(candidate)
        except UsageError as error:
            raise UsageError(self._without_paths(error.message)) from error
        self.output.mkdir(exist_ok=True)
        candidate.replace(self.output / MARKS)

    def restart(self) -> None:
        self.started, self.is_running, self.progress = datetime.now(), True, (0, 0)
        self.root.touch()

    def grade(self, pool: WorkerPool) -> None:
        self.batch, self.problem = None, None
        try:
            batch = grade_class(self._source(), self.output, self.settings, self._note_progress, pool)
            self.remarks = [self._without_paths(each) for each in (*batch.troubles, *self._export())]
            self._pack()
            self.batch = batch
        except ExplainedError as error:
            self.problem = self._without_paths(error.message)
        except Exception as error:
            logging.getLogger("grader").exception("fault while grading a class")
            self.problem = unforeseen(error)
        finally:
            self.is_running = False

    def files(self) -> dict[str, Path]:
        """All that may be downloaded, by its path in the results."""
        paths = {path.relative_to(self.output).as_posix(): path for path in sorted(self.output.rglob("*"))}
        return {name: path for name, path in paths.items() if path.is_file() and not name.startswith(STATE)}

    def lms_files(self) -> list[str]:
        return [name for name in self.files() if name.startswith(f"{LMS}/")]

    def delete(self) -> None:
        self._folder.cleanup()

    def _source(self) -> Path:
        first, *others = self.works.iterdir()
        return first if not others and first.suffix.lower() == ".zip" else self.works

    def _note_progress(self, done: int, total: int, _path: str) -> None:
        self.progress = (done, total)

    def _export(self) -> Iterator[Text]:
        """Writes whatever the roster's LMS can import, and yields what did not get there."""
        roster, worksheet, canvas = self.settings.roster, None, None
        shutil.rmtree(self.output / LMS, ignore_errors=True)
        try:
            if roster and self._lms.canvas_assignment:
                canvas = Gradebook.read(roster, self._lms.canvas_assignment, None)
            elif roster:
                with suppress(UsageError):  # a plain roster
                    worksheet = Worksheet(roster)
            wishes = Wishes(worksheet, canvas, self._lms.conversion, language=self.settings.language)
            for path, tally in export_class(self.output, wishes).files.items():
                for record, why in tally.left_out:
                    yield LEFT_OUT.format(file=path.name, name=record.name, why=why)
        except UsageError as error:
            if error.message != NO_TARGET:
                yield NO_EXPORT + error.message

    def _pack(self) -> None:
        with ZipFile(self.archive, "w", ZIP_DEFLATED) as archive:
            for name, path in self.files().items():
                archive.write(path, name)

    def _without_paths(self, message: Text) -> Text:
        """The teacher knows the files by their names alone."""
        folders = re.compile(re.escape(f"{self.root}{os.sep}") + rf"(\w+{re.escape(os.sep)})?")
        texts = (each.replace(f"{self.works}:", f"{self.title}:") for each in (message.ru, message.en))
        return Text(*(folders.sub("", each) for each in texts))


def _name_on_disk(name: str) -> str:
    if _HARMLESS.fullmatch(name) and len(name.encode()) <= _MOST_NAME_BYTES:
        return name
    if name.startswith((".", "~$")):  # a lock file or the like, which the collector must still pass over
        return f".{safe_name(name)}"
    stem, dot, ending = name.rpartition(".")
    return (
        f"{safe_name(stem)}.{ending}"
        if dot and re.fullmatch(r"[A-Za-z0-9]{1,8}", ending)
        else safe_name(name)
    )

"""One class that a teacher uploaded: its files, the grading, and what can be downloaded."""

import logging
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from grader.batch.file_names import from_disk
from grader.batch.layout import LMS, MARKS, STATE
from grader.batch.marks_reader import read_marks
from grader.batch.run import Batch, Settings, grade_class
from grader.desk.incoming import Incoming, source_in
from grader.errors import UsageError
from grader.lms.export import NO_TARGET, export_class
from grader.output import write_file
from grader.web.lms_choices import LmsChoices
from grader.web.refusals import unforeseen
from grader.workers import WorkerPool
from reference.model.text import ExplainedError, Text

FOLDER_PREFIX = "grader-class-"
LEFT_OUT = Text("{file}: не выгружено — {name}: {why}", "{file}: left out: {name}: {why}")
NO_EXPORT = Text("Файлы для СДО не созданы. ", "No files for the LMS were made. ")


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
        self.notices: list[Text] = []  # to be read before the upload to an LMS

    def store(self, folder: Path, name: str, content: BinaryIO, modified: float | None = None) -> Path:
        folder.mkdir(exist_ok=True)
        return Incoming(name, content, modified).write_into(folder)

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
            batch = grade_class(source_in(self.works), self.output, self.settings, self._note_progress, pool)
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
        paths = {
            from_disk(path.relative_to(self.output).as_posix()): path
            for path in sorted(self.output.rglob("*"))
        }
        return {name: path for name, path in paths.items() if path.is_file() and not name.startswith(STATE)}

    def lms_files(self) -> list[str]:
        return [name for name in self.files() if name.startswith(f"{LMS}/")]

    def delete(self) -> None:
        self._folder.cleanup()

    def _note_progress(self, done: int, total: int, _path: str) -> None:
        self.progress = (done, total)

    def _export(self) -> Iterator[Text]:
        """Writes whatever the roster's LMS can import, and yields what did not get there."""
        shutil.rmtree(self.output / LMS, ignore_errors=True)
        self.notices = []
        try:
            is_canvas = bool(self._lms.canvas_assignment)
            made = export_class(
                self.output, self._lms.wishes(self.settings.roster, self.settings.language, is_canvas)
            )
            self.notices = made.notices
            for path, tally in made.files.items():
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

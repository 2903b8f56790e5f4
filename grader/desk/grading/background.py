"""The thread that sorts out uploads and grades whatever has no result. It keeps no queue to lose:
what is left to do is always read from the records."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from threading import Condition, Thread

from grader.desk.errors import MissingError
from grader.desk.grading import results
from grader.desk.grading.intake import sort_out
from grader.desk.grading.overview import Overview
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import Records
from grader.workers import WorkerPool
from reference.model.text import ExplainedError, Language, Text

RETRY_SECONDS = 5
PARTING_SECONDS = 5
FAULT = Text(
    "Проверка остановилась из-за сбоя в самой программе ({cause}). Загруженные работы сохранены.",
    "Grading stopped at a fault in the grader itself ({cause}). The uploaded work is kept.",
)


@dataclass(frozen=True)
class Progress:
    done: int = 0
    total: int = 0  # 0 while it is not known
    trouble: Text | None = None  # why it stands still


class Background:
    def __init__(self, pool: WorkerPool, language: Language) -> None:
        self._pool, self._language = pool, language
        self._due: list[ClassFolder] = []  # the most urgent last
        self._stuck: dict[str, ClassFolder] = {}
        self._progress: dict[str, Progress] = {}
        self._changed = Condition()
        self._is_stopping = False
        self._thread = Thread(target=self._run, name="grader-desk", daemon=True)
        self._thread.start()

    def wake(self, folder: ClassFolder, is_shown: bool = True) -> None:
        """A class that is only looked over, as at the start, shows no progress unless there is work."""
        with self._changed:
            self._due = [*(each for each in self._due if each is not folder), folder]
            if is_shown:
                self._progress.setdefault(folder.id, Progress())
            self._changed.notify_all()

    def progress(self, folder: ClassFolder) -> Progress | None:
        return self._progress.get(folder.id)

    def stop(self) -> None:
        """Then close the pool, which ends the grading, and `join`."""
        with self._changed:
            self._is_stopping = True
            self._changed.notify_all()

    def join(self) -> None:
        self._thread.join(PARTING_SECONDS)

    def _run(self) -> None:
        for folder in self._turns():
            trouble = self._trouble_in(folder)
            with self._changed:
                if trouble:
                    self._progress[folder.id] = Progress(trouble=trouble)
                elif folder not in self._due:
                    self._progress.pop(folder.id, None)

    def _turns(self) -> Iterator[ClassFolder]:
        while True:
            with self._changed:
                timeout = RETRY_SECONDS if self._stuck else None
                self._changed.wait_for(lambda: self._due or self._is_stopping, timeout)
                if self._is_stopping:
                    return
                if not self._due:
                    self._due, self._stuck = list(self._stuck.values()), {}
                folder = self._due.pop()
            yield folder

    def _trouble_in(self, folder: ClassFolder) -> Text | None:
        try:
            while self._step(folder):
                pass
        except MissingError:  # the class was deleted meanwhile
            return None
        except ExplainedError as error:  # a full disk, most likely, which the teacher may yet clear
            self._stuck[folder.id] = folder
            return error.message
        except Exception as error:
            if self._is_stopping or not folder.root.exists():
                return None
            logging.getLogger("grader").exception("fault while grading a class")
            return FAULT.format(cause=type(error).__name__)
        return None

    def _step(self, folder: ClassFolder) -> bool:
        """Whether there was anything to do. The attempts that count go first."""
        records = Records.read(folder)
        if upload := next((each for each in records.uploads if each.folder), None):
            self._progress[folder.id] = Progress()
            sort_out(records, upload, self._pool)
            return True
        overview = Overview(records, self._language)
        attempts = (*overview.all_current, *records.unowned, *records.attempts.values())
        tasks = overview.ungraded({each.id: each for each in attempts}.values())
        if tasks:
            self._progress[folder.id] = Progress(0, len(tasks))
        for done, _ in enumerate(results.graded(folder, tasks, self._pool), 1):
            self._progress[folder.id] = Progress(done, len(tasks))
        return bool(tasks)

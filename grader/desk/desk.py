"""An open home, with the workers that grade its classes."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from threading import Lock

from grader.assignment import set_up
from grader.desk.grading import results
from grader.desk.grading.background import Background
from grader.desk.grading.overview import Overview
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.home import Home
from grader.desk.storage.records import Records, course_of
from grader.desk.storage.rows import Attempt, Settings, Student, Upload
from grader.errors import UsageError
from grader.workers import WorkerPool
from reference.model.text import Language, Text


@dataclass(frozen=True)
class Summary:
    id: str
    settings: Settings
    course: Text
    students: int
    attempts: int
    last_used: datetime


class Desk:
    def __init__(self, home: Home, pool: WorkerPool, language: Language) -> None:
        """Takes up whatever was left unfinished."""
        self.home, self.pool, self.language = home, pool, language
        self.exporting = Lock()
        self.background = Background(pool, language)
        for folder in home.classes:
            self.background.wake(folder, is_shown=False)

    def summaries(self) -> list[Summary]:
        """The class that was last used comes first."""
        return sorted(map(_summary, self.home.classes), key=lambda each: each.last_used, reverse=True)

    def overview(self, folder: ClassFolder) -> Overview:
        return Overview(Records.read(folder), self.language)

    def grade_now(self, overview: Overview, attempts: Iterable[Attempt]) -> None:
        """For results that the teacher is waiting for."""
        for _ in results.graded(overview.records.folder, overview.ungraded(attempts), self.pool):
            pass

    def close(self) -> None:
        self.background.stop()
        self.pool.close()
        self.background.join()
        self.home.close()


def _summary(folder: ClassFolder) -> Summary:
    with folder.reading() as tables:
        settings = tables.get(Settings, 1)
        last_used = max([settings.created, *(each.received for each in tables.latest(Upload, 1))])
        counts = tables.count(Student), tables.count(Attempt)
    return Summary(folder.id, settings, _course_title(folder, settings), *counts, last_used)


def _course_title(folder: ClassFolder, settings: Settings) -> Text:
    try:
        return set_up(course_of(folder, settings)).course.title
    except UsageError as error:
        return error.message

"""The classes that the server holds for the teacher. None outlasts a day, or the server."""

import shutil
from contextlib import suppress
from datetime import datetime, timedelta
from http import HTTPStatus
from pathlib import Path
from tempfile import gettempdir
from threading import Lock, Thread

from grader.web.class_run import FOLDER_PREFIX, ClassRun
from grader.web.refusals import RefusedError
from grader.workers import WorkerPool
from reference.model.text import Text

MOST_CLASSES = 20
LIFETIME = timedelta(hours=24)
PARTING_SECONDS = 2

GONE = Text(
    "Этих результатов на сервере больше нет: они хранятся сутки и пропадают при его остановке.",
    "The server no longer has these results: they are kept for a day, and only while it runs.",
)
CROWDED = Text(
    "На сервере уже {limit} проверок. Скачайте и удалите ненужные.",
    "The server already holds {limit} classes. Download and delete those you have done with.",
)
STILL_RUNNING = Text("Проверка ещё идёт. Дождитесь её конца.", "Grading is under way. Wait for it to end.")


class Classes:
    def __init__(self, pool: WorkerPool) -> None:
        self._pool = pool
        self._runs: dict[str, ClassRun] = {}
        self._threads: dict[str, Thread] = {}
        self._one_at_a_time = Lock()  # so that students keep their share of the workers

    def newest_first(self) -> list[ClassRun]:
        return list(reversed(self._runs.values()))

    def require_room(self) -> None:
        if len(self._runs) >= MOST_CLASSES:
            raise RefusedError(CROWDED.format(limit=MOST_CLASSES), HTTPStatus.CONFLICT)

    def find(self, run_id: str) -> ClassRun:
        if run_id not in self._runs:
            raise RefusedError(GONE, HTTPStatus.NOT_FOUND)
        return self._runs[run_id]

    def finished(self, run_id: str) -> ClassRun:
        run = self.find(run_id)
        if run.is_running:
            raise RefusedError(STILL_RUNNING, HTTPStatus.CONFLICT)
        return run

    def start(self, run: ClassRun) -> None:
        run.restart()
        self._runs[run.id] = run
        self._threads[run.id] = Thread(target=self._grade, args=(run,), daemon=True)
        self._threads[run.id].start()

    def delete(self, run: ClassRun) -> None:
        del self._runs[run.id], self._threads[run.id]
        run.delete()

    def sweep(self, now: datetime) -> None:
        """Also clears up after a server that was killed."""
        for run in self.newest_first():
            if not run.is_running and now - run.started > LIFETIME:
                self.delete(run)
        for folder in Path(gettempdir()).glob(f"{FOLDER_PREFIX}*"):
            with suppress(OSError):  # another user's, or just gone
                if now - datetime.fromtimestamp(folder.stat().st_mtime) > 2 * LIFETIME:
                    shutil.rmtree(folder)

    def close(self) -> None:
        """After the pool has closed, which ends any grading."""
        for run in self.newest_first():
            self._threads[run.id].join(PARTING_SECONDS)
            self.delete(run)

    def _grade(self, run: ClassRun) -> None:
        with self._one_at_a_time:
            run.grade(self._pool)

"""Feeds files to the workers a few at a time, and makes a result of whatever becomes of each."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from grader.batch.collect import Source
from grader.batch.job import Job, cover_of, grade_job, report
from grader.batch.last_run import digest_of
from grader.batch.outcome import Outcome
from grader.errors import UnreadableError, UsageError
from grader.grading import Graded, fault
from grader.marking.result import Identity, Result
from grader.reading.cover import Cover
from grader.workers import JobLostError, WorkerPool
from reference.model.text import Text

Progress = Callable[[int, int, str], None]  # files done, files in all, the path of the last one

_Tag = TypeVar("_Tag")
_Result = TypeVar("_Result")


def as_finished(
    started: Iterable[tuple[_Tag, Future[_Result]]], pool: WorkerPool
) -> Iterator[tuple[_Tag, Future[_Result]]]:
    """Draws on `started` only as workers come free, so few files are in memory and others get a turn."""
    running: dict[Future[_Result], _Tag] = {}

    def finished() -> list[tuple[_Tag, Future[_Result]]]:
        # Without a timeout, Windows would not deliver Ctrl+C.
        return [(running.pop(each), each) for each in wait(running, 1, FIRST_COMPLETED).done]

    for tag, future in started:
        running[future] = tag
        while len(running) > pool.size:
            yield from finished()
    while running:
        yield from finished()


def read_covers(sources: Sequence[Source], pool: WorkerPool) -> dict[Source, Cover]:
    def started() -> Iterator[tuple[Source, Future[Cover | None]]]:
        for source in sources:
            with suppress(UnreadableError):
                yield source, pool.submit(cover_of, source.read(), source.path)

    covers = {}
    for source, future in as_finished(started(), pool):
        if not future.exception() and (cover := future.result()):
            covers[source] = cover
    return covers


class Dispatcher:
    def __init__(self, jobs: Mapping[Source, Job], pool: WorkerPool, progress: Progress | None) -> None:
        self._jobs, self._pool, self._progress = dict(jobs), pool, progress
        self._outcomes: dict[Source, Outcome] = {}
        self._misfits: dict[Source, Text] = {}
        self._done = 0

    def run(self) -> dict[Source, Outcome]:
        # It may be the marked copy that a worker is lost on, and that must not cost the grade.
        lost = self._grade(list(self._jobs))
        for source in lost:
            self._jobs[source] = replace(self._jobs[source], makes_copy=False)
        for source, cause in self._grade(list(lost)).items():
            self._finish(source, self._without_grade(source, fault(Identity(source.path), cause)))

        # A rubric, section or variant that fits no file is the caller's mistake; otherwise it is the file's.
        if self._misfits and not any(each.grade for each in self._outcomes.values()):
            raise UsageError(next(self._misfits[each] for each in self._jobs if each in self._misfits))
        for source, problem in self._misfits.items():
            result = Result(Identity(source.path), problem=Text.of(f"{source.path}: ") + problem)
            self._outcomes[source] = self._without_grade(source, result)
        return self._outcomes

    def _grade(self, sources: Sequence[Source]) -> dict[Source, Text]:
        lost = {}
        for source, future in as_finished(self._started(sources), self._pool):
            try:
                self._finish(source, future.result())
            except JobLostError as error:
                lost[source] = error.cause
            except UsageError as error:
                self._misfits[source] = error.message
                self._count(source)
        return lost

    def _started(self, sources: Sequence[Source]) -> Iterator[tuple[Source, Future[Outcome]]]:
        for source in sources:
            try:
                content = source.read()
            except UnreadableError as error:
                result = Result(Identity(source.path), problem=error.message)
                self._finish(source, self._without_grade(source, result))
                continue
            job = self._jobs[source] = replace(self._jobs[source], digest=digest_of(content))
            yield source, self._pool.submit(grade_job, job, content)

    def _without_grade(self, source: Source, result: Result) -> Outcome:
        return report(self._jobs[source], Graded(result))

    def _finish(self, source: Source, outcome: Outcome) -> None:
        self._outcomes[source] = outcome
        self._count(source)

    def _count(self, source: Source) -> None:
        self._done += 1
        if self._progress:
            self._progress(self._done, len(self._jobs), source.path)

"""Feeds files to the workers a few at a time, and makes a result of whatever becomes of each."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from grader.assignment import Assignment
from grader.batch.collect import Source
from grader.batch.intake.survey import Survey, survey
from grader.batch.intake.works import Work
from grader.batch.job import Job, grade_job, report
from grader.batch.last_run import work_digest
from grader.batch.outcome import Outcome
from grader.errors import UnreadableError, UsageError
from grader.grading import Graded, cover_of, fault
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
    """Of the files that can be opened."""
    return _of_each(sources, lambda source: pool.submit(cover_of, source.read(), source.path), pool)


def read_surveys(told: Mapping[Source, Assignment], pool: WorkerPool) -> dict[Source, Survey | None]:
    found = _of_each(told, lambda source: pool.submit(survey, source.read(), source.path, told[source]), pool)
    return {source: found.get(source) for source in told}


def _of_each(
    sources: Iterable[Source], start: Callable[[Source], Future[_Result]], pool: WorkerPool
) -> dict[Source, _Result]:
    """Whatever goes wrong with a file here goes wrong again when it is graded, and is reported then."""

    def started() -> Iterator[tuple[Source, Future[_Result]]]:
        for source in sources:
            with suppress(UnreadableError):
                yield source, start(source)

    return {
        source: future.result() for source, future in as_finished(started(), pool) if not future.exception()
    }


class Dispatcher:
    def __init__(self, jobs: Mapping[Work, Job], pool: WorkerPool, progress: Progress | None) -> None:
        self._jobs, self._pool, self._progress = dict(jobs), pool, progress
        self._outcomes: dict[Work, Outcome] = {}
        self._misfits: dict[Work, Text] = {}
        self._done = 0

    def run(self) -> dict[Work, Outcome]:
        # It may be the marked copy that a worker is lost on, and that must not cost the grade.
        lost = self._grade(list(self._jobs))
        for work in lost:
            self._jobs[work] = replace(self._jobs[work], makes_copy=False)
        for work, cause in self._grade(list(lost)).items():
            self._finish(work, self._without_grade(work, fault(Identity(work.path), cause)))

        # A rubric, section or variant that fits no file is the caller's mistake; otherwise it is the file's.
        if self._misfits and not any(each.grade for each in self._outcomes.values()):
            raise UsageError(next(self._misfits[each] for each in self._jobs if each in self._misfits))
        for work, problem in self._misfits.items():
            result = Result(Identity(work.path), problem=Text.of(f"{work.path}: ") + problem)
            self._outcomes[work] = self._without_grade(work, result)
        return self._outcomes

    def _grade(self, works: Sequence[Work]) -> dict[Work, Text]:
        lost = {}
        for work, future in as_finished(self._started(works), self._pool):
            try:
                self._finish(work, future.result())
            except JobLostError as error:
                lost[work] = error.cause
            except UsageError as error:
                self._misfits[work] = error.message
                self._count(work)
        return lost

    def _started(self, works: Sequence[Work]) -> Iterator[tuple[Work, Future[Outcome]]]:
        for work in works:
            try:
                contents = [source.read() for source in work.sources]
            except UnreadableError as error:
                result = Result(Identity(work.path), problem=error.message)
                self._finish(work, self._without_grade(work, result))
                continue
            job = self._jobs[work] = replace(self._jobs[work], digest=work_digest(contents))
            yield work, self._pool.submit(grade_job, job, *contents)

    def _without_grade(self, work: Work, result: Result) -> Outcome:
        return report(self._jobs[work], Graded(result))

    def _finish(self, work: Work, outcome: Outcome) -> None:
        self._outcomes[work] = outcome
        self._count(work)

    def _count(self, work: Work) -> None:
        self._done += 1
        if self._progress:
            self._progress(self._done, len(self._jobs), work.path)

"""Keeps assessments under their tasks' fingerprints, and has the workers make those that are missing."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Future
from dataclasses import replace
from functools import cache

from pydantic import TypeAdapter, ValidationError

from grader.batch.dispatch import as_finished
from grader.desk.grading.assessment import Assessment, assess, assessment_of
from grader.desk.grading.task import Task
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.rows import Decision
from grader.grading import Graded, fault
from grader.marking.result import Identity
from grader.workers import JobLostError, WorkerPool


@cache
def _adapter() -> TypeAdapter[Assessment]:
    return TypeAdapter(Assessment)


def stored(folder: ClassFolder, tasks: Iterable[Task]) -> dict[int, Assessment]:
    """By attempt. One that another release stored in another shape counts as missing."""
    found = {}
    with folder.reading() as tables:
        for task in tasks:
            if text := tables.result(task.fingerprint):
                try:
                    found[task.attempt] = _adapter().validate_json(text)
                except ValidationError:
                    continue
    return found


def graded(folder: ClassFolder, tasks: Iterable[Task], pool: WorkerPool) -> Iterator[tuple[Task, Assessment]]:
    """Each is on the disk when it is yielded."""
    for task, future in as_finished(((each, pool.submit(assess, each)) for each in tasks), pool):
        assessment = _outcome(task, future, pool)
        with folder.changing() as tables:
            tables.put_result(task.attempt, task.fingerprint, _adapter().dump_json(assessment).decode())
            for decision in (each for each in assessment.decisions if not each.attempt):
                if (kept := tables.find(Decision, decision.id)) and kept.digest == task.job.digest:
                    tables.put(replace(kept, answers=decision.answers))
        yield task, assessment


def _outcome(task: Task, future: Future[Assessment], pool: WorkerPool) -> Assessment:
    """A lost job gets a second try, which a pool that is closing refuses: a stop is no fault of the work."""
    try:
        return future.result()
    except JobLostError:
        again = pool.submit(assess, task)
    try:
        return again.result()
    except JobLostError as error:
        pool.submit(int).result()
        return assessment_of(task.job, Graded(fault(Identity(task.job.path), error.cause)))

"""A stage as the results folder that `batch` would make of it, from which the exports to an LMS are made."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from grader.batch.cases import Case
from grader.batch.dispatch import as_finished
from grader.batch.file_names import UniqueNames, safe_name
from grader.batch.job import report
from grader.batch.last_run import load_last_run
from grader.batch.layout import MARKS, REPORTS, STUDENTS, Layout
from grader.batch.marks_reader import MarksFile
from grader.batch.marks_writer import marks_workbook
from grader.batch.outcome import Outcome
from grader.batch.publish import publish
from grader.desk.desk import Desk
from grader.desk.errors import DiskError
from grader.desk.exchange.handout import pack
from grader.desk.grading.assessment import graded_under_decisions
from grader.desk.grading.entry import Entry
from grader.desk.grading.overview import Overview
from grader.desk.grading.task import Task, under
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.rows import Stage
from grader.exit_codes import PASS_MARK
from grader.reports.defence_page import DefenceSheet

RESULTS = "results"


@dataclass(frozen=True)
class _Wanted:
    case: Case
    task: Task


def results_path(folder: ClassFolder, stage: Stage) -> Path:
    """It stays between exports, which remember there what the LMS has been sent."""
    return folder.root / RESULTS / str(stage.id)


def marks_file(desk: Desk, overview: Overview, stage: Stage) -> bytes:
    desk.grade_now(overview, overview.all_current)
    return marks_workbook(overview.review(stage.id), MarksFile({}, None), desk.language)


def write_results(desk: Desk, overview: Overview, stage: Stage) -> Path:
    desk.grade_now(overview, overview.all_current)
    layout, review = Layout(results_path(overview.records.folder, stage)), overview.review(stage.id)
    started = ((each, desk.pool.submit(reported, each.task)) for each in _wanted(overview, stage, layout))
    files: dict[Case, list[Outcome]] = {case: list(case.files) for case in review.cases}
    for wanted, future in as_finished(started, desk.pool):
        index = [each.stem for each in wanted.case.files].index(str(wanted.task.attempt))
        files[wanted.case][index] = _require_written(future.result())
    review = replace(review, cases=[replace(case, files=files[case]) for case in review.cases])
    (layout.root / MARKS).unlink(missing_ok=True)
    for failure in publish(
        review, layout, MarksFile({}, None), load_last_run(layout), PASS_MARK, desk.language
    ):
        raise DiskError(failure)
    return layout.root


def write_attempt_zip(desk: Desk, task: Task, for_student: bool, path: Path) -> None:
    """One attempt's report and marked copies. A student's hold no expected value."""
    with desk.home.scratch() as scratch:
        stem = safe_name(task.job.owner or task.job.path)
        job = replace(task.job, stem=stem, layout=Layout(scratch), for_student=for_student)
        _require_written(desk.pool.submit(reported, replace(task, job=job)).result())
        pack(scratch / (STUDENTS if for_student else REPORTS), path)


def defence_sheets(entries: Iterable[Entry]) -> Iterator[DefenceSheet]:
    for entry in entries:
        if entry.case and (sheet := entry.case.counted.defence):
            yield replace(sheet, student=entry.student.name)


def _require_written(outcome: Outcome) -> Outcome:
    if outcome.is_incomplete:
        raise DiskError(outcome.troubles[0])
    return outcome


def _wanted(overview: Overview, stage: Stage, layout: Layout) -> Iterator[_Wanted]:
    names = UniqueNames()
    for entry in overview.entries(stage.id):
        for attempt in entry.attempts if entry.case else ():
            assert entry.case
            task = overview.marked_task(attempt)
            job = replace(task.job, stem=names.take(entry.student.name), layout=layout)
            yield _Wanted(entry.case, replace(task, job=job))


def reported(task: Task) -> Outcome:
    """In a worker: writes the attempt's reports."""
    graded, decisions = graded_under_decisions(task)
    return report(under(task.job, decisions), graded)

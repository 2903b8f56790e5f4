"""Grades all that one student uploaded to VPL or Gradescope, by the rules of a batch."""

from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path

from grader.assignment import Assignment
from grader.batch.collect import Collector, Source
from grader.batch.intake.survey import Survey, survey
from grader.batch.intake.works import Work, arrange, survey_all
from grader.errors import UnreadableError
from grader.grading import check_assignment, grade_parts
from grader.marking.result import Grade, Identity, Result
from grader.marking.scale import EXCELLENT
from reference.model.text import Text

NOTHING = Text("Не сдано ни одного файла.", "No file was handed in.")
CHECKED = Text("Проверено: {files}.", "Checked: {files}.")
SEVERAL = Text(
    "Сдано несколько работ с разными оценками ({files}), и не видно, какая окончательная. Оставьте одну.",
    "Several works with different grades were handed in ({files}); which is final cannot be told. Leave one.",
)


def grade_submission(folder: Path, assignment: Assignment, left_out: Sequence[Path] = ()) -> Result:
    """`left_out` are the teacher's and the system's files. Raises UsageError where the call is wrong."""
    check_assignment(assignment)
    with closing(Collector(left_out)) as collector:
        # The files of one upload have no order, whatever times the server gave them.
        sources = [replace(each, modified=0, archives=()) for each in collector.collect(folder)]
        if not sources:
            return Result(Identity(""), problem=NOTHING)
        works = arrange(sources, survey_all([(sources, assignment)], _surveys))
        results = [_graded(work, assignment) for work in works]
    worst = min(results, key=lambda each: (each.grade.lowest, each.grade.highest) if each.grade else (9, 9))
    if worst.grade is None:
        return worst
    grades = [each.grade for each in results]
    if any(
        each is None or (each.lowest, each.highest) != (worst.grade.lowest, worst.grade.highest)
        for each in grades
    ):
        files = ", ".join(work.path for work in works)
        highest = max(each.highest if each else EXCELLENT for each in grades)
        reasons = (SEVERAL.format(files=files), *worst.grade.reasons)
        worst = replace(worst, grade=Grade(worst.grade.lowest, worst.grade.lowest, highest, reasons))
    return worst


def _surveys(told: Mapping[Source, Assignment]) -> dict[Source, Survey | None]:
    surveys: dict[Source, Survey | None] = dict.fromkeys(told)
    for source, assignment in told.items():
        with suppress(UnreadableError):
            surveys[source] = survey(source.read(), source.path, assignment)
    return surveys


def _graded(work: Work, assignment: Assignment) -> Result:
    try:
        result = grade_parts([(each.path, each.read()) for each in work.sources], assignment).result
    except UnreadableError as error:
        return Result(Identity(work.path), problem=error.message)
    checked = CHECKED.format(files=", ".join(each.path for each in work.sources))
    return replace(result, notes=(checked, *result.notes)) if result.grade else result

"""A student's attempts, each with what was mended since the one before and what is new."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.desk.grading.assessment import Assessment, Error
from grader.desk.grading.overview import Overview
from grader.desk.storage.rows import Attempt


@dataclass(frozen=True)
class Step:
    attempt: Attempt
    assessment: Assessment | None
    mended: Sequence[Error] = ()
    remaining: Sequence[Error] = ()
    new: Sequence[Error] = ()
    is_first: bool = True  # nothing before it checked any of its chapters


def history_of(overview: Overview, student: int) -> list[Step]:
    """The latest first. Each chapter is compared with the last attempt that had it, at whatever stage."""
    attempts = overview.records.attempts_of(student)
    assessments, steps = overview.assessments(attempts), []
    standing: dict[str, list[Error]] = {}  # by section
    for attempt in attempts:
        assessment = assessments.get(attempt.id)
        if assessment is None or attempt.is_withdrawn:
            steps.append(Step(attempt, assessment))
            continue
        sections, errors = assessment.sections, assessment.errors
        before = [error for section in sections for error in standing.get(section, ())]
        was_wrong = {item for error in before for item in error.items}
        not_right = {*(item for error in errors for item in error.items), *assessment.unclear}
        steps.append(
            Step(
                attempt,
                assessment,
                mended=[error for error in before if not_right.isdisjoint(error.items)],
                remaining=[error for error in errors if not was_wrong.isdisjoint(error.items)],
                new=[error for error in errors if was_wrong.isdisjoint(error.items)],
                is_first=standing.keys().isdisjoint(sections),
            )
        )
        standing |= {section: [each for each in errors if each.section == section] for section in sections}
    return steps[::-1]

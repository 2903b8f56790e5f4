"""Exit codes, which scripts and LMS hooks rely on."""

from collections.abc import Iterable
from enum import IntEnum

from grader.marking.result import Result, Status

PASS_MARK = 3
GRADE_BASE = 10  # on request, a settled grade exits with this plus the grade


class ExitCode(IntEnum):
    """In the order in which a batch reports them."""

    FAULT = 70
    USAGE = 2
    UNREADABLE = 3
    REVIEW = 4
    BELOW_PASS_MARK = 1
    PASSED = 0


def exit_code(result: Result, pass_mark: int) -> ExitCode:
    if result.grade is None:
        return ExitCode.FAULT if result.is_fault else ExitCode.UNREADABLE
    if result.status is Status.REVIEW:
        return ExitCode.REVIEW
    return passed_or_not(result.grade.value, pass_mark)


def passed_or_not(grade: int, pass_mark: int) -> ExitCode:
    return ExitCode.PASSED if grade >= pass_mark else ExitCode.BELOW_PASS_MARK


def code_with_grade(result: Result) -> int:
    if result.grade and result.status is Status.GRADED:
        return GRADE_BASE + result.grade.value
    return exit_code(result, PASS_MARK)


def gravest(codes: Iterable[ExitCode]) -> ExitCode:
    return min(codes, key=list(ExitCode).index, default=ExitCode.PASSED)

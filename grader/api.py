"""The Python interface. It returns the same documents as the commands' JSON."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from grader.assignment import Assignment, set_up
from grader.errors import UsageError
from grader.grading import grade_file
from grader.reports.json_report import key_document, result_document
from reference.model.text import Language

__all__ = ["UsageError", "grade", "solve"]

File = str | PathLike[str]


def grade(
    file: File,
    *,
    course: str | None = None,
    variant: str | int | None = None,
    sections: Iterable[str] = (),
    rubric: File | None = None,
    data: File | None = None,
    student: bool = False,
    lang: str = "ru",
) -> dict[str, Any]:
    """As `grader check`. A file that cannot be read is a result; a wrong call raises UsageError."""
    assigned = None if variant is None else str(variant)
    assignment = Assignment(course, assigned, tuple(sections), _path(rubric), _path(data))
    result = grade_file(Path(file), assignment).result
    return result_document(result.for_student() if student else result, Language(lang))


def solve(
    course: str, variant: str | int, *, rubric: File | None = None, data: File | None = None, lang: str = "ru"
) -> dict[str, Any]:
    """As `grader solve`. A wrong call raises UsageError."""
    setup = set_up(course, _path(rubric), _path(data))
    return key_document(setup.key(setup.variant(str(variant))), Language(lang))


def _path(file: File | None) -> Path | None:
    return None if file is None else Path(file)

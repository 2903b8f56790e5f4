"""Options that several commands share."""

import sys
from collections.abc import Sequence
from enum import StrEnum
from itertools import pairwise
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from grader.assignment import Assignment
from reference.model.text import Language, Text


def language_of(arguments: Sequence[str]) -> Language:
    """Help and usage errors need the language before the arguments are parsed."""
    words = [word.lower() for argument in arguments for word in argument.split("=")]
    return Language.EN if ("--lang", "en") in pairwise(words) else Language.RU


def told(ru: str, en: str) -> str:
    return Text(ru, en)(language_of(sys.argv))


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


Lang = Annotated[
    Language,
    Option(
        "--lang",
        case_sensitive=False,
        help=told("Язык сообщений и отчётов.", "Language of messages and reports."),
    ),
]
OutputFormat = Annotated[Format, Option("--format", help=told("Вид вывода.", "Form of the output."))]
CourseId = Annotated[
    str,
    Argument(
        metavar="COURSE",
        help=told(
            "Код курса (список — grader courses) или книга своего курса.",
            "The course's id (see grader courses), or your own course workbook.",
        ),
    ),
]
VariantName = Annotated[str, Option("--variant", help=told("Вариант или шифр.", "The variant or cipher."))]
AssignedCourse = Annotated[
    str | None,
    Option(
        "--course",
        help=told(
            "Заданный курс (код или книга своего курса); иначе берётся из работы.",
            "The course set (an id, or your own course workbook); else the work's.",
        ),
    ),
]
AssignedVariant = Annotated[
    str | None,
    Option(
        "--variant",
        help=told("Заданный вариант; иначе берётся из книги.", "The variant set; else the workbook's."),
    ),
]
Sections = Annotated[
    str,
    Option(
        "--sections",
        help=told(
            "Проверить только эти разделы, через запятую.", "Grade only these sections, comma-separated."
        ),
    ),
]
RubricFile = Annotated[
    Path | None,
    Option("--rubric", help=told("Критерии преподавателя (TOML).", "The teacher's rubric (TOML).")),
]
DataFile = Annotated[
    Path | None, Option("--data", help=told("Книга с данными преподавателя.", "The teacher's data workbook."))
]
PassMark = Annotated[
    int,
    Option(
        "--pass-mark", min=2, max=5, help=told("Наименьшая зачётная оценка.", "The lowest grade that passes.")
    ),
]
ForStudent = Annotated[
    bool,
    Option(
        "--student", help=told("Самопроверка: без правильных ответов.", "Self-check: no expected values.")
    ),
]


def assignment_of(
    course: str | None, variant: str | None, sections: str, rubric: Path | None, data: Path | None
) -> Assignment:
    names = tuple(dict.fromkeys(sections.replace(",", " ").lower().split()))
    return Assignment(course, variant, names, rubric, data)

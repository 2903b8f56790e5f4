from pathlib import Path
from typing import Annotated

from typer import Option

from grader.assignment import set_up
from grader.cli.options import CourseId, Lang, told
from grader.cli.saving import require_ending, save
from reference.model.text import Language
from rubrics.loader import shipped_text

HELP = told(
    "Выписать критерии курса, чтобы изменить их.\n\nПример: grader rubric timetable-nn -o rubric.toml",
    "Write out a course's rubric, to edit it.\n\nExample: grader rubric timetable-nn -o rubric.toml",
)


def run(
    course: CourseId,
    output: Annotated[Path, Option("--output", "-o", help=told("Файл .toml.", "The .toml file."))],
    language: Lang = Language.RU,
) -> None:
    require_ending(output, ".toml")
    save(output, shipped_text(set_up(course).course).encode(), language)

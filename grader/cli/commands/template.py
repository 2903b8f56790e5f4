from pathlib import Path
from typing import Annotated

from typer import Option

from grader.assignment import set_up
from grader.cli.options import CourseId, DataFile, Lang, RubricFile, VariantName, told
from grader.cli.saving import require_ending, save
from reference.model.text import Language

HELP = told(
    "Создать пустую книгу для студента.\n\nПример: grader template timetable-nn --variant 4 -o work.xlsx",
    "Write the blank workbook for a student.\n\n"
    "Example: grader template timetable-nn --variant 4 -o work.xlsx",
)


def run(
    course: CourseId,
    variant: VariantName,
    output: Annotated[Path, Option("--output", "-o", help=told("Файл .xlsx.", "The .xlsx file."))],
    rubric: RubricFile = None,
    data: DataFile = None,
    language: Lang = Language.RU,
) -> None:
    from grader.template.writer import template_bytes

    require_ending(output, ".xlsx")
    setup = set_up(course, rubric, data)
    save(
        output,
        template_bytes(setup.course, setup.blank_paper(setup.variant(variant)), {}, language),
        language,
    )

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from grader.cli import options
from grader.cli.console import print_json, warn
from grader.cli.options import Format, assignment_of, told
from grader.exit_codes import PASS_MARK, exit_code
from grader.grading import Graded, grade_file
from grader.output import write_file
from grader.reports.json_report import result_document
from grader.reports.terminal import result_text
from reference.model.text import Language, Text

HELP = told(
    "Проверить одну работу.\n\nПример: grader check work.xlsx -o reports",
    "Grade one workbook.\n\nExample: grader check work.xlsx -o reports",
)


def run(
    file: Annotated[
        Path,
        Argument(metavar="FILE", readable=False, help=told("Книга студента.", "The student's workbook.")),
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", help=told("Папка для отчётов.", "The folder for reports."))
    ] = None,
    output_format: options.OutputFormat = Format.TEXT,
    course: options.AssignedCourse = None,
    variant: options.AssignedVariant = None,
    sections: options.Sections = "",
    rubric: options.RubricFile = None,
    data: options.DataFile = None,
    pass_mark: options.PassMark = PASS_MARK,
    for_student: options.ForStudent = False,
    language: options.Lang = Language.RU,
) -> None:
    graded = grade_file(file, assignment_of(course, variant, sections, rubric, data))
    if for_student:
        graded = replace(graded, result=graded.result.for_student())
    if output:
        _write_reports(graded, output / file.stem, language)
    if output_format is Format.JSON:
        print_json(result_document(graded.result, language))
    else:
        print(result_text(graded.result, language))
    raise Exit(exit_code(graded.result, pass_mark))


def _write_reports(graded: Graded, stem: Path, language: Language) -> None:
    from grader.reports.files import PAGE, report_files

    for ending, content in report_files(graded, language).items():
        write_file(stem.with_name(stem.name + ending), content)
    warn(Text("Отчёт: ", "Report: ") + f"{stem}{PAGE}", language)

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from grader.cli import options
from grader.cli.console import print_json, warn
from grader.cli.lms_options import Grades, MaxPoints, WithAnswers, most_points
from grader.cli.options import assignment_of, told
from grader.exit_codes import PASS_MARK, code_with_grade, exit_code
from grader.grading import Graded, grade_file
from grader.marking.result import Result
from grader.output import write_file
from grader.reports.json_report import result_document
from grader.reports.terminal import result_text
from reference.model.text import Language, Text

HELP = told(
    "Проверить одну работу.\n\nПример: grader check work.xlsx -o reports",
    "Grade one work.\n\nExample: grader check work.xlsx -o reports",
)
FILE = told(
    "Работа студента: книга Excel или документ (docx, doc, odt, rtf, pdf).",
    "The student's work: a workbook or a document (docx, doc, odt, rtf, pdf).",
)
GRADE_CODE = told("Код выхода — 10 плюс оценка.", "Exit with 10 plus the grade.")


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    VPL = "vpl"
    GRADESCOPE = "gradescope"


def run(
    file: Annotated[
        Path,
        Argument(metavar="FILE", readable=False, help=FILE),
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", help=told("Папка для отчётов.", "The folder for reports."))
    ] = None,
    output_format: Annotated[
        Format, Option("--format", help=told("Вид вывода.", "Form of the output."))
    ] = Format.TEXT,
    course: options.AssignedCourse = None,
    variant: options.AssignedVariant = None,
    sections: options.Sections = "",
    rubric: options.RubricFile = None,
    data: options.DataFile = None,
    pass_mark: options.PassMark = PASS_MARK,
    for_student: options.ForStudent = False,
    with_answers: WithAnswers = False,
    max_points: MaxPoints = None,
    grades: Grades = None,
    exits_with_grade: Annotated[bool, Option("--exit-grade", help=GRADE_CODE)] = False,
    language: options.Lang = Language.RU,
) -> None:
    graded = grade_file(file, assignment_of(course, variant, sections, rubric, data))
    is_for_lms = output_format in (Format.VPL, Format.GRADESCOPE)
    if for_student or (is_for_lms and not with_answers):
        graded = replace(graded, result=graded.result.for_student())
    elif is_for_lms:  # the student reads it, with the answers or without
        graded = replace(graded, result=replace(graded.result, questions=()))
    if output:
        _write_reports(graded, output / file.stem, language)
    if is_for_lms:
        _print_for_lms(graded.result, output_format, grades, max_points, language)
    elif output_format is Format.JSON:
        print_json(result_document(graded.result, language))
    else:
        print(result_text(graded.result, language))
    raise Exit(code_with_grade(graded.result) if exits_with_grade else exit_code(graded.result, pass_mark))


def _print_for_lms(
    result: Result, form: Format, grades: str | None, max_points: str | None, language: Language
) -> None:
    from grader.lms.gradescope import gradescope_results
    from grader.lms.points import Conversion
    from grader.lms.vpl import vpl_output

    conversion, most = Conversion.parse(grades), most_points(max_points)
    if form is Format.VPL:
        print(vpl_output(result, conversion, most, language))
    else:
        print_json(gradescope_results(result, conversion, most, language))


def _write_reports(graded: Graded, stem: Path, language: Language) -> None:
    from grader.reports.files import NO_COPY, PAGE, marked_parts, report_files

    files = report_files(graded, language)
    for ending, content in files.items():
        write_file(stem.with_name(stem.name + ending), content)
    for ending, part in marked_parts(graded).items():
        if ending not in files:
            warn(NO_COPY.format(file=part.name), language)
    warn(Text("Отчёт: ", "Report: ") + f"{stem}{PAGE}", language)

from pathlib import Path
from typing import Annotated

from typer import Option

from grader.assignment import Setup, set_up
from grader.cli.console import print_json
from grader.cli.options import CourseId, DataFile, Format, Lang, OutputFormat, RubricFile, VariantName, told
from grader.cli.saving import require_ending, save
from grader.reports.json_report import key_document
from grader.reports.terminal import key_text
from reference.model.solving import Key
from reference.model.text import Language

HELP = told(
    "Решить вариант: ключ с формулами и подстановками.\n\n"
    "Пример: grader solve timetable-nn --variant 4 -o key.html",
    "Solve a variant: the key, with working.\n\nExample: grader solve timetable-nn --variant 4 -o key.html",
)
OUTPUT = told(
    "Файл .xlsx (заполненный шаблон) или .html (с рисунками).",
    "An .xlsx (the template filled in) or .html (with pictures).",
)


def run(
    course: CourseId,
    variant: VariantName,
    output: Annotated[Path | None, Option("--output", "-o", help=OUTPUT)] = None,
    output_format: OutputFormat = Format.TEXT,
    rubric: RubricFile = None,
    data: DataFile = None,
    language: Lang = Language.RU,
) -> None:
    if output:
        require_ending(output, ".xlsx", ".html")
    setup = set_up(course, rubric, data)
    key = setup.key(setup.variant(variant))
    if output:
        save(output, _key_file(setup, key, output, language), language)
    if output_format is Format.JSON:
        print_json(key_document(key, language))
    elif not output:
        print(key_text(key, language))


def _key_file(setup: Setup, key: Key, output: Path, language: Language) -> bytes:
    from grader.reports.html_report import key_page
    from grader.template.writer import template_bytes

    if output.suffix.lower() == ".html":
        return key_page(key, setup.rubric, language).encode()
    return template_bytes(key.course, key.paper, key.values, language)

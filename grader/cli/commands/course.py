from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from grader.cli.console import print_json, say
from grader.cli.options import Format, Lang, OutputFormat, told
from grader.cli.saving import require_ending, save
from grader.errors import UsageError
from grader.exit_codes import ExitCode
from reference.model.text import Language, Text

HELP = told(
    "Свой курс из книги Excel с решением.\n\nПример: grader course new -o course.xlsx",
    "Your own course, from an Excel workbook with its solution.\n\nExample: grader course new -o course.xlsx",
)
NEW = told(
    "Создать образец книги курса.\n\nПример: grader course new -o course.xlsx",
    "Write a sample course workbook, in Russian.\n\nExample: grader course new -o course.xlsx",
)
CHECK = told(
    "Решить все варианты и найти ошибки в книге курса.\n\nПример: grader course check course.xlsx",
    "Solve every variant, and find the workbook's faults.\n\nExample: grader course check course.xlsx",
)
KEYS = told(
    "Записать таблицу данных и ответов всех вариантов (.xlsx).",
    "Write a table of every variant's data and answers (.xlsx).",
)
OVER_ITSELF = Text(
    "{file}: это сама книга курса; назовите другой файл.",
    "{file}: that is the course workbook itself; name another file.",
)


def new(
    output: Annotated[Path, Option("--output", "-o", help=told("Файл .xlsx.", "The .xlsx file."))],
    language: Lang = Language.RU,
) -> None:
    from grader.forms.course.sample import sample_bytes

    require_ending(output, ".xlsx")
    save(output, sample_bytes(), language)


def check(
    file: Annotated[Path, Argument(metavar="FILE", help=told("Книга курса.", "The course workbook."))],
    output: Annotated[Path | None, Option("--output", "-o", help=KEYS)] = None,
    output_format: OutputFormat = Format.TEXT,
    language: Lang = Language.RU,
) -> None:
    from grader.forms.course.checking import check_course
    from grader.forms.course.key_table import key_table_bytes
    from grader.forms.course.workbook import open_course

    if output:
        require_ending(output, ".xlsx")
    checked = check_course(open_course(file))
    if output and output.exists() and output.samefile(file):
        raise UsageError(OVER_ITSELF.format(file=output))
    if output and not checked.faults:
        save(output, key_table_bytes(checked, language), language)
    if output_format is Format.JSON:
        print_json(checked.document(language))
    else:
        for line in checked.lines():
            say(line, language)
    if checked.faults:
        raise Exit(ExitCode.USAGE)


SUBCOMMANDS = {new: NEW, check: CHECK}

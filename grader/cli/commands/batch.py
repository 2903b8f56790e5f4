from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from grader.cli import options
from grader.cli.options import Format, assignment_of, told
from grader.exit_codes import PASS_MARK
from grader.workers import SECONDS, WorkerPool
from reference.model.text import Language

HELP = told(
    "Проверить работы всей группы: папку или архив (zip, 7z, rar).\n\n"
    "Пример: grader batch works.zip -o results --roster list.xlsx",
    "Grade a class: a folder or an archive (zip, 7z, rar).\n\n"
    "Example: grader batch works.zip -o results --roster list.xlsx",
)
SOURCE = told("Папка или архив с работами.", "The folder or archive of submissions.")
OUTPUT = told("Папка для результатов.", "The folder for the results.")
ROSTER = told(
    "Список группы, ведомость Moodle или журнал Canvas.", "A roster, Moodle worksheet or Canvas gradebook."
)
JOBS = told("Число процессов; иначе по числу ядер.", "How many workers; else one for each core.")
TIME_LIMIT = told("Секунд на одну работу.", "Seconds for one file.")


def run(
    source: Annotated[Path, Argument(metavar="FOLDER_OR_ZIP", readable=False, help=SOURCE)],
    output: Annotated[Path, Option("--output", "-o", help=OUTPUT)],
    roster: Annotated[Path | None, Option("--roster", help=ROSTER)] = None,
    output_format: options.OutputFormat = Format.TEXT,
    course: options.AssignedCourse = None,
    variant: options.AssignedVariant = None,
    sections: options.Sections = "",
    rubric: options.RubricFile = None,
    data: options.DataFile = None,
    pass_mark: options.PassMark = PASS_MARK,
    for_student: options.ForStudent = False,
    jobs: Annotated[int | None, Option("--jobs", min=1, max=256, help=JOBS)] = None,
    time_limit: Annotated[int, Option("--time-limit", min=1, max=86400, help=TIME_LIMIT)] = SECONDS,
    language: options.Lang = Language.RU,
) -> None:
    from grader.batch.run import Settings, grade_class
    from grader.cli.batches import print_batch, progress_printer

    assignment = assignment_of(course, variant, sections, rubric, data)
    settings = Settings(assignment, roster, pass_mark, for_student, language)
    with WorkerPool(jobs, time_limit) as pool:
        batch = grade_class(source, output, settings, progress_printer(language), pool)
    print_batch(batch, as_json=output_format is Format.JSON)
    raise Exit(batch.exit_code)

from pathlib import Path
from typing import Annotated

from typer import Argument

from grader.cli import options
from grader.cli.console import print_json
from grader.cli.options import Format, assignment_of, told
from grader.grading import check_assignment, read_submission
from grader.reading.cover import read_cover
from grader.reading.files import read_file
from grader.reading.works import open_work
from grader.reports.reading_account import Account, account_document, account_lines
from grader.reports.terminal import one_line
from reference.model.text import Language

HELP = told(
    "Показать, что, где и почему прочитано в работе, что неясно и чего не нашлось. Оценка не ставится."
    "\n\nПример: grader read work.xlsx --course timetable-nn",
    "Show what was read, where and why, what is in doubt and what was not found. Nothing is graded."
    "\n\nExample: grader read work.xlsx --course timetable-nn",
)


def run(
    file: Annotated[
        Path,
        Argument(
            metavar="FILE", readable=False, help=told("Книга или документ.", "A workbook or a document.")
        ),
    ],
    output_format: options.OutputFormat = Format.TEXT,
    course: options.AssignedCourse = None,
    variant: options.AssignedVariant = None,
    sections: options.Sections = "",
    rubric: options.RubricFile = None,
    data: options.DataFile = None,
    language: options.Lang = Language.RU,
) -> None:
    assignment = assignment_of(course, variant, sections, rubric, data)
    check_assignment(assignment)
    work = open_work(read_file(file), file.name)
    submission = read_submission(work, read_cover(work), file.name, assignment)
    task, answers = submission.task, submission.answers
    paper = task.course.paper(task.variant, task.rubric.rules, answers.record_counts)
    account = Account(submission.identity, paper, answers, task.sections)
    if output_format is Format.JSON:
        print_json(account_document(account, language))
    else:
        print("\n".join(" " * indent + one_line(line(language)) for indent, line in account_lines(account)))

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from grader.cli.console import say
from grader.cli.lms_options import Grades, MaxPoints, WithAnswers, most_points
from grader.cli.options import Lang, told
from grader.errors import UsageError
from grader.lms.canvas_grading import Grading
from reference.model.text import Language, Text

HELP = told(
    "Выгрузить оценки и отзывы для Moodle или Canvas.\n\n"
    "Пример: grader export results --worksheet grades.csv",
    "Write grades and feedback for Moodle or Canvas.\n\n"
    "Example: grader export results --worksheet grades.csv",
)
RESULTS = told("Папка, которую создал grader batch.", "The folder that grader batch made.")
WORKSHEET = told(
    "Ведомость с оценками, скачанная из Moodle.", "The grading worksheet downloaded from Moodle."
)
CANVAS = told("Журнал, скачанный из Canvas.", "The gradebook downloaded from Canvas.")
ASSIGNMENT = told("Название или номер задания в Canvas.", "The assignment's title or id in Canvas.")
BY_MEMBER = told(
    "Отзыв каждому члену группы: для групповых заданий в Moodle 4.1.",
    "Feedback for each member of a group: for group assignments in Moodle 4.1.",
)
GRADING = told(
    "Вид оценки в Canvas: баллы, «выполнено / не выполнено» или схема оценок.",
    "The assignment's grading in Canvas: points, complete/incomplete, or a letter scheme.",
)
NEEDS_MAXIMUM = Text(
    "Без журнала (--canvas) укажите наибольший балл: --max-points.",
    "Without the gradebook (--canvas), give the points possible: --max-points.",
)
WRITTEN = Text("Записано: {file} (работ: {count})", "Written: {file} (submissions: {count})")
LEFT_OUT = Text("  не выгружено — {name}: {why}", "  left out: {name}: {why}")
UNGRADED = Text("Без оценки ({count}):", "Without a grade ({count}):")
ORDER = Text(
    "Загрузите в Moodle сначала ведомость, затем архив с отзывами. "
    "Для следующей выгрузки скачайте ведомость заново, иначе Moodle её пропустит.",
    "Upload the worksheet to Moodle first, and then the zip of feedback. "
    "For a later export download the worksheet again, or Moodle will skip it.",
)


def run(
    results: Annotated[Path, Argument(metavar="DIR", readable=False, help=RESULTS)],
    worksheet: Annotated[Path | None, Option("--worksheet", help=WORKSHEET)] = None,
    canvas: Annotated[Path | None, Option("--canvas", help=CANVAS)] = None,
    assignment: Annotated[str | None, Option("--assignment", help=ASSIGNMENT)] = None,
    grading: Annotated[Grading | None, Option("--grading", help=GRADING)] = None,
    max_points: MaxPoints = None,
    grades: Grades = None,
    with_answers: WithAnswers = False,
    by_member: Annotated[bool, Option("--by-member", help=BY_MEMBER)] = False,
    language: Lang = Language.RU,
) -> None:
    from grader.lms.canvas import Gradebook
    from grader.lms.export import Wishes, export_class
    from grader.lms.points import Conversion
    from grader.lms.worksheet import Worksheet

    most = most_points(max_points)
    gradebook = Gradebook.read(canvas, assignment, most, grading) if canvas else None
    if assignment and not canvas:
        if most is None:
            raise UsageError(NEEDS_MAXIMUM)
        gradebook = Gradebook(assignment, most, grading=grading)
    moodle = Worksheet(worksheet) if worksheet else None
    export = export_class(
        results, Wishes(moodle, gradebook, Conversion.parse(grades), with_answers, by_member, language)
    )

    for path, tally in export.files.items():
        say(WRITTEN.format(file=path, count=len(tally.sent)), language)
        for record, why in tally.left_out:
            say(LEFT_OUT.format(name=record.name, why=why), language)
    if export.ungraded:
        say(UNGRADED.format(count=len(export.ungraded)), language)
    for record in export.ungraded:
        say(Text.of(f"  {record.name}: {record.words}"), language)
    for notice in export.notices:
        say(notice, language)
    if worksheet:
        say(ORDER, language)

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from grader.assignment import Assignment
from grader.cli.console import say, warn
from grader.cli.options import CourseId, DataFile, Lang, RubricFile, told
from reference.model.text import Language, Text

HELP = told(
    "Создать по списку группы шаблоны для студентов и ключи для преподавателя.\n\n"
    "Пример: grader handout timetable-nn list.xlsx -o handout",
    "Write each student's template and the teacher's keys from a roster.\n\n"
    "Example: grader handout timetable-nn list.xlsx -o handout",
)
ROSTER = told("Список: ФИО, группа, вариант или шифр.", "The roster: name, group, variant or cipher.")
TEMPLATES_WRITTEN = Text(
    "Шаблоны для студентов ({count}): {folder}", "Students' templates ({count}): {folder}"
)
KEYS_WRITTEN = Text("Ключи, только для вас ({count}): {folder}", "Keys, for you alone ({count}): {folder}")
DEALT = Text(
    "В списке нет вариантов, и они розданы по порядку. При проверке укажите этот список: --roster {file}",
    "The roster names no variants, so they were dealt in turn. Grade with this roster: --roster {file}",
)


def run(
    course: CourseId,
    roster: Annotated[Path, Argument(metavar="ROSTER", readable=False, help=ROSTER)],
    output: Annotated[Path, Option("--output", "-o", help=told("Папка для файлов.", "The folder to write."))],
    rubric: RubricFile = None,
    data: DataFile = None,
    language: Lang = Language.RU,
) -> None:
    from grader.batch.handout import KEYS, TEMPLATES, hand_out
    from grader.workers import WorkerPool

    with WorkerPool() as pool:
        handout = hand_out(roster, Assignment(course, rubric=rubric, data=data), output, language, pool)
    for note in handout.notes:
        warn(note, language)
    for backup in handout.backups:
        warn(Text("Прежний файл сохранён как ", "The old file is kept as ") + str(backup), language)
    say(TEMPLATES_WRITTEN.format(count=handout.students, folder=output / TEMPLATES), language)
    say(KEYS_WRITTEN.format(count=handout.variants, folder=output / KEYS), language)
    if handout.dealt:
        say(DEALT.format(file=handout.dealt), language)

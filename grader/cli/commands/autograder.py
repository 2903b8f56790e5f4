from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from grader.cli import options
from grader.cli.lms_options import Grades, WithAnswers, most_points
from grader.cli.options import assignment_of, told
from grader.cli.saving import save
from grader.grading import check_assignment
from grader.lms.autograders import Platform, autograder_files
from grader.lms.points import Conversion
from reference.model.text import Language

HELP = told(
    "Создать файлы для автоматической проверки в Moodle VPL или Gradescope.\n\n"
    "Пример: grader autograder vpl shunting-1 -o vpl",
    "Write the files that grade inside Moodle VPL or Gradescope.\n\n"
    "Example: grader autograder vpl shunting-1 -o vpl",
)
SHARE = told(
    "Сколько баллов даёт автоматическая проверка; иначе все баллы задания, вместе с ручной частью.",
    "The autograder's share of the points; else all of the assignment's, the manual part included.",
)


def run(
    platform: Annotated[Platform, Argument(metavar="vpl|gradescope", case_sensitive=False)],
    course: options.CourseId,
    output: Annotated[Path, Option("--output", "-o", help=told("Папка для файлов.", "The folder to write."))],
    variant: options.AssignedVariant = None,
    sections: options.Sections = "",
    rubric: options.RubricFile = None,
    data: options.DataFile = None,
    grades: Grades = None,
    max_points: Annotated[str | None, Option("--max-points", help=SHARE)] = None,
    with_answers: WithAnswers = False,
    language: options.Lang = Language.RU,
) -> None:
    assignment = assignment_of(course, variant, sections, rubric, data)
    check_assignment(assignment)
    conversion, most = Conversion.parse(grades), most_points(max_points)
    if most:  # a table of grades above the share is refused now, rather than for every student
        for grade in conversion.table:
            conversion.points(grade, most)
    given = {"--course": course, "--variant": variant, "--sections": sections, "--grades": grades}
    given["--max-points"] = max_points
    attached = {}
    for option, path in (("rubric", rubric), ("data", data), ("course", assignment.course_file)):
        if path:
            name = given[f"--{option}"] = f"grader_{option}{path.suffix.lower()}"
            attached[name] = path.read_bytes()
    arguments = [f"{option}={value}" for option, value in given.items() if value]
    arguments += [f"--lang={language}", *(["--with-answers"] if with_answers else [])]
    for name, content in autograder_files(platform, arguments, attached).items():
        save(output / name, content, language)

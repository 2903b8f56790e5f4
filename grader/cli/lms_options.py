"""Options of the commands that send grades to an LMS."""

from typing import Annotated

from typer import Option

from grader.cli.options import told
from grader.errors import UsageError
from reference.model.exact import Exact
from reference.model.text import Text

BAD_MAXIMUM = Text(
    "--max-points: «{text}» — не число больше нуля.", "--max-points: “{text}” is no number above 0."
)

Grades = Annotated[
    str | None,
    Option(
        "--grades",
        help=told(
            "Баллы или пункты шкалы СДО для оценок: «2=0;3=60;4=80;5=100».",
            "The LMS's points or scale items for the grades: “2=0;3=60;4=80;5=100”.",
        ),
    ),
]
MaxPoints = Annotated[
    str | None, Option("--max-points", help=told("Наибольший балл в СДО.", "The most points in the LMS."))
]
WithAnswers = Annotated[
    bool,
    Option(
        "--with-answers",
        help=told(
            "Показать студентам в СДО правильные ответы.", "Show students the expected values in the LMS."
        ),
    ),
]


def most_points(text: str | None) -> Exact | None:
    if text is None:
        return None
    from grader.lms.points import number

    if points := number(text):
        return points
    raise UsageError(BAD_MAXIMUM.format(text=text))

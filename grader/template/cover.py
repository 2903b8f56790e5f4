"""The first sheet of a template: whose work it is, and how to fill it in."""

from dataclasses import dataclass

from openpyxl import Workbook

from grader.template import names
from grader.template.canvas import Canvas
from grader.template.labels import COVER_LABELS
from grader.template.styles import Style
from reference.model.course import Course
from reference.model.paper import Paper
from reference.model.quantities import Term
from reference.model.text import Language, Text
from reference.model.units import NAME, Kind

ON_TIME = Text(
    "Время суток пишите через двоеточие: 1:18. Продолжительность в часах — десятичным числом: "
    "2 ч 30 мин — это 2,5.",
    "Write a time of day with a colon: 1:18. Write a duration in decimal hours: 2 h 30 min is 2.5.",
)
ADVICE = (
    Text(
        "Заполняйте жёлтые ячейки: числом или своей формулой. Один результат без промежуточных значений "
        "решением не считается. Исходные данные менять не нужно.",
        "Fill in the yellow cells, with a number or with your own formula. A result without its steps "
        "is no solution. Leave the given data as it is.",
    ),
    Text(
        "Округляйте как в методических указаниях или не округляйте вовсе: двух знаков после запятой "
        "достаточно, если преподаватель не требует больше. Целые нормы округляйте "
        "в ту сторону, куда требует методика.",
        "Round as the manual does, or not at all: two decimals are enough, unless the teacher asks for more. "
        "Round whole-number norms in the direction that the manual sets.",
    ),
    ON_TIME,
    Text(
        "Можно вставлять строки, переносить ячейки (вырезать и вставить), переименовывать и добавлять листы. "
        "Не удаляйте сами жёлтые ячейки.",
        "You may insert rows, move cells (cut and paste), and rename or add sheets. "
        "Do not delete the yellow cells themselves.",
    ),
    Text(
        "Ошибка считается один раз: если дальше вы верно считаете из своего значения, новых ошибок нет.",
        "A mistake counts once: whatever you rightly work out from your own value is no further mistake.",
    ),
)


@dataclass(frozen=True)
class Student:
    name: str = ""
    group: str = ""


def write_cover(
    workbook: Workbook, course: Course, paper: Paper, student: Student, language: Language
) -> None:
    canvas = Canvas(workbook, Text("Титул", "Cover")(language), [30, 62], language)
    canvas.line(course.title, Style.TITLE)
    canvas.row += 1
    fields = {
        names.STUDENT_NAME: (student.name, Style.ANSWER),
        names.GROUP_NAME: (student.group, Style.ANSWER),
        names.VARIANT_NAME: (paper.variant.name, Style.GIVEN),
        names.COURSE_NAME: (course.id, Style.GIVEN),
        names.FORMAT_NAME: (str(names.FORMAT), Style.GIVEN),
    }
    if edition := course.edition(paper.variant):
        fields[names.EDITION_NAME] = (edition, Style.GIVEN)
    for name, (text, style) in fields.items():
        canvas.text(1, COVER_LABELS[name], Style.LABEL)
        canvas.value(2, Term(COVER_LABELS[name], "", NAME), text or None, style)
        # As text, a cipher keeps its leading zero and a group such as 3-1 does not become a date.
        canvas.sheet.cell(canvas.row, 2).number_format = "@"
        canvas.name(name, 2)
        canvas.row += 1
    canvas.row += 1
    canvas.line(Text("Как заполнять", "How to fill it in"), Style.HEADING)
    has_time = any(each.term.unit.kind in (Kind.CLOCK, Kind.DURATION) for each in paper.quantities.values())
    for advice in (*(each for each in ADVICE if has_time or each is not ON_TIME), *paper.notes):
        canvas.line(advice, Style.LABEL)
    canvas.prepare_for_print()

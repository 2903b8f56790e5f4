"""Every variant's data and answers in one table, for the teacher."""

from collections.abc import Sequence

from openpyxl import Workbook

from grader.forms.course.checking import Checked
from grader.forms.course.steps import Step
from grader.headings import symbol_and_unit
from grader.template.canvas import Canvas
from grader.template.styles import Style, add_styles
from grader.xlsx import workbook_bytes
from reference.model.text import Language, Text

VARIANT = Text("Вариант", "Variant")
DATA, ANSWERS = Text("Исходные данные", "Given data"), Text("Ответы", "Answers")


def key_tables(checked: Checked) -> dict[Text, list[Step]]:
    """The data stands apart, so that it can be handed to students who work without a template."""
    steps = [step for part in checked.workbook.parts for step in part.steps]
    return {
        DATA: [each for each in steps if not each.is_asked],
        ANSWERS: [each for each in steps if each.is_asked],
    }


def key_table_bytes(checked: Checked, language: Language) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    add_styles(workbook)
    for title, steps in key_tables(checked).items():
        _write(Canvas(workbook, title(language), [10, *[18] * len(steps)], language), steps, checked)
    return workbook_bytes(workbook)


def _write(canvas: Canvas, steps: Sequence[Step], checked: Checked) -> None:
    canvas.text(1, VARIANT, Style.COLUMN, down=2)
    for column, step in enumerate(steps, 2):
        canvas.text(column, step.term.label, Style.COLUMN)
    canvas.row += 1
    for column, step in enumerate(steps, 2):
        canvas.text(column, symbol_and_unit(step.term), Style.MEASURE)
    for name, values in checked.keys.items():
        canvas.row += 1
        canvas.text(1, name, Style.MEASURE)
        for column, step in enumerate(steps, 2):
            canvas.value(column, step.term, values[step.id], Style.GIVEN)
    canvas.sheet.freeze_panes = "B3"
    canvas.prepare_for_print()

"""Writes a data workbook, and the copy of one variant's data that a template carries."""

from collections.abc import Mapping, Sequence

from openpyxl import Workbook

from grader.data import labels
from grader.template.canvas import Canvas
from grader.template.styles import Style, add_styles
from grader.xlsx import workbook_bytes
from reference.model.course import Course
from reference.model.data import COMMON, ISSUED_SHEET, Data, DataForm, DataTable, Issued
from reference.model.exact import Value
from reference.model.quantities import Term
from reference.model.text import Language, Text
from reference.model.units import Kind

FILL_IN = Text(
    "Заполните жёлтые ячейки. Можно вставлять строки и столбцы и добавлять листы с заметками; "
    "не меняйте названия величин, таблиц и столбцов.",
    "Fill in the yellow cells. You may insert rows and columns and add sheets of notes; "
    "do not change the names of quantities, tables and columns.",
)
SHEET_A_VARIANT = Text(
    "Один лист — один вариант; номер варианта — в имени листа. Чтобы добавить вариант, "
    "скопируйте лист и переименуйте его: «Вариант 2».",
    "One sheet is one variant, and its tab names the variant. To add a variant, "
    "copy a sheet and rename it: “Variant 2”.",
)
HOW_TO_USE = Text(
    "Указывайте эту книгу в командах template, solve, check и batch: --data ФАЙЛ. "
    "Проверить саму книгу: grader data {course} --check ФАЙЛ.",
    "Name this workbook in the commands template, solve, check and batch: --data FILE. "
    "To check the workbook itself: grader data {course} --check FILE.",
)
SPARE_ROWS = 2
LABEL_WIDTH, COLUMN_WIDTH = 42, 16


def data_bytes(course: Course, form: DataForm, issued: Issued, origin: Text, language: Language) -> bytes:
    """`origin` says where the numbers come from."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "grader"
    add_styles(workbook)
    _write_about(
        Canvas(workbook, Text("Справка", "About")(language), [30, 70], language), course, form, origin
    )
    for name, data in issued.items():
        title = Text("Данные", "Data") if name == COMMON else Text("Вариант ", "Variant ") + name
        _write_data(_canvas(workbook, title, form, language), form, data, Style.ANSWER)
    return workbook_bytes(workbook)


def write_copy(workbook: Workbook, form: DataForm, data: Data, language: Language) -> None:
    canvas = _canvas(workbook, ISSUED_SHEET, form, language)
    canvas.line(ISSUED_SHEET, Style.TITLE)
    _write_data(canvas, form, data, Style.GIVEN)


def _canvas(workbook: Workbook, title: Text, form: DataForm, language: Language) -> Canvas:
    columns = max([4, *(len(table.columns) for table in form.tables.values())])
    first = LABEL_WIDTH if form.fields else COLUMN_WIDTH
    return Canvas(workbook, title(language), [first, *[COLUMN_WIDTH] * (columns - 1)], language)


def _write_about(canvas: Canvas, course: Course, form: DataForm, origin: Text) -> None:
    canvas.line(Text("Данные преподавателя. ", "The teacher's data. ") + course.title, Style.TITLE)
    canvas.row += 1
    for label, text in ((labels.COURSE, course.id), (labels.VERSION, str(labels.FORMAT))):
        canvas.text(1, label, Style.LABEL)
        canvas.text(2, text, Style.GIVEN)
        canvas.row += 1
    canvas.row += 1
    variants = [SHEET_A_VARIANT] if form.per_variant else []
    for advice in (origin, FILL_IN, *variants, HOW_TO_USE.format(course=course.id)):
        canvas.line(advice, Style.LABEL)
    canvas.prepare_for_print()


def _write_data(canvas: Canvas, form: DataForm, data: Data, style: Style) -> None:
    if form.fields:
        for column, heading in enumerate((labels.QUANTITY, labels.SYMBOL, labels.VALUE, labels.UNIT), 1):
            canvas.text(column, heading, Style.COLUMN)
        canvas.row += 1
    for name, field in form.fields.items():
        canvas.text(1, labels.label_of(field.term), Style.LABEL)
        canvas.text(2, field.term.symbol, Style.GIVEN)
        _write_value(canvas, 3, field.term, data.values.get(name), style)
        canvas.text(4, field.term.unit.name, Style.GIVEN)
        canvas.row += 1
    for name, table in form.tables.items():
        canvas.row += 1
        _write_table(canvas, table, data.tables.get(name, ()), style)
    canvas.prepare_for_print()


def _write_table(canvas: Canvas, table: DataTable, rows: Sequence[Mapping[str, Value]], style: Style) -> None:
    can_grow = style is Style.ANSWER
    canvas.line(table.title, Style.HEADING)
    if table.hint:
        canvas.line(table.hint, Style.HINT)
    for column, field in enumerate(table.columns.values(), 1):
        canvas.text(column, labels.heading_of(field.term), Style.COLUMN)
    canvas.row += 1
    spare: list[Mapping[str, Value]] = [{}] * (SPARE_ROWS if can_grow else 0)
    for row in (*rows, *spare):
        for column, (name, field) in enumerate(table.columns.items(), 1):
            _write_value(canvas, column, field.term, row.get(name), style)
        canvas.row += 1
    if can_grow:
        canvas.text(1, labels.TABLE_END, Style.UNUSED, across=len(table.columns))
        canvas.row += 1


def _write_value(canvas: Canvas, column: int, term: Term, value: Value | None, style: Style) -> None:
    canvas.value(column, term, value, style)
    if term.unit.kind is Kind.NAME:  # as text, a name such as 3-1 does not become a date
        canvas.sheet.cell(canvas.row, column).number_format = "@"

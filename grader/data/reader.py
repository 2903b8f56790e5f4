"""Reads the teacher's data workbook, and the copy of a variant's data in a student's."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.data import labels
from grader.data.sheet import DataSheet, Labels, Mistake
from grader.errors import UnreadableError, UsageError
from grader.reading.cells import Book
from grader.reading.files import open_book, read_file
from grader.reading.values import cell_text
from reference.model.course import Course
from reference.model.data import COMMON, Data, DataForm, Issued
from reference.model.issued import variant_name
from reference.model.text import Text, joined

NO_FORM = Text("Курсу {course} файл данных не нужен.", "The course {course} takes no data file.")
NOT_DATA = Text(
    "{file}: это не книга данных. Создайте её командой: grader data {course} -o data.xlsx",
    "{file}: this is no data workbook. Make one with: grader data {course} -o data.xlsx",
)
OTHER_COURSE = Text(
    "{file}: это данные курса «{stated}», а нужен курс {course}.",
    "{file}: this is data for “{stated}”, but the course is {course}.",
)
OTHER_FORMAT = Text(
    "{file}: версия книги данных — «{stated}», а эта программа читает версию {known}. Обновите grader.",
    "{file}: the data workbook has version “{stated}”, but this release reads {known}. Update grader.",
)
NO_SHEETS = Text("{file}: нет ни одного листа с данными.", "{file}: no sheet holds any data.")
UNNAMED_COPY = Text(
    "похоже на копию листа; назовите его по варианту, например «Вариант 2»",
    "this looks like a copied sheet; name it after its variant, such as “Variant 2”",
)
SAME_VARIANT = Text(
    "эти же данные уже заданы на листе «{other}»", "the sheet “{other}” already gives this data"
)
BUILT_IN = Text(
    "вариант {name} встроен в программу; дайте листу другое имя",
    "the variant {name} is built in; give the sheet another name",
)
NO_COPY = Text(
    "{file}: в книге нет данных её варианта. Укажите книгу данных преподавателя (--data).",
    "{file}: the workbook does not hold its variant's data. Name the teacher's data workbook (--data).",
)
BROKEN_COPY = Text(
    "\nИсправьте данные в работе или укажите книгу данных преподавателя (--data).",
    "\nMend the data in the work, or name the teacher's data workbook (--data).",
)
MORE = Text("\nИ ещё ошибок: {count}.", "\nAnd {count} more.")
MOST_SHOWN = 10
_COPIED = re.compile(r"\(\d+\)$|_\d+$|копия|copy", re.IGNORECASE)  # as spreadsheets name a copied sheet


def form_of(course: Course) -> DataForm:
    if course.form is None:
        raise UsageError(NO_FORM.format(course=course.id))
    return course.form


def read_issued(course: Course, path: Path) -> Issued:
    form = form_of(course)
    try:
        book = open_book(read_file(path), path.name)
    except UnreadableError as error:
        raise UsageError(error.message) from error
    _check_identity(book, course, path.name)
    sheets = _data_sheets(book, form)
    if not sheets:
        raise UsageError(NO_SHEETS.format(file=path.name))
    names = [variant_name(each.sheet.name) if form.per_variant else COMMON for each in sheets]
    issued = {name: each.read() for name, each in zip(names, sheets, strict=True)}
    mistakes = [*_misnamed(course, names, sheets), *(each for sheet in sheets for each in sheet.mistakes)]
    if mistakes:
        raise UsageError(_listed(path.name, mistakes))
    return issued


def read_copy(book: Book, form: DataForm, file: str) -> Data:
    """From the first sheet that holds the whole of it: others may repeat a label or two."""
    sheets = _data_sheets(book, form)
    for sheet in sheets:
        data = sheet.read()
        if not sheet.mistakes:
            return data
    if not sheets:
        raise UnreadableError(NO_COPY.format(file=file))
    raise UnreadableError(_listed(file, min((each.mistakes for each in sheets), key=len)) + BROKEN_COPY)


def _data_sheets(book: Book, form: DataForm) -> list[DataSheet]:
    sheets = (DataSheet(sheet, form) for sheet in book.sheets.values())
    return [sheet for sheet in sheets if sheet.holds_data]


def _check_identity(book: Book, course: Course, file: str) -> None:
    courses, versions = _beside(book, labels.COURSE), _beside(book, labels.VERSION)
    if not courses or not versions:
        raise UsageError(NOT_DATA.format(file=file, course=course.id))
    if course.id not in courses:
        raise UsageError(OTHER_COURSE.format(file=file, stated=courses[0], course=course.id))
    if str(labels.FORMAT) not in versions:
        raise UsageError(OTHER_FORMAT.format(file=file, stated=versions[0], known=labels.FORMAT))


def _beside(book: Book, label: Text) -> list[str]:
    """All that stands to the right of the label, since a column may have been inserted."""
    for sheet in book.sheets.values():
        for row, column in Labels(sheet).find(label):
            spots = sorted(spot for spot in sheet.cells if spot[0] == row and spot[1] > column)
            return [cell_text(sheet.cells[spot]).strip().lower() for spot in spots]
    return []


def _misnamed(course: Course, names: Sequence[str], sheets: Sequence[DataSheet]) -> Iterator[Mistake]:
    titles = [each.sheet.name for each in sheets]
    for index, (name, title) in enumerate(zip(names, titles, strict=True)):
        if name in names[:index]:
            yield Mistake(title, None, SAME_VARIANT.format(other=titles[names.index(name)]))
        elif _COPIED.search(name):
            yield Mistake(title, None, UNNAMED_COPY)
        elif name in course.variants and not name.isdecimal():
            yield Mistake(title, None, BUILT_IN.format(name=name))


def _listed(file: str, mistakes: Sequence[Mistake]) -> Text:
    shown = joined("\n", (Text.of(f"{file}, ") + each.text for each in mistakes[:MOST_SHOWN]))
    return shown + MORE.format(count=len(mistakes) - MOST_SHOWN) if len(mistakes) > MOST_SHOWN else shown

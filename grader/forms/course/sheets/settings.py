"""The optional sheet «Курс»: a setting's name, and its value in the next cell."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from grader.forms.course import limits
from grader.forms.course.faults import CellError, Code, Faults
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.headings import plain
from grader.reading.cells import Book, Cell, Place
from reference.courses import course_ids
from reference.model.course import TeacherPart
from reference.model.text import Text

FORMAT = 1  # raise it, with a migration, if a heading or a setting changes its meaning
SHEET = "Курс"
TITLE, ID, PRINTS_FORMULAS = "Название", "Код курса", "Формулы в шаблоне"
TEACHER_PARTS, COUNT, SEED, VERSION = (
    "Оценивает преподаватель",
    "Число вариантов",
    "Номер набора",
    "Версия формата",
)
PARTS = {
    "чертежи": TeacherPart.DRAWINGS,
    "оформление": TeacherPart.WRITE_UP,
    "защита": TeacherPart.DEFENCE,
    "теория": TeacherPart.THEORY,
}

NEWER = Text(
    "книга создана для более новой версии программы. Обновите grader.",
    "the workbook is for a newer release. Update grader.",
)
WHOLE = Text("нужно целое число от {least} до {most}.", "a whole number from {least} to {most} is needed.")
YES_OR_NO = Text("напишите «да» или «нет».", "write «да» (yes) or «нет» (no).")
BAD_ID = Text(
    "код курса — до 40 латинских букв, цифр и дефисов, и не такой, как у встроенного курса. "
    "Например: beam-1.",
    "a course's id is up to 40 Latin letters, digits and hyphens, unlike any built-in one. For "
    "example: beam-1.",
)
BAD_PARTS = Text("перечислите нужное из: {parts}.", "list any of: {parts}.")


@dataclass(frozen=True)
class Settings:
    """The defaults are part of the stored format: a workbook without the sheet relies on them."""

    title: str = ""
    id: str = "own-course"
    prints_formulas: bool = False
    teacher_parts: tuple[TeacherPart, ...] = ()
    count: int = 30  # of variants, where they are drawn from ranges
    seed: int = 1
    version: int = FORMAT


def read_settings(book: Book, faults: Faults) -> Settings:
    sheet = headings.find_sheet(book, SHEET)
    if sheet is None:
        return Settings()
    found: dict[str, Any] = {}
    for (row, column), label in sorted(sheet.cells.items()):
        if (setting := _SETTINGS.get(headings.heading(label))) and (
            cell := sheet.cells.get((row, column + 1))
        ):
            name, read = setting
            try:
                found[name] = read(cell)
            except CellError as error:
                faults.add(error.code, Place(sheet.name, row, column + 1), error.message)
    return Settings(**found)


def whole_number(cell: Cell, least: int, most: int, code: Code = Code.BAD_SETTING) -> int:
    number = headings.number(cell)
    if number is None or number.denominator > 1 or not least <= number <= most:
        raise CellError(code, WHOLE.format(least=least, most=most))
    return number.numerator


def switch(cell: Cell, code: Code = Code.BAD_SETTING) -> bool:
    if (answer := headings.yes_or_no(cell)) is None:
        raise CellError(code, YES_OR_NO)
    return answer


def _version(cell: Cell) -> int:
    if (headings.number(cell) or 0) > FORMAT:
        raise CellError(Code.NEWER_FORMAT, NEWER)
    return whole_number(cell, 1, FORMAT)


def _id(cell: Cell) -> str:
    name = headings.words(cell).lower()
    if not re.fullmatch("[a-z0-9-]{1,40}", name) or name in course_ids():
        raise CellError(Code.BAD_SETTING, BAD_ID)
    return name


def _parts(cell: Cell) -> tuple[TeacherPart, ...]:
    named = {plain(word) for word in re.findall(r"\w+", headings.words(cell))} - {plain("и"), plain("нет")}
    if not named <= set(map(plain, PARTS)):
        raise CellError(Code.BAD_SETTING, BAD_PARTS.format(parts="; ".join(PARTS)))
    return tuple(part for word, part in PARTS.items() if plain(word) in named)


_SETTINGS: Mapping[str, tuple[str, Callable[[Cell], object]]] = {
    plain(TITLE): ("title", headings.words),
    plain(ID): ("id", _id),
    plain(PRINTS_FORMULAS): ("prints_formulas", switch),
    plain(TEACHER_PARTS): ("teacher_parts", _parts),
    plain(COUNT): ("count", lambda cell: whole_number(cell, 1, limits.VARIANTS)),
    plain(SEED): ("seed", lambda cell: whole_number(cell, 0, 10**9)),
    plain(VERSION): ("version", _version),
}

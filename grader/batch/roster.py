"""The teacher's list of students. A Moodle worksheet or a Canvas gradebook serves as one too."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from grader.assignment import Setup
from grader.batch.senders import BLIND_NAMES
from grader.batch.tables import Row, Table, find_tables, plain, teachers_book
from grader.errors import UsageError
from reference.model.text import Text

# fmt: off
HEADINGS = {
    "name": (
        "ФИО", "ФИО студента", "ФИО обучающегося", "Фамилия Имя Отчество", "Фамилия Имя", "Фамилия и имя",
        "Фамилия И.О.", "Полное имя", "Студент", "Обучающийся", "Full name", "Student", "Student name",
    ),
    "surname": ("Фамилия", "Surname", "Last name"),
    "first_name": ("Имя", "First name", "Name"),
    "patronymic": ("Отчество", "Middle name"),
    "group": ("Группа", "Группы", "Учебная группа", "Номер группы", "№ группы", "Group", "Groups", "Section"),
    "variant": (
        "Вариант", "Номер варианта", "№ варианта", "Вар.", "Вариант или шифр", "Вариант (шифр)",
        "Variant", "Variant or cipher", "Шифр", "Учебный шифр", "Cipher",
    ),
    "lms_id": (
        "Идентификатор", "Identifier", "LMS id", "ID в LMS", "ID LMS", "ID в СДО", "Номер в СДО",
        "Moodle id", "Canvas id", "ID",
    ),
}
# fmt: on
NAME_FIELDS = ("name", "surname", "first_name")
NOT_STUDENTS = ("pointspossible", "итого", "всего", "total")
NO_TABLE = Text(
    "{file}: не найден список студентов. Нужен столбец «ФИО»; рядом могут быть «Группа», «Вариант» "
    "(или «Шифр») и «Идентификатор».",
    "{file}: no list of students was found. It needs a column “Student”, and may have “Group”, “Variant” "
    "(or “Cipher”) and “LMS id”.",
)
AT_ROW = Text("{file}, строка {row} ({name}): ", "{file}, row {row} ({name}): ")
SAME_ID = Text("идентификатор {id} уже стоит у другого студента.", "another student already has the id {id}.")

_NUMBER = re.compile(r"\D*([0-9]+)(?:[.,]0+)?")


@dataclass(frozen=True)
class Listed:
    name: str
    group: str
    variant: str
    lms_id: str
    where: Text  # begins a message about this row
    key: str = ""


def read_roster(path: Path) -> list[Listed]:
    book, _ = teachers_book(path)
    tables = [each for each in find_tables(book, HEADINGS, _is_enough) if not book.sheets[each.sheet].hidden]
    # Every group may have a sheet of its own, but a sheet with other columns is some other list.
    fullest = max((table.columns.keys() for table in tables), key=len, default=None)
    students = [each for table in tables if table.columns.keys() == fullest for each in _listed(table, path)]
    if not students:
        raise UsageError(NO_TABLE.format(file=path.name))
    ids = set()
    for student in (each for each in students if each.lms_id):
        if student.lms_id in ids:
            raise UsageError(student.where + SAME_ID.format(id=student.lms_id))
        ids.add(student.lms_id)
    return list(_with_keys(students))


def variant_name(student: Listed, setup: Setup) -> str:
    try:
        return setup.variant(student.variant).name
    except UsageError as error:
        raise UsageError(student.where + error.message) from error


def _is_enough(fields: Collection[str]) -> bool:
    """Under blind marking a worksheet has identifiers and no names."""
    return any(field in fields for field in (*NAME_FIELDS, "lms_id"))


def _listed(table: Table, path: Path) -> Iterator[Listed]:
    is_blind = table.columns.keys().isdisjoint(NAME_FIELDS)
    for number, row in table.rows.items():
        identifier = table.words(row, "lms_id")
        name = identifier if is_blind and identifier.startswith(BLIND_NAMES) else _name(table, row)
        is_heading = name in table.headings.values() or name.isdecimal()
        if plain(name) and plain(name) not in NOT_STUDENTS and not is_heading:
            digits = _NUMBER.fullmatch(identifier.replace(" ", ""))
            where = AT_ROW.format(file=path.name, row=number, name=name)
            group, variant = table.words(row, "group"), table.words(row, "variant")
            yield Listed(name, group, variant, digits[1] if digits else identifier, where)


def _name(table: Table, row: Row) -> str:
    parts = (table.words(row, field) for field in ("surname", "first_name", "patronymic"))
    return table.words(row, "name") or " ".join(filter(None, parts))


def _with_keys(students: list[Listed]) -> Iterator[Listed]:
    """A key outlasts a change in the order of the rows, as far as the rows can be told apart."""
    namesakes = Counter((each.name, each.group) for each in students)
    seen = Counter[str]()
    for student in students:
        mark = (student.lms_id or student.variant) if namesakes[student.name, student.group] > 1 else ""
        key = "roster:" + " / ".join(filter(None, (student.name, student.group, mark)))
        seen[key] += 1
        yield replace(student, key=key if seen[key] == 1 else f"{key} / {seen[key]}")

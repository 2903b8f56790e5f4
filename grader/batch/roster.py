"""The teacher's list of students. A Moodle worksheet or a Canvas gradebook serves as one too."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader.assignment import Setup
from grader.batch.intake.names.comparing import name_of
from grader.batch.intake.names.spelling import group_key
from grader.batch.intake.rosters import messages
from grader.batch.intake.rosters.columns import NAME_FIELDS, Columns, find_columns
from grader.batch.intake.rosters.rows import entries
from grader.batch.senders import BLIND_NAMES, System, is_draft
from grader.batch.tables import Row, plain, sheet_rows, teachers_book
from grader.errors import UsageError
from grader.reading.cells import Book, Place, Sheet
from reference.model.course import variant_number
from reference.model.text import Text, joined

MOST_NAMED = 5  # in one note

_NUMBER = re.compile(r"\D*([0-9]+)(?:[.,]0+)?")


@dataclass(frozen=True)
class Listed:
    name: str
    group: str
    variant: str
    lms_id: str
    where: Text  # begins a message about this row
    key: str = ""
    system: System | None = None  # whose own list this is, so that the id is surely its number
    is_draft: bool = False  # says Moodle's worksheet
    is_hidden: bool = False  # or struck out
    maybe_variants: tuple[str, ...] = ()  # from columns that are not surely the variants


@dataclass(frozen=True)
class Roster:
    students: list[Listed]
    notes: list[Text]  # what the teacher should know of how it was read


@dataclass(frozen=True)
class _List:
    sheet: Sheet
    columns: Columns
    students: list[Listed]

    @property
    def fields(self) -> set[str]:
        return self.columns.of.keys() - set(NAME_FIELDS)


def read_roster(path: Path) -> list[Listed]:
    return load_roster(path).students


def load_roster(path: Path) -> Roster:
    book, _ = teachers_book(path, may_be_document=True)
    found = [each for sheet in book.sheets.values() for each in _lists(sheet, path.name)]
    filled = [each for each in found if each.students and not each.sheet.hidden]
    if not filled:
        raise UsageError(_why_none(book, found, path.name))
    # Every group may have a sheet of its own, but a sheet with other columns is some other list.
    fields = max(filled, key=lambda each: (len(each.fields), bool(each.columns.headings))).fields
    lists = [each for each in filled if each.fields == fields]
    notes = [messages.OTHER_SHEET.format(sheet=each.sheet.name) for each in filled if each.fields != fields]
    notes += [note for each in lists for note in _about_columns(each.columns)]
    rows = [student for each in lists for student in each.students]
    students, repeated = _without_repeats(rows)
    _check_ids(students)
    notes += _about_rows(rows, students, repeated)
    return Roster(list(with_keys(students)), list(dict.fromkeys(notes)))


def variant_name(student: Listed, setup: Setup) -> str:
    try:
        return setup.variant(student.variant).name
    except UsageError as error:
        raise UsageError(student.where + error.message) from error


def _lists(sheet: Sheet, file: str) -> Iterator[_List]:
    rows = sheet_rows(sheet)
    for columns in find_columns(rows):
        status = next((at for at, text in columns.headings.items() if plain(text) in ("статус", "status")), 0)
        students = []
        for entry in entries(rows, columns):
            identifier = entry.cells.get("lms_id", "")
            digits = _NUMBER.fullmatch(identifier.replace(" ", ""))
            students.append(
                Listed(
                    entry.name,
                    entry.cells["group"],
                    entry.cells.get("variant", "").strip("-–—"),
                    digits[1] if digits else identifier,
                    messages.AT_ROW.format(file=file, row=entry.row, name=entry.name),
                    system=_system(identifier, columns.headings),
                    is_draft=is_draft(rows[entry.row].get(status, "")),
                    is_hidden=entry.row in sheet.hidden_rows or _is_struck_out(sheet, entry.row, columns),
                    maybe_variants=entry.maybe_variants,
                )
            )
        yield _List(sheet, columns, students)


def _is_struck_out(sheet: Sheet, row: int, columns: Columns) -> bool:
    cells = (sheet.cells.get((row, columns.of[field])) for field in NAME_FIELDS if field in columns.of)
    return any(cell and cell.struck_out for cell in cells)


def _system(identifier: str, headings: Row) -> System | None:
    if identifier.startswith(BLIND_NAMES):
        return System.MOODLE
    return System.CANVAS if {"ID", "Section"} <= set(headings.values()) else None


def _why_none(book: Book, found: Sequence[_List], file: str) -> Text:
    if hidden := next((each for each in found if each.students), None):
        return messages.ONLY_HIDDEN.format(file=file, sheet=hidden.sheet.name)
    if empty := next((each for each in found if each.columns.of.keys() & NAME_FIELDS), None):
        return messages.NO_ROWS.format(file=file, row=empty.columns.top)
    first = next((row for sheet in book.sheets.values() for row in sheet_rows(sheet).values()), {})
    return messages.NO_TABLE.format(file=file, first=" | ".join(first.values())[:80])


def _about_columns(columns: Columns) -> Iterator[Text]:
    def named(column: int) -> str:
        letter = Place("", 1, column).address.removesuffix("1")
        return f"{letter} («{columns.headings[column]}»)" if column in columns.headings else letter

    if columns.maybe_variants:
        yield messages.MAYBE_VARIANTS.format(columns=", ".join(map(named, columns.maybe_variants)))
    if "variant" in columns.of and not columns.headings:
        yield messages.TAKEN_FOR_VARIANTS.format(column=named(columns.of["variant"]))


def _without_repeats(rows: Sequence[Listed]) -> tuple[list[Listed], list[Listed]]:
    """A row is a repeat if a fuller one says all that it does. A hidden row yields to any visible one."""
    by_name: dict[object, list[Listed]] = defaultdict(list)
    repeats: list[Listed] = []
    for row in sorted(rows, key=lambda each: (each.is_hidden, _facts(each).count(None))):
        words = name_of(row.name)
        kept = by_name[words if words[1:] else row.name]
        is_replaced = row.is_hidden and any(
            not each.is_hidden and _repeats(replace(row, variant=""), each) for each in kept
        )
        (repeats if is_replaced or any(_repeats(row, each) for each in kept) else kept).append(row)
    dropped = set(map(id, repeats))
    return [row for row in rows if id(row) not in dropped], repeats


def _facts(row: Listed) -> list[object]:
    return [
        group_key(row.group) or None,
        variant_number(row.variant) or row.variant or None,
        row.lms_id or None,
    ]


def _repeats(row: Listed, other: Listed) -> bool:
    return all(fact in (None, known) for fact, known in zip(_facts(row), _facts(other), strict=True))


def _check_ids(students: Sequence[Listed]) -> None:
    ids = set()
    for student in (each for each in students if each.lms_id):
        if student.lms_id in ids:
            raise UsageError(student.where + messages.SAME_ID.format(id=student.lms_id))
        ids.add(student.lms_id)


def _about_rows(rows: Sequence[Listed], students: Sequence[Listed], repeated: Sequence[Listed]) -> list[Text]:
    counts = Counter((each.name, each.group, each.lms_id) for each in students)
    has_variants = any(each.variant for each in students)
    concerned = {
        messages.HIDDEN: [each for each in rows if each.is_hidden],
        messages.REPEATED: [each for each in repeated if not each.is_hidden],
        messages.NAMESAKES: [each for each in students if counts[each.name, each.group, each.lms_id] > 1],
        messages.NO_VARIANTS: [each for each in students if has_variants and not each.variant],
    }
    return [note.format(names=_some_names(whom)) for note, whom in concerned.items() if whom]


def _some_names(students: Sequence[Listed]) -> Text:
    names = list(dict.fromkeys(each.name for each in students))
    more = len(names) - MOST_NAMED
    return joined(", ", names[:MOST_NAMED]) + (
        Text(f" и ещё {more}", f" and {more} more") if more > 0 else ""
    )


def with_keys(students: Sequence[Listed]) -> Iterator[Listed]:
    """A key outlasts a change in the order of the rows, as far as the rows can be told apart."""
    namesakes = Counter((each.name, each.group) for each in students)
    seen = Counter[str]()
    for student in students:
        mark = (student.lms_id or student.variant) if namesakes[student.name, student.group] > 1 else ""
        key = "roster:" + " / ".join(filter(None, (student.name, student.group, mark)))
        seen[key] += 1
        yield replace(student, key=key if seen[key] == 1 else f"{key} / {seen[key]}")

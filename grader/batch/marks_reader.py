"""Reads the marks workbook. Whatever is not understood stops the run, so no mark is ever dropped."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from grader.batch import marks_format as form
from grader.batch.marks import LEVELS, Marks, Override, Question
from grader.batch.tables import Row, Table, find_tables, plain, teachers_book
from grader.errors import UsageError
from grader.marking.scale import GRADE_NAMES
from grader.reading.cells import Book, Place
from grader.reading.values import cell_text
from reference.model.text import Text, joined

KEPT = Text(
    " Файл не тронут; прежние версии — в папке backups.",
    " The file was left as it is; earlier versions are in the folder backups.",
)
NO_TABLE = Text(
    "{file}: не найден лист «{sheet}» со всеми его столбцами. Верните заголовки или уберите файл из папки.",
    "{file}: the sheet “{sheet}” with all its columns was not found. Restore the headings, or move the file.",
)
NEWER = Text(
    "{file}: книга создана более новой версией программы. Обновите grader.",
    "{file}: the workbook comes from a newer release. Update grader.",
)
NOT_UNDERSTOOD = Text("не понятно «{text}». Допустимо: {known}.", "“{text}” is not one of: {known}.")
NO_STUDENT = Text(
    "не понятно, чья это строка. Скопируйте имя и код студента из его строки на листе «Оценки».",
    "cannot tell whose row this is. Copy the student's name and key from their row on the sheet “Marks”.",
)
NO_TARGET = Text("не указаны ни ячейка, ни код ответа.", "neither a cell nor an answer's id is given.")
TWICE = Text("у этого студента уже есть строка с отметками.", "this student already has a row with marks.")

_Meaning = TypeVar("_Meaning")


@dataclass(frozen=True)
class MarksFile:
    marks: Mapping[str, Marks]  # by key
    content: bytes | None  # None where there is no file yet
    sheets: tuple[str, ...] = ()  # those that the marks were read from
    all_sheets: tuple[str, ...] = ()


def read_marks(path: Path) -> MarksFile:
    if not path.exists():
        return MarksFile({}, None)
    try:
        book, content = teachers_book(path)
        _check_format(book, path)
        rows = _Rows(_table(book, path, form.MARKS_SHEET, form.MARKS_COLUMNS), path)
        decisions = _Rows(_table(book, path, form.VERDICTS_SHEET, form.VERDICTS_COLUMNS), path)
        marks = _with_overrides(_marks(rows), decisions)
    except UsageError as error:
        raise UsageError(error.message + KEPT) from error
    return MarksFile(marks, content, (rows.table.sheet, decisions.table.sheet), tuple(book.sheets))


def _check_format(book: Book, path: Path) -> None:
    labels = (form.FORMAT_LABEL.ru, form.FORMAT_LABEL.en)
    for sheet in book.sheets.values():
        for (row, column), cell in sheet.cells.items():
            version = sheet.cells.get((row, column + 1)) if cell.content in labels else None
            if version and cell_text(version).isdecimal() and int(cell_text(version)) > form.FORMAT:
                raise UsageError(NEWER.format(file=path))


def _table(book: Book, path: Path, sheet: Text, columns: Mapping[str, Text]) -> Table:
    headings = {field: (heading.ru, heading.en) for field, heading in columns.items()}
    needed = columns.keys() - {part.value for part in LEVELS}
    tables = list(find_tables(book, headings, lambda fields: needed <= set(fields)))
    if not tables:
        raise UsageError(NO_TABLE.format(file=path, sheet=sheet))
    return max(tables, key=lambda table: table.sheet in (sheet.ru, sheet.en))


@dataclass(frozen=True)
class _Rows:
    table: Table
    path: Path

    def refusal(self, number: int, field: str, problem: Text) -> UsageError:
        place = Place(self.table.sheet, number, self.table.columns[field])
        return UsageError(Text.of(f"{self.path}, {place}: ") + problem)

    def choice(self, number: int, field: str, choices: Mapping[_Meaning, Text]) -> _Meaning | None:
        text = self.table.words(self.table.rows[number], field)
        if text in ("", "-", "—"):
            return None
        for meaning, words in choices.items():
            if plain(text) in (plain(words.ru), plain(words.en)):
                return meaning
        known = joined(", ", choices.values())
        raise self.refusal(number, field, NOT_UNDERSTOOD.format(text=text, known=known))

    def decision(self, number: int) -> tuple[bool | None, bool | None, int | None]:
        """Whether the answer is right, whether its error is serious, or which number is meant."""
        with suppress(UsageError):
            return self.choice(number, "decision", form.DECISIONS), None, None
        with suppress(UsageError):
            return None, self.choice(number, "decision", form.SERIOUSNESS), None
        with suppress(UsageError):
            return None, None, self.choice(number, "decision", form.CHOICES)
        text = self.table.words(self.table.rows[number], "decision")
        raise self.refusal(
            number, "decision", NOT_UNDERSTOOD.format(text=text, known=joined(", ", form.OFFERED))
        )

    def grade(self, number: int) -> int | None:
        if digit := re.fullmatch(r"([2-5])([.,]0+)?", self.table.words(self.table.rows[number], "grade")):
            return int(digit[1])
        try:
            return self.choice(number, "grade", GRADE_NAMES)
        except UsageError as error:
            text = self.table.words(self.table.rows[number], "grade")
            raise self.refusal(
                number, "grade", NOT_UNDERSTOOD.format(text=text, known="2, 3, 4, 5")
            ) from error

    def own_columns(self, row: Row) -> dict[str, str]:
        ours = self.table.columns.values()
        return {
            self.table.headings.get(column) or f"({column})": text
            for column, text in row.items()
            if column not in ours
        }


def _marks(rows: _Rows) -> dict[str, Marks]:
    table, found = rows.table, dict[str, Marks]()
    for number, row in table.rows.items():
        levels = {part: rows.choice(number, part.value, choices) for part, choices in LEVELS.items()}
        marks = Marks(
            key=table.text(row, "key"),
            name=table.words(row, "name"),
            group=table.words(row, "group"),
            file=table.text(row, "file"),
            digest=table.text(row, "digest"),
            is_flagged=bool(table.text(row, "changed")),
            parts={part: level for part, level in levels.items() if level},
            grade=rows.grade(number),
            comment=table.text(row, "comment"),
            own_columns=rows.own_columns(row),
        )
        is_taken = marks.key in found and not found[marks.key].is_empty
        if marks.has_marks and not marks.key:
            raise rows.refusal(number, "key", NO_STUDENT)
        if is_taken and not marks.is_empty:
            raise rows.refusal(number, "key", TWICE)
        if marks.key and not is_taken:
            found[marks.key] = marks
    return found


def _with_overrides(marks: dict[str, Marks], rows: _Rows) -> dict[str, Marks]:
    overrides = defaultdict(list)
    for key, override in _overrides(marks, rows):
        overrides[key].append(override)
    return {key: replace(each, overrides=tuple(overrides[key])) for key, each in marks.items()}


def _overrides(marks: dict[str, Marks], rows: _Rows) -> Iterator[tuple[str, Override]]:
    table, keys_by_name = rows.table, defaultdict(list)
    for each in marks.values():
        keys_by_name[each.name.casefold()].append(each.key)
    for number, row in table.rows.items():
        is_right, is_serious, chosen = decision = rows.decision(number)
        if decision == (None, None, None):
            continue
        name, key, digest = table.words(row, "name"), table.text(row, "key"), table.text(row, "digest")
        namesakes = keys_by_name[name.casefold()]
        # A row that was typed in has no key, and one that was copied still has another student's.
        if len(namesakes) == 1 and key != namesakes[0] and (not key or key in marks):
            key, digest = namesakes[0], ""
        if not key:
            raise rows.refusal(number, "name", NO_STUDENT)
        student = marks.setdefault(key, Marks(key, name, digest=digest))
        cell = table.text(row, "cell")
        targets = tuple(table.text(row, "targets").split()) or ((cell,) if cell else ())
        if not targets:
            raise rows.refusal(number, "cell", NO_TARGET)
        shown = (table.text(row, field) for field in ("given", "expected", "verdict"))
        question = Question(targets, table.text(row, "label"), cell, *shown)
        is_flagged = bool(table.text(row, "changed"))
        yield key, Override(question, is_right, digest or student.digest, is_flagged, is_serious, chosen)

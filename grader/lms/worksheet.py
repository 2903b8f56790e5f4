"""Moodle's offline grading worksheet."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path

from grader.batch.last_run import Record
from grader.batch.marks import CALCULATION, FINAL, SO_FAR
from grader.batch.people import may_be_one_person
from grader.batch.senders import BLIND_NAMES, System, as_in_moodle
from grader.batch.tables import Row, csv_text, find_tables, plain, teachers_book
from grader.errors import UsageError
from grader.lms.points import Conversion, number, with_dot
from grader.lms.sending import Tally, csv_bytes
from reference.model.text import Text

HEADINGS = {
    "identifier": ("Идентификатор", "Identifier"),
    "name": ("Полное имя", "Full name"),
    "group": ("Группы", "Group", "Группа"),
    "grade": ("Оценка", "Grade"),
    "most": ("Максимальная оценка", "Maximum grade"),
    "scale": ("Шкала", "Scale"),
    "is_open": ("Оценка может быть изменена", "Grade can be changed"),
    "modified": ("Последнее изменение (оценка)", "Last modified (grade)"),
    "comment": ("Отзыв в виде комментария", "Feedback comments"),
}
MANDATORY = {"identifier", "grade", "modified"}
MONTHS = ("янв", "фев", "мар", "апр", "ма", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")

NOT_A_WORKSHEET = Text(
    "{file}: это не ведомость Moodle. В ней должны быть столбцы «Идентификатор», «Оценка» "
    "и «Последнее изменение (оценка)».",
    "{file}: this is not a Moodle worksheet. It must have the columns “Identifier”, “Grade” "
    "and “Last modified (grade)”.",
)
NO_MAXIMUM = Text(
    "{file}, {who}: не указаны ни максимальная оценка, ни шкала. Скачайте ведомость заново.",
    "{file}, {who}: neither a maximum grade nor a scale is stated. Download the worksheet again.",
)
NO_ROW = Text("нет в ведомости", "not on the worksheet")
LOCKED = Text("оценка в Moodle заблокирована", "the grade is locked in Moodle")
TWO_GRADES = Text("на одну строку ведомости приходятся две работы", "two submissions fall on one row")

_RUSSIAN_DATE = re.compile(r"(\d{1,2})\s+([а-я]+)\.?\s+(\d{4})\D+(\d{1,2}):(\d\d)(?:\s*([ap])m)?")
_LABELS = "|".join(each for label in (FINAL, SO_FAR, CALCULATION) for each in (label.ru, label.en))
_OUR_COMMENT = re.compile(rf"(?:{_LABELS}): [2-5] \(.*", re.DOTALL)


class Worksheet:
    def __init__(self, path: Path) -> None:
        book, _ = teachers_book(path)
        table = next(find_tables(book, HEADINGS, MANDATORY.issubset), None)
        if table is None:
            raise UsageError(NOT_A_WORKSHEET.format(file=path.name))
        self._table, self._file = table, path.name
        self._rows: dict[str, Row] = {}  # by participant number
        self._groups: dict[str, list[str]] = defaultdict(list)
        for row in table.rows.values():
            if digits := re.search(r"[0-9]+$", table.text(row, "identifier")):
                self._rows[digits[0]] = row
                self._groups[as_in_moodle(table.text(row, "group"))].append(digits[0])

    def participants(self, record: Record) -> list[str]:
        """The numbers of the rows that a record's grade belongs in."""
        sender = record.sender
        if sender and sender.system is System.MOODLE:
            if sender.name and sender.name in self._groups:  # from 4.1 on the number is then a group's id
                return self._groups[sender.name]
            if not sender.number:  # the default group
                return self._groups.get("", []) if "group" in self._table.columns else []
            return [sender.number] if sender.number in self._rows else []
        # A roster's id may be a user id, which is some other student's participant number.
        if record.lms_id not in self._rows:
            return []
        name = self._table.text(self._rows[record.lms_id], "name")
        is_theirs = may_be_one_person(name, record.name) if name else record.name.startswith(BLIND_NAMES)
        return [record.lms_id] if is_theirs else []

    def filled(
        self, records: Iterable[Record], conversion: Conversion, pass_mark: int
    ) -> tuple[bytes, Tally]:
        """With only the rows that get a grade: importing an untouched row could flatten its comment."""
        tally, claims = Tally(), defaultdict(list)
        for record in records:
            for participant in self.participants(record):
                claims[participant].append(record)
            if not self.participants(record):
                tally.left_out.append((record, NO_ROW))
        # Moodle ignores a comments column that stands first.
        columns = sorted(
            self._table.headings, key=lambda column: column == self._table.columns.get("comment") == 1
        )
        lines = [[self._table.headings[column] for column in columns]]
        for participant, row in self._rows.items():
            owners = claims[participant]
            if len(owners) > 1 or plain(self._table.text(row, "is_open")) in ("нет", "no"):
                tally.left_out += [(record, TWO_GRADES if owners[1:] else LOCKED) for record in owners]
            elif owners:
                cells = {**row, **dict(self._entries(row, owners[0], conversion, pass_mark))}
                lines.append([self._written(column, cells.get(column, "")) for column in columns])
                tally.sent += owners
        return csv_bytes(lines, "utf-8-sig"), tally

    def _entries(
        self, row: Row, record: Record, conversion: Conversion, pass_mark: int
    ) -> Iterator[tuple[int, str]]:
        table = self._table
        assert record.grade
        if scale := table.text(row, "scale"):
            labels = [label.strip() for label in re.split(r"[\r\n]+|\s{3,}", scale)]
            yield table.columns["grade"], conversion.label(record.grade, labels, pass_mark)
        elif most := number(table.text(row, "most")):
            yield table.columns["grade"], with_dot(conversion.points(record.grade, most))
        else:
            raise UsageError(NO_MAXIMUM.format(file=self._file, who=table.text(row, "identifier")))
        yield table.columns["modified"], _readable_by_moodle(table.text(row, "modified"))
        if "comment" in table.columns:
            # What a teacher wrote in Moodle stays; what an earlier export wrote is replaced.
            earlier = _OUR_COMMENT.sub("", table.text(row, "comment"))
            lines = (
                line.strip() for text in (earlier, record.words, record.comment) for line in text.splitlines()
            )
            yield table.columns["comment"], "<br>".join(escape(line) for line in lines if line)

    def _written(self, column: int, text: str) -> str:
        """PHP's reader takes a backslash before a quote for an escape."""
        columns = self._table.columns
        if column in (columns["identifier"], columns["grade"]):
            return text
        text = text.replace("\\", "&#92;")
        if column == columns.get("comment") and csv_text(text) != text:
            return f"&#{ord(text[0])};{text[1:]}"
        return csv_text(text)


def _readable_by_moodle(moment: str) -> str:
    """Moodle cannot read its own Russian dates back, and would skip the row as stale."""
    found = _RUSSIAN_DATE.search(moment.lower())
    month = found and next((n for n, name in enumerate(MONTHS, 1) if found[2].startswith(name)), None)
    if not found or not month:
        return moment
    hour = int(found[4]) % 12 + 12 * (found[6] == "p") if found[6] else int(found[4])
    return f"{found[3]}-{month:02}-{int(found[1]):02} {hour:02}:{found[5]}"

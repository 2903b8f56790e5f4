"""Moodle's offline grading worksheet."""

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from grader.batch.last_run import Record
from grader.batch.people import group_in_moodle, may_be_one_person
from grader.batch.senders import BLIND_NAMES, System, as_in_moodle, is_draft
from grader.batch.tables import Row, csv_text, find_tables, plain, teachers_book
from grader.errors import UsageError
from grader.lms.comments import comment_for
from grader.lms.history import History, Sent
from grader.lms.points import Conversion, number, with_dot
from grader.lms.sending import OTHER_NAME, Tally, csv_bytes
from reference.model.text import Text

HEADINGS = {
    "identifier": ("Идентификатор", "Identifier"),
    "name": ("Полное имя", "Full name"),
    "group": ("Группы", "Group", "Группа"),
    "status": ("Статус", "Status"),
    "online_text": ("Ответ в виде текста", "Online text"),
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
DRAFT = Text("в Moodle это черновик, не отправленный на проверку", "a draft in Moodle, not yet submitted")
SAME_DOWNLOAD = Text(
    "Из этой же скачанной ведомости выгрузка уже делалась. Если вы загрузили её в Moodle, новую он молча "
    "пропустит: «Последнее изменение (оценка)» в ней старее вашей загрузки. Скачайте ведомость заново и "
    "повторите выгрузку или отметьте при загрузке «Разрешить обновление записей…».",
    "This same download of the worksheet was exported before. If you uploaded that, Moodle will skip this "
    "one without a word: its “Last modified (grade)” is older than your upload. Download the worksheet "
    "again and repeat the export, or tick “Allow updating records…” on upload.",
)

_RUSSIAN_DATE = re.compile(r"(\d{1,2})\s+([а-я]+)\.?\s+(\d{4})\D+(\d{1,2}):(\d\d)(?:\s*([ap])m)?")


class Worksheet:
    def __init__(self, path: Path) -> None:
        book, _ = teachers_book(path)
        table = next(find_tables(book, HEADINGS, MANDATORY.issubset), None)
        if table is None:
            raise UsageError(NOT_A_WORKSHEET.format(file=path.name))
        self._table, self._file = table, path.name
        self._rows: dict[str, Row] = {}  # by participant number
        self._groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for row in table.rows.values():
            if digits := re.search(r"[0-9]+$", table.text(row, "identifier")):
                self._rows[digits[0]] = row
                self._groups[group_in_moodle(table.text(row, "group"))].append(digits[0])

    def participants(self, record: Record) -> list[str]:
        """The numbers of the rows that a record's grade belongs in."""
        sender = record.sender if record.sender and record.sender.system is System.MOODLE else None
        if sender and (group := group_in_moodle(sender.name)) and group in self._groups:
            return self._groups[group]  # from 4.1 on the number is then a group's id
        if sender and not sender.number:  # the default group
            return self._groups.get((), []) if "group" in self._table.columns else []
        participant = self._number(record)
        return [participant] if participant in self._rows and self._is_named_in(record, participant) else []

    def why_not_sent(self, record: Record) -> Text | None:
        """What keeps both the grade and the feedback from a student."""
        participants, participant = self.participants(record), self._number(record)
        if not participants and participant in self._rows and record.sender:
            return OTHER_NAME.format(number=participant, name=self._name(participant))
        statuses = (self._table.text(self._rows[each], "status") for each in participants)
        return DRAFT if record.sender and not record.is_by_teacher and any(map(is_draft, statuses)) else None

    def filled(
        self,
        records: Iterable[Record],
        conversion: Conversion,
        pass_mark: int,
        history: History | None = None,
    ) -> tuple[bytes, Tally]:
        """With only the rows that get a grade: importing an untouched row could flatten its comment.

        `history` is brought up to date.
        """
        table, history = self._table, {} if history is None else history
        tally, claims = Tally(notices=[SAME_DOWNLOAD] if self._was_filled(history) else []), defaultdict(list)
        for record in records:
            if why := self.why_not_sent(record) or (None if self.participants(record) else NO_ROW):
                tally.left_out.append((record, why))
            for participant in () if why else self.participants(record):
                claims[participant].append(record)
        # Moodle ignores a comments column that stands first.
        columns = sorted(table.headings, key=lambda column: column == table.columns.get("comment") == 1)
        lines = [[table.headings[column] for column in columns]]
        for participant, row in self._rows.items():
            owners = claims[participant]
            if len(owners) > 1 or plain(table.text(row, "is_open")) in ("нет", "no"):
                tally.left_out += [(record, TWO_GRADES if owners[1:] else LOCKED) for record in owners]
            elif owners:
                grade, sent = (
                    self._grade(row, owners[0], conversion, pass_mark),
                    history.setdefault(participant, Sent()),
                )
                cells = {**row, **self._entries(row, grade, owners[0], sent)}
                lines.append([self._written(column, cells.get(column, "")) for column in columns])
                tally.send(owners[0], table.text(row, "grade"), grade, self._name(participant))
                sent.note(table.text(row, "modified"), f"{owners[0].words}\n{owners[0].comment}")
        return csv_bytes(lines, "utf-8-sig"), tally

    def _number(self, record: Record) -> str:
        sender = record.sender
        return sender.number if sender and sender.system is System.MOODLE else record.lms_id

    def _name(self, participant: str) -> str:
        return self._table.words(self._rows[participant], "name")

    def _is_named_in(self, record: Record, participant: str) -> bool:
        """Numbers differ from one assignment to the next, and a roster's may be user ids."""
        name, sender = self._name(participant), record.sender
        if sender and sender.system is System.MOODLE:
            is_spelled_so = sender.name.endswith(as_in_moodle(name))
            return sender.is_blind or is_spelled_so or may_be_one_person(name, sender.own_name)
        return may_be_one_person(name, record.name) if name else record.name.startswith(BLIND_NAMES)

    def _was_filled(self, history: History) -> bool:
        """An upload changes the rows' times, so they are all the same only in the same download."""
        same = [
            sent.modified == self._table.text(self._rows[participant], "modified")
            for participant, sent in history.items()
            if participant in self._rows
        ]
        return bool(same) and all(same)

    def _grade(self, row: Row, record: Record, conversion: Conversion, pass_mark: int) -> str:
        table = self._table
        assert record.grade
        if scale := table.text(row, "scale"):
            labels = [label.strip() for label in re.split(r"[\r\n]+|\s{3,}", scale)]
            return conversion.label(record.grade, labels, pass_mark)
        if most := number(table.text(row, "most")):
            return with_dot(conversion.points(record.grade, most))
        raise UsageError(NO_MAXIMUM.format(file=self._file, who=table.text(row, "identifier")))

    def _entries(self, row: Row, grade: str, record: Record, sent: Sent) -> dict[int, str]:
        table = self._table
        entries = {
            "grade": grade,
            "modified": _readable_by_moodle(table.text(row, "modified")),
            "comment": comment_for(table.text(row, "comment"), sent.comments, (record.words, record.comment)),
            "online_text": "",  # Moodle does not read it back, but one odd character could fail the upload
        }
        return {table.columns[field]: text for field, text in entries.items() if field in table.columns}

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

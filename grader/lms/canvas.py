"""Canvas's gradebook CSV."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.batch.last_run import Record
from grader.batch.senders import System
from grader.batch.tables import Table, csv_text, find_tables, teachers_book
from grader.errors import UsageError
from grader.lms.points import Conversion, number, with_dot
from grader.lms.sending import Tally, csv_bytes
from reference.model.exact import Exact
from reference.model.text import Text

HEADINGS = {"name": ("Student", "LastName"), "id": ("ID",), "section": ("Section",)}
MAXIMA = "Points Possible"

NOT_A_GRADEBOOK = Text(
    "{file}: это не журнал Canvas. В нём должны быть столбцы Student, ID и Section.",
    "{file}: this is not a Canvas gradebook. It must have the columns Student, ID and Section.",
)
WHICH = Text(
    "{file}: укажите задание, по названию или номеру (--assignment). Есть: {known}.",
    "{file}: name the assignment, by its title or id (--assignment). These exist: {known}.",
)
NO_MAXIMUM = Text(
    "{file}: у задания «{title}» не указан наибольший балл. Укажите его: --max-points.",
    "{file}: the assignment “{title}” states no points possible. Give them: --max-points.",
)
NO_ID = Text("не известен номер в Canvas", "the Canvas user id is not known")
NO_ROW = Text("нет в журнале", "not in the gradebook")
TWO_GRADES = Text("на один номер приходятся две работы", "two submissions have one id")

_ASSIGNMENT = re.compile(r"(.*) \(([0-9]+)\)", re.DOTALL)


@dataclass(frozen=True)
class Gradebook:
    """The one assignment that grades go to."""

    heading: str
    most: Exact
    students: dict[str, tuple[str, str]] | None = None  # name and section by id; None without a download

    @classmethod
    def read(cls, path: Path, assignment: str | None, most: Exact | None) -> "Gradebook":
        book, _ = teachers_book(path)
        table = next(find_tables(book, HEADINGS, lambda fields: len(fields) == len(HEADINGS)), None)
        if table is None:
            raise UsageError(NOT_A_GRADEBOOK.format(file=path.name))
        column, rows = _column(table, assignment, path), table.rows.values()
        maxima = (number(row.get(column, "")) for row in rows if MAXIMA in table.text(row, "name"))
        most = most or next(maxima, None)
        if not most:
            raise UsageError(NO_MAXIMUM.format(file=path.name, title=table.headings[column]))
        students = {
            table.text(row, "id"): (table.words(row, "name"), table.words(row, "section")) for row in rows
        }
        return cls(table.headings[column], most, students)

    def filled(self, records: Sequence[Record], conversion: Conversion) -> tuple[bytes, Tally]:
        """With only the students who get a grade: a blank cell would clear a score."""
        tally, lines = Tally(), [["Student", "ID", "Section", csv_text(self.heading)]]
        if self.students is None:
            lines.append([MAXIMA, "", "", with_dot(self.most)])
        claims = Counter(map(_user_id, records))
        for record in records:
            assert record.grade
            user = _user_id(record)
            student = (record.name, "") if self.students is None else self.students.get(user)
            if not user or student is None or claims[user] > 1:
                tally.left_out.append((record, NO_ID if not user else TWO_GRADES if student else NO_ROW))
                continue
            # A row whose first cell holds these words would set the assignment's maximum.
            name, section = (csv_text(text.replace(MAXIMA, MAXIMA.lower())) for text in student)
            lines.append([name, user, section, with_dot(conversion.points(record.grade, self.most))])
            tally.sent.append(record)
        return csv_bytes(lines, "utf-8"), tally


def _user_id(record: Record) -> str:
    sender = record.sender
    user = sender.number if sender and sender.system is System.CANVAS else "" if sender else record.lms_id
    return user if user.isdecimal() else ""


def _column(table: Table, assignment: str | None, path: Path) -> int:
    found = {
        column: match for column, text in table.headings.items() if (match := _ASSIGNMENT.fullmatch(text))
    }
    wanted = [column for column, match in found.items() if assignment in (None, *match.group(0, 1, 2))]
    if len(wanted) != 1:
        raise UsageError(WHICH.format(file=path.name, known="; ".join(match[0] for match in found.values())))
    return wanted[0]

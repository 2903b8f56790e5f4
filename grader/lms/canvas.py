"""Canvas's gradebook CSV."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.batch.intake.matching import persons_names
from grader.batch.last_run import Record
from grader.batch.people import may_be_one_person
from grader.batch.senders import System
from grader.batch.tables import Table, csv_text, find_tables, teachers_book
from grader.errors import UsageError
from grader.exit_codes import PASS_MARK
from grader.lms.canvas_grading import Cells, Grading, grading_of
from grader.lms.points import Conversion, number, with_dot
from grader.lms.sending import OTHER_NAME, Tally, csv_bytes
from reference.model.exact import Exact
from reference.model.text import Text

HEADINGS = {
    "name": ("Student", "LastName"),
    "first_name": ("FirstName",),
    "id": ("ID",),
    "section": ("Section",),
}
MANDATORY = {"name", "id", "section"}
MAXIMA, EXCUSED = "Points Possible", "EX"

NOT_A_GRADEBOOK = Text(
    "{file}: это не журнал Canvas. В нём должны быть столбцы Student, ID и Section.",
    "{file}: this is not a Canvas gradebook. It must have the columns Student, ID and Section.",
)
WHICH = Text(
    "{file}: укажите задание, по названию или номеру (--assignment). Есть: {known}.",
    "{file}: name the assignment, by its title or id (--assignment). These exist: {known}.",
)
NO_MAXIMUM = Text(
    "{file}: у задания «{title}» не указан наибольший балл. Укажите его (--max-points) "
    "или вид оценки (--grading).",
    "{file}: the assignment “{title}” states no points possible. Give them (--max-points), or --grading.",
)
NO_ID = Text("не известен номер в Canvas", "the Canvas user id is not known")
NO_ROW = Text("нет в журнале", "not in the gradebook")
TWO_GRADES = Text("на один номер приходятся две работы", "two submissions have one id")
IS_EXCUSED = Text("в Canvas стоит EX (освобождён), и это остаётся", "excused (EX) in Canvas, which stays")
UNSEEN = Text(
    "Без журнала Canvas (--canvas) не видно, какие оценки там уже стоят: загрузка заменит их, и EX тоже.",
    "Without the gradebook (--canvas) its grades cannot be seen: the import replaces them, and EX too.",
)
NO_ASSIGNMENT_ID = Text(
    "Canvas узнаёт столбец по виду «Название (номер)», а «{title}» может предложить как новое задание. "
    "Допишите номер из адреса задания или укажите журнал (--canvas).",
    "Canvas knows a column as “Title (id)”, and may offer “{title}” as a new assignment. "
    "Add the id from the assignment's address, or give the gradebook (--canvas).",
)
_ASSIGNMENT = re.compile(r"(.*) \(([0-9]+)\)", re.DOTALL)


@dataclass(frozen=True)
class Gradebook:
    """The one assignment that grades go to."""

    heading: str
    most: Exact
    students: dict[str, tuple[str, str]] | None = None  # name and section by id; None without a download
    grading: Grading | None = None  # None where the teacher has not said
    scores: Mapping[str, str] = field(default_factory=dict)  # those already there, by id

    @classmethod
    def read(
        cls, path: Path, assignment: str | None, most: Exact | None, grading: Grading | None = None
    ) -> "Gradebook":
        book, _ = teachers_book(path)
        table = next(find_tables(book, HEADINGS, MANDATORY.issubset), None)
        if table is None:
            raise UsageError(NOT_A_GRADEBOOK.format(file=path.name))
        column, rows = _column(table, assignment, path), table.rows.values()
        maxima = (number(row.get(column, "")) for row in rows if MAXIMA in table.text(row, "name"))
        by_id = {table.text(row, "id"): row for row in rows if table.text(row, "id")}
        scores = {user: row[column] for user, row in by_id.items() if column in row}
        marked = (score for score in scores.values() if score.upper() != EXCUSED)
        if grading is None and grading_of(marked) is Grading.PASS_FAIL:
            grading = Grading.PASS_FAIL
        most = most or next(maxima, None)
        if not most and grading in (None, Grading.POINTS):
            raise UsageError(NO_MAXIMUM.format(file=path.name, title=table.headings[column]))
        students = {
            user: (
                ", ".join(filter(None, (table.words(row, "name"), table.words(row, "first_name")))),
                table.words(row, "section"),
            )
            for user, row in by_id.items()
        }
        return cls(table.headings[column], most or Exact(0), students, grading, scores)

    def filled(
        self, records: Sequence[Record], conversion: Conversion, pass_mark: int = PASS_MARK
    ) -> tuple[bytes, Tally]:
        """With only the students who get a grade: a blank cell would clear a score."""
        heading = f"Assignment ({self.heading})" if self.heading.isdecimal() else self.heading
        tally, lines = Tally(), [["Student", "ID", "Section", csv_text(heading)]]
        if self.students is None:
            lines.append([MAXIMA, "", "", with_dot(self.most)])
            tally.notices.append(UNSEEN)
        if not _ASSIGNMENT.fullmatch(heading):
            tally.notices.append(NO_ASSIGNMENT_ID.format(title=heading))
        cells = Cells(self.grading or grading_of(conversion.table.values()), self.most, conversion, pass_mark)
        claims = Counter(map(self._user_id, records))
        for record in records:
            assert record.grade
            user = self._user_id(record)
            if why := self._why_not(record, user) or (TWO_GRADES if claims[user] > 1 else None):
                tally.left_out.append((record, why))
                continue
            student = (record.name, "") if self.students is None else self.students[user]
            # A row whose first cell holds these words would set the assignment's maximum.
            name, section = (csv_text(text.replace(MAXIMA, MAXIMA.lower())) for text in student)
            cell = cells.of_grade(record.grade)
            lines.append([name, user, section, csv_text(cell)])
            tally.send(record, cells.of_score(self.scores.get(user, "")), cell)
        tally.notices += cells.risks(each.grade for each in tally.sent if each.grade)
        return csv_bytes(lines, "utf-8"), tally

    def _user_id(self, record: Record) -> str:
        """A roster's id is taken for another LMS's sender only where the gradebook can confirm the name."""
        sender = record.sender
        if sender and sender.system is System.CANVAS:
            return sender.number
        return record.lms_id if record.lms_id.isdecimal() and (self.students or not sender) else ""

    def _why_not(self, record: Record, user: str) -> Text | None:
        if not user or self.students is None:
            return None if user else NO_ID
        if user not in self.students:
            return NO_ROW
        sender, name = record.sender, self.students[user][0]
        is_canvas = sender and sender.system is System.CANVAS
        # A group's file has the group's name and one member's id.
        claimed = (sender.name if persons_names(sender) else "") if sender and is_canvas else record.name
        if not may_be_one_person(name, claimed):
            return OTHER_NAME.format(number=user, name=name)
        return IS_EXCUSED if self.scores.get(user, "").upper() == EXCUSED else None


def _column(table: Table, assignment: str | None, path: Path) -> int:
    found = {
        column: match for column, text in table.headings.items() if (match := _ASSIGNMENT.fullmatch(text))
    }
    wanted = [column for column, match in found.items() if assignment in (None, *match.group(0, 1, 2))]
    if len(wanted) != 1:
        raise UsageError(WHICH.format(file=path.name, known="; ".join(match[0] for match in found.values())))
    return wanted[0]

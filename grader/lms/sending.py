"""What the exports have in common."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from io import StringIO

from grader.batch.last_run import Record
from grader.lms.points import number
from reference.model.exact import Exact, decimal
from reference.model.text import Text

SHOWN_TO = Exact(1, 100)  # the LMSs round the points that they export
CHANGES = Text(
    "Изменится оценка в СДО — {name}: {old} → {new}", "This changes a grade in the LMS: {name}: {old} → {new}"
)
OTHER_NAME = Text(
    "под номером {number} в СДО записан другой человек: {name}",
    "number {number} is somebody else's in the LMS: {name}",
)


@dataclass
class Tally:
    """Whose grades went out, and who was left out and why. An LMS drops a bad row without a word."""

    sent: list[Record] = field(default_factory=list)
    left_out: list[tuple[Record, Text]] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)  # what the teacher must know before the upload

    def send(self, record: Record, old: str, new: str, name: str = "") -> None:
        """`old` is what the LMS has. `name` is that of a group's member."""
        self.sent.append(record)
        before, after = number(old), number(new)
        is_same = old == new if before is None or after is None else 2 * abs(before - after) <= SHOWN_TO
        if old not in ("", "-") and not is_same:
            self.notices.append(CHANGES.format(name=name or record.name, old=_shown(old), new=_shown(new)))


def _shown(grade: str) -> Text:
    points = number(grade)
    return Text.of(grade) if points is None else decimal(points, 5)


def csv_bytes(rows: Iterable[Sequence[str]], encoding: str) -> bytes:
    text = StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(encoding, "replace")

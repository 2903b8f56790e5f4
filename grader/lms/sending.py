"""What the exports have in common."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from io import StringIO

from grader.batch.last_run import Record
from reference.model.text import Text


@dataclass
class Tally:
    """Whose grades went out, and who was left out and why. An LMS drops a bad row without a word."""

    sent: list[Record] = field(default_factory=list)
    left_out: list[tuple[Record, Text]] = field(default_factory=list)


def csv_bytes(rows: Iterable[Sequence[str]], encoding: str) -> bytes:
    text = StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(encoding, "replace")

"""What a run leaves for the next one, and for the export to an LMS."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from hashlib import sha256
from typing import Any

from grader.batch.cases import UNREADABLE
from grader.batch.layout import Layout
from grader.batch.marks import standing
from grader.batch.review import Review
from grader.batch.senders import Sender, System
from grader.output import write_file
from grader.reports.files import MARKED
from reference.model.text import Language, Text, joined

FORMAT = 2  # 1 lacks the fields that have defaults
NOTHING = Text("работа не сдана", "nothing was handed in")


@dataclass(frozen=True)
class Record:
    key: str
    name: str
    sender: Sender | None
    lms_id: str  # from the roster
    grade: int | None
    words: str  # the grade with its reasons, or why there is none
    comment: str
    stem: str | None  # of the reports, where they may go to the student
    copies: tuple[str, ...] = (MARKED,)  # the endings of the marked copies
    is_by_teacher: bool = False  # the grade


@dataclass(frozen=True)
class LastRun:
    records: tuple[Record, ...]
    stems: tuple[str, ...]  # of all reports
    marks_digest: str  # of the marks workbook as the run left it
    pass_mark: int


def digest_of(content: bytes) -> str:
    # The letter keeps a spreadsheet from ever taking it for a number.
    return "f" + sha256(content).hexdigest()[:24]


def work_digest(contents: Sequence[bytes]) -> str:
    """In whatever order its files come."""
    digests = sorted(map(digest_of, contents))
    return digest_of("".join(digests).encode()) if digests[1:] else digests[0]


def records_of(review: Review, language: Language) -> Iterator[Record]:
    for case in review.cases:
        file, person = case.counted, case.owner.person
        words = joined(" ", (each.cause for each in case.held))
        if case.grade:
            by_calculation = file.grade.reasons[:1] if file.grade and not case.marks.grade else ()
            words = joined(" ", (file.standing.headline, *by_calculation, *file.standing.reasons))
        # An unreadable file's report tells the student what to do. A provisional grade is not given out.
        stem = file.stem if case.grade or case.status is UNREADABLE else None
        lms_id = person.lms_id if person else ""
        yield Record(
            case.key,
            case.name,
            case.owner.sender,
            lms_id,
            case.grade,
            words(language),
            case.marks.comment,
            stem,
            file.copies,
            bool(case.marks.grade),
        )
    for absent in review.absent:
        marks = absent.marks
        words = standing(None, marks).headline if marks.grade else NOTHING
        yield Record(
            marks.key,
            marks.name,
            None,
            absent.lms_id,
            marks.grade,
            words(language),
            marks.comment,
            None,
            (),
            True,
        )


def save_last_run(layout: Layout, run: LastRun) -> None:
    write_file(layout.last_run, json.dumps({"format": FORMAT, **asdict(run)}, ensure_ascii=False))


def load_last_run(layout: Layout) -> LastRun | None:
    """None where there is none to be read: a new run makes all of it again."""
    try:
        stored = json.loads(layout.last_run.read_bytes())
        if not 1 <= stored["format"] <= FORMAT:
            return None
        records = tuple(map(_record, stored["records"]))
        return LastRun(records, tuple(stored["stems"]), stored["marks_digest"], stored["pass_mark"])
    except (OSError, ValueError, LookupError, TypeError):
        return None


def _record(stored: dict[str, Any]) -> Record:
    sender = stored["sender"] and Sender(**stored["sender"] | {"system": System(stored["sender"]["system"])})
    record = Record(**stored)
    return replace(record, sender=sender, copies=tuple(record.copies))

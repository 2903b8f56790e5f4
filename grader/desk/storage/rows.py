"""What is recorded of a class. Each field is a column of the table in schema.py."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import Any, ClassVar, NamedTuple

from reference.model.text import Text


def now() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)


@dataclass(frozen=True, kw_only=True)
class Row:
    table: ClassVar[str]
    id: int = 0  # until it is stored


@dataclass(frozen=True, kw_only=True)
class Settings(Row):
    """Here and below, a file is named as it is in the class's folder of files."""

    table = "settings"
    title: str
    created: datetime = field(default_factory=now)
    course: str
    course_file: str = ""  # the teacher's own course workbook
    rubric_file: str = ""
    data_file: str = ""


@dataclass(frozen=True, kw_only=True)
class Student(Row):
    table = "students"
    name: str
    group_name: str = ""
    variant: str = ""
    lms_id: str = ""
    lms: str = ""  # whose own list the id came from, so that it is surely its number
    has_left: bool = False


@dataclass(frozen=True, kw_only=True)
class Stage(Row):
    table = "stages"
    title: str
    sections: tuple[str, ...] = ()  # none means all


class StoredFile(NamedTuple):
    path: str  # as it was handed in
    stored: str


@dataclass(frozen=True, kw_only=True)
class Upload(Row):
    table = "uploads"
    stage: int
    title: str
    received: datetime = field(default_factory=now)
    folder: str  # empty once its files have become attempts
    new: int = 0
    known: int = 0
    left_aside: tuple[StoredFile, ...] = ()  # drawings and notes; one that could not be read is not stored
    problem: Text | None = None


class SentBy(NamedTuple):
    system: str
    number: str
    name: str
    team: str = ""


@dataclass(frozen=True, kw_only=True)
class Attempt(Row):
    table = "attempts"
    stage: int
    student: int | None  # None until the teacher says whose it is
    turn: int  # a student's attempts of the highest turn are those that count, as the files of one batch
    received: datetime
    modified: float = 0
    path: str
    digest: str
    files: tuple[StoredFile, ...] = ()
    problem: Text | None = None  # why its files could not be taken out of the upload
    report_file: str = ""  # the JSON report, where that came from a results folder without the work
    sender: SentBy | None = None
    conflicts: tuple[Text, ...] = ()  # why its owner was not sure
    candidates: tuple[int, ...] = ()
    is_withdrawn: bool = False

    @property
    def name(self) -> str:
        return " + ".join(
            path.rpartition("/")[2] for path in [file.path for file in self.files] or [self.path]
        )

    def may_join(self, other: "Attempt") -> bool:
        """Files of one kind are two tries at the same thing, and not two parts of one work."""
        own, others = ({file.stored.partition(".")[2][:3] for file in each.files} for each in (self, other))
        return bool(own and others) and own.isdisjoint(others)


class Ruling(StrEnum):
    RIGHT = "right"
    WRONG = "wrong"
    SERIOUS = "serious"
    LIGHT = "light"
    CHOSEN = "chosen"


@dataclass(frozen=True, kw_only=True)
class Decision(Row):
    table = "decisions"
    student: int
    attempt: int | None  # None where it came from a marks workbook
    digest: str  # of the work that the teacher was looking at
    made: datetime = field(default_factory=now)
    label: str
    ruling: Ruling
    candidate: int | None = None
    # A fingerprint of each answer as it then stood, by its id. Grading adds those that a workbook lacked.
    answers: Mapping[str, str] = field(compare=False)


@dataclass(frozen=True, kw_only=True)
class Mark(Row):
    table = "marks"
    student: int
    stage: int
    digest: str = ""
    parts: Mapping[str, int] = field(default_factory=dict)  # the highest grade that each leaves possible
    grade: int | None = None
    comment: str = ""
    own_columns: Mapping[str, str] = field(default_factory=dict)


class Edit(NamedTuple):
    table: str
    before: Mapping[str, Any] | None
    after: Mapping[str, Any] | None


@dataclass(frozen=True, kw_only=True)
class Action(Row):
    """One click of the teacher's, with what it takes to undo it."""

    table = "actions"
    made: datetime = field(default_factory=now)
    summary: Text
    edits: tuple[Edit, ...]
    is_undone: bool = False

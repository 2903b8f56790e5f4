"""All the records of one class, as they stood at one moment."""

from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from functools import cached_property
from hashlib import sha256
from typing import TypeVar

from grader.assignment import Assignment, Setup, set_up
from grader.batch.collect import natural_order
from grader.batch.roster import Listed, with_keys
from grader.batch.senders import System
from grader.desk.errors import ConflictError, MissingError
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.rows import Attempt, Decision, Mark, Row, Settings, Stage, Student, Upload
from grader.desk.storage.tables import Tables
from reference.model.text import Text

_Row = TypeVar("_Row", bound=Row)


def fingerprint(*facts: object) -> str:
    return sha256(repr(facts).encode()).hexdigest()[:24]


def require_unchanged(seen: str, state: str) -> None:
    """A form carries the fingerprint of what its page showed, so that it cannot overwrite anything else."""
    if seen != state:
        raise ConflictError


class ById(dict[int, _Row]):
    def __missing__(self, _: int) -> _Row:
        raise MissingError


class Records:
    def __init__(self, folder: ClassFolder, tables: Tables) -> None:
        self.folder = folder
        self.settings = tables.get(Settings, 1)
        students = sorted(tables.all(Student), key=_in_roster_order)
        self.students = ById({each.id: each for each in students})
        self.stages = ById({each.id: each for each in tables.all(Stage)})
        self.attempts = ById({each.id: each for each in tables.all(Attempt)})
        self.decisions = ById({each.id: each for each in tables.all(Decision)})
        self.uploads = tables.all(Upload)
        self._marks = {(each.student, each.stage): each for each in tables.all(Mark)}

    @classmethod
    def read(cls, folder: ClassFolder) -> "Records":
        with folder.reading() as tables:
            return cls(folder, tables)

    def under(self, settings: Settings) -> "Records":
        """As they would be with other settings."""
        other = copy(self)
        other.settings = settings
        return other

    @property
    def enrolled(self) -> list[Student]:
        return [student for student in self.students.values() if not student.has_left]

    @cached_property
    def listed(self) -> dict[int, Listed]:
        """The students as `batch` would read them from a roster, by id."""
        rows = [_as_listed(student) for student in self.students.values()]
        return dict(zip(self.students, with_keys(rows), strict=True))

    @property
    def roster(self) -> list[Listed]:
        return [self.listed[student.id] for student in self.enrolled]

    @cached_property
    def unowned(self) -> list[Attempt]:
        return [each for each in self.attempts_of(None) if not each.is_withdrawn]

    @property
    def next_turn(self) -> int:
        return 1 + max((attempt.turn for attempt in self.attempts.values()), default=0)

    @property
    def setup(self) -> Setup:
        return setup_of(self.assignment())

    def assignment(self, stage: Stage | None = None, student: Student | None = None) -> Assignment:
        settings, file = self.settings, self.folder.file
        return Assignment(
            course_of(self.folder, settings),
            student.variant or None if student else None,
            stage.sections if stage else (),
            file(settings.rubric_file) if settings.rubric_file else None,
            file(settings.data_file) if settings.data_file else None,
        )

    def attempts_of(self, student: int | None) -> list[Attempt]:
        """The earliest first."""
        return self._attempts_by_student.get(student, [])

    def current(self, student: int, stage: int) -> tuple[Attempt, ...]:
        """The attempts of the last turn, one of which counts."""
        attempts = [
            each for each in self.attempts_of(student) if each.stage == stage and not each.is_withdrawn
        ]
        last = max((each.turn for each in attempts), default=0)
        return tuple(each for each in attempts if each.turn == last)

    def decisions_of(self, student: int | None) -> list[Decision]:
        return self._decisions_by_student.get(student, [])

    def mark(self, student: int, stage: int) -> Mark:
        return self._marks.get((student, stage)) or Mark(student=student, stage=stage)

    def is_used(self, row: Student | Stage) -> bool:
        """Whether any work, mark or decision rests on it."""
        users: list[Attempt | Mark] = [*self.attempts.values(), *self._marks.values()]
        if isinstance(row, Student):
            return bool(self.decisions_of(row.id)) or any(each.student == row.id for each in users)
        return any(each.stage == row.id for each in (*users, *(each for each in self.uploads if each.folder)))

    def state_of(self, attempt: Attempt) -> str:
        """All that a decision on this attempt rests on."""
        student = attempt.student
        if student is None:
            return fingerprint(attempt)
        rulings = [each.id for each in self.decisions_of(student)]
        facts = self.attempts_of(student), self.mark(student, attempt.stage), self.students[student].variant
        return fingerprint(self.settings, self.stages[attempt.stage].sections, rulings, *facts)

    @cached_property
    def _attempts_by_student(self) -> Mapping[int | None, list[Attempt]]:
        found = defaultdict(list)
        for attempt in sorted(self.attempts.values(), key=lambda each: (each.received, each.modified)):
            found[attempt.student].append(attempt)
        return found

    @cached_property
    def _decisions_by_student(self) -> Mapping[int | None, list[Decision]]:
        found: dict[int | None, list[Decision]] = defaultdict(list)
        for decision in self.decisions.values():
            found[decision.student].append(decision)
        return found


def course_of(folder: ClassFolder, settings: Settings) -> str:
    """As a command would name it: by its id, or by the path of the teacher's workbook."""
    return str(folder.file(settings.course_file)) if settings.course_file else settings.course


def setup_of(assignment: Assignment) -> Setup:
    assert assignment.course
    return set_up(assignment.course, assignment.rubric, assignment.data)


def _as_listed(student: Student) -> Listed:
    where, system = Text.of(f"{student.name}: "), System(student.lms) if student.lms else None
    return Listed(student.name, student.group_name, student.variant, student.lms_id, where, system=system)


def _in_roster_order(student: Student) -> tuple[object, object]:
    return natural_order(student.group_name), natural_order(student.name)

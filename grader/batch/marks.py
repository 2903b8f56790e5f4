"""The teacher's own marks, and the final grade that they give."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum

from grader.marking.result import Result
from grader.marking.scale import EXCELLENT, FAILED, SATISFACTORY
from grader.reports.words import TEACHER_PARTS, grade_name
from reference.model.course import TeacherPart
from reference.model.text import Text, joined


class Level(Enum):
    """How well a part was done, as the highest grade that it leaves possible."""

    SOUND = EXCELLENT
    FLAWED = SATISFACTORY
    WRONG = FAILED


_SOUND = Text("без замечаний", "fine")
LEVELS = {
    TeacherPart.DRAWINGS: {
        Level.SOUND: _SOUND,
        Level.FLAWED: Text("с ошибками", "with errors"),
        Level.WRONG: Text("неверно", "wrong"),
    },
    TeacherPart.WRITE_UP: {Level.SOUND: _SOUND, Level.FLAWED: Text("не по стандарту", "not to standard")},
    TeacherPart.DEFENCE: {Level.SOUND: _SOUND, Level.FLAWED: Text("слабая", "weak")},
    TeacherPart.THEORY: {
        Level.SOUND: _SOUND,
        Level.FLAWED: Text("с ошибками", "with errors"),
        Level.WRONG: Text("неверно", "wrong"),
    },
}

FINAL = Text("Итоговая оценка", "Final grade")
CALCULATION = Text("Оценка за расчёты", "Calculation grade")
SO_FAR = Text("Оценка на сегодня", "Grade so far")
BY_TEACHER = Text("Выставлена преподавателем.", "Set by the teacher.")
CAPPED = Text(" (оценка не выше {grade})", " (the grade is at most {grade})")


@dataclass(frozen=True)
class Question:
    """A verdict that the teacher may override, described as the marks workbook shows it."""

    targets: tuple[str, ...]  # ids of items, or addresses of cells
    label: str = ""
    cell: str = ""
    given: str = ""
    expected: str = ""
    verdict: str = ""


@dataclass(frozen=True)
class Override:
    """The teacher's word on an answer: one of `is_right`, `is_serious` and `chosen`."""

    question: Question
    is_right: bool | None
    digest: str  # of the file that the teacher was looking at
    is_flagged: bool = False  # the file has changed since, and the teacher has not yet confirmed
    is_serious: bool | None = None
    chosen: int | None = None  # which of the answer's other candidates is meant, from 0

    def is_stale(self, digest: str) -> bool:
        return self.is_flagged or self.digest != digest


@dataclass(frozen=True)
class Marks:
    """All that the teacher entered for one student."""

    key: str = ""
    name: str = ""
    group: str = ""
    file: str = ""
    digest: str = ""
    is_flagged: bool = False
    parts: Mapping[TeacherPart, Level] = field(default_factory=dict)
    grade: int | None = None
    comment: str = ""
    overrides: tuple[Override, ...] = ()
    own_columns: Mapping[str, str] = field(default_factory=dict)  # what the teacher added, by heading

    @property
    def has_marks(self) -> bool:
        return bool(self.parts or self.grade or self.comment)

    @property
    def is_empty(self) -> bool:
        return not (self.has_marks or self.overrides or self.own_columns)

    def is_row_stale(self, digest: str) -> bool:
        return self.has_marks and (self.is_flagged or self.digest != digest)

    def is_stale(self, digest: str) -> bool:
        return self.is_row_stale(digest) or any(each.is_stale(digest) for each in self.overrides)

    def verdicts(self, digest: str) -> dict[str, bool]:
        return {name: each.is_right for name, each in self._current(digest) if each.is_right is not None}

    def serious(self, digest: str) -> dict[str, bool]:
        return {name: each.is_serious for name, each in self._current(digest) if each.is_serious is not None}

    def chosen(self, digest: str) -> dict[str, int]:
        return {name: each.chosen for name, each in self._current(digest) if each.chosen is not None}

    def _current(self, digest: str) -> list[tuple[str, Override]]:
        """A decision on one file says nothing about another. A later row beats an earlier one."""
        current = (each for each in self.overrides if not each.is_stale(digest))
        return [(target, each) for each in current for target in each.question.targets]


@dataclass(frozen=True)
class Standing:
    """The one grade that the student, the gradebook and the LMS all see."""

    grade: int | None  # None until something that is unclear or unread has been settled
    label: Text
    reasons: tuple[Text, ...] = ()
    prints_pass_or_fail: bool = False

    @property
    def is_final(self) -> bool:
        return self.grade is not None and self.label == FINAL

    @property
    def headline(self) -> Text:
        assert self.grade
        words = grade_name(self.grade, self.prints_pass_or_fail)
        return self.label + f": {self.grade} (" + words + ")."


def standing(result: Result | None, marks: Marks) -> Standing:
    is_test = bool(result and result.prints_pass_or_fail)
    if marks.grade:
        return Standing(marks.grade, FINAL, (BY_TEACHER,), is_test)
    if result is None or result.grade is None:
        return Standing(None, CALCULATION)
    cap = min((level.value for level in marks.parts.values()), default=EXCELLENT)
    lowest, highest = min(result.grade.lowest, cap), min(result.grade.highest, cap)
    is_complete = bool(marks.parts) and marks.parts.keys() >= set(result.teacher_parts)
    label = FINAL if is_complete else SO_FAR if marks.parts else CALCULATION
    return Standing(lowest if lowest == highest else None, label, tuple(_reasons(marks.parts)), is_test)


def _reasons(parts: Mapping[TeacherPart, Level]) -> Iterable[Text]:
    for part, level in parts.items():
        name = TEACHER_PARTS[part]
        cap = "" if level is Level.SOUND else CAPPED.format(grade=level.value)
        yield joined(
            "", (Text(name.ru.capitalize(), name.en.capitalize()), ": ", LEVELS[part][level], cap, ".")
        )

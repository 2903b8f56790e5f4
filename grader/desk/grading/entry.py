"""A student at a stage, as a case of the same kind that `batch` makes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from grader.batch.cases import Case
from grader.batch.intake.take_in import MAY_BE_LATER
from grader.batch.marks import Level, Marks, standing
from grader.batch.outcome import Outcome
from grader.batch.owners import Owner
from grader.batch.roster import Listed
from grader.batch.senders import Sender, System
from grader.desk.grading.assessment import Assessment
from grader.desk.grading.task import overrides_of
from grader.desk.storage.rows import Attempt, Mark, Stage, Student
from grader.marking.result import Identity, Result
from reference.model.course import TeacherPart


@dataclass(frozen=True)
class Entry:
    student: Student
    listed: Listed
    stage: Stage
    mark: Mark
    attempts: tuple[Attempt, ...]  # those of the last turn
    assessments: Mapping[int, Assessment]
    unowned: tuple[Attempt, ...]  # later than those, and perhaps this student's too

    @property
    def is_waiting(self) -> bool:
        return any(each.id not in self.assessments for each in self.attempts)

    @property
    def marks(self) -> Marks:
        return Marks(
            key=self.listed.key,
            name=self.listed.name,
            group=self.listed.group,
            digest=self.mark.digest,
            parts={TeacherPart(part): Level(level) for part, level in self.mark.parts.items()},
            grade=self.mark.grade,
            comment=self.mark.comment,
            own_columns=self.mark.own_columns,
        )

    @cached_property
    def case(self) -> Case | None:
        if not self.attempts or self.is_waiting:
            return None
        overrides = (
            override
            for each in self.attempts
            for override in overrides_of(self.assessments[each.id].decisions, each.digest)
        )
        marks = self.marks
        files = [_under_marks(self.assessments[each.id].outcome, marks) for each in self.attempts]
        sent = self.attempts[-1].sender
        sender = sent and Sender(System(sent.system), sent.number, sent.name, sent.team)
        conflicts = tuple(MAY_BE_LATER.format(file=each.name) for each in self.unowned)
        case = Case(Owner(marks.key, sender, (self.listed,), conflicts=conflicts), marks, files)
        current = tuple(each for each in overrides if each.digest == case.counted.digest)
        return replace(case, marks=replace(marks, overrides=current))

    @property
    def counted(self) -> Attempt | None:
        stem = self.case.counted.stem if self.case else None
        return next((each for each in self.attempts if str(each.id) == stem), None)

    @property
    def assessment(self) -> Assessment | None:
        return self.assessments[self.counted.id] if self.counted else None

    @property
    def digest(self) -> str:
        """Of the work that the teacher sees when marking this student."""
        attempt = self.counted or next(iter(self.attempts), None)
        return attempt.digest if attempt else ""

    @property
    def grade(self) -> int | None:
        if self.attempts:
            return self.case.grade if self.case else None
        return self.mark.grade

    @property
    def span(self) -> str:
        return self.case.span if self.case else ""

    @property
    def is_held(self) -> bool:
        return bool(self.case and self.case.held)

    @property
    def is_final(self) -> bool:
        return self.case.is_final if self.case else bool(self.grade)


def _under_marks(outcome: Outcome, marks: Marks) -> Outcome:
    """The marks for drawings and the like change no verdict, so they need no new grading."""
    result = Result(
        Identity(outcome.path),
        outcome.grade,
        teacher_parts=outcome.parts,
        prints_pass_or_fail=outcome.standing.prints_pass_or_fail,
    )
    return replace(outcome, standing=standing(result, marks))

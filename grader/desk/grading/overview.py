"""A class as it stands: each student at each stage, as a case of the same kind that `batch` makes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from grader.batch.cases import Case
from grader.batch.intake.take_in import MAY_BE_LATER
from grader.batch.marks import Level, Marks, standing
from grader.batch.outcome import Outcome
from grader.batch.owners import Owner
from grader.batch.review import Absent, Review
from grader.batch.roster import Listed
from grader.batch.senders import Sender, System
from grader.desk.grading import results
from grader.desk.grading.assessment import Assessment
from grader.desk.grading.task import Task, overrides_of, task_of
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Attempt, Mark, Stage, Student
from grader.marking.result import Identity, Result
from reference.model.course import TeacherPart
from reference.model.text import Language


@dataclass(frozen=True)
class Entry:
    """A student at a stage."""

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


class Overview:
    """Results are read when they are first asked for."""

    def __init__(self, records: Records, language: Language) -> None:
        self.records, self._language = records, language
        self._assessments: dict[int, Assessment] = {}
        self._entries: dict[tuple[int, int], Entry] = {}

    def task(self, attempt: Attempt) -> Task:
        return task_of(self.records, attempt, self._language)

    def marked_task(self, attempt: Attempt) -> Task:
        """For a report, which shows the student's name and the teacher's marks on that very work."""
        task = self.task(attempt)
        if attempt.student is None:
            return task
        marks = self.entry(attempt.student, attempt.stage).marks
        shown = marks if marks.digest == attempt.digest else Marks()
        return replace(task, job=replace(task.job, owner=marks.name, group=marks.group, marks=shown))

    def assessments(self, attempts: Iterable[Attempt]) -> Mapping[int, Assessment]:
        """By attempt; those that have none yet are left out."""
        if tasks := [self.task(each) for each in attempts if each.id not in self._assessments]:
            self._assessments |= results.stored(self.records.folder, tasks)
        return self._assessments

    def ungraded(self, attempts: Iterable[Attempt]) -> list[Task]:
        asked = list(attempts)
        found = self.assessments(asked)
        return [self.task(each) for each in asked if each.id not in found]

    def current(self, student: int, stage: int) -> tuple[Attempt, ...]:
        attempts = [
            each
            for each in self.records.attempts_of(student)
            if each.stage == stage and not each.is_withdrawn
        ]
        last = max((each.turn for each in attempts), default=0)
        return tuple(each for each in attempts if each.turn == last)

    @cached_property
    def all_current(self) -> list[Attempt]:
        students, stages = self.records.enrolled, self.records.stages
        return [each for student in students for stage in stages for each in self.current(student.id, stage)]

    @cached_property
    def is_behind(self) -> bool:
        """Whether anything that a page of the class shows is still to be graded."""
        is_unsorted = any(upload.folder for upload in self.records.uploads)
        return is_unsorted or bool(self.ungraded([*self.all_current, *self.records.unowned]))

    def entry(self, student: int, stage: int) -> Entry:
        if (student, stage) not in self._entries or self._entries[student, stage].is_waiting:
            records, attempts = self.records, self.current(student, stage)
            found = self.assessments(attempts)
            self._entries[student, stage] = Entry(
                records.students[student],
                records.listed[student],
                records.stages[stage],
                records.mark(student, stage),
                attempts,
                {each.id: found[each.id] for each in attempts if each.id in found},
                tuple(
                    each
                    for each in records.unowned
                    if attempts
                    and each.stage == stage
                    and student in each.candidates
                    and _is_later(each, attempts)
                ),
            )
        return self._entries[student, stage]

    def entries(self, stage: int | None = None) -> list[Entry]:
        self.assessments(self.all_current)  # in one reading
        stages = [stage] if stage else list(self.records.stages)
        return [self.entry(student.id, each) for student in self.records.enrolled for each in stages]

    def review(self, stage: int) -> Review:
        entries = self.entries(stage)
        absent = [
            Absent(each.marks, each.student.variant, each.student.lms_id)
            for each in entries
            if not each.attempts
        ]
        return Review(
            cases=[each.case for each in entries if each.case],
            has_roster=True,
            absent=absent,
            stray_marks=(),
            left_aside=(),
            earlier_grades={},
        )


def _is_later(attempt: Attempt, others: Iterable[Attempt]) -> bool:
    """Within one upload, the intake has already compared them."""
    return all(attempt.turn > other.turn for other in others)


def _under_marks(outcome: Outcome, marks: Marks) -> Outcome:
    """The marks for drawings and the like change no verdict, so they need no new grading."""
    result = Result(
        Identity(outcome.path),
        outcome.grade,
        teacher_parts=outcome.parts,
        prints_pass_or_fail=outcome.standing.prints_pass_or_fail,
    )
    return replace(outcome, standing=standing(result, marks))

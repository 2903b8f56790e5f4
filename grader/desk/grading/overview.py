"""A class as it stands: its records, with the results that they call for."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from grader.batch.marks import Marks
from grader.batch.review import Absent, Review
from grader.desk.grading import results
from grader.desk.grading.assessment import Assessment
from grader.desk.grading.entry import Entry
from grader.desk.grading.task import Task, task_of
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Attempt
from reference.model.text import Language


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

    @cached_property
    def all_current(self) -> list[Attempt]:
        students, stages = self.records.enrolled, self.records.stages
        return [
            each
            for student in students
            for stage in stages
            for each in self.records.current(student.id, stage)
        ]

    @cached_property
    def is_behind(self) -> bool:
        """Whether anything that a page of the class shows is still to be graded."""
        is_unsorted = any(upload.folder for upload in self.records.uploads)
        return is_unsorted or bool(self.ungraded([*self.all_current, *self.records.unowned]))

    def entry(self, student: int, stage: int) -> Entry:
        if (student, stage) not in self._entries or self._entries[student, stage].is_waiting:
            records, attempts = self.records, self.records.current(student, stage)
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

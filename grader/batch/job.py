"""What a worker does with one work: grades it, and writes its reports."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from grader.assignment import Assignment
from grader.batch import outcome
from grader.batch.layout import Layout
from grader.batch.marks import CALCULATION, Marks, Standing, standing
from grader.batch.outcome import Outcome
from grader.errors import UsageError
from grader.grading import Graded, grade_parts
from grader.marking.result import Result
from grader.output import write_file
from grader.reports import words
from grader.reports.defence_page import DefenceSheet
from grader.reports.files import DOCUMENT, NO_COPY, PAGE, marked_copies, marked_parts
from grader.reports.html_report import page_context
from grader.reports.json_report import dumps, result_document
from grader.reports.pages import render
from reference.model.text import Language, Text

COMMENT = Text("Комментарий преподавателя: ", "The teacher's comment: ")

_Decision = TypeVar("_Decision")


@dataclass(frozen=True)
class Job:
    path: str
    stem: str
    digest: str
    modified: float
    owner: str  # the name and group to show where the workbook states none
    group: str
    assignment: Assignment
    marks: Marks
    layout: Layout
    language: Language
    for_student: bool
    makes_copy: bool = True
    paths: tuple[str, ...] = ()  # of all its files, `path` first, where the work has several


def grade_job(job: Job, *contents: bytes) -> Outcome:
    return report(job, graded_work(job, contents))


def graded_work(job: Job, contents: Sequence[bytes]) -> Graded:
    """With the teacher's decisions, which may name an answer by its cell."""
    parts = list(zip(job.paths or (job.path,), contents, strict=True))

    def graded_with(ids: Mapping[str, str]) -> Graded:
        def by_id(decisions: Mapping[str, _Decision]) -> dict[str, _Decision]:
            return {ids.get(_address(name), name): each for name, each in decisions.items()}

        marks, digest = job.marks, job.digest
        serious, chosen = by_id(marks.serious(digest)), by_id(marks.chosen(digest))
        return grade_parts(
            parts, job.assignment, by_id(marks.verdicts(digest)), serious=serious, chosen=chosen
        )

    graded = graded_with({})
    ids = _ids(graded.result) if _targets(job) else {}
    return (
        graded if all(ids.get(_address(name), name) == name for name in _targets(job)) else graded_with(ids)
    )


def _targets(job: Job) -> list[str]:
    marks, digest = job.marks, job.digest
    return list({**marks.verdicts(digest), **marks.serious(digest), **marks.chosen(digest)})


def _ids(result: Result) -> dict[str, str]:
    """Each item's id, by every address that names it."""
    ids = {_address(str(item.place)): item.id for item in result.items if item.term and item.place}
    return ids | {_address(item.id): item.id for item in result.items}


def _address(text: str) -> str:
    return re.sub(r"[\s$'=]", "", text).casefold()


def outcome_of(job: Job, graded: Graded) -> Outcome:
    """Before any report is written."""
    stated, result, language = graded.result.identity, _as_reported(job, graded.result), job.language
    identity, ids = result.identity, _ids(result) if _targets(job) else {}
    under_owner = replace(result, identity=replace(identity, student=job.owner or identity.student))
    return Outcome(
        path=job.path,
        stem=job.stem,
        digest=job.digest,
        modified=job.modified,
        student=stated.student,
        group=stated.group,
        course=identity.course or "",
        course_title=identity.course_title(language) if identity.course_title else "",
        variant=identity.variant or "",
        grade=result.grade,
        standing=standing(result, job.marks),
        is_fault=result.is_fault,
        message=words.summary(result)(language),
        parts=result.teacher_parts,
        slips=outcome.slips(result, language),
        questions=outcome.questions(result, language),
        oddities=tuple(outcome.oddities(result, language)),
        unknown_targets=tuple(name for name in _targets(job) if result.grade and _address(name) not in ids),
        other_paths=job.paths[1:],
        is_to_standard=result.write_up.is_to_standard if result.write_up else None,
        defence=DefenceSheet.of(under_owner, language) if result.questions else None,
    )


def _as_reported(job: Job, result: Result) -> Result:
    stated = result.identity
    identity = replace(stated, student=stated.student or job.owner, group=stated.group or job.group)
    result = replace(result, identity=identity)
    return result.for_student() if job.for_student else result


def report(job: Job, graded: Graded) -> Outcome:
    """Writes the reports. One that cannot be written costs nothing else."""
    found, result = outcome_of(job, graded), _as_reported(job, graded.result)
    document = dumps(result_document(result, job.language))
    # The teacher's page and marked copies may go to the student, so the defence has a page of its own.
    result, shown = replace(result, questions=()), _Shown(job, found.standing)
    teachers, students = (partial(place, job.stem) for place in (job.layout.report, job.layout.for_student))

    writer, page = _Writer(), shown.page(result)
    writer.write(teachers(DOCUMENT), document)
    is_document_written = not writer.troubles
    writer.write(teachers(PAGE), page)
    writer.write(students(PAGE), page if job.for_student else shown.page(result.for_student()))
    is_incomplete = bool(writer.troubles)
    noted = replace(graded, result=replace(shown.under_marks(result), notes=(*shown.notes(), *result.notes)))
    copies, parts = marked_copies(noted, job.language) if job.makes_copy else {}, marked_parts(graded)
    for ending, part in parts.items():
        writer.write(teachers(ending), copies.get(ending))
        writer.write(students(ending), copies.get(ending) if job.for_student else None)
        if ending not in copies:
            writer.troubles.append(NO_COPY.format(file=part.name))
    return replace(
        found,
        written=tuple(ending for ending in (PAGE, *parts) if teachers(ending) in writer.written),
        troubles=tuple(writer.troubles),
        is_incomplete=is_incomplete,
        document=None if is_document_written else document,
    )


@dataclass(frozen=True)
class _Shown:
    """What the teacher's marks add to the reports."""

    job: Job
    standing: Standing

    @property
    def is_marked(self) -> bool:
        is_stale = self.job.marks.is_stale(self.job.digest)
        return bool(self.standing.grade) and self.standing.label != CALCULATION and not is_stale

    @property
    def comment(self) -> str:
        return "" if self.job.marks.is_stale(self.job.digest) else self.job.marks.comment

    def under_marks(self, result: Result) -> Result:
        """Without what the teacher's marks have overtaken."""
        if not self.is_marked:
            return result
        parts = () if self.standing.is_final else result.teacher_parts
        unmarked = tuple(part for part in parts if part not in self.job.marks.parts)
        return replace(result, teacher_parts=unmarked, prints_pass_or_fail=False)

    def page(self, result: Result) -> str:
        result = self.under_marks(result)
        language, marked = self.job.language, self.standing if self.is_marked else None
        context = page_context(result, language)
        return render("class_report.html", language, standing=marked, comment=self.comment, **context)

    def notes(self) -> tuple[Text, ...]:
        grade = (self.standing.headline, *self.standing.reasons) if self.is_marked else ()
        return (*grade, COMMENT + self.comment) if self.comment else grade


class _Writer:
    def __init__(self) -> None:
        self.written: set[Path] = set()
        self.troubles: list[Text] = []

    def write(self, path: Path, content: bytes | str | None) -> None:
        """Where there is nothing to write, an earlier run's file must not be taken for this one's."""
        if content is None:
            with suppress(OSError):
                path.unlink()
            return
        try:
            write_file(path, content)
            self.written.add(path)
        except UsageError as error:
            self.troubles.append(error.message)

"""What a worker does with one file: grades it, and writes its reports."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from grader.assignment import Assignment
from grader.batch import outcome
from grader.batch.layout import Layout
from grader.batch.marks import CALCULATION, Marks, Standing, standing
from grader.batch.outcome import Outcome
from grader.errors import UnreadableError, UsageError
from grader.grading import Graded, grade_content
from grader.marking.result import Result
from grader.output import write_file
from grader.reading.cover import Cover, read_cover
from grader.reading.files import open_book
from grader.reports import words
from grader.reports.files import DOCUMENT, MARKED, NO_COPY, PAGE, marked_or_none
from grader.reports.html_report import page_context
from grader.reports.json_report import dumps, result_document
from grader.reports.pages import render
from reference.model.text import Language, Text

COMMENT = Text("Комментарий преподавателя: ", "The teacher's comment: ")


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


def cover_of(content: bytes, path: str) -> Cover | None:
    try:
        return read_cover(open_book(content, path))
    except UnreadableError:
        return None


def grade_job(job: Job, content: bytes) -> Outcome:
    verdicts = job.marks.verdicts(job.digest)
    graded = grade_content(content, job.path, job.assignment, verdicts)
    by_id, unknown = _by_id(verdicts, graded.result)
    if not by_id.items() <= verdicts.items():
        graded = grade_content(content, job.path, job.assignment, by_id)
    return replace(report(job, graded), unknown_targets=unknown if graded.result.grade else ())


def _by_id(verdicts: Mapping[str, bool], result: Result) -> tuple[dict[str, bool], tuple[str, ...]]:
    """A teacher may name an answer by its cell. Also gives the names that fit nothing."""
    if not verdicts:
        return {}, ()
    ids = {_address(str(item.place)): item.id for item in result.items if item.term and item.place}
    ids |= {_address(item.id): item.id for item in result.items}
    known = {ids[_address(name)]: is_right for name, is_right in verdicts.items() if _address(name) in ids}
    return known, tuple(name for name in verdicts if _address(name) not in ids)


def _address(text: str) -> str:
    return re.sub(r"[\s$'=]", "", text).casefold()


def report(job: Job, graded: Graded) -> Outcome:
    """Writes the reports. One that cannot be written costs nothing else."""
    stated, language = graded.result.identity, job.language
    identity = replace(stated, student=stated.student or job.owner, group=stated.group or job.group)
    result = replace(graded.result, identity=identity)
    result = result.for_student() if job.for_student else result
    verdict = standing(result, job.marks)
    shown = _Shown(job, verdict)

    document = dumps(result_document(result, language))
    page = shown.page(result)
    writer = _Writer()
    writer.write(job.layout.report(job.stem, DOCUMENT), document)
    is_document_written = not writer.troubles
    writer.write(job.layout.report(job.stem, PAGE), page)
    writer.write(
        job.layout.for_student(job.stem, PAGE), page if job.for_student else shown.page(result.for_student())
    )
    is_incomplete = bool(writer.troubles)
    noted = replace(graded, result=replace(shown.under_marks(result), notes=(*shown.notes(), *result.notes)))
    copy = marked_or_none(noted, language) if job.makes_copy else None
    writer.write(job.layout.report(job.stem, MARKED), copy)
    writer.write(job.layout.for_student(job.stem, MARKED), copy if job.for_student else None)
    if graded.book and not copy:
        writer.troubles.append(NO_COPY.format(file=job.path))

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
        standing=verdict,
        is_fault=result.is_fault,
        message=words.summary(result)(language),
        parts=result.teacher_parts,
        slips=outcome.slips(result, language),
        questions=outcome.questions(result, language),
        oddities=tuple(outcome.oddities(result, language)),
        written=tuple(each for each in (PAGE, MARKED) if job.layout.report(job.stem, each) in writer.written),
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

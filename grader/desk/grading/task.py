"""All that decides an attempt's result. While a task stays the same, its work is not graded again."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from grader import __version__
from grader.batch.job import Job
from grader.batch.layout import Layout
from grader.batch.marks import Marks, Override, Question
from grader.desk.storage.records import Records, fingerprint
from grader.desk.storage.rows import Attempt, Decision, Ruling
from reference.model.text import Language, Text

_VERDICTS: Mapping[Ruling, bool] = {Ruling.RIGHT: True, Ruling.WRONG: False}
_SERIOUSNESS: Mapping[Ruling, bool] = {Ruling.SERIOUS: True, Ruling.LIGHT: False}


@dataclass(frozen=True)
class Task:
    attempt: int
    job: Job  # without marks
    files: tuple[Path, ...]
    problem: Text | None
    report: Path | None
    own: tuple[Decision, ...]  # made on this very work
    earlier: tuple[Decision, ...]  # made on earlier ones; they hold wherever the answer is the same

    @property
    def fingerprint(self) -> str:
        """Stored files are named by their content, so it is the same wherever the class is restored."""
        job, assignment = self.job, self.job.assignment
        course, *others = astuple(assignment)
        asked = [each.name if isinstance(each, Path) else each for each in (Path(course), *others)]
        own = [(each.id, each.ruling, each.candidate, list(each.answers)) for each in self.own]
        earlier = [(each.id, each.ruling, each.candidate, each.answers) for each in self.earlier]
        return fingerprint(
            __version__, self.attempt, job.digest, job.paths, job.language, asked, own, earlier
        )


def task_of(records: Records, attempt: Attempt, language: Language) -> Task:
    student = records.students[attempt.student] if attempt.student else None
    job = Job(
        path=attempt.path,
        paths=tuple(file.path for file in attempt.files),
        stem=str(attempt.id),
        digest=attempt.digest,
        modified=attempt.modified,
        owner="",
        group="",
        assignment=records.assignment(records.stages[attempt.stage], student),
        marks=Marks(),
        layout=Layout(Path()),
        language=language,
        for_student=False,
    )
    decisions, file = records.decisions_of(attempt.student), records.folder.file
    return Task(
        attempt.id,
        job,
        tuple(file(each.stored) for each in attempt.files),
        attempt.problem,
        file(attempt.report_file) if attempt.report_file else None,
        own=tuple(each for each in decisions if each.digest == attempt.digest),
        earlier=tuple(
            each for each in decisions if each.digest != attempt.digest and (each.attempt or 0) < attempt.id
        ),
    )


def under(job: Job, decisions: Sequence[Decision]) -> Job:
    return replace(job, marks=replace(job.marks, overrides=overrides_of(decisions, job.digest)))


def overrides_of(decisions: Sequence[Decision], digest: str) -> tuple[Override, ...]:
    """As rows of the marks workbook, where a later one beats an earlier."""
    return tuple(
        Override(
            Question(tuple(each.answers), each.label),
            _VERDICTS.get(each.ruling),
            digest,
            is_serious=_SERIOUSNESS.get(each.ruling),
            chosen=each.candidate,
        )
        for each in sorted(decisions, key=lambda decision: decision.id)
    )


def ruling_of(override: Override) -> Ruling:
    if override.is_right is not None:
        return Ruling.RIGHT if override.is_right else Ruling.WRONG
    if override.is_serious is not None:
        return Ruling.SERIOUS if override.is_serious else Ruling.LIGHT
    return Ruling.CHOSEN

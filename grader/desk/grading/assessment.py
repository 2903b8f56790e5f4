"""What a worker does with a task: grades it as `batch` would, and keeps what the desk's pages show."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader.batch.job import Job, graded_work, outcome_of
from grader.batch.outcome import Outcome
from grader.desk.grading.doubts import Doubt, answer_of, doubt_about, open_doubts
from grader.desk.grading.kept_reports import kept_result
from grader.desk.grading.task import Task, under
from grader.desk.storage.records import setup_of
from grader.desk.storage.rows import Decision
from grader.errors import UnreadableError, UsageError
from grader.grading import Graded
from grader.marking.result import Identity, Item, Result, Verdict
from grader.reading.files import read_file
from grader.review.records import WriteUp
from reference.model.text import Text


@dataclass(frozen=True)
class Error:
    items: tuple[str, ...]
    section: str
    title: Text
    is_serious: bool


@dataclass(frozen=True)
class Assessment:
    outcome: Outcome  # its standing is without the teacher's marks
    errors: tuple[Error, ...]
    sections: tuple[str, ...]
    unclear: tuple[str, ...]
    doubts: tuple[Doubt, ...]
    decisions: tuple[Decision, ...]  # those that hold, each narrowed to the answers for which it does
    write_up: WriteUp | None


def assess(task: Task) -> Assessment:
    return assessment_of(task.job, *graded_under_decisions(task))


def result_of(task: Task) -> Result:
    return graded_under_decisions(task)[0].result


def describe_answer(task: Task, item: str) -> Doubt | None:
    return doubt_about(graded_under_decisions(task)[0], item)


def assessment_of(job: Job, graded: Graded, decisions: Sequence[Decision] = ()) -> Assessment:
    result = graded.result
    items = {item.id: item for item in result.items}
    return Assessment(
        outcome_of(under(job, decisions), graded),
        tuple(
            Error(tuple(item.id for item in error.items), error.items[0].section, error.title, error.serious)
            for error in result.errors
        ),
        tuple(dict.fromkeys(item.section for item in result.items)),
        tuple(item.id for item in result.items if item.verdict is Verdict.UNCLEAR),
        open_doubts(graded),
        tuple(_with_answers(each, items) for each in decisions),
        result.write_up,
    )


def graded_under_decisions(task: Task) -> tuple[Graded, list[Decision]]:
    try:
        if task.report:
            return Graded(_kept(task.report, task.job)), []
        if task.problem:
            raise UnreadableError(task.problem)
        return _graded(task, [read_file(path) for path in task.files])
    except (UnreadableError, UsageError) as error:  # such as a variant that the class's data lacks
        return Graded(Result(Identity(task.job.path), problem=error.message)), []


def _kept(report: Path, job: Job) -> Result:
    """A report does not say which marks are the teacher's to give."""
    setup, result = setup_of(job.assignment), kept_result(read_file(report), job.path)
    is_test = setup.rubric.scale.prints_pass_or_fail
    identity = replace(result.identity, course_title=setup.course.title)
    return replace(
        result, identity=identity, teacher_parts=setup.course.teacher_parts, prints_pass_or_fail=is_test
    )


def _graded(task: Task, contents: Sequence[bytes]) -> tuple[Graded, list[Decision]]:
    """A number that was chosen before becomes the answer, and then an earlier ruling on that may hold too."""
    carried: dict[int, Decision] = {}
    while True:
        decisions = [*carried.values(), *task.own]
        graded = graded_work(under(task.job, decisions), contents)
        items = {item.id: item for item in graded.result.items}
        more = {each.id: each for each in _holding(task.earlier, items) if each.id not in carried}
        if not more:
            return graded, decisions
        carried |= more


def _holding(decisions: Sequence[Decision], items: Mapping[str, Item]) -> Iterator[Decision]:
    for decision in decisions:
        unchanged = {
            name: answer
            for name, answer in decision.answers.items()
            if answer and name in items and answer_of(items[name], decision.ruling) == answer
        }
        if unchanged:
            yield replace(decision, answers=unchanged)


def _with_answers(decision: Decision, items: Mapping[str, Item]) -> Decision:
    """A marks workbook names the answers, but does not say how they stood."""
    if decision.attempt:
        return decision
    found = {name: answer_of(items[name], decision.ruling) for name in decision.answers if name in items}
    return replace(
        decision, answers={name: each or found.get(name, "") for name, each in decision.answers.items()}
    )

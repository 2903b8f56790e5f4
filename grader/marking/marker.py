"""Marks one student's answers."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.marking.award import Award
from grader.marking.blanks import without_fillers
from grader.marking.comparing.inferred_choices import contradicted, inferred_choices
from grader.marking.comparing.judge import Judge
from grader.marking.comparing.notation import judge_in_best_notation
from grader.marking.comparing.sample_data import answers_on_trust
from grader.marking.errors.causes import Causes
from grader.marking.errors.findings import Checked, apply_checks, remarks
from grader.marking.errors.other_variant import find_borrowing
from grader.marking.items import ItemMaker, overridden
from grader.marking.outline import Outline
from grader.marking.result import Identity, Item, Result, RootError, Verdict
from grader.reading.answers import Answers
from grader.review.defence import defence_questions
from reference.model.checks import Finding
from reference.model.course import Course
from reference.model.paper import Paper, Variant
from rubrics.rubric import Rubric


@dataclass(frozen=True)
class Task:
    """What was set, and how it is marked."""

    course: Course
    variant: Variant
    rubric: Rubric
    sections: Sequence[str]
    rivals: Iterable[Variant] = ()  # variants that might have been solved instead
    explains_tables: bool = False  # give the working of every cell, as a key does


def mark(
    task: Task,
    answers: Answers,
    identity: Identity,
    overrides: Mapping[str, bool] | None = None,
    serious: Mapping[str, bool] | None = None,
) -> Result:
    """`overrides` is the teacher's word on whether an item is right, by its id.

    `serious` is the same on whether a root error is serious, by the id of any of its items.
    """
    answers = without_fillers(answers, _paper(task, answers), task.rubric)
    paper = _paper(task, answers)
    judge, checked = _compare(paper, answers, task.rubric)
    findings = {each.id: each.finding for each in checked if each.finding}
    borrowing = find_borrowing(task.course, task.rivals, judge, task.sections)

    maker = ItemMaker(
        task.course, judge, answers, borrowing, set(paper.singles()) if task.explains_tables else ()
    )
    items = overridden(maker.items(task.sections, checked), overrides or {})
    causes = Causes(judge, items, findings, serious or {})
    zeros = (
        name for name, each in judge.judgements.items() if each.verdict.is_right and name not in judge.entries
    )
    excused = maker.excused.union(zeros)
    award = Award(judge, items, causes, task.course.sections, borrowing.solved_variant, excused)
    items = _as_in_errors(items, award.errors)

    outline = Outline(paper, maker.shown, judge.entries, items, findings)
    left_out = (
        ledger.if_absent
        for ledger in paper.ledgers()
        if ledger.if_absent and not ledger.records and ledger.home.section in task.sections
    )
    on_sections = (note for section, note in paper.section_notes.items() if section in task.sections)
    result = Result(
        identity,
        award.grade(answers.may_hold_more),
        errors=award.errors,
        items=items,
        chapters=outline.chapters(),
        notes=tuple(
            dict.fromkeys(
                (*answers.notes, *paper.notes, *on_sections, *left_out, *remarks(checked, task.sections))
            )
        ),
        teacher_parts=task.course.teacher_parts,
        prints_pass_or_fail=task.rubric.scale.prints_pass_or_fail,
    )
    return replace(result, questions=defence_questions(result, paper, judge.truth, task.rubric))


def _as_in_errors(items: Iterable[Item], errors: Iterable[RootError]) -> tuple[Item, ...]:
    """The first blank of work that was not done says so."""
    leading = {error.items[0].id: error.items[0] for error in errors}
    return tuple(leading.get(item.id, item) for item in items)


def _paper(task: Task, answers: Answers) -> Paper:
    return task.course.paper(task.variant, task.rubric.rules, answers.record_counts)


def _compare(paper: Paper, answers: Answers, rubric: Rubric) -> tuple[Judge, list[Checked]]:
    """The paper is walked again in the light of own data, unshown choices or mistyped entries."""
    judge = judge_in_best_notation(paper, answers, rubric)
    # A template hands the sample data out, so they are the student's own.
    on_trust = answers_on_trust(paper, judge.entries, judge.judgements) if answers.own_layout else ()
    doubted = [name for name in judge.fitting_options if judge.judgements[name].verdict is Verdict.UNCLEAR]
    ruled_out = contradicted(judge.fitting_options, doubted)
    inferred = inferred_choices(
        [each for name, each in judge.fitting_options.items() if name not in ruled_out]
    )
    if on_trust or (doubted and (inferred or ruled_out)):
        judge = Judge(paper, judge.entries, rubric, answers.own_layout, (), on_trust, inferred, ruled_out)
    checked = list(apply_checks(judge))
    findings = [each.finding for each in checked if each.finding]
    if _may_have_spoiled_answers(findings, judge):
        judge = Judge(
            paper, judge.entries, rubric, answers.own_layout, findings, on_trust, inferred, ruled_out
        )
    return judge, checked


def _may_have_spoiled_answers(findings: Collection[Finding], judge: Judge) -> bool:
    if any(finding.meant for finding in findings):
        return True
    verdicts = {judgement.verdict for judgement in judge.judgements.values()}
    return any(finding.cells for finding in findings) and verdicts >= {Verdict.WRONG, Verdict.MISSING}

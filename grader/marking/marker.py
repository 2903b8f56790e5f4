"""Marks one student's answers."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.marking.award import Award
from grader.marking.comparing.judge import Judge
from grader.marking.comparing.notation import judge_in_best_notation
from grader.marking.errors.causes import Causes
from grader.marking.errors.findings import apply_checks
from grader.marking.errors.other_variant import find_borrowing
from grader.marking.items import ItemMaker, overridden
from grader.marking.outline import Outline
from grader.marking.result import Identity, Result, Verdict
from grader.reading.answers import Answers
from grader.review.defence import defence_questions
from reference.model.checks import Finding
from reference.model.course import Course
from reference.model.paper import Variant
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
    paper = task.course.paper(task.variant, task.rubric.rules, answers.record_counts)
    judge = judge_in_best_notation(paper, answers, task.rubric)
    checked = list(apply_checks(judge))
    findings = {each.id: each.finding for each in checked if each.finding}
    if _may_have_spoiled_answers(findings.values(), judge):
        judge = Judge(paper, judge.entries, task.rubric, answers.own_layout, findings.values())
    borrowing = find_borrowing(task.course, task.rivals, judge, task.sections)

    maker = ItemMaker(
        task.course, judge, answers, borrowing, set(paper.singles()) if task.explains_tables else ()
    )
    items = overridden(maker.items(task.sections, checked), overrides or {})
    causes = Causes(judge, items, findings, serious or {})
    errors = causes.of(Verdict.WRONG, Verdict.MISSING)
    award = Award(judge, items, causes, task.course.sections, borrowing.solved_variant)

    outline = Outline(paper, maker.shown, judge.entries, items, findings)
    left_out = (
        ledger.if_absent
        for ledger in paper.ledgers()
        if ledger.if_absent and not ledger.records and ledger.home.section in task.sections
    )
    on_sections = (note for section, note in paper.section_notes.items() if section in task.sections)
    result = Result(
        identity,
        award.grade(errors, answers.may_hold_more),
        errors=tuple(errors),
        items=items,
        chapters=outline.chapters(),
        notes=tuple(dict.fromkeys((*answers.notes, *paper.notes, *on_sections, *left_out))),
        teacher_parts=task.course.teacher_parts,
        prints_pass_or_fail=task.rubric.scale.prints_pass_or_fail,
    )
    return replace(result, questions=defence_questions(result, paper, judge.truth, task.rubric))


def _may_have_spoiled_answers(findings: Collection[Finding], judge: Judge) -> bool:
    if any(finding.meant for finding in findings):
        return True
    verdicts = {judgement.verdict for judgement in judge.judgements.values()}
    return any(finding.cells for finding in findings) and verdicts >= {Verdict.WRONG, Verdict.MISSING}

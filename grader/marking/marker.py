"""Marks one student's answers."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.marking.causes import Causes
from grader.marking.findings import apply_checks
from grader.marking.items import ACCEPTED, ItemMaker, overridden
from grader.marking.judge import Judge
from grader.marking.notation import judge_in_best_notation
from grader.marking.outline import Outline
from grader.marking.result import Grade, Identity, Item, Result, RootError, Verdict
from grader.marking.rivals import find_borrowing
from grader.marking.scale import Standing, mean_share, shares_right
from grader.reading.answers import Answers
from reference.model.blocks import Table
from reference.model.checks import Finding
from reference.model.course import Course
from reference.model.paper import Variant
from reference.model.text import Text
from rubrics.rubric import Rubric

RIGHT = (Verdict.CORRECT, Verdict.CARRIED)
OPEN = Text(
    "Нужен взгляд преподавателя: в зависимости от неясных мест оценка может быть от {lowest} до {highest}.",
    "A teacher must look: what is unclear could make the grade anything from {lowest} to {highest}.",
)
DEBATABLE = Text(
    "Серьёзна ли ошибка «{error}», зависит от того, какой из допустимых способов расчёта имелся в виду: "
    "из работы этого не видно.",
    "Whether the error in “{error}” is serious depends on which of the accepted ways was meant, and the "
    "work does not show it.",
)
PARTLY_READ = Text(
    "Работа сделана не по шаблону, и часть чисел в ней не распознана: пропуски и ошибки в таблицах "
    "могут оказаться ошибками чтения.",
    "The work is not on the template, and some of its numbers were not recognised: blanks, and errors in "
    "tables, may be the reader's.",
)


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
    task: Task, answers: Answers, identity: Identity, overrides: Mapping[str, bool] | None = None
) -> Result:
    """`overrides` is the teacher's word on whether an item is right, by its id."""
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
    causes = Causes(judge, items, findings)
    errors = causes.of(Verdict.WRONG, Verdict.MISSING)
    grade = _grade(task, judge, items, causes, errors, borrowing.solved_variant, answers.may_hold_more)

    outline = Outline(paper, maker.shown, judge.entries, items, findings)
    left_out = (
        ledger.if_absent
        for ledger in paper.ledgers()
        if ledger.if_absent and not ledger.records and ledger.home.section in task.sections
    )
    return Result(
        identity,
        grade,
        errors=tuple(errors),
        items=items,
        chapters=outline.chapters(),
        notes=tuple(dict.fromkeys((*answers.notes, *paper.notes, *left_out))),
        teacher_parts=task.course.teacher_parts,
        prints_pass_or_fail=task.rubric.scale.prints_pass_or_fail,
    )


def _may_have_spoiled_answers(findings: Collection[Finding], judge: Judge) -> bool:
    if any(finding.meant for finding in findings):
        return True
    verdicts = {judgement.verdict for judgement in judge.judgements.values()}
    return any(finding.cells for finding in findings) and verdicts >= {Verdict.WRONG, Verdict.MISSING}


def _grade(
    task: Task,
    judge: Judge,
    items: Sequence[Item],
    causes: Causes,
    errors: Sequence[RootError],
    other_variant: str | None,
    may_hold_more: bool,
) -> Grade:
    """The grade gives what is unclear the benefit of the doubt; its bounds settle it either way."""
    sheets = (sheet for sheet in judge.paper.sheets if not sheet.is_preface)
    begun = {sheet.section for sheet in sheets for block in sheet.blocks if block.id in judge.begun_blocks}
    required = dict.fromkeys(item.section for item in items)
    begun |= {item.section for item in items if item.remark is ACCEPTED}
    absent = [task.course.sections[section] for section in required if section not in begun]

    def graded(errors: Sequence[RootError], absent: Sequence[Text], *counted: Verdict) -> tuple[int, Text]:
        share = mean_share(shares_right(judge.paper, items, (*RIGHT, *counted)))
        return Standing(errors, share, absent, other_variant).grade(task.rubric.scale)

    value, reason = graded(errors, absent, Verdict.UNCLEAR)
    mildest, gravest = (
        _either_way(errors, causes)
        if len(errors) <= task.rubric.scale.most_errors_for_good
        else (errors, errors)
    )
    lowest, _ = graded([*gravest, *causes.of(Verdict.UNCLEAR)], absent)
    highest, _ = graded(mildest, absent, Verdict.UNCLEAR)
    notes = [
        DEBATABLE.format(error=one.title)
        for one, other in zip(mildest, gravest, strict=True)
        if one.serious != other.serious
    ]
    if may_hold_more:
        # Where part of a workbook was not understood, a blank may be unfound and a table misread.
        tables = {block.id for block in judge.paper.blocks() if isinstance(block, Table)}
        certain = [error for error in causes.of(Verdict.WRONG) if error.items[0].block not in tables]
        at_best, _ = graded(certain, (), Verdict.UNCLEAR, Verdict.MISSING)
        notes += [PARTLY_READ] if at_best > value else []
        highest = max(highest, at_best)
    doubts = (OPEN.format(lowest=lowest, highest=highest), *notes) if lowest < highest else ()
    return Grade(value, lowest, highest, (reason, *doubts))


def _either_way(
    errors: Sequence[RootError], causes: Causes
) -> tuple[Sequence[RootError], Sequence[RootError]]:
    """The errors with each debatable one taken as not serious, and as serious."""
    debatable = [(error, causes.is_debatable(error)) for error in errors]
    return (
        [replace(error, serious=False) if is_open else error for error, is_open in debatable],
        [replace(error, serious=True) if is_open else error for error, is_open in debatable],
    )

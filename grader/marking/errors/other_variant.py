"""Tells whether answers come from another variant."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from grader.marking.comparing.judge import Judge
from grader.marking.precision import fits, is_telling
from grader.marking.result import Verdict
from reference.model.course import Course
from reference.model.exact import Value
from reference.model.paper import Variant
from reference.model.quantities import Quantity, Role
from reference.model.solving import key_without_ledgers

LEAST_EVIDENCE = 3  # fewer matches than this may be chance
LEAST_LEAD = 4  # how many times more answers must fit the other variant than the assigned one


@dataclass(frozen=True)
class Borrowing:
    solved_variant: str | None = None  # the work as a whole is that variant's
    answers: frozenset[str] = frozenset()  # wrong answers that are right for some other variant


def find_borrowing(
    course: Course, rivals: Iterable[Variant], judge: Judge, sections: Collection[str]
) -> Borrowing:
    steps = [
        quantity
        for quantity in judge.paper.singles()
        if quantity.role is Role.STEP and quantity.home.section in sections and quantity.id in judge.entries
    ]
    if not any(judge.judgements[step.id].verdict is Verdict.WRONG for step in steps):
        return Borrowing()
    own_key = key_without_ledgers(course, judge.paper.variant, judge.paper.rules)
    leads: dict[str, int] = {}
    borrowed: set[str] = set()
    rivals = list(rivals)
    for rival in rivals:
        key = key_without_ledgers(course, rival, judge.paper.rules)
        telling = [step for step in steps if step.id in key and key[step.id] != own_key.get(step.id)]
        own = {step for step in telling if judge.judgements[step.id].verdict is Verdict.CORRECT}
        others = [step for step in telling if step not in own and _is(judge, step, key[step.id])]
        own -= {step for step in own if len(others) >= LEAST_EVIDENCE and _is(judge, step, key[step.id])}
        if len(others) >= max(LEAST_EVIDENCE, LEAST_LEAD * len(own)):
            leads[rival.name] = len(others)
        borrowed.update(_beyond_chance(judge, others, len(rivals)))
    return Borrowing(max(leads, key=leads.__getitem__, default=None), frozenset(borrowed))


def _is(judge: Judge, step: Quantity, value: Value) -> bool:
    return fits(judge.entries[step.id], value, judge.precision(step))


def _beyond_chance(judge: Judge, matches: list[Quantity], rivals: int) -> list[str]:
    """A small number is right for some variant by chance; a long one, or several in one table, are not."""
    wrong = [step for step in matches if judge.judgements[step.id].verdict is Verdict.WRONG]
    in_block = Counter(step.home.block for step in wrong)
    return [
        step.id
        for step in wrong
        if in_block[step.home.block] >= LEAST_EVIDENCE or is_telling(judge.entries[step.id].value, rivals)
    ]

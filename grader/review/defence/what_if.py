"""Questions that change one number and ask for the new result, which the solver works out."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from graphlib import TopologicalSorter
from math import ceil

from grader.amounts import amount
from grader.marking.result import Verdict
from grader.review.defence.choices import has_alternatives
from grader.review.defence.work import Work, digits, name, sentence
from grader.review.records import Question
from reference.model.exact import Exact, Value
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Role
from reference.model.text import Text, joined
from reference.model.units import RATIO, Kind

MOST_STEPS = 4  # what a student can redo at the desk
LONGEST_WORKING = 320  # letters; longer arithmetic is no question for an oral defence
MOST_RESULTS_TRIED = 12
MOST_SOURCES = 24
MOST_REACHED = 200  # a number that runs through whole tables is not varied

Users = dict[Quantity, list[Quantity]]

SUPPOSE = Text(
    "У вас {result} — {before}. Каким станет результат, если изменить только одно: {changed} — "
    "{new} вместо {old}?",
    "You have {result}: {before}. What does it become if one thing alone changes: {changed} is "
    "{new} instead of {old}?",
)
SUPPOSE_MENDED = Text(
    "При верном расчёте {result} — {before}. Каким станет результат, если изменить только одно: "
    "{changed} — {new} вместо {old}?",
    "Rightly worked out, {result} is {before}. What does it become if one thing alone changes: "
    "{changed} is {new} instead of {old}?",
)
GROWS = Text("Увеличится: {after}", "It grows to {after}")
FALLS = Text("Уменьшится: {after}", "It falls to {after}")


def what_ifs(work: Work) -> Iterator[Question]:
    """Choices and data are varied before the cells of tables, and those before worked values."""
    results = work.results[:MOST_RESULTS_TRIED]
    sources = {result: _sources(work, result) for result in results}
    users = _users(work.paper)
    used: set[Quantity] = set()
    blocks: set[str] = set()
    for is_fit in (_is_datum, _is_given, lambda _: True):
        for result in results:
            for changed in filter(is_fit, sources[result]):
                if changed in used or result.home.block in blocks:
                    continue
                steps = _steps_between(changed, result, users)
                if question := steps and _question(work, changed, steps):
                    used.add(changed)
                    blocks.add(result.home.block)
                    yield question


def _is_given(quantity: Quantity) -> bool:
    return quantity.role in (Role.GIVEN, Role.CHOICE)


def _is_datum(quantity: Quantity) -> bool:
    return _is_given(quantity) and not quantity.home.row


def _sources(work: Work, result: Quantity) -> list[Quantity]:
    """The numbers a few steps before a result: the student's choices first, and worked values if direct."""
    found, level = dict.fromkeys(result.inputs), list(result.inputs)
    for _ in range(MOST_STEPS - 1):
        level = [each for step in level for each in step.inputs][:MOST_SOURCES]
        found |= dict.fromkeys(filter(_is_given, level))
    numbers = (each for each in found if isinstance(work.truth.get(each.id), Exact))
    numbers = (each for each in numbers if each.id not in work.paper.constants)
    return sorted(work.shuffled(numbers), key=lambda each: not has_alternatives(each))[:MOST_SOURCES]


def _users(paper: Paper) -> Users:
    users: Users = defaultdict(list)
    for quantity in paper.quantities.values():
        for each in quantity.inputs:
            users[each].append(quantity)
    return users


def _steps_between(changed: Quantity, result: Quantity, users: Users) -> list[Quantity]:
    """Every step that must be redone, in order; none if they are too many."""
    reached = _closure(changed, users.__getitem__, MOST_REACHED)
    needed = _closure(result, lambda step: (each for each in step.inputs if each in reached), MOST_STEPS + 1)
    if result not in reached or not needed:
        return []
    order = TopologicalSorter({step: [each for each in step.inputs if each in needed] for step in needed})
    return list(order.static_order())[1:]


def _closure(
    start: Quantity, next_to: Callable[[Quantity], Iterable[Quantity]], most: int
) -> dict[Quantity, None]:
    """All that can be reached from the start; nothing if that is more than `most`."""
    found, waiting = {start: None}, [start]
    while waiting and len(found) <= most:
        new = [each for each in next_to(waiting.pop()) if each not in found]
        found |= dict.fromkeys(new)
        waiting += new
    return found if len(found) <= most else {}


def _question(work: Work, changed: Quantity, steps: list[Quantity]) -> Question | None:
    result, old = steps[-1], work.truth[changed.id]
    new = _other_value(work, changed, old)
    if new is None or not all(map(work.follows, steps)):
        return None
    values = {**work.truth, changed.id: new}
    for step in steps:
        # A decision that would have to be made anew is too much for one question.
        value = step.formula.known(values) if step.formula and not step.freedom else None
        if value is None:
            return None
        values[step.id] = value
    before, after = work.truth[result.id], values[result.id]
    shown_before, shown_after = (amount(result.term, each, digits(result)) for each in (before, after))
    if (
        not isinstance(before, Exact)
        or not isinstance(after, Exact)
        or after <= 0
        or shown_after == shown_before
    ):
        return None
    item = work.items[result.id]
    is_own = item.verdict is Verdict.CORRECT and item.given is not None
    question = (SUPPOSE if is_own else SUPPOSE_MENDED).format(
        result=name(result),
        before=amount(result.term, item.given, digits(result)) if is_own and item.given else shown_before,
        changed=name(changed),
        new=amount(changed.term, new),
        old=changed.term.show(old, digits(changed)),
    )
    outcome = (GROWS if after > before else FALLS).format(after=shown_after)
    working = joined("; ", (work.working(step, values) for step in steps))
    if len(working.ru) > LONGEST_WORKING:
        return None
    return work.question(item, question, sentence(outcome) + " " + sentence(working))


def _other_value(work: Work, quantity: Quantity, old: Value) -> Exact | None:
    """The furthest permitted value of a choice; otherwise about a fifth more, as a round number."""
    assert isinstance(old, Exact)
    if quantity.freedom and quantity.freedom.usual:
        usual = (each for each in quantity.freedom.usual if isinstance(each, Exact) and each != old)
        new = max(usual, key=lambda each: abs(each - old), default=None)
    elif old < 1 or quantity.term.unit is RATIO or quantity.term.unit.kind is Kind.CLOCK:
        return None  # a coefficient or a time of day has limits that are not declared
    else:
        step = 10 ** max(len(str(int(old))) - 2, 0) * (5 if old >= 25 else 1)
        new = Exact(ceil(old * Exact(6, 5) / step) * step)
    return new if new is not None and quantity.surely_permits(new, work.truth) else None

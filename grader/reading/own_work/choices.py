"""A choice that is never stated may still stand in a substitution: the 90 in (1440 − 90) · 0,98 / 49."""

from collections.abc import Iterator
from itertools import islice, product

from grader.reading.own_work.assignment import Assignment
from grader.reading.own_work.evidence.expectation import unrounded_branch
from grader.reading.own_work.evidence.weighing import Evidence
from grader.reading.own_work.layout.mention import Mention
from reference.model.exact import Exact, Value
from reference.model.quantities import Quantity

MOST_TRIED = 400


def choices_in_working(assignment: Assignment) -> Iterator[tuple[Quantity, Exact, Mention]]:
    """Operands are taken for the unshown choices only if the formula then gives what the working does."""
    shown = {target.quantity for target in assignment.placed}
    for taken in assignment.placed.values():
        source = taken.mention.restates or taken.mention
        unshown = [each for each in taken.target.quantity.inputs if each.freedom and each not in shown]
        unshown = [each for each in unshown if isinstance(assignment.known.written.get(each.id), Exact)]
        if unshown and source.working and source.number is not None:
            for quantity, value in _explaining(taken, source, unshown, assignment.known.written).items():
                shown.add(quantity)
                yield quantity, value, source


def _explaining(
    taken: Evidence, source: Mention, unshown: list[Quantity], known: dict[str, Value]
) -> dict[Quantity, Exact]:
    quantity = taken.target.quantity
    assert quantity.formula
    assert source.working
    assert source.number is not None
    world = {each.id: known[each.id] for each in quantity.inputs if each.id in known}
    formula = unrounded_branch(quantity.formula, world)
    operands = [Exact(str(each)) for each in source.working.operands]
    result = source.number if source.working.result is None else source.working.result
    permitted = [
        [each for each in dict.fromkeys(operands) if one.surely_permits(each, known)] for one in unshown
    ]
    for values in islice(product(*permitted), MOST_TRIED):
        worked = formula.known(world | {each.id: value for each, value in zip(unshown, values, strict=True)})
        if isinstance(worked, Exact) and abs(worked - result) <= abs(result) / 5000:
            return dict(zip(unshown, values, strict=True))
    return {}

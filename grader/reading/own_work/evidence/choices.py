"""A choice that is never stated may still stand in a substitution: the 90 in (1440 − 90) · 0,98 / 49."""

from itertools import islice, product

from grader.reading.own_work.evidence.expectation import Known, leaves, unrounded_branch
from grader.reading.own_work.layout.mention import Mention
from reference.model.exact import Exact
from reference.model.quantities import Quantity

MOST_TRIED = 200
ALIKE = Exact(1, 5000)


def choices_in_working(quantity: Quantity, mention: Mention, known: Known) -> dict[Quantity, Exact]:
    """Operands are taken for the unshown choices only if the formula then gives what the working does."""
    source, world = mention.restates or mention, known.inputs_written(quantity)
    unshown = [each for each in quantity.inputs if each.freedom and each.id in known.open]
    if not (unshown and quantity.formula and source.working) or source.number is None:
        return {}
    substituted = set(leaves(quantity.formula, world))
    unshown = [each for each in unshown if each in substituted and isinstance(world.get(each.id), Exact)]
    formula = unrounded_branch(quantity.formula, world)
    operands = [Exact(str(each)) for each in dict.fromkeys(source.working.operands)]
    result = source.number if source.working.result is None else source.working.result
    permitted = [[each for each in operands if one.surely_permits(each, known.written)] for one in unshown]
    for values in islice(product(*permitted), MOST_TRIED):
        chosen = dict(zip(unshown, values, strict=True))
        worked = formula.known(world | {each.id: value for each, value in chosen.items()})
        if isinstance(worked, Exact) and abs(worked - result) <= abs(result) * ALIKE:
            return chosen
    return {}

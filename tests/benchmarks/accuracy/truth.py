"""What a careful teacher would find in a simulated work: root errors, serious or not, and the grade."""

from collections import Counter, defaultdict
from fractions import Fraction

from reference.model.formulas import Constant
from reference.model.quantities import Role
from tests.benchmarks.accuracy.digits import stands_for
from tests.benchmarks.accuracy.layouts import is_named
from tests.benchmarks.accuracy.mistakes import BLANK_TABLE, ERROR_CELL, OMISSIONS, UNEXPLAINED, slipped

SERIOUS_SHIFT = Fraction(5, 100)
MOST_ERRORS_FOR_GOOD = 2


def root_errors(work):
    return list(dict.fromkeys(work.slips.values()))


def is_serious(work, mistake):
    """Carried through on its own, it changes a decision or moves a later key result by over 5 %.

    A wrong decision is itself serious. A result that is nevertheless right in the work is not spoiled.
    """
    if mistake.kind in OMISSIONS:
        return mistake.kind != ERROR_CELL and _is_undone(work, mistake)
    for quantity, value in _carried_alone(work, mistake):
        name, true = quantity.id, work.true[quantity.id]
        if is_named(work.rubric.decisions, name):
            if not quantity.permits(value, work.true) and not _is_right(work, quantity):
                return True
        elif is_named(work.rubric.key_results, name) and name not in mistake.cells:
            is_moved = abs(value - true) > SERIOUS_SHIFT * abs(true)
            if is_moved and not _is_right(work, quantity):
                return True
    return False


def _is_undone(work, mistake):
    """A key result is left out, or a table is."""
    is_table = mistake.kind == BLANK_TABLE and len(mistake.cells) > 1
    return is_table or any(is_named(work.rubric.key_results, name) for name in mistake.cells)


def has_bare_results(work):
    """Whether a section shows only outcomes, the numbers that the student picked, and dead ends."""
    used = {each.id for quantity in work.paper.quantities.values() for each in quantity.inputs}
    outcomes = (*work.rubric.key_results, *work.rubric.decisions)
    shown = defaultdict(set)
    for name in work.written.keys() | work.broken:
        quantity = work.paper.quantities[name]
        is_picked = quantity.role is Role.CHOICE and isinstance(quantity.formula, Constant)
        if (is_outcome := is_named(outcomes, name)) or (name in used and not is_picked):
            shown[quantity.home.section].add(is_outcome)
    return {True} in shown.values()


def _carried_alone(work, mistake):
    values, changed = dict(work.true), set()
    for name, quantity in work.paper.quantities.items():
        if name not in mistake.cells and changed.isdisjoint(each.id for each in quantity.inputs):
            continue
        keeps_choice = quantity.role is Role.CHOICE and quantity.permits(work.true[name], values)
        if name in mistake.cells:
            value = _slip_alone(work, mistake, quantity, values)
        else:
            value = work.true[name] if keeps_choice else quantity.formula.known(values)
        if value is not None and value != work.true[name]:
            values[name] = value
            changed.add(name)
            yield quantity, value


def _slip_alone(work, mistake, quantity, values):
    """The same mistake made with true inputs. An unexplained one keeps its proportion."""
    written, had = work.written[quantity.id].value, work.unrounded[quantity.id]
    right = quantity.formula.known(values) if quantity.role is Role.STEP else None
    if right in (None, had):
        return written
    if mistake.kind in UNEXPLAINED:
        return right * written / had if had else right + written
    return slipped(mistake, quantity, right, values, mistake.cells[quantity.id], work) or right


def _is_right(work, quantity):
    name = quantity.id
    if name not in work.slips and not work.spoiled_by.get(name):
        return True
    if name not in work.written:
        return False
    value = work.written[name].visible
    if quantity.role is Role.CHOICE:
        return quantity.permits(value, work.true)
    return stands_for(value, work.true[name], work.rubric.precision(quantity))


def true_grade(work):
    errors = root_errors(work)
    asked, wrong = Counter(), Counter()
    for name in work.written.keys() | work.slips.keys():
        quantity = work.paper.quantities[name]
        asked[quantity.home.section] += quantity.role is not Role.ENTRY
        wrong[quantity.home.section] += name in work.slips
    if sum(Fraction(wrong[section], asked[section]) for section in asked) > Fraction(len(asked), 2):
        return 2
    if len(errors) > MOST_ERRORS_FOR_GOOD or any(is_serious(work, each) for each in errors):
        return 3
    return 4 if errors else 5

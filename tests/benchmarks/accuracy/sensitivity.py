"""The smallest relative slip that is sure to be caught in each quantity.

The student writes as few digits as the rubric allows. The numbers on either side of the key's are tried
until one is marked wrong; a slip is then caught once it is written as that number, rounded or cut off.
"""

from collections import defaultdict
from fractions import Fraction

from grader.marking.result import Verdict
from grader.reading.cells import Cell, Holds
from reference.model.formulas import Whole
from reference.model.quantities import Role
from reference.model.units import Kind
from tests.benchmarks.accuracy.digits import in_spreadsheet, shorten
from tests.benchmarks.accuracy.handing_in import marked_cells
from tests.benchmarks.accuracy.layouts import is_timetable
from tests.benchmarks.accuracy.mistakes import has
from tests.benchmarks.accuracy.spelling import Spelling
from tests.benchmarks.accuracy.variants import key_of, setup_of, variant_names
from tests.benchmarks.accuracy.work import Written

PLAIN = Spelling(None, ",", False, "time", "", False, None, False)


def smallest_caught(course):
    """By id, the relative slip and the key's value. None stands for a whole number where 1 off is caught."""
    key = key_of(course, variant_names(course)[0])
    cells = {
        name: PLAIN.cell(quantity, Written(value if isinstance(value, str) else in_spreadsheet(value)))
        for name, quantity in key.paper.quantities.items()
        if quantity.is_asked
        and not is_timetable(quantity.home.block)
        and (value := key.values.get(name)) is not None
    }
    slips = {}
    for batch in _independent_batches(key):
        above, below = (_first_refused(key, cells, batch, way) for way in (1, -1))
        for quantity in batch:
            name, value, step = quantity.id, key.values[quantity.id], _step(course, quantity)
            is_whole = value.denominator == 1 and (
                quantity.term.unit.kind is Kind.COUNT or has(Whole)(quantity)
            )
            # What is cut off passes right up to the upper number; what is rounded, from half a step down.
            slip = max(above[name] - value, value - below[name] - step / 2) / value
            slips[name] = (None if is_whole and above[name] - below[name] <= 2 else slip, value)
    return slips


def _step(course, quantity):
    return Fraction(1, 10 ** setup_of(course).rubric.precision(quantity).least_digits)


def _independent_batches(key):
    """One cell of each column, of middling size. Cells at one depth can all be tried in one marking."""
    depths, columns, batches = {}, defaultdict(list), defaultdict(list)
    for name, quantity in key.paper.quantities.items():
        depths[name] = 1 + max((depths[each.id] for each in quantity.inputs), default=0)
        if quantity.role is Role.STEP and isinstance(value := key.values.get(name), Fraction) and value > 0:
            columns[quantity.family or name].append(quantity)
    for column in columns.values():
        quantity = sorted(column, key=lambda each: key.values[each.id])[len(column) // 2]
        batches[depths[quantity.id]].append(quantity)
    return batches.values()


def _first_refused(key, cells, batch, way):
    setup, refused, distance = setup_of(key.course.id), {}, 0
    while waiting := [each for each in batch if each.id not in refused]:
        tried, distance = {}, distance + 1
        for quantity in waiting:
            digits = setup.rubric.precision(quantity).least_digits
            start = shorten(key.values[quantity.id], digits, cuts_off=True)
            tried[quantity.id] = start + way * distance * _step(key.course.id, quantity)
        slipped = cells | {name: Cell(Holds.NUMBER, value) for name, value in tried.items()}
        result, _ = marked_cells(setup, key.paper.variant, key.paper, slipped)
        wrong = {item.id for item in result.items if item.verdict is Verdict.WRONG}
        refused |= {name: value for name, value in tried.items() if name in wrong}
    return refused


def print_loosest(course, slips, most):
    measured = sorted(((slip, name, value) for name, (slip, value) in slips.items() if slip), reverse=True)
    print(
        f"\n{course}: {len(slips) - len(measured)} whole numbers are exact; of {len(measured)} others, "
        f"the median slip caught is {float(measured[len(measured) // 2][0]):.2%}. The loosest:"
    )
    for slip, name, value in measured[:most]:
        print(f"  {float(slip):>7.2%}  {name} = {float(value):.4g}")

"""Compares our values for the trial numbers with those that Excel stored."""

from collections.abc import Sequence

from grader.forms.course.faults import Code, Faults
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.solution import Column
from grader.forms.course.steps import Step
from grader.forms.course.terms import is_in_percent
from grader.forms.course.working import work
from grader.reading.cells import Holds
from reference.model.exact import Exact, Value
from reference.model.formulas import Values
from reference.model.text import Text

NOISE = Exact(1, 10**9)  # of binary floats, as a share of the value or of its largest input

DIFFERS = Text(
    "на пробных числах в книге записано {stored}, а по формуле выходит {ours}. Пересчитайте книгу (F9) и "
    "сохраните её. Если значение лежит на границе округления или сравнения, возьмите другие пробные числа.",
    "for the trial numbers the workbook holds {stored}, but the formula gives {ours}. Recalculate (F9) and "
    "save it. If the value lies on the edge of a rounding or a comparison, take other trial numbers.",
)
NOT_COMPARED = Text(
    "на пробных числах здесь нет значения, поэтому шаг не сверен с Excel; всего таких шагов: {count}. "
    "Впишите пробные числа, на которых всё считается.",
    "the trial numbers give no value here, so the step was not compared with Excel; {count} such in all. "
    "Enter trial numbers on which everything can be calculated.",
)


def compare_with_excel(steps: Sequence[Step], faults: Faults) -> int:
    """Returns how many steps agree. One that differs only because an earlier one does is not blamed."""
    stored = {step.id: value for step in steps if (value := _stored(step)) is not None}
    ours = work(steps, {step.id: stored[step.id] for step in steps if not step.formula and step.id in stored})
    agreeing, skipped = 0, []
    for step in (each for each in steps if each.is_asked and each.formula):
        assert step.formula
        if step.id not in stored or step.id not in ours.values:
            skipped.append(step)
        elif any(_agrees(step, each, stored) for each in (ours.values[step.id], step.formula.known(stored))):
            agreeing += 1
        else:
            shown = (step.term.show(each[step.id], 10) for each in (stored, ours.values))
            faults.add(
                Code.DIFFERS_FROM_EXCEL, step.row.place, DIFFERS.format(stored=next(shown), ours=next(shown))
            )
    if skipped and not faults.found:
        faults.warn(Code.NOT_COMPARED, skipped[0].row.place, NOT_COMPARED.format(count=len(skipped)))
    return agreeing


def _stored(step: Step) -> Value | None:
    cell = step.row.cells.get(Column.VALUE)
    if cell is None or cell.holds in (Holds.ERROR, Holds.UNCALCULATED):
        return None
    number = None if cell.formula and step.term.options else headings.number(cell)
    if number is None:
        return str(cell.content).strip()
    return number * 100 if is_in_percent(step.row) else number


def _agrees(step: Step, ours: Value | None, stored: Values) -> bool:
    theirs = stored[step.id]
    if isinstance(ours, Exact) and isinstance(theirs, Exact):
        inputs = (abs(each) / 1000 for name in step.inputs if isinstance(each := stored.get(name), Exact))
        return abs(ours - theirs) <= NOISE * max(Exact(1), abs(theirs), *inputs)
    if isinstance(theirs, Exact) and step.term.options:  # a truth value, in a file that keeps it as 1 or 0
        return ours == step.term.options[0 if theirs else -1].value
    return isinstance(ours, str) and ours.strip() == theirs

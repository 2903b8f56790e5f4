"""The solution's rows as declarations: givens, constants and steps, each after those that it needs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from graphlib import CycleError, TopologicalSorter

from grader.forms.course.faults import CellError, Code, Faults
from grader.forms.course.formulas.compiler import CIRCLE, Compiler
from grader.forms.course.formulas.operands import AS_IT_IS, FALSE_WORD, TRUE_WORD, Operand, literal
from grader.forms.course.formulas.operators import HUNDRED
from grader.forms.course.formulas.parts import Comparison, Divided, Literal, Readings, Slot, Times
from grader.forms.course.formulas.trees import slots_in, with_optional_rounding, written_out
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.solution import REPEATED, Column, Row
from grader.forms.course.sheets.variants import DATE, VariantTable
from grader.forms.course.terms import is_in_percent, term_of
from grader.reading.cells import Book, Holds
from grader.template.names import defined_name
from reference.model.exact import Exact, Value
from reference.model.formulas import Formula, looked_up
from reference.model.paper import Convention
from reference.model.quantities import Term
from reference.model.text import Text

ALSO_RIGHT = {
    "main": Text("как в решении преподавателя", "as in the teacher's solution"),
    "other": Text("другой способ, который преподаватель допускает", "another way that the teacher allows"),
}

NO_VALUE = Text(
    "у «{code}» нет значения: впишите число или формулу, либо заведите столбец «{code}» на листе «Варианты».",
    "“{code}” has no value: enter a number or a formula, or add a column “{code}” to the sheet «Варианты».",
)
HALF_RANGE = Text(
    "для выбора студента нужны оба числа, «От» и «До», и числовое «Значение» между ними.",
    "a student's choice needs both numbers, «От» and «До», and a numeric «Значение» between them.",
)
GIVEN_RANGE = Text(
    "«{code}» задано в вариантах, и студент его не выбирает: уберите «От» и «До» или столбец вариантов.",
    "“{code}” is set by the variants, so students do not choose it: remove «От» and «До», or its column.",
)
NOT_A_FORMULA = Text(
    "здесь нужна формула Excel, которая начинается со знака «=», а в ячейке текст.",
    "an Excel formula that begins with “=” is needed here, but the cell holds text.",
)
ALIKE = Text(
    " Коды шагов должны различаться не только регистром.", " Steps' codes must differ in more than case."
)


@dataclass(frozen=True, eq=False)
class Step:
    """One row. Its formulas have slots for other rows."""

    row: Row
    term: Term
    formula: Formula | None  # None for a given, which each variant sets
    is_asked: bool = False
    limits: tuple[Formula, Formula] | None = None  # between which the student chooses
    mistake: Formula | None = None

    @property
    def id(self) -> str:
        return self.row.code

    @property
    def inputs(self) -> list[str]:
        return [
            name for each in filter(None, (self.formula, *(self.limits or ()))) for name in slots_in(each)
        ]


def compile_steps(book: Book, rows: list[Row], table: VariantTable, faults: Faults) -> list[Step]:
    """A row with a fault is left out."""
    givens = {row: _kind_of_given(row, table) for row in rows if row.code in table.codes}
    compiler = Compiler(
        book,
        faults,
        {row.place: partial(_as_seen, row) for row in rows if row not in givens},
        {row.place: _as_seen(row, kind) for row, kind in givens.items()},
        table.area,
    )
    steps: dict[str, Step] = {}
    for row in rows:
        try:
            step = _given(row, givens[row]) if row in givens else _step(row, compiler)
            steps |= {row.code: step} if step else {}
        except CellError as error:
            faults.add(error.code, row.place, error.message)
    compiler.warn_of_bypassed_rows()
    _require_distinct_names(steps, faults)
    return _in_order(steps, faults)


def _kind_of_given(row: Row, table: VariantTable) -> Operand:
    values: list[Value | None] = [each.values.get(row.code) for each in table.variants.values()]
    if spread := table.spreads.get(row.code):
        values += spread.listed or [spread.least]
    texts = tuple(dict.fromkeys(each for each in values if isinstance(each, str)))
    is_truth = bool(texts) and set(texts) <= {TRUE_WORD, FALSE_WORD}
    has_numbers = not texts or any(isinstance(each, Exact) for each in values)
    return Operand(Slot((), row.code), () if is_truth else texts, has_numbers or is_truth, is_truth)


def _as_seen(row: Row, result: Operand | None) -> Operand:
    """What a reference to the row's cell gives."""
    slot = Slot((), row.code)
    if result is None:
        return Operand(slot)
    result = _as_typed(row, result)
    if result.is_truth:
        return Operand(Comparison((slot, Literal((), TRUE_WORD)), "="), is_truth=True)
    if not result.may_be_number:
        return result._replace(formula=slot)
    texts = result.texts if isinstance(result.formula, Slot) and result.formula.id == row.code else ()
    return Operand(Divided((slot, HUNDRED)) if is_in_percent(row) else slot, texts)


def _as_typed(row: Row, result: Operand) -> Operand:
    cell = row.cells.get(Column.VALUE)
    number = headings.number(cell) if cell and not cell.formula and result.constant is not None else None
    return result if number is None else literal(number)


def _as_answer(row: Row, result: Operand) -> Formula:
    """What the row's quantity holds: a number, or else text and nothing but text."""
    if result.is_truth:
        return looked_up(lambda holds: TRUE_WORD if holds else FALSE_WORD, AS_IT_IS, result.formula)
    if not result.may_be_number:
        return result.formula
    number = with_optional_rounding(result.number)
    return Times((number, HUNDRED)) if is_in_percent(row) else number


def _given(row: Row, kind: Operand) -> Step:
    if Column.LEAST in row.cells or Column.MOST in row.cells:
        raise CellError(Code.BAD_VALUE, GIVEN_RANGE.format(code=row.code))
    return Step(row, term_of(row, kind, is_asked=False), None)


def _step(row: Row, compiler: Compiler) -> Step | None:
    if (cell := row.cells.get(Column.VALUE)) is None:
        raise CellError(Code.MISSING_GIVEN, NO_VALUE.format(code=row.code))
    if not cell.formula and (cell.holds is Holds.DATE or str(cell.content).startswith("=")):
        raise CellError(Code.BAD_VALUE, DATE if cell.holds is Holds.DATE else NOT_A_FORMULA)
    if (result := compiler.compile(row.place)) is None:
        return None
    result = _as_typed(row, result)
    formula, limits = _as_answer(row, result), _limits(row, result, compiler)
    is_asked = bool(limits or slots_in(formula))
    if result.constant is not None:
        formula = Literal((), formula.value({}))
    step = Step(row, term_of(row, result, is_asked), formula, is_asked, limits)
    if not is_asked or limits:
        return step
    other, mistake = (_beside(step, column, compiler) for column in (Column.ALSO_RIGHT, Column.MISTAKE))
    if other:
        step = replace(step, formula=Readings((formula, other), Convention(f"also.{row.code}", ALSO_RIGHT)))
    slots_in(step.formula or formula)  # holds it to the limits
    return replace(step, mistake=mistake)


def _limits(row: Row, result: Operand, compiler: Compiler) -> tuple[Formula, Formula] | None:
    ends = [compiler.compile(row.places[each]) for each in (Column.LEAST, Column.MOST) if each in row.cells]
    if not ends or None in ends:
        return None
    formulas = []
    for end in filter(None, ends):
        typed = headings.number_in(end.constant) if isinstance(end.constant, str) else None
        formulas += (
            [_as_answer(row, end if typed is None else literal(typed))]
            if end.may_be_number or typed is not None
            else []
        )
    if len(formulas) < 2 or result.is_truth or not result.may_be_number:
        raise CellError(Code.BAD_VALUE, HALF_RANGE)
    least, most = (
        each if slots_in(each) or each.known({}) is None else Literal((), each.value({})) for each in formulas
    )
    return least, most


def _beside(step: Step, column: Column, compiler: Compiler) -> Formula | None:
    """Another formula for the step. Where it refers to the step's own cell, it means the right formula."""
    row = step.row
    if (cell := row.cells.get(column)) is None:
        return None
    if not cell.formula and headings.number(cell) is None and step.term.options == ():
        raise CellError(Code.BAD_VALUE, Text.of(f"«{column}»: ") + NOT_A_FORMULA)
    result = compiler.compile(row.places[column])
    assert step.formula
    if result is None:
        return None
    formula = _as_answer(row, result) if step.term.options else _as_answer(row, Operand(result.number))
    return written_out(formula, row.code, step.formula)


def _require_distinct_names(steps: Mapping[str, Step], faults: Faults) -> None:
    """A step's code names its cell in the template, and Excel's names are blind to case."""
    first: dict[str, Step] = {}
    for step in (each for each in steps.values() if each.is_asked):
        other = first.setdefault(defined_name(step.id).lower(), step)
        if other is not step:
            repeated = REPEATED.format(code=other.id, cell=other.row.places[Column.CODE].address)
            faults.add(Code.REPEATED_CODE, step.row.places[Column.CODE], repeated + ALIKE)


def _in_order(steps: Mapping[str, Step], faults: Faults) -> list[Step]:
    """The sheet's order, but for a row that an earlier one needs."""
    needs = {name: [each for each in step.inputs if each in steps] for name, step in steps.items()}
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:  # through «От», «До» or «Тоже верно», which is no circle to Excel
        circle = [steps[name].row.place for name in reversed(error.args[1])]
        faults.add(Code.CIRCLE, circle[0], CIRCLE.format(cells=" → ".join(each.address for each in circle)))
        return []
    ordered: dict[str, Step] = {}
    waiting = list(steps)[::-1]
    while waiting:
        if unmet := [each for each in needs[waiting[-1]] if each not in ordered]:
            waiting += reversed(unmet)
        else:
            name = waiting.pop()
            ordered.setdefault(name, steps[name])
    return list(ordered.values())

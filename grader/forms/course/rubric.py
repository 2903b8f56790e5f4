"""The optional columns of the solution, written as the rubric that any course has."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import median_low
from typing import TypeVar

from grader.forms.course.faults import CellError, Code, Faults
from grader.forms.course.formulas.parts import Readings
from grader.forms.course.formulas.trees import parts_of
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.settings import switch, whole_number
from grader.forms.course.sheets.solution import Column
from grader.forms.course.steps import Step
from grader.forms.course.terms import leading_zeros
from grader.reading.cells import Cell
from reference.model.exact import Exact, decimal
from reference.model.formulas import Values
from reference.model.text import Text

Setting = TypeVar("Setting")

TOLERANCE = Text(
    "допуск — число не меньше нуля или доля, например 2%.",
    "a tolerance is a number not below zero, or a share such as 2%.",
)
TOML = """\
# How this course is marked, by its workbook's columns. A --rubric file holds only the keys that it changes.
format = 1

[grading]
most_errors_for_good = 2  # with more errors the grade is 3
least_share_right = 0.5  # with less of the work right or rightly carried it is 2
serious_shift = 0.05  # an error that moves a later key result by more than this share is serious
key_results = {key_results}
decisions = {decisions}  # an error that changes one of these is serious too
optional = {optional}  # what may be left blank
may_cut_off = true  # 41.6 for 41.666…; false allows only rounding
prints_pass_or_fail = false  # зачтено / не зачтено beside the grade

# The fewest decimals that a value may be shortened to.
[digits_by_unit]
{digits_by_unit}
# Exceptions to the above.
[digits]
{digits}
# Allowed beyond rounding, in the quantity's unit or as a share.
[absolute_tolerance]
{absolute}
[relative_tolerance]
{relative}
# The key takes the first reading; leave the second out to stop accepting it.
[conventions]
{conventions}"""


@dataclass
class Strictness:
    """By the steps' ids."""

    digits: dict[str, int] = field(default_factory=dict)
    absolute: dict[str, Exact] = field(default_factory=dict)
    relative: dict[str, Exact] = field(default_factory=dict)
    key_results: list[str] = field(default_factory=list)
    optional: list[str] = field(default_factory=list)


def read_strictness(
    sections: Iterable[Sequence[Step]], samples: Sequence[Values], faults: Faults
) -> Strictness:
    """`samples` are the values of a few variants, whose size decides the digits where no cell does."""

    def setting(step: Step, column: Column, read: Callable[[Cell], Setting]) -> Setting | None:
        try:
            return read(step.row.cells[column]) if column in step.row.cells else None
        except CellError as error:
            faults.add(Code.BAD_VALUE, step.row.places[column], error.message)
            return None

    found = Strictness()
    for steps in sections:
        are_key = {step.id: setting(step, Column.KEY_RESULT, switch) for step in steps}
        optional = [step.id for step in steps if setting(step, Column.OPTIONAL, switch)]
        last = [name for name in are_key if name not in optional][-1:]
        named = [name for name, is_key in are_key.items() if is_key]
        found.key_results += named or [name for name in last if are_key[name] is None]
        found.optional += optional
        for step in (each for each in steps if not each.term.options):
            digits = setting(step, Column.DIGITS, lambda cell: whole_number(cell, -6, 9))
            found.digits[step.id] = _usual_digits(step, samples) if digits is None else digits
            if tolerance := setting(step, Column.TOLERANCE, _tolerance):
                is_share = headings.is_percent(step.row.cells[Column.TOLERANCE])
                (found.relative if is_share else found.absolute)[step.id] = tolerance
    return found


def _usual_digits(step: Step, samples: Sequence[Values]) -> int:
    """One decimal; none from a hundred up; and below one, two significant digits."""
    sizes = [abs(each) for values in samples if isinstance(each := values.get(step.id), Exact) and each]
    size = median_low(sizes) if sizes else Exact(1)
    return 0 if size >= 100 else 1 if size >= 1 else min(9, 2 + leading_zeros(size))


def _tolerance(cell: Cell) -> Exact:
    number = headings.number_in(cell.content.lstrip("± ")) if isinstance(cell.content, str) else cell.content
    if number is None or not 0 <= number <= (1 if headings.is_percent(cell) else 10**11):
        raise CellError(Code.BAD_VALUE, TOLERANCE)
    return number


def rubric_text(steps: Sequence[Step], strictness: Strictness) -> str:
    in_unit: dict[str, Counter[int]] = defaultdict(Counter)
    numeric = [step for step in steps if step.id in strictness.digits]
    for step in numeric:
        in_unit[step.term.unit.code][strictness.digits[step.id]] += 1
    usual = {unit: counts.most_common(1)[0][0] for unit, counts in in_unit.items()}
    unusual = [step.id for step in numeric if strictness.digits[step.id] != usual[step.term.unit.code]]
    formulas = (each for step in steps for each in (step.formula, step.mistake, *(step.limits or ())) if each)
    conventions = (
        part.convention for each in formulas for part in parts_of(each) if isinstance(part, Readings)
    )
    return TOML.format(
        key_results=_quoted(strictness.key_results),
        decisions=_quoted([step.id for step in steps if step.is_asked and step.term.options]),
        optional=_quoted(strictness.optional),
        digits_by_unit=_table(usual),
        digits=_table({name: strictness.digits[name] for name in unusual}),
        absolute=_table({name: decimal(each, 15).en for name, each in strictness.absolute.items()}),
        relative=_table({name: decimal(each, 15).en for name, each in strictness.relative.items()}),
        conventions=_table({each.name: _quoted(list(each.readings)) for each in conventions}),
    )


def _quoted(words: str | list[str]) -> str:
    """JSON's strings and lists are TOML's too, but for the one control character that JSON lets through."""
    return json.dumps(words, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table(values: Mapping[str, object]) -> str:
    return "".join(f"{_quoted(key)} = {value}\n" for key, value in values.items())

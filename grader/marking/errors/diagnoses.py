"""Names the misconception behind a wrong value, where one explains it exactly."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from math import floor

from grader.marking.comparing.judge import Judge
from grader.marking.precision import (
    EXACTLY,
    belies_its_rounding,
    fits,
    last_place,
    number_fits,
    unrounded_norm,
)
from grader.reading.entry import Entry
from reference.model.exact import DAY, HOUR, Exact, Value, decimal_places
from reference.model.formulas import Elapsed, Formula, Sum, Total, Values, applied
from reference.model.quantities import Quantity
from reference.model.units import HOURS, Kind
from rubrics.rubric import Precision


class Diagnosis(StrEnum):
    ERROR_CELL = "error_cell"
    NOT_ROUNDED = "not_rounded"
    ROUNDED_WRONG_WAY = "rounded_wrong_way"
    TOO_FEW_DIGITS = "too_few_digits"
    HOURS_MINUTES = "hours_minutes"
    MIDNIGHT = "midnight"
    MANUAL_EXAMPLE = "manual_example"
    MANUAL_MISPRINT = "manual_misprint"
    COMMON_MISTAKE = "common_mistake"
    SIGN = "sign"
    UNIT = "unit"
    ODD_EVEN = "odd_even"
    OTHER_VARIANT = "other_variant"
    TERM_LEFT_OUT = "term_left_out"
    INVALID_CHOICE = "invalid_choice"


MOST_MIXED_INPUTS = 8
DIRECTION = re.compile(r"(?<![a-z])(odd|even)(?![a-z])")
FACTORS = [Exact(factor) ** power for factor in (10, 100, 1000, 24, 60) for power in (1, -1)]


@dataclass(frozen=True)
class Case:
    """A wrong number, with all that may explain it."""

    quantity: Quantity
    formula: Formula
    entry: Entry
    written: Exact
    judge: Judge
    printed: tuple[str, ...]
    is_from_other_variant: bool

    @property
    def precision(self) -> Precision:
        return self.judge.precision(self.quantity)

    @cached_property
    def mixes(self) -> list[Values]:
        return [self.judge.own, *(each.values for each in self.judge.earlier.worlds(self.quantity))]

    @cached_property
    def habits(self) -> list[Values]:
        """A long sum can be altered in so many ways that it is tried only on the plainest mixes."""
        if len(self.quantity.inputs) <= MOST_MIXED_INPUTS:
            return self.mixes
        plainest = self.judge.earlier.worlds(self.quantity, habits_only=True)
        return [self.judge.own, *(each.values for each in plainest)]

    @cached_property
    def results(self) -> list[Exact]:
        return _numbers(map(self.formula.known, self.mixes))

    def is_any(self, numbers: Iterable[Value | None]) -> bool:
        return any(number is not None and fits(self.entry, number, self.precision) for number in numbers)

    def follows_from(self, alter: Callable[[Formula], Iterable[Formula]]) -> bool:
        return any(self.is_any(map(each.known, self.habits)) for each in _altered_once(self.formula, alter))

    @cached_property
    def before_rounding(self) -> list[Exact]:
        norms = ((unrounded_norm(self.formula, values), values) for values in self.mixes)
        return _numbers(norm.known(values) for norm, values in norms if norm)


def _numbers(values: Iterable[Value | None]) -> list[Exact]:
    return [value for value in dict.fromkeys(values) if isinstance(value, Exact)]


def diagnose(
    quantity: Quantity, judge: Judge, printed: tuple[str, ...], is_from_other_variant: bool
) -> Iterator[Diagnosis]:
    """Every misconception that explains a wrong answer, the most particular first."""
    entry = judge.entries[quantity.id]
    if _is_common_mistake(quantity, entry, judge):
        yield Diagnosis.COMMON_MISTAKE
    if entry.error:
        yield Diagnosis.ERROR_CELL
    elif quantity.freedom:
        yield Diagnosis.INVALID_CHOICE
    elif quantity.formula and isinstance(entry.value, Exact):
        case = Case(quantity, quantity.formula, entry, entry.value, judge, printed, is_from_other_variant)
        yield from (diagnosis for diagnosis, explains in EXPLANATIONS.items() if explains(case))


def _is_common_mistake(quantity: Quantity, entry: Entry, judge: Judge) -> bool:
    """The wrong formula may take other inputs than the right one."""
    if quantity.id not in judge.paper.common_mistakes or entry.value is None:
        return False
    formula, _ = judge.paper.common_mistakes[quantity.id]
    results = map(formula.known, (judge.own, judge.truth))
    return any(each is not None and fits(entry, each, judge.rubric.precision(quantity)) for each in results)


def _misprint(case: Case) -> bool:
    """A student who gets a negative number from a misprinted formula may drop its sign."""
    printed = case.judge.paper.misprints.get(case.quantity.id)
    results = _numbers(map(printed.known, case.mixes)) if printed else []
    return case.is_any([*results, *map(abs, results)])


def _not_rounded(case: Case) -> bool:
    """A fraction between the same two whole numbers as a norm which every reading rounds."""
    if case.written.denominator == 1 or floor(case.written) not in map(floor, case.before_rounding):
        return False
    sound = (each.values for each in case.judge.earlier.worlds(case.quantity) if not each.roots)
    return all(result.denominator == 1 for result in _numbers(map(case.formula.known, sound)))


def _rounded_wrong_way(case: Case) -> bool:
    if belies_its_rounding(case.entry, case.formula):
        return True
    if case.written.denominator == 1 and any(abs(case.written - each) < 1 for each in case.before_rounding):
        return True
    step = last_place(case.written, case.precision)
    return any(abs(case.written - result) < step for result in case.results) and not _too_few_digits(case)


def _too_few_digits(case: Case) -> bool:
    if case.precision is EXACTLY or case.written == 0:
        return False
    coarse = replace(case.precision, least_digits=0)
    return any(number_fits(case.written, result, coarse) for result in case.results)


def _hours_minutes(case: Case) -> bool:
    if case.follows_from(_clock_as_decimal):
        return True
    entries = ((each.id, case.judge.entries.get(each.id)) for each in case.quantity.inputs)
    reread = {name: entry.as_hours_minutes for name, entry in entries if entry and entry.as_hours_minutes}
    from_minutes = [case.formula.known({**case.judge.own, **reread})] if reread else []
    if case.is_any(from_minutes):
        return True
    minutes = case.entry.as_hours_minutes
    if minutes is None or case.quantity.term.unit is not HOURS:
        return False
    as_minutes = Entry("", minutes, step=Exact(1, HOUR))
    results = (*case.results, *from_minutes)
    return any(result is not None and fits(as_minutes, result, case.precision) for result in results)


def _clock_as_decimal(part: Formula) -> Iterator[Formula]:
    def difference(start: Exact, end: Exact) -> Exact:
        start, end = (time // HOUR + time % HOUR / 100 for time in (start, end))
        return (end - start) % 24 * HOUR

    if isinstance(part, Elapsed):
        yield applied(difference, "", *part.operands)


def _midnight_ignored(part: Formula) -> Iterator[Formula]:
    if isinstance(part, Elapsed):
        yield applied(lambda start, end: end - start, "", *part.operands)
        yield applied(lambda start, end: abs(end - start), "", *part.operands)


def _midnight(case: Case) -> bool:
    is_hours = case.quantity.term.unit is HOURS
    days_apart = (result + day * DAY // HOUR for result in case.results for day in (1, -1))
    has_clock = any(each.term.unit.kind is Kind.CLOCK for each in case.quantity.inputs)
    return case.follows_from(_midnight_ignored) or (is_hours and has_clock and case.is_any(days_apart))


def _unit(case: Case) -> bool:
    if case.written == 0:
        return False
    # Scaling back the written value keeps its own digits as the precision.
    return any(
        number_fits(case.written / factor, result, case.precision)
        or (factor > 1 and number_fits(case.written, result * factor, case.precision))
        or (decimal_places(case.written) > 2 and number_fits(case.written, result * factor, case.precision))
        for result in case.results
        for factor in FACTORS
    )


def _odd_even(case: Case) -> bool:
    own = case.judge.own
    swapped: Values = {each.id: own[twin] for each in case.quantity.inputs if (twin := _twin(each.id)) in own}
    opposite = case.judge.truth.get(_twin(case.quantity.id))
    return case.is_any([opposite, case.formula.known({**own, **swapped})])


def _twin(name: str) -> str:
    return DIRECTION.sub(lambda word: "even" if word[0] == "odd" else "odd", name)


def without_direction(name: str) -> str:
    return DIRECTION.sub("", name)


def _without_a_term(part: Formula) -> Iterator[Formula]:
    if isinstance(part, Sum | Total) and len(part.operands) > 1:
        for index in range(len(part.operands)):
            yield replace(part, operands=part.operands[:index] + part.operands[index + 1 :])


def _altered_once(formula: Formula, alter: Callable[[Formula], Iterable[Formula]]) -> Iterator[Formula]:
    """The formula with one of its parts replaced, in every way that `alter` offers."""
    yield from alter(formula)
    for index, operand in enumerate(formula.operands):
        for altered in _altered_once(operand, alter):
            yield replace(
                formula, operands=(*formula.operands[:index], altered, *formula.operands[index + 1 :])
            )


# The more particular come first.
EXPLANATIONS: Mapping[Diagnosis, Callable[[Case], bool]] = {
    Diagnosis.MANUAL_MISPRINT: _misprint,
    Diagnosis.NOT_ROUNDED: _not_rounded,
    Diagnosis.MIDNIGHT: _midnight,
    Diagnosis.HOURS_MINUTES: _hours_minutes,
    Diagnosis.ROUNDED_WRONG_WAY: _rounded_wrong_way,
    Diagnosis.MANUAL_EXAMPLE: lambda case: case.written in map(Exact, case.printed),
    Diagnosis.TOO_FEW_DIGITS: _too_few_digits,
    Diagnosis.SIGN: lambda case: case.is_any(-result for result in case.results),
    Diagnosis.UNIT: _unit,
    Diagnosis.ODD_EVEN: _odd_even,
    Diagnosis.OTHER_VARIANT: lambda case: case.is_from_other_variant,
    Diagnosis.TERM_LEFT_OUT: lambda case: case.follows_from(_without_a_term),
}

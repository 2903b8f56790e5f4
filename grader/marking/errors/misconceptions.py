"""Tells which wrong answers come from one misconception, wherever in the work they stand."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence

from grader.marking.comparing.judge import Judge
from grader.marking.errors.diagnoses import Diagnosis, without_direction
from grader.marking.errors.substitutions import BEYOND_CHANCE, WrongAnswer, substitutions
from grader.marking.precision import is_telling, unrounded_norm
from grader.marking.result import Item
from reference.model.checks import Finding
from reference.model.exact import Exact
from reference.model.quantities import Quantity, Role

# Ways of working. Whoever has one shows it wherever it can show.
HABITS = (
    Diagnosis.HOURS_MINUTES,
    Diagnosis.MIDNIGHT,
    Diagnosis.NOT_ROUNDED,
    Diagnosis.TOO_FEW_DIGITS,
)
MIX_UPS = (Diagnosis.ODD_EVEN, Diagnosis.OTHER_VARIANT)  # a short number fits one of these by chance
SIMPLE_RATIO = 20  # the largest denominator of a factor that a student may have left out or put in

Trait = tuple[int, Hashable]  # how many items must share it to be one error, and what they share


def shared_causes(
    judge: Judge, items: Sequence[Item], findings: Mapping[str, Finding]
) -> Iterator[list[str]]:
    """Sets of wrong items, by id, that each show one misconception. Sets may overlap."""
    sharing: dict[Trait, list[str]] = defaultdict(list)
    numbers = {each.quantity.id: each for item in items if (each := _wrong_number(judge, item))}
    for item in items:
        for trait in dict.fromkeys(_traits(judge, item, findings.get(item.id), numbers.get(item.id))):
            sharing[trait].append(item.id)
    yield from (names for (least, _), names in sharing.items() if len(names) >= least)
    for answers in substitutions(judge, list(numbers.values())):
        yield [each.quantity.id for each in answers]


def _wrong_number(judge: Judge, item: Item) -> WrongAnswer | None:
    quantity = judge.paper.quantities.get(item.id)
    if quantity is None or quantity.role is not Role.STEP or not isinstance(item.given, Exact):
        return None
    return WrongAnswer.of(quantity, judge) if item.id in judge.entries else None


def _traits(judge: Judge, item: Item, finding: Finding | None, number: WrongAnswer | None) -> Iterator[Trait]:
    quantity = judge.paper.quantities.get(item.id)
    if item.diagnosis in HABITS:
        yield 1, item.diagnosis
    elif item.diagnosis in MIX_UPS:
        yield from ((1, (item.diagnosis, item.block)), (BEYOND_CHANCE, item.diagnosis))
        if is_telling(item.given):
            yield 1, item.diagnosis
    elif finding and not finding.serious:
        yield BEYOND_CHANCE, finding.code
        if finding.detail:
            yield 1, (finding.code, finding.detail)
    elif quantity and quantity.family and item.diagnosis not in (None, Diagnosis.ERROR_CELL):
        yield 1, (item.diagnosis, without_direction(quantity.family))
    if number:
        yield from _number_traits(number, item.diagnosis)


def _number_traits(wrong: WrongAnswer, diagnosis: str | None) -> Iterator[Trait]:
    written, due, unit = wrong.written, wrong.due, wrong.quantity.term.unit.code
    if diagnosis == Diagnosis.ROUNDED_WRONG_WAY and (norm := unrounded_norm(wrong.formula, wrong.inputs)):
        yield 1, ("rounds down" if written <= norm.number(wrong.inputs) else "rounds up")
    difference = round(written - due, 1) or written - due
    if diagnosis == Diagnosis.TERM_LEFT_OUT:
        yield 1, (diagnosis, unit, difference)
    ratio = (written / due).limit_denominator(SIMPLE_RATIO) if due else Exact(1)
    if diagnosis == Diagnosis.UNIT:
        yield 1, (diagnosis, unit, round(max(written / due, due / written) / 2) if written and due else 0)
    for kind in _kinds(wrong.quantity):
        yield BEYOND_CHANCE, ("difference", kind, difference)
        if ratio not in (0, 1) and wrong.is_given_by(due * ratio):
            yield BEYOND_CHANCE, ("ratio", kind, ratio)


def _kinds(quantity: Quantity) -> Iterable[Hashable]:
    """Quantities are alike down a column, in both directions, and under one symbol in any table."""
    if quantity.family:
        yield without_direction(quantity.family)
    if symbol := re.sub(r"\(.*\)|[′″]", "", quantity.term.symbol):
        yield symbol, quantity.term.unit.code

"""Weighs a mention's value and working against what a quantity is expected to be."""

from collections.abc import Sequence

from grader.reading.own_work.evidence.choices import choices_in_working
from grader.reading.own_work.evidence.expectation import Expectation, Known
from grader.reading.own_work.evidence.values import Amount, fits, is_near, is_of_other_kind, telling
from grader.reading.own_work.evidence.weighing import Evidence
from grader.reading.own_work.evidence.working import Substitution, is_among
from grader.reading.own_work.layout.mention import Form
from reference.model.exact import Exact
from reference.model.formulas import Constant
from reference.model.quantities import Quantity
from reference.model.units import Kind

FOR_NEAR, FOR_PLAUSIBLE, FOR_FAR_OFF, FOR_COARSE = 26, 6, -10, -6
FOR_SHOWN_CHOICES, FOR_DERIVED = 15, -12
NAMED_CHOICE = 12  # any permitted value fits a choice, so only its name can say that it is one
FOR_CHOICE, FOR_FREE_CHOICE = 8, 14
FOR_OTHER_UNIT, FOR_NOT_WHOLE, FOR_ROUNDED_AWAY = -35, -12, -25


def weigh_value(evidence: Evidence, amounts: Sequence[Amount], expected: Expectation, known: Known) -> None:
    target, mention, quantity = evidence.target, evidence.mention, evidence.target.quantity
    evidence.against += FOR_OTHER_UNIT * is_of_other_kind(mention, quantity.term.unit)
    if not amounts:
        return
    if target.is_whole and all(each.value.denominator > 1 for each in amounts):
        _weigh_unrounded_norm(evidence, amounts[0], expected)
    elif not _weigh_fitting(evidence, amounts, expected):
        _weigh_stranger(evidence, amounts[0], expected)
    if quantity.freedom and evidence.amount and quantity.surely_permits(evidence.amount.value, known.written):
        is_usual = evidence.fitted is not None
        evidence.value = (
            max(evidence.value, FOR_CHOICE) if quantity.freedom.usual or not is_usual else FOR_FREE_CHOICE
        )
        if (
            evidence.name >= NAMED_CHOICE
            and not is_usual
            and (quantity.freedom.is_range or _is_stated_data(quantity))
        ):
            evidence.fitted, evidence.is_only_near = evidence.amount.value, True
    evidence.whose += FOR_DERIVED * (mention.form is Form.DERIVED)
    is_rounded_on = mention.restates and mention.restates.step < mention.step
    if mention.restated_as and mention.step < 1 if target.is_whole else is_rounded_on:
        evidence.against += FOR_ROUNDED_AWAY


def _is_stated_data(quantity: Quantity) -> bool:
    """Where the manual prints no data, any that the student states stands."""
    return bool(quantity.freedom and not quantity.freedom.usual) and isinstance(quantity.formula, Constant)


def _weigh_fitting(evidence: Evidence, amounts: Sequence[Amount], expected: Expectation) -> bool:
    for amount in amounts:
        for number, exact in expected.numbers.items():
            if fits(amount, number):
                is_coarse = amount.value.denominator == 1 and exact.denominator > 1
                evidence.amount, evidence.fitted = amount, exact
                evidence.value = telling(amount.number) + FOR_COARSE * is_coarse
                if exact not in (expected.own, expected.unrounded, expected.true):
                    evidence.value = evidence.value * 2 // 3  # one of many readings fits by chance more often
                    evidence.is_only_near = not evidence.target.quantity.freedom
                return True
    for amount in amounts:
        for number, exact in expected.numbers.items():
            if is_near(amount, number) and not (amount.number.is_integer() and number.is_integer()):
                evidence.amount, evidence.fitted, evidence.is_only_near = amount, exact, True
                evidence.value = min(FOR_NEAR, telling(amount.number))
                return True
    return False


def _weigh_unrounded_norm(evidence: Evidence, amount: Amount, expected: Expectation) -> None:
    """It is the answer only if the work never rounds it."""
    is_it = any(fits(amount, each) or is_near(amount, each) for each in expected.before_rounding)
    evidence.is_unrounded_norm = True
    evidence.value = telling(amount.number) if is_it else 0
    evidence.against += FOR_NOT_WHOLE


def _weigh_stranger(evidence: Evidence, amount: Amount, expected: Expectation) -> None:
    if expected.numbers:
        nearest = min(expected.numbers, key=lambda number: abs(number - amount.number))
        gap, size = abs(nearest - amount.number), max(abs(nearest), abs(amount.number))
        is_far_off = nearest and amount.number and gap > size * 0.8
        evidence.likeness = 1 - gap / size if size else 1
        is_split = (
            evidence.target.quantity.term.unit.kind is Kind.COUNT
            and nearest.is_integer()
            and amount.value.denominator > 2
        )
        evidence.against += FOR_NOT_WHOLE * is_split
        evidence.value = FOR_PLAUSIBLE if gap <= size / 8 else FOR_FAR_OFF if is_far_off else 0


def weigh_working(evidence: Evidence, expected: Substitution) -> None:
    mention, points = evidence.mention, 0
    source = mention.restates
    if source and source.number is not None and evidence.target.is_whole:
        if any(
            is_among(float(source.number), sorted(each)) for each in expected.operands
        ):  # it rounds a step
            points = telling(float(source.number))
        if points <= 0 and source.working:
            points = expected.points(source.working)
    elif mention.working:
        points = expected.points(mention.working)
    evidence.working, evidence.against = max(0, points), evidence.against + min(0, points)


def weigh_choices(evidence: Evidence, known: Known) -> None:
    """A value fits, too, if it follows from the choices that only its own working shows."""
    quantity, amount = evidence.target.quantity, evidence.amount
    evidence.choices = choices_in_working(quantity, evidence.mention, known)
    if evidence.choices and quantity.formula and amount and not evidence.is_unrounded_norm:
        chosen = {each.id: value for each, value in evidence.choices.items()}
        worked = quantity.formula.known(known.inputs_written(quantity) | chosen)
        evidence.working += FOR_SHOWN_CHOICES
        if isinstance(worked, Exact) and fits(amount, float(worked)):
            evidence.fitted, evidence.is_only_near, evidence.value = worked, False, telling(amount.number)

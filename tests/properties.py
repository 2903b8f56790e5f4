"""What must hold for every variant of every course. Each course's tests call these with its keys."""

from hypothesis import given, settings
from hypothesis import strategies as st

from grader.assignment import set_up
from grader.marking.result import Verdict
from reference.model.exact import DAY, Exact, cut_off, decimal_step, rounded
from reference.model.quantities import Role
from reference.model.units import Kind
from tests.support import carried, faults, grader, marked


def check_key_gets_five_and_blank_two(folder, course, variant, other_variant, *more):
    """Through the real commands; `more` is further options, such as --data."""
    key, blank = folder / "key.xlsx", folder / "blank.xlsx"
    assert grader("solve", course, "--variant", variant, "-o", key, *more).code == 0
    assert grader("template", course, "--variant", variant, "-o", blank, *more).code == 0

    ran = grader("check", key, "--format", "json", *more)
    assert (ran.code, ran.json["grade"], ran.json["errors"]) == (0, 5, 0)
    assert {item["verdict"] for item in ran.json["items"]} == {"correct"}

    ran = grader("check", blank, "--format", "json", *more)
    assert (ran.code, ran.json["grade"]) == (1, 2)
    assert {item["verdict"] for item in ran.json["items"]} == {"missing"}

    ran = grader("check", key, "--variant", other_variant, "--format", "json", *more)
    assert (ran.code, ran.json["grade"]) == (1, 2)


def slip_of(key, quantity, size):
    """A value that no rounding, convention or freedom allows; None if the quantity has no such value."""
    right = key.values[quantity.id]
    if quantity.term.unit.kind is Kind.NAME:
        others = (option.value for option in quantity.term.options if option.value != right)
        return next(
            (each for each in others if quantity.role is Role.STEP or not quantity.permits(each, key.values)),
            None,
        )
    if quantity.term.unit.kind is Kind.CLOCK:
        wrong = (right + 7 * size) % DAY
    else:
        wrong = right + size * max(Exact(1), rounded(abs(right) / 7, Exact(1)))
    if quantity.role is Role.CHOICE:
        return None if quantity.permits(wrong, key.values) else wrong
    conventions = [each for each in quantity.inputs if each.role is Role.CONVENTION]
    readings = (
        quantity.formula.known({**key.values, each.id: option.value})
        for each in conventions
        for option in each.term.options
    )
    is_a_reading = any(reading is not None and abs(wrong - reading) < 1 for reading in readings)
    return slip_of(key, quantity, size + 3) if is_a_reading else wrong


def slippable(key):
    steps = (each for each in key.paper.quantities.values() if each.role in (Role.STEP, Role.CHOICE))
    return [each for each in steps if each.id in key.values and slip_of(key, each, 1) is not None]


def check_slip_is_one_error(key, quantity, size=1):
    wrong = slip_of(key, quantity, size)
    if wrong is None:
        wrong = slip_of(key, quantity, 1)
    result = marked(key, carried(key, {quantity.id: wrong}))
    assert faults(result) == [[quantity.id]]
    assert Verdict.UNCLEAR not in {each.verdict for each in result.items}


def check_any_slip_is_one_error(key, examples=15):
    @settings(max_examples=examples)
    @given(st.sampled_from(slippable(key)), st.integers(1, 5))
    def holds(quantity, size):
        check_slip_is_one_error(key, quantity, size)

    holds()


def check_honest_rounding_is_no_error(key, examples=5):
    """Each value is rounded or cut off; the student goes on with it, or with all its digits."""
    rubric = set_up(key.course.id).rubric

    @settings(max_examples=examples)
    @given(st.randoms(use_true_random=True), st.sampled_from([rounded, cut_off]), st.booleans())
    def holds(random, shorten, goes_on_rounded):
        def write(quantity, value):
            if not isinstance(value, Exact) or quantity.role is Role.CHOICE:
                return value
            digits = max(rubric.precision(quantity).least_digits, 0) + random.randrange(3)
            return shorten(value, decimal_step(digits))

        quantities = key.paper.quantities
        if goes_on_rounded:
            entries = {name: write(quantities[name], value) for name, value in key.entries.items()}
            values = carried(key, entries, write)
        else:
            values = {name: write(quantities[name], value) for name, value in key.values.items()}
        result = marked(key, values)
        assert [(each.id, each.verdict) for each in result.items if each.verdict is not Verdict.CORRECT] == []
        assert result.grade.value == 5

    holds()

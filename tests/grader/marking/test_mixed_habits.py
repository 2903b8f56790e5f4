"""Honest work that no single habit of rounding explains, and own layouts that leave a column out."""

from dataclasses import replace
from fractions import Fraction
from math import floor

import pytest

from grader.marking.result import Verdict
from grader.reading.answers import Answers
from tests.support import carried, faults, item, key_of, marked, marked_answers

LEDGER = "timetable.single.odd"
LOADING, FLOW = "local.from3.to0", "local.run3.even.loaded"
TOTAL = f"{LEDGER}.without_pickups.travel"


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


def cut(value, digits=2):
    return Fraction(floor(value * 10**digits), 10**digits)


def rows(key, column):
    ledger = next(each for each in key.paper.ledgers() if each.id == LEDGER)
    return [record[column].id for record in ledger.records if key.values[record["number"].id] < 3400]


def half_from_the_page(key):
    """Every row is written cut off; every other one is added up as written, and the rest unrounded."""
    names = rows(key, "travel")
    written = {name: cut(key.values[name]) for name in names}
    return carried(key, {name: written[name] for name in names[::2]}) | written


def in_own_layout(key, values, is_left_out):
    shown = {name: value for name, value in values.items() if not is_left_out(name)}
    return marked_answers(key, replace(Answers.of(key.paper, shown), own_layout=True))


def test_a_long_column_may_be_added_up_from_any_mix_of_rounded_and_unrounded(key):
    values = half_from_the_page(key)
    assert sum(values[name] for name in rows(key, "travel")) < values[TOTAL] < key.values[TOTAL]
    assert faults(marked(key, values)) == []


def test_what_follows_may_go_on_from_the_unrounded_total_of_such_a_mix(key):
    values = half_from_the_page(key)
    assert faults(marked(key, values | {TOTAL: cut(values[TOTAL], 1)})) == []


@pytest.mark.parametrize("beyond", [Fraction(-1, 100), Fraction(1, 100)])
def test_a_total_just_outside_every_mix_is_wrong(key, beyond):
    values = half_from_the_page(key)
    edge = key.values[TOTAL] if beyond > 0 else sum(values[name] for name in rows(key, "travel"))
    assert item(marked(key, values | {TOTAL: edge + beyond + beyond / 7}), TOTAL).verdict is Verdict.WRONG


def test_a_total_between_a_wrong_row_and_the_true_one_is_wrong(key):
    first, values = rows(key, "travel")[0], half_from_the_page(key)
    slipped = values | {first: values[first] + 1, TOTAL: values[TOTAL] + Fraction(1, 2)}
    assert item(marked(key, slipped), TOTAL).verdict is Verdict.WRONG


def test_a_short_formula_takes_no_value_between_its_mixes(key):
    # With 1.05 of operations, 4.5 gives 5.55 and 4.523 gives 5.573.
    result = marked(key, key.values, {"arrival.run_time": "4,5", "arrival.total": "5,56"})
    assert faults(result) == [["arrival.total"]]


def test_a_total_of_rounded_rows_that_are_not_shown_is_right(key):
    names = rows(key, "travel")
    values = carried(key, {name: cut(key.values[name]) for name in names})
    grade = in_own_layout(key, values, names.__contains__).grade
    assert (grade.lowest, grade.highest) == (5, 5)


def test_a_whole_norm_has_no_values_between_those_of_its_unshown_steps(key):
    steps = [each.id for each in key.paper.singles() if each.id.startswith("crossing.")]
    values = key.values | {"crossing.interval": Fraction("1.99")}
    result = in_own_layout(key, values, set(steps[:-1]).__contains__)
    assert not item(result, "crossing.interval").verdict.is_right


def test_empties_that_an_own_layout_leaves_out_are_not_taken_for_zeros(key):
    chosen = [f"local.run{run}.odd.empty" for run in range(1, 8)] + ["local.run1.even.empty"]
    values = carried(key, {name: key.values[name] + 3 for name in chosen})
    values["local.n3"] += 2  # a slip of the pen that cannot be told; the sum after it is right
    result = in_own_layout(key, values, lambda name: name.startswith("local.run") and name.endswith(".empty"))
    assert faults(result) == []
    assert item(result, "local.n1").verdict is Verdict.UNCLEAR


def without_the_loading(key):
    return carried(key, {FLOW: key.values[FLOW] - key.values[LOADING]})


def test_a_slip_is_not_carried_from_a_column_that_an_own_layout_leaves_out(key):
    quantities = key.paper.quantities
    column = {name for name, each in quantities.items() if each.family == quantities[LOADING].family}
    found = faults(in_own_layout(key, without_the_loading(key), column.__contains__))
    assert found == [[FLOW]]


def test_a_blank_that_an_own_layout_goes_on_with_as_a_zero_is_an_error(key):
    found = faults(in_own_layout(key, without_the_loading(key), LOADING.__eq__))
    assert found == [[LOADING]]

"""Each kind of wrong mark that users of other graders have reported, where it is a matter of one number."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.marking.precision import EXACTLY, fits
from grader.reading.cells import Cell, Holds
from grader.reading.values import read_entry
from reference.model.exact import Exact
from reference.model.units import HOURS, RATIO
from rubrics.rubric import Precision


def precision(digits=1, may_cut_off=True, absolute="0", relative="0"):
    return Precision(digits, may_cut_off, Exact(absolute), Exact(relative))


def passes(typed, exact, rule=None, unit=RATIO):
    return fits(read_entry(Cell(Holds.TEXT, typed), unit), Exact(exact), rule or precision())


def test_a_tie_rounds_up_though_its_float_lies_below():
    assert passes("419,568", "419.5675", precision(may_cut_off=False))
    assert not passes("419,567", "419.5675", precision(may_cut_off=False))


@pytest.mark.parametrize("rule", [precision(3, absolute="0.1"), precision(3, relative="0.125")])
def test_the_edge_of_a_tolerance_is_inside_it(rule):
    assert [passes(typed, "0.8", rule) for typed in ("0,699", "0,7", "0,9", "0,901")] == [
        False,
        True,
        True,
        False,
    ]


def test_more_digits_than_asked_are_welcome():
    assert passes("4,5228272727", Exact("248.7555") / 55)


def test_either_neighbour_of_a_half_passes():
    assert [passes(typed, "0.4985") for typed in ("0,497", "0,498", "0,499")] == [False, True, True]


def test_spaces_between_thousands():
    assert passes("61\N{NO-BREAK SPACE}392 550", 61392550)


def test_a_comma_is_always_the_decimal_mark():
    assert passes("1,234", "1.234")
    assert not passes("1,234", 1234)


@pytest.mark.parametrize(
    ("typed", "is_right"), [("2,16", True), ("2,17", True), ("2:10", True), ("2,2", False), ("2,18", False)]
)
def test_hours_to_two_digits(typed, is_right):
    assert passes(typed, Exact(130, 60), precision(2), HOURS) is is_right


def test_a_cell_drops_trailing_zeros():
    assert passes("5", "4.996", precision(2))
    assert not passes("5", "4.92", precision(2))


def test_large_numbers_may_be_rounded_to_thousands_where_the_rubric_says():
    assert [passes(typed, 61392550, precision(-3)) for typed in ("61393000", "61392600", "61390000")] == [
        True,
        True,
        False,
    ]


def test_what_the_cell_shows_counts_too():
    entry = read_entry(Cell(Holds.NUMBER, Exact("6.8"), "0"), RATIO)
    assert fits(entry, Exact(7), EXACTLY)
    assert not fits(entry, Exact(6), EXACTLY)


@given(st.integers(1, 10**7), st.integers(1, 4), st.integers(2, 50))
def test_two_in_the_last_digit_is_never_rounding(scaled, digits, off):
    exact = Exact(scaled, 10**digits) + Exact(1, 3 * 10**digits)
    typed = scaled + off
    if typed % 10:
        assert not passes(f"{typed // 10**digits},{typed % 10**digits:0{digits}}", exact)

"""A student is taken to keep to one convention; where the work does not show which, the teacher is asked."""

import pytest

from grader.marking.result import Status, Verdict
from tests.support import carried, exact, faults, item, key_of, marked

ONE, TWO = (f"hump.{name}.interval_time" for name in ("one_loco", "two_locos"))
CYCLE = "hump.two_locos.cycle"


@pytest.fixture
def hump():
    """Task 23: cycles of 81 and 53 min for four trains, so intervals of 20.25 and 13.25 min."""
    return key_of("shunting-2", "3")


def test_a_convention_that_the_student_does_not_follow_hides_no_error(hump):
    # 56 / 4 = 14, which is also 13.25 rounded up. The capacity falls by 1 − 13.25 / 14 = 5.4 %.
    result = marked(hump, carried(hump, {CYCLE: 56}))
    assert item(result, TWO).verdict is Verdict.CARRIED
    assert (faults(result), result.grade.value, result.status) == ([[CYCLE]], 3, Status.GRADED)


def test_the_same_slip_is_harmless_for_a_student_who_rounds_intervals_up(hump):
    result = marked(hump, carried(hump, {CYCLE: 56, ONE: 21}))
    assert item(result, TWO).verdict is Verdict.CORRECT
    assert (faults(result), result.grade.value, result.status) == ([[CYCLE]], 4, Status.GRADED)


@pytest.mark.parametrize(("first", "expected"), [(20.25, 13.25), (21, 14)])
def test_a_wrong_answer_is_expected_under_the_students_convention(hump, first, expected):
    result = marked(hump, carried(hump, {ONE: first, TWO: 17}))
    assert item(result, TWO).secret.expected == exact(expected)


def test_a_convention_is_noted_only_where_it_made_a_difference():
    # Task 7: 31.32 min is rounded up to 32. The other two totals are made whole numbers by slips.
    key = key_of("shunting-1", "7")
    whole = {"single_group.arranging": 10 - key.values["single_group.pulling_up"]}
    result = marked(key, carried(key, {"breakup.time": 32, **whole}))
    assert "Accepted" in item(result, "breakup.time").remark.en
    assert "Accepted" not in item(result, "single_group.time").remark.en


@pytest.mark.parametrize(("gathered", "grades"), [(52, (4, 4)), (55.75, (3, 4)), (60, (3, 3))])
def test_seriousness_that_hangs_on_an_unshown_convention_goes_to_the_teacher(gathered, grades):
    # Task 34 gathers 48.75 wagons, or 48 or 49, at 0.3 min each, in a total of 46.155 min. So 55.75 adds
    # 2.1 min to 46.155, which is 4.5 %, or 2.325 min to 45.93, which is 5.06 %.
    key = key_of("shunting-1", "4")
    grade = marked(key, carried(key, {"pickup.gathered": gathered})).grade
    assert (grade.lowest, grade.highest) == grades
    assert any("is serious depends" in reason.en for reason in grade.reasons) == (grades == (3, 4))


def test_seriousness_that_hangs_on_which_valid_choice_was_meant_goes_to_the_teacher():
    # 1440 − 150 is 6.5 % less than with a window of 60 min, and 2.3 % less than with one of 120.
    key = key_of("timetable-kaluga", "example")
    grade = marked(key, carried(key, {"capacity.double.window": 150})).grade
    assert (grade.lowest, grade.highest) == (3, 4)


@pytest.mark.parametrize(
    ("minutes", "verdict"),
    [("5,849", "correct"), ("5,851", "correct"), ("5,83", "correct"), ("5,81", "wrong")],
)
def test_a_bracket_may_be_rounded_before_it_is_used(minutes, verdict):
    # Task 14: 0.06 · 14 · 60 / 8.39 = 6.007, times 1 − 1 / 38, which is 0.97368, 0.974 or 0.97.
    key = key_of("shunting-2", "4")
    assert (
        item(marked(key, key.values, {"side_by_side.humping": minutes}), "side_by_side.humping").verdict
        == verdict
    )

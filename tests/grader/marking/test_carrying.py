"""Errors carried forward, and what is unclear, on variant 4 of timetable-nn."""

import pytest

from grader.assignment import Assignment
from grader.grading import grade_content
from grader.marking.result import Status, Verdict
from reference.model.formulas import Quotient
from tests.support import carried, edited, faults, item, key_bytes, key_of, marked


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


def verdicts(result, *names):
    return [item(result, name).verdict.value for name in names]


CHAIN = ("arrival.distance", "arrival.run_time", "arrival.total", "arrival.interval")


def test_only_the_step_that_went_wrong_is_blamed(key):
    # 0.06 · 5000 / 55 = 5.45; with 1.05 of operations that is 6.5, so 7.
    typed = dict(zip(CHAIN, ("5000", "5,45", "6,5", "7"), strict=True))
    result = marked(key, key.values, typed)
    assert verdicts(result, *CHAIN) == ["wrong", "carried", "carried", "carried"]
    assert faults(result) == [["arrival.distance"]]


def test_a_second_slip_after_the_first_is_a_second_error(key):
    typed = dict(zip(CHAIN, ("5000", "5,45", "7,7", "8"), strict=True))
    assert faults(marked(key, key.values, typed)) == [["arrival.distance"], ["arrival.total"]]


def test_a_mix_of_own_and_true_values_is_carried(key):
    # The scheme takes the student's τ_нп = 9 but the true τ_ск = 2, though 1 is written: 41 + 9 + 1 + 2 + 2.
    typed = {"arrival.interval": "9", "crossing.interval": "1", "capacity.scheme3.period": "55"}
    assert verdicts(marked(key, key.values, typed), "capacity.scheme3.period") == ["carried"]


@pytest.mark.parametrize("total", ["5,55", "5,57", "5,5728"])
def test_rounded_and_unrounded_intermediates_are_both_honest(key, total):
    result = marked(key, key.values, {"arrival.run_time": "4,5", "arrival.total": total})
    assert result.grade.value == 5


def test_a_zero_is_not_carried(key):
    result = marked(key, carried(key, {"headway.green.distance": 0}))
    assert verdicts(result, "headway.green.distance", "headway.green.time") == ["wrong", "wrong"]


def test_a_blank_step_is_one_error_and_what_follows_still_counts(key):
    result = marked(key, key.values, {"arrival.run_time": None, "arrival.total": "5,55"})
    assert faults(result) == [["arrival.run_time"]]
    assert verdicts(result, "arrival.run_time", "arrival.total") == ["missing", "correct"]


@pytest.mark.parametrize(
    ("cells", "grade"),
    [
        ({"headway.green.time": 8.000000000000002, "headway.green.distance": 8000}, 4),
        ({"capacity.max_period": 48.99999999999999, "capacity.parallel": 27.000000000000004}, 5),
    ],
)
def test_binary_noise_does_not_tip_a_ceiling_or_a_floor(cells, grade):
    result = grade_content(edited(key_bytes("timetable-nn", "4"), cells), "noise.xlsx", Assignment()).result
    assert (result.grade.value, len(result.errors)) == (grade, 5 - grade)


def test_a_crash_in_recomputation_is_never_the_students_mistake(monkeypatch):
    content = key_bytes("timetable-nn", "4")
    monkeypatch.setattr(Quotient, "value", lambda *_: [][0])
    result = grade_content(content, "work.xlsx", Assignment()).result
    assert (result.is_fault, result.grade, result.errors) == (True, None, ())


def test_an_unreadable_cell_asks_for_a_person_when_it_could_change_the_grade(key):
    result = marked(key, key.values, {"arrival.run_time": "см. тетрадь"})
    assert (result.status, result.grade.lowest, result.grade.highest) == (Status.REVIEW, 4, 5)
    assert result.errors == ()


def test_an_unreadable_cell_needs_nobody_when_the_grade_stands_either_way(key):
    result = marked(key, key.values, {"arrival.run_time": "см. тетрадь", "local.n2": "77"})
    assert (result.status, result.grade.value) == (Status.GRADED, 4)


def test_what_may_follow_from_an_unreadable_cell_is_not_called_wrong(key):
    result = marked(key, key.values, {"arrival.run_time": "см. тетрадь", "arrival.total": "5,9"})
    assert item(result, "arrival.total").verdict is Verdict.UNCLEAR


def test_a_formula_error_that_spreads_is_one_error():
    cells = dict.fromkeys(CHAIN[1:], "#DIV/0!")
    result = grade_content(edited(key_bytes("timetable-nn", "4"), cells), "work.xlsx", Assignment()).result
    assert faults(result) == [list(cells)]
    assert item(result, "arrival.run_time").diagnosis == "error_cell"


def test_the_teacher_has_the_last_word():
    content = edited(key_bytes("timetable-nn", "4"), {"local.n2": 77})
    grades = [
        grade_content(content, "work.xlsx", Assignment(), overrides).result.grade.value
        for overrides in ({}, {"local.n2": True}, {"local.n1": False, "local.n3": False})
    ]
    assert grades == [4, 5, 3]

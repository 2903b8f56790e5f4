"""Errors carried forward, and what is unclear, on variant 4 of timetable-nn."""

from dataclasses import replace

import pytest

from grader.assignment import Assignment
from grader.grading import grade_content
from grader.marking.result import Status, Verdict
from grader.reading.answers import Answers
from reference.model.formulas import Quotient
from reference.model.units import METRES
from tests.support import carried, edited, exact, faults, item, key_bytes, key_of, marked, marked_answers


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


@pytest.mark.parametrize(("total", "verdict"), [("5,99", "carried"), ("5,91", "carried"), ("6,07", "wrong")])
def test_a_wrong_value_may_be_carried_with_the_digits_that_were_rounded_away(key, total, verdict):
    # 4.9 stands for anything from 4.85 to under 5, and 1.05 min of operations are added to it.
    result = marked(key, key.values, {"arrival.run_time": "4,9", "arrival.total": total})
    assert verdicts(result, "arrival.run_time", "arrival.total") == ["wrong", verdict]


def test_a_slip_of_the_pen_excuses_nothing_after_a_step_that_is_right(key):
    # From 3.2 the total would be 4.25 and the interval 5; but the total is the right 5.57.
    typed = {"arrival.run_time": "3,2", "arrival.total": "5,57", "arrival.interval": "5"}
    assert faults(marked(key, key.values, typed)) == [["arrival.run_time"], ["arrival.interval"]]


def test_a_zero_is_not_carried(key):
    result = marked(key, carried(key, {"arrival.distance": 0}))
    assert verdicts(result, "arrival.distance", "arrival.run_time") == ["wrong", "wrong"]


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


def own_layout(key, typed):
    answers = Answers.of(key.paper, {name: exact(value) for name, value in typed.items()})
    return marked_answers(key, replace(answers, record_counts={}, own_layout=True))


@pytest.mark.parametrize(
    ("name", "value", "verdict"),
    [
        ("capacity.parallel", 27, "correct"),
        ("capacity.parallel", 26, "unclear"),  # right with a window of 120, which is not shown
        ("capacity.parallel", 40, "wrong"),
        ("arrival.total", 5.27, "correct"),  # with 0.2 for the last check; no chance match
        ("arrival.run_time", 4.54, "unclear"),
        ("arrival.run_time", 4.92, "wrong"),
    ],
)
def test_a_result_whose_steps_are_not_shown(key, name, value, verdict):
    shown = {"capacity.max_period": 49} if name.startswith("capacity") else {}
    result = own_layout(key, shown | {name: value})
    assert verdicts(result, name) == [verdict]
    assert "arrival.distance" not in {each.id for each in result.items}


@pytest.mark.parametrize(("total", "verdict"), [(10.4, "correct"), (10.37, "unclear"), (10.2, "wrong")])
def test_a_sum_of_unshown_steps_strays_no_further_than_their_rounding(total, verdict):
    # Task 29: 5.84 + 4.56, which tenths can make anything from 5.8 + 4.5 to 5.8 + 4.6.
    result = own_layout(key_of("shunting-1", "1, 29, 32"), {"single_group.time": total})
    assert verdicts(result, "single_group.time") == [verdict]


def test_data_that_the_student_was_to_state_is_not_guessed():
    key = key_of("shunting-2", "1")
    data = [each for each in key.paper.singles() if each.freedom and each.home.section == "in_line"]
    lengths = {each.id: key.values[each.id] + 40 for each in data if each.term.unit is METRES}
    result = marked(key, carried(key, lengths), dict.fromkeys(lengths))
    assert {each.verdict.value for each in result.items} == {"correct", "unclear"}
    assert (result.grade.lowest, result.grade.highest) == (3, 5)


@pytest.mark.parametrize(("speed", "verdict"), [("9,2", "carried"), ("9,05", "wrong")])
def test_no_rounding_leads_between_two_rows_of_a_table(speed, verdict):
    # Table 2.4 has 9.2 km/h for cuts of 5 wagons, and 8.91 for the next row.
    key = key_of("shunting-2", "3")
    result = marked(key, key.values, {"side_by_side.mean_cut": "5", "side_by_side.humping_speed": speed})
    assert verdicts(result, "side_by_side.humping_speed") == [verdict]

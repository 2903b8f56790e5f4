"""Conventions, choices and seriousness."""

import pytest

from grader.marking.result import Verdict
from tests.support import carried, faults, item, key_of, marked

FIRST, SECOND = "shunting-1", "shunting-2"


def student(course, variant, written, rubric=None):
    key = key_of(course, variant)
    return marked(key, carried(key, written), rubric=rubric)


# course, variant, what is written, the rubric's line that stops accepting it
READINGS = [
    (FIRST, "2", {"breakup.time": 26}, 'total = ["unrounded"]'),  # 25.15
    (FIRST, "5", {"pickup.gathered": 44}, 'gathered_wagons = ["unrounded"]'),  # 44.17
    (FIRST, "5", {"pickup.gathered": 45}, 'gathered_wagons = ["unrounded", "nearest"]'),
    (FIRST, "2", {"pickup.gathered": 41}, 'gathered_wagons = ["unrounded", "nearest"]'),  # 41.67
    (SECOND, "8", {"side_by_side.time": 24}, 'total = ["unrounded"]'),  # 23.445
    (SECOND, "8", {"side_by_side.pull_distance": 1390}, 'pulled_length = ["with_locomotive"]'),
    (SECOND, "6", {"side_by_side.humping_speed": 7.9}, 'hump_kind = ["by_table"]'),
    (SECOND, "6", {"side_by_side.push": 8.4}, 'pushed_length = ["to_crest"]'),  # 0.06 · (340 + 500) / 6
    (SECOND, "8", {"side_by_side.humping_speed": 4.5}, 'speed_row = ["nearest"]'),
    (SECOND, "8", {"side_by_side.humping_speed": 4.615}, 'speed_row = ["nearest", "other_neighbour"]'),
    (SECOND, "8", {"side_by_side.humping_speed": 2.84}, 'speed_column = ["with_brakes"]'),
    (SECOND, "1", {"side_by_side.humping_speed": 6.45}, 'speed_column = ["with_brakes"]'),
    (SECOND, "8", {"hump.two_locos.interval_time": 14}, 'hump_interval = ["unrounded"]'),  # 13.33
    # 86892 wagon-minutes over 13.33, 13.3 and 14
    (SECOND, "8", {"hump.two_locos.capacity": 6518}, 'capacity_interval = ["as_written"]'),
    (SECOND, "8", {"hump.two_locos.capacity": 6533}, 'capacity_interval = ["as_written"]'),
    (SECOND, "8", {"hump.two_locos.capacity": 6206}, 'capacity_interval = ["as_written"]'),
    (
        SECOND,
        "8",
        {"hump.two_locos.interval_time": 13.3, "hump.two_locos.capacity": 6533},
        'capacity_interval = ["unrounded"]',
    ),
]


@pytest.mark.parametrize(("course", "variant", "written", "line"), READINGS)
def test_a_reading_is_accepted_until_the_teacher_switches_it_off(course, variant, written, line, tmp_path):
    assert faults(student(course, variant, written)) == []
    rubric = tmp_path / "strict.toml"
    rubric.write_text(f"[conventions]\n{line}\n", encoding="utf-8")
    assert faults(student(course, variant, written, rubric)) == [list(written)[-1:]]


@pytest.mark.parametrize(
    ("course", "variant", "written"),
    [
        *(
            (FIRST, "1", {"pickup.per_cut": a, "pickup.per_wagon": b})
            for a, b in ((0.73, 0.34), (0.34, 0.30), (0.81, 0.40))
        ),
        *((SECOND, "1", {"side_by_side.pull_speed": speed}) for speed in (15, 17.5, 25)),
    ],
)
def test_valid_choices(course, variant, written):
    assert {each.verdict for each in student(course, variant, written).items} == {Verdict.CORRECT}


@pytest.mark.parametrize(
    ("course", "variant", "written", "serious"),
    [
        (FIRST, "1", {"pickup.per_wagon": 0.40}, True),  # not the B beside A = 0.41
        (FIRST, "1", {"pickup.per_cut": 0.37, "pickup.per_wagon": 0.34}, False),
        (FIRST, "6", {"breakup.per_cut": 0.34, "breakup.per_wagon": 0.30}, True),  # 4.0 ‰ taken as steep
        (FIRST, "1", {"single_group.per_train": 2.08, "single_group.per_wagon": 0.13}, True),  # the next row
        (FIRST, "1", {"breakup.per_cut": 0.4}, False),
        (FIRST, "1", {"breakup.trimming": 3.6}, False),
        (FIRST, "2", {"breakup.time": 25}, False),  # 25.15 rounded down
        (FIRST, "1", {"pickup.time": 90}, False),  # nothing later depends on it
        (SECOND, "1", {"side_by_side.pull_speed": 26}, False),
        (SECOND, "1", {"side_by_side.humping_speed": 4.5}, True),  # an unmechanised hump's
        (SECOND, "3", {"side_by_side.humping_speed": 8.39}, False),  # 70/25 is on the row of 8.20
        (SECOND, "1", {"hump.two_locos.cycle": 36}, True),
        (SECOND, "3", {"hump.one_loco.cycle": 82}, False),
        (SECOND, "1", {"hump.one_loco.capacity": 3041}, False),  # 3040.9 rounded up
        (SECOND, "1", {"hump.one_loco.capacity": 3106}, False),  # α = 0.97 for the task's 0.95
        (SECOND, "1", {"in_line.stated.track": 1.05}, True),
        (SECOND, "1", {"in_line.stated.cuts": 61}, True),
    ],
)
def test_one_slip_is_one_error(course, variant, written, serious):
    result = student(course, variant, written)
    assert faults(result) == [list(written)[:1]]
    assert (result.errors[0].serious, result.grade.value) == (serious, 3 if serious else 4)


def test_a_misread_row_is_not_taken_for_another_variant():
    # Task 30 differs from task 24 only by standing one row higher in table 1.5.
    result = student(FIRST, "10, 24, 40", {"single_group.per_train": 2.08, "single_group.per_wagon": 0.13})
    assert (faults(result), result.grade.value) == ([["single_group.per_train"]], 4)


def test_stated_data_is_taken_on_trust_and_the_report_says_so():
    stated = {"wagons": 50, "cuts": 20, "wagon_length": 15, "throat": 400, "track": 850}
    stated |= {"crest_to_yard": 350, "fetch_speed": 30, "push_speed": 7}
    worked = {"fetch": 4.15, "push": 3, "mean_cut": 2.5, "humping_speed": 7.9, "humping": 5.55}
    worked |= {"trimming": 3, "time": 15.7}
    written = {f"in_line.stated.{name}": value for name, value in stated.items()}
    result = student(SECOND, "4", written | {f"in_line.{name}": value for name, value in worked.items()})
    assert (faults(result), result.grade.value) == ([], 5)
    assert any("taken on trust" in note.en for note in result.notes)


def test_a_pull_out_speed_that_is_not_shown_spoils_nothing_else():
    key = key_of(SECOND, "1")
    result = marked(key, carried(key, {"side_by_side.pull_speed": 18}), {"side_by_side.pull_speed": None})
    assert faults(result) == [["side_by_side.pull_speed"]]
    assert item(result, "side_by_side.pull").verdict is Verdict.CORRECT


def test_the_comparison_may_be_left_blank():
    key = key_of(SECOND, "1")
    assert marked(key, key.values, {"hump.comparison.gain": None}).grade.value == 5


def test_a_chart_is_not_drawn_where_it_would_give_the_cycle_away():
    result = student(SECOND, "1", {"hump.two_locos.cycle": 36})
    drawn = [part.id for chapter in result.chapters for part in chapter.parts if part.picture]
    assert drawn == ["hump.one_loco.chart"]


@pytest.mark.parametrize("course", [FIRST, SECOND])
def test_theory_is_the_teachers_and_pass_or_fail_is_printed(course):
    result = student(course, "1", {})
    assert "theory" in result.teacher_parts
    assert result.prints_pass_or_fail

"""What the manual does not ask for, or gives no data for, is never held against a student."""

from dataclasses import replace

import pytest

from grader.reading.answers import Answers
from tests.support import carried, faults, item, key_of, marked, marked_answers


@pytest.mark.parametrize(
    ("course", "variant", "blanks"),
    [
        (
            "timetable-nn",
            "4",
            ["timetable.turnaround.pairs", "local.left_side", "local.loaded", "headway.perception"],
        ),
        ("timetable-nn", "4", ["local.pickup_pairs", "timetable.single.sums.with_pickups.train_km"]),
        ("road-norms", "469", ["stay.zh.count", "dwell.e.trains", "zh_e.trains.odd", "nod1.trains.both"]),
        ("shunting-1", "3", ["pickup.tracks"]),
        ("shunting-2", "6", ["side_by_side.pull_distance", "in_line.mean_cut"]),
    ],
)
def test_a_helper_value_may_be_blank_in_a_template(course, variant, blanks):
    key = key_of(course, variant)
    assert marked(key, key.values, dict.fromkeys(blanks)).grade.lowest == 5


def in_own_layout(key, slips, left_out=()):
    answers = Answers.of(key.paper, carried(key, slips))
    entries = {name: entry for name, entry in answers.entries.items() if name not in left_out}
    return marked_answers(key, replace(answers, entries=entries, own_layout=True), sections=("intervals",))


OWN_OPERATIONS = {"crossing.total": 1.6, "following.total": 4.4}


def test_a_student_s_own_operations_stand_where_the_manual_has_none():
    result = in_own_layout(key_of("timetable-kaluga", "example"), OWN_OPERATIONS)
    assert result.grade.lowest == 5
    assert "на веру" in item(result, "crossing.total").remark.ru


def test_what_follows_from_own_data_is_still_checked():
    result = in_own_layout(key_of("timetable-kaluga", "example"), OWN_OPERATIONS | {"following.interval": 4})
    assert faults(result) == [["following.interval"]]


def test_sample_data_bind_whoever_uses_them():
    key = key_of("timetable-kaluga", "example")
    assert faults(in_own_layout(key, {"crossing.total": 1.6})) == [["crossing.total"]]
    assert len(faults(marked(key, carried(key, OWN_OPERATIONS), sections=("intervals",)))) == 2


def test_an_interval_s_total_may_be_the_accepted_whole_number():
    totals = {"arrival.total": 6, "crossing.total": 2, "following_from_stop.total": 2}
    key = key_of("timetable-nn", "4")
    assert marked(key, carried(key, totals)).grade.lowest == 5
    assert in_own_layout(key, totals, left_out={"following_from_stop.interval"}).grade.lowest == 5
    assert faults(in_own_layout(key, {"crossing.total": 1})) == [["crossing.total"]]


def test_stops_that_are_not_shown_are_borne_out_by_the_periods_on_both_sides():
    key = key_of("timetable-nn", "4")
    stops = {name: None for name in key.values if name.endswith(".stop") and name.startswith("capacity.")}
    other = "odd" if key.values["capacity.station1.stop"] == "even" else "even"
    work = carried(key, {"capacity.station1.stop": other})
    assert marked(key, work, stops).grade.lowest == 5
    only_one_side = work | {"capacity.run1.period": key.values["capacity.run1.period"]}
    only_one_side |= {"capacity.station0.stop": key.values["capacity.station0.stop"]}
    del stops["capacity.station0.stop"]
    assert faults(marked(key, only_one_side, stops)) == [["capacity.run2.period"]]


def test_trust_in_own_data_does_not_reach_past_an_interval_that_is_not_shown():
    key = key_of("timetable-region", "example")
    answers = Answers.of(key.paper, carried(key, {"capacity.double.parallel": 262}))
    entries = {name: entry for name, entry in answers.entries.items() if name.startswith("capacity.")}
    result = marked_answers(key, replace(answers, entries=entries, own_layout=True), sections=("capacity",))
    assert faults(result) == [["capacity.double.parallel"]]

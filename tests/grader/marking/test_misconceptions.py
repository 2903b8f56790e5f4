"""One misconception is one error wherever it recurs; slips that only stand near each other are not."""

from dataclasses import replace

import pytest

from grader.reading.answers import Answers
from grader.reading.entry import Entry
from reference.model.exact import Exact
from reference.model.solving import work_through
from tests.support import carried, faults, item, key_of, marked, marked_answers


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


def with_data(key, changes):
    """The work of a student who read these data wrongly."""
    return work_through(key.paper, {**key.entries, **{name: Exact(each) for name, each in changes.items()}})


def test_a_division_s_flows_written_for_its_sections():
    key = key_of("road-norms", "469")
    divisions = {"zh_e": "nod1", "e_a": "nod1", "a_b": "nod2", "b_v": "nod2", "a_g": "nod3", "g_d": "nod3"}
    slips = {
        f"{section}.{flow}": key.values[f"{division}.{flow}"]
        for section, division in divisions.items()
        for flow in ("loaded_flow", "empty_flow")
    }
    (error,) = faults(marked(key, carried(key, slips)))
    assert len(error) == 9


def test_one_misread_length_in_every_distance(key):
    result = marked(key, with_data(key, {"given.train": 850}), sections=("intervals",))
    (error,) = faults(result)
    assert {"arrival.distance", "following.distance", "headway.green.distance"} <= set(error)


def test_one_misread_speed_in_two_intervals(key):
    values = carried(key, {"arrival.run_time": 4.146, "following.run_time": 2.746})  # 60 km/h for 55
    assert faults(marked(key, values, sections=("intervals",))) == [
        ["arrival.run_time", "following.run_time"]
    ]


def test_one_misread_factor_in_both_capacities():
    key = key_of("shunting-2", "6")
    assert len(faults(marked(key, with_data(key, {"given.hump.availability": "0.97"})))) == 1


def test_passenger_times_taken_for_freight_ones(key):
    sums = {f"capacity.run{run}.time": minutes for run, minutes in ((1, 22), (2, 24), (5, 25), (7, 21))}
    assert faults(marked(key, key.values, {name: str(each) for name, each in sums.items()})) == [list(sums)]


def test_intervals_rounded_down_in_several_tables(key):
    slips = {"arrival.interval": 5, "crossing.interval": 1, "headway.green.interval": 7}
    assert faults(marked(key, carried(key, slips), sections=("intervals",))) == [list(slips)]


def test_an_interval_rounded_down_and_a_capacity_rounded_up_are_two_errors(key):
    slips = {"headway.yellow.interval": 5, "capacity.parallel": 28}  # 5.35 and 27.6
    assert faults(marked(key, carried(key, slips), sections=("intervals", "capacity"))) == [
        [each] for each in slips
    ]


def test_one_term_left_out_in_both_directions_and_on_both_lines(key):
    slips = {
        f"timetable.{line}.{direction}.1.train_km": key.values[f"timetable.{line}.{direction}.1.train_km"] / 2
        for line in ("single", "double")
        for direction in ("odd", "even")
    }
    assert faults(marked(key, carried(key, slips))) == [list(slips)]


def test_different_slips_in_like_formulas_stay_apart(key):
    slips = {"arrival.distance": 4245.9, "following.distance": 2475.9, "headway.green.distance": 7630}
    assert len(faults(marked(key, carried(key, slips), sections=("intervals",)))) == 3


@pytest.mark.parametrize("sign", [1, -1])
def test_the_misprinted_formula_4_9_is_named(sign):
    key = key_of("road-norms", "469")
    local, unloading = key.values["road.local"], key.values["road.unloading"]
    result = marked(key, carried(key, {"local_wagon.local_ratio": sign * (local - unloading) / unloading}))
    assert faults(result) == [["local_wagon.local_ratio"]]
    assert item(result, "local_wagon.local_ratio").diagnosis == "manual_misprint"


def test_one_miscopied_running_time_in_a_sum_and_in_a_period():
    key = key_of("timetable-kaluga", "example")
    result = marked(key, with_data(key, {"given.single.run3.odd.freight": 12}), sections=("capacity",))
    assert faults(result) == [["capacity.run3.time", "capacity.run3.period"]]


def test_one_misread_factor_beside_intervals_that_are_shown_rounded():
    key = key_of("shunting-2", "6")
    slips = {"hump.one_loco.capacity": "4337", "hump.two_locos.capacity": "7150"}  # α = 0.97 for 0.95
    shown = {"hump.one_loco.interval_time": "20,3", "hump.two_locos.interval_time": "12,3"}
    assert faults(marked(key, key.values, slips | shown | {"hump.comparison.gain": None})) == [list(slips)]


@pytest.mark.parametrize(("before", "diagnosis"), [("22.9", "rounded_wrong_way"), ("23.5", None)])
def test_a_norm_rounded_the_wrong_way_does_not_pass_for_a_convention(key, before, diagnosis):
    answers = Answers.of(key.paper, key.values)
    entry = Entry("23", Exact(23), unrounded=Exact(before))
    result = marked_answers(key, replace(answers, entries={**answers.entries, "capacity.freight": entry}))
    assert (item(result, "capacity.freight").diagnosis, len(result.errors)) == (diagnosis, bool(diagnosis))

from dataclasses import replace
from itertools import pairwise

import pytest

from reference.model.exact import DAY
from reference.timetable.builder import NoTimetableError, build_timetable, pickup_trains
from reference.timetable.checker import check_timetable
from reference.timetable.line import Category, Intervals, category_of
from tests.reference.timetable.sample_lines import (
    DOUBLE,
    EVEN,
    NN_FREIGHT,
    ODD,
    REGION,
    SINGLE,
    demand_of,
    freight_of,
    journey,
    nn_demand,
    nn_intervals,
    plan_of,
    random_case,
    reversed_line,
    sectional_speed,
)
from tests.reference.timetable.small_timetables import shifted


def built(demand, intervals, plan=0, first=ODD):
    """A timetable that the checker has passed."""
    pickups = pickup_trains(demand, intervals, demand.pickup_plans[plan], first)
    timetable = build_timetable(demand, intervals, pickups)
    assert check_timetable(timetable, demand, intervals) == ()
    assert set(pickups) <= set(timetable.trains)
    return timetable


@pytest.mark.parametrize("variant", NN_FREIGHT)
@pytest.mark.parametrize(("plan", "first"), [(0, ODD), (0, EVEN), (1, ODD)])
def test_single_track_variants_reach_forty_kilometres_an_hour(variant, plan, first):
    timetable = built(nn_demand(variant, 1), nn_intervals(variant, 1), plan, first)
    assert sectional_speed(timetable, SINGLE) >= 40


@pytest.mark.parametrize("variant", NN_FREIGHT)
def test_double_track_variants_have_a_window_for_each_track(variant):
    timetable = built(nn_demand(variant, 2), nn_intervals(variant, 2))
    assert [(window.direction, window.minutes) for window in timetable.windows] == [(ODD, 120), (EVEN, 120)]


@pytest.mark.parametrize(
    ("line", "freight", "passenger", "stop", "window", "intervals"),
    [
        (reversed_line(SINGLE), (7, 3), (2, 2, 2), 30, 60, Intervals(4, 2, 4, 2)),
        (reversed_line(DOUBLE), (32, 8), (3, 3, 4), 30, 120, Intervals(4, 2, 4, 2, headway=8)),
        (REGION, (13, 4), (0, 2, 0), 35, 90, Intervals(3, 1, 4, 2)),
        (replace(REGION, tracks=2), (25, 5), (0, 2, 0), 35, 120, Intervals(3, 1, 4, 2)),
        (REGION, (13, 4), (0, 2, 0), 35, 90, Intervals(3, 1, 4, 2, headway=5)),
    ],
    ids=["Kaluga single", "Kaluga double", "region", "semi-automatic double", "automatic single"],
)
def test_the_other_manuals_lines_get_timetables(line, freight, passenger, stop, window, intervals):
    built(demand_of(line, freight * 2, passenger, (plan_of(line.stations[1:-1], stop),), window), intervals)


@pytest.mark.parametrize("seed", range(12))
def test_random_lines_at_seventy_percent_of_capacity_get_timetables(seed):
    built(*random_case(seed))


def test_the_same_demand_gives_the_same_timetable():
    assert built(nn_demand(2, 1), nn_intervals(2, 1)) == built(nn_demand(2, 1), nn_intervals(2, 1))


@pytest.mark.parametrize(("tracks", "widest"), [(1, 5 * 60 + 30), (2, 5 * 60)])
def test_freight_trains_are_spread_over_the_day_with_district_ones_among_them(tracks, widest):
    timetable = built(nn_demand(1, tracks), nn_intervals(1, tracks))
    for direction in (ODD, EVEN):
        own = [
            train for train in freight_of(timetable) if train.direction is direction and train.number < 3400
        ]
        own.sort(key=lambda train: train.calls[0].departure)
        times = [train.calls[0].departure for train in own]
        assert max((after - before) % DAY for before, after in pairwise(times + times[:1])) <= widest
        assert not any(before.number > 3000 and after.number > 3000 for before, after in pairwise(own))


def test_passenger_trains_leave_in_waking_hours():
    timetable = built(nn_demand(1, 2), nn_intervals(1, 2))
    starts = [train.calls[0].departure for train in timetable.trains if train not in freight_of(timetable)]
    assert len(starts) == 12
    assert all(5 * 60 <= start <= 23 * 60 for start in starts)


def test_pickup_trains_run_as_in_the_manuals_example():
    demand = nn_demand(4, 1)
    odd, even = pickup_trains(demand, nn_intervals(4, 1), demand.pickup_plans[1], ODD)
    # The manual's ledger: 3401 from 1:00 to 5:25, and 3402 from 9:25 to 13:53.
    assert (odd.number, odd.calls[0].departure, odd.calls[-1].arrival) == (3401, 60, 5 * 60 + 25)
    assert (even.number, even.calls[0].departure, even.calls[-1].arrival) == (3402, 9 * 60 + 25, 13 * 60 + 53)
    assert [call.stop for call in odd.calls] == [0, 0, 45, 0, 45, 0, 45, 0]


@pytest.mark.parametrize("pairs", [0, 2, 3, 4])
@pytest.mark.parametrize("first", [ODD, EVEN])
def test_several_pickup_pairs_keep_clear_of_each_other_and_of_a_window(pairs, first):
    demand = demand_of(SINGLE, (3, 1, 3, 1), (1, 0, 1), (plan_of("прстшщ", 30),), 120, pickups=pairs)
    timetable = built(demand, nn_intervals(1, 1), first=first)
    assert sum(category_of(train.number) is Category.PICKUP for train in timetable.trains) == 2 * pairs
    assert len(timetable.windows) == 1


def test_windows_are_staggered_when_the_given_pickups_leave_no_time_for_a_whole_one():
    demand, intervals = nn_demand(2, 1), nn_intervals(2, 1)
    odd, even = pickup_trains(demand, intervals, demand.pickup_plans[0], ODD)
    pickups = (shifted(odd, 5 * 60), shifted(even, 80))
    timetable = build_timetable(demand, intervals, pickups)
    assert [window.run for window in timetable.windows] == list(range(7))
    assert check_timetable(timetable, demand, intervals) == ()


def test_a_crew_may_work_exactly_its_hours():
    demand, intervals = replace(nn_demand(1, 1), crew_minutes=412), nn_intervals(1, 1)
    assert max(map(journey, pickup_trains(demand, intervals, demand.pickup_plans[0], ODD))) == 412
    with pytest.raises(NoTimetableError, match="crew's 411 min"):
        pickup_trains(replace(demand, crew_minutes=411), intervals, demand.pickup_plans[0], ODD)


@pytest.mark.parametrize(
    ("freight", "passenger", "changes", "cause"),
    [
        ((40, 0, 40, 0), (1, 1, 1), {}, r"no room for the odd freight trains \(\d+ of 40 laid\)"),
        ((1, 0, 1, 0), (0, 0, 90), {}, "no room for the odd suburban trains"),
        ((1, 0, 1, 0), (1, 1, 1), {"daylight": range(600, 660)}, "no room for a window of 60 min"),
        ((1, 0, 1, 0), (1, 1, 1), {"crew_minutes": 60}, "crew's 60 min"),
    ],
)
def test_a_demand_that_cannot_be_met_is_named(freight, passenger, changes, cause):
    demand = replace(demand_of(SINGLE, freight, passenger, (plan_of("ртщ", 45),), 60), **changes)
    with pytest.raises(NoTimetableError, match=f"Е-К: .*{cause}"):
        built(demand, nn_intervals(1, 1))

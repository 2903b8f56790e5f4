"""Whom the checker blames, what it says, and its agreement with a simulation."""

from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference.model.exact import DAY, Exact
from reference.timetable.builder import build_timetable, pickup_trains
from reference.timetable.checker import check_timetable
from reference.timetable.trains import Window
from tests.reference.timetable.sample_lines import EVEN, ODD, nn_demand, nn_intervals
from tests.reference.timetable.small_timetables import (
    ONE_TRACK,
    SEMI_AUTOMATIC,
    TWO_TRACKS,
    check,
    nonstop,
    shifted,
    train,
)


@pytest.fixture(scope="module", params=[1, 2], ids=["single track", "double track"])
def full_day(request):
    demand, intervals = nn_demand(4, request.param), nn_intervals(4, request.param)
    pickups = pickup_trains(demand, intervals, demand.pickup_plans[0], ODD)
    return build_timetable(demand, intervals, pickups), demand, intervals


def check_with(full_day, index, changed):
    timetable, demand, intervals = full_day
    trains = (*timetable.trains[:index], changed, *timetable.trains[index + 1 :])
    return check_timetable(replace(timetable, trains=trains), demand, intervals)


@given(index=st.integers(0, 34), minutes=st.integers(1, DAY - 1))
def test_one_misplaced_train_is_one_culprit(full_day, index, minutes):
    moved = shifted(full_day[0].trains[index], minutes)
    found = check_with(full_day, index, moved)
    culprits = {violation.culprit for violation in found}
    assert len(culprits) <= 1
    assert None not in culprits
    if len({number for violation in found for number in violation.trains}) > 2:
        assert culprits == {moved.number}


@given(index=st.integers(0, 34), station=st.integers(1, 6), typed=st.integers(0, DAY - 1))
def test_one_mistyped_time_is_one_culprit(full_day, index, station, typed):
    right = full_day[0].trains[index]
    calls = list(right.calls)
    calls[station] = replace(calls[station], arrival=typed)
    found = check_with(full_day, index, replace(right, calls=tuple(calls)))
    assert len({violation.culprit for violation in found}) <= 1


@pytest.mark.parametrize("shift", [100, -20])
@pytest.mark.parametrize(
    ("times", "position"), [((0, 12, 2, 33), "1.5"), ((0, (13, 12), 32, 43), "1"), ((0, 612, 22, 33), "1.5")]
)
def test_a_train_that_runs_backwards_gets_one_finding(times, position, shift):
    others = [nonstop(2002 + 2 * turn, 200 + 100 * turn) for turn in range(5)]
    (found,) = check([shifted(train(2001, *times), shift), *others])
    assert (found.rule, found.culprit, found.position) == ("time_order", 2001, Exact(position))


def test_a_slow_passenger_train_in_the_way_of_five_is_blamed_for_all():
    opposing = [nonstop(2002 + 2 * turn, 100 + 40 * turn) for turn in range(5)]
    found = check([train(1, 90, 97, 400, 407), *opposing])
    assert [(one.rule, one.culprit, one.direction) for one in found] == [("opposing_trains", 1, ODD)] * 5


def test_of_two_trains_in_conflict_the_freight_one_is_blamed():
    found = check([train(6001, 0, 12, 22, 33), nonstop(2002, 0)])
    assert {(one.culprit, one.direction) for one in found} == {(2002, EVEN)}


def test_two_separate_conflicts_have_two_culprits():
    found = check([nonstop(2001, 0), nonstop(2002, 0), nonstop(2003, 200), nonstop(2004, 200)])
    assert len({one.culprit for one in found}) == 2


def test_a_window_across_several_trains_is_one_finding_against_none_of_them():
    (found,) = check([nonstop(2001, 700), nonstop(2003, 730), nonstop(2005, 760)])
    assert (found.rule, found.trains, found.culprit) == ("window_occupied", (2001, 2003, 2005), None)


def test_the_message_names_trains_place_and_time_and_only_the_detail_gives_the_norm():
    (found,) = check([nonstop(2001, 60), nonstop(2002, 94)], intervals=replace(SEMI_AUTOMATIC, crossing=7))
    assert found.message.ru == "Поезда № 2001 и № 2002 на станции D в 1:34: не выдержан интервал скрещения."
    assert found.detail.ru == "В графике 1 мин, нужно не менее 7 мин: не хватает 6 мин."


@st.composite
def crowds(draw):
    """A few trains within the two hours around midnight, at any speeds."""
    trains = []
    for turn in range(draw(st.integers(2, 5))):
        time = draw(st.integers(-90, 30))
        times = [time]
        for stop in (draw(st.integers(0, 12)), draw(st.integers(0, 12)), 0):
            arrival = time + draw(st.integers(5, 25))
            time = arrival + stop
            times.append((arrival, time))
        trains.append(train(2001 + 2 * turn + draw(st.integers(0, 1)), *times))
    return trains


def simulate(trains):
    """Who is on each run in each minute, found by stepping every train along its times."""
    on_run = {}
    for one in trains:
        for step, (behind, ahead) in enumerate(pairwise(one.calls)):
            minute = behind.departure
            while minute != ahead.arrival:
                on_run.setdefault((step if one.direction is ODD else 2 - step, minute), []).append(one.number)
                minute = (minute + 1) % DAY
    return on_run


@settings(max_examples=300)
@given(crowds(), st.sampled_from([ONE_TRACK, TWO_TRACKS]))
def test_occupancy_conflicts_are_those_of_a_minute_by_minute_simulation(trains, line):
    expected = {
        (frozenset(pair), run, pair[0] % 2 != pair[1] % 2)
        for (run, _), numbers in simulate(trains).items()
        for pair in combinations(numbers, 2)
        if line.tracks == 1 or pair[0] % 2 == pair[1] % 2
    }
    assert expected == {
        (frozenset(found.trains), int(found.position), found.rule == "opposing_trains")
        for found in check(trains, line)
        if found.rule in ("opposing_trains", "run_occupied", "overtaking")
    }


@given(crowds(), st.integers(-150, 100), st.sampled_from([None, 0, 1, 2]))
def test_trains_in_a_window_are_those_of_the_simulation(trains, start, closed):
    expected = {
        number
        for (run, minute), numbers in simulate(trains).items()
        for number in numbers
        if closed in (None, run) and (minute - start) % DAY < 60
    }
    found = check(trains, windows=[Window(start % DAY, 60, run=closed)])
    assert expected == {number for one in found if one.rule == "window_occupied" for number in one.trains}


@given(crowds())
def test_longer_intervals_only_add_findings(trains):
    def identities(intervals):
        found = check(trains, intervals=intervals)
        return {(one.rule, one.trains, one.position, one.minute) for one in found}

    longer = replace(SEMI_AUTOMATIC, arrival=9, crossing=5, following=8, following_from_stop=4)
    assert identities(SEMI_AUTOMATIC) <= identities(longer)

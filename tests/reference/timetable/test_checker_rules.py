"""Each rule with one timetable just inside it and one just outside."""

from dataclasses import replace

import pytest

from reference.model.exact import DAY, Exact
from reference.timetable.line import Category
from reference.timetable.trains import Window
from tests.reference.timetable.sample_lines import EVEN, ODD, plan_of
from tests.reference.timetable.small_timetables import (
    AUTOMATIC,
    SEMI_AUTOMATIC,
    TWO_TRACKS,
    check,
    nonstop,
    rules,
    shifted,
    train,
)

DOUBLE = {"line": TWO_TRACKS}
AUTO = {"line": TWO_TRACKS, "intervals": AUTOMATIC}
STOP_AT_B = {"passenger_stops": {Category.SUBURBAN: {"B": 2}}}
WORK_AT_B = {"pickup_plans": (plan_of("B", 45),)}

# The trains, with one time `off` minutes beyond its limit; the settings; the rule, position and minute found.
EDGES = {
    "starting": (lambda off: [train(2001, 0, 12 - off, 22, 33)], {}, ("running_time", "0.5", 0)),
    "passing": (lambda off: [train(2002, 0, 12, 22 - off, 33)], {}, ("running_time", "1.5", 12)),
    "stopping": (lambda off: [train(2002, 0, 12, 22, 33 - off)], {}, ("running_time", "0.5", 22)),
    "stopping on the way": (
        lambda off: [train(2001, 0, (13 - off, 20), 32, 43)],
        {},
        ("running_time", "0.5", 0),
    ),
    "starting on the way": (
        lambda off: [train(2001, 0, (13, 20), 32 - off, 43)],
        {},
        ("running_time", "1.5", 20),
    ),
    "passenger times": (lambda off: [train(1, 0, 7, 13, 20 - off)], {}, ("running_time", "2.5", 13)),
    "crossing at a terminal": (
        lambda off: [nonstop(2001, 0), nonstop(2002, 35 - off)],
        {},
        ("crossing", "3", 34),
    ),
    "crossing on the way": (
        lambda off: [train(2001, 0, (13, 24 - off), 36, 47), nonstop(2002, 0)],
        {},
        ("crossing", "1", 23),
    ),
    "arrival before a passing train": (
        lambda off: [train(2001, 0, (18 + off, 24), 36, 47), nonstop(2002, 0)],
        {},
        ("arrival", "1", 22),
    ),
    "arrival of two that stop": (
        lambda off: [train(2001, 0, (27 - off, 40), 52, 63), train(2002, 0, 12, (23, 40), 53)],
        {},
        ("arrival", "1", 26),
    ),
    "following from a stop": (
        lambda off: [nonstop(2001, 0), train(2003, 15 - off, 30, 45, 60)],
        {},
        ("following", "0", 14),
    ),
    "following without a stop": (
        lambda off: [train(2001, 0, 12, 25, 36), train(2003, 16, 30 - off, 45, 60)],
        {},
        ("following", "1", 29),
    ),
    "following on double track": (
        lambda off: [nonstop(2002, 0), train(2004, 15 - off, 30, 45, 60)],
        DOUBLE,
        ("following", "3", 14),
    ),
    "headway on leaving": (
        lambda off: [nonstop(2001, 0), train(2003, 8 - off, 20, 30, 41)],
        AUTO,
        ("headway", "0", 7),
    ),
    "headway on the way": (
        lambda off: [train(2001, 0, 12 + off, 23, 34), train(2003, 8, 20, 31, 42)],
        AUTO,
        ("headway", "1", 20),
    ),
    "headway on arriving": (
        lambda off: [train(2001, 0, 12, 22, 33 + off), nonstop(2003, 8)],
        AUTO,
        ("headway", "3", 41),
    ),
    "passenger stop": (
        lambda off: [train(6001, 0, (8, 10 - off), 17, 24)],
        STOP_AT_B,
        ("passenger_stop", "1", 8),
    ),
    "pick-up stop": (
        lambda off: [train(3402, 0, 12, (23, 68 - off), 81)],
        WORK_AT_B,
        ("pickup_stop", "1", 23),
    ),
    "crew hours": (
        lambda off: [train(3401, 0, (13, 457), 469, 480 + off)],
        {},
        ("crew_hours", "3", 481),
    ),
}


@pytest.mark.parametrize("edge", EDGES)
@pytest.mark.parametrize("past_midnight", [None, -1, 0, 1, 5])
def test_a_limit_may_be_met_but_not_missed_by_a_minute(edge, past_midnight):
    trains, settings, (rule, position, minute) = EDGES[edge]
    shift = 0 if past_midnight is None else past_midnight - minute
    assert check([shifted(one, shift) for one in trains(0)], **settings) == ()
    (found,) = check([shifted(one, shift) for one in trains(1)], **settings)
    assert (found.rule, found.position, found.minute) == (rule, Exact(position), (minute + shift) % DAY)
    assert found.shortfall == 1
    assert found.conflict == (len(trains(1)) == 2)
    assert found.culprit in found.trains


NO_INTERVALS = replace(SEMI_AUTOMATIC, arrival=0, crossing=0, following=0, following_from_stop=0)
SHARED_RUNS = {
    "opposing_trains": (lambda off: [nonstop(2001, 0), nonstop(2002, 33 - off)], {"intervals": NO_INTERVALS}),
    "run_occupied": (lambda off: [nonstop(2001, 0), nonstop(2003, 12 - off)], {"intervals": NO_INTERVALS}),
    "overtaking": (
        lambda off: [train(2001, 0, 12, 22, 33 + off), train(1, 13, 20, 26, 33)],
        {"line": TWO_TRACKS, "intervals": replace(NO_INTERVALS, headway=0)},
    ),
}


@pytest.mark.parametrize("rule", SHARED_RUNS)
@pytest.mark.parametrize("shift", [0, -11, -12, -30, -32, -33])
def test_trains_may_meet_at_a_station_but_not_on_a_run(rule, shift):
    trains, settings = SHARED_RUNS[rule]
    assert check([shifted(one, shift) for one in trains(0)], **settings) == ()
    (found,) = check([shifted(one, shift) for one in trains(1)], **settings)
    assert (found.rule, found.conflict, found.position.denominator) == (rule, True, 2)


def test_opposing_trains_do_not_meet_on_double_track():
    assert check([nonstop(2001, 0), nonstop(2002, 0)], **AUTO) == ()


def test_a_train_may_be_overtaken_at_a_station():
    assert check([train(2001, 0, (13, 29), 41, 52), train(1, 14, 21, 27, 34)], **AUTO) == ()


@pytest.mark.parametrize(("inside", "outside", "minute"), [(687, 688, 720), (780, 779, 779)])
def test_a_train_may_touch_a_window_but_not_enter_it(inside, outside, minute):
    assert check([nonstop(2001, inside)]) == ()
    (found,) = check([nonstop(2001, outside)])
    assert (found.rule, found.culprit, found.minute, found.shortfall) == ("window_occupied", 2001, minute, 1)


@pytest.mark.parametrize(("inside", "outside"), [(-63, -62), (30, 29)])
def test_a_window_is_kept_free_over_midnight(inside, outside):
    night = [Window(DAY - 30, 60)]
    assert rules(check([nonstop(2001, inside)], windows=night)) == ["window_daylight"]
    assert set(rules(check([nonstop(2001, outside)], windows=night))) == {
        "window_daylight",
        "window_occupied",
    }


def test_a_train_may_stand_at_a_station_through_a_window():
    assert check([train(2001, 707, (720, 780), 792, 803)]) == ()


@pytest.mark.parametrize(
    ("inside", "outside", "rule"),
    [
        (Window(600, 60), Window(600, 59), "window_length"),
        (Window(600, 120), Window(600, 121), "window_length"),
        (Window(360, 60), Window(359, 60), "window_daylight"),
        (Window(1140, 60), Window(1141, 60), "window_daylight"),
    ],
)
def test_a_window_keeps_its_length_and_the_daylight(inside, outside, rule):
    assert check([], windows=[inside]) == ()
    assert [(found.rule, found.shortfall) for found in check([], windows=[outside])] == [(rule, 1)]


def test_each_track_needs_a_window_and_is_closed_by_its_own_only():
    odd, even = Window(600, 60, ODD), Window(800, 60, EVEN)
    assert check([nonstop(2001, 800), nonstop(2002, 600)], windows=[odd, even], **AUTO) == ()
    assert rules(check([], windows=[odd], **AUTO)) == ["window_missing"]


def test_staggered_windows_cover_every_run_and_close_their_own_only():
    windows = [Window(612, 60, run=0), Window(622, 60, run=1), Window(633, 60, run=2)]
    assert check([nonstop(2001, 600)], windows=windows) == ()
    (found,) = check([], windows=windows[:2])
    assert (found.rule, found.detail.en) == ("window_missing", "No window: C-D.")


@pytest.mark.parametrize(
    ("category", "inside", "outside"),
    [
        (Category.THROUGH, 2001, 1999),
        (Category.THROUGH, 2997, 2999),
        (Category.DISTRICT, 3397, 3399),
        (Category.PICKUP, 3497, 3499),
        (Category.SUBURBAN, 6001, 5999),
    ],
)
def test_a_number_outside_the_ranges_is_not_also_a_missing_train(category, inside, outside):
    counts = {ODD: {category: 1}}
    assert check([nonstop(inside, 0)], counts=counts) == ()
    assert rules(check([nonstop(outside, 0)], counts=counts)) == ["number_range"]


def test_numbers_follow_the_direction_and_are_not_repeated():
    assert rules(check([nonstop(2002, 0, direction=ODD)])) == ["number_parity"]
    assert rules(check([nonstop(2001, 0), nonstop(2001, 100)])) == ["number_repeated"]


@pytest.mark.parametrize(
    ("numbers", "found"),
    [
        ((2001, 2003, 3001), []),
        ((2001, 3001), [1]),
        ((2001, 2003, 2005, 3001), [1]),
        ((2001, 3003, 3001), [2]),
    ],
)
def test_trains_are_counted_by_category_in_one_finding(numbers, found):
    counts = {ODD: {Category.THROUGH: 1, Category.ACCELERATED: 1, Category.DISTRICT: 1}}
    violations = check([nonstop(number, 100 * turn) for turn, number in enumerate(numbers)], counts=counts)
    assert [(one.rule, one.culprit, one.shortfall) for one in violations] == [
        ("train_count", None, off) for off in found
    ]


@pytest.mark.parametrize(("express", "passenger"), [(1, 301), (1, 3), (301, 1), (303, 301)])
def test_express_and_passenger_trains_are_told_apart_by_their_stops(express, passenger):
    settings = {
        "counts": {ODD: {Category.EXPRESS: 1, Category.PASSENGER: 1}},
        "passenger_stops": {Category.PASSENGER: {"B": 2}},
    }
    assert check([nonstop(express, 0), train(passenger, 100, (108, 110), 117, 124)], **settings) == ()
    (found,) = check([nonstop(express, 0), nonstop(passenger, 100)], **settings)
    assert (found.rule, found.culprit) == ("passenger_stop", max(express, passenger))


def test_pickup_trains_work_by_any_plan_but_all_by_the_same():
    plans = {"pickup_plans": (plan_of("B", 45), plan_of("C", 45))}
    odd_at_c = train(3401, 0, 12, (23, 68), 81)
    assert check([odd_at_c, train(3402, 200, (213, 258), 270, 281)], **plans) == ()
    assert rules(check([odd_at_c, train(3402, 200, 212, (223, 268), 281)], **plans)) == ["pickup_stop"]

"""The manual's worked example: what it gets right is reproduced, and its slips are found."""

import pytest

from grader.marking.result import Verdict
from tests.support import carried, exact, faults, item, key_of, marked
from tests.typing_in import Typist

COURSE = "timetable-kaluga"

# Table 5.3, even direction: number, departure, arrival, on the way, standing, moving, train-km.
EVEN_TRAINS = """
2302 0:00 2:45 2.45 0.21 2.24 119
3102 0:38 4:23 3.45 1.20 2.25 119
2304 2:07 5:18 3.11 0.40 2.31 119
2306 3:12 6:13 3.01 0.30 2.29 119
3104 4:07 7:08 3.01 0.30 2.31 119
2308 6:42 9:57 3.15 0.43 2.32 119
2310 9:58 14:38 4.40 2.15 2.25 119
3106 14:13 16:53 2.40 0.15 2.25 119
2312 15:09 17:36 2.27 0.05 2.22 119
3108 16:47 20:02 3.15 0.47 2.28 119
2314 20:38 23:43 3.05 0.32 2.33 119
"""


@pytest.fixture(scope="module")
def key():
    return key_of(COURSE, "example")


def along(key, pattern):
    """In the manual's order: from Д or Е, the way that even trains go."""
    return [key.values[pattern.format(run)] for run in range(7, 0, -1)]


@pytest.mark.parametrize(
    ("name", "printed"),
    {
        "overview.single.length": 119,
        "overview.double.length": 140,
        "arrival.interval": 4,
        "arrival_passing.interval": 3,
        "crossing.interval": 2,
        "headway.green.distance": 7750,
        "headway.green.interval": 8,
        "headway.station.distance": 6700,
        "headway.station.interval": 7,
        "capacity.hardest_run": "т-с",
        **{f"capacity.scheme{number}.period": 49 for number in range(1, 5)},
        "capacity.max_period": 49,
        "capacity.parallel": 27,  # 1380 · 0.98 / 49 = 27.6
        "capacity.freight": 19,  # 27 − 1.2 · 3 − 1.3 · 3 = 19.5
        "capacity.double.parallel": 167,
        "capacity.double.freight": 155,
        "local.loaded": 69,
        "local.unloaded": 76,
        "local.pickup_pairs": 1,
        "local.scheme": "2",
    }.items(),
)
def test_exact_figures(key, name, printed):
    assert key.values[name] == printed


def test_the_printed_intervals_are_right(key):
    printed = {
        "arrival.perception": "46",
        "arrival.distance": "2871",
        "arrival.run_time": "3.1",
        "arrival.total": "3.65",
        "arrival_passing.speed": "61",
        "arrival_passing.perception": "51",
        "arrival_passing.distance": "1626",
        "arrival_passing.run_time": "1,6",
        "arrival_passing.total": "2,3",
    }
    result = marked(key, key.values, printed)
    assert {item(result, name).verdict for name in printed} == {Verdict.CORRECT}
    assert result.grade.value == 5


def test_the_key_takes_the_exact_running_speed(key):
    assert key.values["arrival_passing.speed"] == exact(2 * 119 * 60) / (118 + 121)


def test_periods_of_the_runs(key):
    assert along(key, "capacity.run{}.period") == [39, 42, 41, 49, 42, 41, 41]


def test_flows_and_masses_of_tables_2_and_3(key):
    assert along(key, "local.run{}.odd.loaded") == [37, 40, 40, 35, 38, 39, 40]
    assert along(key, "local.run{}.odd.empty") == [7, 3, 3, 10, 9, 0, 0]
    assert along(key, "local.run{}.even.loaded") == [36, 35, 35, 37, 39, 31, 32]
    assert along(key, "local.masses.run{}.odd.mass") == [1990, 2060, 2060, 1950, 2080, 1950, 2000]
    assert along(key, "local.masses.run{}.even.mass") == [1800, 1750, 1750, 1850, 1950, 1550, 1600]


def test_trains_needed_may_be_cut_off_as_printed(key):
    printed = ["0.8", "0.78", "0.83", "0.78", "0.82", "0.82", "0.79"]
    typed = {f"local.masses.run{run}.odd.trains": text for run, text in enumerate(printed, 1)}
    assert faults(marked(key, key.values, typed)) == []


@pytest.mark.parametrize(
    ("name", "misprint"),
    [
        ("capacity.run4.period", 51),
        ("capacity.max_period", 45),
        ("capacity.parallel", 31),
        ("capacity.freight", 23),
        ("local.station2.surplus", 7),  # д
        ("local.station6.shortage", 4),  # а, where the 4 is a surplus
        ("local.left_side", 43),
    ],
)
def test_a_repeated_misprint_is_the_one_error(key, name, misprint):
    assert faults(marked(key, carried(key, {name: misprint}))) == [[name]]


def test_the_misprinted_capacity_is_serious(key):
    result = marked(key, carried(key, {"capacity.parallel": 31}))
    assert item(result, "capacity.freight").given == 23
    assert (item(result, "capacity.freight").verdict, result.grade.value) == (Verdict.CARRIED, 3)


@pytest.mark.parametrize(
    ("choices", "parallel"),
    [
        ({"capacity.double.window": 120}, 160),  # 1320 · 0.97 / 8
        ({"capacity.double.reliability": 0.96}, 165),  # 1380 · 0.96 / 8
    ],
)
def test_double_track_choices(key, choices, parallel):
    values = carried(key, choices)
    assert values["capacity.double.parallel"] == parallel
    assert faults(marked(key, values)) == []


def test_suburban_trains_may_take_the_passenger_coefficient(key):
    assert faults(marked(key, key.values, {"capacity.double.freight": "154"})) == []  # 167 − 1.8 · 6 − 1.5
    assert faults(marked(key, key.values, {"capacity.double.freight": "153"})) == [
        ["capacity.double.freight"]
    ]


def test_the_third_scheme_lets_even_trains_through(key):
    values = carried(key, {"capacity.best_scheme": "3"})
    assert values["capacity.station3.stop"] == values["capacity.station4.stop"] == "odd"
    assert faults(marked(key, values, {"capacity.best_scheme": "в"})) == []


def test_table_5_3_is_read_in_hours_and_minutes_and_its_slip_found():
    typist = Typist(COURSE, "example")
    typist.ledger("timetable.single.even", EVEN_TRAINS)
    typist.cell("timetable.single.even.with_pickups.travel", "35.1")
    result = typist.marked()
    wrong = [each.id for each in result.items if each.verdict is Verdict.WRONG]
    assert wrong == ["timetable.single.even.4.moving"]  # 3.01 − 0.30 is 2.31
    assert item(result, "timetable.single.even.with_pickups.travel").verdict is Verdict.CORRECT

"""The manual's worked example: what it gets right is reproduced, and its slips are found."""

import pytest

from grader.marking.result import Verdict
from tests.issued_keys import example_with, key_with
from tests.support import carried, exact, faults, item, key_of, marked
from tests.typing_in import Typist

COURSE = "timetable-region"

# The table of idle time: station; train, arrival, loaded, empty; train, departure, loaded, empty;
# hours, wagon-hours, operations.
GROUPS = """
Н 3401 1:16 4 - 3402 13:52 4 - 12,6 50,4 8
Н 3401 1:16 3 - 3401 1:51 - 3 24,6 73,8 3
Н 3402 13:17 5 - 3401 1:51 5 - 12,5 62,5 10
М 3401 2:09 4 1 3402 12:58 5 - 10,8 54 9
М 3401 2:09 - 6 3401 2:44 6 - 24,6 147,6 6
М 3402 12:23 1 - 3401 2:44 1 - 14,4 14,4 2
Л 3401 3:08 1 4 3402 12:01 5 - 8,9 44,5 6
Л 3402 11:26 1 - 3402 12:01 1 - 24,6 24,6 2
Л 3402 11:26 2 - 3401 3:43 2 - 16,3 32,6 4
К 3401 4:04 1 - 3402 11:02 1 - 6,9 6,9 2
К 3401 4:04 1 - 3401 4:39 1 - 24,6 24,6 2
К 3402 10:27 5 - 3401 4:39 5 - 18,2 91 10
И 3401 4:59 2 2 3402 10:09 4 - 5,2 20,8 6
И 3402 9:34 3 - 3401 5:34 3 - 20,0 60,0 6
"""
TOTALS = """
12 186,7 21 15,6 8,9
12 216 17 18,0 12,71
8 101,7 12 12,7 8,48
7 122,5 14 17,5 8,75
7 80,8 12 11,5 6,7
46 707,7 76 15,38 9,3
"""


@pytest.fixture(scope="module")
def key():
    return key_of(COURSE, "example")


def along(key, pattern):
    """In the manual's order: from Б, the way that even trains go."""
    return [key.values[pattern.format(run)] for run in range(6, 0, -1)]


@pytest.mark.parametrize(
    ("name", "printed"),
    {
        "overview.single.length": 97,
        "crossing.total": 0.5,
        "crossing.interval": 1,
        "arrival.interval": 3,
        "headway.green.interval": 5,
        "capacity.hardest_run": "М-Л",
        "capacity.scheme1.period": 50,
        "capacity.scheme2.period": 46,
        "capacity.scheme3.period": 48,
        "capacity.scheme4.period": 48,
        "capacity.limiting_run": "Л-К",
        "capacity.max_period": 49,
        "capacity.parallel": 27,
        "capacity.freight": 24,
        "capacity.double.parallel": 261,  # 1350 · 0.97 / 5 = 261.9
        "capacity.double.freight": 258,
        "local.loaded": 43,
        "local.unloaded": 33,
        "local.balance.total.surplus": 3,
        "local.balance.total.shortage": 13,
        "local.largest_flow": 27,  # Н-М: 14 loaded and 13 empty
        "local.pickup_pairs": 1,
        "local.left_side": 46,
        "local.right_side": 40,
        "local.scheme": "Б",
        "local.plan.taken": 46,
        "local.plan.operations": 76,
    }.items(),
)
def test_exact_figures(key, name, printed):
    assert key.values[name] == exact(printed)


def test_periods_and_flows(key):
    assert along(key, "capacity.run{}.period") == [42, 38, 49, 46, 41, 36]
    assert along(key, "local.run{}.odd.loaded") == [23, 22, 18, 17, 14, 16]
    assert along(key, "local.run{}.odd.empty") == [0, 2, 2, 6, 13, 10]
    assert along(key, "local.run{}.even.loaded") == [17, 18, 14, 17, 21, 20]


def test_intervals_by_the_manuals_formulas(key):
    seeing, at_80 = exact(0.05), exact(0.06) / 80
    assert key.values["following.total"] == exact(0.95) + exact(0.06) * (800 + 1000 + 400) / 70 + seeing
    assert key.values["headway.yellow.time"] == at_80 * (800 + 1800 + 2000) + seeing
    assert key.values["headway.under_yellow.time"] == at_80 * (800 + 1800 + 1000) + seeing
    assert along(key, "headway.run{}.odd") == [minutes + 3 for minutes in (17, 18, 19, 22, 16, 14)]


def test_the_printed_table_of_idle_time_is_right():
    typist = Typist(COURSE, "example")
    typist.ledger("local.plan.groups", GROUPS)
    rows = [*(f"local.plan.station{number}" for number in range(1, 6)), "local.plan"]
    typist.rows(rows, ("taken", "wagon_hours", "operations", "mean_idle", "operation_idle"), TOTALS)
    result = typist.marked()
    assert [each.id for each in result.items if each.verdict not in (Verdict.CORRECT, Verdict.MISSING)] == []
    for name in ("wagon_hours", "mean_idle", "groups.times", "groups.wagons"):
        assert item(result, f"local.plan.{name}").verdict is Verdict.CORRECT


def test_the_double_track_rounded_up_as_printed_is_one_error(key):
    result = marked(key, key.values, {"capacity.double.parallel": "262", "capacity.double.freight": "259"})
    assert faults(result) == [["capacity.double.parallel"]]
    assert item(result, "capacity.double.freight").verdict is Verdict.CARRIED


@pytest.mark.parametrize(
    ("name", "allowed", "refused"),
    [
        ("capacity.window", 60, 45),
        ("capacity.reliability", 0.89, 0.96),
        ("capacity.removal.passenger", 1.3, 1.4),
        ("capacity.removal.pickup", 1.5, 3.5),
        ("capacity.double.window", 120, 60),
        ("capacity.double.reliability", 0.98, 0.91),
        ("capacity.double.removal.pickup", 3.5, 2.5),
    ],
)
def test_choices_keep_to_the_printed_range_or_the_example(key, name, allowed, refused):
    assert faults(marked(key, carried(key, {name: allowed}))) == []
    assert faults(marked(key, carried(key, {name: refused}))) == [[name]]


def test_diesel_traction_has_its_own_reliability():
    key = key_with(COURSE, example_with(COURSE, {"traction": "diesel"}))
    reliability = key.paper.quantities["capacity.double.reliability"]
    assert [reliability.permits(exact(each), key.values) for each in (0.9, 0.98)] == [True, False]


def test_the_regions_speed_is_over_the_trains_of_both_lines(key):
    hours = sum(
        key.values[f"timetable.{line}.{direction}.with_pickups.travel"]
        for line in ("single", "double")
        for direction in ("odd", "even")
    )
    assert key.values["timetable.region.with_pickups.sectional"] == 2 * (12 * 97 + 27 * 117) / hours


def test_the_printed_largest_flow_overlooks_a_run(key):
    assert faults(marked(key, key.values, {"local.largest_flow": "26"})) == [["local.largest_flow"]]

"""The key against values worked out by hand from the manual's formulas and tables."""

import pytest

from reference.model.exact import Exact
from tests.support import carried, exact, key_of

# Variant 4: l_вх 800, l_т 1100, l_п 800, V_ср 55, blocks 2500, 2000, 2300, V 60.
VARIANT_4 = {
    "overview.double.length": 140,
    "overview.single.length": 119,
    "overview.branch.length": 24,
    "overview.double.odd.freight": 29,  # table 4 prints 30, but its categories add up to 29
    "overview.single.even.freight": 15,
    "overview.double.even.passenger": 6,
    "arrival.perception": 45.925,  # 16.7 · 55 · 0.05
    "arrival.distance": 4145.925,  # 400 + 45.925 + 2500 + 800 + 400
    "arrival.run_time": Exact("248.7555") / 55,
    "arrival.total": Exact("248.7555") / 55 + Exact("1.05"),
    "arrival.interval": 6,
    "crossing.total": 1.1,
    "crossing.interval": 2,
    "following.distance": 2745.925,  # 400 + 800 + 1100 + 45.925 + 400
    "following.interval": 4,  # 2.9956 + 0.85
    "following_from_stop.total": 1.05,
    "following_from_stop.interval": 2,
    "headway.green.distance": 7600,
    "headway.green.interval": 8,
    "headway.yellow.time": 5.345925,
    "headway.yellow.interval": 6,
    "headway.under_yellow.time": 4.445925,
    "headway.under_yellow.interval": 5,
    "capacity.hardest_run": "с-т",
    "capacity.scheme1.period": 55,  # 41 + 2 · (6 + 1)
    "capacity.scheme2.period": 49,  # 41 + 2 · (2 + 2)
    "capacity.scheme3.period": 52,
    "capacity.scheme4.period": 52,
    "capacity.best_scheme": "2",
    **{f"capacity.run{run}.period": period for run, period in enumerate((45, 42, 47, 49, 48, 41, 47), 1)},
    "capacity.max_period": 49,
    "capacity.parallel": 27,  # 1380 · 0.98 / 49 = 27.6
    "capacity.freight": 22,  # 27 − 1.3 − 1.2 − 1.1 − 0.5
    "local.loaded": 59,
    "local.unloaded": 66,
    **{f"local.run{run}.odd.loaded": wagons for run, wagons in enumerate((33, 36, 26, 31, 24, 26, 25), 1)},
    **{f"local.run{run}.even.loaded": wagons for run, wagons in enumerate((34, 36, 36, 38, 35, 35, 33), 1)},
    **{f"local.n{number}": wagons for number, wagons in enumerate((34, 33, 33, 34), 1)},
    "local.plan1.taken": 73,
    "local.plan2.taken": 73,
    "local.plan1.operations": 125,
    "timetable.single.odd.with_pickups.train_km": 14 * 119,
    "timetable.double.even.without_pickups.train_km": 29 * 140,
}


def test_variant_four():
    values = key_of("timetable-nn", "4").values
    assert {name: values[name] for name in VARIANT_4} == {
        name: exact(each) for name, each in VARIANT_4.items()
    }


@pytest.mark.parametrize(
    ("variant", "arrival", "following", "green"),
    # From table 5 by formulas 1-7, with the operations of figures 3 and 9.
    [("1", 7, 5, 9), ("2", 5, 4, 7), ("3", 6, 4, 8), ("6", 7, 5, 10), ("8", 6, 5, 9), ("10", 6, 5, 8)],
)
def test_accepted_intervals(variant, arrival, following, green):
    values = key_of("timetable-nn", variant).values
    assert [values[f"{name}.interval"] for name in ("arrival", "following", "headway.green")] == [
        arrival,
        following,
        green,
    ]


def test_limiting_run_need_not_be_the_hardest():
    values = key_of("timetable-nn", "1").values
    assert (values["capacity.hardest_run"], values["capacity.limiting_run"]) == ("с-т", "т-ш")
    assert values["capacity.max_period"] == 34 + 2 * (7 + 1)


def test_the_examples_schemes_follow_from_its_intervals():
    values = carried(key_of("timetable-nn", "4"), {"arrival.interval": 4, "crossing.interval": 1})
    assert [values[f"capacity.scheme{number}.period"] for number in "1234"] == [51, 47, 49, 49]
    assert values["capacity.parallel"] == 28  # 28.77, which the example prints as 29


@pytest.mark.parametrize("variant", [str(number) for number in range(1, 11)])
def test_single_track_is_run_at_forty_or_more(variant):
    assert key_of("timetable-nn", variant).values["timetable.single.with_pickups.sectional"] >= 40

"""The manual's worked figures, from its own inputs; and its misprints, which are errors when repeated."""

from functools import cache

import pytest

from grader.assignment import set_up
from grader.marking.comparing.judge import Judge
from grader.marking.precision import number_fits
from grader.marking.result import Verdict
from grader.reading.answers import Answers
from reference.courses.road_norms.paths import Window, cancelled_paths, departures, remaining_paths
from reference.model.exact import Exact, clock
from reference.model.formulas import formula
from reference.model.paper import Paper
from reference.model.solving import entries_by_id, work_through
from tests.reference.courses.road_norms.students import COURSE
from tests.support import exact

PLACES = ("nod1", "nod2", "nod3", "l", "m", "k")
TABLE_2_1 = {
    "nod1": (170, 110, 90, 60, 110, 200),
    "nod2": (90, 120, 80, 70, 120, 180),
    "nod3": (60, 80, 100, 60, 90, 250),
    "l": (60, 50, 110, None, 300, 750),
    "m": (90, 120, 70, 500, None, 1100),
    "k": (230, 170, 140, 1400, 1900, None),
}
GIVENS = {
    **{
        f"given.flow.{origin}.{destination}": wagons
        for origin, row in TABLE_2_1.items()
        for destination, wagons in zip(PLACES, row, strict=True)
        if wagons
    },
    "given.loaded_train": 50,
    "given.empty_train": 60,
    "given.net_mass": 48,
    "given.tare": 22,
    "given.length.a_b": 100,
    "given.length.b_v": 135,
    "given.running.a_b": 2,
    "given.running.b_v": 2.5,
    "given.sorted_share.a": 0.3,
    "given.sorting_dwell.a": 10,
    "given.train_dwell.a": 42,
    "given.reserve.diesel": 3,
    "given.home_before.b_v": 30,
    "given.home_after.b_v": 18,
    "given.away_before.b_v": 30,
    "given.away_after.b_v": 12,
}
# Chapter 5's example has train counts of its own, and goes on with chapter 3's rounded means.
CHAPTER_5 = {
    "a_b.trains.even": 50,
    "a_b.trains.odd": 47,
    "b_v.trains.even": 46,
    "b_v.trains.odd": 45,
    "stay.a.mean": 1.25,
    "stay.v.mean": 1.61,
    "dwell.b.mean": 0.9,
}


def minutes(times):
    return [int(time[:-3]) * 60 + int(time[-2:]) for time in times.split()]


def stays(arrivals, leavings):
    return [
        {"arrival": Exact(came), "departure": Exact(left)}
        for came, left in zip(minutes(arrivals), minutes(leavings), strict=True)
    ]


LEDGERS = {
    "engines.v": stays("0-20 1-20 2-00 3-00 3-20 4-00", "1-50 2-50 4-10 4-30 4-50 5-30"),
    "engines.a": stays("0-40 1-20 2-10 2-50 3-40 4-30", "1-50 2-40 3-40 4-00 5-00 5-30"),
    "trains.nod2.odd": stays("10-20 11-10 12-00 13-10 13-50", "12-00 12-10 12-30 13-40 14-20"),
    "trains.nod2.even": stays(
        "10-20 10-40 11-00 11-50 12-50 13-30 13-50", "12-00 12-10 12-20 12-30 13-20 14-00 14-20"
    ),
}


@cache
def example_paper():
    """A paper of its own, whose data is the example's."""
    setup = set_up(COURSE)
    paper = Paper(
        setup.variant("000"), setup.rubric.rules, {name: len(rows) for name, rows in LEDGERS.items()}
    )
    setup.course.declare(paper)
    for name, value in GIVENS.items():
        paper.quantities[name].formula = formula(exact(value))
    return paper


def example(fixed=None):
    own = {name: exact(value) for name, value in (fixed or {}).items()}
    return work_through(example_paper(), entries_by_id(LEDGERS) | own)


def verdict(name, fixed):
    """Of one value in the example, where these are written and carried on."""
    paper = example_paper()
    return (
        Judge(paper, Answers.of(paper, example(fixed)).entries, set_up(COURSE).rubric)
        .judgements[name]
        .verdict
    )


def row(values, prefix, columns):
    return tuple(values[f"{prefix}.{column}"] for column in columns.split())


def test_table_2_1():
    values, columns = example(), "nod1 nod2 nod3 l m k adjacent all"
    assert row(values, "matrix.own", columns) == (320, 310, 270, 190, 320, 630, 1140, 2040)
    assert row(values, "matrix.adjacent", columns) == (380, 340, 320, 1900, 2200, 1850, 5950, 6990)
    assert row(values, "matrix.all", columns) == (700, 650, 590, 2090, 2520, 2480, 7090, 9030)
    totals = [row(values, f"matrix.{origin}", "adjacent all") for origin in PLACES]
    assert totals == [(370, 740), (370, 660), (400, 640), (1050, 1270), (1600, 1880), (3300, 3840)]


@pytest.mark.parametrize(
    ("area", "norms", "work"),
    [
        ("nod1", (740, 170, 570, 700, 170, 530), (7790, 8530, 7830)),
        ("nod2", (660, 120, 540, 650, 120, 530), (3770, 4430, 3780)),
        ("nod3", (640, 100, 540, 590, 100, 490), (4730, 5370, 4780)),
        ("road", (2040, 900, 1140, 1940, 900, 1040), (6990, 9030, 7090)),
    ],
)
def test_tables_2_2_and_2_4(area, norms, work):
    values = example()
    assert row(values, area, "loading local export unloading local_unloading import") == norms
    assert (values[f"work.{area}.received"], values[f"{area}.work"], values[f"work.{area}.handed"]) == work


def test_figure_2_1_as_the_text_quotes_it():
    values = example()
    assert row(values, "flow.nod1", "zh.even.loaded e.even.loaded a.even.loaded") == (3840, 3610, 3980)
    assert row(values, "flow.nod2", "a.even.loaded b.even.loaded v.even.loaded") == (2500, 2020, 2090)
    assert row(values, "flow.nod2", "v.odd.loaded b.odd.loaded a.odd.loaded") == (1270, 1220, 1690)
    assert row(values, "flow.nod2", "v.odd.empty b.odd.empty a.odd.empty") == (820, 810, 810)
    assert row(values, "flow.nod3", "a.even.loaded g.even.loaded d.even.loaded") == (2850, 2430, 2520)
    assert row(values, "flow.nod3", "d.odd.loaded a.odd.loaded d.odd.empty a.odd.empty") == (
        1880,
        2260,
        640,
        590,
    )


@pytest.mark.parametrize(
    ("border", "received", "handed"),
    [
        ("nod1.zh", (77, 3840, 0), (73, 3840, 2480, 1360)),
        ("nod1.nod2", (48, 2500, 810), (50, 2500, 2500, 0)),
        ("nod1.nod3", (55, 2850, 590), (57, 2850, 2850, 0)),
        ("nod1", (180, 9190, 1400), (180, 9190, 7830, 1360)),
        ("nod2.v", (39, 2090, 820), (42, 2090, 2090, 0)),
        ("nod2.a", (50, 2500, 0), (48, 2500, 1690, 810)),
        ("nod2", (89, 4590, 820), (90, 4590, 3780, 810)),
        ("nod3.d", (49, 2520, 640), (51, 2520, 2520, 0)),
        ("nod3.a", (57, 2850, 0), (55, 2850, 2260, 590)),
        ("nod3", (106, 5370, 640), (106, 5370, 4780, 590)),
        ("road", (165, 8450, 1460), (166, 8450, 7090, 1360)),
    ],
)
def test_table_2_3_follows_from_its_two_misprints(border, received, handed):
    values = example({"border.nod1.nod3.received.trains": 55, "border.nod2.v.received.trains": 39})
    assert row(values, f"border.{border}.received", "trains wagons empty") == received
    assert row(values, f"border.{border}.handed", "trains wagons loaded empty") == handed


@pytest.mark.parametrize(
    ("place", "printed"),
    [
        ("d", (2520, 2520, 5040, 150, 4890)),
        ("g", (2430, 2400, 4830, 100, 4730)),
        ("nod3", (4950, 4920, 9870, 250, 9620)),
        ("v", (2090, 2090, 4180, 150, 4030)),
        ("b", (2020, 2030, 4050, 120, 3930)),
        ("nod2", (4110, 4120, 8230, 270, 7960)),
        ("a", (5350, 5350, 10700, 150, 10550)),
        ("e", (3610, 3640, 7250, 170, 7080)),
        ("zh", (3840, 3840, 7680, 150, 7530)),
        ("nod1", (12800, 12830, 25630, 470, 25160)),
    ],
)
def test_table_2_5_under_its_own_convention(place, printed):
    values = example({"convention.junction_transit": "table"})
    assert row(values, f"transit.{place}", "even odd both local wagons") == printed
    assert values["transit.road.wagons"] == 42740


def test_key_takes_the_junctions_arrivals_and_accepts_the_table():
    assert example()["transit.a.both"] == 3980 + 2500 + 2850
    assert verdict("transit.a.both", {"transit.a.even": 5350}) is Verdict.CORRECT


def test_trains_of_section_2_4():
    assert row(example(), "nod1.trains", "even") + row(example(), "nod3.trains", "odd") == (80, 53)


def test_cancelling_every_seventh_path_goes_one_further_than_the_example():
    assert cancelled_paths(22, 10, 7) == [7, 14, 21, 6, 15, 1, 10, 19, 8, 18, 9, 22]
    paths = minutes(
        "0-20 1-15 2-27 3-16 4-30 5-21 6-35 7-18 8-29 9-18 10-50 11-48 12-17 13-40 15-07 16-22 17-50 "
        "18-19 19-37 20-40 21-30 22-28"
    )
    printed = minutes("1-15 2-27 3-16 4-30 10-50 11-48 12-17 16-22 17-50 20-40 22-28")
    assert remaining_paths(paths, 11, 7) == printed


@pytest.mark.parametrize("ledger", ["trains.nod2.even", "trains.nod2.odd"])
def test_held_trains_of_table_4_3(ledger):
    leaving = departures([int(each["arrival"]) + 30 for each in LEDGERS[ledger]], Window(10 * 60))
    assert leaving == [each["departure"] for each in LEDGERS[ledger]]


def test_ledgers_of_chapter_3():
    values = example()
    totals = (
        values["engines.v.total.idle"],
        values["engines.a.total.idle"],
        values["trains.nod2.even.total.dwell"] + values["trains.nod2.odd.total.dwell"],
    )
    assert [clock(each) for each in totals] == ["9:40", "7:30", "10:50"]
    assert [round(values[name], 2) for name in ("stay.v.mean", "stay.a.mean", "dwell.b.mean")] == [
        exact(each) for each in (1.61, 1.25, 0.9)
    ]


@pytest.mark.parametrize(
    ("name", "printed"),
    {
        "a_b.speed": 50,
        "b_v.speed": 54,
        "nod2.speed": 52,
        "a.transit_dwell": 3.49,
        "a_b.need": 0.256,
        "b_v.need": 0.313,
        "diesel.reserve_factor": 1.04,
        "diesel.reserve_share": 0.1,
        "nod2.engines": 29,
        "nod2.serviceable": 32,
        "a_b.engine_turnaround": 6.15,
        "b_v.engine_turnaround": 7.51,
        "a_b.loaded_flow": 2260 + 1455,
        "b_v.loaded_flow": 2055 + 1245,
        "a_b.empty_flow": 810,
        "b_v.empty_flow": 815,
        "nod2.train_mass": 2792,
        "nod2.light_share": 0.019,
        "b.crew_calls": 50,
        "v.crew_calls": 46,
        "b_v.crew_trip": 6.5,
        "v.crews": 54,
    }.items(),
)
def test_figures_of_chapters_3_and_5(name, printed):
    precision = set_up(COURSE).rubric.precision(example_paper().quantities[name])
    assert number_fits(exact(printed), example(CHAPTER_5)[name], precision)


def test_tonne_km_and_productivity_of_chapter_5():
    values = example(
        CHAPTER_5 | {"nod2.engine_run": 1068, "nod2.train_mass": 2792, "nod2.light_share": 0.019}
    )
    assert values["a_b.gross_tonne_km"] + values["b_v.gross_tonne_km"] == 61392550
    assert round(values["nod2.engine_productivity"] * 1000) == 2925201


@pytest.mark.parametrize(
    ("name", "misprint", "right"),
    [
        ("border.nod1.nod3.received.trains", 55, 56),
        ("border.nod2.v.received.trains", 39, 40),
        ("nod3.trains.even", 80, 55),  # the line for НОД1 is printed again
        ("nod2.engine_run", 1068, Exact(22420, 29)),  # divided by 21
        ("local_wagon.local_ratio", Exact(900 - 1940, 1940), Exact(900 + 1940, 1940)),  # formula 4.9's minus
    ],
)
def test_misprint_is_an_error_when_repeated(name, misprint, right):
    assert example(CHAPTER_5)[name] == right
    assert verdict(name, CHAPTER_5 | {name: misprint}) is Verdict.WRONG
    assert verdict(name, CHAPTER_5).is_right


def test_formula_4_12_may_be_taken_as_printed():
    assert example(CHAPTER_5)["empty_wagon.local_ratio"] == Exact(2040 + 1940, 3400)
    printed = CHAPTER_5 | {"empty_wagon.local_ratio": Exact(2040 - 1940, 3400)}
    assert verdict("empty_wagon.local_ratio", printed) is Verdict.CORRECT

"""What holds for any data of the courses whose teachers issue it."""

import pytest

from grader.assignment import set_up
from grader.errors import UsageError
from reference.timetable.issued.form import cargo_rows, run_rows
from tests import properties
from tests.issued_keys import example_with, key_with, random_data, random_key
from tests.support import carried, faults, grader, key_of, marked

KALUGA, REGION = COURSES = ("timetable-kaluga", "timetable-region")


@pytest.fixture(params=[(course, seed) for course in COURSES for seed in (None, 1, 2)], ids=str)
def key(request):
    course, seed = request.param
    return key_of(course, "example") if seed is None else random_key(course, seed)


def test_one_slip_carried_onward_is_one_error(key):
    properties.check_any_slip_is_one_error(key, examples=6)


def test_honest_rounding_is_no_error(key):
    properties.check_honest_rounding_is_no_error(key, examples=2)


@pytest.mark.parametrize("course", COURSES)
def test_key_gets_five_and_blank_two(course, tmp_path):
    data = tmp_path / "data.xlsx"
    assert grader("data", course, "--generate", 2, "--seed", 5, "-o", data).code == 0
    for variant in ("example", "1"):
        properties.check_key_gets_five_and_blank_two(tmp_path, course, variant, "2", "--data", data)


@pytest.mark.parametrize("course", COURSES)
def test_random_data_fits_together(course):
    problems = set_up(course).course.form.problems
    assert [seed for seed in range(200) if problems(random_data(course, seed))] == []


@pytest.mark.parametrize(
    ("course", "values", "pairs"),
    [
        (KALUGA, {"train_mass": 2080}, 1),  # the heaviest run is 2080 t
        (KALUGA, {"train_mass": 2079, "double.pickup": 2}, 2),
        (REGION, {"pickup_wagons": 27}, 1),  # the fullest run is 14 loaded and 13 empty
        (REGION, {"pickup_wagons": 26, "single.pickup": 2}, 2),
    ],
)
def test_heavier_flows_take_more_pickup_trains(course, values, pairs):
    data = example_with(course, values)
    assert list(set_up(course).course.form.problems(data)) == []
    key = key_with(course, data)
    trains = {value for name, value in key.entries.items() if name.endswith("number") and value // 100 == 34}
    assert key.values["local.pickup_pairs"] == pairs
    assert trains == set(range(3401, 3401 + 2 * pairs))
    assert faults(marked(key, key.values)) == []


def test_a_headway_may_be_rounded_to_the_nearest():
    key = key_with(KALUGA, example_with(KALUGA, {"block3": 2200}))  # 7250 m at 60 km/h
    assert key.values["headway.green.interval"] == 8
    assert faults(marked(key, carried(key, {"headway.green.interval": 7}))) == []


def test_any_stations_with_short_stops_and_one_without_cargo():
    stations = ("Тихая", "Луг", "Разъезд 12", "Бор", "Узловая-2")
    data = example_with(
        KALUGA,
        double=run_rows(stations, *[(18, 18, 13, 19, 14)] * 4),
        cargo=cargo_rows({"Бор": (0, 4, 4, 0), "Луг": (5, 5, 5, 5), "Разъезд 12": (0, 0, 0, 0)}),
    )
    key = key_with(KALUGA, data)
    times = {name: value for name, value in key.entries.items() if name.startswith("schedule.double.odd.")}
    row = next(name.removesuffix("number") for name, value in times.items() if value == 3401)
    assert [times[f"{row}departure{index}"] - times[f"{row}arrival{index}"] for index in (1, 2, 3)] == [
        30,
        0,
        20,
    ]
    assert key.values["local.plan.taken"] == 14
    assert faults(marked(key, key.values)) == []


def test_a_stop_with_one_time_in_the_idle_table_is_drawn_whole():
    key = key_of(KALUGA, "example")
    chart = next(block for block in key.paper.blocks() if block.id == "local.plan.chart").draw(key.values, {})
    even = next(thread for thread in chart.threads if thread.number == "3402")
    arrival, departure = (minute for station, minute in even.points if station == 2)  # д only unloads
    assert departure - arrival == 20


def test_too_much_traffic_names_the_trains_that_do_not_fit():
    with pytest.raises(UsageError, match=r"Variant 1 cannot be solved.*В-Б.*no room for the \w+ freight"):
        key_with(REGION, example_with(REGION, {"single.through": 40}))

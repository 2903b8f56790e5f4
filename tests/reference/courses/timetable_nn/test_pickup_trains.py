"""What the manual leaves open about pick-up trains: a cargo operation's time, their stops and turnaround."""

import pytest

from grader.assignment import set_up
from reference.model.exact import Exact
from reference.model.solving import work_through
from tests.support import carried, faults, item, key_of, marked

LEDGER = "local.plan1.groups"


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


def idle_faults(groups, rubric=None):
    """Each group is its hours between two trains, the idle time written, and whether it comes loaded."""
    setup = set_up("timetable-nn", rubric)
    paper = setup.course.paper(setup.variant("4"), setup.rubric.rules, {LEDGER: len(groups)})
    written = {}
    for number, (hours, idle, is_double) in enumerate(groups, 1):
        row = {
            "arriving": 3401,
            "leaving": 3402,
            "arrival": 60,
            "departure": 60 + 60 * Exact(hours),
            "idle": idle,
        }
        row |= {
            "brought_loaded": is_double,
            "brought_empty": not is_double,
            "taken_loaded": 1,
            "taken_empty": 0,
        }
        written |= {f"{LEDGER}.{number}.{column}": Exact(value) for column, value in row.items()}
        written[f"{LEDGER}.{number}.station"] = "прс"[number - 1]
    result = marked(key_of("timetable-nn", "4"), work_through(paper, written), rubric=rubric, paper=paper)
    wrong = (each.id for each in result.items if each.verdict == "wrong")
    return [name.removeprefix(f"{LEDGER}.") for name in wrong if "idle" in name or "cargo_op" in name]


@pytest.mark.parametrize(
    ("groups", "wrong"),
    [
        ([("2.5", "2.5", False), ("3.5", "3.5", False)], []),
        ([("2.5", "26.5", False), ("3.5", "3.5", False)], []),  # 3 h
        ([("2.5", "26.5", False), ("3.5", "27.5", False)], []),  # 4 h
        ([("2.5", "2.5", False), ("3.5", "27.5", False)], ["cargo_operation.1"]),
        ([("1.5", "1.5", False)], ["1.idle"]),
        ([("4", "28", False)], ["1.idle"]),
        ([("3", "3", False), ("5", "29", True)], []),  # 3 h, taken twice
        ([("2", "2", False), ("5", "29", True)], ["cargo_operation.1"]),
        ([("8", "32", True)], ["1.idle"]),
    ],
)
def test_a_cargo_operation_takes_one_time_from_two_to_four_hours(groups, wrong):
    assert idle_faults(groups) == wrong


def test_the_teacher_can_set_that_time(tmp_path):
    rubric = tmp_path / "hours.toml"
    rubric.write_text("[settings]\ncargo_operation_hours = 3")
    assert idle_faults([("2.5", "2.5", False), ("3.5", "27.5", False)], rubric) == ["1.idle", "2.idle"]


def test_the_key_s_train_passes_a_station_where_it_has_no_work(key):
    """In the manual's table 2, only 3401 calls at ш."""
    rows = (name.removesuffix("number") for name, value in key.values.items() if value == 3402)
    row = next(each for each in rows if each.startswith("schedule.single.even."))
    stops = [
        key.values[f"{row}departure{index}"] - key.values[f"{row}arrival{index}"] for index in range(1, 7)
    ]
    assert [minutes >= 45 for minutes in stops] == [True, False, True, True, True, True]  # from щ to п


def with_short_turnaround(key, rubric=None):
    """The even pick-up train on Д-Е leaves an hour after the odd one has come."""
    counts = {name: count for name, count in key.paper.record_counts.items() if "schedule" not in name}
    paper = key.course.paper(key.paper.variant, key.paper.rules, counts)
    odd, even = (f"timetable.double.{each}.{counts[f'timetable.double.{each}']}" for each in ("odd", "even"))
    shift = key.values[f"{odd}.arrival"] + 60 - key.values[f"{even}.departure"]
    times = {name: (key.values[name] + shift) % 1440 for name in (f"{even}.departure", f"{even}.arrival")}
    return marked(key, work_through(paper, {**key.entries, **times}), rubric=rubric, paper=paper)


def test_a_short_turnaround_is_a_remark_unless_the_rubric_makes_it_an_error(key, tmp_path):
    result = with_short_turnaround(key)
    assert result.grade.lowest == 5
    assert any("turnaround at Е is under 4 h" in note.en for note in result.notes)

    rubric = tmp_path / "strict.toml"
    rubric.write_text("[settings]\nleast_pickup_turnaround_hours = 4")
    assert faults(with_short_turnaround(key, rubric)) == [["timetable.double.odd.turnaround.1"]]


def test_further_results_are_checked_where_they_are_given(key):
    name = "timetable.single.sums.with_pickups.train_km"
    assert (key.values["local.pickup_pairs"], key.values[name]) == (1, (14 + 15) * 119)
    result = marked(key, carried(key, {"local.pickup_pairs": 2, name: 3448}))
    assert faults(result) == [["local.pickup_pairs"], [name]]
    assert item(result, "timetable.single.with_pickups.sectional").verdict == "carried"


def test_the_report_leaves_the_branch_line_to_the_teacher(key):
    def mentions(sections):
        return any("Е-Ж" in note.ru for note in marked(key, key.values, sections=sections).notes)

    assert (mentions(("timetable",)), mentions(("intervals",))) == (True, False)


def test_the_parallel_capacity_may_go_unrounded_into_the_freight_one(key):
    """1352.4 / 49 = 27.6, less 1.3 + 1.2 + 1.1 + 0.5, is 23.5; from 27 it is 22.9."""
    assert marked(key, carried(key, {"capacity.freight": 23})).grade.lowest == 5
    assert faults(marked(key, carried(key, {"capacity.freight": 24}))) == [["capacity.freight"]]

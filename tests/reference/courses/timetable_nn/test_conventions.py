"""Conventions, choices and the student's own timetable, on variant 4."""

import pytest

from grader.marking.result import Verdict
from reference.model.exact import clock
from tests.support import carried, faults, item, key_of, marked


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("headway.perception", 50.1),  # 16.7 · 60 · 0.05
        ("headway.perception", 800),
        ("capacity.run1.period", 43),  # 31 + (2 + 2 + 1) + (6 + 1)
        ("local.left_side", 68),
    ],
)
def test_a_convention_is_accepted_with_a_note(key, name, value):
    result = marked(key, carried(key, {name: value}))
    assert result.grade.value == 5
    assert item(result, name).remark.ru.startswith("Засчитано")


def test_a_teacher_can_switch_a_convention_off(key, tmp_path):
    rubric = tmp_path / "strict.toml"
    rubric.write_text('[conventions]\nheadway_perception = ["approach_speed"]')
    assert faults(marked(key, carried(key, {"headway.perception": 800}), rubric=rubric)) == [
        ["headway.perception"]
    ]


@pytest.mark.parametrize(
    "choice",
    [
        {"capacity.window": 120},
        {"arrival.passing_check": 0.2},
        {"capacity.station1.stop": "even"},
        {"local.scheme": "2"},
    ],
)
def test_what_follows_a_valid_choice_is_correct(key, choice):
    assert {each.verdict for each in marked(key, carried(key, choice)).items} == {Verdict.CORRECT}


def test_capacity_is_expected_from_the_chosen_window(key):
    result = marked(key, key.values, {"capacity.window": "120"})
    assert faults(result) == [["capacity.parallel"]]
    assert item(result, "capacity.parallel").secret.expected == 26  # 1320 · 0.98 / 49 = 26.4


@pytest.mark.parametrize(
    "choice", [{"capacity.window": 59}, {"capacity.window": 121}, {"capacity.station3.stop": "even"}]
)
def test_a_choice_beyond_its_limits_is_one_error(key, choice):
    result = marked(key, carried(key, choice))
    assert faults(result) == [list(choice)]
    assert result.errors[0].items[0].diagnosis == "invalid_choice"


def test_empties_may_go_any_way_that_balances_the_stations(key):
    roundabout = {
        f"local.run{run}.odd.empty": key.values[f"local.run{run}.odd.empty"] + 2 for run in range(1, 8)
    }
    assert marked(key, carried(key, roundabout | {"local.run1.even.empty": 2})).grade.value == 5
    assert faults(marked(key, key.values, {"local.run3.even.empty": "4"})) == [["local.run3.even.empty"]]


def test_speeds_of_the_double_track_by_direction_or_together(key):
    apart = {name: None for name in key.values if name.startswith("timetable.double.speeds.")}
    together = {name: None for name in key.values if name.startswith("timetable.double.with")}
    grades = [marked(key, key.values, blank).grade.value for blank in (apart, together, apart | together)]
    assert grades == [5, 5, 3]


def without_schedules(key):
    return key.course.paper(
        key.paper.variant,
        key.paper.rules,
        {each.id: len(each.records) for each in key.paper.ledgers() if not each.id.startswith("schedule.")},
    )


def test_timetable_sheets_are_optional_unless_the_rubric_asks(key, tmp_path):
    result = marked(key, key.values, paper=without_schedules(key))
    assert result.grade.value == 5
    assert any("на оценку преподавателя" in note.ru for note in result.notes)

    rubric = tmp_path / "sheets.toml"
    rubric.write_text("[grading]\noptional = []")
    result = marked(key, key.values, paper=without_schedules(key), rubric=rubric)
    assert [ids[0] for ids in faults(result)] == ["schedule.single.odd", "schedule.double.odd"]


def test_one_misplaced_train_is_one_serious_error_ringed_on_the_diagram(key):
    record = "schedule.single.odd.1"
    times = {
        name: clock(key.values[name] + 25)
        for name in key.values
        if name.startswith(f"{record}.") and "number" not in name
    }
    result = marked(key, key.values, times)

    (error,) = result.errors
    assert error.serious
    assert str(key.values[f"{record}.number"]) in error.items[0].remark.ru
    parts = (part for chapter in result.chapters for part in chapter.parts)
    rings = next(part for part in parts if part.id == "schedule.single.diagram").picture.rings
    assert rings
    assert {ring.finding for ring in rings} <= {each.id for each in error.items}


def test_a_ledger_must_agree_with_the_timetable(key):
    row = "timetable.single.even.2"
    earlier = {f"{row}.{column}": key.values[f"{row}.{column}"] - 3 for column in ("departure", "arrival")}
    (error,) = marked(key, carried(key, earlier)).errors
    assert {each.diagnosis for each in error.items} == {"disagrees"}


def test_a_blank_time_is_one_error_and_not_a_missing_train(key):
    blanks = {"schedule.single.odd.3.arrival2": None, "schedule.single.odd.3.departure2": None}
    assert faults(marked(key, key.values, blanks)) == [list(blanks)]


@pytest.mark.parametrize(
    ("name", "change", "code"),
    [
        ("local.plan1.groups.1.brought_loaded", 1, "wagons_unbalanced"),
        ("local.plan1.groups.1.operations", -1, "operation_count"),
        ("timetable.single.odd.1.number", 1, "train_number"),
        ("timetable.single.odd.1.stops", 1, "running_time"),
        ("timetable.locomotives.1.leaving", 1, "train_number"),
    ],
)
def test_what_the_variant_fixes_in_a_ledger(key, name, change, code):
    values = carried(key, {name: key.values[name] + change})
    (error,) = marked(key, values, paper=without_schedules(key)).errors
    assert {each.diagnosis for each in error.items} == {code}


def test_groups_that_follow_a_wrong_oblique_table_are_not_blamed_again(key):
    # п unloads 7 + 5 and loads 5 + 8. With 15 for that 5, it has 22 wagons and 35 operations.
    slips = {"local.from0.to1": 15}
    for plan in ("plan1", "plan2"):
        for column, more in {"brought_loaded": 9, "taken_empty": 9, "operations": 10}.items():
            name = f"local.{plan}.groups.1.{column}"
            slips[name] = key.values[name] + more
    assert faults(marked(key, carried(key, slips), paper=without_schedules(key))) == [["local.from0.to1"]]

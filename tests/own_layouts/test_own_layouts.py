"""Workbooks, all of them right work, laid out as different students would."""

from functools import cache
from io import BytesIO

import pytest
from openpyxl import load_workbook

from tests.own_layouts.scoring import STUDENTS, score
from tests.support import grader, saved


@cache
def work_of(name):
    return STUDENTS[name]()


@pytest.mark.parametrize(
    "name",
    [
        "timetable_nn.by_the_manual",
        "timetable_kaluga.by_the_manual",
        "timetable_kaluga.with_live_formulas",
        "timetable_region.by_the_manual",
        "timetable_region.with_live_formulas",
        "road_norms.in_own_words",
        "shunting_1.by_the_manual",
        "shunting_1.terse",
        "shunting_1.in_own_words",
        "shunting_2.terse",
        "shunting_2.in_own_words",
    ],
)
def test_right_work_is_read_and_not_blamed(name):
    found = score(work_of(name))
    assert found.misread == []
    assert found.ids_marked("wrong") == []
    assert len(found.right) >= 0.95 * len(found.shown)
    assert found.result.grade.value == 5


def checked(tmp_path, work, change):
    workbook = load_workbook(BytesIO(work.content()))
    change(workbook)
    (file := tmp_path / "work.xlsx").write_bytes(saved(workbook))
    ran = grader("check", file, "--course", work.course, "--variant", work.variant, "--format", "json")
    return ran.code, {each["id"]: each for each in ran.json["items"]}


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("timetable_nn.by_the_manual", "arrival.distance"),
        ("timetable_kaluga.by_the_manual", "capacity.freight"),
        ("timetable_region.by_the_manual", "local.plan.groups.2.wagon_hours"),
        ("shunting_1.by_the_manual", "single_group.time"),
    ],
)
def test_a_planted_number_is_wrong_and_nothing_else_is(tmp_path, name, answer):
    work = work_of(name)

    def plant(workbook):
        for sheet, row, column in work.shown[answer]:
            workbook[sheet].cell(row, column).value = round(work.key[answer] * 1.5)

    _, items = checked(tmp_path, work, plant)
    assert [each for each, item in items.items() if item["verdict"] == "wrong"] == [answer]


def test_two_cells_that_disagree_go_to_the_teacher(tmp_path):
    def repeat_otherwise(workbook):
        workbook.create_sheet("Ответы").append(["Время на расформирование состава", "Тр", 40, "мин"])

    work = work_of("shunting_1.by_the_manual")
    assert checked(tmp_path, work, lambda _: None)[0] == 0
    code, items = checked(tmp_path, work, repeat_otherwise)
    assert (code, items["breakup.time"]["verdict"]) == (4, "unclear")

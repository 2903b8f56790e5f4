"""The teacher's data, the demo's samples and what Excel does to a variant, through the real commands."""

from datetime import datetime
from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import set_up
from grader.data.writer import data_bytes
from grader.samples import sample_workbook
from grader.template.cover import Student
from grader.template.names import VARIANT_NAME
from reference.model.data import COMMON, Data
from reference.model.exact import Exact
from reference.model.text import Language
from tests import properties
from tests.support import grader, key_bytes, named_cell, saved

TASK_4 = {"task": 4, "wagons": 50, "cuts": 20, "wagon_length": 15, "throat": 400, "track": 850}
TASK_4 |= {"crest_to_yard": 350, "fetch_speed": 30, "push_speed": 7}
CIPHER_17 = {"ending": 17, "first": 4, "second": 12, "third": 29}


def data_file(folder, **tables):
    course = set_up("shunting-2").course
    rows = {
        name: tuple({column: Exact(value) for column, value in row.items()} for row in tables.get(name, ()))
        for name in course.form.tables
    }
    path = folder / "data.xlsx"
    content = data_bytes(course, course.form, {COMMON: Data(tables=rows)}, course.title, Language.RU)
    path.write_bytes(content)
    return path


def solved(course, variant, data):
    return grader("solve", course, "--variant", variant, "--data", data, "--format", "json").json


def test_a_cipher_gets_its_tasks_and_the_teachers_data(tmp_path):
    data = data_file(tmp_path, ciphers=[CIPHER_17], in_line=[TASK_4])
    key = solved("shunting-2", "19-ОПУ-217", data)
    assert key["variant"] == "4, 12, 29"
    assert key["values"]["in_line.time"] == pytest.approx(4.15 + 3 + 45 / 7.9 * 0.975 + 3)
    assert "in_line.stated.wagons" not in key["values"]
    properties.check_key_gets_five_and_blank_two(tmp_path, "shunting-2", "217", "1", "--data", data)


def test_a_task_that_the_teachers_file_lacks_is_stated_by_the_student(tmp_path):
    assert (
        "in_line.stated.wagons" in solved("shunting-2", "5", data_file(tmp_path, in_line=[TASK_4]))["values"]
    )


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"ciphers": [CIPHER_17, CIPHER_17]}, "The ending 17 is in the table already"),
        ({"ciphers": [CIPHER_17 | {"second": 21}]}, "Task from 11–20"),
        ({"in_line": [TASK_4, TASK_4]}, "Task 4 is in the table already"),
        ({"in_line": [TASK_4 | {"cuts": 51}]}, "more cuts than wagons"),
    ],
)
def test_bad_data_is_explained(tmp_path, tables, cause):
    ran = grader("data", "shunting-2", "--check", data_file(tmp_path, **tables), "--lang", "en")
    assert ran.code == 2
    assert cause in ran.err


@pytest.mark.parametrize(("course", "variant"), [("shunting-1", "3, 25, 38"), ("shunting-2", "3, 15, 28")])
def test_a_new_data_workbook_can_be_used_as_it_is(tmp_path, course, variant):
    assert grader("data", course, "-o", tmp_path / "data.xlsx").code == 0
    assert solved(course, "1467", tmp_path / "data.xlsx")["variant"] == variant


def test_task_numbers_that_became_a_date(tmp_path):
    workbook = load_workbook(BytesIO(key_bytes("shunting-2", "3-12-25")))
    cell = named_cell(workbook, VARIANT_NAME)
    cell.value, cell.number_format = datetime(2025, 12, 3), "dd.mm.yy"
    (tmp_path / "work.xlsx").write_bytes(saved(workbook))
    result = grader("check", tmp_path / "work.xlsx", "--format", "json").json
    assert (result["variant"], result["grade"]) == ("3, 12, 25", 5)


@pytest.mark.parametrize("course", ["shunting-1", "shunting-2"])
def test_the_samples_show_three_grades(tmp_path, course):
    setup, path, marks = set_up(course), tmp_path / "sample.xlsx", []
    for sample in setup.course.samples:
        path.write_bytes(sample_workbook(setup, sample, Student("Образец 1"), Language.RU))
        result = grader("check", path, "--format", "json").json
        marks.append((result["grade"], result["errors"]))
    assert marks == [(5, 0), (4, 1), (3, 1)]

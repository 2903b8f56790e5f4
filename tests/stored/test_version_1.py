"""Files as users stored them in the first version of each format. They are never written again."""

import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.support import grader

STORED = Path(__file__).parent / "1"


@pytest.mark.parametrize(
    ("course", "errors"),
    [
        ("timetable-nn", 2),
        ("timetable-kaluga", 1),
        ("timetable-region", 1),
        ("road-norms", 2),
        ("shunting-1", 1),
        ("shunting-2", 1),
    ],
)
def test_a_filled_template_is_read_whole(course, errors):
    result = grader("check", STORED / f"{course}.xlsx", "--format", "json").json
    assert (result["course"], result["status"], result["errors"]) == (course, "graded", errors)
    assert "missing" not in {item["verdict"] for item in result["items"]}


def test_a_rubric():
    ran = grader(
        "check", STORED / "timetable-nn.xlsx", "--rubric", STORED / "rubric.toml", "--format", "json"
    )
    assert ran.json["grade"] == 4


@pytest.mark.parametrize("options", [[], ["--data", STORED / "data.xlsx"]])
def test_a_data_workbook_and_the_copy_of_it_in_a_work(options):
    assert grader("check", STORED / "work-on-data.xlsx", "--format", "json", *options).json["grade"] == 5


def test_a_marks_workbook(tmp_path):
    for folder, name in (("works", "shunting-1.xlsx"), ("results", "marks.xlsx")):
        (tmp_path / folder).mkdir()
        shutil.copy(STORED / name, tmp_path / folder)
    (result,) = grader("batch", tmp_path / "works", "-o", tmp_path / "results", "--format", "json").json[
        "results"
    ]
    assert (result["final_grade"], result["is_final"]) == (5, True)
    assert load_workbook(tmp_path / "results" / "marks.xlsx").worksheets[0]["G2"].value == "Описка засчитана."

"""A course workbook of version 1, and a work on one of its drawn variants. They are never written again."""

from pathlib import Path

import pytest

from tests.support import grader

STORED = Path(__file__).parent / "course-1"
COURSE = STORED / "course.xlsx"


def test_the_course_opens_whole():
    ran = grader("course", "check", COURSE, "--format", "json")
    assert (ran.code, ran.json["warnings"], ran.json["course"]) == (0, [], "sample-trucks")
    assert (len(ran.json["variants"]), ran.json["steps"], ran.json["compared"]) == (10, 8, 8)


def test_a_drawn_variant_has_the_data_that_was_handed_out():
    """230 t over 11 km, in trucks of 4 t at 34 km/h."""
    assert grader("solve", COURSE, "--variant", 7, "--format", "json").json["values"] == {
        "driving": pytest.approx(22 / 34),
        "loading": 14,
        "turn": pytest.approx(22 / 34 + 14 / 60),
        "usage": 0.9,
        "trips": 9,
        "output": 32.4,
        "trucks": 8,
        "verdict": "не хватит",
    }


def test_the_work_is_of_the_same_edition_and_keeps_its_grade():
    """It leaves out an optional step, takes the second accepted formula, and rounds a norm the wrong way."""
    ran = grader("check", STORED / "work.xlsx", "--course", COURSE, "--format", "json")
    assert (ran.json["status"], ran.json["grade"], "редакци" in ran.out) == ("graded", 4, False)
    assert [each["id"] for each in ran.json["items"] if each["verdict"] != "correct"] == ["trucks"]

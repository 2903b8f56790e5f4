"""Which data a work is graded against: the teacher's, its own copy, or the built-in example."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment, set_up
from grader.data.writer import data_bytes
from grader.grading import grade_content
from grader.marking.result import Status
from grader.submission import ONLY_EXAMPLE, OWN_DATA
from grader.template.writer import template_bytes
from reference.model.text import Language
from tests.issued_keys import random_data
from tests.support import edited, faults, grader, key_bytes, saved

COURSE = "timetable-region"
COPY = "Данные варианта"


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    course, path = set_up(COURSE).course, tmp_path_factory.mktemp("teacher") / "data.xlsx"
    issued = {"3": random_data(COURSE, 3), "5": random_data(COURSE, 5)}
    path.write_bytes(data_bytes(course, course.form, issued, course.form.about_example, Language.RU))
    return path


@pytest.fixture(scope="module")
def work(data):
    setup = set_up(COURSE, data=data)
    key = setup.key(setup.variant("3"))
    return template_bytes(key.course, key.paper, key.values, Language.RU)


def with_throat(content, length):
    book = load_workbook(BytesIO(content))
    next(row for row in book[COPY].iter_rows() if row[0].value == "Длина входной горловины")[2].value = length
    return saved(book)


def graded(content, **assigned):
    return grade_content(
        content, "work.xlsx", Assignment(sections=("intervals", "capacity"), **assigned)
    ).result


def test_a_template_shows_its_data_once(work):
    book = load_workbook(BytesIO(work))
    holders = [sheet.title for sheet in book for row in sheet.values if row[0] == "Длина поезда"]
    assert holders == [COPY]


def test_without_the_teachers_file_the_works_own_data_is_taken_and_the_report_says_so(work):
    result = graded(work)
    assert (result.grade.value, OWN_DATA in result.notes) == (5, True)
    assert faults(graded(with_throat(work, 333)))[0] == ["arrival.distance", "following.distance"]


@pytest.mark.parametrize("length", [333, "стёрто"])
def test_with_the_teachers_file_the_copy_is_never_read(work, data, length):
    result = graded(with_throat(work, length), data=data)
    assert (result.grade.value, OWN_DATA in result.notes) == (5, False)


def test_the_example_is_always_the_built_in_one(data):
    content = with_throat(key_bytes(COURSE, "example"), 333)
    assert graded(content).grade.value == 5
    assert ONLY_EXAMPLE in graded(content, data=data).notes


def test_a_broken_or_absent_copy_cannot_be_graded(work):
    result = graded(with_throat(work, "стёрто"))
    assert result.status is Status.UNREADABLE
    assert f"work.xlsx, sheet “{COPY}”, cell C3" in result.problem.en
    book = load_workbook(BytesIO(work))
    del book[COPY]
    assert "does not hold its variant's data" in graded(saved(book)).problem.en


def test_another_variant_than_the_one_set_does_not_pass(work, data, tmp_path):
    path = tmp_path / "work.xlsx"
    path.write_bytes(work)
    ran = grader("check", path, "--course", COURSE, "--variant", "5", "--format", "json")
    assert (ran.code, ran.json["grade"]) == (3, None)
    assert graded(work, course=COURSE, variant="вариант 3").grade.value == 5
    assert graded(work, variant="5", data=data).grade.value == 2
    assert graded(work, variant="example").grade.value == 2


def test_a_variant_that_the_teacher_did_not_issue(work, data):
    result = graded(edited(work, {"work.variant": "9"}), data=data)
    assert "no variant “9”. These exist: 3, 5, example" in result.problem.en

"""The demo's works in their own layouts are marked as the same answers are on the template."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment, set_up
from grader.grading import grade_content
from grader.marking.result import Status
from grader.samples import sample_own_work, sample_workbook
from grader.template.cover import Student
from reference.courses import course_ids
from reference.model.course import OwnLayout
from reference.model.text import Language

STUDENT = Student("Образец А.", "Пример-2")
WORKS = [
    pytest.param(course, sample, layout, id=f"{course}-{number}-{layout}")
    for course in course_ids()
    for number, sample in enumerate(set_up(course).course.samples, 1)
    for layout in sample.own_layouts
]


def test_each_layout_is_shown_right_and_with_a_slip():
    shown = {(layout, bool(sample.slips)) for _, sample, layout in (each.values for each in WORKS)}
    assert shown == {(layout, has_slip) for layout in OwnLayout for has_slip in (False, True)}


@pytest.mark.parametrize(("course", "sample", "layout"), WORKS)
def test_only_the_slips_are_blamed_with_no_course_or_variant_given(course, sample, layout):
    setup = set_up(course)
    ending, content = sample_own_work(setup, sample, STUDENT, layout)
    result = grade_content(content, f"work{ending}", Assignment()).result
    template = sample_workbook(setup, sample, STUDENT, Language.RU)

    identity = result.identity
    assert (identity.course, identity.variant) == (course, setup.variant(sample.variant).name)
    assert (identity.student, identity.group) == (STUDENT.name, STUDENT.group)
    assert {error.items[0].id for error in result.errors} == set(sample.slips)
    assert result.status is Status.GRADED
    assert result.grade.value == grade_content(template, "work.xlsx", Assignment()).result.grade.value


def test_formulas_refer_to_cells_and_have_their_results():
    setup = set_up("shunting-1")
    _, content = sample_own_work(setup, setup.course.samples[0], STUDENT, OwnLayout.FORMULAS)
    formulas, values = (load_workbook(BytesIO(content), data_only=each).active for each in (False, True))
    live = [cell.coordinate for cell in formulas["C"] if cell.data_type == "f" and "C" in cell.value]
    assert len(live) > 5
    assert all(values[address].value > 0 for address in live)

import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from grader.assignment import Assignment, set_up
from grader.grading import grade_content
from grader.template.cover import Student
from grader.template.writer import template_bytes
from reference.courses import course_ids
from reference.model.text import Language
from tests.support import faults, item, key_bytes, key_of, named_cell, saved


def blank_bytes(course, language=Language.RU, student=None):
    setup = set_up(course)
    return template_bytes(
        setup.course, setup.blank_paper(setup.variant(setup.course.variants[0])), {}, language, student
    )


@pytest.mark.parametrize("course", course_ids())
def test_every_answer_has_its_own_blank_named_cell_and_nothing_is_hidden(course):
    workbook = load_workbook(BytesIO(blank_bytes(course)))
    key = key_of(course, set_up(course).course.variants[0])
    cells = [named_cell(workbook, quantity.id) for quantity in key.paper.singles()]
    assert len(set(cells)) == len(cells)
    assert {cell.value for cell in cells} == {None}
    assert all(re.fullmatch(r"[a-z][a-z0-9_]*(\.[a-z0-9_]+)+", name) for name in workbook.defined_names)
    for sheet in workbook:
        assert sheet.sheet_state == "visible"
        assert int(sheet.page_setup.paperSize) == int(sheet.PAPERSIZE_A4)
        assert not any(cell.data_type == "f" or cell.comment for row in sheet.iter_rows() for cell in row)


def test_the_same_call_gives_the_same_bytes():
    assert blank_bytes("timetable-nn") == blank_bytes("timetable-nn")


def test_a_name_stays_text():
    content = blank_bytes("timetable-nn", student=Student("=1+1", "#N/A"))
    assert b"<f>" not in ZipFile(BytesIO(content)).read("xl/worksheets/sheet1.xml")
    identity = grade_content(content, "work.xlsx", Assignment()).result.identity
    assert (identity.student, identity.group) == ("=1+1", "#N/A")


def test_an_english_template_is_graded_alike():
    key = key_of("timetable-nn", "4")
    content = template_bytes(key.course, key.paper, key.values, Language.EN)
    assert grade_content(content, "work.xlsx", Assignment()).result.grade.value == 5


def insert_rows(workbook, sheet, before, count):
    """As a spreadsheet does it: the names follow their cells."""
    for area in list(sheet.merged_cells.ranges):
        sheet.unmerge_cells(area.coord)
    sheet.insert_rows(before, count)
    for name in workbook.defined_names.values():
        title, cells = name.attr_text.rsplit("!", 1)
        if title.strip("'") == sheet.title:
            moved = re.sub(r"\d+", lambda row: str(int(row[0]) + count * (int(row[0]) >= before)), cells)
            name.attr_text = f"{title}!{moved}"


def test_inserted_rows_moved_cells_and_renamed_sheets_do_no_harm():
    workbook = load_workbook(BytesIO(key_bytes("timetable-nn", "4")))
    cell = named_cell(workbook, "arrival.total")
    sheet = cell.parent
    workbook.create_sheet("Черновик")["B2"], cell.value = cell.value, None
    workbook.defined_names["arrival.total"].attr_text = "Черновик!$B$2"
    insert_rows(workbook, sheet, 7, 3)
    for name in workbook.defined_names.values():
        name.attr_text = name.attr_text.replace(sheet.title, "Моя глава")
    sheet.title = "Моя глава"

    result = grade_content(saved(workbook), "work.xlsx", Assignment()).result
    assert result.grade.value == 5
    assert str(item(result, "arrival.total").place) == "Черновик!B2"


def test_a_ledger_grows_and_may_have_blank_and_subtotal_rows():
    workbook = load_workbook(BytesIO(key_bytes("timetable-nn", "4")))
    ((title, cells),) = workbook.defined_names["local.plan1.groups.station"].destinations
    sheet, (left, _, _, closing) = workbook[title], range_boundaries(cells)
    insert_rows(workbook, sheet, closing, 3)
    sheet.move_range(f"B{closing - 1}:M{closing - 1}", rows=3)
    sheet.cell(closing, left, "Итого")
    sheet.cell(closing, left + 3, 99)

    assert faults(grade_content(saved(workbook), "work.xlsx", Assignment()).result) == []

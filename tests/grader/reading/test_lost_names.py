"""A template reads the same however it was saved, and with or without its names."""

import csv
from dataclasses import replace
from functools import cache
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook
from openpyxl.workbook.defined_name import DefinedName

from grader.assignment import Assignment
from grader.grading import grade_content
from grader.marking.result import Verdict
from grader.reading.cover import read_cover
from grader.reading.files import open_book
from grader.reading.values import cell_text
from grader.template.cover import Student
from grader.template.writer import template_bytes
from reference.courses import course_ids, find_course
from reference.model.exact import Exact
from reference.model.text import Language
from tests.grader.reading.own_work.typed_books import answers_in
from tests.libreoffice import convert, needs_libreoffice
from tests.support import key_bytes, key_of, named_cell, saved

FORMATS = ("xlsx", "xls", "ods")
NN = "timetable-nn"


def variant_of(course):
    return find_course(course).variants[0]


@cache
def work(course, language=Language.RU):
    """With one answer wrong and one blank, so that the verdicts are not all alike."""
    key = key_of(course, variant_of(course))
    numbers = [each.id for each in key.paper.singles() if isinstance(key.values.get(each.id), Exact)]
    values = {**key.values, numbers[-1]: key.values[numbers[-1]] * 2 + 7}
    del values[numbers[-2]]
    return template_bytes(key.course, key.paper, values, language, Student("Пример Первый", "Э-31"))


def verdicts(content, **assigned):
    result = grade_content(content, "work.xlsx", Assignment(**assigned)).result
    assert result.problem is None, result.problem
    return result.identity, result.grade, [(item.id, item.verdict) for item in result.items]


@cache
def original_verdicts(course):
    found = verdicts(work(course))
    assert {Verdict.CORRECT, Verdict.WRONG} <= {verdict for _, verdict in found[2]}
    return found


def all_read(book, course):
    return read_cover(book), answers_in(book, course, variant_of(course))


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    source, folder = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("resaved")
    paths = [source / f"{course}.xlsx" for course in course_ids()]
    for path in paths:
        path.write_bytes(work(path.stem))
    for extension in FORMATS:
        convert(paths, extension, folder)
    return folder


@needs_libreoffice
@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("course", course_ids())
def test_saved_again_by_libreoffice(resaved, course, extension):
    assert verdicts((resaved / f"{course}.{extension}").read_bytes()) == original_verdicts(course)


@pytest.mark.parametrize("course", course_ids())
def test_with_every_name_stripped_and_sheets_renamed(course):
    workbook = load_workbook(BytesIO(work(course)))
    workbook.defined_names.clear()
    for number, sheet in enumerate(workbook.worksheets, 1):
        sheet.print_area, sheet.title = None, f"Лист{number}"
    assert verdicts(saved(workbook)) == original_verdicts(course)


@pytest.mark.parametrize("course", course_ids())
def test_in_english_with_half_its_names_or_none(course):
    book = open_book(work(course, Language.EN), "work.xlsx")
    expected = all_read(book, course)
    assert all_read(replace(book, names=dict(list(book.names.items())[::2])), course) == expected
    assert all_read(replace(book, names={}), course) == expected


def test_with_rows_and_columns_inserted():
    book = open_book(work(NN), "work.xlsx")
    spread = {
        name: replace(
            sheet, cells={(2 * row, 2 * column): cell for (row, column), cell in sheet.cells.items()}
        )
        for name, sheet in book.sheets.items()
    }
    cover, answers = all_read(replace(book, sheets=spread, names={}), NN)
    expected_cover, expected = all_read(book, NN)
    assert (cover, answers.entries, answers.own_layout) == (expected_cover, expected.entries, False)


@pytest.fixture
def workbook():
    return load_workbook(BytesIO(work(NN)))


def answers_of(workbook):
    return all_read(open_book(saved(workbook), "work.xlsx"), NN)[1]


def test_a_broken_name_is_found_by_its_label_and_a_moved_one_by_its_name(workbook):
    sheet = named_cell(workbook, "crossing.interval").parent
    named_cell(workbook, "arrival.interval").value, sheet["Z1"] = 71, 72
    workbook.defined_names["arrival.interval"] = DefinedName("arrival.interval", attr_text="#REF!")
    workbook.defined_names["crossing.interval"].attr_text = f"'{sheet.title}'!$Z$1"
    entries = answers_of(workbook).entries
    assert (entries["arrival.interval"].value, entries["crossing.interval"].value) == (71, 72)


def test_a_value_whose_name_label_and_symbol_are_gone_goes_to_the_teacher(workbook):
    cell = named_cell(workbook, "arrival.distance")
    del workbook.defined_names["arrival.distance"]
    cell.parent.cell(cell.row, 1).value = "моя подпись"
    assert "arrival.distance" in answers_of(workbook).entries
    cell.offset(column=-1).value = None
    answers = answers_of(workbook)
    assert "arrival.distance" not in answers.entries
    assert answers.may_hold_more
    assert [each.place.address for each in answers.unread] == [cell.coordinate]


def test_one_sheet_saved_as_csv():
    book = open_book(key_bytes(NN, "4"), "work.xlsx")
    cells = book.sheets[book.names["arrival.interval"].sheet].cells
    text = StringIO()
    csv.writer(text, delimiter=";").writerows(
        [cell_text(cells[row, column]) if (row, column) in cells else "" for column in range(1, 10)]
        for row in range(1, max(cells)[0] + 1)
    )
    assigned = {"course": NN, "variant": "4", "sections": ("intervals",)}
    assert verdicts(text.getvalue().encode(), **assigned) == verdicts(key_bytes(NN, "4"), **assigned)

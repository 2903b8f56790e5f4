import json
import re
from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.grading import Graded, grade_content
from grader.reading.passages import DocumentPlace
from grader.reading.seen import Reading
from grader.reports.files import DOCUMENT, MARKED, PAGE, report_files
from grader.reports.html_report import result_page
from grader.reports.json_report import result_document
from grader.reports.marked_copy import marked_copy
from grader.reports.terminal import key_text, result_text
from reference.model.text import Language, Text
from tests.support import edited, item, key_bytes, key_of, marked, named_cell

HOSTILE = "=1+1 <b>x</b>\x1b[31m"
RIGHT_DISTANCE = re.compile(r"414[56]")  # 4145.925 in variant 4


@pytest.fixture(scope="module")
def graded():
    cells = {
        "arrival.distance": 5000,
        "arrival.run_time": "=0.06*5000/55",
        "following.distance": None,
        "local.n1": "<script>alert(1)</script>",
        "student.name": "'" + HOSTILE.replace("\x1b", ""),
    }
    return grade_content(edited(key_bytes("timetable-nn", "4"), cells), "work.xlsx", Assignment())


@pytest.fixture(scope="module")
def files(graded):
    return report_files(graded, Language.RU)


def all_text(workbook):
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row]
    return " ".join(f"{cell.value} {cell.comment.text if cell.comment else ''}" for cell in cells)


def test_all_reports_give_one_grade():
    settled = grade_content(
        edited(key_bytes("shunting-1", "3"), {"breakup.time": 40}), "work.xlsx", Assignment()
    )
    files = report_files(settled, Language.RU)
    assert json.loads(files[DOCUMENT])["grade"] == 4
    assert '<div class="mark">4</div>' in files[PAGE].decode()
    assert "4 (хорошо, зачтено)" in result_text(settled.result, Language.RU)
    assert "4 (хорошо, зачтено)" in load_workbook(BytesIO(files[MARKED])).worksheets[0]["A3"].value


def test_a_held_work_shows_its_range_and_no_grade(graded, files):
    assert json.loads(files[DOCUMENT])["grade_range"] == [3, 4]
    assert '<div class="mark range">3–4</div>' in files[PAGE].decode()
    heading = load_workbook(BytesIO(files[MARKED])).worksheets[0]["A3"].value
    for text in (files[PAGE].decode(), result_text(graded.result, Language.RU), heading):
        assert "оценка за расчёты: от 3 до 4" in text
        assert "хорошо" not in text


def test_the_page_is_self_contained_and_shows_the_working(files):
    page = files[PAGE].decode()
    assert not re.search(r"<script|src=|href=\"(?!#|data:)", page)
    assert "0,5 · 800 + 45,925 + 2500 + 800 + 0,5 · 800" in page
    assert "&lt;b&gt;x&lt;/b&gt;" in page
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))


def test_the_marked_copy_has_colours_comments_and_values(files):
    workbook = load_workbook(BytesIO(files[MARKED]), data_only=True)
    names = ("arrival.perception", "arrival.distance", "arrival.run_time", "following.distance", "local.n1")
    right, wrong, carried, *_ = cells = [named_cell(workbook, name) for name in names]
    assert len({cell.fill.start_color.rgb for cell in cells}) == 5
    assert right.comment is None
    assert "4145,925" in wrong.comment.text
    assert carried.value == pytest.approx(300 / 55)
    assert "=1+1" in workbook.worksheets[0]["A1"].value


def test_a_student_sees_no_expected_value(graded, files):
    assert RIGHT_DISTANCE.search(files[PAGE].decode())
    result = graded.result.for_student()
    own = report_files(Graded(result, graded.content, graded.book), Language.RU)
    texts = (own[PAGE].decode(), own[DOCUMENT].decode(), all_text(load_workbook(BytesIO(own[MARKED]))))
    for text in (*texts, result_text(result, Language.RU)):
        assert not RIGHT_DISTANCE.search(text)
        assert "Не следует ни из исходных данных" in text
    assert not any("expected" in each for each in json.loads(own[DOCUMENT])["items"])


def test_english(graded):
    assert "Provisional calculation grade: from 3 to 4" in result_text(graded.result, Language.EN)


def test_a_terminal_is_sent_no_control_characters():
    result = grade_content(b"", HOSTILE, Assignment()).result
    assert "\x1b" not in result_text(result, Language.RU)


def test_the_marked_copy_keeps_merged_cells(graded, files):
    original, copy = (load_workbook(BytesIO(each)) for each in (graded.content, files[MARKED]))
    for sheet in original:
        assert set(map(str, copy[sheet.title].merged_cells)) == set(map(str, sheet.merged_cells))


def test_a_copy_is_made_from_the_values_of_a_file_that_cannot_be_written_back(graded):
    book = replace(graded.book, file_format="ods")
    copy = load_workbook(BytesIO(marked_copy(graded.result, b"", book, Language.RU)))
    place = item(graded.result, "arrival.distance").place
    cell = copy[place.sheet][place.address]
    assert cell.value == 5000
    assert "4145,925" in cell.comment.text


def test_reports_show_how_the_work_was_read(graded):
    place = DocumentPlace(Text("раздел 2, абзац «Итак»", "chapter 2, paragraph “Итак”"), (0,))
    other = Reading(place, "<17>", Text("стоит в выводе", "stands in the conclusion"))

    def read(each):
        why = Text("по обозначению", "by its symbol")
        return (
            replace(each, places=(place,), read_as=why, candidates=(other,))
            if each.id == "local.n1"
            else each
        )

    result = replace(graded.result.with_items(read), unread=(Reading(place, "777"),))
    document = result_document(result, Language.EN)
    unclear = next(each for each in document["items"] if each["id"] == "local.n1")
    assert (unclear["cell"], unclear["read_as"]) == ("chapter 2, paragraph “Итак”", "by its symbol")
    assert [each["written"] for each in (*unclear["candidates"], *document["unread"])] == ["<17>", "777"]
    before, folded = result_page(result, Language.RU).split("Как прочитана работа")
    assert "&lt;17&gt;" in before
    assert "777" in folded
    assert "по обозначению" in folded
    assert "<17> (chapter 2" in result_text(result, Language.EN)


def test_a_russian_page_names_the_manuals_example_in_russian():
    key = key_of("timetable-region", "example")
    result = marked(key, key.values, sections=("intervals",))
    for text in (
        result_page(result, Language.RU),
        result_text(result, Language.RU),
        key_text(key, Language.RU),
    ):
        assert "пример из методички" in text
        assert not re.search("example|timetable-", text)

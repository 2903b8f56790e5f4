from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.assignment import set_up
from grader.errors import UnreadableError
from grader.reading.cover import read_cover
from grader.reading.files import open_book
from grader.reading.own_layout import MOST_CELLS, read_own_layout
from reference.courses import course_ids, find_course
from reference.model.data import ISSUED_SHEET
from tests.grader.reading.own_layout.typed_books import ENOUGH, answers_in, book
from tests.support import key_bytes

PIECES = [
    "",
    "<",
    "-",
    "1",
    "2",
    "3",
    "5,57",
    "15/2",
    "0:40",
    "2001",
    "τнп",
    "Тпер",
    "t",
    "п",
    "Е-п",
    "Итого",
    "мин",
]
PIECES += ["№ поезда", "Прибытие", "Отправление", "Схема", "принимаем", "Lпр = 4 ≈ 5", "=", "№", "нечётное"]
LINES = st.lists(st.sampled_from(PIECES) | st.text("τtΣ_'=≈(),.1а- ", max_size=6), max_size=6)


@settings(max_examples=150, deadline=None)
@given(st.lists(LINES, min_size=1, max_size=8))
def test_whatever_is_read_comes_from_a_filled_cell(rows):
    workbook = book("\n".join("x | " * (row[:1] == ["<"]) + " | ".join(row) for row in rows), ENOUGH)
    read_cover(workbook)
    with suppress(UnreadableError):
        answers = answers_in(workbook)
        assert all(
            workbook.cell(answers.places[name]) for name, each in answers.entries.items() if each.written
        )


@pytest.mark.parametrize("course", course_ids())
def test_a_template_taken_for_an_own_layout_is_not_misread(course):
    """Every label of a course is tried against all the others."""
    variant = find_course(course).variants[0]
    setup, workbook = set_up(course), open_book(key_bytes(course, variant), "work.xlsx")
    expected = answers_in(workbook, course, variant).entries
    sheets = {name: sheet for name, sheet in workbook.sheets.items() if name != ISSUED_SHEET.ru}
    found = read_own_layout(
        replace(workbook, sheets=sheets), setup.blank_paper(setup.variant(variant))
    ).entries
    assert [name for name, entry in found.items() if entry.value not in (None, expected[name].value)] == []
    assert sum(entry.value is not None for entry in found.values()) >= 0.95 * len(expected)


def test_a_sheet_too_big_to_search_is_left_for_the_teacher():
    answers = answers_in(book("7\n" * MOST_CELLS, ENOUGH))
    assert answers.may_hold_more
    assert any("Лист1" in note.ru for note in answers.notes)

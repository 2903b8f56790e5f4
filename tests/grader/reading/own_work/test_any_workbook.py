"""Whatever a workbook holds, it is read or clearly refused."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.assignment import set_up
from grader.errors import UnreadableError
from grader.reading import limits
from grader.reading.cover import read_cover
from grader.reading.files import open_book
from grader.reading.finder import HandedIn
from grader.reading.own_work import read_own_work
from reference.courses import course_ids, find_course
from reference.model.data import ISSUED_SHEET
from tests.grader.reading.own_work.typed_books import ENOUGH, answers_in, book, graded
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


@settings(max_examples=25)
@given(st.lists(LINES, min_size=1, max_size=8))
def test_whatever_is_read_comes_from_a_filled_cell(rows):
    workbook = book("\n".join("x | " * (row[:1] == ["<"]) + " | ".join(row) for row in rows), ENOUGH)
    read_cover(workbook)
    with suppress(UnreadableError):
        answers = answers_in(workbook)
        assert all(
            workbook.cell(answers.places[name]) for name, each in answers.entries.items() if each.written
        )


@settings(max_examples=25)
@given(st.lists(st.text("0123456789,=+-·/():^√≈ Тс", max_size=14), max_size=4))
def test_any_arithmetic_is_graded_without_a_fault(lines):
    text = "Задача 3\nТс = 0,73·13 + 0,34·60 = 29,89\nТос = 3,6" + "".join(f"\nТр = {each}" for each in lines)
    assert not graded(text).is_fault


@pytest.mark.parametrize("course", [each for each in course_ids() if each != "road-norms"])
def test_a_template_taken_for_an_own_layout_is_not_misread(course):
    """Every label of a course is tried against all the others."""
    variant = find_course(course).variants[0]
    setup, workbook = set_up(course), open_book(key_bytes(course, variant), "work.xlsx")
    expected = answers_in(workbook, course, variant).entries
    sheets = {name: sheet for name, sheet in workbook.sheets.items() if name != ISSUED_SHEET.ru}
    paper_with = partial(setup.course.paper, setup.variant(variant), setup.rubric.rules)
    answers = read_own_work(HandedIn("work.xlsx", replace(workbook, sheets=sheets)).tables, paper_with)
    found = {
        name: each.value
        for name, each in answers.entries.items()
        if name in expected and each.value is not None
    }
    assert [name for name in found.keys() - answers.unsure if found[name] != expected[name].value] == []
    assert len(found) >= 0.95 * len(expected)


@pytest.mark.parametrize(
    ("text", "limit"),
    [("7\n" * limits.OWN_CELLS, "100 000 ячеек"), (("а" * 20_000 + "\n") * 100, "2 000 000 знаков")],
    ids=["cells", "characters"],
)
def test_a_work_past_a_limit_is_refused_with_the_file_and_the_limit(text, limit):
    with pytest.raises(UnreadableError) as refusal:
        answers_in(book(text, ENOUGH))
    assert "work.xlsx" in refusal.value.message.ru
    assert limit in refusal.value.message.ru

"""`read` and the marked copy say where each number is, what it was taken for, and what was left."""

import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from grader.assignment import set_up
from grader.marking.result import Identity
from grader.reading.answers import Answers
from grader.reading.cells import Place
from grader.reading.entry import Entry
from grader.reading.several_files import joined_answers
from grader.reports.reading_account import Account, account_document, account_lines
from grader.samples import sample_own_work
from grader.template.cover import Student
from reference.model.course import OwnLayout
from reference.model.exact import Exact
from reference.model.text import Language
from tests.support import grader

SORTING = "breakup.sorting"


@pytest.fixture
def work(tmp_path):
    def write(layout, *more_lines):
        setup = set_up("shunting-1")
        sample = replace(setup.course.samples[0], slips={SORTING: lambda _: Exact("23.45")})
        ending, content = sample_own_work(setup, sample, Student("Образец А.", "Э-1"), layout)
        path = tmp_path / f"work{ending}"
        path.write_bytes(content)
        if more_lines:
            book = load_workbook(path)
            for row, line in enumerate(more_lines, 1):
                book.create_sheet(f"Ещё {row}").append([line])
            book.save(path)
        return path

    return write


def by_id(listed, name):
    return next(each for each in listed if each["id"] == name)


def test_a_documents_places_and_reasons_are_in_the_users_language(work):
    path = work(OwnLayout.WORD)
    sorting = by_id(grader("read", path, "--format", "json", "--lang", "en").json["read"], SORTING)
    assert (sorting["written"], "paragraph" in sorting["cell"]) == ("23,45", True)
    assert re.fullmatch(r"[a-z ,]+", sorting["read_as"])
    out = grader("read", path, "--lang", "en").out
    assert all(sorting[field] in out for field in ("cell", "read_as"))


def disputed():
    """The paper, and the answers of two files that disagree."""

    def answers(written):
        return Answers({SORTING: Entry(written, Exact(written))}, {}, {SORTING: Place("Лист", 1, 1)})

    setup = set_up("shunting-1")
    paper = setup.blank_paper(setup.variant("1"))
    return paper, joined_answers({"a.xlsx": answers("21"), "b.xlsx": answers("22.85")}, paper)


def test_two_values_of_one_answer_are_both_offered():
    paper, answers = disputed()
    account = Account(
        Identity("a.xlsx", course="shunting-1", variant="1"),
        paper,
        answers,
        [paper.quantities[SORTING].home.section],
    )
    (sorting,) = account_document(account, Language.EN)["doubted"]
    assert [each["written"] for each in sorting["candidates"]] == ["21", "22.85"]
    assert any("may also be: 22.85" in line.en for _, line in account_lines(account))


def test_an_unread_number_has_its_note(work):
    path = work(OwnLayout.PROSE, "Запас = 17 · 19 = 987,6")
    (unread,) = grader("read", path, "--format", "json").json["unread"]
    assert (unread["written"], "не равно 987,6" in unread["note"]) == ("987,6", True)
    assert f"{unread['cell']}  987,6 — {unread['note']}" in grader("read", path).out


def test_the_marked_copy_lists_the_reading_and_can_be_handed_in_again(work, tmp_path):
    first = grader("check", work(OwnLayout.PROSE, "Запас = 987,6"), "-o", tmp_path, "--format", "json").json
    marked = tmp_path / "work.marked.xlsx"
    book = load_workbook(marked)
    rows = {row[1]: row for row in book["Как прочитана работа"].values}
    sorting = by_id(first["items"], SORTING)
    assert (rows["23,45"][0], rows["23,45"][3]) == (sorting["cell"], sorting["read_as"])
    assert rows["987,6"][0] == "Ещё 1!A1"
    assert "«23,45» прочитана как" in book["Расчёт"][sorting["cell"].split("!")[1]].comment.text

    again = grader("check", marked, "--format", "json").json
    assert (again["items"], again["unread"]) == (first["items"], first["unread"])


def test_what_is_written_of_a_disputed_answer_stands_at_its_place():
    _, answers = disputed()
    assert (answers.entries[SORTING].written, answers.places[SORTING].sheet) == ("21", "[a.xlsx]Лист")

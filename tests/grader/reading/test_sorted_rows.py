"""Sorting moves a template's labels and answers, and leaves its defined names where they were."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from grader.assignment import set_up
from grader.reading.by_name import read_by_name
from grader.reading.cells import Cell, Holds
from grader.reading.files import open_book
from grader.reading.sorted_rows import ROW_LOST, ROWS_MOVED
from reference.courses import course_ids, find_course
from tests.support import key_bytes


@cache
def solved(course):
    setup, variant = set_up(course), find_course(course).variants[0]
    return open_book(key_bytes(course, variant), "key.xlsx"), setup.blank_paper(setup.variant(variant))


def with_cells(book, title, cells):
    return replace(book, sheets={**book.sheets, title: replace(book.sheets[title], cells=cells)})


def with_rows_moved(book, title, moves):
    cells = book.sheets[title].cells
    return with_cells(
        book, title, {(moves.get(row, row), column): cell for (row, column), cell in cells.items()}
    )


def rows_of_blocks(book, blank):
    blocks = {}
    for quantity in blank.singles():
        area = book.names[quantity.id]
        blocks.setdefault((area.sheet, quantity.home.block), set()).add(area.top)
    return [(title, list(range(min(rows), max(rows) + 1))) for (title, _), rows in blocks.items()]


@pytest.mark.parametrize("course", course_ids())
def test_every_block_reads_the_same_in_any_order_of_its_rows(course):
    book, blank = solved(course)
    original, random = read_by_name(book, blank), Random(5)
    for title, rows in rows_of_blocks(book, blank):
        book = with_rows_moved(book, title, dict(zip(rows, random.sample(rows, len(rows)), strict=True)))
    shuffled = read_by_name(book, blank)
    assert shuffled.entries == original.entries
    assert (original.notes, shuffled.notes) == ((), (ROWS_MOVED,))
    assert shuffled.places != original.places


def test_a_sort_may_take_in_the_heading():
    book, blank = solved("shunting-1")
    title, rows = rows_of_blocks(book, blank)[0]
    rows = [rows[0] - 1, *rows]
    upside_down = with_rows_moved(book, title, dict(zip(rows, reversed(rows), strict=True)))
    assert read_by_name(upside_down, blank).entries == read_by_name(book, blank).entries


def test_an_answer_whose_label_is_gone_from_sorted_rows_goes_to_the_teacher():
    book, blank = solved("shunting-1")
    first, second = book.names["breakup.per_cut"], book.names["breakup.per_wagon"]
    book = with_rows_moved(book, first.sheet, {first.top: second.top, second.top: first.top})
    reworded = {**book.sheets[first.sheet].cells, (second.top, 1): Cell(Holds.TEXT, "моё")}
    entries = read_by_name(with_cells(book, first.sheet, reworded), blank).entries
    assert entries["breakup.per_cut"].doubt == ROW_LOST
    assert entries["breakup.per_wagon"].value == book.sheets[first.sheet].cells[first.top, first.left].content


def test_a_cell_cut_and_pasted_beside_another_row_keeps_its_name():
    book, blank = solved("shunting-1")
    old = book.names["breakup.per_cut"]
    new = old._replace(top=old.top + 2, bottom=old.top + 2, left=12, right=12)
    cells = dict(book.sheets[old.sheet].cells)
    cells[new.top, new.left] = cells.pop((old.top, old.left))
    pasted = replace(with_cells(book, old.sheet, cells), names={**book.names, "breakup.per_cut": new})
    assert read_by_name(pasted, blank).entries == read_by_name(book, blank).entries

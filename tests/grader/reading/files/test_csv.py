import csv
from fractions import Fraction
from io import StringIO

import pytest

from grader.reading.cells import Cell, Holds
from grader.reading.files import open_book
from grader.reading.values import cell_text
from tests.grader.reading.files.making import contents

ROWS = [["Расчёт интервалов, вариант 4"], [], ["Время хода, мин", "4,92"], ["Перегон; труднейший", "с-т"]]
READ = {
    (1, 1): "Расчёт интервалов, вариант 4",
    (3, 1): "Время хода, мин",
    (3, 2): Fraction("4.92"),
    (4, 1): "Перегон; труднейший",
    (4, 2): "с-т",
}
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp1251",
    "cp866",
    "koi8-r",
    "mac-cyrillic",
]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(("separator", "line_end"), [(";", "\r\n"), (",", "\n"), ("\t", "\r"), ("|", "\n")])
def test_encodings_and_separators(encoding, separator, line_end):
    stream = StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=line_end).writerows(ROWS)
    assert contents(stream.getvalue().encode(encoding)) == READ


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("4,92\n5,57", [["4,92"], ["5,57"]]),
        ("Время, мин\nt = 4,92", [["Время, мин"], ["t = 4,92"]]),
        ("t,n\n4,92", [["t", "n"], ["4", "92"]]),
        ("1,2,3", [["1", "2", "3"]]),
        ("1,5;2,5;3,5", [["1,5", "2,5", "3,5"]]),
        ("t, 4.92\nn, 5", [["t", "4,92"], ["n", "5"]]),
        ("sep=;\n4,92;1,2,3", [["4,92", "1,2,3"]]),
        ('a;"x\ny"\nb;2', [["a", "x\ny"], ["b", "2"]]),
        ('"Расчёт;1\nb;2', [['"Расчёт', "1"], ["b", "2"]]),
        ("007;1.10;=1+1", [["007", "1,10", "=1+1"]]),
    ],
)
def test_fields(text, rows):
    cells = open_book(text.encode(), "папка/работа.csv").sheets["работа"].cells
    expected = {(r, c): field for r, row in enumerate(rows, 1) for c, field in enumerate(row, 1)}
    assert {place: cell_text(cell) for place, cell in cells.items()} == expected


@pytest.mark.parametrize("text", ["ИНТЕРВАЛ;6", "Язык;я", "п;6\nр;7\nс;8", "Е;6\nК;7"])
def test_a_few_letters_are_taken_for_windows_cyrillic(text):
    assert contents(text.encode("cp1251"))[1, 1] == text.partition(";")[0]


def test_an_error_saved_as_text_is_an_error():
    assert open_book("t;#ДЕЛ/0!".encode(), "a").sheets["a"].cells[1, 2] == Cell(Holds.ERROR, "#DIV/0!")


def test_a_stray_control_code_refuses_nothing():
    cells = contents(("Интервал;4,\0" + "92\n" + "Перегон;5\n" * 30).encode(), "работа.csv")
    assert (cells[1, 2], len(cells)) == (Fraction("4.92"), 62)

"""A work in Word, in the student's own words, on a teacher's course. Variant 1 by hand:

area 7 · 4 = 28 m²; share 28 / 80 = 35 %; deflection 7000 / 200 = 35 mm, against 7000 / 250 = 28 mm.
"""

import pytest
from docx import Document

from tests.course_workbooks import course_workbook, row, written
from tests.support import grader

ROWS = [
    row("span", 6, "Пролёт", "l", "м"),
    row("area", "={span}*4", "Грузовая площадь", "A", "м2"),
    row("share", "={area}/80*100", "Доля перекрытия", "d", "%"),
    row("sag", "={span}*1000/200", "Прогиб балки", "f", "мм"),
    row("limit", "={span}*1000/250", "Предельный прогиб", "f_u", "мм"),
    row("verdict", '=IF({sag}<={limit},"жёсткость обеспечена","жёсткость не обеспечена")', "Вывод"),
]
LINES = [
    "Вариант 1",
    "Проверить, обеспечена ли жёсткость балки.",
    "Грузовая площадь A = 7 · 4 = 28 м2.",
    "Доля перекрытия d = 28 / 80 · 100 = 35 %.",
    "Прогиб балки f = 700 / 200 = 3,5 см.",
    "Предельный прогиб fu = 7000 / 250 = 28 мм (см. табл. 2).",
]


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return written(course_workbook(ROWS, [("Вариант", "span"), (1, 7)]), tmp_path_factory.mktemp("course"))


@pytest.mark.parametrize(
    ("conclusion", "verdict"),
    [
        ("Вывод: жёсткость не обеспечена.", "correct"),
        ("Прочность обеспечена, но жесткость балки не обеспечивается.", "correct"),
        ("Жёсткость балки обеспечена.", "wrong"),
        ("Прочность обеспечена, а по жёсткости балка не проходит.", "unclear"),
        ("Не обеспечена жёсткость.", "unclear"),
        ("Жёсткость обеспечена при малом прогибе. Значит, балка не годится.", "unclear"),
        ("", "missing"),
    ],
)
def test_units_of_other_subjects_and_a_conclusion_in_words(course, tmp_path, conclusion, verdict):
    document = Document()
    for line in (*LINES, conclusion):
        document.add_paragraph(line)
    document.save(tmp_path / "работа.docx")
    items = grader("check", tmp_path / "работа.docx", "--course", course, "--format", "json").json["items"]
    assert [each["verdict"] for each in items] == [*["correct"] * 4, verdict]
    assert [each["given"] for each in items[:4]] == [28, 35, 35, 28]

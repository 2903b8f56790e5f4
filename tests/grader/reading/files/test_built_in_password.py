from io import BytesIO
from pathlib import Path

import pytest
from msoffcrypto.format.ooxml import OOXMLFile
from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.errors import UnreadableError
from grader.grading import grade_content
from grader.reading.files import open_book
from grader.reports.marked_copy import marked_copy
from reference.model.text import Language
from tests.support import key_bytes


def encrypted(password):
    locked = BytesIO()
    OOXMLFile(BytesIO(key_bytes("shunting-1", "3"))).encrypt(password, locked)
    return locked.getvalue()


def test_an_xls_that_excel_opens_without_asking_is_graded():
    content = Path(__file__).with_name("built-in-password.xls").read_bytes()
    assert grade_content(content, "work.xls", Assignment()).result.grade.value == 5


def test_such_an_xlsx_is_read_and_its_marked_copy_keeps_its_look():
    content = encrypted("VelvetSweatshop")
    graded = grade_content(content, "work.xlsx", Assignment())
    assert graded.book == open_book(key_bytes("shunting-1", "3"), "work.xlsx")
    copy = load_workbook(BytesIO(marked_copy(graded.result, content, graded.book, Language.RU)))
    assert copy["Задача 3"]["A1"].font.b


def test_a_password_of_the_students_own_is_refused():
    with pytest.raises(UnreadableError, match="encrypted"):
        open_book(encrypted("пароль"), "work.xlsx")

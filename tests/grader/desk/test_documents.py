"""Write-ups at the desk and in the self-check. In variant 1 the pick-up train takes 44.15 min."""

import re
from base64 import b64decode
from io import BytesIO
from zipfile import ZipFile

from docx import Document

from tests.grader.batch.classes import COURSE, work
from tests.grader.desk.teacher import ANNA
from tests.grader.web.serving import check, words


def write_up(total):
    document = Document()
    document.add_heading("Задача 31. Формирование сборного поезда", 1)
    document.add_paragraph("Время складывается из сортировки и сборки вагонов.")
    document.add_paragraph(f"Технологическое время формирования сборного поезда Т = {total} мин.")
    document.save(content := BytesIO())
    return content.getvalue()


def test_a_write_up_joins_its_workbook_and_the_teacher_chooses_between_their_numbers(room):
    room.upload({f"{ANNA}.xlsx": work(5)})
    doubt = room.upload({f"{ANNA}.docx": write_up(50)}).follow("Разобрать").press("как одну работу")
    assert set(doubt.texts("//figure//mark")) == {"50", "44,15"}
    assert "Время складывается из сортировки" in doubt.words
    doubt.press("Ответ — 50").press("Отменить").press("Ответ — 44,15")
    assert room.grades()[ANNA] == "5"
    assert "Оформление" in room.student(ANNA).texts("//h2")

    # The same two numbers in a new attempt need no new decision, and other numbers do.
    room.upload({f"{ANNA}.xlsx": work(5, ANNA), f"{ANNA}.docx": write_up(50)})
    assert room.grades()[ANNA] == "5"
    room.upload({f"{ANNA}.xlsx": work(5, ANNA), f"{ANNA}.docx": write_up(60)}).follow("Разобрать").press(
        "Ответ — 60"
    )
    assert room.grades()[ANNA] == "4"


def test_the_self_check_hands_back_a_marked_document_without_the_answers(teacher):
    page = check(
        teacher.client,
        write_up(50),
        f"/courses/{COURSE}/check",
        "записка.docx",
        variant="1",
        sections="pickup",
    )
    name, encoded = re.search(
        r'download="([^"]+)" href="data:[^,]+document;base64,([^"]+)"', page.text
    ).groups()
    comments = ZipFile(BytesIO(b64decode(encoded))).read("word/comments.xml").decode()
    assert name == "записка.marked.docx"
    assert "<w:comment " in comments
    assert "44,15" not in comments + words(page)

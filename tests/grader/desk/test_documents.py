"""Write-ups at the desk and in the self-check. In variant 1 the pick-up train takes 44.15 min."""

import re
from base64 import b64decode
from io import BytesIO
from zipfile import ZipFile

from docx import Document
from PIL import Image

from tests.grader.batch.classes import COURSE, work
from tests.grader.desk.teacher import ANNA
from tests.grader.web.serving import check, words


def write_up(total):
    document = Document()
    document.add_heading("Задача 31. Формирование сборного поезда", 1)
    for line in (
        "Время на сортировку вагонов Тсор = 0,41 · 15 + 0,32 · 55 = 23,75 мин.",
        "Число путей, с которых собирают вагоны, p = 5 − 1 = 4.",
        "Число собираемых вагонов mсб = 55 · (5 − 1) / 5 = 44 ваг.",
        "Время на сборку вагонов Тсб = 1,8 · 4 + 0,3 · 44 = 20,4 мин.",
        "Время складывается из сортировки и сборки вагонов.",
        f"Время на окончание формирования сборного поезда Тфор.сб = 23,75 + 20,4 = {total} мин.",
    ):
        document.add_paragraph(line)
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


def test_the_unfound_answers_of_a_chapter_are_ruled_on_at_once(room):
    room.open("/stages").press("Сохранить этап", sections="pickup")
    document = Document(BytesIO(write_up("44,15")))
    Image.new("RGB", (400, 40)).save(picture := BytesIO(), "PNG")
    for paragraph in document.paragraphs[-3:]:
        paragraph.text = paragraph.text.partition(" Т")[0]
        paragraph.add_run().add_picture(picture)
    document.save(content := BytesIO())
    doubt = room.upload({f"{ANNA}.docx": content.getvalue()}).follow("Разобрать")
    assert "[рисунок]" in doubt.words
    assert "Всё разобрано" in doubt.press("Все есть и верны").words
    assert room.grades()[ANNA] == "5"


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

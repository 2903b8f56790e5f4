"""A teacher's own course on the desk, from its workbook to a graded class."""

from io import BytesIO
from zipfile import ZipFile

from openpyxl import load_workbook

from tests.course_workbooks import course_workbook, row
from tests.grader.desk.teacher import ANNA, BORIS, Class, opened
from tests.support import edited, saved


def workbook(width=3, formula="={a}*{b}", **sheets):
    rows = [row("a", 2, "Длина"), row("b", 2, "Ширина"), row("area", formula, "<b>Площадь</b>")]
    rows += [row("depth", "=60/{area}", "Глубина", unit="м")]
    return saved(course_workbook(rows, [("Вариант", "a", "b"), (1, 4, width), (2, 5, 6)], **sheets))


def uploaded(teacher, content):
    return teacher.front.follow("Свой курс").press(
        "Проверить книгу", [("course_file", ("Яма.xlsx", content))]
    )


def test_faults_are_named_and_no_class_is_made(teacher):
    page = uploaded(teacher, workbook(width=0))
    assert "Решение!D5: в варианте 1 — деление на ноль." in page.texts("//li")
    assert "Создать группу" not in page.words
    token = page.tree.xpath("//input[@name='token']/@value")[0]
    forced = teacher.client.post(f"{page.path}/class", data={"token": token, "title": "Не выйдет"})
    assert (forced.status_code, "Не выйдет" in teacher.front.words) == (400, False)
    assert "Яма.xlsx" in uploaded(teacher, b"PK\x03\x04 broken").texts("//*[@role='alert']")[0]
    assert "Загрузите её ещё раз" in opened(teacher.client, "/teacher/desk/course/0123456789abcdef").words


def test_the_sample_uploads_without_faults(teacher):
    sample = teacher.front.follow("Свой курс").follow("Скачать образец").response.content
    assert "ошибок не найдено" in uploaded(teacher, sample).words


def test_from_the_workbook_to_grades_and_a_corrected_workbook(teacher):
    page = uploaded(teacher, workbook())
    assert page.texts("//tbody/tr/td") == ["№ 1", "5", "№ 2", "2"]
    assert "<b>Площадь</b>" in page.follow("№ 2").tree.text_content()
    table = load_workbook(BytesIO(page.follow("Скачать данные и ответы").response.content))
    assert list(table["Ответы"].values)[2:] == [("1", 12, 5), ("2", 30, 2)]

    made = page.press("Создать группу", title="С-21", pasted=f"ФИО\tВариант\n{ANNA}\t1\n{BORIS}\t2")
    room = Class(teacher.client, made.path)
    with ZipFile(BytesIO(room.open("/stages").follow("Именные шаблоны").response.content)) as packed:
        blank = {
            name: packed.read(each) for each in packed.namelist() for name in (ANNA, BORIS) if name in each
        }
    answers = {ANNA: {"area": 12, "depth": 5}, BORIS: {"area": 30, "depth": 3}}
    room.upload({f"{name}.xlsx": edited(blank[name], answers[name]) for name in blank})
    assert room.grades() == {ANNA: "5", BORIS: "4"}

    def replaced(content):
        return room.open("/settings").press("Заменить книгу", [("course_file", ("Яма 2.xlsx", content))])

    assert "деление на ноль" in replaced(workbook(width=0)).words
    assert "Это другой курс" in replaced(workbook(Курс=[("Код курса", "other")])).words
    preview = replaced(corrected := workbook(width=5))
    assert preview.texts("//tbody/tr/th") == [ANNA]
    preview.press("Применить")
    assert room.grades()[BORIS] == "4"
    assert "по другой редакции задания" in room.open("/queue").follow("весь отчёт").words
    assert room.open("/settings").follow("Скачать книгу курса").response.content == corrected

"""What goes out to `batch` and an LMS, and what comes in from them."""

import csv
from io import BytesIO, StringIO
from zipfile import ZipFile

from tests.grader.batch.classes import COURSE, csv_file, enter, folder_of, work, zipped
from tests.grader.desk.teacher import ANNA, BORIS, GLEB, NAMES, VERA
from tests.support import edited, grader

WORKS = {f"{ANNA}.xlsx": work("open"), f"{BORIS}.xlsx": work(4), f"{VERA}.xlsx": work(5)}


def batch(folder):
    roster = csv_file(folder / "list.csv", [("ФИО", "Вариант"), *((name, 1) for name in NAMES)])
    options = ("--roster", roster, "--course", COURSE, "--format", "json")
    results = grader("batch", folder_of(folder / "in", WORKS), "-o", folder / "out", *options).json["results"]
    return {each["owner"]: each["final_grade"] for each in results}


def rows(page):
    return list(csv.DictReader(StringIO(page.response.content.decode("utf-8-sig"))))


def test_a_results_folder_comes_in_whole_and_its_works_may_follow(teacher, tmp_path):
    batch(tmp_path)
    enter(tmp_path / "out", ANNA, {"Решение преподавателя": "верно"}, "Решения")
    enter(tmp_path / "out", VERA, {"Теоретический вопрос": "с ошибками", "Комментарий": "Повторите теорию."})
    enter(tmp_path / "out", GLEB, {"Итоговая оценка": 2})
    assert batch(tmp_path) == {ANNA: 5, BORIS: 4, VERA: 3}
    packed = zipped(
        {
            path.relative_to(tmp_path).as_posix(): path.read_bytes()
            for path in (tmp_path / "out").rglob("*")
            if path.is_file()
        }
    )

    room = teacher.new_class(names=[ANNA])
    room.open("/exchange").press("Перенести", [("marks", ("результаты.zip", packed))])
    expected = {ANNA: "5", BORIS: "4", VERA: "3", GLEB: "2 итог"}
    assert room.grades() == expected
    assert "перенесена из папки результатов" in room.student(BORIS).follow("Отчёт").words
    assert "новых работ: 0" in room.upload(WORKS).words
    assert room.grades() == expected
    assert room.student(BORIS).follow(f"{BORIS}.xlsx").response.content == work(4)
    room.upload({f"{ANNA}.xlsx": edited(work("open"), {"single_group.time": 20})})
    assert room.grades()[ANNA] == "4"


def test_marks_go_out_to_excel_and_come_back(room, tmp_path):
    room.upload(WORKS)
    room.student(VERA).press("Сохранить отметки", comment="=1+1")
    (tmp_path / "marks.xlsx").write_bytes(room.open("/exchange").follow("marks.xlsx").response.content)
    room.student(BORIS).press("Сохранить отметки", grade="3")
    enter(tmp_path, ANNA, {"Решение преподавателя": "неверно"}, "Решения")
    taken = room.open("/exchange").press(
        "Перенести", [("marks", ("marks.xlsx", (tmp_path / "marks.xlsx").read_bytes()))]
    )
    assert room.grades() == {ANNA: "4", BORIS: "3 итог", VERA: "5", GLEB: "не сдано"}
    assert room.student(VERA).tree.xpath("//textarea")[0].text == "=1+1"
    taken.press("Отменить")
    assert room.grades()[ANNA] == "4–5 ?"
    refused = room.open("/exchange").press("Перенести", [("marks", ("работа.xlsx", work(5)))])
    assert (refused.status, refused.texts("//*[@role='alert']")[0].split(":")[0]) == (400, "работа.xlsx")


def test_moodle_gets_the_settled_grades_and_feedback_without_answers(room):
    folders = {
        f"{name}_{number}_assignsubmission_file_/р.xlsx": WORKS[f"{name}.xlsx"]
        for number, name in enumerate(NAMES[:3], 11)
    }
    room.upload({"moodle.zip": zipped(folders)})
    worksheet = "Идентификатор,Полное имя,Оценка,Максимальная оценка,Последнее изменение (оценка)\n"
    worksheet += "".join(f"Участник{number},{name},,100,-\n" for number, name in enumerate(NAMES, 11))
    page = room.open("/exchange").press("для Moodle", [("gradebook", ("оценки.csv", worksheet.encode()))])
    assert {row["Полное имя"]: row["Оценка"] for row in rows(page.follow("moodle-worksheet"))} == {
        BORIS: "80",
        VERA: "100",
    }
    assert f"Без оценки: {ANNA}, {GLEB}" in page.words
    feedback = ZipFile(BytesIO(page.follow("moodle-feedback").response.content))
    assert "44,15" not in feedback.read(f"{BORIS}_12_assignsubmission_file_/отзыв.html").decode()
    assert "44,15" in room.student(BORIS).follow("Отчёт").words


def test_canvas_gets_the_grades_by_the_ids_of_its_own_list(room):
    gradebook = 'Student,ID,Section,Задачи (7)\nPoints Possible,,,10\n"Примеров, Борис",52,,\n'.encode()
    room.open("/roster").press("Добавить", [("roster", ("журнал.csv", gradebook))])
    room.upload(WORKS)
    page = room.open("/exchange").press("для Canvas", [("gradebook", ("журнал.csv", gradebook))])
    assert [(row["ID"], row["Задачи (7)"]) for row in rows(page.follow("canvas-gradebook"))] == [("52", "8")]


def test_the_gradebook_and_one_students_feedback(room):
    room.upload(WORKS)
    room.student(BORIS).press("Сохранить отметки", theory="5", write_up="5", comment="Проверьте итог.")
    cells = room.open("/gradebook").texts("//tbody/tr/td[4]")
    assert cells == ["на проверке", "4 (хорошо, зачтено)", "5* (отлично, зачтено)", "не сдано"]
    sent = ZipFile(BytesIO(room.student(BORIS).follow("Отчёт").follow("Отзыв для студента").response.content))
    assert sent.namelist() == [f"{BORIS}.marked.xlsx", f"{BORIS}.report.html"]
    page = sent.read(f"{BORIS}.report.html").decode()
    assert ("Проверьте итог." in page, "44,15" in page) == (True, False)

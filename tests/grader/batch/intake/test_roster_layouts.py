"""Class lists as teachers keep them."""

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from grader.batch.roster import load_roster
from grader.errors import UsageError
from tests.grader.batch.classes import COURSE, csv_file, work
from tests.grader.reading.documents.making import cell, docx, paragraph
from tests.support import grader

IVAN, ANNA, OLEG = "Тестов Иван Петрович", "Пробная Анна Ильинична", "Образцов Олег Львович"
PEOPLE = [[IVAN, 3], [ANNA, 1], [OLEG, 7]]
NUMBERED = [[number, *row] for number, row in enumerate(PEOPLE, 1)]
HEAD = ["№", "ФИО", "Вариант"]


def read(tmp_path, rows):
    return load_roster(csv_file(tmp_path / "list.csv", rows, delimiter=";"))


def workbook(path, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book, path / "list.xlsx"


@pytest.mark.parametrize(
    "rows",
    [
        [["№ п/п", "Фамилия, имя, отчество обучающегося", "Вариант задания"], *NUMBERED],
        [["N", "Ф.И.О. (полностью)", "Номер\nварианта КР"], [1, 2, 3], *NUMBERED],
        [["№", "Слушатели", "Вар-т"], *NUMBERED],
        [["№", "Кто", "Вариант"], *NUMBERED],
        [
            ["№", "ФИО преподавателя", "ФИО студента", "Вариант"],
            *([n, "Сидорова О. П.", *r] for n, *r in NUMBERED),
        ],
        [["Список студентов"], [], *NUMBERED],
        PEOPLE,
        [[f"{number}. {name}", variant] for number, name, variant in NUMBERED],
        [[*name.split(), variant] for name, variant in PEOPLE],
        [HEAD, *NUMBERED, [], ["", "Итого: 3 чел."], ["", "Сидорова О. П."], ["Куратор", "Сидорова О. П."]],
        [HEAD, *NUMBERED, ["", "Зав. отделением", ""], ["", "________ /Сидорова/"], ["", "Дата 01.09.2026"]],
        [HEAD, NUMBERED[0], ["", "Всего", 1], HEAD, *NUMBERED[1:]],
        [HEAD, *NUMBERED, [4, IVAN.upper(), "03"], [5, ANNA, ""]],
        [[*HEAD, *HEAD], [*NUMBERED[0], *NUMBERED[2]], NUMBERED[1]],
    ],
    ids=range(14),
)
def test_the_same_three_students(tmp_path, rows):
    assert [[each.name, int(each.variant)] for each in read(tmp_path, rows).students] == PEOPLE


def test_a_groups_title_row_gives_the_group(tmp_path):
    rows = [["Группа Д-31"], HEAD, NUMBERED[0], ["", "Группа Д-32"], *NUMBERED[1:]]
    assert [each.group for each in read(tmp_path, rows).students] == ["Д-31", "Д-32", "Д-32"]


@pytest.mark.parametrize("headings", [["ФИО", "Билет"], ["ФИО", "Вариант КР 1", "Вариант КР 2"]])
def test_a_column_that_may_be_the_variants_holds_those_who_solved_another(room, headings):
    rows = [headings, *([name, *[variant] * len(headings[1:])] for name, variant in PEOPLE)]
    review = room.grade({"Тестов.xlsx": work(5), "Пробная.xlsx": work(5)}, rows)
    assert room.grades == {IVAN: None, ANNA: 5}
    assert headings[1] in review.notes[0].ru
    assert review.notes[0].ru in room.text("index.html")
    ran = grader("handout", COURSE, room.root / "roster.csv", "-o", room.root / "handout")
    assert (ran.code, "вариант ли 3" in ran.err) == (2, True)


def test_marks_and_subgroups_are_not_variants(tmp_path):
    roster = read(tmp_path, [["ФИО", "Оценка", "Подгруппа"], [IVAN, 4, 1], [ANNA, 5, 2]])
    assert (roster.notes, roster.students[0].maybe_variants) == ([], ())


def test_hidden_and_struck_out_rows(room):
    book, path = workbook(room.root, Список=[HEAD, [1, IVAN, 5], [2, IVAN, 1], [3, ANNA, 2], [4, OLEG, 1]])
    sheet = book.active
    sheet.row_dimensions[2].hidden = sheet.row_dimensions[4].hidden = True
    sheet["B5"].font = Font(strike=True)
    book.save(path)
    room.grade({"Тестов.xlsx": work(5), "Пробная.xlsx": work(5)})
    batch = grader("batch", room.source, "-o", room.output, "--roster", path, "--format", "json").json
    assert {each["owner"]: each["final_grade"] for each in batch["results"]} == {IVAN: 5, ANNA: 2}
    assert (batch["absent"], OLEG in batch["notes"][0]) == ([], True)


def test_a_sheet_that_is_passed_over_is_named(tmp_path):
    book, path = workbook(tmp_path, Список=[HEAD, *NUMBERED[:2]], Отчислены=[["ФИО"], [OLEG]])
    book.save(path)
    roster = load_roster(path)
    assert (len(roster.students), "«Отчислены»" in roster.notes[0].ru) == (2, True)


def test_a_list_in_word(tmp_path):
    rows = "".join(f"<w:tr>{''.join(cell(str(text)) for text in row)}</w:tr>" for row in (HEAD, *NUMBERED))
    body = paragraph("Группа Д-31") + f"<w:tbl>{rows}</w:tbl>" + paragraph("Куратор Сидорова О. П.")
    (tmp_path / "list.docx").write_bytes(docx(body))
    students = load_roster(tmp_path / "list.docx").students
    assert [[each.name, int(each.variant), each.group] for each in students] == [
        [*row, "Д-31"] for row in PEOPLE
    ]


def test_each_refusal_names_its_cause(tmp_path):
    (tmp_path / "list.jpg").write_bytes(b"\xff\xd8\xff")
    with pytest.raises(UsageError, match=r"photo or picture[^.]*\.$"):  # and no advice meant for a student
        load_roster(tmp_path / "list.jpg")
    with pytest.raises(UsageError, match="no student under the headings in row 2"):
        read(tmp_path, [["Список"], HEAD])
    with pytest.raises(UsageError, match=r"no column of full names.*Тема \| Часы"):
        read(tmp_path, [["Тема", "Часы"], ["Сортировочная горка", 4]])
    book, path = workbook(tmp_path, Пусто=[["Тема"]], Список=[HEAD, *NUMBERED])
    book["Список"].sheet_state = "hidden"
    book.save(path)
    with pytest.raises(UsageError, match="hidden sheet “Список”"):
        load_roster(path)

import os

import pytest
from openpyxl import load_workbook

from grader.batch.roster import read_roster
from grader.errors import UsageError
from tests.grader.batch.classes import COURSE, csv_file, folder_of, work
from tests.support import edited, grader, key_bytes

HEAD = ["ФИО", "Группа", "Вариант", "Идентификатор"]


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Список группы"],
            [],
            ["№", "Ф. И. О.", "группа", "Шифр", "ID"],
            [1, " Пример  Первый", "Д-1", "007", 12],
        ],
        [
            ["Last name", "First name", "Group", "Variant", "LMS id"],
            ["Пример", "Первый", "Д-1", "007", "12.0"],
        ],
        [["Идентификатор", "Полное имя", "Группы", "Вариант"], ["Участник12", "Пример Первый", "Д-1", "007"]],
    ],
)
def test_headings_and_layouts(tmp_path, rows):
    (student,) = read_roster(csv_file(tmp_path / "list.csv", rows, "cp1251", ";"))
    assert (student.name, student.group, student.variant, student.lms_id) == (
        "Пример Первый",
        "Д-1",
        "007",
        "12",
    )


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["Тема", "ID"], ["Горка", 2]], "no list"),
        ([HEAD, ["А Б", "", 1, 5], ["В Г", "", 2, 5]], "row 3.*id 5"),
    ],
)
def test_a_wrong_roster_is_named(tmp_path, rows, cause):
    with pytest.raises(UsageError, match=rf"list\.csv.*{cause}"):
        read_roster(csv_file(tmp_path / "list.csv", rows))


def test_files_are_matched_and_checked_against_the_assigned_variant(room):
    names = ["Пример Первый Ильич", "Пример Второй", "Образцов Пётр", "Образцова Анна"]
    roster = [HEAD, *([name, "Д-1", variant, ""] for name, variant in zip(names, "1211", strict=True))]
    files = {
        "к.р. Первый Пример (1).xlsx": work(5),
        "Пример Второй/work.xlsx": work(5, "Пример Первый"),
        "Пример Второй/чертёж.pdf": b"%PDF-",
        "a.xlsx": work(4, "образцов п."),
        "b.xlsx": work(5, "Чужой Пример"),
    }
    review = room.grade(files, roster)
    assert room.grades == {names[0]: 5, names[1]: None, names[2]: 4, "Чужой Пример": 5}
    assert [each.marks.name for each in review.absent] == [names[3]]
    assert [each.counted.path for each in review.unmatched] == ["b.xlsx"]
    assert review.left_aside == ["Пример Второй/чертёж.pdf"]
    assert "указано другое имя: Пример Первый" in room.text("index.html")


def test_namesakes_keep_their_own_grades(room):
    roster = [HEAD, ["Пример Один", "Д-1", 1, ""], ["Пример Один", "Д-1", 2, ""]]
    files = {"a/work.xlsx": work(4, "Пример Один"), "b/work.xlsx": key_bytes(COURSE, "2", "Пример Один")}
    review = room.grade(files, roster)
    assert {case.owner.variant: case.grade for case in review.cases} == {"1": 4, "2": 5}
    assert len(list((room.output / "reports").glob("*.html"))) == 2


def test_a_user_id_on_the_roster_is_not_taken_for_a_participant_number(room):
    roster = [HEAD, ["Пример Первый", "", 1, 7], ["Пример Второй", "", 2, 8]]
    room.grade({"Первый Пример_8_assignsubmission_file/a.xlsx": work(5)}, roster)
    assert room.grades == {"Пример Первый": 5}


@pytest.mark.parametrize(
    ("earlier", "later", "counted", "grade"),
    [(3, 5, "b", 5), (5, 3, "b", None), (4, None, "b", None)],
)
def test_handing_in_twice(room, earlier, later, counted, grade):
    files = {"Пример Один a.xlsx": work(earlier), "Пример Один b.xlsx": work(later) if later else b"PK\3\4"}
    os.utime(folder_of(room.source, files) / "Пример Один a.xlsx", (1e9, 1e9))
    (case,) = room.grade(roster=[["ФИО"], ["Пример Один"]]).twice
    assert (case.counted.path, case.grade) == (f"Пример Один {counted}.xlsx", grade)
    assert (
        f">Пример Один {counted}.xlsx<"
        in room.text("index.html").split("Засчитан:" if grade else "Ждёт решения:")[1].split("</p>")[0]
    )


def test_handout_deals_variants_and_keeps_a_changed_template(tmp_path):
    roster = csv_file(tmp_path / "list.csv", [["ФИО"], ["=1+1"], ["../x"], ["../X"]])
    output = tmp_path / "handout"
    assert grader("handout", COURSE, roster, "-o", output).code == 0
    assert [each.variant for each in read_roster(output / "roster-with-variants.xlsx")] == ["1", "2", "3"]
    assert sorted(path.name for path in (output / "templates").iterdir()) == [
        "1+1.xlsx",
        "X (2).xlsx",
        "x.xlsx",
    ]
    template = output / "templates" / "1+1.xlsx"
    cells = [cell for row in load_workbook(template).worksheets[0] for cell in row if cell.value == "=1+1"]
    assert [cell.data_type for cell in cells] == ["s"]
    assert grader("check", output / "keys" / "Вариант 3.xlsx", "--format", "json").json["grade"] == 5

    template.write_bytes(filled := edited(template.read_bytes(), {"breakup.time": 25}))
    grader("handout", COURSE, roster, "-o", output)
    assert template.with_name("1+1.xlsx.bak").read_bytes() == filled


@pytest.mark.parametrize("variant", ["", "999"])
def test_handout_names_the_row_of_a_bad_variant(tmp_path, variant):
    roster = csv_file(tmp_path / "list.csv", [HEAD, ["Образец 1", "", 1, ""], ["Образец 2", "", variant, ""]])
    ran = grader("handout", COURSE, roster, "-o", tmp_path / "handout")
    assert ran.code == 2
    assert "строка 3 (Образец 2)" in ran.err
    assert not (tmp_path / "handout").exists()

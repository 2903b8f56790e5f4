"""A grade goes to a student only when the LMS number, the file's name and the cover agree."""

import pytest

from grader.assignment import Assignment
from grader.batch.collect import Source
from grader.batch.intake.take_in import take_in
from grader.batch.roster import read_roster
from tests.grader.batch.classes import csv_file, enter, work, zipped
from tests.grader.lms.importers import RUSSIAN, russian_row
from tests.support import key_bytes

IVAN, ANNA, YURI, MARIA = (
    "Тестов Иван Петрович",
    "Пробная Анна Ильинична",
    "Щёголев Юрий Алексеевич",
    "Петрова-Водкина Мария Олеговна",
)
PETR, PAVEL = "Образцов Пётр Львович", "Образцов Павел Ильич"
ROSTER = [["ФИО", "Группа"], *([name, "Д-31"] for name in (IVAN, ANNA, YURI, MARIA, PETR, PAVEL))]


@pytest.fixture
def owner_of(tmp_path, pool):
    def taken(path, cover="", group="", rows=ROSTER):
        roster = read_roster(csv_file(tmp_path / "list.csv", rows)) if rows else []
        (owner,), _ = take_in([Source(path, 0, lambda: work(5, cover, group))], roster, Assignment(), pool)
        return owner

    return taken


@pytest.mark.parametrize(
    ("path", "student"),
    [
        ("ТестовИП.xlsx", IVAN),
        ("тестовип_кр1.xlsx", IVAN),
        ("ИПТестов.xlsx", IVAN),
        ("ТЕСТОВ И.П..xlsx", IVAN),
        ("КР Тестов Д-31 в3.xlsx", IVAN),
        ("Тестов КР.xlsx", IVAN),
        ("Тестов Курсовая (1).xlsx", IVAN),
        ("тестов_3_25_38.xlsx", IVAN),
        ("тестов_в_3.xlsx", IVAN),
        ("Ваня Тестов.xlsx", IVAN),
        ("Тестов Иван v2.xlsx", IVAN),
        ("Tecтoв Ивaн.xlsx", IVAN),  # with Latin look-alikes
        ("Тес\u200bтов Иван.xlsx", IVAN),
        ("testov_kr1_v4.xlsx", IVAN),
        ("Д-31/Пробная/работа.xlsx", ANNA),
        ("Probnaya_Anna.xlsx", ANNA),
        ("probnaja a.i..xlsx", ANNA),
        ("Shchegolev Yuriy.xlsx", YURI),
        ("Schyogolev Yu.A..xlsx", YURI),
        ("щеголевюрий.xlsx", YURI),
        ("Петрова-Водкина М.О..xlsx", MARIA),
        ("Petrova Vodkina Mariya.xlsx", MARIA),
        ("Obraztsov Pyotr.xlsx", PETR),
        ("Образцов П.И..xlsx", PAVEL),
    ],
)
def test_a_name_is_found_however_it_is_written(owner_of, path, student):
    owner = owner_of(path)
    assert (owner.name, owner.conflicts) == (student, ())


@pytest.mark.parametrize(
    ("cover", "group"),
    [
        ("И. П. Тестов", "д31"),
        ("студент Тестов Иван, гр. Д-31", "31"),
        ("Ivan Testov", "D-31"),
        ("ТестовИП", "группа Д 31"),
        ("Фамилия Имя Отчество", "____"),
    ],
)
def test_a_cover_that_agrees_holds_nobody(owner_of, cover, group):
    owner = owner_of("Тестов.xlsx", cover, group)
    assert (owner.name, owner.conflicts) == (IVAN, ())


@pytest.mark.parametrize(
    ("path", "cover"),
    [
        ("Тестов Иван Сергеевич.xlsx", ""),
        ("Тестов Иван.xlsx", "Тестов Иван Сергеевич"),
        ("Тестов И.П..xlsx", "Тестов Игорь Павлович"),
        ("Тестов П.И..xlsx", ""),
        ("Тестов Пётр.xlsx", ""),
        ("testov_sergey.xlsx", ""),
        ("Тестова.xlsx", ""),
        ("тестова_кр.xlsx", ""),
        ("Тестов.xlsx", "Тестов Рустем"),
        ("Иван.xlsx", ""),
        ("Образцов П..xlsx", ""),
        ("Сидоров Олег.xlsx", IVAN),
        ("Новиков Олег.xlsx", IVAN),
        ("Тестов и Пробная.xlsx", ""),
    ],
)
def test_somebody_elses_file_goes_to_no_listed_student(owner_of, path, cover):
    assert owner_of(path, cover).listed == ()


@pytest.mark.parametrize(
    ("path", "cover", "group", "why"),
    [
        ("Тестов Иван.xlsx", ANNA, "", f"другое имя: {ANNA}"),
        (f"{IVAN}.xlsx", "Тестов Иван Сергеевич", "", "другое имя: Тестов Иван Сергеевич"),
        ("Тестов Иван.xlsx", IVAN, "Д-32", "группа Д-32, а в списке — Д-31"),
        ("Д-32/Тестов Иван.xlsx", "", "", "группа Д-32"),
        ("Тестов Рустем.xlsx", "", "", "только фамилия"),
        ("Образцов.xlsx", "", "", f"{PETR} (Д-31); {PAVEL} (Д-31)"),
        ("Тестов Иван Сергеевич.xlsx", "", "", "есть похожее имя"),
        ("Иван Тестов_7_assignsubmission_file/a.xlsx", "Тестов Иван Сергеевич", "", "другое имя"),
        ("Иван Тестов_7_assignsubmission_file_Пробная.xlsx", "", "", "другое имя: Пробная"),
        ("тестовиван_7_901_a.xlsx", ANNA, "", "другое имя"),
    ],
)
def test_a_conflict_says_why(owner_of, path, cover, group, why):
    (conflict,) = owner_of(path, cover, group).conflicts
    assert why in conflict.ru


@pytest.mark.parametrize(
    ("path", "cover", "is_held"),
    [
        ("Сидоров Олег.xlsx", IVAN, True),
        ("Олег Сидоров_7_assignsubmission_file/a.xlsx", IVAN, True),
        ("сидороволег_7_901_a.xlsx", IVAN, True),
        ("тестовиван_7_901_a.xlsx", "Тестов И. П.", False),
        ("Бригада 1_7_assignsubmission_file/a.xlsx", IVAN, False),
        ("Расчёт интервалов и график.xlsx", IVAN, False),
    ],
)
def test_without_a_roster_the_names_must_still_agree(owner_of, path, cover, is_held):
    assert bool(owner_of(path, cover, rows=None).conflicts) == is_held


def test_an_unlisted_namesake_does_not_touch_the_listed_students_grade(room):
    namesake = "Тестов Иван Сергеевич"
    room.grade({"Тестов.xlsx": work(3, IVAN), "Тестов Иван.xlsx": work(5, namesake, "Д-32")}, ROSTER)
    assert room.grades == {IVAN: 3, namesake: None}


def test_a_copy_under_a_strangers_name_does_not_stand_as_the_authors_row(room):
    room.grade({"Тестов.xlsx": work(3, IVAN), "Сидоров Олег.xlsx": work(5, IVAN)}, ROSTER)
    assert room.grades == {IVAN: 3, "Сидоров Олег.xlsx": None}


def test_two_people_who_fit_one_rows_initials_hold_it(room):
    review = room.grade(
        {"a.xlsx": work(5, IVAN), "b.xlsx": work(5, "Тестов Игорь Павлович")}, [["ФИО"], ["Тестов И. П."]]
    )
    assert "подписаны разными людьми" in review.held[0].holds[0].ru


def test_a_final_grade_settles_a_conflict_which_stays_in_sight(room):
    room.grade({"Тестов.xlsx": work(5, ANNA)}, ROSTER)
    assert (room.grades, room.batch.exit_code) == ({IVAN: None}, 4)
    assert not list((room.output / "students").iterdir())
    enter(room.output, IVAN, {"Итоговая оценка": 3})
    room.grade(roster=ROSTER)
    assert room.grades == {IVAN: 3}
    assert "другое имя" in room.text("index.html")


def test_a_folder_named_after_the_teacher_is_no_conflict(room):
    files = {f"Сидорова Ольга Петровна/{name}.xlsx": work(5) for name in ("Тестов", "Пробная", "Щёголев")}
    assert not room.grade(files, ROSTER).held


def test_a_worksheet_of_another_assignment_holds_those_whose_numbers_it_swaps(room):
    rows = [RUSSIAN, russian_row(1, "Анна Пробная"), russian_row(2, "Иван Тестов")]
    (case,) = room.grade({"Иван Тестов_1_assignsubmission_file/a.xlsx": work(5)}, rows).cases
    assert (case.grade, "из другого задания" in case.holds[0].ru) == (None, True)


@pytest.mark.parametrize(
    "names",
    [
        (
            "Бригада 1-Иван Тестов_1_assignsubmission_file_/a.xlsx",
            "Бригада 1-Анна Пробная_2_assignsubmission_file_/a.xlsx",
        ),
        ("тестовиван_1_901_a.xlsx", "пробнаяанна_2_901_a.xlsx"),
    ],
)
def test_each_member_of_a_team_keeps_its_file(room, names):
    review = room.grade(dict.fromkeys(names, work(4, IVAN)), ROSTER)
    assert (room.grades, review.alike) == ({IVAN: 4, ANNA: 4}, [])
    assert {case.owner.sender.number for case in review.cases} == {"1", "2"}


def test_gradescopes_export_is_named_by_its_metadata(room):
    metadata = """
submission_1:
  :submitters:
  - :name: Иван Тестов
    :sid: '101'
  :created_at: 2026-12-01 10:00:00.000000000 Z
submission_2:
  :submitters:
  - {":name": Анна Пробная, ":email": anna@example.org}
  - {":name": Юрий Щёголев, ":email": yuri@example.org}
"""
    files = {
        "export/submission_metadata.yml": metadata,
        "export/submission_1/a.xlsx": work(3),
        "export/submission_2/a.xlsx": work(5, ANNA),
        "export/submission_2/submission_metadata.yml": "a.xlsx: {':submitters': [{':name': Иван Тестов}]}",
    }
    room.grade({"export.zip": zipped(files)})
    assert room.grades == {"Иван Тестов": 3, "Анна Пробная": 5, "Юрий Щёголев": 5}
    room.grade(roster=ROSTER)
    assert room.grades == {IVAN: 3, ANNA: 5, YURI: 5}


def test_a_work_of_another_course_does_not_count(room):
    other = key_bytes("shunting-2", "1")
    room.grade({"Тестов.xlsx": work(4), "Щёголев.xlsx": other}, ROSTER)
    assert room.grades == {IVAN: None, YURI: None}
    room.grade({"Пробная.xlsx": work(3), "Пробная горка.xlsx": other, "Образцов Пётр.xlsx": work(5)}, ROSTER)
    assert room.grades == {IVAN: 4, ANNA: 3, PETR: 5, YURI: None}
    page = room.text("index.html")
    assert "а остальные сдали «Контрольная работа № 1" in page
    assert "shunting-" not in page

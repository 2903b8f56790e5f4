from datetime import datetime

import pytest

from tests.grader.batch.classes import csv_file, enter, work
from tests.grader.lms.importers import RUSSIAN, import_feedback, import_worksheet, russian_row
from tests.support import grader

ENGLISH = ["Identifier", "Full name", "Grade", "Scale", "Last modified (grade)", "Feedback comments"]


def by_grade(*grades):
    """Each participant's number is the grade that the work earns."""
    return {f"Образец {grade}_{grade}_assignsubmission_file_work.xlsx": work(grade) for grade in grades}


def export(room, rows, *options, **spelling):
    sheet = csv_file(room.root / "grades.csv", rows, **spelling)
    room.ran = grader("export", room.output, "--worksheet", sheet, *options)
    return room.output / "lms" / "moodle-worksheet.csv"


def grades(saved):
    return {number: grade for number, (grade, _) in saved.items()}


def test_points_from_a_worksheet_saved_by_russian_excel(room):
    room.grade(by_grade(2, 3, 4, 5))
    rows = [RUSSIAN, *(russian_row(number, f"Образец {number}") for number in range(2, 7))]
    filled = export(room, rows, encoding="cp1251", delimiter=";")
    assert grades(import_worksheet(filled)) == {2: 40, 3: 60, 4: 80, 5: 100}
    export(room, rows, "--grades", "2=0;3=62,5;4=85;5=100")
    assert grades(import_worksheet(filled)) == {2: 0, 3: 62.5, 4: 85, 5: 100}
    assert ",62.5," in filled.read_text(encoding="utf-8")
    for table in ("2=0;3=60;4=80;5=120", "3=60", "2=0;3=да;4=80;5=100"):
        export(room, rows, "--grades", table)
        assert (room.ran.code, "--grades" in room.ran.err) == (2, True)


@pytest.mark.parametrize(
    ("scale", "separator", "options", "positions"),
    [
        (["Не зачтено", "Зачтено"], "\n", (), [1, 2, 2]),
        (["незачёт", "зачёт"], "   ", (), [1, 2, 2]),
        (["Отлично", "Хорошо", "Удовлетворительно", "Неудовлетворительно"], "   ", (), [4, 3, 1]),
        (["1", "2", "3", "4", "5"], "\n", (), [2, 3, 5]),
        (["F", "C", "B", "A-", "A"], "\n", ("--grades", "2=F,3=C,4=B,5=A"), [1, 2, 5]),
        (["F", "C", "B", "A"], "\n", (), None),
    ],
)
def test_scales(room, scale, separator, options, positions):
    room.grade(by_grade(2, 3, 5))
    rows = [
        ENGLISH,
        *([f"Participant {n}", f"Образец {n}", "", separator.join(scale), "-", ""] for n in (2, 3, 5)),
    ]
    filled = export(room, rows, *options)
    if positions:
        assert list(grades(import_worksheet(filled, "en", scale)).values()) == positions
    else:
        assert (room.ran.code, "--grades" in room.ran.err, filled.exists()) == (2, True, False)


def test_russian_dates_keep_their_protection(room):
    room.grade(by_grade(3, 4, 5))
    dates = {
        3: "понедельник, 3 марта 2025, 14:05",
        4: "среда, 7 мая 2025, 09:00",
        5: "среда, 7 мая 2025, 09:00",
    }
    filled = export(room, [RUSSIAN, *(russian_row(n, f"Образец {n}", date) for n, date in dates.items())])
    graded_at = {
        3: datetime(2025, 3, 3, 14, 5, 40),
        4: datetime(2025, 5, 7, 9, 0),
        5: datetime(2025, 5, 7, 9, 5),
    }
    assert grades(import_worksheet(filled, graded_at=graded_at)) == {3: 60, 4: 80}


def test_comments_are_plain_text_and_a_colleagues_one_stays(room):
    room.grade(by_grade(4, 5))
    enter(room.output, "Образец 4", {"Комментарий": '<b>x</b>\n"C:\\"\\'})
    rows = [
        RUSSIAN,
        russian_row(4, "=1+1\\"),
        russian_row(5, "Образец 5", comment="=Ок. Оценка за расчёты: 3 (у"),
    ]
    export(room, rows)
    assert (room.ran.code, "Повторите grader batch" in room.ran.err) == (2, True)
    room.grade()
    filled = export(room, [[row[-1], *row[:-1]] for row in rows])
    saved = import_worksheet(filled)
    assert saved[4][1].endswith("<br>&lt;b&gt;x&lt;/b&gt;<br>&quot;C:&#92;&quot;&#92;")
    assert saved[5][1].startswith("&#61;Ок.<br>Оценка за расчёты: 5 (отлично, зачтено).")
    assert ",'=1+1" in filled.read_text(encoding="utf-8")


def test_rows_that_moodle_would_drop_are_named(room):
    room.grade(by_grade(3, 4, 5))
    filled = export(room, [RUSSIAN, russian_row(4, "Образец 4", is_open="Нет"), russian_row(5, "Образец 5")])
    assert grades(import_worksheet(filled)) == {5: 100}
    assert "Образец 3: нет в ведомости" in room.ran.out
    assert "Образец 4: оценка в Moodle заблокирована" in room.ran.out
    for rows in ([RUSSIAN, russian_row(99, "Образец 5")], [["ФИО"], ["Образец 5"]]):
        export(room, rows)
        assert room.ran.code == 2


def test_a_groups_id_is_not_taken_for_a_participant(room):
    groups = {1: "Бригада_1", 2: "Бригада_1", 57: "Бригада 2", 4: "Группа по умолчанию"}
    rows = [[*RUSSIAN, "Группы"], *([*russian_row(n, f"Образец {n}"), group] for n, group in groups.items())]
    files = {
        "Бригада 1_57_assignsubmission_file/a.xlsx": work(4),
        "Группа по умолчанию_assignsubmission_file/a.xlsx": work(3),
    }
    assert [each.marks.name for each in room.grade(files, rows).absent] == ["Образец 57"]
    filled = export(room, rows)
    assert grades(import_worksheet(filled)) == {1: 80, 2: 80, 4: 60}
    assert import_feedback(filled.with_name("moodle-feedback.zip")).keys() == {57}
    export(room, rows, "--by-member")
    assert import_feedback(filled.with_name("moodle-feedback.zip")).keys() == {1, 2, 4}


def test_blind_marking_keeps_names_off_the_class_page(room):
    rows = [[*row[:1], *row[2:]] for row in (RUSSIAN, russian_row(8, ""), russian_row(9, ""))]
    review = room.grade({"Участник_8_assignsubmission_file/a.xlsx": work(5, "Пример Первый")}, rows)
    assert [each.marks.name for each in review.absent] == ["Участник9"]
    assert "Пример Первый" not in room.text("index.html")
    assert grades(import_worksheet(export(room, rows))) == {8: 100}


def test_work_that_came_by_mail_goes_by_the_worksheets_numbers(room):
    rows = [RUSSIAN, russian_row(8, "Пример Первый"), russian_row(9, "Пример Второй")]
    room.grade({"a.xlsx": work(4, "Пример Первый")}, rows)
    enter(room.output, "Пример Второй", {"Итоговая оценка": 2})
    room.grade(roster=rows)
    filled = export(room, rows, "--with-answers")
    assert grades(import_worksheet(filled)) == {8: 80, 9: 40}
    files = import_feedback(filled.with_name("moodle-feedback.zip"))[8]
    assert (sorted(files), "44,15" in files["отзыв.html"].decode()) == (
        ["отзыв.html", "с пометками.xlsx"],
        True,
    )


def test_a_draft_is_held_and_gets_nothing_until_the_teacher_grades_it(room):
    draft = russian_row(4, "Образец 4")
    rows = [RUSSIAN, [*draft[:2], "Черновик (не отправлено)", *draft[3:]], russian_row(5, "Образец 5")]
    room.grade(by_grade(4, 5))
    filled = export(room, rows)
    assert (
        import_worksheet(filled).keys()
        == import_feedback(filled.with_name("moodle-feedback.zip")).keys()
        == {5}
    )
    assert "Образец 4: в Moodle это черновик" in room.ran.out
    room.grade(roster=rows)
    assert room.grades == {"Образец 4": None, "Образец 5": 5}
    enter(room.output, "Образец 4", {"Итоговая оценка": 3})
    room.grade(roster=rows)
    assert grades(import_worksheet(export(room, rows))) == {4: 60, 5: 100}


def test_every_grade_that_would_change_is_named(room):
    room.grade(by_grade(3, 4, 5))
    rows = [russian_row(number, f"Образец {number}") for number in (3, 4, 5)]
    rows[0][3] = rows[1][3] = "80,00"
    export(room, [RUSSIAN, *rows])
    assert [line for line in room.ran.out.splitlines() if "→" in line] == [
        "Изменится оценка в СДО — Образец 3: 80 → 60"
    ]


def test_a_second_export_from_one_download_says_that_moodle_will_skip_it(room):
    room.grade(by_grade(4))
    warned = []
    for modified in ("-", "-", "среда, 7 мая 2025, 09:00"):
        export(room, [RUSSIAN, russian_row(4, "Образец 4", modified)])
        warned.append("Разрешить обновление записей" in room.ran.out)
    assert warned == [False, True, False]


@pytest.mark.parametrize("line_break", ["<br>", ""])
def test_only_our_own_earlier_comment_is_replaced(room, line_break):
    room.grade(by_grade(4))
    enter(room.output, "Образец 4", {"Комментарий": 'См. "рис. 2" & табл.'})
    room.grade()
    _, first = import_worksheet(export(room, [RUSSIAN, russian_row(4, "Образец 4")]))[4]
    enter(room.output, "Образец 4", {"Комментарий": None, "Итоговая оценка": 5})
    room.grade()
    in_moodle = f"До. {first.replace('<br>', line_break)} Защита 15 января."
    _, second = import_worksheet(export(room, [RUSSIAN, russian_row(4, "Образец 4", comment=in_moodle)]))[4]
    assert (
        second == "До. Защита 15 января.<br>Итоговая оценка: 5 (отлично, зачтено). Выставлена преподавателем."
    )


@pytest.mark.parametrize(
    ("in_moodle", "kept"),
    [
        ("Оценка за расчёты: 4 (хорошо). Ошибок: 1, серьёзных нет. Принесите чертёж.", "Принесите чертёж."),
        (
            '<p dir="ltr">Нужен <b>чертёж</b> &amp; подпись</p>',
            '<p dir="ltr">Нужен <b>чертёж</b> &amp; подпись</p>',
        ),
        ("3 < 5", "3 &lt; 5"),
    ],
)
def test_the_teachers_comment_stays_without_any_record_of_ours(room, in_moodle, kept):
    room.grade(by_grade(5))
    _, comment = import_worksheet(export(room, [RUSSIAN, russian_row(5, "Образец 5", comment=in_moodle)]))[5]
    assert comment.startswith(f"{kept}<br>Оценка за расчёты: 5")


@pytest.mark.parametrize(
    "text", ["я; " * 90_000, "a\x01\x00b", 'он сказал \\"да\\", и всё\nУчастник5,x', "C:\\"], ids=range(4)
)
def test_one_students_online_text_blocks_nothing(room, text):
    lines = [[*RUSSIAN[:3], "Ответ в виде текста", *RUSSIAN[3:]]]
    lines += [
        [*row[:3], text, *row[3:]] for row in (russian_row(4, "Образец 4"), russian_row(5, "Образец 5"))
    ]
    sheet = room.root / "grades.csv"  # as PHP writes it: a quote after a backslash is not doubled
    sheet.write_text(
        "\n".join(",".join(f'"{cell}"' for cell in line) for line in lines), encoding="utf-8-sig"
    )
    room.grade(by_grade(4, 5))
    assert (
        grader("batch", room.source, "-o", room.output, "--roster", sheet, "--format", "json").json["absent"]
        == []
    )
    assert grader("export", room.output, "--worksheet", sheet).code == 0
    assert grades(import_worksheet(room.output / "lms" / "moodle-worksheet.csv")) == {4: 80, 5: 100}


def test_groups_named_by_numbers(room):
    rows = [
        [*RUSSIAN, "Группа"],
        [*russian_row(12, "Анна Пробная"), "1.1"],
        [*russian_row(11, "Иван Тестов"), "1.10"],
    ]
    room.grade(
        {"1.1_11_assignsubmission_file/a.xlsx": work(5), "1.10_12_assignsubmission_file/a.xlsx": work(2)}
    )
    assert grades(import_worksheet(export(room, rows))) == {12: 100, 11: 40}


def test_a_number_is_not_trusted_against_another_name(room):
    room.grade({"Иван Тестов_1_assignsubmission_file/a.xlsx": work(5), **by_grade(4)})
    filled = export(room, [RUSSIAN, russian_row(1, "Анна Пробная"), russian_row(4, "Образец 4")])
    assert (
        import_worksheet(filled).keys()
        == import_feedback(filled.with_name("moodle-feedback.zip")).keys()
        == {4}
    )
    assert "другой человек: Анна Пробная" in room.ran.out

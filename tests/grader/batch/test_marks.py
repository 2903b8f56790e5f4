from pathlib import Path

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.batch.marks import Level, Marks, standing
from grader.batch.run import Settings, grade_class
from grader.errors import UsageError
from grader.marking.result import Grade, Identity, Result
from reference.model.course import COURSE_PROJECT
from reference.model.text import Language
from tests.grader.batch.classes import enter, rows_of, work
from tests.support import grader

NAME = "Образец 1"
SOUND, FLAWED, WRONG = Level


@pytest.mark.parametrize(
    ("lowest", "highest", "levels", "grade", "is_final"),
    [
        (5, 5, (), 5, False),
        (5, 5, (SOUND, SOUND, SOUND), 5, True),
        (5, 5, (FLAWED, SOUND, SOUND), 3, True),
        (4, 4, (SOUND, FLAWED), 3, False),
        (5, 5, (SOUND, SOUND, FLAWED), 3, True),
        (5, 5, (WRONG, FLAWED, SOUND), 2, True),
        (2, 2, (FLAWED, SOUND, SOUND), 2, True),
        (4, 5, (SOUND, SOUND, SOUND), None, False),
        (3, 5, (FLAWED, SOUND, SOUND), 3, True),
    ],
)
def test_the_final_grade(lowest, highest, levels, grade, is_final):
    result = Result(Identity(""), Grade(highest, lowest, highest, ()), teacher_parts=COURSE_PROJECT)
    final = standing(result, Marks(parts=dict(zip(COURSE_PROJECT, levels, strict=False))))
    assert (final.grade, final.is_final) == (grade, is_final)


@pytest.mark.parametrize(
    ("before", "decision", "after"), [(3, "верно", 5), ("open", "Неверно", 4), ("open", "right", 5)]
)
def test_an_overridden_verdict_changes_errors_and_grade(room, before, decision, after):
    room.grade({"a.xlsx": work(before, NAME)})
    enter(room.output, NAME, {"Решение преподавателя": decision}, "Решения")
    assert [change.after for change in room.grade().changes] == [after]
    (case,) = room.grade().cases
    assert (case.grade, len(case.counted.slips), room.batch.review.changes) == (after, 5 - after, [])


def test_any_answer_can_be_overridden_by_its_cell(room):
    room.grade({"a.xlsx": work(5, NAME)})
    items = grader("check", room.source / "a.xlsx", "--format", "json").json["items"]
    cell = next(item["cell"] for item in items if item["id"] == "pickup.time")
    enter(room.output, NAME, {"Ячейка": "Нет!Z9", "Решение преподавателя": "неверно"}, "Решения")
    assert "Нет!Z9" in room.grade().held[0].holds[0].ru
    enter(room.output, NAME, {"Ячейка": cell.lower()}, "Решения")
    room.grade()
    assert room.grades == {NAME: 4}


def test_marks_on_changed_work_are_kept_and_flagged_until_confirmed(room):
    room.grade({"a.xlsx": work(3, NAME)})
    enter(room.output, NAME, {"Итоговая оценка": "хорошо", "Комментарий": "Защитил"})
    for _ in range(2):
        (case,) = room.grade({"a.xlsx": work(5, NAME)}).cases
        assert (case.is_stale, case.grade, room.batch.exit_code) == (True, None, 4)
        (row,) = rows_of(room.output / "marks.xlsx", "Оценки")
        assert (row["Итоговая оценка"], row["Комментарий"], row["Работа изменилась"][:2]) == (
            4,
            "Защитил",
            "да",
        )
    enter(room.output, NAME, {"Работа изменилась": None})
    room.grade()
    assert room.grades == {NAME: 4}
    assert "Итоговая оценка: 4" in room.text("students/a.report.html")


def test_an_override_does_not_carry_over_to_another_file(room):
    room.grade({"a.xlsx": work("open", NAME)})
    enter(room.output, NAME, {"Решение преподавателя": "верно"}, "Решения")
    (case,) = room.grade({"a.xlsx": work(4, NAME)}).cases
    assert (case.counted.grade.value, case.is_stale) == (4, True)
    assert rows_of(room.output / "marks.xlsx", "Решения")[0]["Решение преподавателя"] == "верно"


def test_marks_follow_the_work_and_outlast_its_absence(room):
    room.grade({"a.xlsx": work(5, NAME), "b.xlsx": work(4, "Образец 2")})
    enter(room.output, NAME, {"Теоретический вопрос": "с ошибками", "Моё": "пересдача"})
    (room.source / "a.xlsx").unlink()
    assert [each.name for each in room.grade().stray_marks] == [NAME]
    assert not (room.output / "reports" / "a.report.html").exists()
    room.grade({"renamed.xlsx": work(5, NAME)}, language=Language.EN)
    room.grade(roster=[["ФИО", "Группа"], [NAME, "Д-1"], ["Образец 2", "Д-1"]])
    assert room.grades == {NAME: 3, "Образец 2": 4}
    assert [row["Моё"] for row in rows_of(room.output / "marks.xlsx", "Оценки")] == ["пересдача", None]


def test_the_teachers_own_sheet_stays_and_each_saved_version_is_backed_up(room):
    room.grade({"a.xlsx": work(5, NAME)})
    workbook = load_workbook(room.output / "marks.xlsx")
    workbook.create_sheet("Заметки")["A1"] = "не забыть"
    workbook.save(room.output / "marks.xlsx")
    saved = (room.output / "marks.xlsx").read_bytes()
    room.grade()
    room.grade({"b.xlsx": work(4)})
    workbook = load_workbook(room.output / "marks.xlsx")
    assert (workbook.sheetnames[0], workbook["Заметки"]["A1"].value) == ("Оценки", "не забыть")
    assert [path.read_bytes() for path in (room.output / "backups").iterdir()] == [saved]


@pytest.mark.parametrize(
    "cells", [{"Итоговая оценка": "4+"}, {"Итоговая оценка": 7}, {"Теоретический вопрос": "ну"}]
)
def test_a_mark_that_is_not_understood_stops_the_run(room, cells):
    room.grade({"a.xlsx": work(5, NAME)})
    enter(room.output, NAME, cells)
    saved = (room.output / "marks.xlsx").read_bytes()
    with pytest.raises(UsageError, match=r"marks\.xlsx, Оценки![D-F]2"):
        room.grade()
    assert (room.output / "marks.xlsx").read_bytes() == saved


def test_a_newer_or_damaged_marks_workbook_is_left_alone(room):
    room.grade({"a.xlsx": work(5, NAME)})
    workbook = load_workbook(room.output / "marks.xlsx")
    workbook["Справка"].cell(workbook["Справка"].max_row, 2).value = 99
    workbook.save(room.output / "marks.xlsx")
    with pytest.raises(UsageError, match="newer"):
        room.grade()
    (room.output / "marks.xlsx").write_bytes(b"PK\3\4")
    with pytest.raises(UsageError, match=r"damaged.*backups"):
        room.grade()


def test_marks_saved_during_a_run_are_not_overwritten(room):
    room.grade({"a.xlsx": work(5, NAME)})
    batch = grade_class(
        room.source,
        room.output,
        Settings(Assignment()),
        lambda *_: enter(room.output, NAME, {"Итоговая оценка": 3}),
        room.pool,
    )
    assert (batch.exit_code, "changed during the run" in batch.troubles[0].en) == (2, True)
    room.grade()
    assert room.grades == {NAME: 3}


@pytest.mark.parametrize("locked", ["gradebook.xlsx", "marks.xlsx"])
def test_a_file_left_open_in_excel_loses_nothing(room, monkeypatch, locked):
    room.grade({"a.xlsx": work(5, NAME)})
    enter(room.output, NAME, {"Итоговая оценка": 3})
    before, replace = (room.output / locked).read_bytes(), Path.replace

    def refuse(draft, target):
        if target.name == locked:
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        room.grade()
    (trouble,) = room.batch.troubles
    assert (room.batch.exit_code, locked in trouble.en, "close it" in trouble.en) == (2, True, True)
    assert (room.output / locked).read_bytes() == before
    assert "Образец 1;;shunting-1;1;3;" in room.text("gradebook.csv")
    assert not list(room.output.glob(".*draft"))
    assert "не была закончена" in grader("export", room.output).err


def test_a_grade_for_handing_in_nothing_is_flagged_when_work_comes(room):
    roster = [["ФИО"], [NAME], ["Образец 2"]]
    room.grade({"Образец 2_2_assignsubmission_file_a.xlsx": work(4)}, roster)
    enter(room.output, NAME, {"Итоговая оценка": 2})
    review = room.grade({f"{NAME}_1_assignsubmission_file_a.xlsx": work(5)}, roster)
    assert [(case.name, case.marks.grade, case.is_stale) for case in review.held] == [(NAME, 2, True)]
    assert [path.name for path in (room.output / "students").iterdir()] == ["Образец 2.report.html"]


def test_a_test_failed_by_the_teachers_marks_is_nowhere_called_passed(room):
    room.grade({"a.xlsx": work(5, NAME)})
    enter(room.output, NAME, {"Теоретический вопрос": "неверно"})
    room.grade()
    page = room.text("students/a.report.html")
    assert ("2 (неудовлетворительно, не зачтено)" in page, "отлично, зачтено" in page) == (True, False)


def test_an_error_may_be_ruled_serious_or_not(room):
    room.grade({"a.xlsx": work(3, "Образец 3"), "b.xlsx": work(4, "Образец 4")})
    enter(room.output, "Образец 3", {"Решение преподавателя": "несерьёзная"}, "Решения")
    enter(room.output, "Образец 4", {"Решение преподавателя": "Серьезная"}, "Решения")
    for _ in range(2):  # the second run reads the workbook as the first wrote it
        room.grade()
        assert room.grades == {"Образец 3": 4, "Образец 4": 3}

import csv

import pytest

from tests.grader.batch.classes import csv_file, work
from tests.grader.lms.importers import import_canvas_cell
from tests.support import grader

FILES = {
    "примерпервый_LATE_11_901_work.xlsx": work(4, "Пример Первый"),
    "примервторой_12_902_work.xlsx": work("open"),
    "примертретий_13_903_work.xlsx": work(2, "=1+1"),
}
GRADEBOOK = [
    ["Student", "ID", "SIS User ID", "Section", "Работа 1 (4567)", "Работа 2 (4568)", "Current Score"],
    ["    Points Possible", "", "", "", "10.00", "7.50", "(read only)"],
    ["Пример, Первый", 11, "s1", "Д-1", "9", "", ""],
    ["Пример, Второй", 12, "s2", "Д-1", "9", "5", ""],
    ["Пример, Третий", 13, "s3", "Д-1", "9", "", ""],
    ["Пример, Четвёртый", 14, "s4", "Д-1", "9", "", ""],
]


def exported(room):
    return list(csv.reader(room.text("lms/canvas-gradebook.csv").splitlines()))


def test_only_the_assignments_column_and_the_graded_students_are_written(room):
    assert [each.marks.name for each in room.grade(FILES, GRADEBOOK).absent] == ["Пример, Четвёртый"]
    gradebook = csv_file(room.root / "canvas.csv", GRADEBOOK)
    unsure = grader("export", room.output, "--canvas", gradebook)
    assert (unsure.code, "Работа 1 (4567); Работа 2 (4568)" in unsure.err) == (2, True)
    assert grader("export", room.output, "--canvas", gradebook, "--assignment", "Работа 2").code == 0
    assert exported(room) == [
        ["Student", "ID", "Section", "Работа 2 (4568)"],
        ["Пример, Первый", "11", "Д-1", "6"],
        ["Пример, Третий", "13", "Д-1", "3"],
    ]


def test_without_a_downloaded_gradebook(room):
    room.grade(FILES)
    assert grader("export", room.output, "--assignment", "Работа").code == 2
    assert grader("export", room.output, "--assignment", "Работа", "--max-points", "2000").code == 0
    assert exported(room)[1:] == [
        ["Points Possible", "", "", "2000"],
        ["'=1+1", "13", "", "800"],
        ["Пример Первый", "11", "", "1600"],
    ]


def export(room, most, scores, *options):
    """To a gradebook of the first and the third student, who earn 4 and 2."""
    rows = [
        [*GRADEBOOK[line][:4], cell]
        for line, cell in zip((0, 1, 2, 4), ("Работа (7)", most, *scores), strict=True)
    ]
    room.grade(FILES)
    ran = grader("export", room.output, "--canvas", csv_file(room.root / "canvas.csv", rows), *options)
    assert ran.code == 0
    return ran.out, [row[-1] for row in sorted(exported(room)[1:])]


def test_an_excused_student_stays_so_and_a_changed_score_is_named(room):
    said, cells = export(room, "100.00", ("70.00", "EX"))
    assert (cells, "70 → 80" in said, "стоит EX" in said) == (["80"], True, True)


@pytest.mark.parametrize(
    ("most", "scores", "options"),
    [
        (10, ("10.00", ""), ("--grading", "pass-fail")),
        (0, ("", ""), ("--grading", "pass-fail")),
        (10, ("complete", ""), ()),
        (10, ("", ""), ("--grades", "2=incomplete;3=complete;4=complete;5=complete")),
    ],
)
def test_a_failing_grade_is_incomplete(room, most, scores, options):
    said, cells = export(room, most, scores, *options)
    assert ([import_canvas_cell(cell, "pass-fail", most) for cell in cells], "→" in said) == (
        [True, False],
        False,
    )


@pytest.mark.parametrize(
    ("options", "names"),
    [(("--grading", "letter"), ["4", "2"]), (("--grades", "2=F;3=C;4=B;5=A"), ["B", "F"])],
)
def test_a_letter_scheme_gets_its_names(room, options, names):
    _, cells = export(room, 10, ("", ""), *options)
    assert [import_canvas_cell(cell, "letter", 10, "5432ABCF") for cell in cells] == names


def test_points_come_with_a_warning_until_the_kind_of_grading_is_named(room):
    said, _ = export(room, 10, ("", ""))
    assert ("--grading pass-fail" in said, "балл 4 за оценку 4" in said) == (True, True)
    assert "--grading" not in export(room, 10, ("", ""), "--grading", "points")[0]


@pytest.mark.parametrize(
    ("told", "heading"), [("4567", "Assignment (4567)"), ("Работа (45)", "Работа (45)"), ("Работа", None)]
)
def test_a_heading_has_the_assignments_id_or_a_warning(room, told, heading):
    room.grade(FILES)
    said = grader("export", room.output, "--assignment", told, "--max-points", "5").out
    assert (exported(room)[0][-1], "новое задание" in said) == (heading or told, not heading)


def test_an_id_is_not_trusted_against_another_name(room):
    room.grade({"тестовиван_11_901_a.xlsx": work(5), "бригада1_13_902_a.xlsx": work(4)})
    ran = grader(
        "export", room.output, "--canvas", csv_file(room.root / "c.csv", GRADEBOOK), "--assignment", "4567"
    )
    assert ([row[1] for row in exported(room)[1:]], "другой человек" in ran.out) == (["13"], True)

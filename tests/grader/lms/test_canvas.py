import csv

from tests.grader.batch.classes import csv_file, work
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

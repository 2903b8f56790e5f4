"""`grader course check` names each fault with its cell."""

import re
from zipfile import ZipFile

import pytest

from tests.course_workbooks import checked, course_workbook, found, row, section, written
from tests.libreoffice import convert
from tests.support import grader

ROWS = [row("a", 6), row("b", 3), section("Расчёт"), row("q", "={a}/{b}"), row("r", "={q}+1")]
VARIANTS = [("Вариант", "a", "b"), (1, 6, 3), (2, 8, 2), (3, 9, 1)]


def changed(solution=None, variants=None, **sheets):
    workbook = course_workbook(ROWS, VARIANTS, **sheets)
    for title, cells in (("Решение", solution), ("Варианты", variants)):
        for address, content in (cells or {}).items():
            workbook[title][address] = content
    return workbook


@pytest.mark.parametrize(
    ("workbook", "expected"),
    [
        (changed({"D5": "=D6/D3"}), ("circle", "Решение!D5")),
        (changed({"D5": "=D5+1"}), ("circle", "Решение!D5")),
        (changed({"D5": "=Черновик!A1"}, Черновик=[("=Решение!D6",)]), ("circle", "Решение!D5")),
        (changed({"F1": "Тоже верно", "F5": "=D6"}), ("circle", "Решение!D5")),
        (changed({"D5": "=Черновик!A1"}, Черновик=[("=LN(Решение!D2)",)]), ("unsupported", "Черновик!A1")),
        (changed({"A6": "q"}), ("repeated_code", "Решение!A6")),
        (changed({"A6": "Q"}), ("repeated_code", "Решение!A6")),
        (changed({"A6": "work.variant"}), ("bad_code", "Решение!A6")),
        (changed({"D6": None}), ("missing_given", "Решение!D6")),
        (changed({"F1": "Знаков", "F5": "два"}), ("bad_value", "Решение!F5")),
        (changed({"F1": "От", "F5": 1}), ("bad_value", "Решение!D5")),
        (changed({"F1": "От", "G1": "До", "F5": 1, "G5": 5}), ("no_value", "Решение!D5")),
        (changed({"D5": 2, "D6": 3}), ("nothing_to_grade", "Решение!A1")),
        (changed({"A1": "Шифр"}), ("no_heading", "Решение!A1")),
        (changed(variants={"D1": "c"}), ("unknown_code", "Варианты!D1")),
        (changed(variants={"D1": "A"}), ("repeated_code", "Варианты!D1")),
        (changed(variants={"C3": None}), ("missing_given", "Варианты!C3")),
        (changed(variants={"C3": "два"}), ("bad_value", "Варианты!C3")),
        (changed(variants={"A4": "Вариант 2"}), ("repeated_variant", "Варианты!A4")),
        (changed(variants={"C4": 0}), ("division_by_zero", "Решение!D5")),
        (changed(Курс=[("Версия формата", 2)]), ("newer_format", "Курс!B1")),
        (changed(Курс=[("Код курса", "shunting-1")]), ("bad_setting", "Курс!B1")),
    ],
)
def test_one_fault_is_named_once(workbook, expected):
    assert found(checked(workbook).faults) == [expected]


@pytest.mark.parametrize(
    ("workbook", "expected"),
    [
        (changed(), []),
        (changed(variants={"B4": 12, "C4": 3}), [("same_answers", "Варианты!A4")]),
        (changed({"D5": "=D2/3"}), [("unused_given", "Решение!A3")]),
        (changed({"D6": "=D5+H9"}), [("empty_cell", "Решение!D6")]),
        (changed({"A5": None}), [("not_graded", "Решение!A5")]),
        (changed({"D3": None}), [("not_compared", "Решение!D5")]),
        (changed({"F1": "Допуски"}), [("unknown_heading", "Решение!F1")]),
    ],
)
def test_a_doubt_is_only_a_warning(workbook, expected):
    result = checked(workbook)
    assert (found(result.faults), found(result.warnings)) == ([], expected)


def test_several_faults_in_one_run(tmp_path):
    path = written(changed({"D6": "=SIN(D5)"}, {"B2": None, "C3": 0, "C4": 0}), tmp_path)
    ran = grader("course", "check", path, "--format", "json", "--lang", "en")
    assert ran.code == 2
    assert {each["cell"]: each["message"][:40] for each in ran.json["faults"]} == {
        "Варианты!B2": "variant 1 has no value for “a”.",
        "Решение!D5": "in variants 2, 3: division by zero.",
        "Решение!D6": "the function SIN is not supported. These",
    }
    assert "Решение!D5: в вариантах 2, 3 — деление на ноль." in grader("course", "check", path).out
    refused = grader("template", path, "--variant", 2, "-o", tmp_path / "work.xlsx")
    assert (refused.code, "Варианты!B2" in refused.err) == (2, True)


def test_only_the_variant_that_fails_is_refused(tmp_path):
    path = written(changed(variants={"C4": 0}), tmp_path)
    assert grader("solve", path, "--variant", 2, "--format", "json").json["values"] == {"q": 4, "r": 5}
    ran = grader("solve", path, "--variant", 3)
    assert (ran.code, "Решение!D5: в варианте 3 — деление на ноль" in ran.err) == (2, True)


def test_a_stored_value_that_differs_is_blamed_alone(tmp_path):
    (saved,) = convert([written(changed(), tmp_path)], "xlsx", tmp_path / "saved")
    assert grader("course", "check", saved, "--format", "json").json["compared"] == 2
    with ZipFile(saved) as source, ZipFile(tmp_path / "stale.xlsx", "w") as stale:
        for name in source.namelist():
            stale.writestr(
                name, re.sub(rb"</f><v>([23])<", lambda v: b"</f><v>1%b<" % v[1], source.read(name))
            )
    ran = grader("course", "check", tmp_path / "stale.xlsx", "--format", "json")
    assert [(each["code"], each["cell"]) for each in ran.json["faults"]] == [
        ("differs_from_excel", "Решение!D5")
    ]


def test_files_that_are_no_course(tmp_path):
    (tmp_path / "broken.xlsx").write_bytes(b"PK\x03\x04 broken")
    assert grader("template", "shunting-1", "--variant", 1, "-o", tmp_path / "work.xlsx").code == 0
    for name in ("broken.xlsx", "absent.xlsx", "work.xlsx"):
        for ran in (
            grader("course", "check", tmp_path / name),
            grader("solve", tmp_path / name, "--variant", 1),
        ):
            assert (ran.code, name in ran.out + ran.err) == (2, True)


def test_the_table_of_keys_is_never_written_over_the_course(tmp_path):
    path = written(changed(), tmp_path)
    before = path.read_bytes()
    assert grader("course", "check", path, "-o", path).code == 2
    assert path.read_bytes() == before

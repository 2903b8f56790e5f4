"""The teacher's data workbook, as it is written, edited and read."""

from dataclasses import replace
from datetime import time
from functools import cache
from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import set_up
from grader.data.reader import read_issued
from grader.data.writer import data_bytes
from grader.errors import UsageError
from reference.courses import course_ids, find_course
from reference.model.data import COMMON, Data, DataForm, DataTable, Field
from reference.model.exact import Exact
from reference.model.quantities import term
from reference.model.text import Language, Text
from reference.model.units import CLOCK, NAME
from tests.libreoffice import convert
from tests.support import grader

COURSE = "timetable-region"
CARGO = "Однопутный участок: погрузка и выгрузка за сутки"
RUNS = "Однопутный участок: перегоны и время хода"


@cache
def prefilled(course=COURSE, language=Language.RU):
    found = set_up(course).course
    return data_bytes(found, found.form, {"1": found.form.example}, found.form.about_example, language)


@pytest.fixture
def book():
    return load_workbook(BytesIO(prefilled()))


def find(sheet, text, down=0, right=0):
    return next(cell for row in sheet.iter_rows() for cell in row if cell.value == text).offset(down, right)


def read(book, folder, course=COURSE):
    book.save(folder / "data.xlsx")
    return read_issued(set_up(course).course, folder / "data.xlsx")


def refusal(book, folder, course=COURSE):
    with pytest.raises(UsageError) as caught:
        read(book, folder, course)
    return caught.value.message.en


def is_example(data, course=COURSE):
    example = set_up(course).course.form.example
    return (data.values, data.tables) == (example.values, example.tables)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("course", [name for name in course_ids() if find_course(name).form])
def test_a_new_workbook_reads_back_as_the_example(course, language, tmp_path):
    issued = read(load_workbook(BytesIO(prefilled(course, language))), tmp_path, course)
    assert list(issued) == ["1" if find_course(course).form.per_variant else COMMON]
    assert is_example(*issued.values(), course)


@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_saved_in_another_format(extension, tmp_path):
    (tmp_path / "data.xlsx").write_bytes(prefilled())
    (path,) = convert([tmp_path / "data.xlsx"], extension, tmp_path)
    assert is_example(read_issued(set_up(COURSE).course, path)["1"])


def test_rearranged_and_retyped(book, tmp_path):
    sheet = book["Вариант 1"]
    for merged in list(sheet.merged_cells.ranges):
        sheet.unmerge_cells(str(merged))
    find(sheet, "Длина тормозного пути", right=2).value = " 1 000 м"
    find(sheet, "Время восприятия сигнала машинистом", right=2).value = "0,05"
    find(sheet, "Длина поезда").value = "ДЛИНА  ПОЕЗДА:"
    sheet.insert_rows(find(sheet, RUNS).row + 5, 2)
    sheet.insert_rows(1, 3)
    sheet.insert_cols(3)
    sheet.insert_cols(1)
    sheet["A1"] = "Группа 31, осень"
    book["Справка"].insert_cols(2)
    find(book["Справка"], "Код курса", right=1).value = "сверено"
    book.create_sheet("Заметки")["A1"] = "Выдать до пятницы"
    assert is_example(read(book, tmp_path)["1"])


def test_a_copied_sheet_is_a_variant_once_it_is_renamed(book, tmp_path):
    copy = book.copy_worksheet(book["Вариант 1"])
    find(copy, "Длина поезда", right=2).value = 900
    for title, cause in (
        ("Вариант 1 (2)", "looks like a copied"),
        ("01", "already gives"),
        ("Пример", "built in"),
    ):
        copy.title = title
        assert cause in refusal(book, tmp_path)
    copy.title = "№ 07"
    assert {name: data.values["train"] for name, data in read(book, tmp_path).items()} == {"1": 800, "7": 900}


@pytest.mark.parametrize(
    ("label", "down", "right", "typed", "cause"),
    [
        ("Длина поезда", 0, 2, None, "it is blank"),
        ("Длина поезда", 0, 2, "много", "cannot be read"),
        ("Длина поезда", 0, 2, "=1/0", "cannot be read"),
        ("Длина поезда", 0, 2, 0.8, "at least 50, not 0.8"),
        ("Средняя скорость на перегоне", 0, 2, 800, "at most 160, not 800"),
        ("Двухпутный участок: сквозные", 0, 2, 2.5, "a whole number"),
        ("Вид тяги", 0, 2, "конная", "cannot be read"),
        ("Однопутный участок: сборные", 0, 2, 3, "needs 1 pair"),
        (RUNS, 4, 3, -5, "at least 1"),
        (RUNS, 4, 0, "Ю", "ends: at Н"),
        (RUNS, 8, 1, "Н", "in this table already"),
        (RUNS, 8, 1, "{Б}", "a station's name"),
        (CARGO, 11, 1, 4, "below the end"),
        (CARGO, 3, 0, "Ю", "no intermediate station"),
    ],
)
def test_a_mistake_is_reported_by_its_cell(book, tmp_path, label, down, right, typed, cause):
    cell = find(book["Вариант 1"], label, down, right)
    cell.value = typed
    first = refusal(book, tmp_path).splitlines()[0]
    assert first.startswith(f"data.xlsx, sheet “Вариант 1”, cell {cell.coordinate}: ")
    assert cause in first


@pytest.mark.parametrize(
    ("sheet", "label", "right", "typed", "cause"),
    [
        ("Вариант 1", "Длина поезда", 0, "Поезд", "the row “Train length” was not found"),
        ("Вариант 1", "Длина поезда", 0, "Длина тормозного пути", "on the sheet twice"),
        ("Вариант 1", "Расстояние, км", 0, "Путь", "the column “Distance, km” was not found"),
        ("Вариант 1", CARGO, 0, "Грузы", "daily loading and unloading” was not found"),
        ("Справка", "Код курса", 1, "timetable-kaluga", "data for “timetable-kaluga”"),
        ("Справка", "Версия книги данных", 1, 2, "Update grader"),
        ("Справка", "Версия книги данных", 0, None, "no data workbook"),
    ],
)
def test_what_is_lost_or_foreign_is_named(book, tmp_path, sheet, label, right, typed, cause):
    find(book[sheet], label, right=right).value = typed
    assert cause in refusal(book, tmp_path)


def test_one_sheet_common_to_all_variants(tmp_path):
    columns = {
        "path": Field(term("Нитка", "Path", "", NAME)),
        "time": Field(term("Время", "Time", "", CLOCK)),
    }
    example = Data(tables={"paths": ({"path": "3-1", "time": Exact(75)},)})
    form = DataForm({}, {"paths": DataTable(Text("Нитки", "Paths"), columns)}, example, Text.of("—"), False)
    course = replace(set_up(COURSE).course, form=form)
    book = load_workbook(
        BytesIO(data_bytes(course, form, {COMMON: example}, form.about_example, Language.RU))
    )
    find(book["Данные"], "3-1", down=2).value = "4"
    find(book["Данные"], "4", right=1).value = time(23, 50)
    book.save(tmp_path / "data.xlsx")
    rows = read_issued(course, tmp_path / "data.xlsx")[COMMON].tables["paths"]
    assert rows == ({"path": "3-1", "time": 75}, {"path": "4", "time": 1430})


def test_a_seed_gives_the_same_distinct_variants(tmp_path):
    def generated(count, seed):
        path = tmp_path / f"{count}-{seed}.xlsx"
        assert grader("data", COURSE, "--generate", count, "--seed", seed, "-o", path).code == 0
        return {name: data.tables for name, data in read_issued(set_up(COURSE).course, path).items()}

    two = generated(2, 7)
    assert list(two) == ["1", "2"]
    assert generated(1, 7)["1"] == two["1"]
    assert two["1"] not in (two["2"], generated(1, 8)["1"])


def test_checking_a_workbook_solves_its_variants(book, tmp_path):
    path = tmp_path / "data.xlsx"
    assert grader("data", COURSE, "-o", path).code == 0
    assert grader("data", COURSE, "--check", path).code == 0
    find(book["Вариант 1"], "Стоянка сборного поезда", right=2).value = 90
    book.save(path)
    ran = grader("data", COURSE, "--check", path, "--lang", "en")
    assert ran.code == 2
    assert "Variant 1 cannot be solved" in ran.err
    assert "crew" in ran.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("data", "timetable-nn", "-o", "x.xlsx"), "takes no data file"),
        (("data", COURSE), "one of the two"),
        (("data", COURSE, "--check", "absent.xlsx"), "absent.xlsx"),
        (("template", COURSE, "--variant", "3", "-o", "x.xlsx"), "--data"),
        (("solve", COURSE, "--variant", "3"), "--variant example"),
    ],
)
def test_a_wrong_call(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = grader(*arguments, "--lang", "en")
    assert (ran.code, list(tmp_path.iterdir())) == (2, [])
    assert cause in ran.err

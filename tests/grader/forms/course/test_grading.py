"""Works on a teacher's course, through the real commands. Variant 1 of the sample, by hand:

driving 2·18/32 = 1.125; loading 26; turn 1.5583; trips 5; output 5·8·0.9 = 36; trucks 120/36 → 4, of 5.
"""

import re
import shutil
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from grader.forms.course.sample import sample_bytes
from tests.course_workbooks import course_workbook, row, section, written
from tests.support import edited, grader

RIGHT = {"driving": 1.13, "loading": 26, "turn": 1.56, "usage": 0.9, "trips": 5, "output": 36, "trucks": 4}
RIGHT |= {"verdict": "хватит"}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    path = tmp_path_factory.mktemp("sample") / "Мой курс.xlsx"
    assert grader("course", "new", "-o", path).code == 0
    return path


def filled(course, answers, name="работа.xlsx"):
    work = course.with_name(name)
    assert grader("template", course, "--variant", 1, "-o", work).code == 0
    work.write_bytes(edited(work.read_bytes(), answers))
    return work


def graded(course, answers, *options):
    return grader("check", filled(course, answers), "--course", course, "--format", "json", *options).json


def not_correct(result):
    return {each["id"]: each["verdict"] for each in result["items"] if each["verdict"] != "correct"}


def texts(workbook):
    return [str(cell) for sheet in workbook for line in sheet.values for cell in line if cell is not None]


def test_the_sample_is_sound_and_shows_its_results(sample):
    assert load_workbook(sample, data_only=True)["Решение"]["D11"].value == 1.125
    report = grader("course", "check", sample, "--format", "json").json
    assert (report["faults"], report["warnings"], report["compared"], len(report["variants"])) == (
        [],
        [],
        8,
        10,
    )


@pytest.mark.parametrize(
    ("changes", "grade", "verdicts"),
    [
        ({}, 5, {}),
        ({"usage": 0.8, "output": 32}, 5, {}),
        ({"output": 36.3}, 5, {}),
        ({"turn": "93,5 мин"}, 5, {}),
        ({"turn": 1.6}, 4, {"turn": "wrong"}),
        ({"trucks": 3.33}, 4, {"trucks": "wrong"}),
        ({"usage": 0.5, "output": 20, "trucks": 6, "verdict": "Не хватит"}, 3,
         {"usage": "wrong", "output": "carried", "trucks": "carried", "verdict": "carried"}),
        ({"verdict": "не хватит"}, 3, {"verdict": "wrong"}),
    ],
)  # fmt: skip
def test_choices_tolerance_digits_norms_and_decisions(sample, changes, grade, verdicts):
    result = graded(sample, RIGHT | changes)
    assert (result["course"], result["grade"], not_correct(result)) == ("sample-trucks", grade, verdicts)


def test_a_common_mistake_gets_the_teachers_hint_and_is_carried(sample):
    result = graded(sample, RIGHT | {"driving": 0.56, "turn": 0.99, "trips": 8, "output": 57.6, "trucks": 3})
    assert not_correct(result) == {"driving": "wrong"} | dict.fromkeys(
        ["turn", "trips", "output", "trucks"], "carried"
    )
    assert (result["errors"], result["grade"]) == (1, 3)
    assert result["items"][0]["remark"].endswith("Подсказка: Автомобиль едет туда и обратно.")
    assert result["questions"]


def test_a_self_check_does_not_give_a_decision_or_a_norm_away(sample):
    work = filled(sample, RIGHT | {"loading": 20, "verdict": None})
    out = grader("check", work, "--course", sample, "--student").out
    assert "«хватит»; «не хватит»" in out
    assert not re.search(r"\b26\b", out)


def test_a_template_holds_no_formula_unless_asked_and_no_other_variant(sample, tmp_path):
    template = load_workbook(filled(sample, {}))
    assert template.sheetnames == ["Титул", "Исходные данные", "Раздел 1", "Раздел 2"]
    assert not [text for text in texts(template) if re.search("^=|ВПР|VLOOKUP|Нормы|·|туда|^150$", text)]
    assert "от 0,8 до 1" in texts(template)
    course = load_workbook(sample)
    next(label for label in course["Курс"]["A"] if label.value == "Формулы в шаблоне").offset(
        0, 1
    ).value = "да"
    assert "2 · l / Vт" in texts(load_workbook(filled(written(course, tmp_path), {})))


def test_rounding_percent_truth_and_small_values(tmp_path):
    rows = [row("price", 10.07), row("rate", 0.2, unit="%"), section("Смета")]
    rows += [
        row("tax", "=ROUND({price}*{rate},2)", Необязательно="да"),
        row("share", "={tax}/({price}+{tax})", unit="%"),
    ]
    rows += [row("tiny", "={price}/8000", symbol="f", unit="м³"), row("dear", "={share}>10%")]
    workbook = course_workbook(rows, [("Вариант", "price", "rate"), (1, 10.07, "20%")])
    workbook["Решение"]["D3"].number_format = workbook["Решение"]["D6"].number_format = "0%"
    course, rest = written(workbook, tmp_path), {"share": 16.7, "tiny": "0,0013 м³", "dear": "да"}
    for tax in (2.01, 2.014, None):
        assert not_correct(graded(course, rest | {"tax": tax, "share": 16.6})) == {}
    assert not_correct(graded(course, rest | {"tax": 2.014, "tiny": 0, "dear": "ЛОЖЬ"})) == {
        "tiny": "wrong",
        "dear": "wrong",
    }
    assert "Оставляйте не меньше знаков после запятой: f — 4." in texts(load_workbook(filled(course, {})))


def test_a_choice_between_limits_that_follow_from_the_data(tmp_path):
    rows = [
        row("span", 6, symbol="l"),
        row("height", "={span}/12", От="={span}/15", До="={span}/10"),
        row("area", "={height}*3"),
    ]
    course = written(course_workbook(rows, [("Вариант", "span"), (1, 9)]), tmp_path)
    assert not_correct(graded(course, {"height": 0.6, "area": 1.8})) == {}
    assert not_correct(graded(course, {"height": 0.5, "area": 1.5})) == {"height": "wrong", "area": "carried"}
    assert "от l / 15 до l / 10" in texts(load_workbook(filled(course, {})))


def test_a_rubric_file_and_a_stage(sample, tmp_path):
    rubric = tmp_path / "rubric.toml"
    assert grader("rubric", sample, "-o", rubric).code == 0
    rubric.write_text(rubric.read_text("utf-8").replace('"output" = 0.01', '"output" = 0.1'), "utf-8")
    assert graded(sample, RIGHT | {"output": 38})["errors"] == 1
    assert graded(sample, RIGHT | {"output": 38}, "--rubric", rubric)["errors"] == 0
    assert graded(sample, dict(list(RIGHT.items())[:3]), "--sections", "1")["grade"] == 5


@pytest.mark.parametrize(
    ("sheet", "cell", "content", "status", "is_noted"),
    [
        ("Варианты", "C3", 19, "review", True),
        ("Нормы", "B6", 30, "review", True),
        ("Решение", "D9", 6, "graded", True),  # the garage: the answers still hold
        ("Варианты", "C4", 19, "graded", False),
        ("Решение", "B11", "Время в движении", "graded", False),
    ],
)
def test_a_work_of_an_earlier_edition(sample, tmp_path, sheet, cell, content, status, is_noted):
    course = load_workbook(sample)
    course[sheet][cell] = content
    result = grader(
        "check", filled(sample, RIGHT), "--course", written(course, tmp_path), "--format", "json"
    ).json
    assert (result["status"], result["errors"], "по другой редакции" in str(result)) == (status, 0, is_noted)


def test_a_work_never_leads_to_a_course_workbook_by_itself(sample):
    work = filled(sample, RIGHT | {"work.course": str(sample)})
    ran = grader("check", work, "--format", "json")
    assert (ran.code, "--course" in ran.json["message"]) == (3, True)
    assert grader("check", filled(sample, RIGHT), "--course", "shunting-1").code == 3


def test_a_long_chain_of_steps_among_many_variants(tmp_path):
    rows = [
        row("a", 3),
        row("s.0", "={a}*1.1"),
        *(row(f"s.{at}", f"={{s.{at - 1}}}+0.1") for at in range(1, 400)),
    ]
    course = written(
        course_workbook(rows, [("Вариант", "a"), *((n, 19 + n) for n in range(1, 41))]), tmp_path
    )
    answers = {f"s.{at}": (220 + at) / 10 for at in range(400)}
    result = graded(course, answers | {"s.100": 33.1, "s.399": 64.1})  # each is right in another variant
    assert (not_correct(result), result["errors"]) == ({"s.100": "wrong", "s.399": "wrong"}, 2)


def test_the_teachers_page_from_workbook_to_graded_class(tmp_path, monkeypatch):
    """Runs the page's commands as they are written."""
    monkeypatch.chdir(tmp_path)
    page = (Path(__file__).parents[4] / "docs" / "own-course.md").read_text("utf-8")
    Path("курс.xlsx").write_bytes(sample_bytes())
    roster = course_workbook([], [])
    roster.active.delete_rows(1)
    for line in (("ФИО", "Группа"), ("Образцов Иван", "Д-1"), ("Примерова Анна", "Д-1")):
        roster.active.append(line)
    roster.save("группа.xlsx")
    *before, batch = (line.split() for line in re.findall(r"^ +grader (.*)$", page, re.MULTILINE))
    assert [grader(*command).code for command in before] == [0, 0, 0, 0]
    assert [*list(load_workbook("ответы.xlsx")["Ответы"].values)[2]][4:] == [0.9, 5, 36, 4, "хватит"]

    shutil.copytree("выдача/templates", "работы")
    work = Path("работы/Д-1/Образцов Иван.xlsx")
    work.write_bytes(edited(work.read_bytes(), RIGHT))
    results = grader(*batch, "--format", "json").json["results"]
    assert {each["student"]: each["grade"] for each in results} == {"Образцов Иван": 5, "Примерова Анна": 2}
    assert Path("итоги/index.html").exists()


def test_an_autograder_takes_the_course_along(sample, tmp_path):
    assert grader("autograder", "gradescope", sample, "-o", tmp_path).code == 0
    with ZipFile(BytesIO((tmp_path / "autograder.zip").read_bytes())) as packed:
        assert packed.read("grader_course.xlsx") == sample.read_bytes()
        assert b"--course=grader_course.xlsx" in packed.read("grader_settings.json")

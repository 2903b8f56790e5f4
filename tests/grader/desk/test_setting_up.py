"""The list, the stages, what is handed out, and the settings."""

import tomllib
from dataclasses import replace
from importlib.resources import files
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.desk.setting_up.rubric_form import RubricForm
from reference.courses import course_ids
from tests.grader.batch.classes import work
from tests.grader.desk.teacher import ANNA, BORIS, GLEB, NAMES, VERA
from tests.support import edited, named_cell, saved

PREVIEW = "Посмотреть, чьи оценки"


def column(page, name):
    return [
        each
        for each in page.tree.xpath(f"//div[contains(@class, 'person')]/input[@name='{name}']/@value")
        if each
    ]


def test_a_pasted_list_is_shown_corrected_and_dealt(teacher):
    form = teacher.front.follow("Создать группу")
    assert "shunting" not in form.words
    page = form.press(
        "Создать", title="Д-32", course="timetable-nn", pasted=f"{BORIS}\nОбразцова Ана\n{VERA}"
    )
    assert column(page, "name") == ["Образцова Ана", BORIS, VERA]
    page = page.press(
        "Раздать варианты", name=[ANNA, BORIS, VERA, GLEB, ""], variant=["", "вариант 01", "", "", ""]
    )
    assert dict(zip(column(page, "name"), column(page, "variant"), strict=True)) == {
        ANNA: "2",
        BORIS: "1",
        VERA: "3",
        GLEB: "4",
    }
    page = page.press("Сохранить список", variant=["77", "1", "3", "4"])
    assert "77" in page.texts("//p[@class='refused']")[0]


def test_a_list_that_cannot_be_read_makes_no_class_and_keeps_what_was_typed(teacher, home):
    before = set((home / "classes").iterdir())
    sent = [("roster", ("список.xlsx", b"PK\x03\x04 cut short"))]
    page = teacher.front.follow("Создать группу").press("Создать", sent, title="Д-33", course="road-norms")
    assert (page.status, page.tree.xpath("//input[@name='title']/@value")) == (400, ["Д-33"])
    assert "список.xlsx" in page.words
    assert set((home / "classes").iterdir()) == before


def test_a_second_list_completes_the_first(room):
    page = room.open("/roster").press(
        "Добавить", pasted=f"ФИО;Группа;Вариант\n{ANNA};Д-31;2\nТестов Захар;Д-31;3"
    )
    assert sorted(column(page, "name")) == sorted((*NAMES, "Тестов Захар"))
    assert f"{ANNA}: в файле вариант 2, а оставлен прежний — 1" in page.words


def test_a_removed_student_keeps_their_work(room):
    room.upload({f"{ANNA}.xlsx": work(4)})
    page = room.open("/roster").press("Сохранить список", left=column(room.open("/roster"), "id")[:2])
    assert list(room.grades()) == [VERA, GLEB]
    page.press("Сохранить список", left=None)
    assert room.grades() == {ANNA: "4", VERA: "не сдано", GLEB: "не сдано"}


def test_a_stage_has_its_own_templates_keys_and_grades(room):
    room.open("/stages").press("Добавить этап", sections="breakup", title="Задача 1")
    templates, keys = (
        ZipFile(BytesIO(room.open(f"/{each}?stage=2").response.content)) for each in ("templates", "keys")
    )
    assert templates.namelist() == [f"{name}.xlsx" for name in NAMES]
    template, key = (
        load_workbook(BytesIO(each.read(name)))
        for each, name in ((templates, f"{ANNA}.xlsx"), (keys, "Вариант 1.xlsx"))
    )
    assert named_cell(key, "breakup.time").value == 25
    assert named_cell(template, "breakup.time").value is None
    assert "pickup.time" not in template.defined_names
    for name in (each for each in template.defined_names if each.startswith("breakup.")):
        named_cell(template, name).value = named_cell(key, name).value
    room.upload({"задача.xlsx": saved(template)}, stage="2")
    assert (room.grades(0)[ANNA], room.grades(1)[ANNA]) == ("не сдано", "5")
    assert room.open("/stages").press("Сохранить этап", id="2", remove="1").status == 400


def test_a_rubric_shows_whose_grades_it_changes_before_it_is_applied(room):
    two_errors = edited(work(4), {"single_group.time": 20})
    room.upload({f"{ANNA}.xlsx": two_errors, f"{BORIS}.xlsx": work(4)})
    stale = room.open("/settings")
    preview = room.open("/settings").press(PREVIEW, **{"grading.most_errors_for_good": "1"})
    assert preview.texts("//tbody/tr/*") == [ANNA, "4", "3"]
    assert room.grades()[ANNA] == "4"
    applied = preview.press("Применить")
    assert list(room.grades().values())[:2] == ["3", "4"]
    assert tomllib.loads(applied.follow("Скачать критерии").response.text) == {
        "format": 1,
        "grading": {"most_errors_for_good": 1},
    }
    assert stale.press(PREVIEW).status == preview.press("Применить").status == 409
    applied.press("Отменить")
    assert room.grades()[ANNA] == "4"


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [
        ("grading.serious_shift", "пять", "нужно число"),
        ("grading.least_share_right", "150", "от 0 до 100"),
        ("grading.most_errors_for_good", "1,5", "целое число"),
        ("conventions.total", None, "хотя бы один"),
        ("write_up.font_size", "500", "Размер шрифта"),
    ],
)
def test_a_wrong_setting_is_refused_in_the_forms_own_words(room, name, typed, said):
    page = room.open("/settings").press(PREVIEW, **{name: typed})
    assert page.status == 400
    assert said in page.texts("//*[@role='alert']")[0]


@pytest.mark.parametrize("course", course_ids())
def test_the_form_changes_only_what_was_typed_and_offers_every_convention(course, tmp_path):
    form = RubricForm(Assignment(course))
    assert form.file(form.values) == b"format = 1\n"
    shipped = tomllib.loads(files("rubrics").joinpath(f"{course}.toml").read_text(encoding="utf-8"))
    open_to_choice = {name for name, readings in shipped["conventions"].items() if readings[1:]}
    assert {field.path[1] for field in form.conventions} == open_to_choice
    first = form.conventions[0]
    typed = {
        "grading.serious_shift": ["7,5"],
        "write_up.margins.left": ["27"],
        "write_up.font": [],
        first.name: list(first.options)[1:],
    }
    (tmp_path / "r.toml").write_bytes(form.file({**form.values, **typed}))
    assert RubricForm(replace(Assignment(course), rubric=tmp_path / "r.toml")).values == {
        **form.values,
        **typed,
    }


def test_variant_data_is_generated_dealt_and_uploaded_to_another_class(teacher):
    room = teacher.new_class(course="timetable-kaluga", variant="", names=NAMES[:2])
    assert "Загрузите или составьте" in room.open("/roster").words
    data = (
        room.open("/settings")
        .press("Составить варианты", count="2")
        .press("Применить")
        .follow("Скачать книгу")
    )
    assert column(room.open("/roster").press("Раздать варианты"), "variant") == ["1", "2"]
    sent = [("data_file", ("данные.xlsx", data.response.content))]
    other = teacher.new_class(course="timetable-kaluga", variant="").open("/settings")
    assert "Вариантов: 2" in other.press("Загрузить данные", sent).press("Применить").words
    refused = (
        teacher.new_class(course="timetable-region", variant="")
        .open("/settings")
        .press("Загрузить данные", sent)
    )
    assert (refused.status, refused.texts("//*[@role='alert']")[0].split(":")[0]) == (400, "данные.xlsx")

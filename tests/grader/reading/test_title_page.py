import pytest

from grader.reading.cover import read_cover
from tests.grader.reading.own_work.typed_books import book


@pytest.mark.parametrize(
    ("text", "variant"),
    [
        ("Вариант № 4", "4"),
        ("ВАРИАНТ: | | 4", "4"),
        ("Курсовой проект, вариант 10", "10"),
        ("Расчёт графика движения вариант 4", "4"),
        ("Пример Первый, гр. Э-31, вар. 7", "7"),
        ("Вариант\n4", "4"),
        ("4 вариант", "4"),
        ("Вариант 3, 25, 38", "3, 25, 38"),
        ("Шифр 469", "469"),
        ("Шифр 469\nЗадачи № 4, 24 и 34", "4, 24, 34"),
        ("Задача 4\nТс | 5\nЗадача №24\nЗадача 34", "4, 24, 34"),
        ("Задача 1\nЗадача 2\nЗадача 3", ""),
        ("Учебный шифр: 1810-ЭЖс-0469", "1810-ЭЖс-0469"),
        ("Шифр 469\nВариант 4", "4"),
        ("Вариант 4\nПростой\nВариант 1\nВариант 2", "4"),
        ("Простой вагонов\nВариант 1\nп | 5\nВариант 2\nп | 6", ""),
        ("Вариант 1: простой вагонов на каждой станции", ""),
        ("Вариант | 1 | 2 | 3", ""),
        ("Оптимальный вариант | 2", ""),
        ("Выбираем вариант 2", ""),
    ],
)
def test_the_variant(text, variant):
    assert read_cover(book(text)).variant == variant


@pytest.mark.parametrize(
    "text",
    [
        "Выполнил: студент группы Э-31 Пример Первый\nПроверил: Образец Второй",
        "Студент группы Э-31\nВыполнил: Пример Первый",
        "Выполнила студентка гр. Э-31\nПример Первый",
        "Проверил | Образец Второй\nСтудент | Пример Первый\nГруппа | Э-31",
        "ФИО | Группа | Вариант\nПример Первый | Э-31 | 4",
    ],
)
def test_the_student_and_the_group(text):
    cover = read_cover(book(text))
    assert (cover.student, cover.group) == ("Пример Первый", "Э-31")


def test_the_teacher_is_not_taken_for_the_student():
    assert read_cover(book("Выполнил:\nПроверил: Образец Второй")).student == ""


@pytest.mark.parametrize(
    "row", ["{label} | {value}", "х | {label} | {value}", "{label} | х | {value}", "{value} | {label}"]
)
def test_a_templates_cover_with_columns_inserted_or_reversed(row):
    stated = {"Фамилия, имя, отчество": "Пример Первый", "Вариант": "4", "Код курса": "timetable-nn"}
    cover = read_cover(book("\n".join(row.format(label=key, value=value) for key, value in stated.items())))
    assert (cover.student, cover.variant, cover.course) == tuple(stated.values())

"""Each case lists all that is read, so a misreading fails as surely as a miss."""

import pytest

from grader.errors import UnreadableError
from tests.grader.reading.own_work.typed_books import ENOUGH, answers_in, book, graded, read, under, verdicts

BOTH = under("arrival", total=5.57, interval=6)


@pytest.mark.parametrize(
    "text",
    [
        "τнп | 6",
        "tнп = | 6 | мин",
        "Тнп=6 мин",
        "τ н.п. | | 6",
        "тау нп | 6",
        "Интервал неодновременного прибытия | 6",
        "Станционный интервал неодновр. прибытия поездов, мин | 6",
        "Принимаем станционный интервал неодновременного прибытия 6 минут.",
        "1 | Интервал неодновременного прибытия | τнп | t1 + t2 + t3 | 6 | мин",
        "2.1 Расчет интервала неодновременного прибытия\nПринимаем | 6",
    ],
)
def test_one_value_however_it_is_labelled(text):
    assert read(text) == {"arrival.interval": 6}


@pytest.mark.parametrize(
    "text",
    [
        "τнп | 5,57 | принимаем | 6",
        "τнп | 5,57 | 6",
        "τнп = 0,65 + 4,92 = 5,57 ≈ 6 мин",
        "τнп = 5,57 мин, принимаем τнп = 6 мин",
        "τнп | 5,57\nПринимаем | 6",
        "Интервал неодновременного прибытия\nПродолжительность интервала | 5,57 | принимаем | 6",
        "Интервал неодновременного прибытия\nИтого | 5,57\nτнп | 6",
        "Интервал | Расчётное | Принятое\nнеодновременного прибытия | 5,57 | 6",
    ],
)
def test_the_total_and_the_accepted_norm_are_told_by_form(text):
    assert read(text) == BOTH


def test_a_norm_without_its_total_is_not_blamed():
    result = graded(f"τнп | 6\nτск | 2\n{ENOUGH}", "timetable-nn", "4", ("intervals",))
    assert verdicts(result)["arrival.interval"] == "correct"
    assert "wrong" not in verdicts(result).values()


def test_a_symbol_that_nothing_tells_apart_is_left_for_the_teacher():
    answers = answers_in(book("Lпр | 4000", ENOUGH))
    assert set(answers.entries) == {"local.n1", "local.n2", "local.n3"}
    assert [str(each.place) for each in answers.unread] == ["Лист1!B1"]


def test_the_manuals_chart_of_operations():
    text = """
Расчет станционного интервала неодновременного прибытия
Операции | На операцию | Время, мин
 | | 0 | 1 | 2 | 3 | 4 | 5
Контроль ДСП прибытия поезда №2001 | 0,1
Переговоры о движении поезда №2002 | 0,2
Приготовление маршрута отправления для поезда №2002 | 0,15
Открытие входного и выходного сигналов поезду №2002 | 0,1
Проследование поездом №2002 расчетного расстояния Lпр | 5,18
Контроль ДСП проследования поезда №2002 | 0,5
Продолжительность интервала | 6,23
"""
    assert read(text) == under(
        "arrival",
        arrival_check=0.1,
        talk=0.2,
        route=0.15,
        signals=0.1,
        run_time=5.18,
        passing_check=0.5,
        total=6.23,
    )


def test_a_value_repeated_or_rounded_agrees_with_itself():
    assert read("τнп | 5,57\nτнп | 6\nВыводы\nτнп | 5,6\nτнп | 6") == BOTH


@pytest.mark.parametrize(
    "text",
    [
        "Интервал неодновременного прибытия\nВремя восприятия сигнала | tв | 0,05",
        "Интервал неодновременного прибытия\nВремя восприятия сигнала, мин | 0,05",
        "На зеленый огонь\nДлина поезда | Lп | 850",
        "Пропускная способность участка Д-Е\nNнал | 200",
        "t | 5",
    ],
)
def test_what_only_resembles_an_answer_is_at_most_shown_to_the_teacher(text):
    assert read(text).keys() <= answers_in(book(text, Ещё=ENOUGH)).unsure


def test_the_manuals_data_is_no_answer_and_no_loose_end():
    text = """
Таблица 5 - Значения отдельных элементов
Элементы | Вариант
 | 1 | 2 | 3 | 4 | 5 | 6
Длина поезда, м | 850 | 900 | 850 | 800 | 950 | 850
Расчетное расстояние, м | 850 | 900 | 850 | 800 | 950 | 850

Исходные данные
Длина тормозного пути lт | 1250
Полезная длина путей | 850
"""
    answers = answers_in(book(text, ENOUGH))
    assert len(answers.entries) == 3
    assert answers.own_layout
    assert not answers.may_hold_more


def test_tasks_that_share_their_symbols():
    text = """
Задача 4
Дано: mс = 50 ваг; g = 15
А | 0,73
Б | 0,34
Тс = 0,73·15 + 0,34·50 = 27,95 мин
Тос | 3
Трасф | 30,95

Задача 34
Тс | 20,5
Тсб = 1,8·3 + 0,3·30 = 14,4
Время окончания формирования сборного поезда | 34,9
"""
    assert read(text, "shunting-1") == {
        **under("breakup", per_cut=0.73, per_wagon=0.34, sorting=27.95, trimming=3, time=30.95),
        **under("pickup", sorting=20.5, gathering=14.4, time=34.9),
    }


def test_a_workbook_that_is_no_coursework_is_refused_with_advice():
    with pytest.raises(UnreadableError) as refusal:
        answers_in(book("Смета\nНаименование | Количество | Цена\nКраска | 2 | 500\nИтого | 2 | 1000"))
    assert "work.xlsx" in refusal.value.message.ru
    assert "курс" in refusal.value.message.ru


def test_neither_the_variant_nor_the_sheets_number_names_a_scheme():
    found = read("Вариант 2\nТпер | 47", variant="2") | read("Тпер | 47")
    assert [name for name in found if "scheme" in name] == []

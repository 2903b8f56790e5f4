"""The manuals' own tables, as students copy them."""

import pytest

from tests.grader.reading.own_work.typed_books import read, under


def test_the_oblique_table():
    text = """
«Косая» таблица местных вагонопотоков
с | На | < | < | Итого | Баланс | <
 | Е | п | К | | Изб. (+) | Недост. (-)
Е | × | 5 | - | 33 | 1 | -
п | 6 | × | 8 | 13 | - | 2
Итого | 34 | 12 | 25 | 125 | 15 | 15
"""
    assert read(text) == {
        **under("local.from0", to1=5, total=33, surplus=1, shortage=0),
        **under("local.from1", to0=6, to7=8, total=13, surplus=0, shortage=2),
        **under("local.oblique.total", to0=34, to1=12, to7=25, total=125, surplus=15, shortage=15),
    }


@pytest.mark.parametrize(
    "text",
    [
        "Перегон | t' | t'' | Тпер\nЕ-п | 16 | 15 | 44\n\nр - п | 17 | 17 | 46",
        "Перегоны | Е-п | п-р\nПериод графика, мин | 44 | 46",
        "Периоды графика по перегонам\nЕ-п | 44\nп-р | 46",
        "№ | Тпер | Перегон\n1 | 44 | Е-п\n2 | 46 | п-р",
    ],
)
def test_a_table_any_way_up(text):
    assert read(text) == {"capacity.run1.period": 44, "capacity.run2.period": 46}


TRAINS = """
Таблица 4 - Расчет показателей графика движения для участка Е-К
Четное направление | | | | | Нечетное направление
№ поезда | Время | | | Поездо-км | № поезда | Время | | | Поездо-км
 | отпр. со ст. К | приб. на ст.Е | в пути, ч.мин. | | | отпр. со ст. Е | приб. на ст. К | в пути, ч.мин.
1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10
2110 | 0:40 | 2:44 | 2,06 | 119 | 2109 | 0:16 | 2:26 | 2,16 | 119
Итого | | | 2,06 | 119 | Итого | | | 2,16 | 119
3402 | 9:25 | 13:53 | 4,46 | 119 | 3401 | 1:00 | 5:25 | 4,41 | 119
Итого | | | 6,52 | 238 | Итого | | | 6,57 | 238
"""


def test_directions_side_by_side_with_two_totals():
    even, odd = "timetable.single.even", "timetable.single.odd"
    assert read(TRAINS) == {
        **under(f"{even}.1", number=2110, departure="0:40", arrival="2:44", travel=2.06, train_km=119),
        **under(f"{even}.2", number=3402, departure="9:25", arrival="13:53", travel=4.46, train_km=119),
        **under(f"{odd}.1", number=2109, departure="0:16", arrival="2:26", travel=2.16, train_km=119),
        **under(f"{odd}.2", number=3401, departure="1:00", arrival="5:25", travel=4.41, train_km=119),
        **under(f"{even}.without_pickups", travel=2.06, train_km=119),
        **under(f"{even}.with_pickups", travel=6.52, train_km=238),
        **under(f"{odd}.without_pickups", travel=2.16, train_km=119),
        **under(f"{odd}.with_pickups", travel=6.57, train_km=238),
    }


def test_directions_under_subheadings_with_columns_in_another_order():
    text = """
Участок Д-Е
Прибытие | Отправление | Поезд | В пути
Нечётное направление
2:08 | 0:00 | 2001 | 2,13
Чётное направление
7:14 | 5:05 | 2002 | 2,15
"""
    assert read(text) == {
        **under("timetable.double.odd.1", number=2001, departure="0:00", arrival="2:08", travel=2.13),
        **under("timetable.double.even.1", number=2002, departure="5:05", arrival="7:14", travel=2.15),
    }


def test_locomotives_joined_over_midnight():
    text = """
Ведомость оборота локомотивов на станции Е
Прибытие на ст. Е | < | Увязка локомотивов | Отправление со ст. Е | < | Простой локомотива
№ поезда | Время, ч. мин. | | № поезда | Время, ч. мин.
 | | | 3016 | 0.45 | 3,45
2001 | 2.08 | | 2002 | 5.05 | 2,95
3015 | 21.18
Всего: | | | | | 6,4
"""
    ledger = "timetable.locomotives"
    assert read(text) == {
        **under(f"{ledger}.1", arriving=3015, arrival="21:18", leaving=3016, departure="0:45", idle=3.45),
        **under(f"{ledger}.2", arriving=2001, arrival="2:08", leaving=2002, departure="5:05", idle=2.95),
        f"{ledger}.total.idle": 6.4,
    }


def test_a_table_whose_rows_name_the_quantities():
    text = """
Отделение | Погрузка | Прием груженых | Работа
НОД1 | 740 | 7790 | 8530
Дорога | 2040 | 6990 | 9030

Показатели | НОД-1 | Дорога
Полный рейс, км | 250 | 480
"""
    found = read(text, "road-norms", "469")
    assert (found["nod1.work"], found["road.work"], found["road.full_trip"]) == (8530, 9030, 480)


def test_periods_beside_stations_belong_to_runs():
    text = "Раздельные пункты | τс | τн.п | Тпер\nЕ | 2 | 6 | 44\nп | 4 | - | 46\nр"
    periods = {name: value for name, value in read(text).items() if name.startswith("capacity")}
    assert periods == {"capacity.run1.period": 44, "capacity.run2.period": 46}


def test_one_ledger_for_both_directions_is_parted_by_train_numbers():
    text = """
Ведомость простоя грузовых поездов на ст. Б
№ поезда | Время прибытия на ст.Б | Время отправления со ст.Б | Простой, мин
2245 | 10-20 | 12-00 | 1-40
2244 | 10-40 | 12-10 | 90
"""
    assert read(text, "road-norms", "469") == {
        **under("trains.nod2.odd.1", train=2245, arrival="10:20", departure="12:00", dwell=100),
        **under("trains.nod2.even.1", train=2244, arrival="10:40", departure="12:10", dwell=90),
    }


def test_columns_headed_by_a_count():
    text = "Показатель | 1 локомотив | 2 локомотива\nГорочный цикл, мин | 66 | 39\nNпер | 3417 | 5782"
    assert read(text, "shunting-2") == {
        **under("hump.one_loco", cycle=66, capacity=3417),
        **under("hump.two_locos", cycle=39, capacity=5782),
    }


def test_a_column_under_an_unknown_heading_is_known_by_its_arithmetic():
    text = """
Участок Е-К, нечетные поезда
Поезд | Отправление | Прибытие | В пути, ч | Ожидал | В движении, ч
2001 | 0:11 | 2:35 | 2,4 | 0,28 | 2,12
"""
    assert read(text)["timetable.single.odd.1.stops"] == 0.28

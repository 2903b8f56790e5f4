"""The plainest own layout: a list of just the results whose ids are fixed."""

import csv

import pytest
from openpyxl import Workbook

from tests.own_layouts.exercise_book import rounded
from tests.support import grader, key_of

# «# heading», or «id | label | symbol». A part in brackets is left out where a heading says it.
ARRIVAL = """
# Интервал неодновременного прибытия{case}
arrival.distance | Расчетное расстояние | Lпр
arrival.run_time | Время проследования расчетного расстояния | t
arrival.total | Продолжительность интервала | Σt
arrival.interval | Интервал неодновременного прибытия[{case}] | τнп
# Интервал скрещения
crossing.interval | Интервал скрещения | τск
# Интервал попутного следования
following.distance | Расчетное расстояние | Lпр
following.interval | Интервал попутного следования | τпс
"""
HEADWAYS = """
# Межпоездные интервалы
headway.green.interval | Интервал при движении на зеленый огонь | Iз
headway.yellow.interval | Интервал при движении на желтый огонь | Iж
headway.under_yellow.interval | Интервал при движении под желтый огонь | Iпж
"""
THREE_BLOCKS = """
# Интервал между поездами в пакете
headway.green.interval | Интервал в пакете при трех блок-участках | Iз
"""
CAPACITY = """
# Пропускная способность однопутного участка
capacity.max_period | Максимальный период графика | Tmax
capacity.parallel | Пропускная способность при параллельном графике | Nнал
capacity.freight | Пропускная способность при непараллельном графике | Nгр
# Местная работа
local.loaded | Погрузка | Uп
local.unloaded | Выгрузка | Uв
"""
SHUNTING = """
# Задача 4
breakup.time | Время на расформирование состава | Тр
# Задача 24
single_group.time | Время на окончание формирования одногруппного поезда | Тфор[.уч]
# Задача 34
pickup.time | Время на окончание формирования сборного поезда | Тфор[.сб]
"""
HUMP = """
# Один локомотив
hump.one_loco.cycle | Горочный цикл[ при одном локомотиве] | Тц[1]
hump.one_loco.capacity | Перерабатывающая способность горки[ при одном локомотиве] | nг[1]
# Два локомотива
hump.two_locos.cycle | Горочный цикл[ при двух локомотивах] | Тц[2]
hump.two_locos.capacity | Перерабатывающая способность горки[ при двух локомотивах] | nг[2]
"""
CHAPTERS = "intervals,capacity,local"
LISTS = {
    "timetable-nn": ("4", CHAPTERS, ARRIVAL.format(case="") + HEADWAYS + CAPACITY),
    "timetable-kaluga": ("example", CHAPTERS, ARRIVAL.format(case=" с остановкой") + THREE_BLOCKS + CAPACITY),
    "timetable-region": ("example", CHAPTERS, ARRIVAL.format(case="") + HEADWAYS + CAPACITY),
    "shunting-1": ("4", "breakup,single_group,pickup", SHUNTING),
    "shunting-2": ("4", "hump", HUMP),
}
COLUMNS = {"label": slice(0, 1), "symbol": slice(1, 2), "both": slice(0, 2)}


def listed(course, columns, has_headings):
    """The rows, and the ids that they state."""
    variant, _, text = LISTS[course]
    rows, ids = [], []
    for line in filter(None, text.splitlines()):
        if line.startswith("#"):
            rows += [[line[2:]]] * has_headings
            continue
        name, *names = line.split(" | ")
        names = [
            each.partition("[")[0] if has_headings else each.replace("[", "").rstrip("]") for each in names
        ]
        rows.append([*names[COLUMNS[columns]], rounded(float(key_of(course, variant).values[name]))])
        ids.append(name)
    return rows, ids


def write(file, rows):
    if file.suffix == ".csv":
        with file.open("w", encoding="utf-8-sig", newline="") as stream:
            typed = ([*row[:-1], f"{row[-1]:.12g}".replace(".", ",")] if row[1:] else row for row in rows)
            csv.writer(stream, delimiter=";").writerows(typed)
        return
    workbook = Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(file)


@pytest.mark.parametrize("has_headings", [True, False], ids=["headed", "bare"])
@pytest.mark.parametrize(
    ("course", "columns"),
    [(course, "symbol") for course in LISTS if course.startswith("timetable")]
    + [(course, columns) for course in ("shunting-1", "shunting-2") for columns in COLUMNS],
)
def test_every_fixed_result_is_read(tmp_path, course, columns, has_headings):
    variant, sections, _ = LISTS[course]
    rows, ids = listed(course, columns, has_headings)
    if (course, columns, has_headings) == ("timetable-kaluga", "symbol", False):
        ids = [name for name in ids if not name.startswith("arrival")]  # τнп is either of its two intervals
    for file in (tmp_path / "work.xlsx", tmp_path / "work.csv"):
        write(file, rows)
        call = ("--course", course, "--variant", variant, "--sections", sections, "--format", "json")
        verdicts = {each["id"]: each["verdict"] for each in grader("check", file, *call).json["items"]}
        assert {name: verdicts.get(name) for name in ids if verdicts.get(name) != "correct"} == {}
        assert "wrong" not in verdicts.values()

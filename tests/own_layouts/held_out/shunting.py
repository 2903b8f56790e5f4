"""Test 1 as typed working under «Дано» and «Решение»; test 2 as a table on a sheet for each task."""

from tests.own_layouts.held_out.page import Page, cells, data
from tests.own_layouts.pen import Work

GIVEN = "Исходные данные|Обозначение|Значение"
SOLUTION = "Расчет|Формула|Результат"
HUMPING = "tр = 0,06·lваг·mс/Vр·(1 - 1/(2g))"


def shunting_1():
    work = Work("shunting-1", "4", "typed working")
    page = Page(work, "КР1")
    page.rows("Контрольная работа № 1", "Выполнил: Образец 5", "Вариант 4")
    page.title("Задача 4. Расформирование состава с вытяжного пути")
    page.rows(
        "Дано:||Решение:",
        "i = 2,7 ‰||По табл. 1.4: А = <breakup.per_cut>; Б = <breakup.per_wagon>",
        "mс = 65 ваг.||Тс = 0,41·9 + 0,32·65 = <breakup.sorting> мин",
        "gо = 9||Тос = 0,06·65 = <breakup.trimming> мин",
        "||Тр = 24,49 + 3,9 = <breakup.time> мин",
        "Ответ: время на расформирование состава <breakup.time> мин",
    )
    page.title("Задача 24. Окончание формирования одногруппного поезда")
    page.rows(
        "Дано:||Решение:",
        "ρ0 = 0,7||По табл. 1.5: В = <single_group.per_train>; Е = <single_group.per_wagon>",
        "mф = 65 ваг.||Тптэ = 2,24 + 0,14·65 = <single_group.arranging> мин",
        "||Тпод = 0,08·65 = <single_group.pulling_up> мин",
        "||Тфор = 11,34 + 5,2 = <single_group.time> мин",
        "Ответ: время на окончание формирования <single_group.time> мин",
    )
    page.title("Задача 34. Окончание формирования сборного поезда")
    page.rows(
        "Дано:||Решение:",
        "m = 65 ваг.||Принимаем А = <pickup.per_cut>; Б = <pickup.per_wagon>",
        "g = 13||Тсор = 0,41·13 + 0,32·65 = <pickup.sorting> мин",
        "k = 4||p = 4 - 1 = <pickup.tracks>",
        "||mсб = 65·(4 - 1)/4 = <pickup.gathered> ваг.",
        "||Тсб = 1,8·3 + 0,3·48,75 = <pickup.gathering> мин",
        "||Тфор = 26,13 + 20,03 = <pickup.time> мин",
        "Ответ: время на формирование сборного поезда <pickup.time> мин",
    )
    return work


def shunting_2():
    work = Work("shunting-2", "4", "a table for each task")
    for task in (parks_in_line, parks_side_by_side, hump):
        task(work)
    return work


def given(page, task, rows):
    page.rows(*(f"{label}|{data(page.work, f'given.{task}.{each}')}" for label, each in rows.items()))


def parks_in_line(work):
    page = Page(work, "Задача 4")
    page.rows("Контрольная работа № 2", "Студент|Образец 6", "Вариант|4")
    page.table("Расформирование состава на горке, парки расположены последовательно", GIVEN)
    page.rows(
        "Количество вагонов в составе|mс|<in_line.stated.wagons>",
        "Число отцепов|g|<in_line.stated.cuts>",
        "Длина вагона, м|lваг|<in_line.stated.wagon_length>",
        "Длина входной горловины, м|lвх|<in_line.stated.throat>",
        "Полезная длина пути, м|lп|<in_line.stated.track>",
        "Расстояние от горба горки до предельного столбика, м|lн|<in_line.stated.crest_to_yard>",
        "Скорость заезда, км/ч|Vз|<in_line.stated.fetch_speed>",
        "Скорость надвига, км/ч|Vн|<in_line.stated.push_speed>",
    )
    page.table("Решение", SOLUTION)
    page.rows("Время заезда, мин|tз = 0,06·(2lвх + lп + lн)/Vз + tпд|<in_line.fetch>")
    humping(page, "in_line", "tз + tн + tр + tос")


def parks_side_by_side(work):
    page = Page(work, "Задача 14")
    page.table("Расформирование состава на горке, парки расположены параллельно", GIVEN)
    rows = {
        "Количество вагонов в составе|m": "wagons",
        "Число отцепов|g": "cuts",
        "От горба горки до стрелки вытяжки, м|l1": "crest_to_points",
        "От предельного столбика до стрелки вытяжки, м|l2": "yard_to_points",
        "Скорость заезда, км/ч|Vз": "fetch_speed",
        "Скорость надвига, км/ч|Vн": "push_speed",
    }
    given(page, "side_by_side", rows)
    page.table("Решение", SOLUTION)
    page.rows(
        "Время заезда, мин|tз = 0,06·(l1 + l2)/Vз + tпд|<side_by_side.fetch>",
        "Расстояние вытягивания, м|lв = l2 + m·lваг + lлок|<side_by_side.pull_distance>",
        "Скорость вытягивания, км/ч|принимаем|<side_by_side.pull_speed>",
        "Время вытягивания, мин|tв = 0,06·lв/Vв|<side_by_side.pull>",
    )
    humping(page, "side_by_side", "tз + tв + tн + tр + tос")


def humping(page, task, total):
    page.rows(
        f"Время надвига, мин|tн = 0,06·lн/Vн|<{task}.push>",
        f"Среднее число вагонов в отцепе|mс/g|<{task}.mean_cut>",
        f"Скорость роспуска, км/ч|по табл. 2.4|<{task}.humping_speed>",
        f"Время роспуска, мин|{HUMPING}|<{task}.humping>",
        f"Время осаживания, мин|tос = 0,06·mс|<{task}.trimming>",
        f"Время расформирования состава, мин|Трасф = {total}|<{task}.time>",
    )


def hump(work):
    page = Page(work, "Задача 24")
    page.table("Перерабатывающая способность горки", GIVEN)
    rows = {
        "Время заезда, мин|tз": "fetch",
        "Время надвига, мин|tн": "push",
        "Время роспуска, мин|tр": "humping",
        "Время осаживания, мин|tос": "trimming",
        "Составов в цикле|Nр": "trains",
        "Вагонов в составе|mс": "wagons",
        "Постоянные операции, мин|ΣТпост": "fixed_work",
        "Коэффициент перерывов|α": "availability",
    }
    given(page, "hump", rows)
    page.table("Решение", "Показатель|Обозначение|1 локомотив|2 локомотива")
    for label, each in {
        "Горочный цикл, мин|Тгц": "cycle",
        "Горочный технологический интервал, мин|tги": "interval_time",
        "Перерабатывающая способность, ваг/сут|nг": "capacity",
    }.items():
        page.rows(f"{label}|" + cells("hump", f"one_loco.{each} two_locos.{each}"))
    page.rows("", "Вывод: при двух локомотивах горка перерабатывает на <hump.comparison.gain> вагона больше.")

"""Three students' own workbooks for the second shunting test, laid out from the manual alone."""

from tests.own_layouts.exercise_book import Page
from tests.own_layouts.pen import Work

HUMPS = ("hump.one_loco", "hump.two_locos")


def by_the_manual():
    """Pastes the data tables, then copies the manual's sentences and formulas."""
    work = Work("shunting-2", "2", "by_the_manual")
    page = Page(work, "Контрольная работа 2", 7, 66, *[12] * 5)
    page.heading("КОНТРОЛЬНАЯ РАБОТА № 2")
    page.lines("Выполнил: Образец 1", "Задания № 2, 12, 22, 32")

    def step(sentence, formula, name, unit="мин."):
        page.row(sentence)
        page.row(None, formula, page.number(name), unit)

    def humping(task, speed):
        page.lines(
            f"mс/gр = {speed} = [{task}.mean_cut] – отсюда по таблице 2.4 Vр = [{task}.humping_speed] км/ч."
        )
        step("Время на роспуск состава с горки:", "tр = 0,06·lваг·mс/Vр·(1 - 1/(2·gр)) =", f"{task}.humping")
        step("Время на осаживание вагонов в подгорочном парке:", "tос = 0,06·mс =", f"{task}.trimming")

    stated = {
        "wagons": "Количество вагонов в составе (mс)",
        "cuts": "Число отцепов (gр)",
        "wagon_length": "Длина физического вагона (lваг), м",
        "throat": "Длина входной горловины (lвх), м",
        "track": "Полезная длина приемо-отправочного пути (lп), м",
        "crest_to_yard": "Расстояние от горба горки до предельного столбика парка приема (lн), м",
        "fetch_speed": "Скорость заезда горочного локомотива (Vз), км/ч",
        "push_speed": "Скорость надвига состава (Vн), км/ч",
    }
    page.heading("Задание 2")
    page.lines(
        "Определить технологическое время на расформирование состава на механизированной горке.",
        "Парки приема и сортировки расположены последовательно.",
    )
    rows = [[n, stated[name], page.number(f"in_line.stated.{name}")] for n, name in enumerate(stated, 1)]
    page.table("№ п/п|Исходные данные|Задача 2", *rows)
    step("Время на заезд горочного локомотива:", "tз = 0,06·(2·lвх + lп + lн)/Vз + tп.д. =", "in_line.fetch")
    step("Время на надвиг состава на горб горки:", "tн = 0,06·lн/Vн =", "in_line.push")
    humping("in_line", "60/15")
    step("Технологическое время на расформирование:", "Трасф = tз + tн + tр + tос =", "in_line.time")

    page.heading("Задание 12")
    page.lines(
        "Определить технологическое время на расформирование состава, если парки расположены параллельно.",
        "Таблица 2.2 Исходные данные",
    )
    page.table(
        "№ п/п|Исходные данные|№№ задачи|<|<|<|<",
        ["^", "^", 11, 12, 13, 14, 15],
        [1, "Количество вагонов в составе (m)", 65, 55, 70, 60, 65],
        [2, "Среднее число отцепов в составе (g)", 22, 18, 25, 19, 23],
        [3, "Среднее расстояние от горба горки до стрелки горочной вытяжки (l1), м", 300, 400, 360, 390, 340],
        [4, "Расстояние от предельного столбика до стрелки вытяжки (l2), м", 450, 570, 560, 550, 490],
        [5, "Средняя скорость заезда локомотива (Vз), км/ч", 29, 25, 27, 24, 28],
        [6, "Средняя скорость надвига состава на горку (Vн), км/ч", 6, 7, 6, 6, 5],
    )
    task = "side_by_side"
    step("Время на заезд горочного локомотива:", "tз = 0,06·(l1 + l2)/Vз + tп.д. =", f"{task}.fetch")
    step("Расстояние вытягивания состава:", "lв = l2 + m·lваг + lлок =", f"{task}.pull_distance", "м")
    page.lines(f"Скорость вытягивания принимаем Vв = [{task}.pull_speed] км/ч.")
    step("Время на вытягивание состава на вытяжной путь:", "tв = 0,06·lв/Vв =", f"{task}.pull")
    step("Время на надвиг состава на горб горки:", "tн = 0,06·l1/Vн =", f"{task}.push")
    humping(task, "55/18")
    step("Технологическое время на расформирование:", "Трасф = tз + tв + tн + tр + tос =", f"{task}.time")

    page.heading("Задание 22")
    page.lines("Определить горочный цикл, горочный технологический интервал.", "Таблица 2.3")
    page.table(
        "№ п/п|Исходные данные|Задача 22",
        [1, "Время заезда горочного локомотива за составом (tз), мин", 5],
        [2, "Время надвига состава до вершины горки (tн), мин.", 4],
        [3, "Время роспуска состава с горки (tр), мин.", 9],
        [4, "Время на окончание формирования с осаживанием вагонов (tос), мин.", 14],
        [5, "Число вагонов в составе (mс)", 65],
        [6, "Время выполнения постоянных операций (ΣТпост), мин.", 40],
        [7, "Коэффициент, учитывающий возможные перерывы в работе", 0.96],
        [8, "Осаживание производится после роспуска составов", 3],
    )
    page.table(
        "№ п/п|Показатель|При работе|<",
        "^|^|одним локомотивом|двумя локомотивами",
        [1, "Горочный цикл Тг.ц. (по графику), мин.", *page.numbers("{}.cycle", HUMPS)],
        [2, "Горочный технологический интервал tг.и., мин.", *page.numbers("{}.interval_time", HUMPS)],
        [3, "Перерабатывающая способность горки nг, ваг.", *page.numbers("{}.capacity", HUMPS)],
    )
    page.lines("Вывод: второй локомотив повышает перерабатывающую способность на [hump.comparison.gain] ваг.")
    return work


def terse():
    """Types each step as one line of working."""
    work = Work("shunting-2", "5", "terse")
    page = Page(work, "Лист1")
    page.lines("КР №2, вариант 5, Образец 2")

    def task(heading, prefix, *lines):
        page.heading(heading)
        page.lines(*(line.replace("[.", f"[{prefix}.").replace("{.", f"{{{prefix}.") for line in lines))

    task(
        "Задача 5",
        "in_line",
        "Дано: mс = [.stated.wagons] ваг; gр = [.stated.cuts]; lваг = [.stated.wagon_length] м",
        "lвх = [.stated.throat] м; lп = [.stated.track] м; lн = [.stated.crest_to_yard] м",
        "Vз = [.stated.fetch_speed] км/ч; Vн = [.stated.push_speed] км/ч",
        "tз = 0,06*(2*300+1050+250)/25 + 0,15 = [.fetch] мин",
        "tн = 0,06*250/8 = [.push] мин",
        "m/g = 60/15 = [.mean_cut]",
        "Vр = [.humping_speed] км/ч (табл. 2.4)",
        "tр = 0,06*14*60/8,91*(1-1/(2*15)) = [.humping] мин",
        "tос = 0,06*60 = [.trimming] мин",
        "Трасф = {.fetch}+{.push}+{.humping}+{.trimming} = [.time] мин",
    )
    task(
        "Задача 15",
        "side_by_side",
        "Дано: m = 65 ваг; g = 23; l1 = 340 м; l2 = 490 м; Vз = 28 км/ч; Vн = 5 км/ч",
        "tз = 0,06*(340+490)/28 + 0,15 = [.fetch] мин",
        "lв = 490+65*14+18 = [.pull_distance] м",
        "Vв = [.pull_speed] км/ч",
        "tв = 0,06*1418/20 = [.pull] мин",
        "tн = 0,06*340/5 = [.push] мин",
        "m/g = 65/23 = [.mean_cut] => Vр = [.humping_speed] км/ч",
        "tр = 0,06*14*65/8,2*(1-1/(2*23)) = [.humping] мин",
        "tос = 0,06*65 = [.trimming] мин",
        "Трасф = {.fetch}+{.pull}+{.push}+{.humping}+{.trimming} = [.time] мин",
    )
    task(
        "Задача 25", "hump", "Дано: tз = 4; tн = 5; tр = 10; tос = 15; mс = 60; Тпост = 50; α = 0,96; Nр = 2"
    )
    for heading, hump, cycle in zip(("1 локомотив", "2 локомотива"), HUMPS, ("(4+5+10)", "10"), strict=True):
        task(
            heading,
            hump,
            f"Тгц = 2*{cycle}+15 = [.cycle] мин",
            "tги = {.cycle}/2 = [.interval_time] мин",
            "n = (1440*0,96-50)*60/{.interval_time} = [.capacity] ваг/сут",
        )
    page.lines("Δn = {hump.two_locos.capacity}-{hump.one_loco.capacity} = [hump.comparison.gain] ваг/сут")
    return work


def in_own_words():
    """Keeps a sheet for each task, with a list of live formulas."""
    work = Work("shunting-2", "9", "in_own_words")

    def task(title, heading):
        page = Page(work, title, 46, 10, 11, 8)
        page.heading(heading)
        page.heading("Величина", "Обозн.", "Значение", "Ед.")
        return page

    def step(label, symbol, name, formula, unit="мин", number_format="0.00"):
        page.row(label, symbol, page.formula(name, formula, number_format), unit)

    def humping(task):
        step("Вагонов в одном отцепе", "m/g", f"{task}.mean_cut", "=C4/C5", "ваг")
        page.row("Скорость роспуска по таблице", "Vр", page.number(f"{task}.humping_speed"), "км/ч")
        step("Роспуск", "tрос", f"{task}.humping", f"=0.06*C6*C4/{{{task}.humping_speed}}*(1-1/(2*C5))")
        step("Осаживание", "tос", f"{task}.trimming", "=0.06*C4")

    page = task("Задача 9", "Горка, парки последовательно")
    for label, symbol, name, unit in (
        ("Вагонов в составе", "m", "wagons", "ваг"),
        ("Отцепов", "g", "cuts", None),
        ("Длина вагона", "lваг", "wagon_length", "м"),
        ("Входная горловина", "lвх", "throat", "м"),
        ("Путь парка приема", "lп", "track", "м"),
        ("От горба до парка приема", "lн", "crest_to_yard", "м"),
        ("Скорость заезда", "Vз", "fetch_speed", "км/ч"),
        ("Скорость надвига", "Vн", "push_speed", "км/ч"),
    ):
        page.row(label, symbol, page.number(f"in_line.stated.{name}"), unit)
    page.heading("Расчет")
    step("Заезд", "tз", "in_line.fetch", "=0.06*(2*C7+C8+C9)/C10+0.15")
    step("Надвиг", "tнад", "in_line.push", "=0.06*C9/C11")
    humping("in_line")
    step("Всего на расформирование", "Т", "in_line.time", "=C14+C15+C18+C19")

    page = task("Задача 19", "Горка немеханизированная, парки параллельно")
    page.row("Вагонов в составе", "m", 65, "ваг")
    page.row("Отцепов", "g", 21)
    page.row("Длина вагона", "lваг", 14, "м")
    page.row("Длина тепловоза", "lлок", 18, "м")
    page.row("От горба до стрелки вытяжки", "l1", 350, "м")
    page.row("От парка приема до стрелки вытяжки", "l2", 510, "м")
    page.row("Скорость заезда", "Vз", 28, "км/ч")
    page.row("Скорость надвига", "Vн", 6, "км/ч")
    page.row("Скорость вытягивания (принята)", "Vв", page.number("side_by_side.pull_speed"), "км/ч")
    page.heading("Расчет")
    step("Заезд", "tз", "side_by_side.fetch", "=0.06*(C8+C9)/C10+0.15")
    step("Длина полурейса вытягивания", "lвыт", "side_by_side.pull_distance", "=C9+C4*C6+C7", "м", "0")
    step("Вытягивание", "tвыт", "side_by_side.pull", "=0.06*C16/C12")
    step("Надвиг", "tнад", "side_by_side.push", "=0.06*C8/C11")
    humping("side_by_side")
    step("Всего на расформирование", "Т", "side_by_side.time", "=C15+C17+C18+C21+C22")

    page = task("Задача 29", "Работа горки (графики на миллиметровке)")
    page.row("Заезд", "tз", 4, "мин")
    page.row("Надвиг", "tнад", 4, "мин")
    page.row("Роспуск", "tрос", 9, "мин")
    page.row("Осаживание", "tос", 11, "мин")
    page.row("Вагонов в составе", "m", 60, "ваг")
    page.row("Постоянные операции", "Тпост", 40, "мин")
    page.row("Коэффициент перерывов", "α", 0.95)
    page.row("Составов за цикл", "Nр", 2)
    headings = ("Работает один тепловоз", "Работают два тепловоза")
    for heading, hump, cycle in zip(headings, HUMPS, ("=C11*SUM(C4:C6)+C7", "=C11*C6+C7"), strict=True):
        page.heading(heading)
        step("Цикл горки", "Тц", f"{hump}.cycle", cycle, "мин", "0")
        step("Горочный интервал", "tг", f"{hump}.interval_time", f"={{{hump}.cycle}}/C11")
        capacity = f"=ROUNDDOWN((1440*C10-C9)*C8/{{{hump}.interval_time}},0)"
        step("Горка перерабатывает за сутки", "nг", f"{hump}.capacity", capacity, "ваг", "0")
    page.heading("Сравнение")
    gain = "={hump.two_locos.capacity}-{hump.one_loco.capacity}"
    step("Прирост от второго тепловоза", "Δn", "hump.comparison.gain", gain, "ваг", "0")
    return work


STUDENTS = [by_the_manual, terse, in_own_words]

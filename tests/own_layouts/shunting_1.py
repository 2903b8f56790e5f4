"""Three students' own workbooks for the first shunting test, laid out from the manual alone."""

from tests.own_layouts.exercise_book import Page
from tests.own_layouts.pen import Work


def by_the_manual():
    """Pastes the data tables, then copies the manual's sentences and formulas."""
    work = Work("shunting-1", "2", "by_the_manual")
    page = Page(work, "Контрольная работа 1", 52, *[10] * 10)

    def step(sentence, formula, name, unit="мин."):
        page.row(sentence)
        page.row(formula, page.number(name), unit)

    page.heading("КОНТРОЛЬНАЯ РАБОТА № 1")
    page.lines("Выполнил: Образец 1", "Задания № 2, 22, 32, 42")
    page.heading("Исходные данные")
    page.row("Таблица 1.1")
    page.table(
        ["Вариант", *range(1, 11)],
        ["Приведенный уклон пути, ‰", 2.8, 2.1, 1.2, 2.7, 3.1, 4.0, 1.9, 1.8, 2.4, 2.0],
        ["Среднее число вагонов в составе", 55, 50, 60, 65, 53, 58, 63, 61, 57, 65],
        ["Среднее число отцепов в составе", 10, 15, 13, 9, 11, 14, 18, 20, 16, 21],
    )
    page.row("Таблица 1.2")
    page.table(["Вариант", 22], ["Число расцепок", 0.35], ["Среднее число вагонов в составе", 50])
    page.row("Таблица 1.3")
    page.table(
        ["Вариант", 32],
        ["Количество вагонов в формируемом составе", 50],
        ["Среднее число отцепов в составе сборного поезда", 17],
        ["Среднее число поездных групп в одном составе", 6],
    )
    page.row("Таблица 1.4 Значение параметров А и Б (мин)")
    page.table(
        "Приведенный уклон пути, ‰|Способ расформирования|<|<|<",
        "^|рейсами осаживания|<|толчками|<",
        "^|А|Б|А|Б",
        ["менее 1,5", 0.81, 0.40, 0.73, 0.34],
        ["1,5—4,0", "^", "^", 0.41, 0.32],
        ["более 4,0", "^", "^", 0.34, 0.30],
    )
    page.heading("Задание 2")
    page.lines(
        "Определить технологическое время на расформирование состава с вытяжного пути.",
        "При уклоне 2,1 ‰ по таблице 1.4 А=[breakup.per_cut] мин.; Б=[breakup.per_wagon] мин.",
    )
    step("Технологическое время на сортировку (1.2):", "Тс = А·gо + Б·mс =", "breakup.sorting")
    step("Технологическое время на осаживание вагонов (1.3):", "Тос = 0,06·mс =", "breakup.trimming")
    step("Технологическое время расформирования состава (1.1):", "Тр = Тс + Тос =", "breakup.time")
    page.heading("Задание 22")
    page.lines(
        "Рассчитать технологическое время на окончание формирования состава одногруппного поезда.",
        "При ρ0=0,35 → В=[single_group.per_train]; Е=[single_group.per_wagon]",
    )
    step("Время на расстановку вагонов в соответствии с ПТЭ:", "ТПТЭ = В + Е·mф =", "single_group.arranging")
    step("Время на подтягивание состава к горловине:", "Тпод = 0,08·mф =", "single_group.pulling_up")
    step("Время формирования одногруппного поезда:", "Тфор = ТПТЭ + Тпод =", "single_group.time")
    page.heading("Задание 32")
    page.lines(
        "Определить технологическое время на окончание формирования состава сборного поезда.",
        "Принимаем А=[pickup.per_cut] мин.; Б=[pickup.per_wagon] мин.",
    )
    step("Время на сортировку вагонов (1.2):", "Тсор = А·gо + Б·mс =", "pickup.sorting")
    step("Количество путей, с которых собираются вагоны:", "p = k-1 =", "pickup.tracks", None)
    step("Число собираемых вагонов:", "mсб = m(k-1)/k =", "pickup.gathered", "ваг.")
    step("Время на сборку вагонов (3.2):", "Тсб = 1,8·p + 0,3·mсб =", "pickup.gathering")
    step("Время на формирование многогруппного поезда (3.1):", "Тфор = Тсор + Тсб =", "pickup.time")
    return work


def terse():
    """Types each step as one line of working."""
    work = Work("shunting-1", "5", "terse")
    page = Page(work, "Лист1")
    page.lines("КР №1, вариант 5, Образец 2")
    page.heading("Задача 5")
    page.lines(
        "Дано: i = 3,1‰, mс = 53 ваг, gо = 11",
        "А = [breakup.per_cut]; Б = [breakup.per_wagon] (табл. 1.4)",
        "Тс = 0,41*11 + 0,32*53 = [breakup.sorting] мин",
        "Тос = 0,06*53 = [breakup.trimming] мин",
        "Тр = {breakup.sorting} + {breakup.trimming} = [breakup.time] ≈ 25 мин",
    )
    page.heading("Задача 25")
    page.lines(
        "Дано: ρ0 = 0,4, mф = 53 ваг",
        "В = [single_group.per_train]; Е = [single_group.per_wagon]",
        "Тптэ = 1,28 + 0,08*53 = [single_group.arranging] мин",
        "Тпод = 0,08*53 = [single_group.pulling_up] мин",
        "Тфор = {single_group.arranging} + {single_group.pulling_up} = [single_group.time] ≈ 10 мин",
    )
    page.heading("Задача 35")
    page.lines(
        "Дано: m = 53 ваг, g = 21, k = 6",
        "Тсор = 0,41*21 + 0,32*53 = [pickup.sorting] мин",
        "р = 6-1 = [pickup.tracks]",
        "mсб = 53*(6-1)/6 = [pickup.gathered] ваг",
        "Тсб = 1,8*5 + 0,3*{pickup.gathered} = [pickup.gathering] мин",
        "Тфор = {pickup.sorting} + {pickup.gathering} = [pickup.time] ≈ 48 мин",
    )
    return work


def in_own_words():
    """Keeps a sheet for each task, with a list of live formulas."""
    work = Work("shunting-1", "9", "in_own_words")

    def task(title, heading):
        page = Page(work, title, 46, 10, 11, 8)
        page.heading(heading)
        page.heading("Величина", "Обозн.", "Значение", "Ед.")
        return page

    def step(label, symbol, name, formula, unit="мин"):
        page.row(label, symbol, page.formula(name, formula), unit)

    page = task("Задача 9", "Расформирование на вытяжке")
    page.row("Уклон вытяжки", "i", 2.4, "‰")
    page.row("Вагонов в составе", "mс", 57, "ваг")
    page.row("Отцепов", "gо", 16)
    page.row("Норматив на один отцеп", "А", page.number("breakup.per_cut"), "мин")
    page.row("Норматив на один вагон", "Б", page.number("breakup.per_wagon"), "мин")
    page.heading("Расчет")
    step("Сортировка толчками", "Тсорт", "breakup.sorting", "=C7*C6+C8*C5")
    step("Осаживание", "Тос", "breakup.trimming", "=0.06*C5")
    step("Всего на расформирование", "Трасф", "breakup.time", "=C11+C12")

    page = task("Задача 29", "Одногруппный поезд")
    page.row("Расцепок", "ρ0", 0.4)
    page.row("Вагонов в составе", "mф", 57, "ваг")
    page.row("Коэффициент из табл. 1.5", "В", page.number("single_group.per_train"), "мин")
    page.row("Коэффициент из табл. 1.5", "Е", page.number("single_group.per_wagon"), "мин")
    page.heading("Расчет")
    step("Расстановка по ПТЭ", "Тптэ", "single_group.arranging", "=C6+C7*C5")
    step("Подтягивание", "Тподт", "single_group.pulling_up", "=0.08*C5")
    step("Всего на окончание формирования", "Тоф", "single_group.time", "=C10+C11")

    page = task("Задача 39", "Сборный поезд")
    page.row("Вагонов в составе", "m", 57, "ваг")
    page.row("Отцепов", "gо", 18)
    page.row("Групп", "k", 6)
    page.row("Норматив на один отцеп (как в задаче 9)", "А", page.number("pickup.per_cut"), "мин")
    page.row("Норматив на один вагон (как в задаче 9)", "Б", page.number("pickup.per_wagon"), "мин")
    page.heading("Расчет")
    step("Путей сборки", "p", "pickup.tracks", "=C6-1", None)
    step("Переставляется вагонов", "mсб", "pickup.gathered", "=C4*(C6-1)/C6", "ваг")
    step("Сборка групп", "Тсб", "pickup.gathering", "=1.8*C11+0.3*C12")
    step("Сортировка", "Тсорт", "pickup.sorting", "=C7*C5+C8*C4")
    step("Всего на окончание формирования", "Тоф", "pickup.time", "=C13+C14")
    return work


STUDENTS = [by_the_manual, terse, in_own_words]

"""A sheet for each chapter; name, symbol, value and unit in columns; times as Excel times."""

from tests.own_layouts.held_out.page import Page, cells, data, numbered
from tests.own_layouts.held_out.timetable_tables import idle_rows, running_times, runs, train_rows
from tests.own_layouts.pen import Work

STATIONS = "ЕпрстшщК"
VALUES = "Наименование|Обозначение|Значение|Ед. изм."
OPERATIONS = "Операции||Время на операцию, мин"


def timetable_nn():
    work = Work("timetable-nn", "7", "a sheet for each chapter")
    for chapter in (overview, intervals, capacity, local_work, indicators):
        chapter(work)
    return work


def overview(work):
    page = Page(work, "Глава 1")
    page.rows("Курсовой проект по организации движения поездов", "Выполнил|Образец 1", "Вариант|7")
    page.table(
        "Технико-эксплуатационная характеристика участков",
        "Участок|Длина, км|Пассажирских поездов|>|Грузовых поездов|>",
        "^|^|нечетных|четных|нечетных|четных",
    )
    columns = "length odd.passenger even.passenger odd.freight even.freight"
    for name, each in (("Д-Е", "double"), ("Е-К", "single"), ("Е-Ж", "branch")):
        page.rows(f"{name}|" + cells(f"overview.{each}", columns))


def intervals(work):
    page = Page(work, "Глава 2")
    page.table("2.1 Интервал неодновременного прибытия", VALUES)
    page.rows(
        f"Длина поезда|lп|{data(work, 'given.train')}|м",
        f"Средняя скорость|Vср|{data(work, 'given.approach_speed')}|км/ч",
        "Расстояние за время восприятия сигнала|lв|<arrival.perception>|м",
        "Расчетное расстояние|Lпр|<arrival.distance>|м",
        "Время проследования расчетного расстояния|t|<arrival.run_time>|мин",
    )
    page.table("График расчета интервала неодновременного прибытия", OPERATIONS)
    page.rows(
        "Контроль ДСП прибытия поезда №2001||<arrival.arrival_check>",
        "Переговоры о движении поезда №2002||<arrival.talk>",
        "Приготовление маршрута отправления для поезда №2002||<arrival.route>",
        "Открытие входного и выходного сигналов поезду №2002||<arrival.signals>",
        "Проследование поездом №2002 расчетного расстояния||<arrival.run_time>",
        "Контроль ДСП проследования поезда №2002||<arrival.passing_check>",
        "Продолжительность интервала||<arrival.total>",
        "Принимаем|τнп|<arrival.interval>|мин",
    )
    page.table("2.2 Интервал скрещения", OPERATIONS)
    page.rows(
        "Контроль ДСП прибытия или проследования поезда №2001||<crossing.crossing_check>",
        "Переговоры о движении поезда №2002||<crossing.talk>",
        "Приготовление маршрута отправления для поезда №2002||<crossing.route>",
        "Открытие выходного сигнала поезду №2002||<crossing.exit_signal>",
        "Восприятие машинистом сигнала, приведение поезда в движение||<crossing.start>",
        "Продолжительность интервала||<crossing.total>",
        "Принимаем|τс|<crossing.interval>|мин",
    )
    following(page)
    page.title("2.4 Интервал между поездами в пакете")
    lights = (("на зеленый", "green"), ("на желтый", "yellow"), ("под желтый", "under_yellow"))
    for number, (light, each) in enumerate(lights, 1):
        page.table(f"2.4.{number} Движение {light} огонь", VALUES)
        page.rows(
            f"Минимальное расстояние между поездами|Lр|<headway.{each}.distance>|м",
            f"Интервал в пакете|I|<headway.{each}.time>|мин",
            f"Принимаем|I|<headway.{each}.interval>|мин",
        )


def following(page):
    page.table("2.3 Интервал попутного следования", VALUES)
    page.rows(
        "Расчетное расстояние|Lпр|<following.distance>|м",
        "Время проследования расчетного расстояния|t|<following.run_time>|мин",
    )
    endings = {
        ("а) второй поезд проходит станцию без остановки", "following"): (
            "Приготовление на ст. А маршрута проследования поезда №2003||<following.route>",
            "Открытие входного и выходного сигнала поезду №2003||<following.signals>",
            "Проход поездом №2003 расчетного расстояния||<following.run_time>",
        ),
        ("б) второй поезд отправляется после остановки", "following_from_stop"): (
            "Приготовление на ст. А маршрута отправления поезда №2003||<following_from_stop.route>",
            "Открытие выходного сигнала поезду №2003||<following_from_stop.signals_from_stop>",
            "Восприятие машинистом сигнала, приведение поезда в движение||<following_from_stop.start>",
        ),
    }
    for (title, each), ending in endings.items():
        page.table(title, OPERATIONS)
        page.rows(
            f"Контроль ДСП ст. Б проследования поезда №2001||<{each}.ahead_check>",
            f"Передача блок-сигнала проследования поезда №2001||<{each}.block_signal>",
            f"Переговоры между ДСП ст. А и ст. Б||<{each}.talk>",
            f"Получение ДСП ст. А блок-сигнала «Согласия»||<{each}.consent>",
            *ending,
            f"Продолжительность интервала||<{each}.total>",
            f"Принимаем|τпс|<{each}.interval>|мин",
        )


def capacity(work):
    page = Page(work, "Глава 3")
    page.table("3.1 Определение труднейшего перегона", "Перегон|t', мин|t'', мин|Сумма, мин")
    page.rows(*(f"{name}|{running_times(work, n)}|<capacity.run{n}.time>" for n, name in runs(STATIONS)))
    page.rows("", "Труднейший перегон|<capacity.hardest_run>")
    page.table("3.2 Выбор схемы пропуска поездов по труднейшему перегону", VALUES)
    page.rows(
        "Схема 1 (с ходу на перегон)|Тпер|<capacity.scheme1.period>|мин",
        "Схема 2 (с ходу с перегона)|Тпер|<capacity.scheme2.period>|мин",
        "Схема 3 (нечетные с ходу)|Тпер|<capacity.scheme3.period>|мин",
        "Схема 4 (четные с ходу)|Тпер|<capacity.scheme4.period>|мин",
        "Оптимальная схема||<capacity.best_scheme>",
    )
    page.table("3.3 Периоды графика по перегонам участка Е-К", "Перегон|tх'|tх''|Тпер")
    page.rows(*(f"{name}|{running_times(work, n)}|<capacity.run{n}.period>" for n, name in runs(STATIONS)))
    page.rows(
        "",
        "Ограничивающий перегон||<capacity.limiting_run>",
        "Максимальный период графика|Тmax|<capacity.max_period>|мин",
        "Технологическое окно|tтех|<capacity.window>|мин",
        "Коэффициент надежности|α|0.98",
        "Наличная пропускная способность|Nнал|<capacity.parallel>|пар поездов",
    )
    page.title("3.4 Пропускная способность при непараллельном графике")
    page.rows("Пропускная способность участка Е-К|N|<capacity.freight>|пар поездов")


def local_work(work):
    page = Page(work, "Глава 4")
    page.table(
        "Таблица 1 - «Косая» таблица местных вагонопотоков",
        "С|На" + "|>" * 7 + "|Итого|Баланс|>",
        f"^|{'|'.join(STATIONS)}|^|Изб. (+)|Недост. (-)",
    )
    for start, name in enumerate(STATIONS):
        ids = [f"local.from{start}.to{end}" for end in range(8)]
        flows = [f"<{each}:dash>" if each in work.key else "" for each in ids]
        flows[start] = "×"
        page.rows("|".join([name, *flows, cells(f"local.from{start}", "total surplus:dash shortage:dash")]))
    page.rows(
        "Итого|" + cells("local.oblique.total", "to0 to1 to2 to3 to4 to5 to6 to7 total surplus shortage")
    )
    page.title("4.3 Выбор схемы прокладки сборных поездов")
    page.rows(*(f"n{n}|<local.n{n}>" for n in range(1, 5)))
    page.rows("n1+n3|<local.left_side>", "n2+n4|<local.right_side>", "Принимаем схему|<local.scheme>")
    plans = (("на каждой станции участка Е-К", STATIONS[1:-1]), ("на опорных станциях участка", "ртщ"))
    for number, (where, stations) in enumerate(plans, 1):
        page.table(
            f"Таблица {number + 1} - Расчет простоя вагонов {where} (вариант {number})",
            "Станция|№ поезда, от которого отцепляются вагоны|Время прибытия|Число отцепленных вагонов|"
            "№ поезда, к которому прицепляются вагоны|Время отправления|Число прицепленных вагонов|"
            "Простой группы вагонов, ч|Вагоно-часы простоя|Число грузовых операций|"
            "Коэффициент сдвоенных операций|Средний простой|>",
            "^|" * 11 + "местного вагона|на одну грузовую операцию",
        )
        page.rows("|".join(map(str, range(1, 14))))
        results = (
            "idle wagon_hours operations",
            "_ wagon_hours operations double_ratio mean_idle operation_idle",
        )
        totals = ("Итого", "Итого по участку")
        idle_rows(page, f"local.plan{number}", enumerate(stations, 1), "time", results=results, totals=totals)
    page.rows("", "Вывод: оптимальным является вариант <local.better_plan>")


def indicators(work):
    page = Page(work, "Глава 5")
    sections = (
        ("4", "Е-К", "single", ("even", "odd"), ("Четное", "Нечетное"), ("КЕ", "ЕК")),
        ("5", "Д-Е", "double", ("odd", "even"), ("Нечетное", "Четное"), ("ДЕ", "ЕД")),
    )
    for number, name, section, directions, names, ends in sections:
        page.table(
            f"Таблица {number} - Расчет показателей графика движения для участка {name}",
            "|".join(f"{each} направление" + "|>" * 6 for each in names),
            "|".join(["№ поезда|Время|>|>|>|>|Поездо-км"] * 2),
            "|".join(
                f"^|отпр. со ст. {a}|приб. на ст. {b}|в пути, ч|стоянки, ч|в движении, ч|^" for a, b in ends
            ),
        )
        train_rows(page, section, directions, "time")
        speeds(page, f"Скорости на участке {name}", f"timetable.{section}")
    speeds(page, "Скорости на участке Д-Е, нечетное направление", "timetable.double.speeds.odd")
    speeds(page, "Скорости на участке Д-Е, четное направление", "timetable.double.speeds.even")
    page.table(
        "Таблица 6 - Ведомость оборота локомотивов на станции Е",
        "Прибытие на ст. Е|>|Увязка локомотивов|Отправление со ст. Е|>|Простой локомотива, ч",
        "№ поезда|Время|^|№ поезда|Время|^",
    )
    for each, _ in numbered(work, "timetable.locomotives"):
        page.rows(cells(each, "arriving arrival:time _ leaving departure:time idle"))
    page.rows(
        "Всего:||||<timetable.turnaround.pairs>|<timetable.locomotives.total.idle>",
        "",
        "Средний простой локомотива в пункте оборота|tоб|<timetable.turnaround.mean_idle>|ч",
    )


def speeds(page, title, prefix):
    page.table(title, "Показатель|Обозначение|Без сборных|Со сборными")
    for label, each in (
        ("Участковая скорость, км/ч|Vуч", "sectional"),
        ("Техническая скорость, км/ч|Vтех", "technical"),
        ("Коэффициент скорости|β", "ratio:3"),
    ):
        page.rows(f"{label}|" + cells(prefix, f"without_pickups.{each} with_pickups.{each}"))

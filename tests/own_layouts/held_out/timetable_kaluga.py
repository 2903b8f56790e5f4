"""One long sheet with an empty first column; `symbol =`, value, unit; conclusions in words."""

from tests.own_layouts.held_out.page import Page, across, cells, data, numbered
from tests.own_layouts.held_out.timetable_tables import cargo, idle_rows, runs, wagons
from tests.own_layouts.pen import Work

SINGLE, DOUBLE = "КщштсрпЕ", "ЕздгвбаД"
OPERATIONS = "№|Операции|Время на операции"


def timetable_kaluga():
    work = Work("timetable-kaluga", "example", "one long sheet")
    page = Page(work, "Лист1", margin=1)
    page.title("Организация движения поездов на участках железнодорожного полигона")
    page.rows("Студент: Образец 2")
    page.title("1 Технико-эксплуатационная характеристика участков")
    page.rows(
        "Длина участка Е-К|<overview.single.length>|км", "Длина участка Е-Д|<overview.double.length>|км"
    )
    for chapter in (arrival, other_intervals, capacity, local_flows, local_idle, indicators):
        chapter(page)
    return work


def arrival(page):
    page.title("2 Расчет станционных и межпоездных интервалов")
    page.title("Интервал неодновременного прибытия")
    page.rows(
        "а) с остановкой обоих поездов",
        "lв =|<arrival.perception>|м",
        "Lпр =|<arrival.distance>|м",
        "Тпр =|<arrival.run_time>|мин",
    )
    page.table("График 1", OPERATIONS)
    page.rows(
        "1|Контроль прибытия поезда 2001|<arrival.arrival_check>",
        "2|Приготовление маршрута приема поезда 2002|<arrival.reception_route>",
        "3|Открытие входного светофора|<arrival.entry_signal>",
        "4|Проследование поездом 2002 Lпр|<arrival.run_time>",
        "|Интервал неодновременного прибытия|<arrival.total>",
        "Интервал неодновременного прибытия равняется <arrival.interval> минутам.",
        "",
        "б) с пропуском второго поезда без остановки",
        "Σt1 =|<arrival_passing.odd.minutes>|мин",
        "Σt2 =|<arrival_passing.even.minutes>|мин",
        "Vход =|<arrival_passing.speed>|км/ч",
        "lв =|<arrival_passing.perception>|м",
        "Lпр =|<arrival_passing.distance>|м",
        "Тпр =|<arrival_passing.run_time>|мин",
    )
    page.table("График 2", OPERATIONS)
    page.rows(
        "1|Контроль прибытия поезда 2001|<arrival_passing.arrival_check>",
        "2|Приготовление маршрута пропуска поезда 2002|<arrival_passing.passing_route>",
        "3|Открытие входного и выходного светофора|<arrival_passing.signals>",
        "4|Проследование поездом 2002 Lпропуска|<arrival_passing.run_time>",
        "|Интервал неодновременного прибытия|<arrival_passing.total>",
        "Интервал неодновременного прибытия равняется <arrival_passing.interval> минутам.",
    )


def given_operations(page, interval, *names):
    for number, name in enumerate(names, 1):
        page.rows(f"{number}|{name}|{data(page.work, f'given.{interval}.operation{number}')}")


def other_intervals(page):
    page.title("Интервал скрещения")
    page.table("График 3", OPERATIONS)
    route, signal = "Приготовление маршрута", "Открытие выходного светофора"
    given_operations(
        page, "crossing", "Контроль прибытия", "Переговоры ДСП", route, signal, "Трогание поезда"
    )
    page.rows(
        "|Интервал скрещения|<crossing.total>", "Интервал скрещения равняется <crossing.interval> минутам."
    )
    page.title("Интервал попутного следования")
    page.rows("Lпр =|<following.distance>|м", "Тпр =|<following.run_time>|мин")
    page.table("График 4", OPERATIONS)
    given_operations(page, "following", "Контроль проследования", "Связь между станциями", route, signal)
    page.rows(
        "5|Проследование поездом 2003 Lпр|<following.run_time>",
        "|Интервал попутного следования|<following.total>",
        "Интервал попутного следования равняется <following.interval> минутам.",
    )
    page.title("2.2 Расчет межпоездного интервала")
    for title, each in (
        ("1. Разграничение поездов тремя блок-участками", "headway.green"),
        ("2. Разграничение поездов при безостановочном пропуске через станцию", "headway.station"),
    ):
        page.rows(title, f"Lрасч =|<{each}.distance>|м", f"I =|<{each}.time>|≈|<{each}.interval>|мин")


def capacity(page):
    page.title("3 Расчет пропускной способности участков")
    page.title("Однопутный участок Е-К")
    backwards = runs(SINGLE)[::-1]
    page.rows(
        "Перегон|" + "|".join(name[::-1] for _, name in backwards),
        "Σt, мин|" + across((f"capacity.run{n}" for n, _ in backwards), "time"),
        "Труднейший перегон:|<capacity.hardest_run>",
        "",
        "а) поезда следуют с ходу на труднейший перегон|Т =|<capacity.scheme1.period>|мин",
        "б) поезда идут с труднейшего перегона|Т =|<capacity.scheme2.period>|мин",
        "в) чётные поезда на ходу|Т =|<capacity.scheme3.period>|мин",
        "г) нечётные поезда на ходу|Т =|<capacity.scheme4.period>|мин",
        "Оптимальная схема:|<capacity.best_scheme:letter>",
        "",
        "Период графика по перегонам",
        *(f"Т {name[::-1]} =|<capacity.run{n}.period>|мин" for n, name in backwards),
        "Ограничивающий перегон:|<capacity.limiting_run>",
        "tтех =|<capacity.window>|мин",
        "Nmax =|<capacity.parallel>|пар поездов",
        "Nгр =|<capacity.freight>|пар поездов",
    )
    page.title("Двухпутный участок Е-Д")
    page.rows(
        "tтех =|<capacity.double.window>|мин",
        "αн =|<capacity.double.reliability>",
        "Nmax =|<capacity.double.parallel>|пар поездов",
        "Nгр =|<capacity.double.freight>|пар поездов",
    )


def local_flows(page):
    work = page.work
    page.title("4 Организация местной работы на участке Е-Д")
    page.table(
        "Таблица 1. Распределение местной работы по станциям",
        "Станции|Выгрузка|>|Погрузка|>|Избыток|Недостаток",
        "^|нечётное|чётное|нечётное|чётное|^|^",
    )
    for n in range(6, 0, -1):
        balance = cells(f"local.station{n}", "surplus:dash shortage:dash")
        page.rows(f"{DOUBLE[n]}|{cargo(work, n, 'unloading', 'loading')}|{balance}")
    page.rows("Всего|40|36|37|32|" + cells("local.balance.total", "surplus shortage"))
    backwards = runs(DOUBLE)[::-1]
    flows = {
        "odd": [wagons(work, f"local.run{n}.odd.loaded", f"local.run{n}.odd.empty") for n, _ in backwards],
        "even": [f"<local.run{n}.even.loaded>" for n, _ in backwards],
    }
    for title, each in (("Таблица 2. Нечётное", "odd"), ("Таблица 3. Чётное", "even")):
        masses = [f"local.masses.run{n}.{each}" for n, _ in backwards]
        page.table(f"{title} направление", "Перегоны|" + "|".join(name[::-1] for _, name in backwards))
        page.rows(
            "Вагонопотоки|" + "|".join(flows[each]),
            "Масса состава|" + across(masses, "mass"),
            "Норма массы|2500",
            "Потребное число сборных поездов|" + across(masses, "trains"),
        )
    page.rows(
        "",
        "Принимаем сборных поездов:|<local.pickup_pairs>|пара",
        "|".join(f"N{n} =|<local.n{n}>" for n in range(1, 5)),
        "N1+N4 =|<local.left_side>|N2+N3 =|<local.right_side>",
        "Выбираем прокладку №|<local.scheme>",
    )


def local_idle(page):
    page.table(
        "Расчет простоя местных вагонов",
        "Станции|№ поезда по прибытии|Время прибытия|Колич. отцепленных вагонов|№ поезда отправ.|"
        "Время отправления|Колич. прицепленных вагонов|Простой одного вагона|Общий простой|"
        "Колич. грузовых операций|Средний простой|>|Коэффиц. сдвоенных опер.",
        "^|" * 10 + "местн. вагонов|под одной груз. опер.|^",
    )
    results = (
        "idle wagon_hours operations",
        "_ wagon_hours operations mean_idle operation_idle double_ratio",
    )
    stations = enumerate(DOUBLE[1:-1], 1)
    idle_rows(page, "local.plan", stations, "colon", results=results, totals=("Итого", "Всего по участку"))
    page.rows(
        "",
        "Средний простой местного вагона|tм =|<local.plan.mean_idle>|ч",
        "Простой под одной грузовой операцией|tгр =|<local.plan.operation_idle>|ч",
        "Коэффициент сдвоенных операций|Ксд =|<local.plan.double_ratio>",
    )


def indicators(page):
    work = page.work
    page.title("5 Расчет показателей графика движения поездов")
    page.title("5.1.1 Двухпутный участок Е-Д")
    for title, direction in (("Таблица 5.1. Чётное", "even"), ("Таблица 5.2. Нечётное", "odd")):
        ledger = f"timetable.double.{direction}"
        page.table(
            f"{title} направление", "№№ поездов|Кол-во поездов|Время в пути|Время в движении|Время стоянки"
        )
        page.rows(*(cells(each, "number count travel moving stops") for each, _ in numbered(work, ledger)))
        page.rows("Итого|41|" + cells(f"{ledger}.with_pickups", "travel moving stops"))
    even, odd = (f"timetable.double.speeds.{each}.with_pickups" for each in ("even", "odd"))
    page.rows(
        "",
        f"Vтех чёт =|<{even}.technical>|км/ч||Vтех нечёт =|<{odd}.technical>|км/ч",
        f"Vуч чёт =|<{even}.sectional>|км/ч||Vуч нечёт =|<{odd}.sectional>|км/ч",
        f"β чёт =|<{even}.ratio:3>|||β нечёт =|<{odd}.ratio:3>",
    )
    page.title("5.1.2 Однопутный участок Е-К")
    times = "^|^|Отправление со станции «{}»|Прибытие на станцию «{}»|В пути, ч|Стоянка, ч|В движении, ч|^"
    page.table(
        "Таблица 5.3",
        "|".join(f"{each} направление" + "|>" * 7 for each in ("Нечётное", "Чётное")),
        "|".join(["№ п/п|№ поезда|Время|>|>|>|>|Поездо-км"] * 2),
        f"{times.format(*'КЕ')}|{times.format(*'ЕК')}",
    )
    ledgers, sums = ("timetable.single.odd", "timetable.single.even"), "travel stops moving train_km"
    for n in range(1, len(work.records(ledgers[0])) + 1):
        halves = (cells(f"{each}.{n}", f"number departure:colon arrival:colon {sums}") for each in ledgers)
        page.rows("|".join(f"{n}|{half}" for half in halves))
    page.rows(
        "|".join("Итого:||||" + cells(f"{each}.with_pickups", sums) for each in ledgers),
        "",
        "Vуч =|<timetable.single.with_pickups.sectional>|км/ч",
        "Vтех =|<timetable.single.with_pickups.technical>|км/ч",
        "β =|<timetable.single.with_pickups.ratio:3>",
    )

"""Sheets named by subject; a name with its unit, then the value; times as 1-16."""

from tests.own_layouts.held_out.page import Page, cells, numbered
from tests.own_layouts.held_out.timetable_tables import cargo, idle_rows, running_times, runs, train_rows
from tests.own_layouts.pen import Work

STATIONS = "ВНМЛКИБ"
OPERATIONS = "Операции|Время, мин"


def timetable_region():
    work = Work("timetable-region", "example", "sheets by subject")
    page = Page(work, "Титул")
    page.rows("Организация движения поездов на полигоне дороги", "ФИО|Образец 3")
    page.table("Характеристика участков", "Показатель|А-Б (двухпутный)|Б-В (однопутный)")
    for label, each in (
        ("Длина участка, км", "length"),
        ("Грузовых поездов нечетных", "odd.freight"),
        ("Грузовых поездов четных", "even.freight"),
        ("Пассажирских поездов нечетных", "odd.passenger"),
        ("Пассажирских поездов четных", "even.passenger"),
    ):
        page.rows(f"{label}|" + cells("overview", f"double.{each} single.{each}"))
    for chapter in (intervals, capacity, local_work, indicators):
        chapter(work)
    return work


def intervals(work):
    page = Page(work, "Интервалы")
    page.table("1. Интервал скрещения", OPERATIONS)
    page.rows(
        "1. Контроль ДСП прибытия поезда 2002|<crossing.crossing_check>",
        "2. Приготовление маршрута отправления поезду 2001|<crossing.route>",
        "3. Открытие выходного сигнала|<crossing.exit_signal>",
        "4. Подача сигнала отправления и отправление поезда|<crossing.start>",
        "Общая продолжительность|<crossing.total>",
        "Принимаем τс = <crossing.interval> мин",
    )
    page.table("2. Интервал неодновременного прибытия", OPERATIONS)
    page.rows(
        "1. Контроль прибытия поезда 2001|<arrival.arrival_check>",
        "2. Переговоры ДСП о движении поездов|<arrival.talk>",
        "3. Приготовление маршрута поезду 2002 и открытие сигналов|<arrival.route_and_signals>",
        "4. Проследование поездом расчетного расстояния|<arrival.run_time>",
        "Общая продолжительность|<arrival.total>",
        "Расчетное расстояние, м|<arrival.distance>",
        "Принимаем τн = <arrival.interval> мин",
    )
    page.table("3. Интервал попутного следования", OPERATIONS)
    page.rows(
        "1. Контроль ДСП станции б проследования поезда 2001|<following.passing_check>",
        "2. Подача сигнала проследования поезда|<following.block_signal>",
        "3. Переговоры ДСП о движении поездов|<following.talk>",
        "4. Получение ДСП станции а сигнала проследования поезда 2001|<following.block_receipt>",
        "5. Приготовление на станции а маршрута следования поезда 2003|<following.route>",
        "6. Открытие входного и выходного сигнала поезду 2003|<following.signals>",
        "7. Проследование поездом расчетного расстояния|<following.run_time>",
        "Общая продолжительность|<following.total>",
        "Расчетное расстояние, м|<following.distance>",
        "Принимаем τп = <following.interval> мин",
    )
    page.table("4. Межпоездной интервал при ПАБ", "Перегон|I неч, мин|I чет, мин")
    page.rows(*(f"{name}|" + cells(f"headway.run{n}", "odd even") for n, name in runs(STATIONS)))
    page.table("5. Межпоездной интервал при АБ", "Движение поездов|Lр, м|I, мин|Принято, мин")
    for light, each in (("на зеленый", "green"), ("на желтый", "yellow"), ("под желтый", "under_yellow")):
        page.rows(f"{light} огонь|" + cells(f"headway.{each}", "distance time interval"))


def capacity(work):
    page = Page(work, "Пропускная способность")
    page.table("Однопутный участок Б-В", "Перегон|Время хода, мин|>|>|Тпер, мин", "^|неч.|чет.|сумма|^")
    for n, name in runs(STATIONS):
        page.rows(f"{name}|{running_times(work, n)}|" + cells(f"capacity.run{n}", "time period"))
    page.rows("Труднейший перегон|<capacity.hardest_run>", "Ограничивающий перегон|<capacity.limiting_run>")
    page.table("Выбор схемы пропуска поездов по труднейшему перегону", "Схема|Тпер, мин")
    page.rows(
        "1. Поезда пропускаются с ходу на труднейший перегон|<capacity.scheme1.period>",
        "2. Поезда следуют с ходу с труднейшего перегона|<capacity.scheme2.period>",
        "3. Нечетные поезда следуют без остановки|<capacity.scheme3.period>",
        "4. Четные поезда следуют без остановки|<capacity.scheme4.period>",
        "Выбираем схему <capacity.best_scheme>",
        "",
        "Максимальный Тпер, мин|<capacity.max_period>",
    )
    page.table("Расчет пропускной способности", "Показатель|Однопутный участок|Двухпутный участок")
    for label, each in (
        ("Технологическое окно tтехн, мин", "window"),
        ("Коэффициент надежности αн", "reliability"),
        ("При параллельном графике Nпар", "parallel"),
        ("Коэффициент съема εпас", "removal.passenger"),
        ("Коэффициент съема εсб", "removal.pickup"),
        ("При непараллельном графике Nнепар", "freight"),
    ):
        page.rows(f"{label}|" + cells("capacity", f"{each} double.{each}"))


def local_work(work):
    page = Page(work, "Местная работа")
    page.table(
        "Размеры погрузки и выгрузки на станциях участка Б-В, вагонов в сутки",
        "Наименование станции|Погрузка|>|Выгрузка|>|Погрузка|Выгрузка|Баланс порожних вагонов|>",
        "^|Неч.|Чет.|Неч.|Чет.|^|^|Избыток (+)|Недостаток (-)",
    )
    for n in range(5, 0, -1):
        sums = cells(f"local.station{n}", "loading unloading surplus:dash shortage:dash")
        page.rows(f"{STATIONS[n]}|{cargo(work, n, 'loading', 'unloading')}|{sums}")
    page.rows(
        "Итого|23|20|16|17|" + cells("local", "loaded unloaded balance.total.surplus balance.total.shortage"),
        "",
        "Максимальный вагонопоток на перегоне, ваг.|<local.largest_flow>",
        "Число пар сборных поездов|<local.pickup_pairs>",
        "",
        "n1|n2|n3|n4|n1+n4|n2+n3",
        cells("local", "n1 n2 n3 n4 left_side right_side"),
        "Выбираем схему прокладки с оборотом по станции|<local.scheme>",
    )
    page.table(
        "Показатели местной работы",
        "Наименование станции|№ поезда, подающего вагоны|Время прибытия|Количество отцепленных вагонов|"
        "№ поезда, убирающего вагоны|Время отправления|Количество прицепленных вагонов|Простой в часах|"
        "Вагоно-часы|Количество грузовых операций|Простой на одну грузовую операцию",
    )
    results = ("idle wagon_hours operations", "mean_idle wagon_hours operations operation_idle")
    stations = enumerate(STATIONS[1:-1], 1)
    idle_rows(page, "local.plan", stations, "hyphen", results=results, totals=("Всего", "Итого"))
    page.rows("", "Коэффициент сдвоенных операций|<local.plan.double_ratio>")


def indicators(work):
    for name, section in (("В-Б", "single"), ("А-Б", "double")):
        page = Page(work, f"Ведомость {name}")
        page.table(
            f"Участок {name}",
            "|".join(f"{each} НАПРАВЛЕНИЕ" + "|>" * 6 for each in ("НЕЧЕТНОЕ", "ЧЕТНОЕ")),
            "|".join(["№ поезда|ВРЕМЯ|>|>|>|>|Поездо-км"] * 2),
            "|".join(["^|отправления|прибытия|в пути|стоянок|в движении|^"] * 2),
        )
        page.rows("|".join(map(str, range(1, 15))))
        train_rows(page, section, ("odd", "even"), "hyphen", ("Итого без сборных", "Всего со сборными"))
    page = Page(work, "Показатели")
    page.table(
        "Показатели графика движения",
        "Участок|Без учета сборных|>|>|С учетом сборных|>|>",
        "^" + "|Vуч, км/ч|Vтех, км/ч|β" * 2,
    )
    for name, section in (("В-Б", "single"), ("А-Б", "double"), ("Регион в целом", "region")):
        kinds = (f"timetable.{section}.{each}_pickups" for each in ("without", "with"))
        page.rows("|".join([name, *(cells(each, "sectional technical ratio:3") for each in kinds)]))
    page.table(
        "Ведомость оборота локомотивов по станции В",
        "№ прибывшего поезда|Время прибытия|№ отправляемого поезда|Время отправления|Простой, ч",
    )
    for each, _ in numbered(work, "timetable.locomotives"):
        page.rows(cells(each, "arriving arrival:hyphen leaving departure:hyphen idle"))
    page.rows(
        "Итого||||<timetable.locomotives.total.idle>",
        "Число пар поездов|<timetable.turnaround.pairs>",
        "Средний простой локомотива, ч|<timetable.turnaround.mean_idle>",
    )

"""Three imaginary students' own workbooks for timetable-region, laid out from the manual alone."""

from tests.own_layouts import timetable_tables as tables
from tests.own_layouts.pen import Work
from tests.own_layouts.timetable_page import Page
from tests.own_layouts.timetable_tables import TOTALS, WAYS, runs

STATIONS, ENDS = "ВНМЛКИБ", (0, 6)
DISTANCE = "<given.train>+<given.braking>+<given.throat>"
HEADWAYS = (
    ("green", "на зеленый", "<given.train>+<given.block1>+<given.block2>+<given.block3>", ""),
    ("yellow", "на желтый", "<given.train>+<given.block1>+<given.block2>", "+<given.perception>"),
    ("under_yellow", "под желтый", "<given.train>+<given.braking>+<given.block1>", "+<given.perception>"),
)
SECTIONS = (
    ("single", "В-Б", ["single"]),
    ("double", "А-Б", ["double"]),
    ("region", "регион", ["single", "double"]),
)


def by_the_manual():
    page = Page(Work("timetable-region", "example", "Образец 1"), "-")
    page.turn("Задание")
    page.write(
        "# Организация движения поездов на полигоне дороги. Образец 1", "# Исходные данные. Участок Б-В"
    )
    tables.running_times(page, "single", STATIONS)
    page.write(
        """@ given

        lп, м|lт, м|lвх, м|Vср, км/ч|V, км/ч|tв, мин|tр, мин|tз, мин
        <.train>|<.braking>|<.throat>|<.approach_speed>|<.line_speed>|<.perception>|1|1"""
    )
    manual_intervals(page)
    manual_capacity(page)
    manual_local_work(page)
    manual_indicators(page)
    return page.work


def manual_intervals(page):
    page.turn("Интервалы", 62)
    page.write(
        """# 2. Расчет станционных и межпоездных интервалов
        # Таблица №1. График расчета интервала скрещения
        @ crossing
        Операции|Время на операции
        1. Контроль ДСП прибытия поезда 2002|[.crossing_check]
        2. Приготовление маршрута отправления поезду 2001|[.route]
        3. Открытие выходного сигнала|[.exit_signal]
        4. Подача сигнала отправления и отправление поезда|[.start]
        Общая продолжительность|[.total]
        Для построения графика движения принимаем τс равное [.interval] мин.
        # Таблица №2. График расчета интервала неодновременного прибытия
        @ arrival
        Операции|Время в мин.
        1. Контроль прибытия поезда 2001|[.arrival_check]
        2. Переговоры ДСП о движении поездов|[.talk]""",
        "3. Приготовление маршрута отправления поезду 2002 и открытие входных и выходных сигналов"
        "|[.route_and_signals]",
        """4. Проследование поездом расчетного расстояния|[.run_time]
        Общая продолжительность|[.total]
        Для построения графика движения принимаем τн равное [.interval] мин.
        # Таблица №3. График расчета интервала попутного следования
        @ following
        Операции|Время в мин.
        1. Контроль ДСП станции б проследования поезда 2001|[.passing_check]
        2. Подача сигнала проследования поезда|[.block_signal]
        3. Переговоры ДСП о движении поездов|[.talk]
        4. Получение ДСП станции а сигнала проследования поезда 2001|[.block_receipt]
        5. Приготовление на станции а маршрута следования поезда 2003|[.route]
        6. Открытие входного и выходного сигнала поезду 2003|[.signals]
        7. Проследование поездом расчетного расстояния|[.run_time]
        Общая продолжительность|[.total]
        Для построения графика движения принимаем τп равное [.interval] мин.
        # Расчет межпоездного интервала при ПАБ
        Перегон|I = tх + τп, мин|<
        ^|Неч.|Чет.""",
        *(f"{run}|[headway.run{n}.odd]|[headway.run{n}.even]" for n, run in runs(STATIONS)),
        "# Расчет межпоездного интервала при АБ",
    )
    for n, (name, signal, _, _) in enumerate(HEADWAYS, 1):
        page.write(
            f"""@ headway.{name}
            {n}. Движение поездов {signal} огонь светофора
            Lр =|[.distance]|м
            I =|[.time]|мин
            Принимаем I =|[.interval]|мин"""
        )


def manual_capacity(page):
    page.turn("Пропускная способность", 62)
    page.write(
        """# 3. Расчет пропускной способности участков региона дороги
        @ capacity
        Труднейший перегон [.hardest_run].
        # Выбор схемы пропуска поездов по труднейшему перегону
        1. Поезда пропускаются с ходу на труднейший перегон|Тпер =|[.scheme1.period]|мин
        2. Поезда следуют с ходу с труднейшего перегона|Тпер =|[.scheme2.period]|мин
        3. Нечетные поезда следуют без остановки через оба раздельных пункта|Тпер =|[.scheme3.period]|мин
        4. Четные поезда следуют без остановки через оба раздельных пункта|Тпер =|[.scheme4.period]|мин
        Выбираем схему [.best_scheme] с минимальным Тпер
        # Периоды графика по перегонам""",
        *(f"Тпер({run}) =|[.run{n}.period]|мин" for n, run in runs(STATIONS)),
        "Выбираем максимальный Тпер = [.max_period] мин.",
        "Ограничивающий перегон [.limiting_run].",
    )
    for prefix, title, unit in (
        ("", "1. Для однопутного", "пар поездов"),
        (".double", "2. Для двухпутного", "поездов"),
    ):
        page.write(
            f"""# {title}:
            @ capacity{prefix}
            tтехн =|[.window]|мин
            αн =|[.reliability]
            Nпар =|[.parallel]|{unit}
            εпасс =|[.removal.passenger]
            εсб =|[.removal.pickup]
            Nнепар =|[.freight]|{unit}"""
        )


def manual_local_work(page):
    page.turn("Местная работа", 16)
    page.write(
        """# Размеры погрузки и выгрузки на станциях участка Б-В, вагонов в сутки
        Наименование станции|Погрузка|<|Выгрузка|<|Погрузка|Выгрузка|Баланс порожних вагонов|<
        ^|Неч.|Чет.|Неч.|Чет.|^|^|Избыток (+)|Недостаток (-)"""
    )
    for n in range(5, 0, -1):
        data = "|".join(
            f"<given.cargo.station{n}.{job}.{way}>" for job in ("loading", "unloading") for way in WAYS
        )
        page.write(
            f"@ local.station{n}", f"{STATIONS[n]}|{data}|[.loading]|[.unloading]|[.surplus:-]|[.shortage:-]"
        )
    page.write(
        "@ local",
        "Итого|23|20|16|17|[.loaded]|[.unloaded]|[.balance.total.surplus]|[.balance.total.shortage]",
        "# Схема развоза и сборки вагонов",
        "Перегон|" + "|".join(run for _, run in runs(STATIONS[::-1])),
        "Неч.|" + "|".join(tables.flow(page, n, "odd") for n in range(6, 0, -1)),
        "Чет.|" + "|".join(tables.flow(page, n, "even") for n in range(6, 0, -1)),
        """# Определение числа сборных поездов
        Состав сборного поезда 50 вагонов. Максимальный вагонопоток [.largest_flow] вагонов.
        Назначаем [.pickup_pairs] пару сборных поездов.
        (n1+n4) = [.left_side] > (n2+n3) = [.right_side]
        # Расчет простоя местных вагонов""",
        "Наименование станции|№ поезда, подающего вагоны|Время прибытия|Количество отцепленных вагонов"
        "|№ поезда, убирающего вагоны|Время отправления|Количество прицепленных вагонов|Простой в часах"
        "|Вагоно-часы простоя|Количество грузовых операций|Простой под одной грузовой операцией",
    )
    page.numbers(11)
    group = "[.arriving]|[.arrival:t]|[.brought:p]|[.leaving]|[.departure:t]|[.taken:p]|[.idle]"
    work = "[.wagon_hours]|[.operations]"
    total = f"|||[.brought]|||[.taken]|[.mean_idle]|{work}|[.operation_idle]"
    tables.idle_table(page, "local.plan", f"{group}|{work}|", f"Всего{total}", f"Итого{total}")


def manual_indicators(page):
    page.turn("Показатели")
    hours = "[.travel]|[.stops:-]|[.moving]|[.train_km]"
    for track, section, _ in SECTIONS[:2]:
        page.write(
            f"# Участок {section}",
            "|".join(f"{title} НАПРАВЛЕНИЕ" + "|<" * 6 for title in ("НЕЧЕТНОЕ", "ЧЕТНОЕ")),
            "|".join(["№ поезда|ВРЕМЯ|<|<|<|<|Поездо-км"] * 2),
            "|".join(["^|отправления|прибытия|в пути|стоянок|в движении|^"] * 2),
        )
        page.numbers(14)
        train = f"[.number]|[.departure:t]|[.arrival:t]|{hours}"
        tables.side_by_side(page, track, WAYS, train, f"Итого|||{hours}", subtotal=True)
    page.write(
        """# Качественные показатели графика движения
        Участок|Без учета сборных поездов|<|<|С учетом сборных поездов|<|<
        ^|Vуч, км/ч|Vтех, км/ч|β|Vуч, км/ч|Vтех, км/ч|β"""
    )
    cells = "|".join(f"[.{total}.{each}]" for total in TOTALS for each in ("sectional", "technical", "ratio"))
    for name, section, _ in SECTIONS:
        page.write(f"@ timetable.{name}", f"{section}|{cells}")
    page.write(
        """# Ведомость оборота локомотивов по станции В
        Прибытие|<|Отправление|<|Простой локомотива, ч
        № поезда|Время|№ поезда|Время|^"""
    )
    tables.ledger_rows(
        page, "timetable.locomotives", "[.arriving]|[.arrival:t]|[.leaving]|[.departure:t]|[.idle]"
    )
    page.write(
        "Итого||||[timetable.locomotives.total.idle]",
        "Средний простой локомотива [timetable.turnaround.mean_idle] ч",
    )


def in_terse_lines():
    page = Page(Work("timetable-region", "example", "Образец 2"), ".")
    page.turn("Лист1")
    run_time = f"tвх = 0,06*({DISTANCE})/<given.approach_speed>+0,05 = [.run_time] мин"
    page.write(
        f"""Образец 2 курсовой
        # Интервал скрещения
        τс = 0,1+0,15+0,05+0,2 = [crossing.total] → [crossing.interval] мин
        # Интервал неодн. прибытия
        @ arrival
        {run_time}
        τн = 0,3+0,2+0,5+<.run_time> = [.total] → [.interval] мин
        # Интервал попутного след.
        @ following
        {run_time}
        τп = 0,2+0,2+0,2+0,1+0,15+0,1+<.run_time> = [.total] → [.interval] мин"""
    )
    for way, title in zip(WAYS, ("нечетное", "четное"), strict=True):
        page.write(f"# ПАБ, {title}")
        for n, run in runs(STATIONS):
            page.write(
                f"I({run}) = <given.single.run{n}.{way}.freight>+<.interval> = [headway.run{n}.{way}] мин"
            )
    page.write("# АБ")
    for name, signal, distance, perception in HEADWAYS:
        working = f"0,06*({distance})/<given.line_speed>{perception}"
        page.write(f"@ headway.{name}", f"{signal}: I = {working} = [.time] → [.interval] мин")
    page.write("# Пропускная способность", "@ capacity", "Труднейший перегон - [.hardest_run]")
    for n, working in enumerate(tables.scheme_sums(3, "arrival"), 1):
        page.write(f"{n}) Тпер = {working} = [.scheme{n}.period] мин")
    page.write("берем схему [.best_scheme]")
    tables.period_lines(page, STATIONS, "arrival", "Тпер", ENDS)
    page.write(
        """Тпер max = [.max_period] мин
        # однопутный
        Nпар = (1440-<.window>)*<.reliability>/<.max_period> = [.parallel] пар
        Nнепар = <.parallel>-1*2-(2-1)*1 = [.freight] пары
        # двухпутный
        @ capacity.double
        Nпар = (1440-<.window>)*<.reliability>/5 = [.parallel] поездов
        Nнепар = <.parallel>-1*2-(2-1)*1 = [.freight] поездов
        # Местная работа
        @ local
        погрузка = 23+20 = [.loaded] ваг
        выгрузка = 16+17 = [.unloaded] ваг
        избыток = [.balance.total.surplus] ваг
        недостаток = 7+4+2 = [.balance.total.shortage] ваг
        Nсб = <.largest_flow>/50 = 0,54 → [.pickup_pairs] пара
        n1+n4 = <.n1>+<.n4> = [.left_side]
        n2+n3 = <.n2>+<.n3> = [.right_side]
        # Простой"""
    )
    tables.terse_idle(page, "local.plan")
    for way, title in zip(WAYS, ("неч.", "чет."), strict=True):
        tables.terse_trains(page, "single", way, f"Ведомость В-Б {title}", "всего")
    for name, section, tracks in SECTIONS:
        for total, title in zip(TOTALS, ("без сборных", "со сборными"), strict=True):
            page.write(f"# {section} {title}")
            tables.speeds(page, name, tracks, total)
    page.write(
        "# Оборот локомотивов",
        "@ timetable",
        "tср = <.locomotives.total.idle>/<.turnaround.pairs> = [.turnaround.mean_idle] ч",
    )
    return page.work


def with_live_formulas():
    page = Page(Work("timetable-region", "example", "Образец 3"))
    tables.live_data(page)
    live_intervals(page)
    page.turn("3", 46)
    tables.live_periods(page, STATIONS, 3, "arrival", ENDS)
    for prefix, title, divisor in (
        ("", "Однопутный участок", "capacity.max_period"),
        (".double", "Двухпутный участок", "headway.green.interval"),
    ):
        page.write(
            f"""# {title}
            @ capacity{prefix}
            Длительность окна|tтехн|[.window]|мин
            Надежность устройств|αн|[.reliability]|
            Съем пассажирским|Епас|[.removal.passenger]|
            Съем сборным|Есб|[.removal.pickup]|""",
            "Пропускная, параллельный график|Nпар"
            f"|[.parallel]=INT((1440-<.window>)*<.reliability>/<{divisor}>)|пар",
            "Пропускная, непараллельный график|N"
            "|[.freight]=INT(<.parallel>-<.removal.passenger>*2-(<.removal.pickup>-1))|пар",
        )
    page.turn("4", 40)
    tables.live_balance(page, STATIONS)
    page.write("# Вагоны на перегонах", "Перегон|Четные груженые|Нечетные груженые|Нечетные порожние")
    page.write(
        *(
            f"{run}|[.run{n}.even.loaded]|[.run{n}.odd.loaded]|[.run{n}.odd.empty]"
            for n, run in runs(STATIONS)
        ),
        """# Сборные поезда
        Самый большой вагонопоток|nmax|[.largest_flow]|ваг
        Сколько пар сборных|Nсб|[.pickup_pairs]=ROUNDUP(<.largest_flow>/50,0)|пар
        Уходит с В|n1|[.n1]|ваг
        Приходит на Б|n2|[.n2]|ваг
        Уходит с Б|n3|[.n3]|ваг
        Приходит на В|n4|[.n4]|ваг
        Сборные оборачиваются по станции||[.scheme]|""",
    )
    tables.live_idle(page, "local.plan", "Простой вагонов на станциях")
    page.turn("5", 40)
    for track, section, _ in SECTIONS[:2]:
        for way, title in zip(WAYS, ("нечетное", "четное"), strict=True):
            tables.live_trains(page, track, way, f"{section}, {title} направление")
    for name, section, tracks in SECTIONS:
        page.write(f"# Скорости: {section}")
        for total, mark in zip(TOTALS, (" (без сборных)", " (все поезда)"), strict=True):
            tables.speeds(page, name, tracks, total, mark, live=True)
    page.turn("6", 30)
    ledger = "timetable.locomotives"
    page.write("# Локомотивы на станции В", "Время прибытия|От поезда|Время отправления|Под поезд|Стоит, ч")
    row = "[.arrival:t]|[.arriving]|[.departure:t]|[.leaving]|[.idle]=MOD(<.departure>-<.arrival>,1)*24"
    tables.ledger_rows(page, ledger, row)
    page.write(
        f"""Сумма||||[{ledger}.total.idle]={tables.summed(page, ledger, "idle")}

        @ timetable.turnaround
        Число пар поездов|N|[.pairs]|пар
        Средний простой в обороте|tоб|[.mean_idle]=<{ledger}.total.idle>/<.pairs>|ч"""
    )
    return page.work


def live_intervals(page):
    page.turn("2", 50)
    page.write("Показатель|Обозн.|Величина|Ед.")
    for name, title, symbol, operations in (
        ("crossing", "Скрещение поездов", "tс", "0.1+0.15+0.05+0.2"),
        ("arrival", "Неодновременное прибытие", "tн", "0.3+0.2+0.5+<.run_time>"),
        ("following", "Попутное следование", "tп", "0.2+0.2+0.2+0.1+0.15+0.1+<.run_time>"),
    ):
        page.write(f"# {title}", f"@ {name}")
        if "run_time" in operations:
            page.write(
                f"Расчетное расстояние|L|[.distance]={DISTANCE}|м",
                "Время его проследования|tвх|[.run_time]=0.06*<.distance>/<given.approach_speed>+0.05|мин",
            )
        page.write(
            f"Операции в сумме||[.total]={operations}|мин",
            f"Интервал для графика|{symbol}|[.interval]=ROUNDUP(<.total>,0)|мин",
        )
    page.write("# Интервал между попутными при полуавтоблокировке", "Перегон|Четный, мин|Нечетный, мин")
    for n, run in runs(STATIONS):
        cells = (
            f"[headway.run{n}.{way}]=<given.single.run{n}.{way}.freight>+<.interval>" for way in WAYS[::-1]
        )
        page.write("|".join([run, *cells]))
    for name, signal, distance, perception in HEADWAYS:
        page.write(
            f"""# Автоблокировка, {signal}
            @ headway.{name}
            Расстояние между поездами|Lр|[.distance]={distance}|м
            Интервал расчетный|I|[.time]=0.06*<.distance>/<given.line_speed>{perception}|мин
            Интервал для графика||[.interval]=ROUNDUP(<.time>,0)|мин"""
        )


STUDENTS = [by_the_manual, in_terse_lines, with_live_formulas]

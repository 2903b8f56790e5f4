"""Three imaginary students' own workbooks for timetable-kaluga, laid out from the manual alone."""

from tests.own_layouts import timetable_tables as tables
from tests.own_layouts.pen import Work
from tests.own_layouts.timetable_page import Page
from tests.own_layouts.timetable_tables import WAYS, runs

SINGLE, DOUBLE = "КщштсрпЕ", "ЕздгвбаД"
STOPPING = "<given.train>/2+<arrival.perception>+<given.braking>+<given.throat>+<given.train>/2"
PASSING = "<given.train>/2+<.perception>+<given.throat>+<given.train>/2"
GREEN = "<given.train>+<given.block1>+<given.block2>+<given.block3>"
STATION = "<given.train>+<given.block1>+<given.block2>+2*<given.throat>"


def by_the_manual():
    page = Page(Work("timetable-kaluga", "example", "Образец 1"), ":")
    page.turn("Исходные данные", 44)
    page.write(
        """# Организация движения поездов на участках железнодорожного полигона. Образец 1
        # Таблица 2. Длина отдельных элементов станций и перегонов
        @ given
        Элементы|Значение
        Длина входной горловины, м lвх|<.throat>
        Длина тормозного пути, м lт|<.braking>
        Длина поезда, м lп|<.train>
        Средняя скорость грузового поезда, км/ч Vср|<.approach_speed>
        Скорость грузового поезда, км/ч V|<.line_speed>
        Длина первого блок-участка lбу1|<.block1>
        Длина второго блок-участка lбу2|<.block2>
        Длина третьего блок-участка lбу3|<.block3>
        # Таблица 6. Расстояние между раздельными пунктами и времена хода поездов по перегонам"""
    )
    tables.running_times(page, "double", DOUBLE)
    page.write("")
    tables.running_times(page, "single", SINGLE)
    manual_intervals(page)
    manual_capacity(page)
    manual_local_work(page)
    manual_indicators(page)
    return page.work


def manual_intervals(page):
    page.turn("Разделы 2-3", 14, 56)
    page.write(
        """# 2.1 Расчет станционных интервалов
        # Интервал неодновременного прибытия
        а) оба поезда с остановкой
        @ arrival
        lв =|[.perception]|м
        Lпр =|[.distance]|м
        Тпр =|[.run_time]|мин
        # График 1
        №|Операции|Время на операции
        1|Контроль прибытия поезда 2001 (по докладу сигналиста)|[.arrival_check]
        2|Приготовление маршрута приема поезда 2002|[.reception_route]
        3|Открытие входного светофора поезду|[.entry_signal]
        4|Проследование поездом 2002 Lпр|[.run_time]
        |Интервал неодновременного прибытия|[.total]
        Интервал неодновременного прибытия равняется [.interval] минутам.

        б) с пропуском второго поезда без остановки
        @ arrival_passing
        Vход =|[.speed]|км/час
        lв =|[.perception]|м
        Lпр =|[.distance]|м
        Тпр =|[.run_time]|мин
        # График 2
        №|Операции|Время на операции
        1|Контроль прибытия поезда 2001 (по докладу сигналиста)|[.arrival_check]
        2|Приготовление маршрута пропуска поезда 2002|[.passing_route]
        3|Открытие входного и выходного светофора|[.signals]
        4|Проследование поездом 2002 Lпропуска|[.run_time]
        |Интервал неодновременного прибытия|[.total]
        Интервал неодновременного прибытия равняется [.interval] минутам.
        # Интервал скрещения
        Продолжительность операций|[crossing.total]|мин
        Интервал скрещения равняется [crossing.interval] минутам.
        # Интервал попутного следования
        @ following
        Lпр =|[.distance]|м
        Тпр =|[.run_time]|мин
        Продолжительность операций|[.total]|мин
        Интервал попутного следования равняется [.interval] минутам.
        # 2.2 Расчет межпоездного интервала
        1. Разграничение поездов тремя блок-участками
        Lрасч =|[headway.green.distance]|м
        I =|[headway.green.interval]|мин
        2. Разграничение поездов при безостановочном пропуске через станцию
        Lрасч =|[headway.station.distance]|м
        I =|[headway.station.interval]|мин"""
    )


def manual_capacity(page):
    page.write(
        """# 3 Расчет пропускной способности участков железнодорожного полигона
        # 1. Однопутный участок Е-К
        @ capacity
        Труднейшим перегоном является перегон [.hardest_run]
        а) Поезда следуют с ходу на труднейший перегон:
        Т =|[.scheme1.period]|мин
        б) Поезда идут с труднейшего перегона:
        Т =|[.scheme2.period]|мин
        в) Чётные поезда на ходу через труднейший перегон:
        Т =|[.scheme3.period]|мин
        г) Нечётные поезда на ходу через труднейший перегон:
        Т =|[.scheme4.period]|мин
        Все периоды равны, выбираем схему [.best_scheme]
        # Период графика на всех перегонах участка""",
        *(f"Т {run[::-1]} =|[.run{n}.period]|мин" for n, run in reversed(runs(SINGLE))),
        """Ограничивающим перегоном является перегон [.limiting_run]
        tтех =|[.window]|мин
        Nmax =|[.parallel]|пар
        Nгр =|[.freight]|пар поездов
        # 2. Двухпутный участок Е-Д
        tтех =|[.double.window]|мин
        αн =|[.double.reliability]
        Nmax =|[.double.parallel]|пар поездов
        Nгр =|[.double.freight]|пар поездов""",
    )


def manual_local_work(page):
    page.turn("Раздел 4", 20)
    page.write(
        """# Таблица 1. Распределение местной работы по промежуточным станциям участка Е-Д
        Станции|Выгрузка|<|Погрузка|<|Избыток|Недостаток
        ^|нечётное|чётное|нечётное|чётное|^|^"""
    )
    for n in range(6, 0, -1):
        data = "<.unloading.odd:->|<.unloading.even:->|<.loading.odd:->|<.loading.even:->"
        balance = f"[local.station{n}.surplus:-]|[local.station{n}.shortage:-]"
        page.write(f"@ given.cargo.station{n}", f"{DOUBLE[n]}|{data}|{balance}")
    page.write("Всего|40|36|37|32|[local.balance.total.surplus]|[local.balance.total.shortage]")
    order = range(7, 0, -1)
    for way, title in zip(WAYS, ("Таблица 2. Нечётное", "Таблица 3. Чётное"), strict=True):
        page.write(
            f"# {title} направление",
            "Перегоны|" + "|".join(run for _, run in runs(DOUBLE[::-1])),
            "Вагонопотоки|" + "|".join(tables.flow(page, n, way) for n in order),
            "Масса состава|" + "|".join(f"[local.masses.run{n}.{way}.mass]" for n in order),
            "Норма массы|2500" + "|<" * 6,
            "Потребное число сборных поездов|"
            + "|".join(f"[local.masses.run{n}.{way}.trains]" for n in order),
        )
    page.write(
        """# Схема прокладки сборных поездов
        N1+N4 =|[local.left_side]
        N2+N3 =|[local.right_side]
        Выбираем прокладку № [local.scheme]
        # Расчет простоя местных вагонов""",
        "Станции|№ поезда по прибытии|Время прибытия|Колич. отцепленных вагонов|№ поезда отправ."
        "|Время отправления|Колич. прицепленных вагонов|Простой одного вагона|Общий простой"
        "|Колич. грузовых операций|Средний простой|<|Коэффиц. сдвоенных опер.",
        "^|" * 10 + "Местн. вагонов|Под одной груз. опер.|^",
    )
    page.numbers(13)
    group = "[.arriving]|[.arrival:t]|[.brought:p]|[.leaving]|[.departure:t]|[.taken:p]|[.idle]"
    work = "[.wagon_hours]|[.operations]"
    total = f"|||[.brought]|||[.taken]||{work}|[.mean_idle]|[.operation_idle]|[.double_ratio]"
    tables.idle_table(page, "local.plan", f"{group}|{work}|||", f"Итого{total}", f"Всего по участку{total}")
    page.write(
        """# Расчёт эксплуатационных показателей участка Е-Д
        Средний простой местного вагона|tм.ср =|[.mean_idle]|ч
        Простой местного вагона под одной грузовой операцией|tгр =|[.operation_idle]|ч
        Коэффициент сдвоенных операций|Ксд =|[.double_ratio]"""
    )


def manual_indicators(page):
    page.turn("Раздел 5", 30)
    page.write("# 5.1.1 на двухпутном участке Е-Д")
    for way, title in (("even", "Чётное"), ("odd", "Нечётное")):
        ledger = f"timetable.double.{way}"
        *through, _ = page.work.records(ledger)
        numbers = ", ".join(str(int(each["number"])) for each in through)
        hours = f"{sum(each['travel'] for each in through):.2f}".replace(".", ",")
        page.write(
            f"""
            # Таблица 5.{1 if way == "even" else 2}
            {title} направление|<|<|<|<
            №№ поездов|Кол-во поездов|Время в пути|Время в движении|Время стоянки
            {numbers}|{len(through)}|{hours}|{hours}|
            @ {ledger}.{len(through) + 1}
            <.number>|1|<.travel>|<.moving>|<.stops>
            @ {ledger}.with_pickups
            Итого|{len(through) + 1}|[.travel]|[.moving]|[.stops]"""
        )
    even, odd = (f"timetable.double.speeds.{way}.with_pickups" for way in ("even", "odd"))
    page.write("")
    for symbol, name, unit in (
        ("Vтех", "technical", "км/час"),
        ("Vуч", "sectional", "км/час"),
        ("β", "ratio", ""),
    ):
        page.write(f"{symbol} чёт =|[{even}.{name}]|{unit}|{symbol} нечёт =|[{odd}.{name}]|{unit}")
    half = "^|^|Отправление со станции «{}»|Прибытие на станцию «{}»|В пути, ч|Стоянка, ч|В движении, ч|^"
    page.write(
        "# 5.1.2 на однопутном участке Е-К",
        "Таблица 5.3",
        "|".join(f"{title} направление" + "|<" * 7 for title in ("Нечётное", "Чётное")),
        "|".join(["№п/п|№ поезда|Время|<|<|<|<|Поездо-км"] * 2),
        f"{half.format(*'КЕ')}|{half.format(*'ЕК')}",
    )
    page.numbers(16)
    train = "№|[.number]|[.departure:t]|[.arrival:t]|[.travel:h]|[.stops:h]|[.moving:h]|[.train_km]"
    tables.side_by_side(page, "single", WAYS, train, "Итого:|<|<|<|[.travel]|[.stops]|[.moving]|[.train_km]")
    page.write(
        """@ timetable.single.with_pickups

        Vуч =|[.sectional]|км/ч
        Vтех =|[.technical]|км/ч
        βуч =|[.ratio]"""
    )


def in_terse_lines():
    page = Page(Work("timetable-kaluga", "example", "Образец 2"), "-")
    page.turn("Лист1")
    page.write(
        f"""Образец 2
        # 2. Интервалы
        # неодновременного прибытия (с остановкой)
        @ arrival
        lв = <given.approach_speed>*0,05*16,7 = [.perception] м
        Lпр = {STOPPING} = [.distance] м
        Тпр = <.distance>/<given.approach_speed>*0,06 = [.run_time] мин
        tнп = 0,3+0,2+0,05+<.run_time> = [.total] мин, принимаем [.interval] мин
        # неодновременного прибытия (с ходу)
        @ arrival_passing
        Vход = 2*119*60/(<.odd.minutes>+<.even.minutes>) = [.speed] км/ч
        lв = <.speed>*0,05*16,7 = [.perception] м
        Lпр = {PASSING} = [.distance] м
        Тпр = <.distance>/<.speed>*0,06 = [.run_time] мин
        tнп = 0,3+0,3+0,1+<.run_time> = [.total] мин, принимаем [.interval] мин
        # скрещения
        τскр = 0,5+0,2+0,15+0,05+0,2 = [crossing.total] мин, принимаем [crossing.interval] мин
        # попутного следования
        @ following
        Тпр = <.distance>/<given.approach_speed>*0,06 = [.run_time] мин
        τпс = 0,2+0,4+0,15+0,1+<.run_time> = [.total] мин, принимаем [.interval] мин
        # в пакете, 3 блок-участка
        @ headway.green
        Lрасч = {GREEN} = [.distance] м
        I = 0,06*<.distance>/<given.line_speed> = [.time] = [.interval] мин
        # в пакете, через станцию
        @ headway.station
        Lрасч = {STATION} = [.distance] м
        I = 0,06*<.distance>/<given.line_speed> = [.time] = [.interval] мин
        # 3. Пропускная способность Е-К
        @ capacity
        труднейший перегон [.hardest_run]
        Σt = 20+21 = [.run4.time] мин"""
    )
    for n, working in enumerate(tables.scheme_sums(4, "arrival_passing"), 1):
        page.write(f"{'абвг'[n - 1]}) Т = {working} = [.scheme{n}.period] мин")
    tables.period_lines(page, SINGLE, "arrival_passing", "Т")
    page.write(
        """ограничивающий - [.limiting_run]
        Nmax = (1440-<.window>)*0,98/<.max_period> = [.parallel] пар
        Nгр = <.parallel>-1,2*3-1,3*3 = [.freight] пар
        # Пропускная способность Е-Д
        Nmax = (1440-<.double.window>)*<.double.reliability>/8 = [.double.parallel] пар
        Nгр = <.double.parallel>-1,8*3-1,7*3-1*(2,5-1) = [.double.freight] пар
        # 4. Местная работа
        @ local
        ст.|выгр.|погр.|изб.|недост.""",
        *(
            f"{DOUBLE[n]}|[.station{n}.unloading]|[.station{n}.loading]"
            f"|[.station{n}.surplus]|[.station{n}.shortage]"
            for n in range(6, 0, -1)
        ),
        """
        nв = [.unloaded] ваг
        nп = [.loaded] ваг
        Nсб = (38*50+9*20)/2500 = <.masses.run3.odd.trains> → [.pickup_pairs] пара
        N1+N4 = <.n1>+<.n4> = [.left_side]
        N2+N3 = <.n2>+<.n3> = [.right_side]
        прокладка [.scheme]
        # простой вагонов""",
    )
    tables.terse_idle(page, "local.plan")
    page.write("# 5. Показатели Е-Д")
    for way, mark in zip(WAYS, (" неч", " чет"), strict=True):
        tables.speeds(page, f"double.speeds.{way}", ["double"], "with_pickups", mark, [way])
    for way, title in zip(WAYS, ("нечет", "чет"), strict=True):
        tables.terse_trains(page, "single", way, f"Е-К {title}", "итого")
    page.write("# Показатели Е-К")
    tables.speeds(page, "single", ["single"], "with_pickups")
    return page.work


def with_live_formulas():
    page = Page(Work("timetable-kaluga", "example", "Образец 3"))
    tables.live_data(page)
    page.turn("Интервалы", 50)
    accepted = "Берем в график|{}|[.interval]=ROUNDUP(<.total>,0)|мин"
    page.write(
        f"""Что считаем|Обозначение|Результат|Ед. изм.
        # Неодновременное прибытие, встречный останавливается
        @ arrival
        Путь за время восприятия сигнала|lв|[.perception]=<given.approach_speed>*0.05*16.7|м
        Расстояние до оси станции|Lпр|[.distance]={STOPPING}|м
        Время хода по нему|Тпр|[.run_time]=<.distance>/<given.approach_speed>*0.06|мин
        Все операции вместе||[.total]=0.3+0.2+0.05+<.run_time>|мин
        {accepted.format("τнп")}
        # Неодновременное прибытие, встречный проходит с ходу
        @ arrival_passing
        Время хода нечетного по участку|Σt1|[.odd.minutes]|мин
        Время хода четного по участку|Σt2|[.even.minutes]|мин
        Ходовая скорость|Vход|[.speed]=2*119*60/(<.odd.minutes>+<.even.minutes>)|км/ч
        Путь за время восприятия сигнала|lв|[.perception]=<.speed>*0.05*16.7|м
        Расстояние до оси станции|Lпр|[.distance]={PASSING}|м
        Время хода по нему|Тпр|[.run_time]=<.distance>/<.speed>*0.06|мин
        Все операции вместе||[.total]=0.3+0.3+0.1+<.run_time>|мин
        {accepted.format("τнп")}
        # Скрещение
        @ crossing
        Все операции вместе||[.total]=0.5+0.2+0.15+0.05+0.2|мин
        {accepted.format("τскр")}
        # Попутное следование
        @ following
        Расстояние до оси станции|Lпр|[.distance]={STOPPING}|м
        Время хода по нему|Тпр|[.run_time]=<.distance>/<given.approach_speed>*0.06|мин
        Все операции вместе||[.total]=0.2+0.4+0.15+0.1+<.run_time>|мин
        {accepted.format("τпс")}"""
    )
    for name, title, distance in (
        ("green", "три блок-участка", GREEN),
        ("station", "через станцию", STATION),
    ):
        page.write(
            f"""# Поезда в пакете: {title}
            @ headway.{name}
            Расстояние между поездами|Lрасч|[.distance]={distance}|м
            Межпоездной интервал|I|[.time]=0.06*<.distance>/<given.line_speed>|мин
            Берем в график||[.interval]=ROUNDUP(<.time>,0)|мин"""
        )
    page.turn("Пропускная", 46)
    tables.live_periods(page, SINGLE, 4, "arrival_passing")
    page.write(
        """# Однопутный Е-К
        Окно|tтех|[.window]|мин
        Пропустим при параллельном графике|Nmax|[.parallel]=INT((1440-<.window>)*0.98/<.max_period>)|пар
        Остается для грузовых|Nгр|[.freight]=INT(<.parallel>-1.2*3-1.3*3)|пар
        # Двухпутный Е-Д
        @ capacity.double
        Окно|tтех|[.window]|мин
        Коэффициент надежности|αн|[.reliability]|""",
        "Пропустим при параллельном графике|Nmax"
        "|[.parallel]=INT((1440-<.window>)*<.reliability>/<headway.green.interval>)|пар",
        "Остается для грузовых|Nгр|[.freight]=INT(<.parallel>-1.8*3-1.7*3-(2.5-1))|пар",
    )
    live_local_work(page)
    page.turn("Скорости", 40)
    for track, section in (("single", "Е-К"), ("double", "Е-Д")):
        for way, title in zip(WAYS, ("нечетные", "четные"), strict=True):
            tables.live_trains(page, track, way, f"{section}, {title} поезда")
    page.write("# Итоги по Е-К")
    tables.speeds(page, "single", ["single"], "with_pickups", live=True)
    page.write("# Итоги по Е-Д")
    for way, mark in zip(WAYS, (" нечетных", " четных"), strict=True):
        tables.speeds(page, f"double.speeds.{way}", ["double"], "with_pickups", mark, [way], live=True)
    return page.work


def live_local_work(page):
    page.turn("Местная работа", 40)
    tables.live_balance(page, DOUBLE)
    page.write("# Сборные в нечетную сторону", "Перегон|Груженых|Порожних|Масса, т|Нужно поездов")
    for n, run in runs(DOUBLE):
        flow = f"local.run{n}.odd"
        mass = f"[.mass]=<{flow}.loaded>*50+<{flow}.empty>*20|[.trains]=<.mass>/2500"
        page.write(
            f"@ local.masses.run{n}.odd",
            f"{run}|[{flow}.loaded]|[{flow}.empty]|{mass}",
        )
    page.write("# Сборные в четную сторону", "Перегон|Груженых|Масса, т|Нужно поездов")
    for n, run in runs(DOUBLE):
        flow = f"local.run{n}.even.loaded"
        page.write(
            f"@ local.masses.run{n}.even", f"{run}|[{flow}]|[.mass]=<{flow}>*50|[.trains]=<.mass>/2500"
        )
    page.write(
        """# Прокладка сборных
        @ local
        Нужно пар сборных поездов|Nсб|[.pickup_pairs]|пар
        Отправлено с Е|N1|[.n1]|ваг
        Прибыло на Д|N2|[.n2]|ваг
        Отправлено с Д|N3|[.n3]|ваг
        Прибыло на Е|N4|[.n4]|ваг
        Номер прокладки||[.scheme]|"""
    )
    tables.live_idle(page, "local.plan", "Сколько стоят местные вагоны")


STUDENTS = [by_the_manual, in_terse_lines, with_live_formulas]

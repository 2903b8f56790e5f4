"""Three imaginary students' own workbooks for timetable-nn, laid out from the manual alone."""

from tests.own_layouts import timetable_tables as tables
from tests.own_layouts.pen import Work
from tests.own_layouts.timetable_page import Page
from tests.own_layouts.timetable_tables import TOTALS, WAYS, runs

STATIONS = "ЕпрстшщК"
ARRIVAL = "0,5*<given.train>+<arrival.perception>+<given.block1>+<given.throat>+0,5*<given.train>"
FOLLOWING = "0,5*<given.train>+<given.throat>+<given.braking>+<arrival.perception>+0,5*<given.train>"
HEADWAYS = (
    ("green", "на зеленый", "<given.block1>+<given.block2>+<given.block3>+<given.train>"),
    ("yellow", "на желтый", "<given.block1>+<given.block2>+<arrival.perception>+<given.train>"),
    ("under_yellow", "под желтый", "<given.block1>+<given.braking>+<arrival.perception>+<given.train>"),
)
AHEAD = """Операция|На операцию, мин
    Контроль ДСП ст. Б проследования поезда № 2001|[.ahead_check]
    Передача блок-сигнала проследования поезда №2001|[.block_signal]
    Переговоры о движении поездов между ДСП ст. А и ст. Б|[.talk]
    Получение ДСП ст. А блок-сигнала «Согласия»|[.consent]"""


def by_the_manual():
    page = Page(Work("timetable-nn", "2", "Образец 1"), ".")
    page.turn("Исходные данные")
    page.write("# Курсовой проект. Образец 1. Вариант №2", "# Таблица 2 - Время хода поездов по перегонам")
    tables.running_times(page, "single", STATIONS)
    page.write(
        """# Таблица 5 - Значения отдельных элементов для определения станционных и межпоездных интервалов
        @ given
        Вариант|lвх, м|lт, м|lп, м|Vср, км/ч|l'бл, м|l''бл, м|l'''бл, м|V, км/ч
        №2|<.throat>|<.braking>|<.train>|<.approach_speed>|<.block1>|<.block2>|<.block3>|<.line_speed>
        # Таблица 6 - Размер погрузки и выгрузки на промежуточных станциях участка Е-К
        Наименование станции|Погрузка|<|Выгрузка|<
        ^|В четном направлении|В нечетном направлении|В четном направлении|В нечетном направлении"""
    )
    for n, station in enumerate(STATIONS[1:-1], 1):
        row = "<.loading.even:->|<.loading.odd:->|<.unloading.even:->|<.unloading.odd:->"
        page.write(f"@ given.cargo.station{n}", f"{station}|{row}")
    manual_intervals(page)
    manual_capacity(page)
    manual_local_work(page)
    manual_indicators(page)
    return page.work


def manual_intervals(page):
    page.turn("Расчеты", 62)
    page.write(
        f"""# Глава 2. Расчет станционных и межпоездных интервалов
        # 2.1 Расчет станционного интервала неодновременного прибытия
        @ arrival
        lв =|[.perception]|м
        Lпр =|[.distance]|м
        t =|[.run_time]|мин

        Операции|На операцию, мин
        Контроль ДСП прибытия поезда №2001|[.arrival_check]
        Переговоры о движении поезда №2002|[.talk]
        Приготовление маршрута отправления для поезда №2002|[.route]
        Открытие входного и выходного сигналов поезду №2002|[.signals]
        Проследование поездом №2002 расчетного расстояния Lпр|[.run_time]
        Контроль ДСП проследования поезда №2002|[.passing_check]
        Продолжительность интервала|[.total]
        Принимаем станционный интервал неодновременного прибытия [.interval] минут.
        # 2.2 Расчет станционного интервала скрещения
        @ crossing
        Операции|На операцию, мин
        Контроль ДСП прибытия или проследования поезда №2001|[.crossing_check]
        Переговоры о движении поезда №2002|[.talk]
        Приготовление маршрута отправления для поезда №2002|[.route]
        Открытие выходного сигнала поезду №2002|[.exit_signal]
        Восприятие машинистом показания выходного сигнала, приведение поезда в движение|[.start]
        Продолжительность интервала|[.total]
        Принимаем станционный интервал скрещения [.interval] минуты.
        # 2.3 Расчет станционного интервала попутного следования
        @ following
        Lпр =|[.distance]|м
        t =|[.run_time]|мин
        # а) в случае проследования вторым поездом первого раздельного пункта без остановки
        {AHEAD}
        Приготовление на ст. А маршрута проследования поезда № 2003|[.route]
        Открытие входного и выходного сигнала поезду № 2003|[.signals]
        Проход поездом № 2003 расчетного расстояния Lпр|[.run_time]
        Продолжительность интервала|[.total]
        Принимаем интервал попутного следования [.interval] минуты.
        # б) в случае отправления второго поезда с первого раздельного пункта после остановки
        @ following_from_stop
        {AHEAD}
        Приготовление на ст. А маршрута отправления поезда № 2003|[.route]
        Открытие выходного сигнала поезду № 2003|[.signals_from_stop]
        Восприятие машинистом показания выходного сигнала, приведение поезда №2003 в движение|[.start]
        Продолжительность интервала|[.total]
        Принимаем интервал попутного следования [.interval] минуты."""
    )
    for n, (name, signal, _) in enumerate(HEADWAYS, 1):
        page.write(
            f"""# 2.4.{n} Расчет межпоездного интервала при движении поездов {signal} огонь
            @ headway.{name}
            Lр =|[.distance]|м
            I =|[.time]|мин
            Принимаем межпоездной интервал [.interval] мин."""
        )


def manual_capacity(page):
    page.write(
        """# Глава 3. Расчет пропускной способности участков дороги
        @ capacity
        # 3.1 Определение труднейшего перегона
        Труднейший перегон|[.hardest_run]
        # 3.2 Выбор оптимальной схемы пропуска поездов по труднейшему перегону
        Схема 1. Поезда следуют на труднейший перегон|Тпер =|[.scheme1.period]|мин
        Схема 2. Поезда следуют с труднейшего перегона|Тпер =|[.scheme2.period]|мин
        Схема 3. Нечетные поезда проходят труднейший перегон с ходу|Тпер =|[.scheme3.period]|мин
        Схема 4. Четные поезда проходят труднейший перегон с ходу|Тпер =|[.scheme4.period]|мин
        Оптимальной является схема [.best_scheme]
        # 3.3 Определение пропускной способности ограничивающего перегона
        Перегон|tх'|tх''|τс|τн.п|tр|tз|Тпер"""
    )
    for n, run in runs(STATIONS):
        stops = page.work.key[f"capacity.station{n}.stop"] == "odd"
        ends = "-|<arrival.interval>|-|1" if stops else "<crossing.interval>|-|2|-"
        page.write(
            f"@ given.single.run{n}", f"{run}|<.odd.freight>|<.even.freight>|{ends}|[capacity.run{n}.period]"
        )
    page.write(
        """@ capacity
        Максимальный период графика Tmax равен [.max_period] минут.
        tтех =|[.window]|мин
        α =|<given.reliability>
        Nнал =|[.parallel]|пар поездов
        # 3.4 Расчет пропускной способности участка Е-К при непараллельном графике
        N =|[.freight]|пары поездов"""
    )


def oblique_rows(page, own, nothing):
    for i, station in enumerate(STATIONS):
        names = [f"local.from{i}.to{j}" for j in range(8)]
        cells = [f"[{name}{nothing}]" if name in page.work.key else "" for name in names]
        cells[i] = own
        totals = [f"[.{each}{nothing}]" for each in ("total", "surplus", "shortage")]
        page.write(f"@ local.from{i}", "|".join([station, *cells, *totals]))
    columns = [*(f"to{j}" for j in range(8)), "total", "surplus", "shortage"]
    page.write("Итого|" + "|".join(f"[local.oblique.total.{each}]" for each in columns))


def manual_local_work(page):
    page.turn("Местная работа")
    page.write(
        "# Глава 4. Организация местной работы на одном из участков дороги",
        "# Таблица 1 - «Косая» таблица местных вагонопотоков",
        "с|На|<|<|<|<|<|<|<|Итого|Баланс|<",
        f"^|{'|'.join(STATIONS)}|^|Изб. (+)|Недост. (-)",
    )
    oblique_rows(page, "×", ":-")
    page.write(
        """# 4.3 Выбор оптимальной схемы прокладки сборных поездов на участке Е-К
        @ local
        n1 =|[.n1]
        n2 =|[.n2]
        n3 =|[.n3]
        n4 =|[.n4]
        n1 + n3 =|[.left_side]
        n2 + n4 =|[.right_side]
        Выбираем схему прокладки сборного поезда с оборотом на ст. К (схема [.scheme])"""
    )
    for n, where in enumerate(("на каждой станции участка Е-К", "на опорных станциях участка"), 1):
        page.write(
            f"# Таблица {n + 1} - Расчет простоя вагонов {where}",
            "Наименование станции|№ сборного поезда, от которого отцепляются вагоны|Время прибытия, ч. мин"
            "|Число отцепленных вагонов|№ сборного поезда, к которому прицепляются вагоны"
            "|Время отправления поезда, ч. мин|Число прицепленных вагонов|Простой группы вагонов, ч"
            "|Вагоночасы простоя|Число грузовых операций|Коэффициент сдвоенных операций|Средний простой|<",
            "^|" * 11 + "местного вагона|на одну грузовую операцию",
        )
        page.numbers(13)
        group = "[.arriving]|[.arrival:t]|[.brought:p]|[.leaving]|[.departure:t]|[.taken:p]|[.idle]"
        work = "[.wagon_hours]|[.operations]"
        total = f"|||[.brought]|||[.taken]||{work}|[.double_ratio]|[.mean_idle]|[.operation_idle]"
        plan = f"local.plan{n}"
        tables.idle_table(page, plan, f"{group}|{work}|||", f"Итого{total}", f"Итого по участку{total}")
    page.write("", "Вывод: оптимальным является вариант [local.better_plan]")


def manual_indicators(page):
    page.turn("Показатели")
    page.write("# 5.5 Расчет показателей графика движения поездов")
    half = "^|отпр. со ст. {}|приб. на ст. {}|в пути, ч|стоянки, ч|в движении, ч|^"
    hours = "[.travel]|[.stops:-]|[.moving]|[.train_km]"
    for number, track, section, ways, titles, ends in (
        (4, "single", "Е-К", WAYS[::-1], ("Четное", "Нечетное"), "КЕ"),
        (5, "double", "Д-Е", WAYS, ("Нечетное", "Четное"), "ДЕ"),
    ):
        page.write(
            f"# Таблица {number} - Расчет показателей графика движения для участка {section}",
            "|".join(f"{title} направление" + "|<" * 6 for title in titles),
            "|".join(["№ поезда|Время|<|<|<|<|Поездо-км"] * 2),
            f"{half.format(*ends)}|{half.format(*ends[::-1])}",
        )
        page.numbers(14)
        train = f"[.number]|[.departure:t]|[.arrival:t]|{hours}"
        tables.side_by_side(page, track, ways, train, f"Итого|||{hours}", subtotal=True)
        for total, title, mark in zip(TOTALS, ("Без учета", "С учетом"), ("", " сб"), strict=True):
            page.write(
                f"""# {title} сборного поезда
                @ timetable.{track}.{total}
                Vуч{mark} =|[.sectional]|км/ч
                Vтех{mark} =|[.technical]|км/ч
                β{mark} =|[.ratio]"""
            )
    page.write(
        """# Таблица 6 - Ведомость оборота локомотивов на станции Е
        Прибытие на ст. Е|<|Увязка локомотивов|Отправление со ст. Е|<|Простой локомотива
        № поезда|Время, ч. мин.|^|№ поезда|Время, ч. мин.|^"""
    )
    row = "[.arriving]|[.arrival:t]|→|[.leaving]|[.departure:t]|[.idle]"
    tables.ledger_rows(page, "timetable.locomotives", row)
    page.write(
        "Всего:||||[timetable.turnaround.pairs]|[timetable.locomotives.total.idle]",
        "",
        "tлок об =|[timetable.turnaround.mean_idle]|ч",
    )


def in_terse_lines():
    page = Page(Work("timetable-nn", "5", "Образец 2"), ":")
    page.turn("Лист1")
    page.write(
        f"""Образец 2, вар. 5
        @ given
        lвх=<.throat> lт=<.braking> lп=<.train> Vср=<.approach_speed> V=<.line_speed>
        # 1. Участки
        L Д-Е = [overview.double.length] км
        L Е-К = [overview.single.length] км
        # 2.1 Неодновременное прибытие
        @ arrival
        lв = 16,7*<given.approach_speed>*0,05 = [.perception] м
        Lпр = {ARRIVAL} = [.distance] м
        t = 0,06*<.distance>/<given.approach_speed> = [.run_time] мин
        τнп = 0,1+0,2+0,15+0,1+<.run_time>+0,5 = [.total] ≈ [.interval] мин
        # 2.2 Скрещение
        τск = 0,5+0,2+0,15+0,05+0,2 = [crossing.total] ≈ [crossing.interval] мин
        # 2.3 Попутное следование
        @ following
        Lпр = {FOLLOWING} = [.distance] м
        t = 0,06*<.distance>/<given.approach_speed> = [.run_time] мин
        τпс = 0,2+0,1+0,2+0,1+0,15+0,1+<.run_time> = [.total] ≈ [.interval] мин
        после остановки:
        @ following_from_stop
        τпс = 0,2+0,1+0,2+0,1+0,15+0,1+0,2 = [.total] ≈ [.interval] мин
        # 2.4 Интервал в пакете"""
    )
    for name, signal, distance in HEADWAYS:
        page.write(
            f"""@ headway.{name}
            {signal}:
            Lр = {distance} = [.distance] м
            I = 0,06*<.distance>/<given.line_speed> = [.time] ≈ [.interval] мин"""
        )
    page.write("# 3. Пропускная способность", "@ capacity", "труднейший перегон: [.hardest_run]")
    for n, working in enumerate(tables.scheme_sums(4, "arrival"), 1):
        page.write(f"Тпер{n} = {working} = [.scheme{n}.period] мин")
    page.write("оптимальная схема - [.best_scheme]")
    tables.period_lines(page, STATIONS, "arrival", "Т")
    page.write(
        f"""Tmax = [.max_period] мин
        Nнал = (1440-<.window>)*0,98/<.max_period> = [.parallel] пар
        N = <.parallel>-1,3*1-1,2*1-1,1*1-(1,5-1)*1 = [.freight] пар
        # 4.1 Косая таблица
        из/на|{"|".join(STATIONS)}|итого|изб.|нед."""
    )
    oblique_rows(page, "х", "")
    page.write(
        """# 4.3 Схема прокладки
        @ local
        n1+n3 = <.n1>+<.n3> = [.left_side]
        n2+n4 = <.n2>+<.n4> = [.right_side]
        схема [.scheme]"""
    )
    for n, where in enumerate(("все станции", "опорные"), 1):
        page.write(f"# 4.4 Простой, вариант {n} ({where})")
        tables.terse_idle(page, f"local.plan{n}")
    page.write("лучше вариант [local.better_plan]")
    for way, title in zip(WAYS, ("нечетные", "четные"), strict=True):
        tables.terse_trains(page, "single", way, f"5. Е-К {title}", "всего со сборным")
    for track, section in (("single", "Е-К"), ("double", "Д-Е")):
        page.write(f"# Скорости {section}")
        for total, mark in zip(TOTALS, ("", ".сб"), strict=True):
            tables.speeds(page, track, [track], total, mark)
    page.write(
        "# Локомотивы",
        "@ timetable",
        "tоб = <.locomotives.total.idle>/<.turnaround.pairs> = [.turnaround.mean_idle] ч",
    )
    return page.work


def with_live_formulas():
    page = Page(Work("timetable-nn", "9", "Образец 3"))
    tables.live_data(page)
    page.turn("Гл.2 Интервалы", 52)
    total = "Сумма времени операций||[.total]="
    accepted = "[.interval]=ROUNDUP(<.total>,0)|мин"
    run_time = "Время на его проход|t|[.run_time]=0.06*<.distance>/<given.approach_speed>|мин"
    page.write(
        f"""Величина|Обозн.|Значение|Ед.
        # Неодновременное прибытие
        @ arrival
        Путь, пока машинист воспринимает сигнал|lв|[.perception]=16.7*<given.approach_speed>*0.05|м
        Расчетное расстояние|Lпр|[.distance]={ARRIVAL.replace(",", ".")}|м
        {run_time}
        {total}0.1+0.2+0.15+0.1+<.run_time>+0.5|мин
        Интервал (округляем вверх)|tнп|{accepted}
        # Скрещение
        @ crossing
        {total}0.5+0.2+0.15+0.05+0.2|мин
        Интервал (округляем вверх)|tск|{accepted}
        # Попутное следование, второй поезд идет с ходу
        @ following
        Расчетное расстояние|Lпр|[.distance]={FOLLOWING.replace(",", ".")}|м
        {run_time}
        {total}0.85+<.run_time>|мин
        Интервал (округляем вверх)|tпс|{accepted}
        # Попутное следование, второй поезд после стоянки
        @ following_from_stop
        {total}0.85+0.2|мин
        Интервал (округляем вверх)|tпс|{accepted}"""
    )
    for name, signal, distance in HEADWAYS:
        page.write(
            f"""# Пакет, езда {signal}
            @ headway.{name}
            Расстояние между поездами|Lр|[.distance]={distance}|м
            Интервал по расчету|I|[.time]=0.06*<.distance>/<given.line_speed>|мин
            Интервал принятый|I|[.interval]=ROUNDUP(<.time>,0)|мин"""
        )
    page.turn("Гл.3 Пропускная", 46)
    tables.live_periods(page, STATIONS, 4, "arrival")
    page.write(
        """# Пропускная способность Е-К
        Технологическое окно|tтех|[.window]|мин
        Надежность|α|<given.reliability>|
        При параллельном графике|Nнал|[.parallel]=INT((1440-<.window>)*<given.reliability>/<.max_period>)|пар
        При непараллельном графике|Nгр|[.freight]=INT(<.parallel>-1.3-1.2-1.1-(1.5-1))|пар"""
    )
    live_local_work(page)
    live_indicators(page)
    return page.work


def live_local_work(page):
    page.turn("Гл.4 Местная", 40)
    page.write("# Косая таблица", f"Откуда \\ куда|{'|'.join(STATIONS)}|Всего|Избыток|Недостаток")
    oblique_rows(page, "", "")
    page.write(
        "# Вагонопотоки по перегонам", "Перегон|Чет. груженые|Чет. порожние|Неч. груженые|Неч. порожние"
    )
    for n, run in runs(STATIONS):
        page.write(f"@ local.run{n}", f"{run}|[.even.loaded]|[.even.empty]|[.odd.loaded]|[.odd.empty]")
    page.write(
        """# Как прокладывать сборные
        @ local
        Уходит с Е|n1|[.n1]|ваг
        Приходит на К|n2|[.n2]|ваг
        Уходит с К|n3|[.n3]|ваг
        Приходит на Е|n4|[.n4]|ваг
        Выбранная схема||[.scheme]|"""
    )
    tables.live_idle(page, "local.plan1", "Вариант 1: сборный работает на всех станциях")
    tables.live_idle(page, "local.plan2", "Вариант 2: сборный работает только на опорных")
    page.write("", "Выгоднее вариант||[local.better_plan]|")


def live_indicators(page):
    page.turn("Гл.5 Показатели", 40)
    for track, section in (("single", "Е-К"), ("double", "Д-Е")):
        for way, title in zip(WAYS, ("нечетные", "четные"), strict=True):
            tables.live_trains(page, track, way, f"Участок {section}, {title} поезда")
        page.write(f"# Скорости на участке {section}")
        for total, mark in zip(TOTALS, (" без сборных", " со сборными"), strict=True):
            tables.speeds(page, track, [track], total, mark, live=True)
    ledger = "timetable.locomotives"
    page.write("# Оборот локомотивов по Е", "Пришел с поездом|Ушел с поездом|Прибытие|Отправление|Простой, ч")
    row = "[.arriving]|[.leaving]|[.arrival:t]|[.departure:t]|[.idle]=MOD(<.departure>-<.arrival>,1)*24"
    tables.ledger_rows(page, ledger, row)
    page.write(
        f"""@ timetable.turnaround

        Локомотиво-часы простоя|ΣMT|[{ledger}.total.idle]={tables.summed(page, ledger, "idle")}|лок-ч
        Пар грузовых поездов|Nгр|[.pairs]|пар
        Локомотив в среднем стоит|tлок|[.mean_idle]=<{ledger}.total.idle>/<.pairs>|ч"""
    )


STUDENTS = [by_the_manual, in_terse_lines, with_live_formulas]

"""The tables and lines that students of all three timetable courses write on a `Page`."""

from itertools import groupby, pairwise

WAYS = ("odd", "even")
TOTALS = ("without_pickups", "with_pickups")


def runs(stations):
    return list(enumerate(map("-".join, pairwise(stations)), 1))


def running_times(page, track, stations):
    page.write(
        """Перегоны|Расстояние, км|Время хода по перегонам, мин|<|<|<
        ^|^|Нечетное направление|<|Четное направление|<
        ^|^|грузовых|пассажирских|грузовых|пассажирских"""
    )
    for n, run in runs(stations):
        times = "|".join(f"<.{way}.freight>|<.{way}.passenger>" for way in WAYS)
        page.write(f"@ given.{track}.run{n}", f"{run}|<.length>|{times}")


def idle_table(page, plan, group, station_total, total):
    """Groups of wagons by station. A `group` row without the station gets it in a merged first column."""
    ledger, shown = f"{plan}.groups", page.work.shown
    records = enumerate(page.work.records(ledger), 1)
    for place, (_, rows) in enumerate(groupby(records, lambda each: each[1]["station"]), 1):
        first, *others = (n for n, _ in rows)
        merged = "[.station]" not in group
        page.write(f"@ {ledger}.{first}", f"[.station]|{group}" if merged else group)
        for n in others:
            page.write(f"@ {ledger}.{n}", f"^|{group}" if merged else group)
            shown.setdefault(f"{ledger}.{n}.station", list(shown[f"{ledger}.{first}.station"]))
        if station_total:
            page.write(f"@ {plan}.station{place}", station_total)
    if total:
        page.write(f"@ {plan}", total)


def ledger_rows(page, ledger, row):
    for n in range(1, len(page.work.records(ledger)) + 1):
        page.write(f"@ {ledger}.{n}", row)


def summed(page, ledger, column, leave_out=0):
    return f"SUM(<{ledger}.1.{column}>:<{ledger}.{len(page.work.records(ledger)) - leave_out}.{column}>)"


def side_by_side(page, track, ways, train, total, subtotal=False):
    """Both directions in one table; `subtotal` puts a total before the pick-up train, which comes last."""
    halves = []
    for way in ways:
        ledger = f"timetable.{track}.{way}"
        count = len(page.work.records(ledger))
        rows = [train.replace("[.", f"[{ledger}.{n}.").replace("№", str(n)) for n in range(1, count + 1)]
        without, with_all = (total.replace("[.", f"[{ledger}.{each}.") for each in TOTALS)
        halves.append([*rows[:-1], without, rows[-1], with_all] if subtotal else [*rows, with_all])
    page.write(*map("|".join, zip(*halves, strict=True)))


def live_trains(page, track, way, title):
    """One direction's trains with Excel times, the arithmetic left to Excel."""
    ledger = f"timetable.{track}.{way}"
    page.write(f"# {title}", "Поезд|Км|Отправился|Прибыл|Всего в пути, ч|Из них в движении, ч|Стоял, ч")
    row = "[.number]|[.train_km]|[.departure:t]|[.arrival:t]|[.travel]=MOD(<.arrival>-<.departure>,1)*24"
    for n, record in enumerate(page.work.records(ledger), 1):
        minutes = round(record["stops"] * 60)
        page.write(f"@ {ledger}.{n}", f"{row}|[.moving]=<.travel>-G{page.row + 1}|[.stops]={minutes}/60")
    for leave_out, label, total in ((0, "Всего", "with_pickups"), (1, "в т.ч. без сборного", TOTALS[0])):
        if f"{ledger}.{total}.travel" in page.work.key:
            columns = ("train_km", "travel", "moving", "stops")
            km, *hours = (f"[.{each}]={summed(page, ledger, each, leave_out)}" for each in columns)
            page.write(f"@ {ledger}.{total}", "|".join([label, km, "", "", *hours]))


def live_idle(page, plan, title):
    page.write(
        f"# {title}",
        "Станция|Привез поезд|Увез поезд|Прибытие|Отправление|Отцеплено груж.|Отцеплено порож."
        "|Прицеплено груж.|Прицеплено порож.|Грузовых операций|Простой, ч|Вагоно-часы",
    )
    gap, ledger = "MOD(<.departure>-<.arrival>,1)*24", f"{plan}.groups"
    row = (
        "[.station]|[.arriving]|[.leaving]|[.arrival:t]|[.departure:t]|[.brought_loaded]|[.brought_empty]"
        "|[.taken_loaded]|[.taken_empty]|[.operations]=<.brought_loaded>+<.taken_loaded>"
        f"|[.idle]={gap}+IF({gap}<2,24,0)|[.wagon_hours]=<.idle>*(<.taken_loaded>+<.taken_empty>)"
    )
    ledger_rows(page, ledger, row)
    wagons = "+".join(summed(page, ledger, each) for each in ("taken_loaded", "taken_empty"))
    page.write(
        f"""@ {plan}

        Всего вагоно-часов простоя|ΣВ|[.wagon_hours]={summed(page, ledger, "wagon_hours")}|ваг-ч
        Отправлено местных вагонов|nотпр|[.taken]={wagons}|ваг
        Всего грузовых операций|nоп|[.operations]={summed(page, ledger, "operations")}|
        Средний простой одного местного вагона|tм|[.mean_idle]=<.wagon_hours>/<.taken>|ч
        Простой в расчете на грузовую операцию|tгр|[.operation_idle]=<.wagon_hours>/<.operations>|ч
        Коэф. сдвоенных операций|Ксд|[.double_ratio]=<.operations>/<.taken>|"""
    )


def both_ways(tracks, total, column, ways=WAYS):
    return "+".join(f"<timetable.{track}.{way}.{total}.{column}>" for track in tracks for way in ways)


def speeds(page, prefix, tracks, total, mark="", ways=WAYS, live=False):
    """The two speeds and their ratio, as lines of working or as a list with live formulas."""
    km, travel, moving = (both_ways(tracks, total, each, ways) for each in ("train_km", "travel", "moving"))
    lines = f"""Vуч{mark} = ({km})/({travel}) = [.sectional] км/ч
        Vтех{mark} = ({km})/({moving}) = [.technical] км/ч
        β{mark} = <.sectional>/<.technical> = [.ratio]"""
    rows = f"""Скорость участковая{mark}|Vу|[.sectional]=({km})/({travel})|км/ч
        Скорость техническая{mark}|Vт|[.technical]=({km})/({moving})|км/ч
        Отношение скоростей{mark}|β|[.ratio]=<.sectional>/<.technical>|"""
    page.write(f"@ timetable.{prefix}.{total}", rows if live else lines)


def terse_trains(page, track, way, title, total):
    page.write(f"# {title}", "№|отпр|приб|в пути|стоянки|в движ.|п-км")
    row = "[.number]|[.departure:t]|[.arrival:t]|[.travel]|[.stops]|[.moving]|[.train_km]"
    ledger_rows(page, f"timetable.{track}.{way}", row)
    page.write(
        f"@ timetable.{track}.{way}.with_pickups", f"{total}|||[.travel]|[.stops]|[.moving]|[.train_km]"
    )


def terse_idle(page, plan):
    page.write("ст.|№ приб.|приб.|отцеп.|№ отпр.|отпр.|прицеп.|простой, ч|ваг-ч|гр. опер.")
    row = "[.station]|[.arriving]|[.arrival:t]|[.brought:p]|[.leaving]|[.departure:t]|[.taken:p]|[.idle]"
    total = "Σ|||[.brought]|||[.taken]||[.wagon_hours]|[.operations]"
    idle_table(page, plan, f"{row}|[.wagon_hours]|[.operations]", None, total)
    page.write(
        """tм = <.wagon_hours>/<.taken> = [.mean_idle] ч
        tгр.оп = <.wagon_hours>/<.operations> = [.operation_idle] ч
        Ксд = <.operations>/<.taken> = [.double_ratio]"""
    )


def period_sum(page, n, arrival, terminal_ends=()):
    """The terms of a run's period, by which direction stops at each of its ends."""
    terms = [f"<given.single.run{n}.{way}.freight>" for way in WAYS]
    for station, leaving in ((n - 1, "even"), (n, "odd")):
        if station in terminal_ends:
            terms.append("<crossing.interval>+<given.acceleration>+<given.deceleration>")
        elif page.work.key[f"capacity.station{station}.stop"] == leaving:
            terms.append(f"<{arrival}.interval>+<given.deceleration>")
        else:
            terms.append("<crossing.interval>+<given.acceleration>")
    return "+".join(terms)


def scheme_sums(run, arrival):
    times = f"<given.single.run{run}.odd.freight>+<given.single.run{run}.even.freight>"
    stop, start = f"<{arrival}.interval>+<given.deceleration>", "<crossing.interval>+<given.acceleration>"
    mixed = f"{times}+{stop}+{start}"
    return f"{times}+2*({stop})", f"{times}+2*({start})", mixed, mixed


def period_lines(page, stations, arrival, symbol, terminal_ends=()):
    for n, run in runs(stations):
        working = period_sum(page, n, arrival, terminal_ends)
        page.write(f"{symbol}({run}) = {working} = [capacity.run{n}.period] мин")


def live_periods(page, stations, hardest, arrival, terminal_ends=()):
    page.write("# Времена хода и периоды", "Перегон|Четный, мин|Нечетный, мин|Сумма, мин|Период графика, мин")
    for n, run in runs(stations):
        even, odd = (f"<given.single.run{n}.{way}.freight>" for way in ("even", "odd"))
        working = period_sum(page, n, arrival, terminal_ends)
        page.write(f"@ capacity.run{n}", f"{run}|{even}|{odd}|[.time]={even}+{odd}|[.period]={working}")
    page.write("@ capacity", "# Схемы пропуска", "Самый трудный перегон||[.hardest_run]|")
    names = ("с ходу на перегон", "с ходу с перегона", "один поезд с ходу", "встречный с ходу")
    for n, (name, working) in enumerate(zip(names, scheme_sums(hardest, arrival), strict=True), 1):
        page.write(f"Период по схеме {n} ({name})|Т{n}|[.scheme{n}.period]={working}|мин")
    page.write(
        f"""Лучшая схема||[.best_scheme]|
        Перегон, который ограничивает||[.limiting_run]|
        Наибольший период|Тmax|[.max_period]=MAX(<.run1.period>:<.run{len(stations) - 1}.period>)|мин"""
    )


def live_data(page):
    page.turn("Дано", 46, 12, 12)
    page.write(
        f"""# Курсовой проект, {page.work.name}, вариант {page.work.variant.replace("example", "из примера")}
        @ given
        Поезд|lп|<.train>|м
        Горловина|lвх|<.throat>|м
        Тормозной путь|lт|<.braking>|м
        Блок-участок 1|lбл1|<.block1>|м
        Блок-участок 2|lбл2|<.block2>|м
        Блок-участок 3|lбл3|<.block3>|м
        Скорость входа на станцию|Vср|<.approach_speed>|км/ч
        Скорость на перегоне|V|<.line_speed>|км/ч
        Разгон|tр|<.acceleration>|мин
        Замедление|tз|<.deceleration>|мин"""
    )


def live_balance(page, stations):
    page.write("# Баланс порожняка", "Станция|Грузим|Выгружаем|Не хватает порожних|Лишние порожние")
    for n, station in enumerate(stations[1:-1], 1):
        page.write(
            f"@ local.station{n}",
            f"{station}|[.loading]|[.unloading]|[.shortage]=MAX(<.loading>-<.unloading>,0)"
            "|[.surplus]=MAX(<.unloading>-<.loading>,0)",
        )
    page.write("@ local", "Всего|[.loaded]|[.unloaded]|[.balance.total.shortage]|[.balance.total.surplus]")


def flow(page, n, way):
    """A run's wagons as «loaded/empty», or the loaded alone."""
    name = f"local.run{n}.{way}"
    return f"[{name}.loaded]/[{name}.empty]" if page.work.key.get(f"{name}.empty") else f"[{name}.loaded]"

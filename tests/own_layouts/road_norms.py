"""Three students' own workbooks for the road norms project, laid out from the manual alone."""

from tests.own_layouts.exercise_book import Answer, Page
from tests.own_layouts.pen import Work

DIVISIONS = {"nod1": "НОД1", "nod2": "НОД2", "nod3": "НОД3"}
AREAS = DIVISIONS | {"road": "Дорога"}
ORIGINS = DIVISIONS | {"l": "Л", "m": "М", "k": "К"}
STATIONS = {"zh": "Ж", "e": "Е", "a": "А", "b": "Б", "v": "В", "g": "Г", "d": "Д"}
SECTIONS = {"zh_e": "Ж-Е", "e_a": "Е-А", "a_b": "А-Б", "b_v": "Б-В", "a_g": "А-Г", "g_d": "Г-Д"}
MIDDLES = {"nod1": "e", "nod2": "b", "nod3": "g"}
TURNAROUNDS = ("v", "a", "zh", "d")
HOMES = ("e", "a", "d", "b", "v")
BORDERS = {"nod1.zh": "Ж", "nod1.nod2": "А на НОД2", "nod1.nod3": "А на НОД3", "nod1": "Всего НОД1"}
BORDERS |= {"nod2.v": "В", "nod2.a": "А", "nod2": "Всего НОД2"}
BORDERS |= {"nod3.d": "Д", "nod3.a": "А", "nod3": "Всего НОД3", "road": "Всего по дороге"}
TRANSIT = {"d": "Д", "g": "Г", "nod3": "Всего НОД3", "v": "В", "b": "Б", "nod2": "Всего НОД2"}
TRANSIT |= {"a": "А", "e": "Е", "zh": "Ж", "nod1": "Всего НОД1", "road": "Итого по дороге"}
ENGINE_COLUMNS = ("arriving", "arrival", "leaving", "departure", "idle")
TRAIN_COLUMNS = ("train", "arrival", "departure", "dwell")


# Cells and rows that any student's tables are made of.


def by_rows(page, header, rows, patterns):
    """A table with a row for each place and a column for each quantity."""
    page.table(
        *header, *([rows[r], *page.numbers("{}", [p.format(r) for p in patterns.split()])] for r in rows)
    )


def by_columns(page, header, columns, rows):
    """A table with a row for each quantity and a column for each place."""
    page.table(*header, *([label, *page.numbers(pattern, columns)] for pattern, label in rows.items()))


def clock(separator):
    def write(work, name):
        hours, minutes = divmod(round(work.key[name]), 60)
        return Answer(f"{hours}{separator}{minutes:02}", (name,))

    return write


def excel_time(work, name):
    return Answer(work.key[name] / 1440, (name,), "[h]:mm" if ".total." in name else "h:mm")


def plain(work, name):
    return Answer(round(work.key[name]), (name,))


def ledger(work, name, columns, time, duration):
    kinds = {"start": time, "arrival": time, "departure": time, "dwell": duration, "idle": duration}
    rows = range(1, len(work.records(name)) + 1)
    return [[kinds.get(column, plain)(work, f"{name}.{row}.{column}") for column in columns] for row in rows]


# The manual's tables, which the first two students both keep.


def matrix(page, *header):
    rows = DIVISIONS | {"own": "Итого", "l": "Л", "m": "М", "k": "К", "adjacent": "Итого", "all": "Всего"}
    by_rows(page, header, rows, " ".join(f"matrix.{{}}.{to}" for to in (*ORIGINS, "adjacent", "all")))


def loading(page, corner, *labels):
    names = ("loading", "local", "export", "unloading", "local_unloading", "import")
    rows = {f"{{}}.{name}": label for name, label in zip(names, labels, strict=True)}
    by_columns(page, [[corner, *AREAS.values()]], AREAS, rows)


def borders(page, places, *header):
    parts = [f"{way}.{n}" for way in ("received", "handed") for n in ("trains", "wagons", "loaded", "empty")]
    rows = [(BORDERS[place], page.numbers(f"border.{place}.{{}}", parts)) for place in places]
    page.table(
        *header, *([name, *(c if c.content else Answer("—", c.ids) for c in row)] for name, row in rows)
    )


def work_done(page, header):
    by_rows(
        page, [header], AREAS, "work.{}.loading work.{}.received {}.work work.{}.unloading work.{}.handed"
    )


def transit(page, *header):
    by_rows(
        page,
        header,
        TRANSIT,
        " ".join(f"transit.{{}}.{n}" for n in ("even", "odd", "both", "local", "wagons")),
    )


def wagon_km(page, *header):
    by_rows(
        page, header, AREAS, "{}.length {}.loaded_flow {}.empty_flow {}.loaded_km {}.empty_km {}.wagon_km"
    )


TRAIN_WORK = {
    "{}.length": "Длина, км",
    "{}.trains.both": "Количество поездов всего",
    "{}.trains.even": "в т.ч. четных",
    "{}.trains.odd": "нечетных",
    "{}.light_engines": "Количество резервных локомотивов",
    "{}.train_km": "Поездо-км",
}
WAGON_USE = {
    "{}.turnaround": "Оборот вагона рабочего парка, сут",
    "{}.work": "Работа вагонов",
    "{}.working_fleet": "Рабочий парк вагонов",
    "{}.daily_run": "Среднесуточный пробег вагона, км",
    "{}.productivity": "Производительность, ткм нетто",
}
ENGINE_USE = {
    "{}.engines": "Эксплуатируемый парк локомотивов",
    "{}.serviceable": "Норма содержания парка исправных локомотивов",
    "{}.engine_run": "Среднесуточный пробег локомотивов, км/сут.",
    "{}.train_mass": "Средняя масса поезда брутто, т",
    "{}.light_share": "Доля одиночного пробега локомотивов",
    "{}.engine_productivity": "Производительность локомотивов, тыс.ткм брутто/сут.",
}
CREWS = {"{}.crew_calls": "Число выдач локомотивных бригад", "{}.crews": "Явочный штат локомотивных бригад"}


def by_the_manual():
    """Pastes the data, then copies the manual's headings and tables; the diagrams are on paper."""
    work = Work("road-norms", "469", "by_the_manual")
    _pasted_data(Page(work, "Исходные данные", 24, *[9] * 11))
    page = Page(work, "Расчеты", 44, *[15] * 9)
    for chapter in (_copied_quantities, _copied_timetable, _copied_wagons, _copied_engines):
        chapter(page)
    return work


def _pasted_data(page):
    page.heading("Курсовой проект. Технология и управление движением на полигонах и сети железных дорог")
    page.lines("Выполнил: Образец 1", "Шифр 469")
    page.heading("Таблица 1. Длина участков работы локомотивных бригад, км")
    page.table(["Участок", *SECTIONS.values()], ["Длина, км", 200, 300, 240, 260, 250, 250])
    page.heading("Таблица 3. Простой вагонов, приходящийся на одну грузовую операцию, ч")
    page.table(
        "Отделения дороги|Цифра в третьем разряде учебного шифра" + "|<" * 9,
        ["^", *range(10)],
        ["НОД1", 10, 8, 8, 9, 8, 10, 8, 10, 10, 7],
        ["НОД2", 9, 7, 10, 8, 9, 8, 10, 8, 8, 8],
        ["НОД3", 11, 9, 9, 9, 7, 9, 9, 9, 9, 9],
    )
    page.heading("Таблица 4. Средний простой транзитного вагона с переработкой, ч")
    hours = (8.6, 9.3, 8.3, 9.4, 8.2, 9.4, 9.1)
    page.table("Техническая станция|Простой, ч", *zip(STATIONS.values(), hours, strict=True))
    page.heading("Таблица 17. Цифра в первом разряде учебного шифра – 9")
    page.table(
        "На \\ Из|К|НОД1|НОД2|Л|НОД3|М",
        ["К", "—", 260, 192, 1582, 158, 2147],
        ["НОД1", 226, 192, 124, 68, 102, 124],
        ["НОД2", 203, 102, 136, 79, 90, 136],
        ["Л", 848, 68, 57, "—", 124, 339],
        ["НОД3", 283, 68, 90, 68, 113, 102],
        ["М", 1243, 102, 136, 565, 79, "—"],
    )
    page.heading("Таблица 21. Время хода грузовых поездов по участкам дороги, ч")
    page.table(["Участок", *SECTIONS.values()], ["Время хода, ч", 6.3, 5.7, 4.6, 5.0, 6.1, 5.4])


def _copied_quantities(page):
    page.heading("2. КОЛИЧЕСТВЕННЫЕ ПОКАЗАТЕЛИ ЭКСПЛУАТАЦИОННОЙ РАБОТЫ")
    page.heading("Таблица 2.1. Междорожные груженые вагонопотоки")
    matrix(page, "Из \\ На|Дорога Н|<|<|Смежные дороги|<|<|<|Всего", "^|НОД1|НОД2|НОД3|Л|М|К|Итого|^")
    page.heading("Таблица 2.2. Нормы погрузки и выгрузки (вагонов в сутки)")
    labels = "Погрузка:|в т.ч. местный груз|на вывоз|Выгрузка:|в т.ч. из местного груза|из ввоза"
    loading(page, "Наименование показателей", *labels.split("|"))
    page.heading("Таблица 2.3. Нормы передачи вагонов и поездов")
    borders(
        page,
        [*list(BORDERS)[:-1], "nod1.zh", "nod2.v", "nod3.d", "road"],
        "Стыковые пункты|Прием|<|<|<|Сдача|<|<|<",
        "^" + "|Поездов|Вагонов|<|<" * 2,
        "^" + "|^|всего|из них|<" * 2,
        "^" + "|^|^|груженых|порожних" * 2,
    )
    page.heading("Таблица 2.4. «Работа» дороги и отделений (вагонов в сутки)")
    work_done(page, "Отделение|Погрузка|Прием груженых|Работа|Выгрузка|Сдача груженых")
    page.heading("Таблица 2.5. Транзитный вагонопоток на технических станциях")
    transit(
        page,
        "Станция|Вагонопоток из схемы|<|<|Местные вагоны|Расчетное количество транзитных вагонов",
        "^|четный|нечетный|всего|^|^",
    )
    page.heading("Таблица 2.6. Размеры поездной работы")
    by_columns(page, [["Показатели", *AREAS.values()]], AREAS, TRAIN_WORK)


def _copied_timetable(page):
    work, time = page.work, clock("-")
    page.heading("3. СОСТАВЛЕНИЕ СОКРАЩЕННОГО ГРАФИКА ПРОПУСКА РАСЧЕТНЫХ РАЗМЕРОВ ГРУЗОВОГО ДВИЖЕНИЯ")
    for division, title in DIVISIONS.items():
        page.heading(f"Нитки, оставленные в графике ({title})")
        even, odd = (
            ledger(work, f"trains.{division}.{w}", ("train", "start"), time, time) for w in ("even", "odd")
        )
        rows = [a + b for a, b in zip(even, odd, strict=True)]
        page.table("Четные поезда|<|Нечетные поезда|<", ["№ поезда", "Время отправления"] * 2, *rows)
    for station in TURNAROUNDS:
        page.heading(f"Ведомость нахождения локомотивов на ст. {STATIONS[station]}")
        page.table(
            "№ поезда|Время прибытия|№ поезда|Время отправления|Простой",
            *ledger(work, f"engines.{station}", ENGINE_COLUMNS, time, time),
            ["Итого", "<", "<", "<", time(work, f"engines.{station}.total.idle")],
        )
        label = f"Среднее время простоя локомотивов на ст. {STATIONS[station]}:"
        page.row(label, page.number(f"stay.{station}.mean"), "ч")
    for division, station in MIDDLES.items():
        name, trains = STATIONS[station], [f"trains.{division}.{way}" for way in ("odd", "even")]
        total = round(sum(work.key[f"{way}.total.dwell"] for way in trains))
        page.heading(f"Ведомость простоя грузовых поездов на ст. {name}")
        page.table(
            f"№ поезда|Время прибытия на ст.{name}|Время отправления со ст.{name}|Простой, мин",
            *(row for way in trains for row in ledger(work, way, TRAIN_COLUMNS, time, time)),
            ["Итого", "<", "<", f"{total // 60}-{total % 60:02}"],
        )
        page.row(f"Средний простой поездов на ст. {name}:", page.number(f"dwell.{station}.mean"), "ч")
    page.heading("Участковая скорость (формула 3.1)")
    by_rows(page, ["Участок|Vуч, км/ч"], SECTIONS, "{}.speed")
    for division, title in DIVISIONS.items():
        page.row(f"Участковая скорость на {title}", page.number(f"{division}.speed"), "км/ч")
    page.heading("Общий простой транзитного вагона по техническим станциям (формула 3.2)")
    by_rows(page, ["Станция|tтех, ч"], STATIONS, "{}.transit_dwell")


def _copied_wagons(page):
    def step(label, name, unit=None):
        page.row(label, page.number(name), unit)

    page.heading("4. КАЧЕСТВЕННЫЕ ПОКАЗАТЕЛИ ЭКСПЛУАТАЦИОННОЙ РАБОТЫ")
    step("Норма средней участковой скорости для дороги", "road.speed", "км/ч")
    page.heading("Таблица 4.1. Норма простоя вагонов для отделений и дороги")
    header = "^|транзитного на одной технической станции|местного под одной грузовой операцией"
    by_rows(page, ["Отделение|Норма простоя вагонов, ч|<", header], AREAS, "{}.transit_dwell {}.cargo_dwell")
    page.heading("Таблица 4.2. Пробег груженых и порожних вагонов")
    wagon_km(
        page,
        "Отделение|Длина, км|Вагонопоток|<|Вагоно-км|<|Всего ΣnS",
        "^|^|груженый (чет.+ нечет.+ 0,5мест.)|порожн.|груженые|порожн.|^",
    )
    page.heading("4.2. Показатели использования вагонов")
    elements = {
        "{}.full_trip": "Полный рейс вагона lп, км",
        "{}.shoulder": "Вагонное (транзитное) плечо Lв, км",
        "{}.local_ratio": "Коэффициент местной работы kм",
        "{}.dynamic_load": "Динамическая нагрузка вагона рабочего парка, т",
    }
    by_columns(page, [["Показатели", *AREAS.values()]], AREAS, elements)
    page.heading("Вагоно-км пробега груженых местных вагонов и ввоза")
    runs = " ".join(f"local_run.{{}}.{to}.{n}" for to in DIVISIONS for n in ("distance", "wagon_km"))
    by_rows(page, ["Из \\ На|НОД1|<|НОД2|<|НОД3|<", "^" + "|расстояние, км|вагоно-км" * 3], ORIGINS, runs)
    step("ΣnSмс", "local_wagon.local_km", "ваг-км")
    step("ΣnSвв", "local_wagon.import_km", "ваг-км")
    step("«Работа» порожних вагонов", "empty_wagon.work", "ваг.")
    step("Пробег транзитных груженых вагонов", "transit_wagon.wagon_km", "ваг-км")
    for kind, one, many in (
        ("local", "местного", "местных"),
        ("empty", "порожнего", "порожних"),
        ("transit", "транзитного груженого", "транзитных"),
    ):
        step(f"Рейс {one} вагона", f"{kind}_wagon.trip", "км")
        step(f"Коэффициент местной работы для {many} вагонов", f"{kind}_wagon.local_ratio")
        step(f"Оборот {one} вагона", f"{kind}_wagon.turnaround", "сут")
    page.heading("Таблица 4.3")
    by_columns(page, [["Показатели", *AREAS.values()]], AREAS, WAGON_USE)


def _copied_engines(page):
    page.heading("5. МЕСЯЧНОЕ НОРМИРОВАНИЕ ЛОКОМОТИВНОГО ПАРКА И ПОТРЕБНОСТИ В ЛОКОМОТИВНЫХ БРИГАДАХ")
    sections = {
        "{}.need": "Коэффициент потребности локомотивов на пару поездов",
        "{}.engine_turnaround": "Участковый оборот, ч",
        "{}.gross_tonne_km": "Тонно-км брутто",
        "{}.crew_trip": "Рабочее время на одну поездку бригады, ч",
    }
    header = ["Показатель|Участки работы локомотивных бригад" + "|<" * 5, ["^", *SECTIONS.values()]]
    by_columns(page, header, SECTIONS, sections)
    page.heading("Таблица 5.3. Нормы эксплуатируемого парка локомотивов и показатели его использования")
    tractions = {
        "эл.": ("electric", "", "nod1", "", "nod3", "electric"),
        "теп.": ("", "nod2", "", "nod2", "", "nod2"),
        "лок.": ("", "", "", "", "", "road"),
    }
    page.table(
        "Показатель|Вид тяги|Участки обращения локомотивов|<|Отделения дороги|<|<|Дорога",
        "^|^|Ж-Д|А-В|НОД1|НОД2|НОД3|^",
        *(
            [
                label if kind == "эл." else "^",
                kind,
                *(page.number(name.format(a)) if a else None for a in areas),
            ]
            for name, label in ENGINE_USE.items()
            for kind, areas in tractions.items()
        ),
    )
    page.heading("Таблица 5.4. Число выдач и явочный штат локомотивных бригад на планируемый месяц")
    header = "Показатели|Пункты приписки локомотивных бригад|<|<|<|<|Отделения дороги|<|<|Дорога"
    by_columns(page, [header, "^|Е|А|Д|Б|В|НОД1|НОД2|НОД3|^"], [*HOMES, *AREAS], CREWS)


def terse():
    """One long sheet of typed working, with the manual's tables under shortened headers."""
    work = Work("road-norms", "072", "terse")
    page = Page(work, "Лист1", 30, *[12] * 9)
    page.lines("КП по УЭР, шифр 072, Образец 2", "mгр = 53; mпор = 63; Рст = 49 т; qт = 23 т; γ = 0,35")
    for chapter in (_terse_quantities, _terse_timetable, _terse_wagons, _terse_engines):
        chapter(page)
    return work


def _for_each(page, places, *lines):
    """Lines for each place: @ stands for its id and # for its name."""
    for place, name in places.items():
        page.lines(*(line.replace("@", place).replace("#", name) for line in lines))


def _terse_quantities(page):
    page.heading("2. Количественные показатели")
    page.row("Табл. 2.1")
    matrix(page, "из/на|НОД1|НОД2|НОД3|Л|М|К|Итого|Всего")
    page.row("Табл. 2.2")
    loading(page, None, "Погрузка", "местн.", "вывоз", "Выгрузка", "местн.", "ввоз")
    page.row("Табл. 2.3")
    borders(page, BORDERS, "Стык|Прием|<|<|<|Сдача|<|<|<", "^" + "|поезд.|ваг.|груж.|пор." * 2)
    page.row("Табл. 2.4")
    work_done(page, "|Погрузка|Прием гр.|Работа|Выгрузка|Сдача гр.")
    page.row("Табл. 2.5")
    transit(page, "Ст.|чет.|нечет.|всего|местные|транзит")
    page.row("Табл. 2.6")
    labels = ("L, км", "N всего", "Nч", "Nн", "Рез. лок.", "Поездо-км")
    by_columns(page, [[None, *AREAS.values()]], AREAS, dict(zip(TRAIN_WORK, labels, strict=True)))


def _terse_timetable(page):
    work, time = page.work, clock(":")
    page.heading("3. График")
    _for_each(page, DIVISIONS, "#: n = [@.pairs] пар")
    for station in TURNAROUNDS:
        page.heading(f"Локомотивы ст. {STATIONS[station]}")
        page.table(
            "№ п.|приб.|№ п.|отпр.|простой, мин",
            *ledger(work, f"engines.{station}", ENGINE_COLUMNS, time, plain),
            ["Σ", None, None, None, plain(work, f"engines.{station}.total.idle")],
        )
        line = "tст(#) = {engines.@.total.idle}/{stay.@.count}/60 = [stay.@.mean] ч"
        _for_each(page, {station: STATIONS[station]}, line)
    for division, station in MIDDLES.items():
        trains = f"trains.{division}"
        for way, title in (("even", "четные"), ("odd", "нечетные")):
            page.heading(f"Простой поездов ст. {STATIONS[station]}, {title}")
            page.table(
                "№ п.|приб.|отпр.|простой, мин",
                *ledger(work, f"{trains}.{way}", TRAIN_COLUMNS, time, plain),
                ["Σ", None, None, plain(work, f"{trains}.{way}.total.dwell")],
            )
        total = f"({{{trains}.even.total.dwell}}+{{{trains}.odd.total.dwell}})"
        line = f"tтр(#) = {total}/{{dwell.@.trains}}/60 = [dwell.@.mean] ч"
        _for_each(page, {station: STATIONS[station]}, line)
    page.heading("Участковая скорость")
    runs = ("270/5,3", "230/5", "240/5,1", "260/5,9", "220/6,2", "280/5,2")
    for section, run in zip(SECTIONS, runs, strict=True):
        page.lines(f"Vуч {SECTIONS[section]} = {run} = [{section}.speed] км/ч")
    page.lines(
        "Vуч НОД1 = ({zh_e.speed}+{e_a.speed})/2 = [nod1.speed] км/ч",
        "Vуч НОД2 = ({a_b.speed}+{b_v.speed})/2 = [nod2.speed] км/ч",
        "Vуч НОД3 = ({a_g.speed}+{g_d.speed})/2 = [nod3.speed] км/ч",
    )
    page.heading("Простой транзитного вагона")
    page.lines(
        "tтех(Ж) = 0,1*8,1+0,9*63/60 = [zh.transit_dwell] ч",
        "tтех(Е) = 0,05*9,8+0,95*{dwell.e.mean} = [e.transit_dwell] ч",
        "tтех(А) = 0,3*8,7+0,7*68/60 = [a.transit_dwell] ч",
        "tтех(Б) = 0,15*9,9+0,85*{dwell.b.mean} = [b.transit_dwell] ч",
        "tтех(В) = 0,18*8,7+0,82*60/60 = [v.transit_dwell] ч",
        "tтех(Г) = 0,08*9,8+0,92*{dwell.g.mean} = [g.transit_dwell] ч",
        "tтех(Д) = 0,19*8,9+0,81*57/60 = [d.transit_dwell] ч",
    )


def _terse_wagons(page):
    page.heading("4. Качественные показатели")
    hours = "+".join(f"{{{division}.train_km}}/{{{division}.speed}}" for division in DIVISIONS)
    page.lines(f"Vуч дороги = {{road.train_km}}/({hours}) = [road.speed] км/ч", "Табл. 4.1")
    by_rows(page, ["|tтех, ч|tгр, ч"], AREAS, "{}.transit_dwell {}.cargo_dwell")
    page.row("Табл. 4.2")
    wagon_km(page, "|L, км|n гр|n пор|nS гр|nS пор|ΣnS")
    for area, title in AREAS.items():
        page.heading(title)
        _for_each(
            page,
            {area: title},
            "lп = {@.wagon_km}/{@.work} = [@.full_trip] км",
            "Lв = {@.wagon_km}/{transit.@.wagons} = [@.shoulder] км",
            "kм = ({@.loading}+{@.unloading})/{@.work} = [@.local_ratio]",
            "Θв = ({@.full_trip}/{@.speed}+{@.full_trip}/{@.shoulder}*{@.transit_dwell}"
            "+{@.local_ratio}*{@.cargo_dwell})/24 = [@.turnaround] сут",
            "Sв = {@.full_trip}/{@.turnaround} = [@.daily_run] км",
            "ΣPlн = {@.loaded_km}*49 = [@.net_tonne_km] ткм",
            "Рдин = {@.net_tonne_km}/{@.wagon_km} = [@.dynamic_load] т",
            "Wв = {@.daily_run}*{@.dynamic_load} = [@.productivity] ткм нетто",
        )
    turnaround = (
        "Θ# = ({{@.trip}}/{}+{{@.trip}}/{{road.shoulder}}*{{road.transit_dwell}}"
        "+{{@.local_ratio}}*{{road.cargo_dwell}}*{})/24 = [@.turnaround] сут"
    )
    page.heading("Местный вагон")
    _for_each(
        page,
        {"local_wagon": "м"},
        "ΣnSмс = [@.local_km] ваг-км; ΣnSвв = [@.import_km] ваг-км",
        "lм = ({@.local_km}+{@.import_km})/{road.unloading} = [@.trip] км",
        "kм = ({road.local}+{road.unloading})/{road.unloading} = [@.local_ratio]",
        turnaround.format("{road.speed}", "0,65"),
    )
    page.heading("Порожний вагон")
    _for_each(
        page,
        {"empty_wagon": "пор"},
        "uпор = {road.loading}+{border.road.handed.empty} = [@.work] ваг",
        "lпор = {road.empty_km}/{@.work} = [@.trip] км",
        "kм = ({road.loading}+{road.unloading})/{@.work} = [@.local_ratio]",
        turnaround.format("{road.speed}", "0,35"),
    )
    page.heading("Транзитный вагон")
    _for_each(
        page,
        {"transit_wagon": "тр"},
        "ΣnSтр = {road.loaded_km}-({local_wagon.local_km}+{local_wagon.import_km}) = [@.wagon_km] ваг-км",
        "lтр = {@.wagon_km}/{work.road.handed} = [@.trip] км",
        "kм = {road.export}/{work.road.handed} = [@.local_ratio]",
        turnaround.format("(1,05*{road.speed})", "0,65"),
    )
    page.heading("Табл. 4.3")
    labels = ("Оборот, сут", "Работа", "Раб. парк", "Пробег, км/сут", "Производительность")
    by_columns(page, [[None, *AREAS.values()]], AREAS, dict(zip(WAGON_USE, labels, strict=True)))


def _terse_engines(page):
    page.heading("5. Локомотивы и бригады")
    page.lines(
        "Электровозы: kэ = [electric.reserve_factor]; αру = [electric.reserve_share]",
        "Тепловозы: kэ = [diesel.reserve_factor]; αру = [diesel.reserve_share]",
    )
    for section, length, stays, extra in (
        ("zh_e", 270, "{stay.zh.mean}+{dwell.e.mean}", "45+18+36+15"),
        ("e_a", 230, "{dwell.e.mean}+45/60", "50+21+42+15"),
        ("a_b", 240, "{stay.a.mean}+{dwell.b.mean}", "39+21+36+18"),
        ("b_v", 260, "{dwell.b.mean}+{stay.v.mean}", "45+21+36+18"),
        ("a_g", 220, "45/60+{dwell.g.mean}", "50+21+48+21"),
        ("g_d", 280, "{dwell.g.mean}+{stay.d.mean}", "45+24+42+18"),
    ):
        page.heading(f"Участок {SECTIONS[section]}")
        _for_each(
            page,
            {section: SECTIONS[section]},
            f"Θл = 2*{length}/{{@.speed}}+{stays} = [@.engine_turnaround] ч",
            "kп = {@.engine_turnaround}/24 = [@.need]",
            f"Plбр = ({{@.loaded_flow}}*72+{{@.empty_flow}}*23)*{length} = [@.gross_tonne_km] ткм",
            f"Тбр = 2*{length}/{{@.speed}}+({extra})/60 = [@.crew_trip] ч",
            "Бя = 30*{@.crew_trip}*{@.crew_calls}/167 = [@.crews] бр.",
        )
    page.heading("Табл. 5.3")
    labels = ("Мэм", "Мим", "Sл, км/сут", "Qбр, т", "βод", "Wл, тыс. ткм")
    rows = dict(zip(ENGINE_USE, labels, strict=True))
    by_columns(page, ["|Ж-Д|А-В|НОД1|НОД2|НОД3|Дорога"], ["electric", "nod2", *AREAS], rows)
    page.row("Табл. 5.4")
    rows = dict(zip(CREWS, ("Выдачи", "Явочный штат"), strict=True))
    by_columns(page, ["|Е|А|Д|Б|В|НОД1|НОД2|НОД3|Дорога"], [*HOMES, *AREAS], rows)


def in_own_words():
    """A sheet for each chapter: lists with live formulas, rearranged tables and Excel times."""
    work = Work("road-norms", "815", "in_own_words")
    _listed_quantities(Page(work, "Глава 2", 40, *[13] * 8))
    _listed_timetable(Page(work, "Глава 3", 30, *[13] * 10))
    _listed_wagons(Page(work, "Глава 4", 44, 10, 15, 12))
    _listed_engines(Page(work, "Глава 5", 44, *[14] * 7))
    return work


def _items(page, heading, place, *items):
    """A list from "label|symbol|id|unit|formula|number format", the last two optional; @ is the place."""
    page.heading(heading)
    for item in items:
        label, symbol, name, unit, *formula = item.replace("@", place).split("|")
        page.row(
            label,
            symbol or None,
            page.formula(name, *formula) if formula else page.number(name),
            unit or None,
        )


def _listed_quantities(page):
    page.row("Образец 3", "шифр", 815)
    page.heading("Шахматка груженых вагонов")
    order, top = ("k", "nod1", "nod2", "l", "nod3", "m"), page.next_row + 1
    rows = [
        [
            ORIGINS[o],
            *page.numbers(f"matrix.{o}.{{}}", order),
            page.formula(f"matrix.{o}.all", f"=SUM(B{r}:G{r})", "0"),
        ]
        for r, o in enumerate(order, top)
    ]
    totals = [
        page.formula(f"matrix.all.{to}", f"=SUM({column}{top}:{column}{top + 5})", "0")
        for to, column in zip((*order, "all"), "BCDEFGH", strict=True)
    ]
    page.table(["Откуда / куда", *(ORIGINS[to] for to in order), "Всего"], *rows, ["Всего", *totals])
    page.heading("Передача по стыкам")
    parts = [
        f"border.{{}}.{way}.{n}" for n in ("loaded", "empty", "trains") for way in ("received", "handed")
    ]
    header = (
        "Стык|Принято груженых|Сдано груженых|Принято порожних|Сдано порожних|Принято поездов|Сдано поездов"
    )
    by_rows(page, [header], BORDERS, " ".join(parts))
    page.heading("Транзит по станциям")
    transits = {
        "transit.{}.even": "Четное направление",
        "transit.{}.odd": "Нечетное направление",
        "transit.{}.local": "Минус местные",
        "transit.{}.wagons": "Транзитных вагонов",
    }
    by_columns(page, [["Станция", *STATIONS.values()]], STATIONS, transits)
    for area, title in AREAS.items():
        _items(
            page,
            title,
            area,
            "Погружено всего|Uп|@.loading|ваг",
            "Погружено на себя|Uмс|@.local|ваг",
            "Вывоз|Uвыв|@.export|ваг|={@.loading}-{@.local}|0",
            "Выгружено всего|Uв|@.unloading|ваг",
            "Ввоз|Uвв|@.import|ваг|={@.unloading}-{@.local}|0",
            "Принято груженых|Uпр|work.@.received|ваг|={border.@.received.loaded}|0",
            "Сдано груженых|Uсд|work.@.handed|ваг|={border.@.handed.loaded}|0",
            "Работа|U|@.work|ваг|={@.loading}+{work.@.received}|0",
            "Транзитных вагонов|nтр|transit.@.wagons|ваг",
        )
    for division, title in DIVISIONS.items():
        _items(
            page,
            f"Поезда на {title}",
            division,
            "Протяженность|L|@.length|км",
            "Четных поездов|Nч|@.trains.even|поезд.",
            "Нечетных поездов|Nн|@.trains.odd|поезд.",
            "Локомотивов резервом|Мрез|@.light_engines|лок.|=ABS({@.trains.even}-{@.trains.odd})|0",
            "Пробег поездов|ΣNS|@.train_km|поездо-км|=({@.trains.even}+{@.trains.odd})*{@.length}|0",
        )
    total = "={nod1.train_km}+{nod2.train_km}+{nod3.train_km}"
    _items(page, "Поезда по дороге", "road", f"Пробег поездов|ΣNS|@.train_km|поездо-км|{total}|0")


def _waiting(rows, top, arrival, departure):
    """The same rows, with the last cell worked out from the two times."""
    return [
        [*row[:-1], row[-1]._replace(content=f"=MOD({departure}{r}-{arrival}{r},1)")]
        for r, row in enumerate(rows, top)
    ]


def _listed_timetable(page):
    work = page.work
    page.heading("Скорости по участкам")
    runs = zip(SECTIONS, (230, 270, 200, 300, 240, 260), (5.6, 6.4, 6.2, 4.6, 6.0, 5.9), strict=True)
    rows = [
        [SECTIONS[section], length, hours, page.formula(f"{section}.speed", f"=B{r}/C{r}")]
        for r, (section, length, hours) in enumerate(runs, page.next_row + 1)
    ]
    page.table("Участок|Длина, км|Ход, ч|Скорость, км/ч", *rows)
    for division, station in MIDDLES.items():
        page.heading(f"Поезда {DIVISIONS[division]}, стоянки на станции {STATIONS[station]}")
        top, columns = page.next_row + 2, ("train", "start", *TRAIN_COLUMNS[1:])
        odd, even = (
            ledger(work, f"trains.{division}.{w}", columns, excel_time, excel_time) for w in ("odd", "even")
        )
        rows = [
            a + b for a, b in zip(_waiting(odd, top, "C", "D"), _waiting(even, top, "H", "I"), strict=True)
        ]
        sums = [
            page.formula(
                f"trains.{division}.{way}.total.dwell", f"=SUM({c}{top}:{c}{top + len(rows) - 1})", "[h]:mm"
            )
            for way, c in (("odd", "E"), ("even", "J"))
        ]
        page.table(
            "Нечетные|<|<|<|<|Четные|<|<|<|<",
            ["Поезд", "Отправлен на участок", "Прибытие", "Отправление", "Стоянка"] * 2,
            *rows,
            ["Сумма", None, None, None, sums[0], "Сумма", None, None, None, sums[1]],
        )
        mean = f"=(E{top + len(rows)}+J{top + len(rows)})*24/{2 * len(rows)}"
        page.row("Средняя стоянка", "tтр", page.formula(f"dwell.{station}.mean", mean), "ч")
    for station in sorted(TURNAROUNDS):
        page.heading(f"Оборот локомотивов по станции {STATIONS[station]}")
        top, total = page.next_row + 1, f"engines.{station}.total.idle"
        columns = ("arriving", "leaving", "arrival", "departure", "idle")
        rows = _waiting(ledger(work, f"engines.{station}", columns, excel_time, excel_time), top, "C", "D")
        page.table(
            "Прибыл с поездом|Ушел с поездом|Прибытие|Отправление|Простой",
            *rows,
            [
                "Сумма",
                None,
                None,
                None,
                page.formula(total, f"=SUM(E{top}:E{top + len(rows) - 1})", "[h]:mm"),
            ],
        )
        page.row(
            "Средний простой",
            "tст",
            page.formula(f"stay.{station}.mean", f"={{{total}}}*24/{len(rows)}"),
            "ч",
        )
    dwells = [f"Станция {name}|tтех|{station}.transit_dwell|ч" for station, name in STATIONS.items()]
    _items(page, "Сколько стоит транзитный вагон", "", *dwells)


def _listed_wagons(page):
    page.heading("Показатель", "Обозн.", "Значение", "Ед.")
    for area, title in AREAS.items():
        _items(
            page,
            title,
            area,
            "Скорость участковая|Vуч|@.speed|км/ч",
            "Простой на техстанции|tтех|@.transit_dwell|ч",
            "Простой на грузовую операцию|tгр|@.cargo_dwell|ч",
            "Пробег груженых|ΣnSгр|@.loaded_km|ваг-км",
            "Пробег порожних|ΣnSпор|@.empty_km|ваг-км",
            "Общий пробег|ΣnS|@.wagon_km|ваг-км|={@.loaded_km}+{@.empty_km}|#,##0",
            "Полный рейс|l|@.full_trip|км|={@.wagon_km}/{@.work}",
            "Вагонное плечо|Lв|@.shoulder|км|={@.wagon_km}/{transit.@.wagons}",
            "Коэф. местной работы|Км|@.local_ratio||=({@.loading}+{@.unloading})/{@.work}|0.000",
            "Оборот вагона|Ов|@.turnaround|сут",
            "Нужно вагонов (рабочий парк)|nр|@.working_fleet|ваг",
            "Пробег вагона за сутки|Sв|@.daily_run|км",
            "Грузооборот нетто|ΣPl|@.net_tonne_km|ткм|={@.loaded_km}*53|#,##0",
            "Динамическая нагрузка|Рдин|@.dynamic_load|т|={@.net_tonne_km}/{@.wagon_km}",
            "Производительность вагона|Wв|@.productivity|ткм нетто",
        )
    for heading, kind, mark, *first in (
        (
            "Местные вагоны",
            "local_wagon",
            "м",
            "Пробег в местном сообщении|ΣnSмс|@.local_km|ваг-км",
            "Пробег ввоза|ΣnSвв|@.import_km|ваг-км",
        ),
        ("Порожние вагоны", "empty_wagon", "пор", "Работа порожнего парка|Uпор|@.work|ваг"),
        ("Транзитные вагоны", "transit_wagon", "тр", "Пробег транзита|ΣnSтр|@.wagon_km|ваг-км"),
    ):
        rest = (
            f"Рейс|l{mark}|@.trip|км",
            "Коэф. местной работы|Км|@.local_ratio|",
            f"Оборот|О{mark}|@.turnaround|сут",
        )
        _items(page, heading, kind, *first, *rest)


def _listed_engines(page):
    page.heading("Расчет по бригадным участкам")
    by_rows(
        page,
        [
            "Участок|Оборот локомотива, ч|Коэф. потребности|Поездо-км|Резервный пробег, км"
            "|Поездка бригады, ч|Бригад"
        ],
        SECTIONS,
        "{}.engine_turnaround {}.need {}.train_km {}.light_km {}.crew_trip {}.crews",
    )
    for traction, title in (("electric", "Электротяга"), ("diesel", "Тепловозная тяга")):
        items = ("Коэффициент на резерв|Кэ|@.reserve_factor|", "Резерв дороги|αру|@.reserve_share|")
        _items(page, title, traction, *items)
    for area, title in ({"electric": "Электровозы Ж-Д"} | AREAS | {"nod2": "НОД2 (тепловозы А-В)"}).items():
        _items(
            page,
            title,
            area,
            "Локомотивов в эксплуатации|Мэ|@.engines|лок.",
            "Исправных с учетом резерва|Миспр|@.serviceable|лок.",
            "Пробег локомотива за сутки|Sл|@.engine_run|км",
            "Средний вес поезда|Qбр|@.train_mass|т",
            "Доля резервного пробега|β|@.light_share|",
            "Производительность локомотива|Wл|@.engine_productivity|тыс. ткм",
        )
    page.heading("Бригады")
    places = {home: f"ст. {STATIONS[home]}" for home in sorted(HOMES)} | AREAS
    by_rows(page, ["Приписка|Явочный штат|Выдач в сутки"], places, "{}.crews {}.crew_calls")


STUDENTS = [by_the_manual, terse, in_own_words]

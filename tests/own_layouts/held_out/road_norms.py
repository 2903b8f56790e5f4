"""A sheet for each section with the manual's numbered tables, and two sheets of ledgers."""

from tests.own_layouts.held_out.page import Page, across, cells, data, numbered
from tests.own_layouts.pen import Work

DIVISIONS = {"nod1": "НОД1", "nod2": "НОД2", "nod3": "НОД3"}
PLACES = {**DIVISIONS, "road": "Дорога"}
NEIGHBOURS = {"l": "L", "m": "M", "k": "K"}
STATIONS = {"zh": "Ж", "e": "Е", "a": "А", "b": "Б", "v": "В", "g": "Г", "d": "Д"}
SECTIONS = {"zh_e": "Ж-Е", "e_a": "Е-А", "a_b": "А-Б", "b_v": "Б-В", "a_g": "А-Г", "g_d": "Г-Д"}


def road_norms():
    work = Work("road-norms", "351", "numbered tables")
    page = Page(work, "Раздел 2")
    page.rows("Технические нормы эксплуатационной работы дороги", "Студент|Образец 4", "Шифр|351")
    for tables in (loading, borders, train_work):
        tables(page)
    for sheet in (timetable, ledgers, wagons, locomotives):
        sheet(work)
    return work


def by_column(page, title, places, rows):
    page.table(title, "|".join(["Показатели", *places.values()]))
    for label, name in rows.items():
        known = [each for each in places if f"{each}.{name.partition(':')[0]}" in page.work.key]
        page.rows("|".join([label, *(f"<{each}.{name}>" if each in known else "" for each in places)]))


def loading(page):
    page.table(
        "Таблица 2.1 Междорожные груженые вагонопотоки",
        "Из \\ На|Дорога Н|>|>|Смежные дороги|>|>|>|Всего",
        "^|НОД1|НОД2|НОД3|L|M|K|Итого|^",
    )
    for row, label in {
        **DIVISIONS,
        "own": "Итого",
        **NEIGHBOURS,
        "adjacent": "Итого",
        "all": "Всего",
    }.items():
        ends = (*DIVISIONS, *NEIGHBOURS, "adjacent", "all")
        flows = ("—" if end == row and end in NEIGHBOURS else f"<matrix.{row}.{end}>" for end in ends)
        page.rows("|".join([label, *flows]))
    rows = {
        "Погрузка": "loading",
        "в т.ч. местный груз": "local",
        "на вывоз": "export",
        "Выгрузка": "unloading",
        "в т.ч. из местного груза": "local_unloading",
        "из ввоза": "import",
    }
    by_column(page, "Таблица 2.2 Нормы погрузки и выгрузки (вагонов в сутки)", PLACES, rows)


def borders(page):
    page.table(
        "Таблица 2.3 Нормы передачи вагонов и поездов",
        "Стыковые пункты|Прием|>|>|>|Сдача|>|>|>",
        "^" + "|Поездов|Вагонов|>|>" * 2,
        "^" + "|^|всего|груженых|порожних" * 2,
    )
    points = (
        "Ж:nod1.zh,А на НОД2:nod1.nod2,А на НОД3:nod1.nod3,Всего НОД1:nod1,В:nod2.v,А:nod2.a,Всего НОД2:nod2,"
        "Д:nod3.d,А:nod3.a,Всего НОД3:nod3,Ж:nod1.zh,В:nod2.v,Д:nod3.d,Всего по дороге:road"
    )
    for label, point in (each.split(":") for each in points.split(",")):
        ways = (f"border.{point}.{way}" for way in ("received", "handed"))
        page.rows("|".join([label, *(cells(each, "trains wagons loaded empty:dash") for each in ways)]))
    page.table(
        "Таблица 2.4 «Работа» дороги и отделений",
        "Отделение|Погрузка|Прием груженых|Работа|Выгрузка|Сдача груженых",
    )
    for each, label in PLACES.items():
        first, last = cells(f"work.{each}", "loading received"), cells(f"work.{each}", "unloading handed")
        page.rows(f"{label}|{first}|<{each}.work>|{last}")


def train_work(page):
    page.table(
        "Таблица 2.5 Транзитный вагонопоток на технических станциях",
        "Станция|Вагонопоток из схемы|>|>|Местные вагоны|Расчетное количество транзитных вагонов",
        "^|четный|нечетный|всего|^|^",
    )
    for each in ("d", "g", "nod3", "v", "b", "nod2", "a", "e", "zh", "nod1"):
        label = STATIONS.get(each) or f"Всего {DIVISIONS[each]}"
        page.rows(f"{label}|" + cells(f"transit.{each}", "even odd both local wagons"))
    page.rows("Итого по дороге|—|—|—|—|<transit.road.wagons>")
    rows = {
        "Длина, км": "length",
        "Количество поездов всего": "trains.both",
        "в т.ч. четных": "trains.even",
        "нечетных": "trains.odd",
        "Количество резервных локомотивов": "light_engines",
        "Поездо-км": "train_km",
    }
    by_column(page, "Таблица 2.6 Размеры поездной работы", PLACES, rows)


def timetable(work):
    page = Page(work, "Раздел 3")
    by_column(page, "Сокращенный график движения", DIVISIONS, {"Число пар поездов на графике": "pairs"})
    by_column(page, "Участковая скорость по участкам", SECTIONS, {"Vуч, км/ч": "speed"})
    by_column(page, "Участковая скорость по отделениям", DIVISIONS, {"Vуч, км/ч": "speed"})
    page.table("Простой транзитного вагона на технических станциях", "Станция|αп|t с переработкой, ч|tтех, ч")
    for each, name in STATIONS.items():
        given = f"{data(work, f'given.sorted_share.{each}')}|{data(work, f'given.sorting_dwell.{each}')}"
        page.rows(f"{name}|{given}|<{each}.transit_dwell>")


def ledgers(work):
    page = Page(work, "Локомотивы")
    for station in ("v", "a", "zh", "d"):
        name, ledger = STATIONS[station], f"engines.{station}"
        page.table(
            f"Ведомость нахождения локомотивов на ст. {name}",
            "№ поезда|Время прибытия|№ поезда|Время отправления|Простой",
        )
        for each, _ in numbered(work, ledger):
            page.rows(cells(each, "arriving arrival:hyphen leaving departure:hyphen idle:span"))
        page.rows(
            f"Итого||||<{ledger}.total.idle:span>",
            f"Среднее время простоя локомотивов на ст. {name}, ч||||<stay.{station}.mean>",
        )
    page = Page(work, "Простой поездов")
    for division, station in zip(DIVISIONS, "ebg", strict=True):
        name = STATIONS[station]
        page.table(
            f"Ведомость простоя грузовых поездов на ст. {name}",
            f"№ поезда|Время прибытия на ст. {name}|Время отправления со ст. {name}|Простой, мин",
        )
        for direction, label in (("odd", "нечетные"), ("even", "четные")):
            ledger = f"trains.{division}.{direction}"
            for each, _ in numbered(work, ledger):
                page.rows(cells(each, "train arrival:hyphen departure:hyphen dwell"))
            page.rows(f"Итого {label}|||<{ledger}.total.dwell>")
        page.rows(f"Средний простой поездов на ст. {name}, ч|||<dwell.{station}.mean>")


def wagons(work):
    page = Page(work, "Раздел 4")
    page.rows("Средняя участковая скорость по дороге, км/ч|<road.speed>")
    page.table(
        "Таблица 4.1 Норма простоя вагонов для отделений и дороги",
        "Отделение|Норма простоя вагонов, ч|>",
        "^|транзитного на одной технической станции|местного под одной грузовой операцией",
    )
    page.rows(*(f"{label}|" + cells(each, "transit_dwell cargo_dwell") for each, label in PLACES.items()))
    page.table(
        "Таблица 4.2 Пробег груженых и порожних вагонов",
        "Отделение|Длина, км|Вагонопоток|>|Вагоно-км|>|Всего ΣnS",
        "^|^|груженый|порожний|груженые|порожние|^",
    )
    for each, label in PLACES.items():
        flows = "_ _ _" if each == "road" else "length loaded_flow empty_flow"
        page.rows(f"{label}|" + cells(each, f"{flows} loaded_km empty_km wagon_km"))
    rows = {
        "Полный рейс вагона lп, км": "full_trip",
        "Вагонное плечо Lв, км": "shoulder",
        "Коэффициент местной работы kм": "local_ratio:3",
        "Тонно-км нетто": "net_tonne_km",
        "Динамическая нагрузка, т": "dynamic_load",
    }
    by_column(page, "Элементы оборота вагона", PLACES, rows)
    kinds_of_wagon(page)
    rows = {
        "Оборот вагона рабочего парка, сут": "turnaround:3",
        "Работа вагонов": "work",
        "Рабочий парк вагонов": "working_fleet",
        "Среднесуточный пробег вагона, км": "daily_run",
        "Производительность, ткм нетто": "productivity",
    }
    by_column(page, "Таблица 4.3 Показатели использования вагонов", PLACES, rows)


def kinds_of_wagon(page):
    page.table(
        "Пробег местных вагонов и ввоза",
        "Из \\ На|НОД1|>|НОД2|>|НОД3|>",
        "^" + "|расстояние, км|вагоно-км" * 3,
    )
    for start, label in {**DIVISIONS, **NEIGHBOURS}.items():
        page.rows(
            "|".join([label, *(cells(f"local_run.{start}.{end}", "distance wagon_km") for end in DIVISIONS)])
        )
    kinds = {
        ("местного", "local_wagon", "м"): (
            "Вагоно-км в местном сообщении ΣnSмс|<local_wagon.local_km>",
            "Вагоно-км ввоза ΣnSвв|<local_wagon.import_km>",
        ),
        ("порожнего", "empty_wagon", "пор"): ("Работа порожних вагонов uпор|<empty_wagon.work>",),
        ("транзитного груженого", "transit_wagon", "тр"): (
            "Пробег транзитных груженых вагонов ΣnSтр|<transit_wagon.wagon_km>",
        ),
    }
    for (name, each, index), first in kinds.items():
        page.title(f"Оборот {name} вагона")
        page.rows(
            *first,
            f"Рейс l{index}, км|<{each}.trip>",
            f"Коэффициент местной работы|<{each}.local_ratio:3>",
            f"Оборот Θ{index}, сут|<{each}.turnaround:3>",
        )


def locomotives(work):
    page = Page(work, "Раздел 5")
    rows = {
        "Участковый оборот локомотива, ч": "engine_turnaround",
        "Коэффициент потребности локомотивов": "need:3",
        "Поездо-км": "train_km",
        "Локомотиво-км одиночного пробега": "light_km",
        "Тонно-км брутто": "gross_tonne_km",
    }
    by_column(page, "5.1 Расчет по участкам работы локомотивных бригад", SECTIONS, rows)
    rows = {"Коэффициент kэ": "reserve_factor", "Резерв дороги αру": "reserve_share"}
    by_column(page, "Резерв локомотивов", {"electric": "Электровозы", "diesel": "Тепловозы"}, rows)
    page.table(
        "Таблица 5.3 Нормы эксплуатируемого парка локомотивов и показатели его использования",
        "Показатель|Вид тяги|Участки обращения локомотивов|>|Отделения дороги|>|>|Дорога",
        "^|^|Ж-Д|А-В|НОД1|НОД2|НОД3|^",
    )
    for label, each in {
        "Эксплуатируемый парк локомотивов": "engines",
        "Норма содержания парка исправных локомотивов": "serviceable",
        "Среднесуточный пробег локомотивов, км/сут": "engine_run",
        "Средняя масса поезда брутто, т": "train_mass",
        "Доля одиночного пробега локомотивов": "light_share:4",
        "Производительность локомотивов, тыс. ткм брутто/сут": "engine_productivity",
    }.items():
        page.rows(
            f"{label}|эл.|<electric.{each}>||<nod1.{each}>||<nod3.{each}>|<electric.{each}>",
            f"|теп.||<nod2.{each}>||<nod2.{each}>||<nod2.{each}>",
            f"|лок.||||||<road.{each}>",
        )
    rows = {
        "Время на поездку Тбр, ч": "crew_trip",
        "Число выдач бригад": "crew_calls",
        "Явочный штат": "crews",
    }
    by_column(page, "5.2 Потребность в локомотивных бригадах по участкам", SECTIONS, rows)
    page.table(
        "Таблица 5.4 Число выдач и явочный штат локомотивных бригад на планируемый месяц",
        "Показатели|Пункты приписки локомотивных бригад|>|>|>|>|Отделения дороги|>|>|Дорога",
        "^|Е|А|Д|Б|В|НОД1|НОД2|НОД3|^",
    )
    page.rows(
        "Число выдач локомотивных бригад|" + across((*"eadbv", *PLACES), "crew_calls"),
        "Явочный штат локомотивных бригад|" + across((*"eadbv", *PLACES), "crews"),
    )

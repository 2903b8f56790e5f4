"""The sheets of a cipher's data."""

from collections.abc import Mapping

from reference.courses.road_norms import data
from reference.courses.road_norms.flow_data import printed_flow
from reference.courses.road_norms.indicators import Indicators
from reference.courses.road_norms.network import (
    DIRECTIONS,
    DIVISION_NAMES,
    JUNCTION,
    PLACES,
    SECTIONS,
    STATIONS,
)
from reference.courses.road_norms.normative import Paths
from reference.courses.road_norms.words import TRACTIONS, TRAINS_OF
from reference.model.exact import Exact
from reference.model.paper import GIVEN, Paper, Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import CLOCK, DAYS, HOURS, KILOMETRES, MINUTES, PIECES, RATIO, TONNES, WAGONS

FROM_TO = Text("Из \\ На", "From \\ To")
TRAIN = {
    "loaded_train": term("Вагонов в гружёном поезде", "Wagons in a loaded train", "m_гр", WAGONS),
    "empty_train": term("Вагонов в порожнем поезде", "Wagons in an empty train", "m_пор", WAGONS),
    "net_mass": term("Масса вагона нетто", "A wagon's net mass", "P_ст", TONNES),
    "tare": term("Масса тары вагона", "A wagon's tare", "q_т", TONNES),
}
CREW_TIMES = {
    "home_before": term("От явки до отправления в пункте приписки", "Before leaving home", "t_яп", MINUTES),
    "home_after": term("От прибытия до сдачи в пункте приписки", "After arriving home", "t_сдп", MINUTES),
    "away_before": term("От явки до отправления в пункте оборота", "Before turning back", "t_яо", MINUTES),
    "away_after": term("От прибытия до сдачи в пункте оборота", "After arriving away", "t_сдо", MINUTES),
}


def declare_givens(paper: Paper, paths: Mapping[str, Paths]) -> None:
    sheet, cipher = paper.sheet(GIVEN, Text("Исходные данные", "Given data")), paper.variant.name
    _give_flows(sheet, int(cipher[-1]))
    _give_norms(sheet, cipher)
    _give_sections(sheet, cipher)
    _give_stations(sheet, cipher)
    _give_divisions(sheet, cipher)
    _give_paths(paper.sheet(GIVEN, Text("Нормативный график", "Normative timetable")), paths)


def _chosen(rows: Mapping[str, data.ByDigit], cipher: str) -> dict[str, Exact]:
    return {name: row.of(cipher) for name, row in rows.items()}


def _give_flows(sheet: Sheet, digit: int) -> None:
    title = Text("Гружёные вагонопотоки (табл. {number})", "Loaded wagon flows (table {number})")
    columns = {place: Term(Text.of(name), "", WAGONS) for place, name in PLACES.items()}
    table = sheet.table("given.flow", title.format(number=8 + digit), FROM_TO, columns)
    for origin, name in PLACES.items():
        row = table.row(f"given.flow.{origin}", name)
        for destination in PLACES:
            if wagons := printed_flow(digit, origin, destination):
                row.given(destination, wagons)


def _give_norms(sheet: Sheet, cipher: str) -> None:
    steps = sheet.steps("given.norms", Text("Составы поездов и нормативы", "Trains and norms"))
    for name, each in TRAIN.items():
        steps.given(f"given.{name}", each, data.TRAIN[name].of(cipher))
    share = term("Доля простоя в порожнем состоянии", "Share of a wagon's dwell spent empty", "γ", RATIO)
    steps.given("given.empty_share", share, data.EMPTY_SHARE)
    hours = term("Месячная норма выработки бригады", "A crew's hours a month", "τ_м", HOURS)
    steps.given("given.crew_hours", hours, data.CREW_HOURS_A_MONTH)
    steps.given("given.month", term("Суток в месяце", "Days in the month", "T_м", DAYS), data.DAYS_A_MONTH)

    table = Indicators(sheet, "given.traction", Text("Локомотивы", "Locomotives"), TRACTIONS)
    table.give("servicing", term("ТО-2 и экипировка", "Servicing", "t_эк", MINUTES), data.SERVICING_MINUTES)
    reserve = term("Время в резерве дороги", "Time in the road's reserve", "t_ру", DAYS)
    table.give("reserve", reserve, _chosen(data.RESERVE_DAYS, cipher))


def _give_sections(sheet: Sheet, cipher: str) -> None:
    title = Text("Участки работы бригад (табл. 1, 7, 21)", "Crews' sections (tables 1, 7, 21)")
    table = Indicators(sheet, "given.sections", title, {each.id: each.name for each in SECTIONS})
    table.give("length", term("Длина", "Length", "l", KILOMETRES), _chosen(data.LENGTHS, cipher))
    table.give(
        "running", term("Время хода", "Running time", "T_уч", HOURS), _chosen(data.RUNNING_HOURS, cipher)
    )
    for index, (name, each) in enumerate(CREW_TIMES.items()):
        table.give(name, each, {section: rows[index].of(cipher) for section, rows in data.CREW_TIMES.items()})


def _give_stations(sheet: Sheet, cipher: str) -> None:
    title = Text("Технические станции (табл. 4, 5, 23, 24)", "Technical stations (tables 4, 5, 23, 24)")
    table = Indicators(sheet, "given.stations", title, STATIONS)
    sorting = term(
        "Простой транзитного вагона с переработкой", "Dwell of a wagon that is sorted", "t_сп", HOURS
    )
    table.give("sorting_dwell", sorting, _chosen(data.SORTING_DWELL, cipher))
    train = term("Стоянка транзитного поезда", "Dwell of a through train", "t_бп", MINUTES)
    table.give("train_dwell", train, _chosen(data.TRAIN_DWELL, cipher))
    share = term("Доля вагонов, идущих в переработку", "Share of wagons that are sorted", "α_п", RATIO)
    table.give("sorted_share", share, _chosen(data.SORTED_SHARE, cipher))
    norm = term(
        "Норма простоя локомотива (на А — тепловоза)",
        "A locomotive's stay (at А, a diesel's)",
        "t_лок",
        MINUTES,
    )
    table.give("locomotive_norm", norm, _chosen(data.LOCOMOTIVE_NORMS, cipher))
    electric = term("Норма простоя электровоза на А", "An electric locomotive's stay at А", "t_эл", MINUTES)
    table.give("electric_norm", electric, {JUNCTION: data.ELECTRIC_NORM_AT_JUNCTION.of(cipher)})


def _give_divisions(sheet: Sheet, cipher: str) -> None:
    title = Text("Отделения (табл. 3, 22)", "Divisions (tables 3, 22)")
    table = Indicators(sheet, "given.divisions", title, DIVISION_NAMES)
    dwell = term("Простой на одну грузовую операцию", "Dwell for one cargo operation", "t_гр", HOURS)
    table.give("cargo_dwell", dwell, _chosen(data.CARGO_DWELL, cipher))
    step = term("Отменяется каждая k-я нитка", "Every k-th path is cancelled", "k", PIECES)
    table.give("cancel_every", step, _chosen(data.CANCEL_EVERY, cipher))


def _give_paths(sheet: Sheet, paths: Mapping[str, Paths]) -> None:
    times = {
        f"{name}.{direction}": each[direction] for name, each in paths.items() for direction in DIRECTIONS
    }
    columns = {
        f"{name}.{direction}": Term(TRAINS_OF[direction], "", CLOCK, group=Text.of(DIVISION_NAMES[name]))
        for name in paths
        for direction in DIRECTIONS
    }
    title = Text("Отправление с начальной станции", "Departures from the first station")
    table = sheet.table("given.paths", title, Text("Нитка", "Path"), columns)
    for index in range(max(map(len, times.values()))):
        row = table.row(f"given.paths.{index + 1}", str(index + 1))
        for column, minutes in times.items():
            if index < len(minutes):
                row.given(column, minutes[index])

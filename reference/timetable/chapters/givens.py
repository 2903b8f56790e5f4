"""The given data of a timetable course, as quantities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reference.model.exact import Exact
from reference.model.paper import Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import HOURS, KILOMETRES, METRES, MINUTES, SPEED, TRAINS, WAGONS
from reference.timetable.chapters.words import (
    CATEGORY_MARKS,
    DIRECTION_HEADINGS,
    DIRECTIONS,
    PRIMES,
    RUN,
    SECTION,
    STATION,
)
from reference.timetable.line import CATEGORY_NAMES, Category, Direction, Line

ByDirection = Mapping[Direction, Quantity]
Traffic = Mapping[Direction, Mapping[Category, int]]

ELEMENTS = {
    "throat": term("Длина входной горловины", "Length of the entry throat", "l_вх", METRES),
    "braking": term("Длина тормозного пути", "Braking distance", "l_т", METRES),
    "train": term("Длина поезда", "Train length", "l_п", METRES),
    "approach_speed": term("Средняя скорость входа на станцию", "Mean approach speed", "V_ср", SPEED),
    "block1": term("Длина первого блок-участка", "First block section", "l′_бл", METRES),
    "block2": term("Длина второго блок-участка", "Second block section", "l″_бл", METRES),
    "block3": term("Длина третьего блок-участка", "Third block section", "l‴_бл", METRES),
    "line_speed": term("Средняя скорость на перегоне", "Mean speed between stations", "V", SPEED),
}
ACCELERATION = term("Время на разгон", "Time to start", "t_р", MINUTES)
DECELERATION = term("Время на замедление", "Time to stop", "t_з", MINUTES)
PICKUP_STOP = term("Стоянка сборного поезда", "Stop of a pick-up train", "", MINUTES)
CARGO_OPERATION = term("Продолжительность грузовой операции", "A cargo operation", "", HOURS)


@dataclass(frozen=True)
class Elements:
    """The lengths and speeds from which intervals are worked out."""

    throat: Quantity
    braking: Quantity
    train: Quantity
    approach_speed: Quantity
    block1: Quantity
    block2: Quantity
    block3: Quantity
    line_speed: Quantity


@dataclass(frozen=True)
class GivenLine:
    line: Line
    lengths: Sequence[Quantity]
    freight_times: Sequence[ByDirection]


@dataclass(frozen=True)
class Cargo:
    """Wagons a day at one intermediate station, by the direction of the train that takes or brings them."""

    loading: Mapping[Direction, int]
    unloading: Mapping[Direction, int]

    @property
    def loaded(self) -> int:
        return sum(self.loading.values())

    @property
    def unloaded(self) -> int:
        return sum(self.unloading.values())


@dataclass(frozen=True)
class GivenCargo:
    loading: ByDirection
    unloading: ByDirection


def give_elements(sheet: Sheet, values: Mapping[str, Exact | int]) -> Elements:
    steps = sheet.steps("given.elements", Text("Данные для расчёта интервалов", "Data for the intervals"))
    return Elements(**{name: steps.given(f"given.{name}", ELEMENTS[name], values[name]) for name in ELEMENTS})


def give_line(sheet: Sheet, name: str, line: Line) -> GivenLine:
    columns = {"length": term("Расстояние", "Distance", "l", KILOMETRES)}
    for direction in Direction:
        symbol, group = "t" + PRIMES[direction], DIRECTION_HEADINGS[direction]
        columns[f"{direction}.freight"] = term("грузовые", "freight", symbol, MINUTES, group=group)
        columns[f"{direction}.passenger"] = term("пассажирские", "passenger", "", MINUTES, group=group)
    title = Text("Участок {line}: расстояния и время хода", "Section {line}: distances and running times")
    table = sheet.table(f"given.{name}", title.format(line=line.name), RUN, columns)
    lengths, times = [], []
    for number, (label, run) in enumerate(zip(line.run_names, line.runs, strict=True), 1):
        row = table.row(f"given.{name}.run{number}", label)
        lengths.append(row.given("length", run.kilometres))
        times.append({each: row.given(f"{each}.freight", run.freight[each]) for each in Direction})
        for direction in Direction:
            row.given(f"{direction}.passenger", run.passenger[direction])
    return GivenLine(line, lengths, times)


def give_traffic(
    sheet: Sheet, lines: Mapping[str, tuple[Line, Traffic]]
) -> dict[str, dict[Direction, dict[Category, Quantity]]]:
    present = {
        category for _, traffic in lines.values() for trains in traffic.values() for category in trains
    }
    categories = [category for category in Category if category in present]
    columns = {
        str(each): Term(CATEGORY_NAMES[each], f"N_{CATEGORY_MARKS[each]}", TRAINS) for each in categories
    }
    table = sheet.table("given.traffic", Text("Размеры движения", "Trains a day"), SECTION, columns)
    given: dict[str, dict[Direction, dict[Category, Quantity]]] = {name: {} for name in lines}
    for name, (line, traffic) in lines.items():
        for direction in Direction:
            row = table.row(
                f"given.traffic.{name}.{direction}", Text.of(f"{line.name}, ") + DIRECTIONS[direction]
            )
            given[name][direction] = {
                each: row.given(each, traffic[direction].get(each, 0)) for each in categories
            }
    return given


def give_cargo(sheet: Sheet, line: Line, cargo: Mapping[str, Cargo]) -> dict[str, GivenCargo]:
    kinds = {"loading": (Text("Погрузка", "Loading"), "п"), "unloading": (Text("Выгрузка", "Unloading"), "в")}
    columns = {
        f"{kind}.{direction}": Term(
            DIRECTIONS[direction], f"u{PRIMES[direction]}_{mark}", WAGONS, group=group
        )
        for kind, (group, mark) in kinds.items()
        for direction in (Direction.EVEN, Direction.ODD)
    }
    title = Text("Погрузка и выгрузка на участке {line} за сутки", "Daily loading and unloading on {line}")
    table = sheet.table("given.cargo", title.format(line=line.name), STATION, columns)
    given = {}
    for number, station in enumerate(line.stations[1:-1], 1):
        row = table.row(f"given.cargo.station{number}", station)
        given[station] = GivenCargo(
            {each: row.given(f"loading.{each}", cargo[station].loading[each]) for each in Direction},
            {each: row.given(f"unloading.{each}", cargo[station].unloading[each]) for each in Direction},
        )
    return given

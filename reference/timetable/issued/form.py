"""The parts of a data form that describe two lines, their trains and their cargo."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from reference.model.data import DataTable, Field
from reference.model.exact import Exact, Value
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import KILOMETRES, MINUTES, NAME, SPEED, TRAIN_PAIRS, WAGONS
from reference.timetable.chapters.givens import ELEMENTS
from reference.timetable.chapters.words import CATEGORY_MARKS, DIRECTIONS, STATION
from reference.timetable.line import CATEGORY_NAMES, DIRECTION_NAMES, Category, Direction

Rows = tuple[Mapping[str, Value], ...]

LINES = {
    "single": Text("Однопутный участок", "Single track"),
    "double": Text("Двухпутный участок", "Double track"),
}
KINDS = {"freight": Text("Грузовые", "Freight"), "passenger": Text("Пассажирские", "Passenger")}
WORK = {"loading": Text("Погрузка", "Loading"), "unloading": Text("Выгрузка", "Unloading")}
TIME_COLUMNS = [f"{direction}.{kind}" for direction in Direction for kind in KINDS]
CARGO_COLUMNS = [f"{work}.{direction}" for work in WORK for direction in Direction]

ELEMENT_FIELDS = {
    name: Field(element, 10, 160) if element.unit is SPEED else Field(element, 50, 5000)
    for name, element in ELEMENTS.items()
}


def traffic_fields(categories: Sequence[Category]) -> dict[str, Field]:
    def pairs(category: Category, group: Text) -> Field:
        symbol = f"N_{CATEGORY_MARKS[category]}"
        trains = Term(CATEGORY_NAMES[category], symbol, TRAIN_PAIRS, group=group, if_blank=Exact(0))
        return Field(trains, most=100, whole=True)

    return {f"{line}.{each}": pairs(each, group) for line, group in LINES.items() for each in categories}


def line_tables() -> dict[str, DataTable]:
    columns = {
        "near": Field(term("От станции", "From", "", NAME)),
        "far": Field(term("До станции", "To", "", NAME)),
        "length": Field(term("Расстояние", "Distance", "", KILOMETRES), 1, 100),
    } | {
        f"{direction}.{kind}": Field(Term(label + " " + DIRECTION_NAMES[direction], "", MINUTES), 1, 90, True)
        for direction in Direction
        for kind, label in KINDS.items()
    }
    hint = Text(
        "Перегоны — по порядку, по ходу нечётных поездов. Время хода — без разгона и замедления.",
        "The runs in order, the way that odd trains go. Running times are without starting and stopping.",
    )
    runs = Text(": перегоны и время хода", ": runs and running times")
    return {name: DataTable(title + runs, columns, hint, least_rows=2) for name, title in LINES.items()}


def cargo_table(line: str) -> DataTable:
    wagons = Term(STATION, "", WAGONS, if_blank=Exact(0))
    columns = {"station": Field(Term(STATION, "", NAME))} | {
        f"{work}.{each}": Field(replace(wagons, label=DIRECTIONS[each], group=group), most=200, whole=True)
        for work, group in WORK.items()
        for each in Direction
    }
    hint = Text(
        "Каждая промежуточная станция; направление — того поезда, который увозит или привозит вагоны.",
        "Every intermediate station; the direction is that of the train that takes or brings the wagons.",
    )
    title = LINES[line] + Text(": погрузка и выгрузка за сутки", ": daily loading and unloading")
    return DataTable(title, columns, hint, least_rows=1)


def run_rows(stations: Iterable[str], *runs: tuple[int, int, int, int, int]) -> Rows:
    """Each run is kilometres, then minutes: odd freight, odd passenger, even freight, even passenger."""
    return tuple(
        {"near": near, "far": far, **dict(zip(("length", *TIME_COLUMNS), map(Exact, run), strict=True))}
        for (near, far), run in zip(pairwise(stations), runs, strict=True)
    )


def cargo_rows(cargo: Mapping[str, Sequence[int]]) -> Rows:
    """Each station's wagons are odd loading, even loading, odd unloading, even unloading."""
    return tuple(
        {"station": station, **dict(zip(CARGO_COLUMNS, map(Exact, wagons), strict=True))}
        for station, wagons in cargo.items()
    )


def traffic_values(line: str, categories: Sequence[Category], *pairs: int) -> dict[str, Value]:
    return {f"{line}.{category}": Exact(count) for category, count in zip(categories, pairs, strict=True)}

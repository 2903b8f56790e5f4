"""Names that every chapter uses."""

from collections.abc import Iterable
from itertools import pairwise

from reference.model.text import Text
from reference.model.units import Option
from reference.timetable.line import Category, Direction

SECTIONS = {
    "intervals": Text("Интервалы", "Intervals"),
    "capacity": Text("Пропускная способность", "Capacity"),
    "local": Text("Местная работа", "Local work"),
    "timetable": Text("График движения", "Timetable"),
}
DIRECTIONS = {
    Direction.ODD: Text("нечётное направление", "odd direction"),
    Direction.EVEN: Text("чётное направление", "even direction"),
}
DIRECTION_HEADINGS = {
    Direction.ODD: Text("Нечётное направление", "Odd direction"),
    Direction.EVEN: Text("Чётное направление", "Even direction"),
}
DIRECTION_OPTIONS = (
    Option(Direction.ODD.value, Text("нечётный", "odd"), ("нечётное", "нечётные", "нечёт", "неч", "н")),
    Option(Direction.EVEN.value, Text("чётный", "even"), ("чётное", "чётные", "чёт", "ч")),
)
PRIMES = {Direction.ODD: "′", Direction.EVEN: "″"}
CATEGORY_MARKS = {
    Category.EXPRESS: "ск",
    Category.PASSENGER: "пас",
    Category.SUBURBAN: "приг",
    Category.THROUGH: "скв",
    Category.ACCELERATED: "уск",
    Category.DISTRICT: "уч",
    Category.PICKUP: "сб",
}
ARRIVING_TRAIN = ("№ прибытия", "прибыл с поездом", "пришёл с поездом", "от поезда", "№")
LEAVING_TRAIN = ("№ отправления", "ушёл с поездом", "под поезд", "№")
RUN = Text("Перегон", "Run")
STATION = Text("Станция", "Station")
SECTION = Text("Участок", "Section")
TOTAL = Text("Итого", "Total")


def station_options(stations: Iterable[str]) -> tuple[Option, ...]:
    return tuple(Option(station, Text.of(station)) for station in stations)


def run_options(stations: tuple[str, ...]) -> tuple[Option, ...]:
    """A run may be named from either end."""
    ends = pairwise(stations)
    return tuple(Option(f"{near}-{far}", Text.of(f"{near}-{far}"), (f"{far}-{near}",)) for near, far in ends)

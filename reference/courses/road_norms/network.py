"""The road Н: three divisions that meet at А, each leading to an adjacent road.

К | Ж - Е - А - Б - В | Л
            А - Г - Д | М
"""

from dataclasses import dataclass

from reference.model.text import Text

EVEN, ODD = DIRECTIONS = ("even", "odd")
OPPOSITE = {EVEN: ODD, ODD: EVEN}
ROAD, JUNCTION = "road", "a"
ELECTRIC, DIESEL = "electric", "diesel"

STATIONS = {"zh": "Ж", "e": "Е", "a": "А", "b": "Б", "v": "В", "g": "Г", "d": "Д"}
ADJACENT_ROADS = {"l": "Л", "m": "М", "k": "К"}


@dataclass(frozen=True)
class Section:
    """What one crew works."""

    ends: tuple[str, str]
    home: str  # of its crews

    @property
    def id(self) -> str:
        return "_".join(self.ends)

    @property
    def name(self) -> str:
        return "-".join(STATIONS[end] for end in self.ends)


@dataclass(frozen=True)
class Division:
    id: str
    name: str
    sections: tuple[Section, Section]  # as even trains pass them
    neighbour: str  # the adjacent road
    traction: str

    @property
    def middle(self) -> str:
        return self.sections[0].ends[1]

    @property
    def border(self) -> str:
        """The station where it meets the adjacent road."""
        first, _, last = self.route(EVEN)
        return last if first == JUNCTION else first

    @property
    def stations(self) -> tuple[str, ...]:
        """Those that it owns. The junction belongs to the division that even trains reach it by."""
        first, *rest = self.route(EVEN)
        return tuple(rest) if first == JUNCTION else (first, *rest)

    def route(self, direction: str) -> tuple[str, ...]:
        stations = (*self.sections[0].ends, self.sections[1].ends[1])
        return stations if direction == EVEN else stations[::-1]

    def sections_along(self, direction: str) -> tuple[Section, ...]:
        return self.sections if direction == EVEN else self.sections[::-1]

    def towards(self, end: str) -> str:
        return EVEN if self.route(EVEN)[-1] == end else ODD


NOD1, NOD2, NOD3 = DIVISIONS = (
    Division("nod1", "НОД1", (Section(("zh", "e"), "e"), Section(("e", "a"), "a")), "k", ELECTRIC),
    Division("nod2", "НОД2", (Section(("a", "b"), "b"), Section(("b", "v"), "v")), "l", DIESEL),
    Division("nod3", "НОД3", (Section(("a", "g"), "a"), Section(("g", "d"), "d")), "m", ELECTRIC),
)
SECTIONS = {section: division for division in DIVISIONS for section in division.sections}
DIVISION_NAMES = {division.id: division.name for division in DIVISIONS}
PLACES = DIVISION_NAMES | ADJACENT_ROADS  # where wagons come from and go to, in the order of table 2.1
AREAS = {name: Text.of(label) for name, label in DIVISION_NAMES.items()} | {ROAD: Text("Дорога", "Road")}
# Where locomotives turn round, and the division whose trains they work. Electric ones run through А.
TURNAROUNDS = {"zh": NOD1, "a": NOD2, "v": NOD2, "d": NOD3}

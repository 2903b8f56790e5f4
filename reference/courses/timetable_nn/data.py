"""The manual's given data: tables 1-8."""

from dataclasses import dataclass

from reference.model.exact import Exact
from reference.timetable.chapters.givens import ELEMENTS, Cargo, Traffic
from reference.timetable.line import Allowance, Category, Direction, Line, Run

ODD, EVEN = Direction


def _line(stations: str, tracks: int, *runs: tuple[int, int, int, int, int]) -> Line:
    return Line(
        tuple(stations),
        tuple(
            Run(Exact(km), {ODD: odd, EVEN: even}, {ODD: odd_passenger, EVEN: even_passenger})
            for km, odd, odd_passenger, even, even_passenger in runs
        ),
        tracks,
    )


# Table 2: kilometres; minutes of odd freight, odd passenger, even freight and even passenger trains.
LINES = {
    "double": _line(
        "ДабвгдзЕ",
        2,
        (18, 18, 14, 19, 14),
        (24, 20, 15, 18, 14),
        (21, 15, 11, 16, 11),
        (17, 17, 13, 18, 13),
        (25, 20, 14, 21, 16),
        (17, 17, 12, 16, 12),
        (18, 18, 13, 18, 13),
    ),
    "single": _line(
        "ЕпрстшщК",
        1,
        (15, 15, 11, 16, 11),
        (17, 17, 12, 17, 12),
        (16, 16, 11, 17, 12),  # printed 22; a timetable may take either, since slower running is allowed
        (20, 20, 14, 21, 16),
        (19, 16, 12, 18, 13),
        (17, 17, 12, 16, 11),
        (15, 17, 11, 16, 10),
    ),
    "branch": _line("ЕЖ", 1, (24, 15, 11, 16, 11)),
}

# Table 3: pairs of express, of passenger and of suburban trains alike.
PASSENGER_PAIRS = {"double": 2, "single": 1, "branch": 1}

# Table 4, for each line: odd through, district and pick-up trains, then the even ones.
FREIGHT = {
    "1": ((22, 7, 1, 22, 7, 1), (10, 3, 1, 10, 3, 1), (12, 3, 0, 12, 3, 0)),
    "2": ((20, 5, 1, 20, 5, 1), (7, 3, 1, 8, 2, 1), (13, 3, 0, 12, 3, 0)),
    "3": ((21, 7, 1, 21, 7, 1), (9, 3, 1, 9, 3, 1), (12, 5, 0, 12, 5, 0)),
    "4": ((20, 8, 1, 20, 9, 1), (10, 3, 1, 10, 4, 1), (10, 3, 0, 10, 5, 0)),
    "5": ((21, 8, 1, 21, 8, 1), (8, 4, 1, 8, 4, 1), (13, 3, 0, 13, 3, 0)),
    "6": ((23, 4, 1, 23, 4, 1), (8, 3, 1, 8, 3, 1), (15, 2, 0, 15, 2, 0)),
    "7": ((22, 7, 1, 22, 7, 1), (8, 3, 1, 8, 3, 1), (14, 5, 0, 14, 5, 0)),
    "8": ((20, 8, 1, 20, 8, 1), (9, 4, 1, 9, 4, 1), (11, 6, 0, 11, 6, 0)),
    "9": ((23, 5, 1, 23, 5, 1), (8, 3, 1, 8, 3, 1), (15, 4, 0, 15, 4, 0)),
    "10": ((22, 7, 1, 22, 7, 1), (10, 3, 1, 10, 3, 1), (12, 4, 0, 12, 4, 0)),
}

# Table 5, in the order of ELEMENTS.
LENGTHS_AND_SPEEDS = {
    "1": (700, 1300, 700, 45, 2400, 1600, 2500, 50),
    "2": (725, 1100, 750, 60, 2000, 2300, 2400, 65),
    "3": (825, 1250, 750, 55, 2400, 1900, 2700, 60),
    "4": (800, 1100, 800, 55, 2500, 2000, 2300, 60),
    "5": (850, 1250, 825, 55, 2600, 2300, 2400, 60),
    "6": (850, 1000, 900, 45, 2500, 2200, 2100, 50),
    "7": (680, 1150, 850, 50, 2300, 1800, 1700, 55),
    "8": (825, 1350, 800, 45, 1800, 2300, 2300, 50),
    "9": (800, 1400, 750, 50, 2400, 2300, 2100, 55),
    "10": (875, 1050, 850, 50, 2100, 2000, 2200, 55),
}

# Table 6, for п to щ: loading even and odd, unloading even and odd.
CARGO = {
    "1": ((6, 8, 6, 8), (7, 6, 5, 7), (9, 0, 6, 7), (8, 8, 4, 0), (0, 8, 6, 8), (0, 5, 0, 5)),
    "2": ((5, 5, 5, 7), (5, 5, 5, 8), (0, 0, 0, 5), (5, 10, 10, 5), (8, 0, 5, 0), (6, 5, 8, 7)),
    "3": ((6, 6, 9, 7), (7, 7, 7, 7), (8, 8, 3, 6), (3, 5, 6, 3), (7, 0, 8, 8), (3, 4, 7, 0)),
    "4": ((5, 8, 7, 5), (5, 0, 5, 10), (8, 5, 10, 0), (8, 0, 5, 7), (0, 10, 0, 8), (8, 2, 6, 3)),
    "5": ((7, 5, 6, 4), (5, 0, 5, 3), (0, 8, 0, 9), (6, 5, 5, 10), (0, 7, 6, 4), (5, 3, 6, 7)),
    "6": ((7, 5, 8, 7), (5, 8, 10, 7), (8, 5, 10, 0), (0, 0, 7, 10), (3, 2, 4, 6), (0, 6, 4, 2)),
    "7": ((4, 5, 7, 9), (6, 0, 0, 5), (8, 9, 5, 0), (0, 5, 12, 5), (5, 3, 8, 12), (4, 5, 2, 7)),
    "8": ((5, 5, 8, 5), (8, 5, 7, 6), (0, 8, 5, 7), (3, 7, 5, 6), (6, 5, 8, 4), (5, 7, 4, 1)),
    "9": ((8, 7, 8, 7), (7, 5, 5, 6), (6, 5, 8, 6), (5, 0, 8, 5), (0, 10, 7, 9), (6, 5, 8, 3)),
    "10": ((5, 5, 5, 3), (5, 4, 0, 5), (4, 0, 7, 0), (4, 0, 5, 8), (6, 5, 0, 6), (6, 5, 3, 8)),
}

# Table 7, in minutes.
PASSENGER_STOP = ("в", 2)
SUBURBAN_STOP = 1
LOCOMOTIVE_CHANGE = 30

# Table 8.
REMOVAL = {
    Category.EXPRESS: Exact("1.3"),
    Category.PASSENGER: Exact("1.2"),
    Category.SUBURBAN: Exact("1.1"),
    Category.PICKUP: Exact("1.5"),
}

RELIABILITY = Exact("0.98")
FREIGHT_ALLOWANCE = Allowance(acceleration=2, braking=1)
PASSENGER_ALLOWANCE = Allowance(acceleration=1, braking=1)
PICKUP_STOP = 45
CARGO_OPERATION_HOURS = Exact(2), Exact(4)  # the manual gives none, so a student may take any between
BASE_STATIONS = {"р": ("п", "р"), "т": ("с", "т"), "щ": ("ш", "щ")}


@dataclass(frozen=True)
class VariantData:
    traffic: dict[str, Traffic]
    elements: dict[str, int]
    cargo: dict[str, Cargo]


def _traffic(line: str, freight: tuple[int, ...]) -> Traffic:
    passenger = dict.fromkeys(
        (Category.EXPRESS, Category.PASSENGER, Category.SUBURBAN), PASSENGER_PAIRS[line]
    )
    categories = (Category.THROUGH, Category.DISTRICT, Category.PICKUP)
    counts = {ODD: freight[:3], EVEN: freight[3:]}
    return {each: passenger | dict(zip(categories, counts[each], strict=True)) for each in Direction}


def _cargo(wagons: tuple[int, int, int, int]) -> Cargo:
    return Cargo({EVEN: wagons[0], ODD: wagons[1]}, {EVEN: wagons[2], ODD: wagons[3]})


VARIANTS = {
    name: VariantData(
        {line: _traffic(line, freight) for line, freight in zip(LINES, FREIGHT[name], strict=True)},
        dict(zip(ELEMENTS, LENGTHS_AND_SPEEDS[name], strict=True)),
        dict(zip(LINES["single"].stations[1:-1], map(_cargo, CARGO[name]), strict=True)),
    )
    for name in FREIGHT
}

"""A section of railway, the trains that it must carry, and the norms that they keep."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from reference.model.exact import Exact
from reference.model.text import Text


class Direction(StrEnum):
    ODD = "odd"
    EVEN = "even"

    @property
    def opposite(self) -> "Direction":
        return Direction.EVEN if self is Direction.ODD else Direction.ODD


class Category(StrEnum):
    EXPRESS = "express"
    PASSENGER = "passenger"
    SUBURBAN = "suburban"
    THROUGH = "through"
    ACCELERATED = "accelerated"
    DISTRICT = "district"
    PICKUP = "pickup"

    @property
    def is_freight(self) -> bool:
        return self not in (Category.EXPRESS, Category.PASSENGER, Category.SUBURBAN)


# Odd trains take the odd numbers of their range. Accelerated trains are numbered as through ones.
NUMBERS: Mapping[Category, range] = {
    Category.EXPRESS: range(1, 299),
    Category.PASSENGER: range(301, 699),
    Category.THROUGH: range(2001, 2999),
    Category.DISTRICT: range(3001, 3399),
    Category.PICKUP: range(3401, 3499),
    Category.SUBURBAN: range(6001, 7999),
}


# These two read together as a plural: «нечётные сквозные», "odd through".
DIRECTION_NAMES: Mapping[Direction, Text] = {
    Direction.ODD: Text("нечётные", "odd"),
    Direction.EVEN: Text("чётные", "even"),
}
CATEGORY_NAMES: Mapping[Category, Text] = {
    Category.EXPRESS: Text("скорые", "express"),
    Category.PASSENGER: Text("пассажирские", "passenger"),
    Category.SUBURBAN: Text("пригородные", "suburban"),
    Category.THROUGH: Text("сквозные", "through"),
    Category.ACCELERATED: Text("ускоренные", "accelerated"),
    Category.DISTRICT: Text("участковые", "district"),
    Category.PICKUP: Text("сборные", "pick-up"),
}


def category_of(number: int) -> Category | None:
    return next((category for category, numbers in NUMBERS.items() if number in numbers), None)


@dataclass(frozen=True)
class Run:
    """The track between two neighbouring stations, with its pure running times in minutes."""

    kilometres: Exact
    freight: Mapping[Direction, int]
    passenger: Mapping[Direction, int]

    def minutes(self, category: Category, direction: Direction) -> int:
        return (self.freight if category.is_freight else self.passenger)[direction]


@dataclass(frozen=True)
class Line:
    stations: tuple[str, ...]  # in the order in which odd trains pass them
    runs: tuple[Run, ...]
    tracks: int

    @property
    def name(self) -> str:
        return f"{self.stations[0]}-{self.stations[-1]}"

    @property
    def run_names(self) -> tuple[str, ...]:
        return tuple(f"{near}-{far}" for near, far in zip(self.stations, self.stations[1:], strict=False))

    def route(self, direction: Direction) -> tuple[str, ...]:
        return self.stations if direction is Direction.ODD else self.stations[::-1]

    def run_order(self, direction: Direction) -> range:
        """The indices of the runs, in the order of travel."""
        indices = range(len(self.runs))
        return indices if direction is Direction.ODD else indices[::-1]


@dataclass(frozen=True)
class Intervals:
    """The accepted intervals, in whole minutes."""

    arrival: int  # between arrivals of opposing trains at a station of a single track
    crossing: int  # from an arrival to the opposing departure onto the same run
    following: int  # from an arrival ahead to the next train passing the station behind
    following_from_stop: int  # the same, when the next train starts from a stop
    headway: int | None = None  # under automatic block; None under semi-automatic block


@dataclass(frozen=True)
class Allowance:
    """Minutes added to a running time for starting and for stopping."""

    acceleration: int
    braking: int


Stops = Mapping[Direction, Mapping[str, int]]  # the least minutes at each station where a train must stop


@dataclass(frozen=True)
class Demand:
    """Everything that a timetable of one line must meet, apart from the intervals."""

    line: Line
    trains: Mapping[Direction, Mapping[Category, int]]
    freight_allowance: Allowance
    passenger_allowance: Allowance
    passenger_stops: Mapping[Category, Mapping[str, int]]
    pickup_plans: tuple[Stops, ...]  # pick-up trains work by any one of these; none means anywhere
    window_minutes: range  # the lengths allowed
    crew_minutes: int = 8 * 60
    daylight: range = range(6 * 60, 20 * 60 + 1)

    def count(self, direction: Direction, *categories: Category) -> int:
        return sum(self.trains.get(direction, {}).get(category, 0) for category in categories)

    def allowance(self, category: Category) -> Allowance:
        return self.freight_allowance if category.is_freight else self.passenger_allowance

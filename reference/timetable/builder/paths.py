"""What a train needs of the line, and the path that it is given."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reference.model.exact import DAY
from reference.timetable.line import Allowance, Category, Demand, Direction, Line
from reference.timetable.trains import Call, Train


@dataclass(frozen=True, eq=False)
class Profile:
    """How trains of one kind run in one direction. Each tuple follows the order of travel."""

    direction: Direction
    runs: range
    running: tuple[int, ...]
    standing: tuple[int, ...]  # the least stop before each run
    allowance: Allowance

    @classmethod
    def of(
        cls, demand: Demand, category: Category, direction: Direction, stops: Mapping[str, int]
    ) -> "Profile":
        line = demand.line
        runs = line.run_order(direction)
        return cls(
            direction,
            runs,
            tuple(line.runs[run].minutes(category, direction) for run in runs),
            (0, *(stops.get(station, 0) for station in line.route(direction)[1:-1])),
            demand.allowance(category),
        )

    @property
    def pure_minutes(self) -> int:
        """The journey with its required stops, before any allowance or wait."""
        return sum(self.running) + sum(self.standing)

    def extra(self, from_stop: bool, to_stop: bool) -> int:
        return from_stop * self.allowance.acceleration + to_stop * self.allowance.braking


class Leg(NamedTuple):
    """A train on one run. Times count on past midnight."""

    enters: int
    leaves: int
    from_stop: bool


@dataclass(frozen=True, eq=False)
class Path:
    direction: Direction
    legs: Mapping[int, Leg]  # by the index of the run, in the order of travel

    @classmethod
    def of(cls, train: Train, line: Line) -> "Path":
        legs = {}
        time = train.calls[0].departure
        for step, run in enumerate(line.run_order(train.direction)):
            behind, ahead = train.calls[step : step + 2]
            leaves = time + (ahead.arrival - behind.departure) % DAY
            legs[run] = Leg(time, leaves, from_stop=step == 0 or behind.stop > 0)
            time = leaves + ahead.stop
        return cls(train.direction, legs)

    @property
    def departure(self) -> int:
        return next(iter(self.legs.values())).enters

    @property
    def arrival(self) -> int:
        return max(leg.leaves for leg in self.legs.values())

    def train(self, number: int) -> Train:
        arrivals = [self.departure, *(leg.leaves for leg in self.legs.values())]
        departures = [*(leg.enters for leg in self.legs.values()), self.arrival]
        calls = (Call(came % DAY, left % DAY) for came, left in zip(arrivals, departures, strict=True))
        return Train(number, self.direction, tuple(calls))

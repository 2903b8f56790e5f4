"""One line's service: what its timetable must meet, and the key's timetable for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from math import ceil

from reference.model.formulas import Formula, Values
from reference.timetable.chapters.running import is_freight, is_pickup
from reference.timetable.line import Demand, Direction, Intervals, Stops
from reference.timetable.trains import Timetable, Train


@dataclass(frozen=True)
class Norms:
    """The accepted intervals, as the student's own chapter has them."""

    arrival: Formula
    crossing: Formula
    following: Formula
    following_from_stop: Formula
    headway: Formula | None = None
    arrival_to_stop: Formula | None = None  # where a manual sets a second one, for trains that both stop

    @property
    def automatic_headway(self) -> Formula:
        if self.headway is None:
            raise ValueError("these norms are for semi-automatic block")
        return self.headway

    def intervals(self, values: Values) -> Intervals:
        stations = (self.arrival, self.crossing, self.following, self.following_from_stop)
        headway = ceil(self.headway.number(values)) if self.headway else None
        arrival, crossing, following, from_stop = (ceil(each.number(values)) for each in stations)
        return Intervals(arrival, crossing, following, from_stop, headway)

    def key_intervals(self, values: Values) -> Intervals:
        """A timetable knows one arrival interval, so the key keeps the longer of two everywhere."""
        intervals = self.intervals(values)
        to_stop = ceil(self.arrival_to_stop.number(values)) if self.arrival_to_stop else 0
        return replace(intervals, arrival=max(intervals.arrival, to_stop))

    def pickups(self, demand: Demand, stops: Stops, first: Direction, values: Values) -> Sequence[Train]:
        # Only a key needs the builder; grading never waits for it.
        from reference.timetable.builder import pickup_trains

        return pickup_trains(demand, self.key_intervals(values), stops, first)


@dataclass
class Service:
    id: str
    demand: Demand
    norms: Norms
    pickups: Callable[[Values], Sequence[Train]]  # the key's
    _built: dict[tuple[Intervals, tuple[Train, ...]], Timetable] = field(default_factory=dict)

    @classmethod
    def without_local_work(cls, name: str, demand: Demand, norms: Norms, stop: int) -> "Service":
        """No plan is set for this line, so the key's pick-up trains work at every other station."""
        stops = dict.fromkeys(Direction, dict.fromkeys(demand.line.stations[2:-1:2], stop))
        return cls(name, demand, norms, lambda values: norms.pickups(demand, stops, Direction.ODD, values))

    def key_timetable(self, values: Values) -> Timetable:
        from reference.timetable.builder import build_timetable

        request = self.norms.key_intervals(values), tuple(self.pickups(values))
        if request not in self._built:
            self._built[request] = build_timetable(self.demand, *request)
        return self._built[request]

    def key_freight(self, direction: Direction, values: Values) -> list[Train]:
        """In the order of departure, with the pick-up trains last."""
        trains = (train for train in self.key_timetable(values).trains if train.direction is direction)
        freight = (train for train in trains if is_freight(train.number))
        return sorted(freight, key=lambda train: (is_pickup(train.number), train.calls[0].departure))

    def train_cause(self, number: int) -> str:
        """All that is found against one train, in any table, is one error."""
        return f"{self.id}.train{number}"

    def count_cause(self, rule: str) -> str:
        """A wrong number of trains shows both in the timetable and in its ledger."""
        return f"{self.id}.{rule}"

"""One variant's data as lines, trains and cargo."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import ceil

from reference.model.data import Data
from reference.model.exact import Exact
from reference.timetable.chapters.givens import Cargo, Traffic
from reference.timetable.issued.form import KINDS, WORK
from reference.timetable.line import Category, Direction, Line, Run, Stops

ODD, EVEN = Direction
TRACKS = {"single": 1, "double": 2}


@dataclass(frozen=True)
class Network:
    data: Data
    local: str  # the line whose local work is planned

    def number(self, name: str) -> Exact:
        return Exact(self.data.values[name])

    def line(self, name: str) -> Line:
        rows = self.data.tables[name]
        runs = (
            Run(
                Exact(row["length"]),
                *({each: int(row[f"{each}.{kind}"]) for each in Direction} for kind in KINDS),
            )
            for row in rows
        )
        return Line((str(rows[0]["near"]), *(str(row["far"]) for row in rows)), tuple(runs), TRACKS[name])

    def traffic(self, line: str) -> Traffic:
        values = self.data.values
        pairs = {each: int(values[f"{line}.{each}"]) for each in Category if f"{line}.{each}" in values}
        return dict.fromkeys(Direction, pairs)

    @cached_property
    def cargo(self) -> Mapping[str, Cargo]:
        """In the order in which odd trains pass the stations."""
        rows = {row["station"]: row for row in self.data.tables["cargo"]}
        return {
            station: Cargo(
                *({each: int(rows[station][f"{work}.{each}"]) for each in Direction} for work in WORK)
            )
            for station in self.line(self.local).stations[1:-1]
        }

    def pickup_stops(self, one_way: int, both_ways: int) -> Stops:
        """Minutes where a train only leaves or only takes wagons, and where it does both."""

        def minutes(cargo: Cargo, direction: Direction) -> int:
            empties = cargo.unloaded - cargo.loaded if direction is ODD else 0
            leaves, takes = (
                cargo.unloading[direction] > 0 or empties < 0,
                cargo.loading[direction] > 0 or empties > 0,
            )
            return (0, one_way, both_ways)[leaves + takes]

        return {
            direction: {
                name: stop for name, cargo in self.cargo.items() if (stop := minutes(cargo, direction))
            }
            for direction in Direction
        }

    def pickup_pairs(self, share: Callable[[int, int], Exact]) -> int:
        """`share` says how much of a train so many loaded and empty wagons make."""
        return ceil(max(share(*wagons) for wagons in self._flows()))

    def _flows(self) -> Iterator[tuple[int, int]]:
        """The loaded and empty wagons on every run, either way."""
        stations = list(self.cargo.values())
        gained = list(accumulate((each.unloaded - each.loaded for each in stations), initial=0))
        for direction, order in ((ODD, stations), (EVEN, stations[::-1])):
            changes = (each.loading[direction] - each.unloading[direction] for each in order)
            loaded = accumulate(changes, initial=sum(each.unloading[direction] for each in order))
            empty = (wagons - min(gained) if direction is ODD else 0 for wagons in gained)
            yield from zip(loaded, empty, strict=True)

"""A plan of local work: where pick-up trains stop, and the key's groups of wagons under it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reference.model.blocks import LedgerRows
from reference.model.exact import HOUR, Exact, Value, added
from reference.model.formulas import Values
from reference.timetable.chapters.cargo_operation import OperationTime
from reference.timetable.chapters.givens import Cargo
from reference.timetable.chapters.wagon_flows import Flows
from reference.timetable.line import Demand, Direction, Stops
from reference.timetable.trains import Call, Train
from reference.timetable.wagon_groups import Lot, form_groups


class Handled(NamedTuple):
    """A station's wagons a day."""

    loaded: Exact
    unloaded: Exact
    with_empties: Exact


@dataclass(frozen=True)
class PickupPlan:
    demand: Demand
    cargo: Mapping[str, Cargo]
    served: Mapping[str, tuple[str, ...]]  # each station where the trains work, and whose wagons it handles
    stops: Stops  # how long a train stands where it has work
    operation: OperationTime
    flows: Flows
    trains: Callable[[Values], Sequence[Train]]  # the key's pick-up trains
    may_count_empties: bool = False  # as one manual's example does: an operation for each empty supplied

    def operations(self, base: str, values: Values) -> list[Exact]:
        """The counts that are accepted, the key's first."""
        stations = self._handled(base, values)
        loaded, unloaded = added(each.loaded for each in stations), added(each.unloaded for each in stations)
        with_empties = [loaded + wagons for wagons in self.wagons(base, values) if self.may_count_empties]
        return [loaded + unloaded, *with_empties]

    def wagons(self, base: str, values: Values) -> tuple[Exact, Exact]:
        """The fewest and the most: a base may pass one station's empties to another that it serves."""
        stations = self._handled(base, values)
        pooled = max(added(each.loaded for each in stations), added(each.unloaded for each in stations))
        counts = (
            pooled,
            added(max(each.loaded, each.unloaded) for each in stations),
            added(each.with_empties for each in stations),
        )
        return min(counts), max(counts)

    def _handled(self, base: str, values: Values) -> list[Handled]:
        """By the student's own tables, so that a mistake in them is not blamed again."""
        handled = []
        for station in self.served[base]:
            work = self.flows.work[self.demand.line.stations.index(station) - 1]
            loaded, unloaded = (
                added(each.number(values) for each in cargo.values())
                for cargo in (work.loading, work.unloading)
            )
            handled.append(
                Handled(
                    loaded,
                    unloaded,
                    max(loaded + work.surplus.number(values), unloaded + work.shortage.number(values)),
                )
            )
        return handled

    def key_records(self, values: Values) -> LedgerRows:
        trains = self.trains(values)
        records: list[Mapping[str, Value]] = []
        for base, stations in self.served.items():
            calls = {train.number: self._call(train, base) for train in trains}
            sidings = [self._lots(station, trains, calls, values) for station in stations]
            for (brings, takes), group in form_groups(sidings, self.operation.least * HOUR).items():
                numbers = {
                    "arriving": brings,
                    "arrival": calls[brings].arrival,
                    "brought_loaded": group.brought_loaded,
                    "brought_empty": group.brought_empty,
                    "leaving": takes,
                    "departure": calls[takes].departure,
                    "taken_loaded": group.taken_loaded,
                    "taken_empty": group.taken_empty,
                    "operations": group.brought_loaded + group.taken_loaded,
                }
                records.append({"station": base} | {name: Exact(number) for name, number in numbers.items()})
        return records

    def _call(self, train: Train, station: str) -> Call:
        return train.calls[self.demand.line.route(train.direction).index(station)]

    def _lots(
        self, station: str, trains: Sequence[Train], calls: Mapping[int, Call], values: Values
    ) -> tuple[list[Lot], list[Lot]]:
        """What is brought and what is taken; trains of one direction share its wagons evenly."""
        cargo, brought, taken = self.cargo[station], [], []
        for direction in Direction:
            numbers = [train.number for train in trains if train.direction is direction]
            empties = int(
                self.flows.empties_taken(direction, self.demand.line.stations.index(station), values)
            )
            for turn, number in enumerate(numbers):
                left_loaded, left_empty, taken_loaded, taken_empty = (
                    (max(wagons, 0) + turn) // len(numbers)
                    for wagons in (cargo.unloading[direction], -empties, cargo.loading[direction], empties)
                )
                arrival, departure = calls[number].arrival, calls[number].departure
                brought += [Lot(number, arrival, left_loaded, True), Lot(number, arrival, left_empty, False)]
                taken += [
                    Lot(number, departure, taken_loaded, True),
                    Lot(number, departure, taken_empty, False),
                ]
        return brought, taken

"""A division's trains of one direction: as the manual's rules make them, and as a ledger states them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reference.courses.road_norms.network import EVEN, ODD, Division
from reference.courses.road_norms.paths import (
    NOON_WINDOW,
    Window,
    departures,
    evenly_spaced,
    remaining_paths,
    with_added_paths,
)
from reference.model.blocks import Ledger, Row
from reference.model.exact import DAY, HOUR
from reference.model.formulas import Values
from reference.model.paper import Paper

FIRST_NUMBERS = {"nod1": 2300, "nod2": 2100, "nod3": 2600}
NUMBER_OFFSETS = {ODD: 1, EVEN: 2}
WINDOWS = "windows"  # the ledger whose one record holds the windows that the student chose


class Journey(NamedTuple):
    """Minutes of the day: leaving the first station, then reaching and leaving the middle one."""

    start: int
    arrival: int
    departure: int


def minute_in(record: Row, column: str, values: Values) -> int | None:
    value = values.get(record[column].id)
    return None if value is None else int(value) % DAY


def key_window(paper: Paper, division: Division, direction: str, values: Values) -> Window:
    """At the middle station: so much before noon that no train reaches the last station in its window."""
    onward = paper.quantities[f"given.running.{division.sections_along(direction)[1].id}"]
    return Window((NOON_WINDOW.start - round(onward.number(values) * HOUR)) % DAY)


@dataclass(frozen=True)
class Traffic:
    paper: Paper
    division: Division
    direction: str
    paths: Sequence[int] | None  # of the normative timetable, if its table is at hand
    ledger: Ledger

    def pairs(self, values: Values) -> int:
        return int(self._number(f"{self.division.id}.pairs", values))

    def running_minutes(self, values: Values) -> list[int]:
        sections = self.division.sections_along(self.direction)
        hours = (self.paper.quantities[f"given.running.{section.id}"] for section in sections)
        return [round(each.number(values) * HOUR) for each in hours]

    def misread_minutes(self, values: Values) -> list[int]:
        """The running times of one who takes 6.3 h for 6 h 30 min."""
        return [each // HOUR * HOUR + each % HOUR * 100 // HOUR for each in self.running_minutes(values)]

    def least_dwell(self, values: Values) -> int:
        return self._number(f"given.train_dwell.{self.division.middle}", values)

    def key_window(self, values: Values) -> Window:
        return key_window(self.paper, self.division, self.direction, values)

    def chosen_window(self, values: Values) -> Window | None:
        start = values.get(f"{WINDOWS}.1.{self.division.middle}_{self.direction}")
        return None if start is None else Window(int(start) % DAY)

    def kept_paths(self, trains: int, values: Values) -> list[int]:
        if self.paths is None:
            return evenly_spaced(trains)
        return remaining_paths(
            self.paths, trains, self._number(f"given.cancel_every.{self.division.id}", values)
        )

    def journeys_from(self, starts: Sequence[int], window: Window, values: Values) -> list[Journey]:
        running, dwell = self.running_minutes(values)[0], self.least_dwell(values)
        arrivals = [(start + running) % DAY for start in starts]
        leaving = departures([arrival + dwell for arrival in arrivals], window)
        return list(map(Journey, starts, arrivals, leaving))

    def by_the_rules(self, values: Values, window: Window | None = None) -> list[Journey]:
        """The key's trains, in the order of their starts."""
        trains, window = self.pairs(values), window or self.chosen_window(values) or self.key_window(values)
        starts = with_added_paths(departures(self.kept_paths(trains, values), NOON_WINDOW), trains)
        return self.journeys_from(starts, window, values)

    def key_number(self, index: int) -> int:
        return FIRST_NUMBERS[self.division.id] + NUMBER_OFFSETS[self.direction] + 2 * index

    def stated(self, values: Values) -> dict[Row, Journey]:
        """The ledger's complete rows. A start that is not given follows from the arrival."""
        running = self.running_minutes(values)[0]
        journeys = {}
        for record in self.ledger.records:
            start, arrival, departure = (minute_in(record, column, values) for column in Journey._fields)
            if arrival is not None and departure is not None:
                journeys[record] = Journey(
                    (arrival - running) % DAY if start is None else start, arrival, departure
                )
        return journeys

    def _number(self, name: str, values: Values) -> int:
        return int(self.paper.quantities[name].number(values))

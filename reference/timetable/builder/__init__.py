"""Builds a timetable that meets a demand. The same input always gives the same timetable."""

from collections.abc import Sequence

from reference.timetable.builder.errors import NoTimetableError
from reference.timetable.builder.freight import freight_trains
from reference.timetable.builder.occupancy import Occupancy
from reference.timetable.builder.passengers import passenger_trains
from reference.timetable.builder.paths import Path
from reference.timetable.builder.pickups import pickup_trains
from reference.timetable.builder.windows import place_windows
from reference.timetable.line import Demand, Intervals
from reference.timetable.trains import Timetable, Train

__all__ = ["NoTimetableError", "build_timetable", "pickup_trains"]


def build_timetable(demand: Demand, intervals: Intervals, pickups: Sequence[Train]) -> Timetable:
    """Windows, passenger trains and freight trains, in that order, around the given pick-up trains."""
    fixed = [Path.of(train, demand.line) for train in pickups]
    windows = place_windows(demand, fixed)
    occupancy = Occupancy(demand.line, intervals, windows)
    passengers = passenger_trains(demand, occupancy, fixed)
    fixed += [Path.of(train, demand.line) for train in passengers]
    freight = freight_trains(demand, occupancy, fixed, windows)
    return Timetable((*passengers, *freight, *pickups), windows)

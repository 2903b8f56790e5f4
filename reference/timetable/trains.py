"""A timetable: the times of every train, and the windows."""

from dataclasses import dataclass

from reference.model.exact import DAY
from reference.timetable.line import Direction


@dataclass(frozen=True, slots=True)
class Call:
    """Times of day at one station, in minutes. They are equal where the train does not stop."""

    arrival: int
    departure: int

    @property
    def stop(self) -> int:
        return (self.departure - self.arrival) % DAY


@dataclass(frozen=True, slots=True)
class Train:
    number: int
    direction: Direction
    calls: tuple[Call, ...]  # every station, in the order of travel; both ends have equal times


@dataclass(frozen=True, slots=True)
class Window:
    """A daily closure for maintenance."""

    start: int
    minutes: int
    direction: Direction | None = None  # which track of two; None closes the line
    run: int | None = None  # the index of one run; None closes them all at once


@dataclass(frozen=True, slots=True)
class Timetable:
    trains: tuple[Train, ...]
    windows: tuple[Window, ...]

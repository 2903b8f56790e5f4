"""Which paths stay in the shortened timetable, and when trains leave around a window. Times are minutes."""

from collections.abc import Sequence
from typing import NamedTuple

from reference.model.exact import DAY, HOUR

HEADWAY = 10


class Window(NamedTuple):
    start: int
    minutes: int = 2 * HOUR

    def covers(self, minute: int) -> bool:
        return (minute - self.start) % DAY < self.minutes

    def readings(self) -> tuple["Window", "Window"]:
        """The manual does not say whether a train due at the window's very first minute may leave."""
        return self, Window(self.start + 1, self.minutes - 1)


NOON_WINDOW = Window(12 * HOUR)


def cancelled_paths(paths: int, trains: int, step: int) -> list[int]:
    """Their numbers, from 1, in the order of cancelling. The count goes on from the last one."""
    left, place, cancelled = list(range(1, paths + 1)), 0, []
    while len(left) > max(trains, 0):
        place = (place + step - 1) % len(left)
        cancelled.append(left.pop(place))
    return cancelled


def remaining_paths(paths: Sequence[int], trains: int, step: int) -> list[int]:
    cancelled = set(cancelled_paths(len(paths), trains, step))
    return [minute for number, minute in enumerate(paths, 1) if number not in cancelled]


def evenly_spaced(trains: int) -> list[int]:
    return [index * DAY // trains for index in range(trains)]


def departures(ready: Sequence[int], window: Window) -> list[int]:
    """When each train leaves. Those that the window holds follow a headway apart until the queue is gone."""
    leaving = [minute % DAY for minute in ready]
    free = window.minutes
    for due, index in sorted(((minute - window.start) % DAY, index) for index, minute in enumerate(ready)):
        if due >= free:
            break
        leaving[index] = (window.start + free) % DAY
        free += HEADWAY
    return leaving


def apart(one: int, other: int) -> int:
    return min((one - other) % DAY, (other - one) % DAY)


def with_added_paths(starts: Sequence[int], trains: int) -> list[int]:
    """Each further train takes the middle of the widest gap that is left outside the window."""
    taken = sorted(starts)
    while len(taken) < trains:
        marks = sorted({*taken, NOON_WINDOW.start, NOON_WINDOW.start + NOON_WINDOW.minutes})
        gaps = (
            ((late - early) % DAY, early) for early, late in zip(marks, [*marks[1:], marks[0]], strict=True)
        )
        width, early = max(gap for gap in gaps if not NOON_WINDOW.covers(gap[1]))
        taken = sorted([*taken, (early + width // 2) % DAY])
    return taken

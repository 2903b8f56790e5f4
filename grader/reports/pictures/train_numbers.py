"""Train numbers along the lines, where the fewest other lines pass."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from math import atan2, degrees
from typing import NamedTuple

from grader.reports.pictures import svg
from grader.reports.pictures.lettering import shortened
from grader.reports.pictures.pens import ThreadsByPen
from grader.reports.pictures.sheet import Sheet
from reference.model.exact import DAY
from reference.model.pictures import Thread

_FONT_SIZE = 12
_LONGEST_NUMBER = 60
_SHELF_HEIGHT = 32
_MOST_SHELVES = 6
_CLEAR_OF_DIGITS = 14
_ELBOW_ROOM = 18  # from another line
_NUMBERS_APART = 34  # the numbers of opposing trains may face each other
_RUNS_TRIED = 2
_LONG_RUN_MINUTES = 120
_CROWD = 120  # trains; with more, a number beside its line would touch the next one, so it goes on the line


class _Leg(NamedTuple):
    """A train's passage over one run."""

    near: int
    far: int
    start: int
    minutes: int

    @property
    def run(self) -> int:
        return min(self.near, self.far)

    def x_at(self, y: float, sheet: Sheet) -> float:
        share = (y - sheet.levels[self.near]) / (sheet.levels[self.far] - sheet.levels[self.near])
        return sheet.x((self.start + share * self.minutes) % DAY)


@dataclass(slots=True)
class _Shelf:
    """A level within a run. Numbers on different shelves cannot touch."""

    y: float
    lines: list[float]  # where the trains cross it, in order
    numbers: list[float] = field(default_factory=list)

    def room_at(self, x: float) -> float:
        """For a number on the line at x; less than nothing beside another number."""
        own, after = bisect_left(self.lines, x), bisect_left(self.numbers, x)
        for other in self.numbers[max(after - 1, 0) : after + 1]:
            if abs(other - x) < _NUMBERS_APART:
                return abs(other - x) - _NUMBERS_APART
        before = x - self.lines[own - 1] if own else _ELBOW_ROOM
        beyond = self.lines[own + 1] - x if own + 1 < len(self.lines) else _ELBOW_ROOM
        return min(before, beyond, _ELBOW_ROOM)


class _Shelves:
    """The places for numbers. A run's shelves are worked out only once a number tries that run."""

    def __init__(self, legs: Iterable[_Leg], sheet: Sheet, reserved: Mapping[int, float]) -> None:
        self._sheet = sheet
        self._reserved = reserved
        self._legs: dict[int, list[_Leg]] = defaultdict(list)
        for leg in legs:
            self._legs[leg.run].append(leg)
        self._by_run: dict[int, list[_Shelf]] = {}

    def take(self, legs: Iterable[_Leg]) -> str:
        """The transform to the first spot on these legs with room enough, or else to the roomiest."""
        sheet = self._sheet
        spots = []
        for leg, shelf in self._along(legs):
            x = leg.x_at(shelf.y, sheet)
            room = min(shelf.room_at(x), x - sheet.left, sheet.right - x)
            spots.append((room, x, leg, shelf))
            if room >= _ELBOW_ROOM:
                break
        _, x, leg, shelf = max(spots, key=lambda spot: spot[0])
        insort(shelf.numbers, x)
        slope = atan2(sheet.levels[leg.far] - sheet.levels[leg.near], leg.minutes * sheet.minute_width)
        return f"translate({svg.short(x)} {svg.short(shelf.y)})rotate({degrees(slope):.0f})"

    def _along(self, legs: Iterable[_Leg]) -> Iterator[tuple[_Leg, _Shelf]]:
        for leg in legs:
            if leg.run not in self._by_run:
                self._by_run[leg.run] = list(self._across(leg.run))
            shelves = self._by_run[leg.run]
            for shelf in shelves if leg.far > leg.near else reversed(shelves):
                yield leg, shelf

    def _across(self, run: int) -> Iterator[_Shelf]:
        top = self._sheet.levels[run] + self._reserved.get(run, 0) + _CLEAR_OF_DIGITS
        height = self._sheet.levels[run + 1] - _CLEAR_OF_DIGITS - top
        count = min(max(int(height // _SHELF_HEIGHT), 1), _MOST_SHELVES)
        for index in range(count):
            y = top + height * (index + 0.5) / count
            yield _Shelf(y, sorted([leg.x_at(y, self._sheet) for leg in self._legs[run]]))


def draw_numbers(by_pen: ThreadsByPen, sheet: Sheet, reserved: Mapping[int, float]) -> str:
    """`reserved` is the room taken below each station by its brackets."""
    journeys = {pen: [_legs(thread) for thread in threads] for pen, threads in by_pen.items()}
    shelves = _Shelves((leg for each in journeys.values() for legs in each for leg in legs), sheet, reserved)
    baseline, rim = (4, 4.5) if sum(map(len, by_pen.values())) > _CROWD else (-4, 2.5)
    groups = []
    for pen, threads in by_pen.items():
        texts = []
        for thread, legs in zip(threads, journeys[pen], strict=True):
            number = svg.escape(shortened(thread.number, _LONGEST_NUMBER, _FONT_SIZE))
            for stretch in _stretches(legs):
                texts.append(f'<text transform="{shelves.take(stretch)}" y="{baseline}">{number}</text>')
        groups.append(svg.element("g", "".join(texts), fill=pen.colour))
    return svg.haloed("numbers", groups, rim, font_size=_FONT_SIZE)


def _stretches(legs: list[_Leg]) -> list[list[_Leg]]:
    """Each gets the number once: the two ends of a journey, or every run where the runs take hours."""
    if len(legs) < 2 or all(leg.minutes >= _LONG_RUN_MINUTES for leg in legs):
        return [[leg] for leg in legs]
    tried = min(_RUNS_TRIED, len(legs) // 2)
    return [legs[:tried], legs[::-1][:tried]]


def _legs(thread: Thread) -> list[_Leg]:
    return [
        _Leg(near, far, start % DAY, min(max(end - start, 0), 2 * DAY))
        for (near, start), (far, end) in pairwise(thread.points)
        if near != far
    ]

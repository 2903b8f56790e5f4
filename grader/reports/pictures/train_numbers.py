"""Train numbers along the lines, near both ends, where the fewest other lines pass."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import atan2, degrees
from typing import NamedTuple

from grader.reports.pictures import svg
from grader.reports.pictures.lettering import shortened
from grader.reports.pictures.pens import pen_for
from grader.reports.pictures.sheet import Sheet
from reference.model.exact import DAY
from reference.model.pictures import Thread

_FONT_SIZE = 11
_LONGEST_NUMBER = 60
_SHELF_HEIGHT = 30
_MOST_SHELVES = 5
_CLEAR_OF_DIGITS = 13
_ELBOW_ROOM = 24
_RUNS_TRIED = 2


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
            if abs(other - x) < _ELBOW_ROOM:
                return abs(other - x) - _ELBOW_ROOM
        before = x - self.lines[own - 1] if own else _ELBOW_ROOM
        beyond = self.lines[own + 1] - x if own + 1 < len(self.lines) else _ELBOW_ROOM
        return min(before, beyond, _ELBOW_ROOM)


def draw_numbers(threads: Sequence[Thread], sheet: Sheet, reserved: Mapping[int, float]) -> str:
    """`reserved` is the room taken below each station by its brackets."""
    journeys = [_legs(thread) for thread in threads]
    by_run: dict[int, list[_Leg]] = defaultdict(list)
    for legs in journeys:
        for leg in legs:
            by_run[leg.run].append(leg)
    shelves = {run: list(_shelves(run, legs, sheet, reserved.get(run, 0))) for run, legs in by_run.items()}
    by_colour: dict[str, list[str]] = defaultdict(list)
    for thread, legs in zip(threads, journeys, strict=True):
        number = svg.escape(shortened(thread.number, _LONGEST_NUMBER, _FONT_SIZE))
        half = (len(legs) + 1) // 2
        for end in filter(None, (legs[:half], legs[half:][::-1])):
            place = _place(end[:_RUNS_TRIED], shelves, sheet)
            by_colour[pen_for(thread.category).colour].append(
                f'<text transform="{place}" y="-3">{number}</text>'
            )
    groups = (svg.element("g", "".join(texts), fill=colour) for colour, texts in by_colour.items())
    return svg.haloed("numbers", groups, font_size=_FONT_SIZE)


def _legs(thread: Thread) -> list[_Leg]:
    return [
        _Leg(near, far, start % DAY, min(max(end - start, 0), 2 * DAY))
        for (near, start), (far, end) in pairwise(thread.points)
        if near != far
    ]


def _shelves(run: int, legs: list[_Leg], sheet: Sheet, reserved: float) -> Iterator[_Shelf]:
    top = sheet.levels[run] + reserved + _CLEAR_OF_DIGITS
    height = sheet.levels[run + 1] - _CLEAR_OF_DIGITS - top
    count = min(max(int(height // _SHELF_HEIGHT), 1), _MOST_SHELVES)
    for index in range(count):
        y = top + height * (index + 0.5) / count
        yield _Shelf(y, sorted([leg.x_at(y, sheet) for leg in legs]))


def _place(legs: Iterable[_Leg], shelves: Mapping[int, list[_Shelf]], sheet: Sheet) -> str:
    """Take the first spot with room enough, or else the roomiest, and give the way to it."""
    spots = []
    for leg, shelf in ((leg, shelf) for leg in legs for shelf in shelves[leg.run]):
        x = leg.x_at(shelf.y, sheet)
        room = min(shelf.room_at(x), x - sheet.left, sheet.right - x)
        spots.append((room, x, leg, shelf))
        if room >= _ELBOW_ROOM:
            break
    _, x, leg, shelf = max(spots, key=lambda spot: spot[0])
    insort(shelf.numbers, x)
    slope = atan2(sheet.levels[leg.far] - sheet.levels[leg.near], leg.minutes * sheet.minute_width)
    return f"translate({svg.short(x)} {svg.short(shelf.y)})rotate({degrees(slope):.0f})"

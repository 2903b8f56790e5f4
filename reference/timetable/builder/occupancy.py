"""The minutes at which one more train may enter each run, given the trains and windows already there."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import product
from operator import or_
from typing import NamedTuple

from reference.timetable.builder.minutes import WHOLE_DAY, Minutes, between, two_days
from reference.timetable.builder.paths import Leg, Path, Profile
from reference.timetable.line import Direction, Intervals, Line
from reference.timetable.trains import Window


class Move(NamedTuple):
    """One way to cover a run: each has its own duration, and so its own free minutes."""

    step: int  # which run, counted in the order of travel
    from_stop: bool
    to_stop: bool


class Occupancy:
    def __init__(self, line: Line, intervals: Intervals, windows: Sequence[Window]) -> None:
        self._line = line
        self._intervals = intervals
        self._windows = windows
        self._moves = [Move(*move) for move in product(range(len(line.runs)), (False, True), (False, True))]
        self._barred: dict[tuple[Path | Window, Profile], list[Minutes]] = {}

    def free(self, profile: Profile, paths: Iterable[Path]) -> dict[Move, Minutes]:
        """For each move, the minutes (of two days) at which it may begin."""
        obstacles: list[Path | Window] = [*self._windows, *paths]
        barred = [self._barred_by(obstacle, profile) for obstacle in obstacles]
        return {
            move: two_days(WHOLE_DAY ^ reduce(or_, sets, 0))
            for move, *sets in zip(self._moves, *barred, strict=True)
        }

    def _barred_by(self, obstacle: Path | Window, profile: Profile) -> list[Minutes]:
        if (obstacle, profile) not in self._barred:
            self._barred[obstacle, profile] = [self._bar(obstacle, profile, move) for move in self._moves]
        return self._barred[obstacle, profile]

    def _bar(self, obstacle: Path | Window, profile: Profile, move: Move) -> Minutes:
        run = profile.runs[move.step]
        minutes = profile.running[move.step] + profile.extra(move.from_stop, move.to_stop)
        if isinstance(obstacle, Window):
            closed = obstacle.run in (None, run) and obstacle.direction in (None, profile.direction)
            return between(obstacle.start - minutes, obstacle.start + obstacle.minutes) if closed else 0
        if obstacle.direction is profile.direction:
            return self._same_way(obstacle.legs[run], minutes, move.from_stop)
        return self._opposing(obstacle, run, minutes) if self._line.tracks == 1 else 0

    def _same_way(self, other: Leg, minutes: int, from_stop: bool) -> Minutes:
        headway = self._intervals.headway
        if headway is not None:
            level = (other.enters, other.leaves - minutes)  # entries that start, or finish, level with it
            return between(min(level) - headway, max(level) + headway)
        ahead = other.enters - self._following(other.from_stop) - minutes
        return between(ahead, other.leaves + self._following(from_stop))

    def _following(self, from_stop: bool) -> int:
        return self._intervals.following_from_stop if from_stop else self._intervals.following

    def _opposing(self, other: Path, run: int, minutes: int) -> Minutes:
        leg, crossing, arrival = other.legs[run], self._intervals.crossing, self._intervals.arrival
        barred = between(leg.enters - crossing - minutes, leg.leaves + crossing)
        # The other train's previous run ends at the station where this one is about to arrive.
        approach = other.legs.get(run - 1 if other.direction is Direction.ODD else run + 1)
        if approach is not None:
            barred |= between(approach.leaves - arrival - minutes, approach.leaves + arrival - minutes)
        return barred

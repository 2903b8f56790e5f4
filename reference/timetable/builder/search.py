"""The best path for one train among those already laid, over every minute of departure at once.

A train's lag is the time that it has lost against its pure running times and required stops. The search
raises the lag a minute at a time, and keeps for each station the set of departures from the first
station that can get there with that lag.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate

from reference.model.exact import DAY
from reference.timetable.builder.minutes import WHOLE_DAY, Minutes, offset_to_nearest
from reference.timetable.builder.occupancy import Move
from reference.timetable.builder.paths import Leg, Path, Profile

LONGEST_LAG = 8 * 60


@dataclass(frozen=True, eq=False)
class Wish:
    """A train to be laid."""

    profile: Profile
    departure: int
    latitude: int  # leaving m minutes off the wished time is as bad as losing m² / latitude on the way
    longest_lag: int = LONGEST_LAG


def best_path(wish: Wish, free: Mapping[Move, Minutes]) -> Path | None:
    search = _Search(wish, free)
    if search.is_cut_off():
        return None
    best: tuple[int, int, int] | None = None
    for lag in range(wish.longest_lag + 1):
        if best is not None and lag >= best[0]:
            break
        if departures := search.advance(lag):
            offset = offset_to_nearest(departures, wish.departure)
            found = (lag + offset**2 // wish.latitude, lag, (wish.departure + offset) % DAY)
            best = min(best or found, found)
    if best is None:
        return None
    _, lag, departure = best
    return search.trace(departure, lag)


class _Search:
    def __init__(self, wish: Wish, free: Mapping[Move, Minutes]) -> None:
        self._profile = profile = wish.profile
        self._free = free
        self._steps = range(len(profile.runs))
        before = zip((0, *profile.running), profile.standing, strict=False)
        self._due = list(accumulate(map(sum, before)))  # when each run is entered with no lag
        # By station and lag: the departures that pass it, that come to a stop at it, that can start from it.
        lags = max(wish.longest_lag, 0) + profile.extra(True, True) + 2  # the last stays empty, as lag -1
        self._passing, self._stopping, self._starting = (
            [[0] * lags for _ in range(len(profile.runs) + 1)] for _ in range(3)
        )
        self._starting[0][0] = WHOLE_DAY
        self._ways = [self._ways_over(step) for step in self._steps]

    def _ways_over(self, step: int) -> list[tuple[list[Minutes], list[Minutes], int, Minutes]]:
        """Each move that a run allows: whence, whither, the lag that it adds, when it is free."""
        may_pass = step + 1 in self._steps and not self._profile.standing[step + 1]
        return [
            (
                (self._starting if from_stop else self._passing)[step],
                (self._stopping if to_stop else self._passing)[step + 1],
                self._profile.extra(from_stop, to_stop),
                self._free[Move(step, from_stop, to_stop)],
            )
            for from_stop in (False, True)
            for to_stop in ((False, True) if may_pass else (True,))
        ]

    def is_cut_off(self) -> bool:
        return any(not any(free for *_, free in ways) for ways in self._ways)

    def advance(self, lag: int) -> Minutes:
        """Take the next lag in turn; the departures that reach the last station with it."""
        for step, ways in enumerate(self._ways):
            if step:
                # A stop that is not required still lasts a minute, or it would read as passing.
                arrived = lag if self._profile.standing[step] else lag - 1
                starting = self._starting[step]
                starting[lag] = starting[lag - 1] | self._stopping[step][arrived]
            elapsed = (self._due[step] + lag) % DAY
            for whence, whither, extra, free in ways:
                if departures := whence[lag]:
                    whither[lag + extra] |= departures & free >> elapsed
        return self._stopping[-1][lag]

    def trace(self, departure: int, lag: int) -> Path:
        """Walk a found path back from the last station, passing wherever it can."""
        legs = {}
        to_stop = True
        for step in reversed(self._steps):
            due = departure + self._due[step]
            leaves = due + self._profile.running[step] + lag
            passing_lag = lag - self._profile.extra(False, to_stop)
            from_stop = not (
                self._passing[step][passing_lag] >> departure & 1
                and self._free[Move(step, False, to_stop)] >> (due + passing_lag) % DAY & 1
            )
            lag -= self._profile.extra(from_stop, to_stop)
            legs[self._profile.runs[step]] = Leg(due + lag, leaves, from_stop)
            if from_stop and step:
                lag = next(early for early in range(lag + 1) if self._stopping[step][early] >> departure & 1)
            to_stop = from_stop
        return Path(self._profile.direction, dict(reversed(legs.items())))

"""Which arriving locomotive takes which departing train at a turnaround station."""

from bisect import bisect_left
from collections.abc import Sequence

from reference.model.exact import DAY


def pair_locomotives(
    arrivals: Sequence[int], departures: Sequence[int], least_minutes: int
) -> tuple[tuple[int, int], ...]:
    """(arrival index, departure index) pairs in order of arrival: first in, first out, round the clock.

    Every locomotive stands at least `least_minutes`, and as little longer as that order allows.
    Where the counts differ, the spare arrivals or departures are left out.
    """
    if len(arrivals) <= len(departures):
        pairs = _serve_in_turn(arrivals, departures, least_minutes)
    else:
        # With time reversed, each departure takes the latest locomotive that is ready for it.
        mirrored = _serve_in_turn([-time for time in departures], [-time for time in arrivals], least_minutes)
        pairs = [(arrival, departure) for departure, arrival in mirrored]
    return tuple(sorted(pairs, key=lambda pair: (arrivals[pair[0]] % DAY, pair[0])))


def _serve_in_turn(queue: Sequence[int], chances: Sequence[int], least_minutes: int) -> list[tuple[int, int]]:
    """Give everyone in the queue the first free chance; there are at least as many chances."""
    waiting = sorted(range(len(queue)), key=lambda index: queue[index] % DAY)
    offered = sorted(range(len(chances)), key=lambda index: chances[index] % DAY)
    times = [chances[index] % DAY for index in offered]
    taken: dict[int, int] = {}
    turn = -1  # counts the chances on through the following days
    # The first day finds the queue left at midnight; from the second, every day is the same.
    for day in (0, 1):
        for index in waiting:
            days, ready = divmod(day * DAY + queue[index] % DAY + least_minutes, DAY)
            turn = max(turn + 1, days * len(times) + bisect_left(times, ready))
            taken[index] = offered[turn % len(times)]
    return list(taken.items())

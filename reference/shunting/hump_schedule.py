"""The schedule of a hump worked by one locomotive or several.

A locomotive fetches a train, pushes it up to the crest and humps it. The one that humps the last train
of a round then trims the sorting tracks. The hump takes one humping or trimming at a time; fetching
and pushing go on beside them. Every humping starts as early as it can.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import cycle, islice
from typing import NamedTuple

from reference.model.exact import Exact
from reference.model.formulas import UndefinedError


class Work(Enum):
    FETCH = auto()
    PUSH = auto()
    HUMP = auto()
    TRIM = auto()


class Job(NamedTuple):
    work: Work
    locomotive: int  # from 0
    start: Exact
    minutes: Exact


@dataclass(frozen=True)
class Round:
    """From the end of one trimming to the end of the next. Its first trains may be fetched before it."""

    start: Exact
    minutes: Exact
    jobs: tuple[Job, ...]
    waits: tuple[Exact, ...]  # how long after the start each next train can be at the crest


@dataclass(frozen=True)
class Hump:
    """The operations' minutes, the trains humped between trimmings, and the locomotives at work."""

    fetch: Exact
    push: Exact
    hump: Exact
    trim: Exact
    trains: int
    locomotives: int

    def __post_init__(self) -> None:
        if min(self.fetch, self.push, self.hump, self.trim) < 0 or min(self.trains, self.locomotives) < 1:
            raise UndefinedError("no hump can work so")

    def mean_cycle(self) -> Exact:
        """Where the locomotives hold the hump up, long and short rounds can alternate."""
        rounds = self.steady_rounds()
        return sum((each.minutes for each in rounds), Exact(0)) / len(rounds)

    def idle_time(self) -> Exact:
        """How long in a cycle the hump waits for a train."""
        return self.mean_cycle() - self.trains * self.hump - self.trim

    def steady_rounds(self, at_least: int = 1) -> list[Round]:
        """The rounds that repeat for ever once the work has settled."""
        rounds = self._rounds()
        seen: dict[tuple[Exact, ...], int] = {}
        while (first := next(rounds)).waits not in seen:
            seen[first.waits] = len(seen)
        period = len(seen) - seen[first.waits]
        return [first, *islice(rounds, max(period, at_least) - 1)]

    def _rounds(self) -> Iterator[Round]:
        approach = self.fetch + self.push
        at_crest = [approach] * self.locomotives  # the earliest that each can bring its next train
        turns = cycle(range(self.locomotives))  # whoever left the hump first is back first
        now = Exact(0)  # the hump is free from here on
        while True:
            start = now
            jobs: list[Job] = []
            waits = tuple(sorted(max(moment - now, Exact(0)) for moment in at_crest))
            for locomotive in islice(turns, self.trains):
                now = max(now, at_crest[locomotive])
                jobs += self._one_train(locomotive, now)
                now += self.hump
                at_crest[locomotive] = now + approach
            trimmer = jobs[-1].locomotive
            jobs.append(Job(Work.TRIM, trimmer, now, self.trim))
            now += self.trim
            at_crest[trimmer] = now + approach
            yield Round(start, now - start, tuple(jobs), waits)

    def _one_train(self, locomotive: int, humping: Exact) -> list[Job]:
        """The locomotive sets out just in time, so that no train stands at the crest."""
        return [
            Job(Work.FETCH, locomotive, humping - self.push - self.fetch, self.fetch),
            Job(Work.PUSH, locomotive, humping - self.push, self.push),
            Job(Work.HUMP, locomotive, humping, self.hump),
        ]

"""Lays like trains, then lays them again a few at a time for shorter journeys and more even gaps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from random import Random

from reference.model.exact import DAY
from reference.timetable.builder.occupancy import Occupancy
from reference.timetable.builder.paths import Path
from reference.timetable.builder.search import LONGEST_LAG, Wish, best_path
from reference.timetable.line import Direction

LATITUDE = 300  # wider gives shorter journeys, as trains bunch and cross less, and less even gaps
ROUNDS = 130  # counted, not timed, so that every computer builds the same timetable
PATIENCE = 40  # rounds spent looking for room for one more train
LARGEST_GROUP = 5
JITTER = 60  # how far from midway between its neighbours a train may be aimed
SLACK = 20  # the minutes that a group may lose, beyond what it lost before, for the sake of evenness

Plan = dict[Wish, Path]


def spread(wishes: Sequence[Wish], occupancy: Occupancy, fixed: Sequence[Path]) -> list[Path]:
    """A path for each wish, or for as many as room was found for."""
    planner = _Planner(wishes, occupancy, fixed)
    plan = planner.first_plan()
    last_gain = 0
    for done in range(ROUNDS if wishes else 0):
        if len(plan) < len(wishes) and done - last_gain >= PATIENCE:
            break
        better = min(planner.relaid(plan), plan, key=_badness)
        if len(better) > len(plan):
            last_gain = done
        plan = better
    return list(plan.values())


class _Planner:
    def __init__(self, wishes: Sequence[Wish], occupancy: Occupancy, fixed: Sequence[Path]) -> None:
        self._wishes = wishes
        self._occupancy = occupancy
        self._fixed = fixed
        # Only random() is drawn on: Python promises its sequence for a seed in every version.
        self._chance = Random(0).random

    def _draw(self, count: int) -> int:
        return int(self._chance() * count)

    def _path(self, wish: Wish, plan: Plan) -> Path | None:
        return best_path(wish, self._occupancy.free(wish.profile, [*self._fixed, *plan.values()]))

    def first_plan(self) -> Plan:
        plan: Plan = {}
        for wish in sorted(self._wishes, key=lambda wish: wish.departure):
            if path := self._path(wish, plan):
                plan[wish] = path
        return plan

    def relaid(self, plan: Plan) -> Plan:
        """Take out a few trains that run at about one time, and lay them in another order."""
        time = self._draw(DAY)
        by_nearness = sorted(
            plan, key=lambda wish: _apart((plan[wish].departure + plan[wish].arrival) // 2, time)
        )
        group = by_nearness[: 2 + self._draw(LARGEST_GROUP - 1)]
        aims = {wish: _midway(plan[wish], plan) + self._draw(2 * JITTER + 1) - JITTER for wish in group}
        budget = sum(_lag(wish, plan[wish]) for wish in group) + SLACK
        if waiting := [wish for wish in self._wishes if wish not in plan]:
            aims[waiting[self._draw(len(waiting))]] = time
            budget = len(aims) * LONGEST_LAG
        changed = {wish: path for wish, path in plan.items() if wish not in aims}
        for wish in sorted(aims, key=lambda _: self._chance()):
            path = self._path(
                replace(wish, departure=aims[wish], longest_lag=min(budget, LONGEST_LAG)), changed
            )
            if path:
                changed[wish] = path
                budget -= _lag(wish, path)
            elif not waiting:
                return plan
        return changed


def _apart(one: int, other: int) -> int:
    return min((one - other) % DAY, (other - one) % DAY)


def _lag(wish: Wish, path: Path) -> int:
    return path.arrival - path.departure - wish.profile.pure_minutes


def _midway(path: Path, plan: Plan) -> int:
    """The departure halfway between the train before this one and the train after it."""
    later = [
        (other.departure - path.departure) % DAY
        for other in plan.values()
        if other.direction is path.direction and other is not path
    ]
    return path.departure + (min(later) + max(later) - DAY) // 2 if later else path.departure


def _gaps(plan: Plan) -> Iterator[int]:
    for direction in Direction:
        times = sorted(path.departure for path in plan.values() if path.direction is direction)
        yield from ((after - before) % DAY for before, after in pairwise(times + times[:1]))


def _badness(plan: Plan) -> tuple[int, int]:
    """Trains left out, then minutes lost with a charge for unevenness, priced as in the search."""
    lag = sum(_lag(wish, path) for wish, path in plan.items())
    return -len(plan), 2 * LATITUDE * lag + sum(gap**2 for gap in _gaps(plan))

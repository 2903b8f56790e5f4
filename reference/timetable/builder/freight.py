"""Through and district trains: spread evenly, then laid again a few at a time to lose less on the way."""

from collections.abc import Sequence
from random import Random

from reference.model.exact import DAY
from reference.model.text import Text
from reference.timetable.builder.errors import no_room
from reference.timetable.builder.numbering import alternated, numbered
from reference.timetable.builder.occupancy import Occupancy
from reference.timetable.builder.paths import Path, Profile
from reference.timetable.builder.search import Laid, Wish, best_path
from reference.timetable.line import Category, Demand, Direction
from reference.timetable.trains import Train, Window

LATITUDE = 100
ROUNDS = 80
LARGEST_GROUP = 5
ROUNDS_TO_FIND_ROOM = 150

Plan = dict[Wish, Laid]


def freight_trains(
    demand: Demand, occupancy: Occupancy, fixed: Sequence[Path], windows: Sequence[Window]
) -> list[Train]:
    wishes = [wish for direction in Direction for wish in _even_wishes(demand, direction, windows)]
    plan = _Planner(occupancy, fixed, wishes).plan()
    trains = []
    for direction in Direction:
        paths = [laid.path for laid in plan.values() if laid.path.direction is direction]
        trains += _numbered_in_turn(demand, direction, paths)
    return trains


def _counts(demand: Demand, direction: Direction) -> dict[Category, int]:
    return {
        Category.THROUGH: demand.count(direction, Category.THROUGH, Category.ACCELERATED),
        Category.DISTRICT: demand.count(direction, Category.DISTRICT),
    }


def _even_wishes(demand: Demand, direction: Direction, windows: Sequence[Window]) -> list[Wish]:
    """Equal gaps, but for one that is wide enough to keep the trains clear of the window."""
    count = sum(_counts(demand, direction).values())
    if not count:
        return []
    profile = Profile.of(demand, Category.THROUGH, direction, {})
    window = next(window for window in windows if window.direction in (None, direction))
    gap = max(window.minutes + profile.pure_minutes + profile.extra(True, True), DAY // count)
    first = window.start + window.minutes
    return [Wish(profile, first + (DAY - gap) * turn // max(count - 1, 1), LATITUDE) for turn in range(count)]


def _numbered_in_turn(demand: Demand, direction: Direction, paths: Sequence[Path]) -> list[Train]:
    counts = _counts(demand, direction)
    categories = alternated(counts)
    if len(paths) < len(categories):
        raise no_room(demand.line, Text("грузовые", "freight"), direction, len(paths), len(categories))
    turns = list(zip(categories, sorted(paths, key=lambda path: path.departure % DAY), strict=True))
    trains = []
    for category in counts:
        trains += numbered(demand.line, category, direction, (path for own, path in turns if own is category))
    return trains


class _Planner:
    def __init__(self, occupancy: Occupancy, fixed: Sequence[Path], wishes: Sequence[Wish]) -> None:
        self._occupancy = occupancy
        self._fixed = fixed
        self._wishes = sorted(wishes, key=lambda wish: wish.departure)
        # Only random() is drawn on: Python promises its sequence for a seed in every version.
        self._chance = Random(0).random

    def plan(self) -> Plan:
        plan = self._with(self._wishes, {})
        for done in range(ROUNDS_TO_FIND_ROOM if self._wishes else 0):
            if done >= ROUNDS and len(plan) == len(self._wishes):
                break
            plan = min(self._relaid(plan), plan, key=_badness)
        return plan

    def _with(self, wishes: Sequence[Wish], plan: Plan) -> Plan:
        """The plan with each of the wishes laid in turn, where there is room."""
        plan = dict(plan)
        for wish in wishes:
            paths = [*self._fixed, *(laid.path for laid in plan.values())]
            if laid := best_path(wish, self._occupancy.free(wish.profile, paths)):
                plan[wish] = laid
        return plan

    def _relaid(self, plan: Plan) -> Plan:
        """Take out a few neighbouring trains, and lay them in another order."""
        start = int(self._chance() * len(self._wishes))
        size = 2 + int(self._chance() * (LARGEST_GROUP - 1))
        group = (self._wishes[start:] + self._wishes[:start])[:size]
        waiting = [wish for wish in self._wishes if wish not in plan and wish not in group]
        group += sorted(waiting, key=lambda _: self._chance())[:1]
        kept = {wish: laid for wish, laid in plan.items() if wish not in group}
        return self._with(sorted(group, key=lambda _: self._chance()), kept)


def _badness(plan: Plan) -> tuple[int, int]:
    return -len(plan), sum(laid.cost for laid in plan.values())

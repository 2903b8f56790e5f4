"""Through and district trains, which fill what the others have left."""

from collections.abc import Sequence

from reference.model.exact import DAY
from reference.model.text import Text
from reference.timetable.builder.errors import no_room
from reference.timetable.builder.numbering import alternated, numbered
from reference.timetable.builder.occupancy import Occupancy
from reference.timetable.builder.paths import Path, Profile
from reference.timetable.builder.search import Wish
from reference.timetable.builder.spreading import LATITUDE, spread
from reference.timetable.line import Category, Demand, Direction
from reference.timetable.trains import Train, Window


def freight_trains(
    demand: Demand, occupancy: Occupancy, fixed: Sequence[Path], windows: Sequence[Window]
) -> list[Train]:
    wishes = [wish for direction in Direction for wish in _even_wishes(demand, direction, windows)]
    laid = spread(wishes, occupancy, fixed)
    trains = []
    for direction in Direction:
        paths = [path for path in laid if path.direction is direction]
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

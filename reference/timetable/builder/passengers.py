"""Express, passenger and suburban trains, at hours that suit their passengers."""

from collections.abc import Iterator, Sequence

from reference.model.exact import HOUR
from reference.timetable.builder.errors import no_room
from reference.timetable.builder.numbering import alternated, numbered
from reference.timetable.builder.occupancy import Occupancy
from reference.timetable.builder.paths import Path, Profile
from reference.timetable.builder.search import Wish, best_path
from reference.timetable.line import CATEGORY_NAMES, Category, Demand, Direction
from reference.timetable.trains import Train

# The first and the last departure of each service.
HOURS = {
    (Category.EXPRESS, Category.PASSENGER): (8 * HOUR + 30, 21 * HOUR + 30),
    (Category.SUBURBAN,): (7 * HOUR, 18 * HOUR),
}
LATITUDE = 500


def passenger_trains(demand: Demand, occupancy: Occupancy, fixed: Sequence[Path]) -> list[Train]:
    paths = list(fixed)
    trains = []
    for category in (Category.EXPRESS, Category.PASSENGER, Category.SUBURBAN):
        for direction in Direction:
            profile = Profile.of(demand, category, direction, demand.passenger_stops.get(category, {}))
            departures = [time for kind, time in _departures(demand, direction) if kind is category]
            own: list[Path] = []
            for departure in departures:
                path = best_path(Wish(profile, departure, LATITUDE), occupancy.free(profile, paths + own))
                if path is None:
                    raise no_room(demand.line, CATEGORY_NAMES[category], direction, len(own), len(departures))
                own.append(path)
            paths += own
            trains += numbered(demand.line, category, direction, own)
    return trains


def _departures(demand: Demand, direction: Direction) -> Iterator[tuple[Category, int]]:
    for service, (first, last) in HOURS.items():
        categories = alternated({category: demand.count(direction, category) for category in service})
        # A lone pair goes out in the morning and comes back in the evening.
        start, end = (first, last) if direction is Direction.ODD else (last, first)
        for turn, category in enumerate(categories):
            yield category, start + (end - start) * turn // max(len(categories) - 1, 1)

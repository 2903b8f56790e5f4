"""The pick-up trains, which are laid before everything else."""

from collections.abc import Sequence

from reference.model.exact import DAY, HOUR
from reference.model.text import Text
from reference.timetable.builder.errors import NoTimetableError, no_room
from reference.timetable.builder.numbering import numbered
from reference.timetable.builder.occupancy import Occupancy
from reference.timetable.builder.paths import Path, Profile
from reference.timetable.builder.search import Wish, best_path
from reference.timetable.builder.windows import leaves_whole_windows, place_windows
from reference.timetable.line import CATEGORY_NAMES, Category, Demand, Direction, Intervals, Stops
from reference.timetable.trains import Train, Window

FIRST_DEPARTURE = 1 * HOUR
TURNAROUND = 4 * HOUR
LATITUDE = 2000  # wide: a train would rather leave an hour off its time than wait two minutes on the way

_TOO_LONG = Text(
    "сборный поезд со всеми стоянками не укладывается в {minutes} мин работы бригады",
    "a pick-up train with all its stops does not fit the crew's {minutes} min",
)


def pickup_trains(demand: Demand, intervals: Intervals, stops: Stops, first: Direction) -> tuple[Train, ...]:
    """The pick-up trains of one plan: `first` leaves at night, and the opposite one returns after it."""
    paths = _lay(demand, intervals, stops, first, windows=())
    if not leaves_whole_windows(demand, paths):
        paths = _lay(demand, intervals, stops, first, place_windows(demand, ()))
    trains = []
    for direction in (first, first.opposite):
        own = (path for path in paths if path.direction is direction)
        trains += numbered(demand.line, Category.PICKUP, direction, own)
    return tuple(trains)


def _lay(
    demand: Demand, intervals: Intervals, stops: Stops, first: Direction, windows: Sequence[Window]
) -> list[Path]:
    occupancy = Occupancy(demand.line, intervals, windows)
    paths: list[Path] = []
    for direction in (first, first.opposite):
        profile = Profile.of(demand, Category.PICKUP, direction, stops.get(direction, {}))
        start = paths[0].arrival + TURNAROUND if paths else FIRST_DEPARTURE
        count = demand.count(direction, Category.PICKUP)
        for turn in range(count):
            spare = demand.crew_minutes - profile.pure_minutes
            wish = Wish(profile, start + turn * DAY // count, LATITUDE, spare)
            if path := best_path(wish, occupancy.free(profile, paths)):
                paths.append(path)
            elif best_path(wish, Occupancy(demand.line, intervals, ()).free(profile, ())):
                raise no_room(demand.line, CATEGORY_NAMES[Category.PICKUP], direction, turn, count)
            else:
                raise NoTimetableError(demand.line, _TOO_LONG.format(minutes=demand.crew_minutes))
    return paths

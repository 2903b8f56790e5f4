"""Where the maintenance windows go."""

from collections.abc import Sequence

from reference.model.exact import DAY, HOUR
from reference.model.text import Text
from reference.timetable.builder.errors import NoTimetableError
from reference.timetable.builder.minutes import WHOLE_DAY, between, offset_to_nearest
from reference.timetable.builder.paths import Path
from reference.timetable.line import Demand, Direction
from reference.timetable.trains import Window

# Behind the night's pick-up train and the morning's suburban ones, where freight runs slowly anyway.
BEST_START = 9 * HOUR

_NO_WINDOW = Text(
    "в светлое время суток нет места для «окна» в {minutes} мин",
    "daylight has no room for a window of {minutes} min",
)


def place_windows(demand: Demand, paths: Sequence[Path]) -> tuple[Window, ...]:
    """Windows clear of the paths: one for a whole track where it fits, otherwise one for each run."""
    windows = []
    for track in _tracks(demand):
        whole = _clear_window(demand, paths, track, None)
        runs = range(len(demand.line.runs))
        for window in [whole] if whole else [_clear_window(demand, paths, track, run) for run in runs]:
            if window is None:
                raise NoTimetableError(demand.line, _NO_WINDOW.format(minutes=demand.window_minutes.start))
            windows.append(window)
    return tuple(windows)


def leaves_whole_windows(demand: Demand, paths: Sequence[Path]) -> bool:
    return all(_clear_window(demand, paths, track, None) for track in _tracks(demand))


def _tracks(demand: Demand) -> tuple[Direction | None, ...]:
    return (None,) if demand.line.tracks == 1 else tuple(Direction)


def _clear_window(
    demand: Demand, paths: Sequence[Path], track: Direction | None, run: int | None
) -> Window | None:
    minutes = demand.window_minutes.start
    starts = between(demand.daylight.start - 1, demand.daylight.stop - minutes)
    for path in paths:
        for index, leg in path.legs.items():
            if track in (None, path.direction) and run in (None, index):
                starts &= WHOLE_DAY ^ between(leg.enters - minutes, leg.leaves)
    if not starts:
        return None
    return Window((BEST_START + offset_to_nearest(starts, BEST_START)) % DAY, minutes, track, run)

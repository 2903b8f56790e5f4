"""A timetable as a train diagram."""

from collections.abc import Iterable
from itertools import accumulate

from reference.model.exact import DAY, Exact
from reference.model.pictures import Ring, Shade, Thread, TrainDiagram
from reference.model.text import Text
from reference.timetable.chapters.words import DIRECTIONS
from reference.timetable.line import Category, Line, category_of
from reference.timetable.trains import Timetable, Train, Window

WINDOW = Text("«окно»", "window")


def train_diagram(line: Line, timetable: Timetable, rings: Iterable[Ring] = ()) -> TrainDiagram:
    threads = tuple(_thread(line, train) for train in timetable.trains)
    shades = tuple(_shade(line, window) for window in timetable.windows)
    return TrainDiagram(mileposts(line), threads, shades, tuple(rings))


def mileposts(line: Line) -> tuple[tuple[str, Exact], ...]:
    kilometres = accumulate((run.kilometres for run in line.runs), initial=Exact(0))
    return tuple(zip(line.stations, kilometres, strict=True))


def _thread(line: Line, train: Train) -> Thread:
    minute, points = train.calls[0].arrival, []
    for station, call in zip(line.route(train.direction), train.calls, strict=True):
        for time in dict.fromkeys((call.arrival, call.departure)):
            minute += (time - minute) % DAY
            points.append((line.stations.index(station), minute))
    return Thread(str(train.number), (category_of(train.number) or Category.THROUGH).value, tuple(points))


def _shade(line: Line, window: Window) -> Shade:
    stations = (0, len(line.runs)) if window.run is None else (window.run, window.run + 1)
    label = WINDOW + ", " + DIRECTIONS[window.direction] if window.direction else WINDOW
    return Shade(stations, window.start, window.minutes, label)

"""Rules between two trains."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple
from operator import attrgetter

from reference.model.exact import DAY
from reference.model.text import Text
from reference.timetable.checker.journeys import Passage
from reference.timetable.checker.violation import Rule, Spot, Violation
from reference.timetable.line import Intervals, Line


def _between_trains(code: str, ru: str, en: str) -> Rule:
    both = Text(
        "Поезда № {first} и № {second} {place} в {time}: ", "Trains {first} and {second} {place} at {time}: "
    )
    return Rule(code, both + Text(ru, en) + ".", conflict=True)


OPPOSING = _between_trains(
    "opposing_trains", "встречные поезда на одном пути", "opposing trains are on one track"
)
OVERTAKING = _between_trains(
    "overtaking", "обгон между станциями", "one overtakes the other between stations"
)
RUN_OCCUPIED = _between_trains(
    "run_occupied", "второй поезд отправлен на занятый перегон", "the second enters a run that is occupied"
)
CROSSING = _between_trains("crossing", "не выдержан интервал скрещения", "the crossing interval is not kept")
ARRIVAL = _between_trains(
    "arrival",
    "не выдержан интервал неодновременного прибытия",
    "the interval of non-simultaneous arrival is not kept",
)
FOLLOWING = _between_trains(
    "following", "не выдержан интервал попутного следования", "the following interval is not kept"
)
HEADWAY = _between_trains("headway", "не выдержан межпоездной интервал", "the headway is not kept")

_TOGETHER = Text("Оба поезда на перегоне в течение {minutes} мин.", "Both are on the run for {minutes} min.")
_OVERTAKEN = Text(
    "Поезд № {second} вышел на перегон на {later} мин позже, а прибыл на {earlier} мин раньше.",
    "Train {second} enters the run {later} min later and leaves it {earlier} min earlier.",
)


def conflicts(passages: Sequence[Passage], line: Line, intervals: Intervals) -> Iterator[Violation]:
    longest = max(interval or 0 for interval in astuple(intervals))
    for run in range(len(line.runs)):
        here = [passage for passage in passages if passage.run == run]
        for first, second, later in _pairs(here, attrgetter("start"), lambda one: one.minutes + longest):
            if first.direction is second.direction:
                yield from _same_way(first, second, later, line, intervals)
            elif line.tracks == 1:
                yield from _opposite_ways(first, second, later, line, intervals)
    if line.tracks == 1:
        for station in range(1, len(line.runs)):
            yield from _close_arrivals(passages, station, line, intervals)


def _pairs(
    passages: Sequence[Passage], time: Callable[[Passage], int], reach: Callable[[Passage], int]
) -> Iterator[tuple[Passage, Passage, int]]:
    """Each passage with those that come within its reach after it, round the clock, and how much later."""
    today = sorted(
        ((time(passage) % DAY, passage) for passage in passages),
        key=lambda timed: (timed[0], timed[1].minutes, timed[1].number),
    )
    both_days = today + [(minute + DAY, passage) for minute, passage in today]
    for index, (minute, first) in enumerate(today):
        for next_minute, second in both_days[index + 1 : index + len(today)]:
            if next_minute - minute >= reach(first):
                break
            yield first, second, next_minute - minute


def _same_way(
    first: Passage, second: Passage, later: int, line: Line, intervals: Intervals
) -> list[Violation]:
    trains = (first.number, second.number)
    entry = Spot.station(line, second.station_behind, second.start)
    later_ahead = later + second.minutes - first.minutes
    if later_ahead < 0:
        detail = _OVERTAKEN.format(second=second.number, later=later, earlier=-later_ahead)
        return [OVERTAKING.broken(detail, trains, Spot.run(line, second.run, second.start))]
    if intervals.headway is not None:
        found = HEADWAY.at_least(intervals.headway, later, trains, entry)
        ahead = Spot.station(line, second.station_ahead, second.end)
        return found + HEADWAY.at_least(intervals.headway, later_ahead, trains, ahead)
    if later < first.minutes:
        return [_shared_run(RUN_OCCUPIED, first, second, later, line)]
    norm = intervals.following_from_stop if second.from_stop else intervals.following
    return FOLLOWING.at_least(norm, later - first.minutes, trains, entry)


def _opposite_ways(
    first: Passage, second: Passage, later: int, line: Line, intervals: Intervals
) -> list[Violation]:
    if later < first.minutes:
        return [_shared_run(OPPOSING, first, second, later, line)]
    if not second.from_stop:
        return []  # a train that passes keeps the arrival interval instead
    spot = Spot.station(line, second.station_behind, second.start)
    return CROSSING.at_least(intervals.crossing, later - first.minutes, (first.number, second.number), spot)


def _shared_run(rule: Rule, first: Passage, second: Passage, later: int, line: Line) -> Violation:
    minutes = min(first.minutes - later, second.minutes)
    spot = Spot.run(line, second.run, second.start)
    return rule.broken(_TOGETHER.format(minutes=minutes), (first.number, second.number), spot, minutes)


def _close_arrivals(
    passages: Sequence[Passage], station: int, line: Line, intervals: Intervals
) -> Iterator[Violation]:
    arriving = [passage for passage in passages if passage.station_ahead == station]
    for first, second, later in _pairs(arriving, attrgetter("end"), lambda _: intervals.arrival):
        # Had the first left by then, the two would be on one run, which is reported as that.
        if first.direction is not second.direction and later <= first.stop_after:
            spot = Spot.station(line, station, second.end)
            yield from ARRIVAL.at_least(intervals.arrival, later, (first.number, second.number), spot)

"""A line of three runs, and timetables on it written by their times alone."""

from dataclasses import replace

from reference.model.exact import DAY
from reference.timetable.checker import check_timetable
from reference.timetable.line import Allowance, Demand, Intervals, category_of
from reference.timetable.trains import Call, Timetable, Train, Window
from tests.reference.timetable.sample_lines import EVEN, ODD, line_of

# Freight trains take 10 min a run, and 2 more to start and 1 to stop; passenger trains 6, 1 and 1.
ONE_TRACK = line_of("ABCD", [(10, 10, 6, 10, 6)] * 3, tracks=1)
TWO_TRACKS = replace(ONE_TRACK, tracks=2)
SEMI_AUTOMATIC = Intervals(arrival=4, crossing=2, following=5, following_from_stop=3)
AUTOMATIC = replace(SEMI_AUTOMATIC, headway=8)
NOON = (Window(12 * 60, 60),)


def train(number, *times, direction=None):
    """A time for each station in the order of travel, or (arrival, departure) where it stops."""
    pairs = (time if isinstance(time, tuple) else (time, time) for time in times)
    calls = tuple(Call(arrival % DAY, departure % DAY) for arrival, departure in pairs)
    return Train(number, direction or (ODD if number % 2 else EVEN), calls)


def nonstop(number, start, direction=None):
    return train(number, start, start + 12, start + 22, start + 33, direction=direction)


def shifted(one, minutes):
    times = ((call.arrival + minutes, call.departure + minutes) for call in one.calls)
    return train(one.number, *times, direction=one.direction)


def counts_of(trains):
    counts = {ODD: {}, EVEN: {}}
    for one in trains:
        own, category = counts[one.direction], category_of(one.number)
        own[category] = own.get(category, 0) + 1
    return counts


def check(trains, line=ONE_TRACK, intervals=SEMI_AUTOMATIC, windows=NOON, **changes):
    """The demand is for these very trains, unless `counts` says otherwise."""
    counts = changes.pop("counts", None) or counts_of(trains)
    demand = Demand(line, counts, Allowance(2, 1), Allowance(1, 1), {}, (), range(60, 121))
    return check_timetable(Timetable(tuple(trains), tuple(windows)), replace(demand, **changes), intervals)


def rules(violations):
    return [violation.rule for violation in violations]

"""Checks a timetable against its demand and intervals, round the clock."""

from collections.abc import Iterator, Sequence

from reference.timetable.checker import running, traffic
from reference.timetable.checker.blame import blamed
from reference.timetable.checker.conflicts import conflicts
from reference.timetable.checker.journeys import Passage, passages_of
from reference.timetable.checker.violation import Violation
from reference.timetable.checker.windows import window_faults
from reference.timetable.line import Category, Demand, Intervals
from reference.timetable.trains import Timetable

__all__ = ["Violation", "check_timetable"]


def check_timetable(timetable: Timetable, demand: Demand, intervals: Intervals) -> tuple[Violation, ...]:
    """Every broken rule: those of the whole timetable first, then the rest by time of day."""
    found = [*traffic.wrong_counts(timetable.trains, demand), *traffic.wrong_numbers(timetable.trains)]
    journeys = []
    for train in timetable.trains:
        journey = passages_of(train, demand.line)
        # Where a train with a mistyped time really runs is unknown, so nothing else is said of its path.
        if typo := running.step_backwards(journey, demand.line):
            found.append(typo)
        else:
            journeys.append(journey)
    passages = [passage for journey in journeys for passage in journey]
    found += _own_faults(journeys, demand)
    found += conflicts(passages, demand.line, intervals)
    found += window_faults(timetable.windows, passages, demand)
    distinct = {_identity(violation): violation for violation in found}
    return tuple(blamed([distinct[identity] for identity in sorted(distinct)], timetable.trains))


def _own_faults(journeys: Sequence[Sequence[Passage]], demand: Demand) -> Iterator[Violation]:
    pickups = []
    for journey, category in zip(journeys, traffic.categories_of(journeys, demand), strict=True):
        if category is None:
            continue
        yield from running.fast_runs(journey, category, demand)
        yield from running.short_passenger_stops(journey, category, demand)
        if category is Category.PICKUP:
            pickups.append(journey)
            yield from running.overworked_crew(journey, demand)
    yield from running.short_pickup_stops(pickups, demand)


def _identity(violation: Violation) -> tuple[int, str, tuple[int, ...], object]:
    minute = -1 if violation.minute is None else violation.minute
    return minute, violation.rule, violation.trains, violation.position

"""Rules that one train keeps by itself: the order of its times, running times, stops and crew hours."""

from collections.abc import Iterator, Mapping, Sequence

from reference.model.exact import DAY, clock
from reference.model.text import Text
from reference.timetable.checker.journeys import Passage
from reference.timetable.checker.violation import Rule, Spot, Violation
from reference.timetable.line import Category, Demand, Line

TIME_ORDER = Rule(
    "time_order",
    Text(
        "У поезда № {first} {place} время идёт назад ({time}): проверьте запись.",
        "The times of train {first} go backwards {place} ({time}): check what is typed.",
    ),
)
RUNNING_TIME = Rule(
    "running_time",
    Text(
        "Поезд № {first} {place} (с {time}) идёт быстрее, чем позволяет время хода с разгоном и замедлением.",
        "Train {first} {place} (from {time}) is faster than its running time with starting and stopping.",
    ),
)
PASSENGER_STOP = Rule(
    "passenger_stop",
    Text(
        "У поезда № {first} {place} в {time} не выдержана стоянка для посадки и высадки пассажиров.",
        "Train {first} does not make its full passenger stop {place} at {time}.",
    ),
)
PICKUP_STOP = Rule(
    "pickup_stop",
    Text(
        "У сборного поезда № {first} {place} в {time} не выдержана стоянка для работы с вагонами.",
        "Pick-up train {first} does not make its full working stop {place} at {time}.",
    ),
)
CREW_HOURS = Rule(
    "crew_hours",
    Text(
        "Бригада сборного поезда № {first} работает дольше допустимого: он {place} только в {time}.",
        "The crew of pick-up train {first} works too long: it is {place} only at {time}.",
    ),
)

_STEP_BACK = Text("После {earlier} записано {later}.", "{later} is written after {earlier}.")
_TOO_LONG = Text(
    "В пути {actual} мин, допускается не более {norm} мин: лишних {excess} мин.",
    "The journey takes {actual} min and may take {norm} min: {excess} min too long.",
)


def step_backwards(journey: Sequence[Passage], line: Line) -> Violation | None:
    """Times of day carry no date, so half a day or more forwards is read as a step back."""
    for passage in journey:
        if passage.minutes >= DAY // 2:
            earlier, spot = passage.start, Spot.run(line, passage.run, passage.end)
        elif passage.stop_after >= DAY // 2:
            earlier = passage.end
            spot = Spot.station(line, passage.station_ahead, passage.end + passage.stop_after)
        else:
            continue
        detail = _STEP_BACK.format(earlier=clock(earlier), later=clock(spot.minute))
        return TIME_ORDER.broken(detail, [passage.number], spot)
    return None


def fast_runs(journey: Sequence[Passage], category: Category, demand: Demand) -> Iterator[Violation]:
    allowance = demand.allowance(category)
    for passage in journey:
        norm = demand.line.runs[passage.run].minutes(category, passage.direction)
        norm += allowance.acceleration * passage.from_stop + allowance.braking * passage.to_stop
        spot = Spot.run(demand.line, passage.run, passage.start)
        yield from RUNNING_TIME.at_least(norm, passage.minutes, [passage.number], spot)


def short_passenger_stops(journey: Sequence[Passage], category: Category, demand: Demand) -> list[Violation]:
    return _short_stops(PASSENGER_STOP, journey, demand.passenger_stops.get(category, {}), demand.line)


def short_pickup_stops(journeys: Sequence[Sequence[Passage]], demand: Demand) -> list[Violation]:
    """Against the one plan that the pick-up trains come closest to."""
    by_plan = [
        [
            violation
            for journey in journeys
            for violation in _short_stops(
                PICKUP_STOP, journey, plan.get(journey[0].direction, {}), demand.line
            )
        ]
        for plan in demand.pickup_plans
    ]
    return min(by_plan, key=lambda found: (len({short.trains for short in found}), len(found)), default=[])


def _short_stops(
    rule: Rule, journey: Sequence[Passage], stops: Mapping[str, int], line: Line
) -> list[Violation]:
    found = []
    for passage in journey[:-1]:
        norm = stops.get(line.stations[passage.station_ahead], 0)
        spot = Spot.station(line, passage.station_ahead, passage.end)
        found += rule.at_least(norm, passage.stop_after, [passage.number], spot)
    return found


def overworked_crew(journey: Sequence[Passage], demand: Demand) -> Iterator[Violation]:
    minutes = sum(passage.minutes + passage.stop_after for passage in journey)
    excess = minutes - demand.crew_minutes
    if excess > 0:
        last = journey[-1]
        detail = _TOO_LONG.format(actual=minutes, norm=demand.crew_minutes, excess=excess)
        spot = Spot.station(demand.line, last.station_ahead, last.end)
        yield CREW_HOURS.broken(detail, [last.number], spot, excess)

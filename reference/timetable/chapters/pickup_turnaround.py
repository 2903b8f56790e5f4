"""How long a pick-up train stands at an end of the line before the opposite one leaves."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

from reference.model.blocks import Ledger
from reference.model.checks import Finding
from reference.model.exact import DAY, HOUR, Exact, decimal
from reference.model.formulas import UndefinedError, Values
from reference.model.text import Text
from reference.timetable.chapters.counted_trains import UNTIMED
from reference.timetable.chapters.pickup_times import AGAINST_NORM, PickupTimes
from reference.timetable.chapters.running import direction_of, is_pickup
from reference.timetable.line import Direction, Line

LABEL = Text("Оборот сборного поезда", "Turnaround of the pick-up train")
SHORT = Text(
    "Оборот сборного поезда на ст. {station} меньше {hours} ч.",
    "The pick-up train's turnaround at {station} is under {hours} h.",
)
ONLY_A_REMARK = Text(" Это замечание, а не ошибка.", " This is a remark, not an error.")

Journeys = Mapping[int, tuple[int, int]]  # by train: when it leaves the first station and reaches the last


def check_in_plan(plan: PickupTimes, settings: Mapping[str, Exact]) -> None:
    _check(plan.ledger, plan.plan.demand.line, plan.journeys, settings)


def check_in_ledgers(ledgers: Mapping[Direction, Ledger], line: Line, settings: Mapping[str, Exact]) -> None:
    _check(ledgers[Direction.ODD], line, partial(_listed, ledgers), settings)


def _listed(ledgers: Mapping[Direction, Ledger], values: Values) -> Journeys:
    journeys = {}
    for record in (record for ledger in ledgers.values() for record in ledger.records):
        number, start, end = (record[column].known(values) for column in ("number", "departure", "arrival"))
        if (
            isinstance(number, Exact)
            and is_pickup(number)
            and start not in (None, UNTIMED)
            and end is not None
        ):
            journeys[int(number)] = int(record["departure"].number(values)), int(end)
    return journeys


def _check(
    ledger: Ledger, line: Line, read: Callable[[Values], Journeys], settings: Mapping[str, Exact]
) -> None:
    advised, least = settings["advised_pickup_turnaround_hours"], settings["least_pickup_turnaround_hours"]

    def find(values: Values) -> Iterator[Finding]:
        journeys = read(values)
        if len(set(map(direction_of, journeys))) < len(Direction):
            raise UndefinedError(ledger.id)
        for train, (_, arrival) in journeys.items():
            direction, station = direction_of(train), line.route(direction_of(train))[-1]
            back = (start for other, (start, _) in journeys.items() if direction_of(other) is not direction)
            minutes = min((start - arrival) % DAY for start in back)
            if minutes < least * HOUR:
                detail = AGAINST_NORM.format(found=minutes, norm=decimal(least * HOUR))
                message = SHORT.format(station=station, hours=decimal(least))
                yield Finding("pickup_turnaround", station, message, detail, cause="pickup_turnaround")
            elif minutes < advised * HOUR:
                message = SHORT.format(station=station, hours=decimal(advised)) + ONLY_A_REMARK
                yield Finding("pickup_turnaround", station, message, is_remark=True)

    ledger.check("turnaround", LABEL, find)

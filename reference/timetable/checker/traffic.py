"""Trains' numbers, the categories that they imply, and how many trains there are of each."""

from collections import Counter
from collections.abc import Iterator, Sequence

from reference.model.text import Text, joined
from reference.timetable.checker.journeys import Passage
from reference.timetable.checker.running import short_passenger_stops
from reference.timetable.checker.violation import Rule, Violation
from reference.timetable.line import (
    CATEGORY_NAMES,
    DIRECTION_NAMES,
    NUMBERS,
    Category,
    Demand,
    Direction,
    category_of,
)
from reference.timetable.trains import Train

NUMBER_RANGE = Rule(
    "number_range",
    Text(
        "Номер {first} не относится ни к одной категории поездов.",
        "Number {first} belongs to no category of trains.",
    ),
)
NUMBER_PARITY = Rule(
    "number_parity",
    Text(
        "Чётность номера поезда № {first} не соответствует его направлению.",
        "The parity of train {first}'s number does not match its direction.",
    ),
)
NUMBER_REPEATED = Rule(
    "number_repeated",
    Text("Номер {first} присвоен нескольким поездам.", "Number {first} is given to several trains."),
)
COUNT_CODE = "train_count"

# The manuals give no numbers for express and passenger trains, so either may take the other's.
LONG_DISTANCE = (Category.EXPRESS, Category.PASSENGER)
COUNTED_TOGETHER = (
    LONG_DISTANCE,
    (Category.SUBURBAN,),
    (Category.THROUGH, Category.ACCELERATED),
    (Category.DISTRICT,),
    (Category.PICKUP,),
)

_RANGES = joined("; ", (CATEGORY_NAMES[kind] + f" {own[0]}–{own[-1]}" for kind, own in NUMBERS.items()))
_PARITY = Text("Поезда этого направления — {direction}.", "Trains in this direction are {direction}.")
_REPEATS = Text("Поездов с этим номером: {count}.", "Trains with this number: {count}.")
_WRONG_COUNT = Text("Число поездов не соответствует заданию: ", "The number of trains is not the one set: ")
_COUNTS = Text(
    "{kind}: в графике {actual}, задано {wanted}", "{kind}: {actual} in the timetable, {wanted} set"
)


def wrong_numbers(trains: Sequence[Train]) -> Iterator[Violation]:
    for train in trains:
        if category_of(train.number) is None:
            yield NUMBER_RANGE.broken(Text("Номера: ", "Numbers: ") + _RANGES + ".", [train.number])
        if train.number % 2 != (train.direction is Direction.ODD):
            yield NUMBER_PARITY.broken(
                _PARITY.format(direction=DIRECTION_NAMES[train.direction]), [train.number]
            )
    for number, count in Counter(train.number for train in trains).items():
        if count > 1:
            yield NUMBER_REPEATED.broken(_REPEATS.format(count=count), [number])


def wrong_counts(trains: Sequence[Train], demand: Demand) -> Iterator[Violation]:
    """One violation at most: a train of the wrong category or direction upsets two counts."""
    wrong = [count for direction in Direction for count in _wrong_counts(trains, direction, demand)]
    if wrong:
        rule = Rule(COUNT_CODE, _WRONG_COUNT + joined("; ", (kind for kind, _, _ in wrong)) + ".")
        counts = (_COUNTS.format(kind=kind, actual=actual, wanted=wanted) for kind, actual, wanted in wrong)
        detail = Text("Поезда ", "Trains, ") + joined("; ", counts) + "."
        yield rule.broken(detail, shortfall=sum(abs(wanted - actual) for _, actual, wanted in wrong))


def _wrong_counts(
    trains: Sequence[Train], direction: Direction, demand: Demand
) -> list[tuple[Text, int, int]]:
    present = Counter(category_of(train.number) for train in trains if train.direction is direction)
    wrong = []
    for group in COUNTED_TOGETHER:
        actual, wanted = sum(present[category] for category in group), demand.count(direction, *group)
        if actual != wanted:
            named = [category for category in group if demand.count(direction, category)] or group[:1]
            kind = joined(", ", (CATEGORY_NAMES[category] for category in named))
            wrong.append((DIRECTION_NAMES[direction] + " " + kind, actual, wanted))
    # Trains whose numbers say nothing have been reported already, and may be the very ones that are missing.
    missing = [wanted - actual for _, actual, wanted in wrong]
    return [] if min(missing, default=0) >= 0 and sum(missing) <= present[None] else wrong


def categories_of(journeys: Sequence[Sequence[Passage]], demand: Demand) -> list[Category | None]:
    """Each train's category by its number; long-distance trains are told apart by their stops."""
    categories = [category_of(journey[0].number) for journey in journeys]

    def likeness_to_passenger(index: int) -> tuple[int, int]:
        express, passenger = (
            len(short_passenger_stops(journeys[index], kind, demand)) for kind in LONG_DISTANCE
        )
        return express - passenger, journeys[index][0].number

    for direction in Direction:
        pool = [
            index
            for index, journey in enumerate(journeys)
            if categories[index] in LONG_DISTANCE and journey[0].direction is direction
        ]
        expresses = max(
            demand.count(direction, Category.EXPRESS), len(pool) - demand.count(direction, Category.PASSENGER)
        )
        for rank, index in enumerate(sorted(pool, key=likeness_to_passenger)):
            categories[index] = Category.EXPRESS if rank < expresses else Category.PASSENGER
    return categories

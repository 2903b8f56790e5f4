"""Facts about a freight train's way that the ledgers are held against."""

from reference.model.exact import Exact
from reference.timetable.line import Category, Demand, Direction, category_of


def direction_of(number: int) -> Direction:
    return Direction.ODD if number % 2 else Direction.EVEN


def is_freight(number: int) -> bool:
    category = category_of(number)
    return category is not None and category.is_freight


def is_pickup(number: Exact | int) -> bool:
    return category_of(int(number)) is Category.PICKUP


def least_running_minutes(demand: Demand, direction: Direction, one: str, other: str) -> int:
    """From a stop at one station to a stop at another."""
    first, last = sorted(map(demand.line.stations.index, (one, other)))
    pure = sum(run.freight[direction] for run in demand.line.runs[first:last])
    return pure + demand.freight_allowance.acceleration + demand.freight_allowance.braking

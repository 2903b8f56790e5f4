"""Does it equal what follows from the student's earlier values? That is much for 4145,9 and little for 2.

Floats serve only to find and rank readings. Whether an answer is right is decided later, exactly.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.reading.own_work.layout.mention import Mention
from grader.reading.own_work.text.units import asked_scale
from grader.reading.values.times import hours_and_minutes
from reference.model.exact import Exact
from reference.model.units import HOURS, RATIO, Unit

NEAR = 0.004  # how far hidden rounding moves a result
FOR_DIGITS = (6, 12, 24, 40, 52)  # by the number of significant digits


class Amount(NamedTuple):
    """A mention's number in a target's unit."""

    value: Exact
    step: Exact
    number: float
    margin: float


@lru_cache(maxsize=16384)
def telling(number: float) -> int:
    """The points for meeting this number where it was expected."""
    digits = f"{abs(number):.6g}".partition("e")[0].replace(".", "").lstrip("0")
    bonus = 8 if digits.endswith("0") else 0
    return min(FOR_DIGITS[-1], FOR_DIGITS[min(len(digits.rstrip("0")), len(FOR_DIGITS) - 1)] + bonus)


def amounts_of(mention: Mention, unit: Unit) -> tuple[Amount, ...]:
    """The likeliest reading first. A header's unit may be meant for other cells than this one."""
    number, step = mention.number, mention.step
    if number is None:
        return ()
    readings: dict[Exact, Exact] = {}
    as_clock = hours_and_minutes(number) if number.denominator > 1 else None
    for stated in mention.units:
        if factor := stated.factor(unit):
            if stated.is_hours_minutes and unit is not HOURS and as_clock:
                readings.setdefault(as_clock / unit.size, Exact(1, unit.size))
            readings.setdefault(number * factor, step * factor)
    if not (readings and mention.is_unit_its_own):
        readings.setdefault(number, step)
    if as_clock and unit is HOURS and number in readings:
        readings.setdefault(as_clock / unit.size, Exact(1, unit.size))
    return tuple(Amount(value, last, float(value), float(last)) for value, last in readings.items())


def is_of_other_kind(mention: Mention, unit: Unit) -> bool:
    return mention.is_unit_its_own and mention.units[0].factor(unit) is None


def fits(amount: Amount, expected: float) -> bool:
    """It is the expected value, rounded either way at its last digit, but not out of all recognition."""
    gap = abs(amount.number - expected)
    return gap <= abs(expected) * 1e-7 or gap < min(amount.margin * 0.9999, abs(expected) * 0.3)


def is_near(amount: Amount, expected: float) -> bool:
    return abs(amount.number - expected) <= abs(expected) * NEAR


class ByValue:
    """Mentions by what they come to in each unit."""

    def __init__(self, mentions: Sequence[Mention]) -> None:
        self._mentions = mentions
        self._amounts: dict[object, dict[Mention, tuple[Amount, ...]]] = {}
        self._sorted: dict[object, tuple[list[float], list[tuple[Amount, Mention]]]] = {}
        self._plain = {each: amounts_of(each, RATIO) for each in mentions if not each.units}

    def amounts(self, unit: Unit) -> dict[Mention, tuple[Amount, ...]]:
        like = _like(unit)
        if like not in self._amounts:
            plain = {} if unit is HOURS else self._plain
            self._amounts[like] = {each: plain.get(each) or amounts_of(each, unit) for each in self._mentions}
        return self._amounts[like]

    def around(self, unit: Unit, values: Iterable[float]) -> Iterator[Mention]:
        """Those that fit one of the values, or are near it."""
        like = _like(unit)
        if like not in self._sorted:
            pairs = [(amount, mention) for mention, each in self.amounts(unit).items() for amount in each]
            pairs.sort(key=lambda pair: pair[0].number)
            self._sorted[like] = [amount.number for amount, _ in pairs], pairs
        numbers, pairs = self._sorted[like]
        for value in values:
            reach = max(abs(value) * NEAR, min(1, abs(value) * 0.3))
            for amount, mention in pairs[
                bisect_left(numbers, value - reach) : bisect_right(numbers, value + reach)
            ]:
                if fits(amount, value) or is_near(amount, value):
                    yield mention


def _like(unit: Unit) -> object:
    """Units that every number is read alike in."""
    return unit.kind, unit.size, asked_scale(unit)

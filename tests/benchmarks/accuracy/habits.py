"""All the honest ways in which one simulated student differs from another."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from random import Random
from typing import NamedTuple

from reference.model.quantities import Role
from reference.model.units import WAGONS
from tests.benchmarks.accuracy.digits import shorten

SHARE_OF_OWN_LAYOUTS = 0.2
SHARE_OF_WORKBOOKS = 0.015
SHARE_OF_TYPED_TIMETABLES = 0.03


class Layout(StrEnum):
    TEMPLATE = "template"
    WORKBOOK = "template as a real workbook"
    OWN = "own layout"


class Manner(NamedTuple):
    """How one quantity, or one column, is written down and used."""

    rounding: str  # none, round, cut, or format: the cell holds every digit and shows a few
    extra_digits: int  # beyond the rubric's least
    goes_on_rounded: bool


ROUNDINGS = ("none", "round", "cut", "format")


@dataclass
class Habits:
    random: Random
    layout: Layout
    roundings: tuple[str, ...]
    extra_digits: tuple[int, ...]
    going_on: tuple[bool, ...]
    independence: float  # the chance of a convention or a choice other than the key's
    hides_steps: float
    skips_optional: float
    types_timetable: bool
    spare_empties: int
    keeps_minutes: bool  # writes a ledger's durations in hours and minutes

    def __post_init__(self):
        self._settled = {}

    @classmethod
    def draw(cls, random):
        shares = (1 - SHARE_OF_WORKBOOKS - SHARE_OF_OWN_LAYOUTS, SHARE_OF_WORKBOOKS, SHARE_OF_OWN_LAYOUTS)
        (layout,) = random.choices(list(Layout), shares)
        return cls(
            random,
            layout,
            roundings=random.choice([("round",), ("round", "cut"), ROUNDINGS, *zip(ROUNDINGS)]),
            extra_digits=random.choice([(0,), (1,), (2,), (0, 1), (0, 1, 2, 3)]),
            going_on=random.choice([(True,), (False,), (True, False)]),
            independence=random.choice([0, 0.2, 0.6]),
            hides_steps=random.choice([0.15, 0.4]) if layout is Layout.OWN else 0,
            skips_optional=random.choice([0, 0.5, 1]),
            types_timetable=random.random() < SHARE_OF_TYPED_TIMETABLES,
            spare_empties=random.choice([0, 0, 0, 1, 3]),
            keeps_minutes=random.random() < 0.25,
        )

    def manner(self, quantity):
        column = quantity.family or quantity.id
        if column not in self._settled:
            choices = (self.roundings, self.extra_digits, self.going_on)
            self._settled[column] = Manner(*map(self.random.choice, choices))
        return self._settled[column]

    def happens(self, chance, *subject):
        """Decided once for each subject."""
        if subject not in self._settled:
            self._settled[subject] = self.random.random() < chance
        return self._settled[subject]

    def reading(self, convention):
        readings = [option.value for option in convention.term.options]
        return self.random.choice(readings) if self.random.random() < self.independence else readings[0]

    def choice(self, quantity, usual, values):
        """A valid answer, given the one that the key's rule takes from the student's values."""
        assert quantity.role is Role.CHOICE
        if quantity.term.unit is WAGONS and quantity.term.if_blank is not None:
            return usual + self.spare_empties  # as many more in both directions keep every station balanced
        if self.random.random() >= self.independence:
            return usual
        answers = [usual, *quantity.freedom.usual, *(option.value for option in quantity.term.options)]
        if not isinstance(usual, str):
            digits = 0 if usual >= 5 else 2
            answers += [shorten(usual * Fraction(self.random.randint(80, 150), 100), digits) for _ in "ab"]
        return self.random.choice([each for each in answers if quantity.permits(each, values)] or [usual])

"""The mistakes that are planted: where each kind can happen, and what the student then gets."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import cache
from math import ceil, floor
from random import Random

from reference.model.formulas import Elapsed, Minus, Pick, Rounding, Sum, Total, Whole
from reference.model.quantities import Quantity, Role
from reference.model.units import HOURS, Kind
from tests.benchmarks.accuracy.digits import hours_dot_minutes, places, shorten
from tests.benchmarks.accuracy.layouts import is_named

BLANK, BLANK_TABLE, ERROR_CELL = "blank", "blank_table", "error_cell"
OMISSIONS = (BLANK, BLANK_TABLE, ERROR_CELL)  # the student has the right value, but the cell does not
ENTRY = "entry"
UNEXPLAINED = ("random", "transposed")
UNDIAGNOSED = (*UNEXPLAINED, ENTRY, BLANK, BLANK_TABLE)
# Entries of ledgers that the rules leave no freedom in.
BOUND_ENTRIES = ("*.groups.*_loaded", "trains.*.arrival", "trains.*.departure", "engines.*.arrival")
# Ways of working, which may show in several columns and tables and are one error all the same.
HABITS = ("not_rounded", "too_few_digits", "hours_minutes", "midnight")
SHARE_RECURRING, MOST_RECURRENCES = 0.3, 3
SHARE_CARRIED = 0.85  # the rest are slips of the pen: the student goes on with the right value


@dataclass(eq=False)
class Mistake:
    kind: str  # the code of its diagnosis, where it has one
    targets: frozenset[str]
    is_carried: bool
    luck: int  # settles the details, the same whenever the mistake is worked again
    cells: dict[str, int] = field(default_factory=dict)  # where it went beyond tolerance, to how many digits


@dataclass(frozen=True)
class Spot:
    """A quantity at the moment when it is worked out."""

    quantity: Quantity
    right: Fraction | str
    values: dict
    digits: int
    work: object
    random: Random

    @property
    def formula(self):
        formula = self.quantity.formula
        while isinstance(formula, Pick):
            formula = formula.branch(self.values)
        return formula

    @property
    def unrounded(self):
        return self.formula.operands[0].value(self.values) if isinstance(self.formula, Whole) else None


def parts(formula):
    yield formula
    for operand in formula.operands:
        yield from parts(operand)


def has(*kinds):
    return lambda quantity: any(isinstance(part, kinds) for part in parts(quantity.formula))


def _random(spot):
    if spot.right.denominator == 1 and abs(spot.right) < 30:
        return spot.right + spot.random.choice([1, 2, 3, -1 if spot.right > 1 else 4])
    size = Fraction(round(10 ** spot.random.uniform(0.7, 2.7)), 1000)  # 0.5 to 50 %
    slipped = spot.right * (1 + spot.random.choice([size, -size]))
    return shorten(slipped, 0) if spot.right.denominator == 1 else slipped


def _transposed(spot):
    written = shorten(abs(spot.right), spot.digits)
    scale = 10 ** places(written)
    figures = list(str(int(written * scale)))
    if len(figures) < 2:
        return None
    index = spot.random.randrange(min(len(figures) - 1, 3))
    figures[index : index + 2] = figures[index + 1], figures[index]
    return Fraction(int("".join(figures)), scale)


def _term_left_out(spot):
    sums = [part for part in parts(spot.formula) if isinstance(part, Sum | Total) and len(part.operands) > 1]
    if not sums:
        return None
    terms = list(sums[0].operands)
    del terms[spot.random.randrange(len(terms))]
    return _with(spot.formula, sums[0], replace(sums[0], operands=tuple(terms))).known(spot.values)


def _with(formula, old, new):
    if formula is old:
        return new
    if not formula.operands:
        return formula
    return replace(formula, operands=tuple(_with(each, old, new) for each in formula.operands))


def _wrong_way(spot):
    if spot.unrounded is None or spot.formula.rounding is Rounding.NEAREST:
        return None
    return Fraction((floor if spot.formula.rounding is Rounding.UP else ceil)(spot.unrounded))


def _not_rounded(spot):
    return spot.unrounded and shorten(spot.unrounded, 2).denominator > 1 and spot.unrounded


def _too_few_digits(spot):
    least = spot.work.rubric.precision(spot.quantity).least_digits
    return shorten(spot.right, least - 1) if least and spot.unrounded is None else None


def _clocks(spot):
    span = next((part for part in parts(spot.formula) if isinstance(part, Elapsed)), None)
    return [int(each.value(spot.values)) for each in span.operands] if span else None


def _hours_minutes(spot):
    """Subtracts 1.18 from 3.05 as if they were decimals."""
    start, end = _clocks(spot)
    is_plain = spot.right * 60 == (end - start) % 1440
    return (hours_dot_minutes(end) - hours_dot_minutes(start)) % 24 if is_plain else None


def _midnight(spot):
    start, end = _clocks(spot)
    size = spot.quantity.term.unit.size
    return Fraction(start - end, size) if end < start and spot.right * size == end - start + 1440 else None


def _twin(name):
    swap = {"odd": "even", "even": "odd"}
    return ".".join(swap.get(word, word) for word in name.split("."))


def _odd_even(spot):
    twins = {each.id: spot.values.get(_twin(each.id), spot.values[each.id]) for each in spot.quantity.inputs}
    return spot.quantity.formula.known(twins)


def printed(course, quantity):
    examples = (numbers for pattern, numbers in course.printed.items() if fnmatchcase(quantity.id, pattern))
    return [Fraction(number) for numbers in examples for number in numbers]


def _entry(spot):
    if spot.quantity.term.unit.kind is Kind.CLOCK:
        return (spot.right + spot.random.choice([-60, -7, -3, 3, 7, 60])) % 1440
    return spot.right + spot.random.randint(1, 3)


def _invalid_choice(spot):
    quantity = spot.quantity
    if isinstance(spot.right, str):
        return spot.random.choice([each.value for each in quantity.term.options if each.value != spot.right])
    return max(quantity.freedom.usual) * spot.random.choice([Fraction(3, 2), 2])


@dataclass(frozen=True)
class Recipe:
    weight: int
    suits: Callable
    slip: Callable | None = None
    repeats: float = 0  # the chance that it runs down the whole column


def _is_step(quantity):
    return quantity.role is Role.STEP and quantity.term.unit.kind not in (Kind.NAME, Kind.CLOCK)


def _step(test=lambda _: True):
    return lambda quantity, course: _is_step(quantity) and test(quantity)


def _is_measure(quantity):
    return quantity.term.unit.kind is not Kind.COUNT and not has(Whole)(quantity)


def _is_limited_choice(quantity, course):
    return quantity.role is Role.CHOICE and bool(quantity.freedom.usual or quantity.term.options)


RECIPES = {
    "random": Recipe(12, _step(), _random),
    "transposed": Recipe(3, _step(), _transposed),
    "term_left_out": Recipe(3, _step(has(Sum, Total)), _term_left_out, 0.25),
    "unit": Recipe(
        2, _step(_is_measure), lambda spot: spot.right * spot.random.choice([10, 60, Fraction(1, 10)]), 0.25
    ),
    "sign": Recipe(1, _step(has(Minus)), lambda spot: -spot.right),
    "rounded_wrong_way": Recipe(2, _step(has(Whole)), _wrong_way, 0.5),
    "not_rounded": Recipe(1, _step(has(Whole)), _not_rounded, 0.5),
    "too_few_digits": Recipe(1, _step(_is_measure), _too_few_digits, 0.5),
    "hours_minutes": Recipe(
        1, _step(lambda each: each.term.unit is HOURS and has(Elapsed)(each)), _hours_minutes, 1
    ),
    "midnight": Recipe(1, _step(has(Elapsed)), _midnight, 1),
    "odd_even": Recipe(1, _step(lambda each: any(_twin(one.id) != one.id for one in each.inputs)), _odd_even),
    "manual_example": Recipe(
        1,
        lambda quantity, course: _is_step(quantity) and printed(course, quantity),
        lambda spot: spot.random.choice(printed(spot.work.course, spot.quantity)),
    ),
    "invalid_choice": Recipe(2, _is_limited_choice, _invalid_choice),
    ENTRY: Recipe(2, lambda quantity, _: is_named(BOUND_ENTRIES, quantity.id), _entry),
    BLANK: Recipe(2, _step()),
    BLANK_TABLE: Recipe(1, _step(lambda each: each.home.row)),
    ERROR_CELL: Recipe(1, _step()),
}


@cache
def _columns(key):
    """For each kind, the columns where it can happen. A long ledger then weighs as one step."""
    columns = {}
    for quantity in key.paper.quantities.values():
        if quantity.is_asked:
            columns.setdefault(quantity.family or quantity.id, []).append(quantity)
    suited = {
        kind: [cells for cells in columns.values() if recipe.suits(cells[0], key.course)]
        for kind, recipe in RECIPES.items()
    }
    return {kind: found for kind, found in suited.items() if found}


def _some(columns, random):
    return random.sample(columns, min(len(columns), MOST_RECURRENCES))


def draw_mistakes(key, count, random):
    """No two share a column or a misconception, so the count of root errors is beyond dispute."""
    columns, mistakes, taken = _columns(key), [], set()
    for kind in random.choices(list(columns), [RECIPES[each].weight for each in columns], k=4 * count):
        column = random.choice(columns[kind])
        cells = column if random.random() < RECIPES[kind].repeats else [random.choice(column)]
        if kind == BLANK_TABLE:
            block = column[0].home.block
            column = cells = [each for each in key.paper.quantities.values() if each.home.block == block]
        elif kind in HABITS and random.random() < SHARE_RECURRING:
            column = cells = [each for other in _some(columns[kind], random) for each in other]
        claims = {each.id for each in column} | (set() if kind == "random" else {kind})
        is_possible = all(
            each.role in (Role.STEP, Role.GIVEN)
            if kind == BLANK_TABLE
            else RECIPES[kind].suits(each, key.course)
            for each in cells
        )
        if len(mistakes) < count and is_possible and taken.isdisjoint(claims):
            taken |= claims
            targets = frozenset(each.id for each in cells)
            mistakes.append(Mistake(kind, targets, random.random() < SHARE_CARRIED, random.getrandbits(32)))
    return mistakes


def miscalculated(mistake, quantity, right, values, digits, work):
    """What the mistake makes of the right value, before that is rounded."""
    return RECIPES[mistake.kind].slip(Spot(quantity, right, values, digits, work, Random(mistake.luck)))


def is_taken_for(other, quantity, right, wrong, values, work):
    """Whether another of the student's mistakes would give the same value here, and so be the same error."""
    least = work.rubric.precision(quantity).least_digits
    if other.kind == "too_few_digits" and least:
        exact = Spot(quantity, right, values, least, work, None).unrounded or right
        return wrong in (shorten(exact, least - 1), shorten(exact, least - 1, cuts_off=True))
    is_habit = other.kind in (*HABITS, "rounded_wrong_way")
    if not is_habit or not RECIPES[other.kind].suits(quantity, work.course):
        return False
    return wrong == slipped(other, quantity, right, values, places(wrong), work)


def slipped(mistake, quantity, right, values, digits, work):
    """The same as it is written; None where the mistake changes nothing, or leaves nothing."""
    value = miscalculated(mistake, quantity, right, values, digits, work)
    if isinstance(value, Fraction) and mistake.kind not in ("manual_example", "invalid_choice"):
        more = {"not_rounded": 2, "hours_minutes": 2}.get(mistake.kind, 0)
        value = shorten(value, max(digits, more) + (mistake.kind == "unit"))
    return value or None

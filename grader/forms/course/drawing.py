"""Draws variants from the ranges. Students hold them, so the same workbook must always give the same ones."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from itertools import islice, tee

from grader.forms.course.faults import Code, Faults
from grader.forms.course.sheets.settings import Settings
from grader.forms.course.sheets.variants import Givens, Spread, VariantTable
from grader.forms.course.steps import Step
from grader.forms.course.working import work
from reference.model.exact import Value
from reference.model.text import Text

MOST_DRAWS = 200  # for one variant
MOST_SOLVED = 20  # of those

TOO_NARROW = Text(
    "не удалось составить вариант {name}, не похожий на прежние. Расширьте пределы, уменьшите шаг или "
    "«Число вариантов» на листе «Курс».",
    "variant {name} could not be drawn unlike the earlier ones. Widen the ranges, or lessen the step, or "
    "«Число вариантов» on the sheet «Курс».",
)
UNSOLVED = Text(
    "не удалось составить вариант {name}, который решается: проверьте пределы.",
    "variant {name} could not be drawn so that it can be solved: check the ranges.",
)


def with_drawn(
    table: VariantTable, steps: Sequence[Step], settings: Settings, faults: Faults
) -> dict[str, Givens]:
    """The table's own variants, and drawn ones for the numbers up to the count that it lacks."""
    variants = dict(table.variants)
    if table.ranges_at is None or table.spreads.keys() != table.codes.keys():
        return variants
    taken = {tuple(map(each.values.get, table.spreads)) for each in variants.values()}
    for name in (str(number) for number in range(1, settings.count + 1) if str(number) not in variants):
        draws = (_draw(table.spreads, f"{settings.seed}/{name}/{attempt}") for attempt in range(MOST_DRAWS))
        fresh = (each for each in draws if tuple(each.values()) not in taken)
        tried, solvable = tee(islice(fresh, MOST_SOLVED))
        values = next((each for each in solvable if not work(steps, each).failures), None)
        if values is None:
            first = next(tried, None)
            faults.add(Code.NO_VALUE, table.ranges_at, (UNSOLVED if first else TOO_NARROW).format(name=name))
            # With a variant that fails, the check can tell which step does and why.
            return variants | ({name: Givens(table.ranges_at, first)} if first else {})
        taken.add(tuple(values.values()))
        variants[name] = Givens(table.ranges_at, values)
    return variants


def _draw(spreads: Mapping[str, Spread], seed: str) -> dict[str, Value]:
    """By a hash, which no release of Python changes. A given keeps its value when another is added."""
    return {
        code: spread[int.from_bytes(sha256(f"{seed}/{code}".encode()).digest()) % spread.count]
        for code, spread in spreads.items()
    }

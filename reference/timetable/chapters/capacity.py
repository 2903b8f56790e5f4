"""Chapter 3: a line's capacity with a parallel timetable, and what other trains leave of it."""

from collections.abc import Mapping

from reference.model.blocks import Steps
from reference.model.exact import DAY
from reference.model.formulas import Formula, down, named
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import MINUTES, RATIO, TRAIN_PAIRS
from reference.timetable.chapters.words import (
    CATEGORY_MARKS,
)
from reference.timetable.line import CATEGORY_NAMES, Category

WINDOW = term("Технологическое «окно»", "Maintenance window", "t_тех", MINUTES, "t_техн")
RELIABILITY = term("Коэффициент надёжности", "Reliability factor", "α", RATIO, "α_н")
PARALLEL = term(
    "Пропускная способность при параллельном графике",
    "Capacity with a parallel timetable",
    "N_нал",
    TRAIN_PAIRS,
    "N_max",
    "N_пар",
    "наличная пропускная способность",
)
FREIGHT = term(
    "Пропускная способность при непараллельном графике",
    "Capacity for freight with a mixed timetable",
    "N_гр",
    TRAIN_PAIRS,
    "N_непар",
    "N",
)
PARALLEL_IN_FREIGHT = Convention(
    "parallel_in_freight",
    {
        "whole": Text("N_гр найдена по округлённой N_нал", "N_гр follows from the rounded N_нал"),
        "unrounded": Text("N_гр найдена по неокруглённой N_нал", "N_гр follows from the unrounded N_нал"),
    },
)


def removal_term(category: Category) -> Term:
    label = Text("Коэффициент съёма: ", "Removal coefficient: ") + CATEGORY_NAMES[category]
    aliases = ("E_пасс",) if category is Category.PASSENGER else ()
    return Term(label, f"E_{CATEGORY_MARKS[category]}", RATIO, aliases)


def capacity_steps(sheet: Sheet, name: str, line: str) -> Steps:
    title = Text("Пропускная способность участка {line}", "Capacity of {line}")
    tracks = "двухпутный участок" if name.endswith("double") else "однопутный участок"
    return sheet.steps(f"{name}.result", title.format(line=line), aliases=(tracks,))


def prefix_of(steps: Steps) -> str:
    """How the ids in a line's block of steps begin."""
    return steps.id.removesuffix(".result")


def ask_parallel(steps: Steps, window: Formula, reliability: Formula, period: Formula) -> Quantity:
    """`period` is the largest period of a single track, or the headway of a double one."""
    return steps.ask(f"{prefix_of(steps)}.parallel", PARALLEL, down((DAY - window) * reliability / period))


def ask_freight(
    paper: Paper,
    steps: Steps,
    parallel: Quantity,
    removal: Mapping[Category, Formula],
    trains: Mapping[Category, Formula],
) -> None:
    """A slow freight train is itself a path, so it removes one less than its coefficient."""
    assert parallel.formula
    (unrounded,) = parallel.formula.operands
    paths = paper.either(PARALLEL_IN_FREIGHT, whole=parallel, unrounded=named(PARALLEL.symbol, unrounded))
    for category, coefficient in removal.items():
        paths -= (coefficient - 1 if category.is_freight else coefficient) * trains[category]
    steps.ask(f"{prefix_of(steps)}.freight", FREIGHT, down(paths))

"""Chapter 3: the capacity of the single track and of the double track."""

from collections.abc import Mapping

from reference.courses.timetable_kaluga import data
from reference.model.blocks import Steps
from reference.model.formulas import Formula
from reference.model.paper import Convention, Paper, Sheet
from reference.model.text import Text
from reference.timetable.chapters import capacity, periods
from reference.timetable.chapters.givens import ACCELERATION, DECELERATION
from reference.timetable.chapters.service import Norms
from reference.timetable.issued.form import LINES
from reference.timetable.issued.project import Givens
from reference.timetable.line import Category

SUBURBAN_REMOVAL = Convention(
    "suburban_removal",
    {
        "own": Text(
            "у пригородных поездов свой коэффициент съёма", "suburban trains have their own coefficient"
        ),
        "passenger": Text(
            "пригородные поезда учтены как пассажирские, как в примере",
            "suburban trains count as passenger ones, as in the example",
        ),
    },
)
# This manual takes the even trains' scheme before the odd ones'.
SCHEMES = {**periods.SCHEMES, "3": periods.EVEN_AT_SPEED, "4": periods.ODD_AT_SPEED}


def declare_capacity(paper: Paper, printed: Sheet, given: Givens, norms: Norms) -> None:
    """`printed` is the sheet that shows the manual's coefficients."""
    sheet = paper.sheet("capacity", Text("3. Пропускная способность", "3. Capacity"))
    choices, allowance = paper.rules.choices, data.FREIGHT_ALLOWANCE

    fixed = printed.steps("given.single.norms", LINES["single"])
    acceleration = fixed.given("given.acceleration", ACCELERATION, allowance.acceleration)
    braking = fixed.given("given.deceleration", DECELERATION, allowance.braking)
    reliability = fixed.given("given.reliability", capacity.RELIABILITY, data.SINGLE_TRACK_RELIABILITY)
    ends = periods.Ends(norms.arrival, norms.crossing, acceleration, braking)
    period = periods.declare_periods(sheet, given.lines["single"], ends, SCHEMES)
    steps = capacity.capacity_steps(sheet, "capacity", given.lines["single"].line.name)
    window = steps.ask("capacity.window", capacity.WINDOW, choices["window"])
    parallel = capacity.ask_parallel(steps, window, reliability, period)
    capacity.ask_freight(paper, steps, parallel, _removal(paper, fixed, "single"), given.pairs("single"))

    fixed = printed.steps("given.double.norms", LINES["double"])
    steps = capacity.capacity_steps(sheet, "capacity.double", given.lines["double"].line.name)
    window = steps.ask("capacity.double.window", capacity.WINDOW, choices["double_window"])
    reliability = steps.ask(
        "capacity.double.reliability", capacity.RELIABILITY, choices["double_reliability"]
    )
    parallel = capacity.ask_parallel(steps, window, reliability, norms.automatic_headway)
    capacity.ask_freight(paper, steps, parallel, _removal(paper, fixed, "double"), given.pairs("double"))


def _removal(paper: Paper, steps: Steps, line: str) -> Mapping[Category, Formula]:
    printed = {
        kind: steps.given(f"given.{line}.removal.{kind}", capacity.removal_term(kind), value)
        for kind, value in data.REMOVAL[line].items()
    }
    passenger = printed[Category.PASSENGER]
    suburban = paper.either(SUBURBAN_REMOVAL, own=printed[Category.SUBURBAN], passenger=passenger)
    return {Category.EXPRESS: passenger, **printed, Category.SUBURBAN: suburban}

"""The paper of one variant, sheet by sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reference.courses.timetable_nn import data
from reference.courses.timetable_nn.intervals import declare_intervals
from reference.courses.timetable_nn.local_work import (
    SERVED,
    declare_local_work,
    operation_time,
    working_stops,
)
from reference.model.exact import decimal
from reference.model.formulas import Formula
from reference.model.paper import GIVEN, Paper, Sheet
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import MINUTES
from reference.timetable.chapters import capacity
from reference.timetable.chapters.givens import (
    ACCELERATION,
    CARGO_OPERATION,
    DECELERATION,
    PICKUP_STOP,
    GivenLine,
    give_cargo,
    give_elements,
    give_line,
    give_traffic,
)
from reference.timetable.chapters.line_timetable import LineTimetable, declare_line_timetable
from reference.timetable.chapters.locomotive_ledger import Turnaround
from reference.timetable.chapters.overview import declare_overview
from reference.timetable.chapters.periods import Ends, declare_periods
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.pickup_turnaround import check_in_ledgers
from reference.timetable.chapters.service import Norms, Service
from reference.timetable.chapters.train_ledger import (
    LedgerStyle,
)
from reference.timetable.line import Category, Demand, Direction

WINDOW_MINUTES = {"single": range(60, 121), "double": range(120, 241)}
OWN_TIME = Text(" (можно принять больше, до {most} ч)", " (you may take more, up to {most} h)")
BRANCH = Text(
    "График участка Е-Ж не проверялся: в методических указаниях для него нет расчёта. "
    "Его оценивает преподаватель.",
    "The timetable of Е-Ж was not checked: the manual gives no method for it. It is the teacher's to mark.",
)


def declare(paper: Paper) -> None:
    variant = data.VARIANTS[paper.variant.name]
    given = paper.sheet(GIVEN, Text("Исходные данные", "Given data"))
    lines = {name: give_line(given, name, line) for name, line in data.LINES.items()}
    traffic = give_traffic(given, {name: (line, variant.traffic[name]) for name, line in data.LINES.items()})
    elements = give_elements(given, variant.elements)
    cargo = give_cargo(given, data.LINES["single"], variant.cargo)

    overview = paper.sheet("timetable", Text("1. Участки", "1. Sections"), is_preface=True)
    lengths = declare_overview(overview, lines, traffic)
    norms = declare_intervals(paper.sheet("intervals", Text("2. Интервалы", "2. Intervals")), elements)
    _declare_capacity(paper, given, lines["single"], norms, traffic["single"][Direction.ODD])

    single, single_norms = _demand("single", variant), replace(norms, headway=None)
    pickups = [trains[Category.PICKUP] for trains in traffic["single"].values()]
    local = declare_local_work(paper, single, single_norms, variant.cargo, cargo, pickups)
    service = Service("single", single, single_norms, local.pickups)
    _declare_timetable(paper, service, lengths["single"], local.plans).ask_speeds_together()
    _declare_double_track(paper, _demand("double", variant), norms, lengths["double"])
    paper.section_notes["timetable"] = BRANCH


def _demand(name: str, variant: data.VariantData) -> Demand:
    line = data.LINES[name]
    station, minutes = data.PASSENGER_STOP
    plans = tuple(working_stops(served, variant.cargo) for served in SERVED.values())
    return Demand(
        line,
        variant.traffic[name],
        data.FREIGHT_ALLOWANCE,
        data.PASSENGER_ALLOWANCE,
        passenger_stops={
            Category.PASSENGER: {station: minutes} if station in line.stations else {},
            Category.SUBURBAN: dict.fromkeys(line.stations[1:-1], data.SUBURBAN_STOP),
        },
        pickup_plans=plans if line.tracks == 1 else (),
        window_minutes=WINDOW_MINUTES[name],
    )


def _declare_capacity(
    paper: Paper, given: Sheet, line: GivenLine, norms: Norms, trains: Mapping[Category, Quantity]
) -> None:
    steps = given.steps("given.norms", Text("Нормативы", "Norms"))
    allowance = data.FREIGHT_ALLOWANCE
    acceleration = steps.given("given.acceleration", ACCELERATION, allowance.acceleration)
    braking = steps.given("given.deceleration", DECELERATION, allowance.braking)
    reliability = steps.given("given.reliability", capacity.RELIABILITY, data.RELIABILITY)
    removal = {
        kind: steps.given(f"given.removal.{kind}", capacity.removal_term(kind), value)
        for kind, value in data.REMOVAL.items()
    }
    steps.given("given.pickup_stop", PICKUP_STOP, data.PICKUP_STOP)
    hours, label = operation_time(paper), CARGO_OPERATION.label
    if hours.most > hours.least:
        label += OWN_TIME.format(most=decimal(hours.most))
    steps.given("given.cargo_operation", replace(CARGO_OPERATION, label=label), hours.least)
    change = term("Смена локомотива на ст. Е", "Change of locomotive at Е", "", MINUTES)
    steps.given("given.locomotive_change", change, data.LOCOMOTIVE_CHANGE)

    sheet = paper.sheet("capacity", Text("3. Пропускная способность", "3. Capacity"))
    period = declare_periods(sheet, line, Ends(norms.arrival, norms.crossing, acceleration, braking))
    steps = capacity.capacity_steps(sheet, "capacity", line.line.name)
    window = steps.ask("capacity.window", capacity.WINDOW, paper.rules.choices["window"])
    parallel = capacity.ask_parallel(steps, window, reliability, period)
    capacity.ask_freight(paper, steps, parallel, removal, trains)


def _declare_timetable(
    paper: Paper, service: Service, length: Formula, plans: Sequence[PickupTimes]
) -> LineTimetable:
    tab = Text.of(service.demand.line.name)
    timetable = declare_line_timetable(paper, tab, service, length, LedgerStyle(has_sums=True), plans)
    check_in_ledgers(timetable.ledgers, service.demand.line, paper.rules.settings)
    return timetable


def _declare_double_track(paper: Paper, demand: Demand, norms: Norms, length: Formula) -> None:
    service = Service.without_local_work("double", demand, norms, data.PICKUP_STOP)
    timetable = _declare_timetable(paper, service, length, ())
    # The text asks for speeds by direction; the example gives them for both together.
    timetable.speeds.hint = Text(
        "Достаточно заполнить либо строки по направлениям, либо строки по обоим направлениям вместе.",
        "Fill in either the rows by direction or the rows for both directions together.",
    )
    paper.alternatives.append((timetable.ask_speeds_by_direction(), timetable.ask_speeds_together()))
    locomotives = paper.sheet("timetable", Text("5. Локомотивы", "5. Locomotives"))
    Turnaround(timetable.schedule, Direction.ODD, data.LOCOMOTIVE_CHANGE).declare(locomotives)

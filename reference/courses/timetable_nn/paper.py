"""The paper of one variant, sheet by sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reference.courses.timetable_nn import data
from reference.courses.timetable_nn.intervals import declare_intervals
from reference.courses.timetable_nn.local_work import PLAN_STOPS, LocalWork, declare_local_work
from reference.model.blocks import Ledger
from reference.model.formulas import Formula, Values
from reference.model.paper import GIVEN, Paper, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import HOURS, MINUTES, RATIO
from reference.timetable.chapters import capacity
from reference.timetable.chapters.givens import GivenLine, give_cargo, give_elements, give_line, give_traffic
from reference.timetable.chapters.locomotive_ledger import Turnaround
from reference.timetable.chapters.overview import declare_overview
from reference.timetable.chapters.schedule import Schedule, declare_schedule
from reference.timetable.chapters.service import Norms, Service
from reference.timetable.chapters.train_checks import TrainChecks
from reference.timetable.chapters.train_ledger import ask_speeds, declare_train_ledger, speeds_table
from reference.timetable.chapters.words import CATEGORY_MARKS, DIRECTION_HEADINGS
from reference.timetable.line import CATEGORY_NAMES, Category, Demand, Direction
from reference.timetable.trains import Train

WINDOW_MINUTES = {"single": range(60, 121), "double": range(120, 241)}
BOTH = Text("Оба направления", "Both directions")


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
    local = declare_local_work(paper, single, single_norms, variant.cargo, cargo)
    _declare_single_track(
        paper, Service("single", single, single_norms, local.pickups), local, lengths["single"]
    )
    _declare_double_track(paper, _demand("double", variant), norms, lengths["double"])


def _demand(name: str, variant: data.VariantData) -> Demand:
    line = data.LINES[name]
    station, minutes = data.PASSENGER_STOP
    return Demand(
        line,
        variant.traffic[name],
        data.FREIGHT_ALLOWANCE,
        data.PASSENGER_ALLOWANCE,
        passenger_stops={
            Category.PASSENGER: {station: minutes} if station in line.stations else {},
            Category.SUBURBAN: dict.fromkeys(line.stations[1:-1], data.SUBURBAN_STOP),
        },
        pickup_plans=tuple(PLAN_STOPS.values()) if line.tracks == 1 else (),
        window_minutes=WINDOW_MINUTES[name],
    )


def _declare_capacity(
    paper: Paper, given: Sheet, line: GivenLine, norms: Norms, trains: Mapping[Category, Quantity]
) -> None:
    steps = given.steps("given.norms", Text("Нормативы", "Norms"))
    allowance = data.FREIGHT_ALLOWANCE
    acceleration = steps.given(
        "given.acceleration", term("Время на разгон", "Time to start", "t_р", MINUTES), allowance.acceleration
    )
    braking = steps.given(
        "given.deceleration", term("Время на замедление", "Time to stop", "t_з", MINUTES), allowance.braking
    )
    reliability = steps.given("given.reliability", capacity.RELIABILITY, data.RELIABILITY)
    label = Text("Коэффициент съёма: ", "Removal coefficient: ")
    removal = {
        kind: steps.given(
            f"given.removal.{kind}",
            Term(label + CATEGORY_NAMES[kind], f"E_{CATEGORY_MARKS[kind]}", RATIO),
            value,
        )
        for kind, value in data.REMOVAL.items()
    }
    steps.given(
        "given.pickup_stop",
        term("Стоянка сборного поезда", "Stop of a pick-up train", "", MINUTES),
        data.PICKUP_STOP,
    )
    operation = term("Продолжительность грузовой операции", "A cargo operation", "", HOURS)
    steps.given("given.cargo_operation", operation, paper.rules.settings["cargo_operation_hours"])
    change = term("Смена локомотива на ст. Е", "Change of locomotive at Е", "", MINUTES)
    steps.given("given.locomotive_change", change, data.LOCOMOTIVE_CHANGE)

    sheet = paper.sheet("capacity", Text("3. Пропускная способность", "3. Capacity"))
    period = capacity.declare_periods(
        sheet, line, capacity.Ends(norms.arrival, norms.crossing, acceleration, braking)
    )
    steps = sheet.steps("capacity.result", Text("Пропускная способность участка Е-К", "Capacity of Е-К"))
    window = steps.ask("capacity.window", capacity.WINDOW, paper.rules.choices["window"])
    parallel = steps.ask(
        "capacity.parallel", capacity.PARALLEL, capacity.parallel_capacity(window, reliability, period)
    )
    steps.ask("capacity.freight", capacity.FREIGHT, capacity.freight_capacity(parallel, removal, trains))


def _declare_single_track(paper: Paper, service: Service, local: LocalWork, length: Formula) -> None:
    schedule = declare_schedule(
        paper.sheet("timetable", Text("5. Расписание Е-К", "5. Timetable Е-К")), service
    )
    schedule.check_against_plans(local.plans)
    sheet = paper.sheet("timetable", Text("5. Показатели Е-К", "5. Indicators Е-К"))
    ledgers = _declare_ledgers(sheet, schedule, length)
    table = speeds_table(sheet, "timetable.single.speeds", Text("Скорости на участке Е-К", "Speeds on Е-К"))
    ask_speeds(table, "timetable.single", BOTH, list(ledgers.values()))


def _declare_double_track(paper: Paper, demand: Demand, norms: Norms, length: Formula) -> None:
    def pickups(values: Values) -> Sequence[Train]:
        stops = dict.fromkeys(Direction, dict.fromkeys(data.DOUBLE_TRACK_WORK, data.PICKUP_STOP))
        return norms.pickups(demand, stops, Direction.ODD, values)

    service = Service("double", demand, norms, pickups)
    schedule = declare_schedule(
        paper.sheet("timetable", Text("5. Расписание Д-Е", "5. Timetable Д-Е")), service
    )
    sheet = paper.sheet("timetable", Text("5. Показатели Д-Е", "5. Indicators Д-Е"))
    ledgers = _declare_ledgers(sheet, schedule, length)
    table = speeds_table(sheet, "timetable.double.speeds", Text("Скорости на участке Д-Е", "Speeds on Д-Е"))
    # The text asks for speeds by direction; the example gives them for both together.
    table.hint = Text(
        "Достаточно заполнить либо строки по направлениям, либо строки по обоим направлениям вместе.",
        "Fill in either the rows by direction or the rows for both directions together.",
    )
    apart = (
        ask_speeds(table, f"{table.id}.{each}", DIRECTION_HEADINGS[each], [ledger])
        for each, ledger in ledgers.items()
    )
    paper.alternatives.append(
        (frozenset().union(*apart), ask_speeds(table, "timetable.double", BOTH, list(ledgers.values())))
    )
    locomotives = paper.sheet("timetable", Text("5. Локомотивы", "5. Locomotives"))
    Turnaround(schedule, Direction.ODD, data.LOCOMOTIVE_CHANGE).declare(locomotives)


def _declare_ledgers(sheet: Sheet, schedule: Schedule, length: Formula) -> dict[Direction, Ledger]:
    ledgers = {each: declare_train_ledger(sheet, schedule.service, each, length) for each in Direction}
    for direction, ledger in ledgers.items():
        TrainChecks(ledger, direction, schedule).declare()
    return ledgers

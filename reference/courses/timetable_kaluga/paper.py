"""The paper of one variant, sheet by sheet."""

from dataclasses import replace

from reference.courses.timetable_kaluga import data, example
from reference.courses.timetable_kaluga.capacity import declare_capacity
from reference.courses.timetable_kaluga.intervals import declare_intervals
from reference.model.issued import EXAMPLE
from reference.model.paper import GIVEN, Paper, Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import MINUTES
from reference.timetable.chapters.givens import CARGO_OPERATION
from reference.timetable.chapters.pickup_count import Masses, count_by_mass
from reference.timetable.chapters.service import Service
from reference.timetable.chapters.train_ledger import ALL_TRAINS, LedgerStyle
from reference.timetable.issued.local_work import LocalWork
from reference.timetable.issued.network import Network
from reference.timetable.issued.project import declare_lengths, declare_timetable, give_network
from reference.timetable.line import Category, Demand

LEDGERS = LedgerStyle(ALL_TRAINS, either_notation=True)
STOPS = {
    "pickup_stop": ("Стоянка сборного поезда: отцепка и прицепка", "A pick-up train leaves and takes wagons"),
    "short_pickup_stop": (
        "Стоянка сборного поезда: только одно из двух",
        "A pick-up train does one of the two",
    ),
    "passenger_stop": (
        "Стоянка пассажирских и пригородных на промежуточных станциях",
        "Passenger and suburban trains at intermediate stations",
    ),
}


def declare(paper: Paper) -> None:
    network = data.network_of(paper.variant.data or example.DATA)
    if paper.variant.name == EXAMPLE:
        paper.notes.append(example.ABOUT)
    given = give_network(paper, network, data.MASSES)
    fixed = _give_stops(paper)
    lengths = declare_lengths(paper, given)
    sheet = paper.sheet("intervals", Text("2. Интервалы", "2. Intervals"))
    norms = declare_intervals(sheet, given, network.data)
    if paper.variant.name == EXAMPLE:
        paper.samples.update(
            each.id for each in paper.quantities.values() if each.home.block in example.SAMPLE_BLOCKS
        )
    declare_capacity(paper, fixed, given, norms)

    masses, demand = Masses(*given.norms.values()), _demand(network, "double")
    double, plan = LocalWork(
        network,
        replace(demand, pickup_plans=(network.pickup_stops(data.SHORT_PICKUP_STOP, data.PICKUP_STOP),)),
        norms,
        lambda sheet, flows: count_by_mass(sheet, demand.line, flows, masses),
        schemes_are_numbered=True,
    ).declare(paper, given)

    semi_automatic = replace(norms, headway=None)
    single = Service.without_local_work(
        "single", _demand(network, "single"), semi_automatic, data.PICKUP_STOP
    )
    declare_timetable(paper, single, lengths, LEDGERS).ask_speeds_together()
    declare_timetable(paper, double, lengths, LEDGERS, [plan]).ask_speeds_by_direction()


def _give_stops(paper: Paper) -> Sheet:
    sheet = paper.sheet(GIVEN, Text("Нормативы", "Norms"))
    steps = sheet.steps("given.stops", Text("Стоянки и грузовые операции", "Stops and cargo operations"))
    minutes = (data.PICKUP_STOP, data.SHORT_PICKUP_STOP, data.PASSENGER_STOP)
    for (name, labels), value in zip(STOPS.items(), minutes, strict=True):
        steps.given(f"given.{name}", term(*labels, "", MINUTES), value)
    steps.given("given.cargo_operation", CARGO_OPERATION, paper.rules.settings["cargo_operation_hours"])
    return sheet


def _demand(network: Network, name: str) -> Demand:
    line = network.line(name)
    stops = dict.fromkeys(line.stations[1:-1], data.PASSENGER_STOP)
    return Demand(
        line,
        network.traffic(name),
        data.FREIGHT_ALLOWANCE,
        data.PASSENGER_ALLOWANCE,
        passenger_stops={Category.PASSENGER: stops, Category.SUBURBAN: stops},
        pickup_plans=(),
        window_minutes=data.WINDOW_MINUTES[name],
    )

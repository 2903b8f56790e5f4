"""The paper of one variant, sheet by sheet."""

from collections.abc import Sequence
from dataclasses import replace

from reference.courses.timetable_region import data, example
from reference.courses.timetable_region.capacity import declare_capacity
from reference.courses.timetable_region.intervals import declare_intervals
from reference.model.issued import EXAMPLE
from reference.model.paper import Paper
from reference.model.text import Text
from reference.timetable.chapters.givens import ELEMENTS
from reference.timetable.chapters.line_timetable import LineTimetable
from reference.timetable.chapters.locomotive_ledger import Turnaround
from reference.timetable.chapters.pickup_count import count_by_length
from reference.timetable.chapters.service import Service
from reference.timetable.chapters.train_ledger import LedgerStyle, ask_speeds, speeds_table
from reference.timetable.issued.local_work import LocalWork
from reference.timetable.issued.network import Network
from reference.timetable.issued.project import declare_lengths, declare_timetable, give_network
from reference.timetable.line import Allowance, Category, Demand, Direction


def declare(paper: Paper) -> None:
    network = data.network_of(paper.variant.data or example.DATA)
    if paper.variant.name == EXAMPLE:
        paper.notes.append(example.ABOUT)
        paper.samples.update(f"given.{name}" for name in ELEMENTS)
    given = give_network(paper, network, data.NORMS)
    lengths = declare_lengths(paper, given)
    norms = declare_intervals(paper.sheet("intervals", Text("2. Интервалы", "2. Intervals")), given)
    declare_capacity(paper, given, norms, str(network.data.values["traction"]))

    stop, demand = int(network.number("pickup_stop")), _demand(network, "single")
    single, plan = LocalWork(
        network,
        replace(demand, pickup_plans=(network.pickup_stops(stop, stop),)),
        replace(norms, headway=None),
        lambda sheet, flows: count_by_length(sheet, demand.line, flows, given.norms["pickup_wagons"]),
        schemes_are_numbered=False,
    ).declare(paper, given)

    double = Service.without_local_work("double", _demand(network, "double"), norms, stop)
    timetables = (
        declare_timetable(paper, single, lengths, LedgerStyle(), [plan]),
        declare_timetable(paper, double, lengths, LedgerStyle()),
    )
    _declare_speeds(paper, timetables)
    locomotives = paper.sheet("timetable", Text("6. Локомотивы", "6. Locomotives"))
    Turnaround(timetables[0].schedule, Direction.EVEN, int(network.number("turnaround"))).declare(locomotives)


def _declare_speeds(paper: Paper, timetables: Sequence[LineTimetable]) -> None:
    for timetable in timetables:
        timetable.ask_speeds_together()
    sheet = paper.sheet("timetable", Text("5. Показатели региона", "5. Indicators of the region"))
    table = speeds_table(
        sheet, "timetable.region.speeds", Text("Скорости по региону", "Speeds in the region")
    )
    ledgers = [ledger for timetable in timetables for ledger in timetable.ledgers.values()]
    ask_speeds(table, "timetable.region", Text("Оба участка", "Both sections"), ledgers)


def _demand(network: Network, name: str) -> Demand:
    """The allowances issued are those of freight trains; passenger ones take a minute at most."""
    line = network.line(name)
    freight = Allowance(int(network.number("acceleration")), int(network.number("deceleration")))
    return Demand(
        line,
        network.traffic(name),
        freight,
        Allowance(min(freight.acceleration, 1), min(freight.braking, 1)),
        passenger_stops={
            Category.SUBURBAN: dict.fromkeys(line.stations[1:-1], int(network.number("suburban_stop")))
        },
        pickup_plans=(),
        window_minutes=data.WINDOW_MINUTES[name],
    )

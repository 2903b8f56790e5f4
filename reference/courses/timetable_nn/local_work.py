"""Chapter 4: local work on the single track, under two plans."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from reference.courses.timetable_nn.data import BASE_STATIONS, CARGO_OPERATION_HOURS, LINES, PICKUP_STOP
from reference.courses.timetable_nn.oblique_table import declare_oblique_table
from reference.model.choices import best
from reference.model.formulas import Formula, Values, largest
from reference.model.paper import Convention, Paper
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import NAME, Option
from reference.timetable.chapters import pickup_count
from reference.timetable.chapters.cargo_operation import DOUBLE, DURATION, OperationTime
from reference.timetable.chapters.flow_diagram import declare_flow_diagram
from reference.timetable.chapters.givens import Cargo, GivenCargo
from reference.timetable.chapters.idle_time import declare_idle_table
from reference.timetable.chapters.pickup_plan import PickupPlan
from reference.timetable.chapters.pickup_scheme import declare_scheme, first_direction
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.pickup_turnaround import check_in_plan
from reference.timetable.chapters.service import Norms
from reference.timetable.chapters.wagon_flows import Flows, declare_flows
from reference.timetable.line import Demand, Direction, Stops
from reference.timetable.trains import Train

SCHEME_CONDITION = Convention(
    "scheme_condition",
    {
        "printed": Text("условие n1 + n3 против n2 + n4", "n1 + n3 against n2 + n4"),
        "by_ends": Text("условие n1 + n4 против n2 + n3", "n1 + n4 against n2 + n3"),
    },
)
OPERATION_COUNT = Convention(
    "operation_count",
    {
        "load_and_unload": Text("считаются погрузка и выгрузка", "loading and unloading count"),
        "with_empties": Text(
            "считается и подача порожних, как в примере", "supplying empties counts too, as in the example"
        ),
    },
)
Served = Mapping[str, tuple[str, ...]]  # each station where the trains work, and whose wagons it handles
SERVED: Mapping[str, Served] = {
    "1": {station: (station,) for station in LINES["single"].stations[1:-1]},
    "2": BASE_STATIONS,
}
PLAN_STOPS: Mapping[str, Stops] = {
    plan: dict.fromkeys(Direction, dict.fromkeys(served, PICKUP_STOP)) for plan, served in SERVED.items()
}
PLAN_TITLES = {
    "1": Text("Вариант 1: простой вагонов на каждой станции", "Plan 1: idle time at every station"),
    "2": Text("Вариант 2: простой вагонов на опорных станциях", "Plan 2: idle time at the base stations"),
}
PLAN_OPTIONS = (
    Option("1", Text.of(1), ("первый", "на каждой станции")),
    Option("2", Text.of(2), ("второй", "опорные станции", "на опорных станциях")),
)


@dataclass(frozen=True)
class LocalWork:
    plans: Sequence[PickupTimes]
    pickups: Callable[[Values], Sequence[Train]]  # the key's, by the better plan


def operation_time(paper: Paper) -> OperationTime:
    conventions, (least, most) = paper.rules.conventions, CARGO_OPERATION_HOURS
    if fixed := paper.rules.settings["cargo_operation_hours"]:
        least = most = fixed
    elif "longer" not in conventions[DURATION.name]:
        most = least
    return OperationTime(least, most, "twice" in conventions[DOUBLE.name])


def working_stops(
    served: Served,
    cargo: Mapping[str, Cargo],
    has_empties: Callable[[Direction, str], bool] = lambda *_: False,
) -> Stops:
    """A train may pass a station where it neither leaves nor takes a wagon."""

    def has_work(direction: Direction, station: str) -> bool:
        loaded = cargo[station].loading[direction] + cargo[station].unloading[direction]
        return loaded > 0 or has_empties(direction, station)

    return {
        direction: {
            base: PICKUP_STOP
            for base, stations in served.items()
            if any(has_work(direction, station) for station in stations)
        }
        for direction in Direction
    }


def _key_stops(served: Served, cargo: Mapping[str, Cargo], flows: Flows, values: Values) -> Stops:
    index = LINES["single"].stations.index
    return working_stops(
        served, cargo, lambda direction, station: flows.empties_taken(direction, index(station), values) != 0
    )


def declare_local_work(
    paper: Paper,
    demand: Demand,
    norms: Norms,
    cargo: Mapping[str, Cargo],
    given: Mapping[str, GivenCargo],
    pickups: Sequence[Formula],
) -> LocalWork:
    def sides(counts: Sequence[Quantity]) -> tuple[Formula, Formula]:
        n1, n2, n3, n4 = counts
        return (
            paper.either(SCHEME_CONDITION, printed=n1 + n3, by_ends=n1 + n4),
            paper.either(SCHEME_CONDITION, printed=n2 + n4, by_ends=n2 + n3),
        )

    sheet = paper.sheet("local", Text("4. Вагонопотоки", "4. Wagon flows"))
    work, leaving = declare_oblique_table(sheet, demand.line, given)
    flows = declare_flows(sheet, demand.line, work, leaving)
    declare_flow_diagram(sheet, demand.line, work, flows)
    count = replace(
        pickup_count.PAIRS,
        aliases=(*pickup_count.PAIRS.aliases, "количество сборных поездов"),
        added_later=True,
    )
    hint = Text("Можно не заполнять.", "This may be left blank.")
    sheet.steps("local.count", pickup_count.TITLE, hint).ask("local.pickup_pairs", count, largest(*pickups))
    scheme = declare_scheme(sheet, demand.line, flows, sides)

    def trains(plan: str, values: Values) -> Sequence[Train]:
        stops = _key_stops(SERVED[plan], cargo, flows, values)
        return norms.pickups(demand, stops, first_direction(scheme, values), values)

    sheet = paper.sheet("local", Text("4. Простой вагонов", "4. Idle time"))
    hours = operation_time(paper)
    counts_empties = "with_empties" in paper.rules.conventions[OPERATION_COUNT.name]
    title = Text("Число грузовых операций", "The count of cargo operations")
    paper.checked_conventions.append((title, OPERATION_COUNT))
    tables = {
        name: declare_idle_table(
            sheet,
            f"local.plan{name}",
            title,
            PickupPlan(
                demand,
                cargo,
                SERVED[name],
                PLAN_STOPS[name],
                hours,
                flows,
                partial(trains, name),
                counts_empties,
            ),
        )
        for name, title in PLAN_TITLES.items()
    }
    for table in tables.values():
        check_in_plan(table.times, paper.rules.settings)
    hours.check_kept([table.times.ledger for table in tables.values()])
    rule = Text(
        "1 или 2: где меньше средний простой местного вагона", "1 or 2: the lower mean idle time of a wagon"
    )
    better = sheet.steps("local.conclusion", Text("Выбор варианта", "The better plan")).ask(
        "local.better_plan",
        term(
            "Оптимальный вариант прокладки",
            "Better plan",
            "",
            NAME,
            "оптимальный вариант",
            "выгоднее вариант",
            options=PLAN_OPTIONS,
        ),
        best(min, {name: table.mean_idle for name, table in tables.items()}, rule),
    )
    return LocalWork(
        [table.times for table in tables.values()],
        lambda values: trains(str(better.value(values)), values),
    )

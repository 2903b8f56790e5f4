"""Chapter 4: local work on the single track, under two plans."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from reference.courses.timetable_nn.data import BASE_STATIONS, LINES, PICKUP_STOP
from reference.courses.timetable_nn.oblique_table import declare_oblique_table
from reference.model.choices import best
from reference.model.formulas import Formula, Values
from reference.model.paper import Convention, Paper
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import NAME, Option
from reference.timetable.chapters.flow_diagram import declare_flow_diagram
from reference.timetable.chapters.givens import Cargo, GivenCargo
from reference.timetable.chapters.idle_time import declare_idle_table
from reference.timetable.chapters.pickup_plan import PickupPlan
from reference.timetable.chapters.pickup_scheme import declare_scheme, first_direction
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.service import Norms
from reference.timetable.chapters.wagon_flows import declare_flows
from reference.timetable.line import Demand, Direction, Stops
from reference.timetable.trains import Train

SCHEME_CONDITION = Convention(
    "scheme_condition",
    {
        "printed": Text("условие n1 + n3 против n2 + n4", "n1 + n3 against n2 + n4"),
        "by_ends": Text("условие n1 + n4 против n2 + n3", "n1 + n4 against n2 + n3"),
    },
)
SERVED: Mapping[str, Mapping[str, tuple[str, ...]]] = {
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


def declare_local_work(
    paper: Paper, demand: Demand, norms: Norms, cargo: Mapping[str, Cargo], given: Mapping[str, GivenCargo]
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
    scheme = declare_scheme(sheet, demand.line, flows, sides)

    def trains(values: Values, stops: Stops) -> Sequence[Train]:
        return norms.pickups(demand, stops, first_direction(scheme, values), values)

    sheet = paper.sheet("local", Text("4. Простой вагонов", "4. Idle time"))
    hours = paper.rules.settings["cargo_operation_hours"]
    counts_empties = "with_empties" in paper.rules.conventions["operation_count"]
    tables = {
        name: declare_idle_table(
            sheet,
            f"local.plan{name}",
            title,
            PickupPlan(demand, cargo, SERVED[name], PLAN_STOPS[name], hours, flows, trains, counts_empties),
        )
        for name, title in PLAN_TITLES.items()
    }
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
        lambda values: trains(values, PLAN_STOPS[str(better.value(values))]),
    )

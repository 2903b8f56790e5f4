"""Chapter 4 under one plan: the pick-up trains work at every station, and odd ones carry the empties."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from reference.model.formulas import Values
from reference.model.paper import Paper, Sheet
from reference.model.text import Text
from reference.timetable.chapters.balance import declare_balance
from reference.timetable.chapters.cargo_operation import OperationTime
from reference.timetable.chapters.flow_diagram import declare_flow_diagram
from reference.timetable.chapters.idle_time import declare_idle_table
from reference.timetable.chapters.pickup_plan import PickupPlan
from reference.timetable.chapters.pickup_scheme import by_ends, declare_scheme, first_direction
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.service import Norms, Service
from reference.timetable.chapters.wagon_flows import Flows, declare_flows_with_odd_empties
from reference.timetable.issued.network import Network
from reference.timetable.issued.project import Givens
from reference.timetable.line import Demand
from reference.timetable.trains import Train


@dataclass(frozen=True)
class LocalWork:
    network: Network
    demand: Demand  # with the one plan of stops
    norms: Norms
    count_trains: Callable[[Sheet, Flows], None]  # by mass or by length
    schemes_are_numbered: bool

    def declare(self, paper: Paper, given: Givens) -> tuple[Service, PickupTimes]:
        """Returns the line's service, and the pick-up trains' times that its timetable must agree with."""
        line, cargo, (plan_stops,) = self.demand.line, self.network.cargo, self.demand.pickup_plans
        sheet = paper.sheet("local", Text("4. Вагонопотоки", "4. Wagon flows"))
        work, leaving = declare_balance(sheet, given.cargo)
        flows = declare_flows_with_odd_empties(sheet, line, work, leaving)
        declare_flow_diagram(sheet, line, work, flows)
        self.count_trains(sheet, flows)
        scheme = declare_scheme(sheet, line, flows, by_ends, self.schemes_are_numbered)

        def trains(values: Values) -> Sequence[Train]:
            return self.norms.pickups(self.demand, plan_stops, first_direction(scheme, values), values)

        served = {station: (station,) for station, each in cargo.items() if each.loaded or each.unloaded}
        hours = paper.rules.settings["cargo_operation_hours"]
        table = declare_idle_table(
            paper.sheet("local", Text("4. Простой вагонов", "4. Idle time")),
            "local.plan",
            Text("Простой местных вагонов", "Idle time of the local wagons"),
            PickupPlan(self.demand, cargo, served, plan_stops, OperationTime(hours, hours), flows, trains),
        )
        return Service(self.network.local, self.demand, self.norms, trains), table.times

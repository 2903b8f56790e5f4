"""Chapter 5 for one line: its timetable on one sheet, and its ledgers of trains and speeds on the next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reference.model.blocks import Ledger, Table
from reference.model.formulas import Formula
from reference.model.paper import Paper
from reference.model.text import Text
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.schedule import Schedule, declare_schedule
from reference.timetable.chapters.service import Service
from reference.timetable.chapters.train_checks import TrainChecks
from reference.timetable.chapters.train_ledger import (
    BOTH_DIRECTIONS,
    LedgerStyle,
    ask_speeds,
    declare_sums,
    declare_train_ledger,
    speeds_table,
)
from reference.timetable.chapters.words import DIRECTION_HEADINGS
from reference.timetable.line import Direction


@dataclass(frozen=True)
class LineTimetable:
    """The table of speeds is left for the course to fill, by direction or for both."""

    schedule: Schedule
    ledgers: Mapping[Direction, Ledger]
    speeds: Table
    sums: Table | None

    def ask_speeds_together(self) -> frozenset[str]:
        name = f"timetable.{self.schedule.service.id}"
        sources = [self.sums] if self.sums else list(self.ledgers.values())
        return ask_speeds(self.speeds, name, BOTH_DIRECTIONS, sources)

    def ask_speeds_by_direction(self) -> frozenset[str]:
        rows = (
            ask_speeds(self.speeds, f"{self.speeds.id}.{each}", DIRECTION_HEADINGS[each], [ledger])
            for each, ledger in self.ledgers.items()
        )
        return frozenset().union(*rows)


def declare_line_timetable(
    paper: Paper,
    tab: Text,
    service: Service,
    length: Formula,
    style: LedgerStyle,
    plans: Sequence[PickupTimes],
) -> LineTimetable:
    """`tab` tells this line's sheets from another's; `plans` are those of its local work, if it has any."""
    schedule = declare_schedule(
        paper.sheet("timetable", Text("5. Расписание ", "5. Timetable ") + tab), service
    )
    if plans:
        schedule.check_against_plans(plans)
    sheet = paper.sheet("timetable", Text("5. Показатели ", "5. Indicators ") + tab)
    ledgers = {each: declare_train_ledger(sheet, service, each, length, style) for each in Direction}
    for direction, ledger in ledgers.items():
        TrainChecks(ledger, direction, schedule).declare()
    name, line = f"timetable.{service.id}", service.demand.line.name
    sums = declare_sums(sheet, name, line, list(ledgers.values())) if style.has_sums else None
    title = Text("Скорости на участке {line}", "Speeds on {line}").format(line=line)
    return LineTimetable(schedule, ledgers, speeds_table(sheet, f"{name}.speeds", title), sums)

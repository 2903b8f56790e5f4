"""The chapters of a paper that follow from a variant's data in the same way in every such course."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reference.model.data import ISSUED_SHEET, Field
from reference.model.paper import GIVEN, Paper, Sheet
from reference.model.quantities import Quantity
from reference.model.text import Text
from reference.timetable.chapters.givens import (
    ELEMENTS,
    Elements,
    GivenCargo,
    GivenLine,
    give_cargo,
    give_elements,
    give_line,
    give_traffic,
)
from reference.timetable.chapters.line_timetable import LineTimetable, declare_line_timetable
from reference.timetable.chapters.overview import declare_overview
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.service import Service
from reference.timetable.chapters.train_ledger import LedgerStyle
from reference.timetable.issued.form import LINES
from reference.timetable.issued.network import Network
from reference.timetable.line import Category, Direction

TABS = {"single": Text("(однопутный)", "(single track)"), "double": Text("(двухпутный)", "(double track)")}


@dataclass(frozen=True)
class Givens:
    """A variant's data as quantities; lines and trains are by the line's name."""

    sheet: Sheet
    lines: Mapping[str, GivenLine]
    trains: Mapping[str, Mapping[Direction, Mapping[Category, Quantity]]]
    elements: Elements
    cargo: Mapping[str, GivenCargo]
    norms: Mapping[str, Quantity]

    def pairs(self, line: str) -> Mapping[Category, Quantity]:
        return self.trains[line][Direction.ODD]


def give_network(paper: Paper, network: Network, norms: Mapping[str, Field]) -> Givens:
    """`norms` is the fields of a course's own."""
    sheet = paper.sheet(GIVEN, ISSUED_SHEET)
    steps = sheet.steps("given.norms", Text("Нормативы", "Norms"))
    return Givens(
        sheet,
        {name: give_line(sheet, name, network.line(name)) for name in LINES},
        give_traffic(sheet, {name: (network.line(name), network.traffic(name)) for name in LINES}),
        give_elements(sheet, {name: network.number(name) for name in ELEMENTS}),
        give_cargo(sheet, network.line(network.local), network.cargo),
        {
            name: steps.given(f"given.{name}", each.term, network.data.values[name])
            for name, each in norms.items()
        },
    )


def declare_lengths(paper: Paper, given: Givens) -> Mapping[str, Quantity]:
    sheet = paper.sheet("timetable", Text("1. Участки", "1. Sections"), is_preface=True)
    return declare_overview(sheet, given.lines, given.trains)


def declare_timetable(
    paper: Paper,
    service: Service,
    lengths: Mapping[str, Quantity],
    style: LedgerStyle,
    plans: Sequence[PickupTimes] = (),
) -> LineTimetable:
    return declare_line_timetable(paper, TABS[service.id], service, lengths[service.id], style, plans)

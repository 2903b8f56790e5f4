"""Figure 2.1: loaded and empty wagons at the two ends and the middle of each division."""

from typing import NamedTuple

from reference.courses.road_norms.matrix import flow
from reference.courses.road_norms.network import (
    DIRECTIONS,
    DIVISIONS,
    EVEN,
    JUNCTION,
    ODD,
    OPPOSITE,
    PLACES,
    STATIONS,
    Division,
)
from reference.courses.road_norms.words import HEADINGS, MARKS, STATION
from reference.model.blocks import Row
from reference.model.exact import Exact, decimal
from reference.model.formulas import Formula, Values, largest, smallest
from reference.model.paper import Paper, Sheet
from reference.model.pictures import Flow, FlowDiagram, FlowLine
from reference.model.quantities import Quantity, Term
from reference.model.text import Text
from reference.model.units import WAGONS

STATES = {"loaded": ("гр", Text("гружёные", "loaded")), "empty": ("пор", Text("порожние", "empty"))}
NONE_IF_BLANK = {"loaded": None, "empty": Exact(0)}
COLUMNS = {
    f"{direction}.{state}": Term(label, "", WAGONS, group=HEADINGS[direction], if_blank=NONE_IF_BLANK[state])
    for direction in DIRECTIONS
    for state, (_, label) in STATES.items()
}
HINT = Text(
    "Числа с вашей диаграммы. Вагоны отцепляются на первом по ходу участке отделения, а прицепляются "
    "на втором; погрузка «на себя» сюда не входит. Где порожних нет, клетку можно не заполнять.",
    "The figures of your diagram. Wagons are left on a division's first section and taken on its second; "
    "its own local loading is not counted. Where there are no empties the cell may stay blank.",
)


class Passing(NamedTuple):
    """The wagons of one direction at one place."""

    loaded: Quantity
    empty: Quantity


def passing(paper: Paper, division: Division, station: str, direction: str) -> Passing:
    return Passing(
        *(paper.quantities[f"flow.{division.id}.{station}.{direction}.{state}"] for state in STATES)
    )


def along(paper: Paper, division: Division, direction: str) -> list[Passing]:
    """On entering the division, through its middle station, and on leaving it."""
    return [passing(paper, division, station, direction) for station in division.route(direction)]


def declare_flows(sheet: Sheet) -> None:
    title = Text("Рисунок 2.1. Гружёные и порожние вагонопотоки", "Figure 2.1. Loaded and empty flows")
    table = sheet.table("flow", title, STATION, COLUMNS, HINT)
    for division in DIVISIONS:
        rows = {
            station: table.row(f"flow.{division.id}.{station}", f"{division.name}: {STATIONS[station]}")
            for station in division.route(EVEN)
        }
        for direction in DIRECTIONS:
            _declare_loaded(sheet.paper, division, direction, rows)
        for direction in DIRECTIONS:
            _declare_empty(division, direction, rows)
    title = Text("Диаграмма гружёных и порожних вагонопотоков", "Diagram of loaded and empty flows")
    sheet.figure(
        "flow_diagram",
        title,
        lambda values, _: FlowDiagram(tuple(_line(sheet.paper, each, values) for each in DIVISIONS)),
    )


def _ask(row: Row, direction: str, state: str, how: Formula) -> Quantity:
    return row.ask(
        f"{direction}.{state}", how, symbol=f"n_{STATES[state][0]}.{MARKS[direction]}({row.label.ru})"
    )


def _declare_loaded(paper: Paper, division: Division, direction: str, rows: dict[str, Row]) -> None:
    first, middle, last = division.route(direction)
    own, neighbour = [division.id], [division.neighbour]
    beyond = [place for place in PLACES if place not in own + neighbour]
    if first == JUNCTION:
        behind, ahead, entering = beyond, neighbour, flow(paper, beyond, own + neighbour)
    else:
        behind, ahead, entering = neighbour, beyond, flow(paper, neighbour, ["all"])
    entered = _ask(rows[first], direction, "loaded", entering)
    through = _ask(rows[middle], direction, "loaded", entered - flow(paper, behind, own))
    _ask(rows[last], direction, "loaded", through + flow(paper, own, ahead))


def _declare_empty(division: Division, direction: str, rows: dict[str, Row]) -> None:
    """As many wagons cross a border one way as the other."""
    first, middle, last = (rows[station] for station in division.route(direction))
    ends = [
        _ask(
            row,
            direction,
            "empty",
            largest(row[f"{OPPOSITE[direction]}.loaded"] - row[f"{direction}.loaded"], 0),
        )
        for row in (first, last)
    ]
    _ask(middle, direction, "empty", smallest(*ends))


def _line(paper: Paper, division: Division, values: Values) -> FlowLine:
    """Flows change along the sections, so it is the sections that are drawn as stops."""
    stations = division.route(EVEN)

    def flows(direction: str) -> tuple[Flow, ...]:
        places = (passing(paper, division, station, direction) for station in stations)
        return tuple(Flow(each.loaded.number(values), each.empty.number(values)) for each in places)

    def label(direction: str) -> Text:
        return Text.of(f"{division.name}. ") + HEADINGS[direction]

    even, odd = flows(EVEN), flows(ODD)
    return FlowLine(
        (STATIONS[stations[0]], *(each.name for each in division.sections), STATIONS[stations[-1]]),
        even,
        odd,
        label(EVEN),
        label(ODD),
        ("", _change(even[0], even[1]), _change(even[1], even[2]), ""),
        ("", _change(odd[1], odd[0]), _change(odd[2], odd[1]), ""),
    )


def _change(before: Flow, after: Flow) -> str:
    changes = (after.loaded - before.loaded, after.empty - before.empty)
    return "/".join(("+" if change > 0 else "") + decimal(change, 0).ru for change in changes)

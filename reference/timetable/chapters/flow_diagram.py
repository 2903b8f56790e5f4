"""Chapter 4: the local wagon flows as a picture."""

from collections.abc import Mapping, Sequence

from reference.model.checks import Finding
from reference.model.exact import Exact, decimal
from reference.model.formulas import Values
from reference.model.paper import Sheet
from reference.model.pictures import Flow, FlowDiagram, FlowLine
from reference.model.text import Text
from reference.timetable.chapters.wagon_flows import Flows, StationWork
from reference.timetable.chapters.words import DIRECTION_HEADINGS
from reference.timetable.line import Direction, Line

ODD, EVEN = Direction


def declare_flow_diagram(sheet: Sheet, line: Line, work: Sequence[StationWork], flows: Flows) -> None:
    def draw(values: Values, _: Mapping[str, Finding]) -> FlowDiagram:
        def band(direction: Direction) -> tuple[Flow, ...]:
            runs = zip(flows.loaded[direction], flows.empty[direction], strict=True)
            return tuple(Flow(loaded.number(values), empty.number(values)) for loaded, empty in runs)

        def notes(direction: Direction) -> tuple[str, ...]:
            def note(index: int, station: StationWork) -> str:
                empties = flows.empties_taken(direction, index, values)
                left = _wagons(station.unloading[direction].number(values), -empties)
                return f"−{left} +{_wagons(station.loading[direction].number(values), empties)}"

            return ("", *(note(index, station) for index, station in enumerate(work, 1)), "")

        headings = DIRECTION_HEADINGS[ODD], DIRECTION_HEADINGS[EVEN]
        return FlowDiagram(
            (FlowLine(line.stations, band(ODD), band(EVEN), *headings, notes(ODD), notes(EVEN)),)
        )

    title = Text("Диаграмма местных вагонопотоков", "Diagram of the local wagon flows")
    sheet.figure("local.diagram", title, draw)


def _wagons(loaded: Exact, empty: Exact) -> str:
    return decimal(loaded).ru + (f"/{decimal(empty).ru}" if empty > 0 else "")

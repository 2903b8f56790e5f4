"""What the drawings show. How they look is up to the reports."""

from dataclasses import dataclass

from reference.model.exact import Exact
from reference.model.text import Text

WAITING = Text("простой на станции", "waiting at a station")


@dataclass(frozen=True, slots=True)
class Thread:
    """A train's line. Its minutes never decrease, so they run past 1440 over midnight."""

    number: str
    category: str  # express, passenger, suburban, through, accelerated, district or pickup
    points: tuple[tuple[int, int], ...]  # (station's index, minute); a stop is two points


@dataclass(frozen=True, slots=True)
class Shade:
    """A maintenance window between two stations, or at one station if both are the same."""

    stations: tuple[int, int]
    start: int
    minutes: int
    label: Text


@dataclass(frozen=True, slots=True)
class Ring:
    """The place of a finding."""

    finding: str  # the id of the finding that it links to
    position: Exact  # a station's index; 2.5 is midway along the run after station 2
    minute: int
    label: Text


@dataclass(frozen=True, slots=True)
class Link:
    """A locomotive, or a group of wagons, waiting at a station between two trains."""

    station: int
    start: int
    minutes: int
    label: str = ""


@dataclass(frozen=True, slots=True)
class TrainDiagram:
    stations: tuple[tuple[str, Exact], ...]  # name and kilometre, top to bottom
    threads: tuple[Thread, ...]
    windows: tuple[Shade, ...] = ()
    rings: tuple[Ring, ...] = ()
    links: tuple[Link, ...] = ()
    links_label: Text = WAITING  # what the legend calls the links


@dataclass(frozen=True, slots=True)
class Operation:
    """A row of an operations chart: when the work is done, as (start, minutes, caption) bars."""

    label: Text
    bars: tuple[tuple[Exact, Exact, str], ...]


@dataclass(frozen=True, slots=True)
class OperationsChart:
    rows: tuple[Operation, ...]
    total: Operation | None = None


@dataclass(frozen=True, slots=True)
class Flow:
    loaded: Exact
    empty: Exact


@dataclass(frozen=True, slots=True)
class FlowLine:
    """Wagons on each run of a chain of stations, and what is left or taken at each station."""

    stations: tuple[str, ...]
    rightward: tuple[Flow, ...]
    leftward: tuple[Flow, ...]
    rightward_label: Text
    leftward_label: Text
    rightward_notes: tuple[str, ...] = ()  # one for each station, such as "−5 +8"
    leftward_notes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class FlowDiagram:
    lines: tuple[FlowLine, ...]


Picture = TrainDiagram | OperationsChart | FlowDiagram

"""A diagram of wagon flows (диаграмма вагонопотоков): a band for each direction, as wide as its flow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.reports.pictures import svg
from grader.reports.pictures.lettering import figure, shortened, width_of, wrapped
from reference.model.exact import Exact
from reference.model.pictures import Flow, FlowDiagram, FlowLine
from reference.model.text import Language, Text

_LOADED = Text("гружёные", "loaded")
_EMPTY = Text("порожние", "empty")
_FIGURES = Text("числа: гружёные/порожние, вагонов", "figures: loaded/empty wagons")

_LEFT = 80
_LEAST_WIDTH = 760
_WIDEST_BAND = 64
_THINNEST_BAND = 1.5
_AXIS_GAP = 16  # from the axis to a band, leaving room for the stations' names
_FIGURES_ROW = 22
_NOTE_SIZE = 12
_NOTE_LEADING = 14
_HEADING_ROW = 26
_LINE_GAP = 20
_LOADED_FILL = "#8fb0dc"
_OUTLINE = "#24426e"
_NEGATIVE = "#c00000"


@dataclass(frozen=True, slots=True)
class _Scale:
    """Shared by all the lines, so that their bands can be compared."""

    run: int
    largest: Exact

    def x(self, station: int) -> int:
        return _LEFT + station * self.run

    def widths(self, flow: Flow) -> tuple[float, float]:
        return self._width(flow.loaded), self._width(flow.empty)

    def _width(self, wagons: Exact) -> float:
        return max(_WIDEST_BAND * float(wagons / self.largest), _THINNEST_BAND) if wagons > 0 else 0


@dataclass(frozen=True, slots=True)
class _Side:
    """One direction of a line: rightward above the axis, leftward below it."""

    flows: Sequence[Flow]
    notes: list[list[str]]
    label: str
    outward: int
    notes_offset: float  # from the axis

    @property
    def depth(self) -> float:
        return self.notes_offset + max(map(len, self.notes), default=0) * _NOTE_LEADING + _HEADING_ROW


def draw_flows(diagram: FlowDiagram, language: Language) -> svg.Drawing:
    runs = max([1, *(len(line.stations) - 1 for line in diagram.lines)])
    flows = [flow for line in diagram.lines for flow in (*line.rightward, *line.leftward)]
    largest = max(
        (max(flow.loaded, Exact(0)) + max(flow.empty, Exact(0)) for flow in flows), default=Exact(0)
    )
    scale = _Scale(min(max(840 // runs, 124), 300), largest)
    width = max(scale.x(runs) + _LEFT, _LEAST_WIDTH)
    parts = []
    top: float = svg.MARGIN
    for line in diagram.lines:
        above, below = _sides(line, scale, language)
        axis = top + above.depth
        drawn = [_side(above, axis, scale, language), _side(below, axis, scale, language)]
        parts.append(svg.group("line", [*drawn, *_stations(line.stations, axis, scale)]))
        top = axis + below.depth + _LINE_GAP
        parts.append(
            svg.path([svg.across(svg.MARGIN, width - svg.MARGIN, top - _LINE_GAP / 2)], stroke="#ccc")
        )
    parts.append(svg.group("legend", _legend(top, language)))
    return svg.Drawing(width, top + 16 + svg.MARGIN, parts)


def _sides(line: FlowLine, scale: _Scale, language: Language) -> Iterator[_Side]:
    room = min(scale.run - 12, 2 * (_LEFT - svg.MARGIN))
    for flows, notes, label, outward in (
        (line.rightward, line.rightward_notes, line.rightward_label, -1),
        (line.leftward, line.leftward_notes, line.leftward_label, 1),
    ):
        widest = max((sum(scale.widths(flow)) for flow in flows), default=0)
        lines = [wrapped(note, room, 4, _NOTE_SIZE) for note in notes]
        heading = shortened(label(language), _LEAST_WIDTH - 3 * _LEFT)
        yield _Side(flows, lines, heading, outward, _AXIS_GAP + widest + _FIGURES_ROW)


def _side(side: _Side, axis: float, scale: _Scale, language: Language) -> str:
    parts = [part for run in range(len(side.flows)) for part in _run(side, run, axis, scale, language)]
    notes = []
    for station, lines in enumerate(side.notes):
        if lines:
            x, edge = scale.x(station), axis + side.outward * side.notes_offset
            parts.append(svg.path([svg.down(x, axis, edge)], stroke="#777", stroke_dasharray="2 2"))
            first = edge + 12 if side.outward > 0 else edge - 4 - (len(lines) - 1) * _NOTE_LEADING
            notes.append(svg.paragraph(x, first, lines, _NOTE_LEADING))
    parts.append(svg.group("notes", notes, text_anchor="middle", font_size=_NOTE_SIZE))
    y = axis + side.outward * (side.depth - 9)
    parts.append(_arrow(_LEFT + 20, y, 40, -side.outward))
    parts.append(svg.text(_LEFT + 48, y + 4.5, side.label, font_style="italic"))
    return svg.group("rightward" if side.outward < 0 else "leftward", parts)


def _run(side: _Side, run: int, axis: float, scale: _Scale, language: Language) -> Iterator[str]:
    """Loaded wagons lie next to the axis, then the empty ones, then the figures."""
    flow, left, middle = side.flows[run], scale.x(run), scale.x(run) + scale.run / 2
    edge = axis + side.outward * _AXIS_GAP
    for width, band in zip(scale.widths(flow), (_loaded, _empty), strict=True):
        if width:
            yield band(left, min(edge, edge + side.outward * width), scale.run, width)
        edge += side.outward * width
    yield svg.text(
        middle,
        edge + side.outward * 10 + 4.5,
        f"{figure(flow.loaded, language)}/{figure(flow.empty, language)}",
        class_="figures",
        text_anchor="middle",
        font_weight="bold",
        fill=_NEGATIVE if min(flow.loaded, flow.empty) < 0 else svg.INK,
    )
    yield _arrow(middle, axis + side.outward * _AXIS_GAP / 2, 28, -side.outward)


def _loaded(x: float, y: float, length: float, width: float) -> str:
    return svg.rectangle(x, y, length, width, class_="loaded", fill=_LOADED_FILL, stroke=_OUTLINE)


def _empty(x: float, y: float, length: float, width: float) -> str:
    outline = svg.rectangle(x, y, length, width, class_="empty", fill=svg.PAPER, stroke=_OUTLINE)
    return outline + svg.path(svg.hatching(x, y, length, width), stroke=_OUTLINE, stroke_width=0.7)


def _arrow(middle: float, y: float, length: float, heading: int) -> str:
    tail, tip = middle - heading * length / 2, middle + heading * length / 2
    head = f"l{-heading * 7} -2.5v5l{heading * 7} -2.5"
    return svg.path([svg.across(tail, tip, y), head], class_="arrow", stroke=svg.INK)


def _stations(names: Sequence[str], axis: float, scale: _Scale) -> Iterator[str]:
    yield svg.path([svg.across(scale.x(0), scale.x(max(len(names) - 1, 0)), axis)], stroke=svg.INK)
    boxes, labels = [], []
    for station, name in enumerate(names):
        shown = shortened(name, min(scale.run - 52, 120))
        x, width = scale.x(station), max(width_of(shown) * 1.1 + 12, 26)
        boxes.append(svg.rectangle(x - width / 2, axis - 13, width, 26, name, rx=13))
        labels.append(svg.text(x, axis + 4.5, shown))
    yield svg.group("stations", boxes, fill=svg.PAPER, stroke=svg.INK, stroke_width=1.4)
    yield svg.group("station-names", labels, text_anchor="middle", font_weight="bold", pointer_events="none")


def _legend(y: float, language: Language) -> Iterator[str]:
    x: float = _LEFT
    for band, name in ((_loaded, _LOADED), (_empty, _EMPTY)):
        yield band(x, y, 36, 14) + svg.text(x + 43, y + 11.5, name(language))
        x += 67 + width_of(name(language))
    yield svg.text(x, y + 11.5, _FIGURES(language))

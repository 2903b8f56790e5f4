"""A day's train diagram (график движения поездов)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from grader.reports.pictures import svg
from grader.reports.pictures.brackets import LINK_COLOUR, draw_stack, stacks
from grader.reports.pictures.lettering import shortened, width_of, wrapped
from grader.reports.pictures.pens import Pen, threads_by_pen
from grader.reports.pictures.sheet import Sheet, day_spans, minute_width, station_levels
from grader.reports.pictures.threads import draw_digits, draw_threads
from grader.reports.pictures.train_numbers import draw_numbers
from reference.model.exact import DAY, HOUR, clock
from reference.model.pictures import Ring, Shade, TrainDiagram
from reference.model.text import Language, Text

_WINDOW = Text("«окно»", "window")
_FINDING = Text("замечание", "finding")

_GRID = "#7fa08c"
_FINE_GRID = "#ccdad1"  # pale as well as thin, since print thickens a hairline
_STATION_LINE = "#4d6b5a"
_NAME_SIZE = 16
_LONGEST_NAME = 170
_NAME_GAP = 14
_HOURS_ROW = 26
_LEGEND_ROW = 34
_WINDOW_LEADING = 14
_STATION_WINDOW = 9  # how far a window at one station reaches to each side of its line
_RING_RADIUS = 11
_WINDOW_STYLE: dict[str, svg.Attribute] = {"fill": "#6d7f99", "fill_opacity": 0.22, "stroke": "#6d7f99"}
_RING_STYLE: dict[str, svg.Attribute] = {
    "fill": "#ffe600",
    "fill_opacity": 0.3,
    "stroke": "#e64a00",
    "stroke_width": 3,
}


def draw_trains(diagram: TrainDiagram, language: Language) -> svg.Drawing:
    names = [shortened(name, _LONGEST_NAME, _NAME_SIZE) for name, _ in diagram.stations]
    side = (
        svg.MARGIN + _NAME_GAP + round(max((width_of(name, _NAME_SIZE) for name in names), default=0) * 1.1)
    )
    scale = minute_width(len(diagram.threads))
    waits = stacks(diagram.links, scale)
    hanging = {station: stack.depth for station, stack in waits.items() if station}
    top = svg.MARGIN + _HOURS_ROW
    first_level = top + (waits[0].depth + 4 if 0 in waits else 0)
    sheet = Sheet(
        side, scale, station_levels([km for _, km in diagram.stations], first_level, DAY * scale, hanging)
    )
    bottom = sheet.levels[-1] + (hanging[len(names) - 1] + 6 if len(names) - 1 in hanging else 0)
    by_pen = threads_by_pen(diagram)
    legend = _legend(diagram, by_pen, side, bottom + _HOURS_ROW + _LEGEND_ROW / 2, language)
    parts = [
        *_grid(sheet, top, bottom),
        *_stations(names, sheet),
        svg.group("windows", _windows(diagram.windows, sheet, language), **_WINDOW_STYLE),
        *draw_threads(by_pen, diagram, sheet, language),
        *(part for stack in waits.values() for part in draw_stack(stack, sheet)),
        svg.haloed(
            "window-labels",
            _window_labels(diagram.windows, sheet, language),
            4,
            font_size=12,
            font_weight="bold",
        ),
        draw_numbers(by_pen, sheet, hanging),
        draw_digits(by_pen, sheet),
        svg.group("rings", _rings(diagram.rings, sheet, language), **_RING_STYLE),
        svg.group("legend", legend, font_size=15),
    ]
    return svg.Drawing(sheet.right + side, bottom + _HOURS_ROW + _LEGEND_ROW + svg.MARGIN, parts)


def _grid(sheet: Sheet, top: float, bottom: float) -> Iterator[str]:
    """Only the hours run on behind the brackets outside the end stations."""
    first, last = sheet.levels[0], sheet.levels[-1]
    tens = (svg.down(sheet.x(minute), first, last) for minute in range(0, DAY, 10) if minute % 30)
    halves = (svg.down(sheet.x(minute), first, last) for minute in range(30, DAY, HOUR))
    hours = (svg.down(sheet.x(minute), top, bottom) for minute in range(0, DAY + 1, HOUR))
    yield svg.path(tens, class_="ten-minutes", stroke=_FINE_GRID, stroke_width=0.5)
    yield svg.path(halves, class_="half-hours", stroke=_GRID, stroke_width=0.6, stroke_dasharray="6 4")
    yield svg.path(hours, class_="hours", stroke=_GRID, stroke_width=1.3)
    labels = (
        svg.text(sheet.x(hour * HOUR), y, str(hour)) for y in (top - 10, bottom + 21) for hour in range(25)
    )
    yield svg.group("hour-labels", labels, text_anchor="middle", font_size=_NAME_SIZE)


def _stations(names: Sequence[str], sheet: Sheet) -> Iterator[str]:
    lines = (svg.across(sheet.left, sheet.right, level) for level in sheet.levels)
    yield svg.path(lines, class_="stations", stroke=_STATION_LINE)
    for x, anchor in ((sheet.left - _NAME_GAP, "end"), (sheet.right + _NAME_GAP, "start")):
        labels = (svg.text(x, level + 5, name) for name, level in zip(names, sheet.levels, strict=False))
        yield svg.group("station-names", labels, text_anchor=anchor, font_size=_NAME_SIZE, font_weight="bold")


def _windows(windows: Sequence[Shade], sheet: Sheet, language: Language) -> Iterator[str]:
    for window in windows:
        top, bottom = sorted(sheet.levels[station] for station in window.stations)
        if top == bottom:
            top, bottom = top - _STATION_WINDOW, bottom + _STATION_WINDOW
        tip = f"{window.label(language)}: {clock(window.start)}–{clock(window.start + window.minutes)}"
        for start, end in day_spans(window.start, window.minutes):
            yield svg.rectangle(sheet.x(start), top, sheet.x(end) - sheet.x(start), bottom - top, tip)


def _window_labels(windows: Sequence[Shade], sheet: Sheet, language: Language) -> Iterator[str]:
    """In the window's middle run, away from the trains' numbers, and below any label already there."""
    written: list[tuple[int, float, float]] = []  # the run, the middle, and the baseline left free below
    for window in windows:
        start, end = max(day_spans(window.start, window.minutes), key=lambda span: span[1] - span[0])
        room = max((end - start) * sheet.minute_width - 4, 84)
        lines = wrapped(window.label(language), room, 3, 13)
        run = sum(window.stations) // 2
        x = min(max(sheet.x((start + end) / 2), sheet.left + room / 2), sheet.right - room / 2)
        middle = (sheet.levels[run] + sheet.levels[min(run + 1, max(window.stations))]) / 2
        below = [free for other, at, free in written if other == run and abs(at - x) < room]
        y = max(below, default=middle + 4 - (len(lines) - 1) * _WINDOW_LEADING / 2)
        written.append((run, x, y + len(lines) * _WINDOW_LEADING + 4))
        if not below or y <= sheet.levels[-1]:
            yield svg.paragraph(x, y, lines, _WINDOW_LEADING)


def _rings(rings: Sequence[Ring], sheet: Sheet, language: Language) -> list[str]:
    """Rings at one spot are concentric, the widest underneath, so that each can be clicked."""
    drawn = []
    seen: Counter[tuple[float, float]] = Counter()
    for ring in rings:
        x, y = sheet.x(ring.minute % DAY), sheet.y(ring.position)
        circle = svg.element("circle", cx=x, cy=y, r=_RING_RADIUS + 5 * min(seen[x, y], 3))
        seen[x, y] += 1
        drawn.append(svg.element("a", svg.tooltip(ring.label(language)) + circle, href=f"#{ring.finding}"))
    return drawn[::-1]


def _legend(
    diagram: TrainDiagram, pens: Iterable[Pen], x: float, y: float, language: Language
) -> Iterator[str]:
    entries = [(svg.path([svg.across(0, 48, 0)], **pen.stroke), pen.name) for pen in pens]
    if diagram.windows:
        entries.append((svg.rectangle(16, -8, 32, 16, "", **_WINDOW_STYLE), _WINDOW))
    if diagram.links:
        entries.append((svg.path(["M8 -6v10h40v-10"], fill="none", stroke=LINK_COLOUR), diagram.links_label))
    if diagram.rings:
        entries.append((svg.element("circle", "", cx=38, r=8, **_RING_STYLE), _FINDING))
    for sample, name in entries:
        place = f"translate({svg.short(x)} {svg.short(y)})"
        yield svg.element("g", sample + svg.text(54, 5, name(language)), transform=place)
        x += 64 + width_of(name(language), 15)

"""A chart of operations (график операций): who does what, minute by minute."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from math import ceil, floor

from grader.reports.pictures import svg
from grader.reports.pictures.lettering import figure, shortened, width_of, wrapped
from reference.model.exact import Exact
from reference.model.pictures import Operation, OperationsChart
from reference.model.text import Language, Text

_OPERATION = Text("Операция", "Operation")
_MINUTES = Text("Мин", "Min")
_TIME = Text("Время, мин", "Time, min")

_NAMES_LEFT = svg.MARGIN
_MINUTES_LEFT = _NAMES_LEFT + 300
_GRID_LEFT = _MINUTES_LEFT + 76
_GRID_INSET = 16  # keeps the first and last figures of the scale off the frame
_HEADING = 42
_LEADING = 16
_LANE = 22
_MOST_LANES = 4
_CAPTION_SIZE = 12
_MOST_STEPS = 14
# Fill and lettering. Dark and light alternate, so that captions differ in greyscale too.
_SHADES = (("#2f5597", svg.PAPER), ("#ffd98a", svg.INK), ("#7fb88a", svg.INK), (svg.PAPER, svg.INK))
_TOTAL_SHADE = ("#333", svg.PAPER)

Bar = tuple[Exact, Exact, str]
Shades = Mapping[str, tuple[str, str]]


@dataclass(frozen=True, slots=True)
class _Scale:
    first: Exact
    step: Exact  # between figures
    steps: int
    parts: int  # fine lines to a step
    width: int

    @property
    def right(self) -> int:
        return _GRID_LEFT + self.width + 2 * _GRID_INSET

    def x(self, minute: Exact) -> float:
        return _GRID_LEFT + _GRID_INSET + self.width * float((minute - self.first) / (self.step * self.steps))


def draw_operations(chart: OperationsChart, language: Language) -> svg.Drawing:
    rows = [*chart.rows, chart.total] if chart.total else list(chart.rows)
    scale = _scale([bar for row in rows for bar in row.bars])
    captions = sorted({caption for row in chart.rows for _, _, caption in row.bars if caption})
    shades = {caption: _SHADES[index % len(_SHADES)] for index, caption in enumerate(captions)}
    borders: list[float] = [svg.MARGIN + _HEADING]
    drawn = []
    for index, row in enumerate(rows):
        is_total = index == len(chart.rows)
        height, markup = _row(row, borders[-1], scale, None if is_total else shades, language)
        drawn.append(svg.group("total", markup, font_weight="bold") if is_total else svg.group("row", markup))
        borders.append(borders[-1] + height)
    parts = [*_frame(scale, borders, language), *drawn]
    return svg.Drawing(scale.right + svg.MARGIN, borders[-1] + svg.MARGIN, parts)


def _scale(bars: Sequence[Bar]) -> _Scale:
    """Round figures from zero, or from before it where something is done beforehand."""
    moments = [Exact(0), *(moment for start, minutes, _ in bars for moment in (start, start + minutes))]
    first, last = min(moments), max(*moments, Exact(1))
    step, parts = next(
        (step, parts)
        for power in count(-1)
        for digit, parts in ((1, 5), (2, 2), (5, 5))
        if (step := digit * Exact(10) ** power) * _MOST_STEPS >= last - first
    )
    steps = ceil(last / step) - floor(first / step)
    width = 840 if last - first > 20 else 560
    return _Scale(floor(first / step) * step, step, steps, parts, width)


def _frame(scale: _Scale, borders: Sequence[float], language: Language) -> Iterator[str]:
    top, bottom = borders[0], borders[-1]
    marks = [scale.first + scale.step * index for index in range(scale.steps + 1)]
    fine = (mark + scale.step * part / scale.parts for mark in marks[:-1] for part in range(1, scale.parts))
    yield svg.rectangle(_NAMES_LEFT, svg.MARGIN, scale.right - _NAMES_LEFT, _HEADING, fill="#f1f3f5")
    yield svg.path((svg.down(scale.x(minute), top, bottom) for minute in fine), stroke="#e2e5e9")
    yield svg.path((svg.down(scale.x(mark), top - 4, bottom) for mark in marks), stroke="#9aa3ad")
    rules = [svg.across(_NAMES_LEFT, scale.right, y) for y in (svg.MARGIN, *borders)]
    rules += [svg.down(x, svg.MARGIN, bottom) for x in (_NAMES_LEFT, _MINUTES_LEFT, _GRID_LEFT, scale.right)]
    yield svg.path(rules, stroke="#555")
    headings = (
        svg.text((_NAMES_LEFT + _MINUTES_LEFT) / 2, top - 16, _OPERATION(language)),
        svg.text((_MINUTES_LEFT + _GRID_LEFT) / 2, top - 16, _MINUTES(language)),
        svg.text((_GRID_LEFT + scale.right) / 2, top - 25, _TIME(language)),
    )
    yield svg.group("headings", headings, text_anchor="middle", font_weight="bold")
    figures = (svg.text(scale.x(mark), top - 7, figure(mark, language)) for mark in marks)
    yield svg.group("scale", figures, text_anchor="middle", font_size=11)


def _row(
    row: Operation, top: float, scale: _Scale, shades: Shades | None, language: Language
) -> tuple[float, list[str]]:
    """The row's height and its parts. The total has no shades."""
    room = _MINUTES_LEFT - _NAMES_LEFT - 14
    lines = wrapped(row.label(language), room if shades is not None else room / 1.1, 6)
    lanes = _lanes(row.bars)
    height = max(len(lines) * _LEADING, len(lanes) * _LANE, _LANE) + 10
    middle = top + height / 2
    parts = [
        svg.paragraph(_NAMES_LEFT + 7, middle + 4.5 - (len(lines) - 1) * _LEADING / 2, lines, _LEADING),
        svg.text(
            (_MINUTES_LEFT + _GRID_LEFT) / 2, middle + 4.5, _duration(row, language), text_anchor="middle"
        ),
    ]
    for index, lane in enumerate(lanes):
        y = middle + (index - (len(lanes) - 1) / 2) * _LANE
        for bar, limit in zip(
            lane, [*(scale.x(start) for start, _, _ in lane[1:]), scale.right], strict=True
        ):
            shade = _TOTAL_SHADE if shades is None else shades.get(bar[2], _SHADES[0])
            parts += _bar(bar, y, limit, scale, shade, language)
    return height, parts


def _duration(row: Operation, language: Language) -> str:
    """Like bars are counted, as in 3 × 4,5; unlike ones are summed."""
    lengths = [minutes for _, minutes, _ in row.bars]
    if len(lengths) > 1 and len(set(lengths)) == 1:
        return f"{len(lengths)} × {figure(lengths[0], language)}"
    return figure(sum(lengths, Exact(0)), language) if lengths else "—"


def _lanes(bars: Sequence[Bar]) -> list[list[Bar]]:
    """Bars that overlap in time lie one below another."""
    lanes: list[list[Bar]] = []
    for bar in sorted(bars):
        free = next((lane for lane in lanes if lane[-1][0] + lane[-1][1] <= bar[0]), None)
        if free is None and len(lanes) < _MOST_LANES:
            lanes.append([bar])
        else:
            (free or lanes[-1]).append(bar)
    return lanes


def _bar(
    bar: Bar, y: float, limit: float, scale: _Scale, shade: tuple[str, str], language: Language
) -> Iterator[str]:
    """The caption goes inside, or else after the bar if it fits before the limit."""
    start, minutes, caption = bar
    left, right = sorted((scale.x(start), scale.x(start + minutes)))
    fill, lettering = shade
    tip = f"{figure(start, language)}–{figure(start + minutes, language)}" + (caption and f": {caption}")
    yield svg.rectangle(
        left, y - 9, max(right - left, 1), 18, tip, fill=fill, stroke=svg.INK, stroke_width=0.8
    )
    caption = shortened(caption, 200, _CAPTION_SIZE)
    needed = width_of(caption, _CAPTION_SIZE) + 2
    if needed <= right - left:
        middle = (left + right) / 2
        yield svg.text(middle, y + 4, caption, text_anchor="middle", font_size=_CAPTION_SIZE, fill=lettering)
    elif needed + 3 <= limit - right:
        yield svg.text(right + 3, y + 4, caption, font_size=_CAPTION_SIZE)

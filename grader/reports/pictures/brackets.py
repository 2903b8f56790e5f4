"""Waits at a station, of locomotives or groups of wagons, as a stack of brackets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import ceil

from grader.reports.pictures import svg
from grader.reports.pictures.lettering import shortened, width_of
from grader.reports.pictures.sheet import Sheet, day_spans
from reference.model.exact import DAY, clock
from reference.model.pictures import Link

LINK_COLOUR = "#5b3a8c"
_FONT_SIZE = 12
_LONGEST_LABEL = 260
_LANE = 16
_CLEAR_OF_DIGITS = 12
_MOST_LANES = 24  # a deeper stack is squeezed into the same room, and keeps its labels in tooltips


@dataclass(frozen=True, slots=True)
class Bracket:
    """A wait, or the part of it on one side of midnight."""

    link: Link
    start: int
    end: int
    opens: bool
    closes: bool
    label: str
    label_minutes: int

    @property
    def label_start(self) -> int:
        return min(max((self.start + self.end - self.label_minutes) // 2, 0), DAY - self.label_minutes)

    @property
    def minutes_taken(self) -> int:
        """One bit for each minute under the bracket or its label, and for a gap after it."""
        first = min(self.start, self.label_start)
        last = max(self.end, self.label_start + self.label_minutes) + 3
        return (1 << last) - (1 << first)


@dataclass(frozen=True, slots=True)
class Stack:
    station: int
    lanes: list[list[Bracket]]

    @property
    def depth(self) -> float:
        return _CLEAR_OF_DIGITS + _LANE * min(len(self.lanes), _MOST_LANES)


def stacks(links: Iterable[Link], minute_width: float) -> dict[int, Stack]:
    by_station: dict[int, list[Link]] = {}
    # Waits over midnight go first, while a lane is still free at both ends of the day.
    for link in sorted(links, key=lambda link: (link.start % DAY + link.minutes <= DAY, link.start % DAY)):
        by_station.setdefault(link.station, []).append(link)
    return {station: Stack(station, _lanes(waits, minute_width)) for station, waits in by_station.items()}


def _lanes(links: list[Link], minute_width: float) -> list[list[Bracket]]:
    lanes: list[list[Bracket]] = []
    taken: list[int] = []
    for link in links:
        brackets = _brackets(link, minute_width)
        # A wait of a day or more would run into itself in one lane.
        for together in [brackets] if link.minutes < DAY else [[bracket] for bracket in brackets]:
            wanted = together[0].minutes_taken | together[-1].minutes_taken
            lane = next((lane for lane, minutes in enumerate(taken) if not minutes & wanted), len(lanes))
            if lane == len(lanes):
                lanes.append([])
                taken.append(0)
            lanes[lane] += together
            taken[lane] |= wanted
    return lanes


def _brackets(link: Link, minute_width: float) -> list[Bracket]:
    spans = day_spans(link.start, link.minutes)
    label = shortened(link.label, _LONGEST_LABEL, _FONT_SIZE)
    label_minutes = ceil(width_of(label, _FONT_SIZE) / minute_width)
    longest = max(spans, key=lambda span: span[1] - span[0])
    brackets = []
    for index, span in enumerate(spans):
        labelled = span is longest or link.minutes >= DAY or span[1] - span[0] >= label_minutes
        lettering = (label, label_minutes) if labelled else ("", 0)
        brackets.append(Bracket(link, *span, index == 0, index == len(spans) - 1, *lettering))
    return brackets


def draw_stack(stack: Stack, sheet: Sheet) -> Iterator[str]:
    """Above the top station, and below any other."""
    level = sheet.levels[stack.station]
    outward = -1 if stack.station == 0 else 1
    pitch = (stack.depth - _CLEAR_OF_DIGITS) / len(stack.lanes)
    legs, bars, labels = [], [], []
    for lane, brackets in enumerate(stack.lanes, start=1):
        # Labels stand above their bars, so an upward stack starts nearer to the station.
        y = level + outward * (_CLEAR_OF_DIGITS + (lane - (outward < 0)) * pitch)
        for bracket in brackets:
            ends = [(bracket.start, bracket.opens), (bracket.end, bracket.closes)]
            feet = [sheet.x(minute) for minute, is_end in ends if is_end]
            legs += [svg.down(x, level, y) for x in feet]
            bar = svg.across(sheet.x(bracket.start), sheet.x(bracket.end), y)
            corners = "".join(svg.down(x, y, y - outward * 4) for x in feet)
            bars.append(svg.element("path", svg.tooltip(_tip(bracket.link)), d=bar + corners))
            if len(stack.lanes) <= _MOST_LANES:
                middle = sheet.x(bracket.label_start + bracket.label_minutes / 2)
                labels.append(svg.text(middle, y - 3, bracket.label))
    yield svg.path(legs, class_="link-legs", stroke=LINK_COLOUR, stroke_width=0.7)
    yield svg.group("links", bars, stroke=LINK_COLOUR, stroke_width=min(1.5, pitch / 2), fill="none")
    yield svg.haloed("link-labels", labels, fill=LINK_COLOUR, font_size=_FONT_SIZE)


def _tip(link: Link) -> str:
    return f"{clock(link.start)}–{clock(link.start + link.minutes)} {link.label}".strip()

"""The trains' lines, and the digits of their minutes at the stations."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from grader.reports.pictures import svg
from grader.reports.pictures.pens import ThreadsByPen
from grader.reports.pictures.sheet import Sheet, day_spans
from reference.model.exact import DAY, clock
from reference.model.pictures import Thread, TrainDiagram
from reference.model.text import Language

_DIGIT_SIZE = 11
_DIGIT_PITCH = 7.5
_DIGIT_ASIDE = 5
_FURTHEST_SHIFT = 14  # a digit pushed further would be read as another train's, so it is left out


def draw_threads(
    by_pen: ThreadsByPen, diagram: TrainDiagram, sheet: Sheet, language: Language
) -> Iterator[str]:
    """Freight lines come first, so that passenger ones lie on top."""
    for pen, threads in reversed(by_pen.items()):
        lines = []
        for thread in threads:
            tip = svg.tooltip(f"{thread.number}, {pen.name(language)}: {_journey(thread, diagram)}")
            lines.append(f'<path d="{_line(thread, sheet)}">{tip}</path>')
        stops = (stop for thread in threads for stop in _stops(thread, sheet))
        yield svg.group("threads", lines, fill="none", stroke_linejoin="round", **pen.stroke)
        yield svg.path(stops, class_="stops", stroke=pen.colour, stroke_width=pen.width + 1)


def _journey(thread: Thread, diagram: TrainDiagram) -> str:
    ends = (thread.points[0], thread.points[-1])
    return " → ".join(f"{diagram.stations[station][0]} {clock(minute)}" for station, minute in ends)


def _line(thread: Thread, sheet: Sheet) -> str:
    steps = []
    pen_at = None
    for (near, start), (far, end) in pairwise(thread.points):
        level, rise = sheet.levels[near], sheet.levels[far] - sheet.levels[near]
        spans = day_spans(start, end - start)
        gone = 0
        for span in spans:
            first, last = span
            if first != pen_at:
                share = gone and gone / (end - start)
                steps.append(f"M{svg.short(sheet.x(first))} {svg.short(level + rise * share)}")
            gone += last - first
            share = 1 if span is spans[-1] else gone / (end - start)
            steps.append(f"L{svg.short(sheet.x(last))} {svg.short(level + rise * share)}")
            pen_at = last
    return "".join(steps)


def _stops(thread: Thread, sheet: Sheet) -> Iterator[str]:
    """A stop lies on the station's own line, where only a bolder stroke shows."""
    for (near, start), (far, end) in pairwise(thread.points):
        if near == far and end > start:
            for first, last in day_spans(start, end - start):
                yield svg.across(sheet.x(first), sheet.x(last), sheet.levels[near])


class _Digit(NamedTuple):
    minute: int
    aside: float  # the obtuse angle is after an arrival and before a departure
    colour: str


def draw_digits(by_pen: ThreadsByPen, sheet: Sheet) -> str:
    rows: dict[float, set[_Digit]] = defaultdict(set)
    for pen, threads in by_pen.items():
        for thread in threads:
            for y, minute, aside in _events(thread, sheet):
                rows[y].add(_Digit(minute, aside, pen.colour))
    texts = (text for y, digits in rows.items() for text in _row(sorted(digits), y, sheet))
    return svg.haloed("minutes", texts, font_size=_DIGIT_SIZE)


def _events(thread: Thread, sheet: Sheet) -> Iterator[tuple[float, int, float]]:
    """Each arrival and departure; a passing train has its departure alone."""
    moves = [(here, ahead) for here, ahead in pairwise(thread.points) if here[0] != ahead[0]]
    departures = {here for here, _ in moves}
    for (near, start), (far, end) in moves:
        yield _baseline(sheet.levels[near], below=far > near), start % DAY, -_DIGIT_ASIDE
        if (far, end) not in departures:
            yield _baseline(sheet.levels[far], below=far < near), (end - 1) % DAY + 1, _DIGIT_ASIDE


def _baseline(level: float, *, below: bool) -> float:
    return level + 12 if below else level - 4


def _row(digits: list[_Digit], y: float, sheet: Sheet) -> Iterator[str]:
    """One element for each colour, with a place for each digit in it."""
    wishes = [sheet.x(digit.minute) + digit.aside for digit in digits]
    by_colour: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for digit, wish, x in zip(digits, wishes, _spread(wishes), strict=True):
        if abs(x - wish) <= _FURTHEST_SHIFT:
            by_colour[digit.colour].append((svg.short(x), str(digit.minute % 10)))
    for colour, placed in by_colour.items():
        places, figures = zip(*placed, strict=True)
        yield svg.element("text", "".join(figures), x=" ".join(places), y=y, fill=colour)


def _spread(wishes: list[float]) -> list[float]:
    """The nearest places that keep the order and do not overlap: neighbours that would are centred as one."""
    clusters: list[tuple[float, int]] = []  # the first place, and how many follow on from it
    for wish in wishes:
        first, count = wish, 1
        while clusters and clusters[-1][0] + clusters[-1][1] * _DIGIT_PITCH > first:
            earlier, before = clusters.pop()
            first = (earlier * before + (first - before * _DIGIT_PITCH) * count) / (before + count)
            count += before
        clusters.append((first, count))
    return [first + index * _DIGIT_PITCH for first, count in clusters for index in range(count)]

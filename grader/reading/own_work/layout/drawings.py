"""Calculations and diagrams that are drawn in cells, put into the form of ordinary rows."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from grader.reading.own_work.layout.boxes import is_value
from grader.reading.own_work.text.tokens import plain
from grader.reading.passages import Box, Passage

LEAST_STATIONS = 4
_SIGNS = re.compile(r"[-+*/:хx() ]+")


def with_working_joined(boxes: Sequence[Box]) -> Sequence[Box]:
    """`0,41 | × | 17 | = | 6,97` has one substitution and one value."""
    texts = [plain(box.passage.text).strip() for box in boxes]
    if "=" not in texts[3:-1]:
        return boxes
    end = start = len(texts) - 1 - texts[::-1].index("=")
    while start and (is_value(boxes[start - 1].passage) or _SIGNS.fullmatch(texts[start - 1])):
        start -= 1
    if not any(map(_SIGNS.fullmatch, texts[start:end])):
        return boxes
    first = boxes[start]
    working = Passage(" ".join(texts[start : end + 1]), first.passage.place)
    joined = Box(working, first.row, first.column, columns=boxes[end].column - first.column + 1)
    return [*boxes[:start], joined, *boxes[end + 1 :]]


def with_fractions_joined(boxes: Sequence[Box]) -> Sequence[Box]:
    """A fraction may be a cell over a cell, between cells that are merged over both rows."""
    sides = {box.row for box in boxes if box.rows == 2 and "=" in box.passage.text}
    lower = {(box.row - 1, box.column): box for box in boxes if box.row - 1 in sides}
    joined = []
    for box in boxes:
        if under := lower.get((box.row, box.column)):
            fraction = Passage(f"({box.passage.text})/({under.passage.text})", box.passage.place)
            joined.append(replace(box, passage=fraction, rows=2))
        elif box.row - 1 not in sides or not re.search(r"\d", box.passage.text):
            joined.append(box)
    tops = {(box.row, box.column) for box in boxes}
    return (
        joined
        if tops.issuperset(lower) and all(re.search(r"\d", each.passage.text) for each in lower.values())
        else boxes
    )


def runs_between(stations: Sequence[Box]) -> list[Box]:
    """On a line of stations with room between them, that room belongs to the runs. Else there are none."""
    if len(stations) < LEAST_STATIONS or not all(
        re.fullmatch(r"[^\W\d]", each.passage.text) for each in stations
    ):
        return []
    runs = []
    for left, right in pairwise(stations):
        start, name = left.column + left.columns, f"{left.passage.text}-{right.passage.text}"
        runs.append(Box(Passage(name, left.passage.place), left.row, start, columns=right.column - start))
    return runs if all(each.columns > 0 for each in runs) else []

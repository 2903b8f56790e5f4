"""Glyphs gathered into lines."""

from dataclasses import dataclass, replace
from functools import cached_property

from grader.reading.documents.pdf.drawing import AXIS, Glyph, Rectangle, around
from grader.reading.documents.pdf.line_writer import INDEX_SIZE, LineWriter
from grader.reading.documents.traced import Traced, concatenated
from grader.reading.passages import PICTURE

STRETCHING = frozenset("()[]{}|⌈⌉⌊⌋ΣΠ∫√")  # in an equation these have a size and a baseline of their own

# All distances are in sizes of the type.
_INDEX_REACH = 0.62
_LINE_REACH = 0.4


@dataclass(eq=False)
class Line:
    baseline: float
    size: float
    glyphs: list[Glyph]

    @cached_property
    def inked(self) -> list[Glyph]:
        return sorted((glyph for glyph in self.glyphs if not glyph.text.isspace()), key=_left)

    @cached_property
    def box(self) -> Rectangle:
        return around([glyph.box for glyph in self.inked])

    @cached_property
    def content(self) -> Traced:
        return LineWriter(self.glyphs, self.size, text_of).written()

    @property
    def is_bold(self) -> bool:
        return all(glyph.is_bold for glyph in self.inked if glyph.text.isalpha()) and any(
            glyph.is_bold for glyph in self.inked
        )


def lines_of(glyphs: list[Glyph]) -> list[Line]:
    """The largest type founds the lines; indices, tall brackets and pictures then join the nearest."""
    rows: dict[tuple[float, float], list[Glyph]] = {}
    for glyph in glyphs:
        rows.setdefault((round(glyph.size, 1), round(glyph.baseline * 2) / 2), []).append(glyph)
    lines: list[Line] = []
    floating: list[Glyph] = []
    for _, row in sorted(rows.items(), key=lambda item: (-item[0][0], -len(item[1]))):
        if all(glyph.text in STRETCHING or glyph.text == PICTURE or glyph.text.isspace() for glyph in row):
            floating += row
        elif line := _line_for(row, lines):
            line.glyphs += row
        else:
            lines.append(Line(row[0].baseline, row[0].size, row))
    for glyph in floating:
        _place(glyph, lines)
    return _with_offsets_joined(lines)


def text_of(glyphs: list[Glyph]) -> Traced:
    return concatenated((line.content for line in lines_of(glyphs)), " ")


def _line_for(row: list[Glyph], lines: list[Line]) -> Line | None:
    def distance(line: Line) -> float:
        shift = (row[0].baseline - line.baseline) / line.size
        return shift if shift > 0 else -shift * 0.8  # an upper index stands further off than a lower one

    def reach(line: Line) -> float:
        return _INDEX_REACH if row[0].size <= INDEX_SIZE * line.size else _LINE_REACH

    def is_apart(line: Line) -> bool:
        return not any(abs(start - glyph.box.right) < line.size for glyph in line.glyphs)

    start = min(map(_left, row))
    near = [line for line in lines if distance(line) <= reach(line)]
    return min(near, key=lambda line: (len(near) > 1 and is_apart(line), distance(line)), default=None)


def _with_offsets_joined(lines: list[Line]) -> list[Line]:
    """An equation in a line of text, or a formula's number, is often set a little too high or too low."""
    joined: list[Line] = []
    for line in sorted(lines, key=lambda line: line.baseline):
        if joined and _are_side_by_side(joined[-1], line):
            longer = max(joined[-1], line, key=lambda each: len(each.glyphs))
            joined[-1] = Line(longer.baseline, longer.size, joined[-1].glyphs + line.glyphs)
        else:
            joined.append(line)
    return joined


def _are_side_by_side(upper: Line, lower: Line) -> bool:
    size = max(upper.size, lower.size)
    if lower.baseline - upper.baseline > 0.95 * size and upper.box.bottom - lower.box.top < 0.25 * size:
        return False
    return any(
        all(
            glyph.box.right <= one.box.left + 1 or glyph.box.left >= one.box.right - 1
            for glyph in other.inked
        )
        for one, other in ((upper, lower), (lower, upper))
    )


def _place(glyph: Glyph, lines: list[Line]) -> None:
    def distance(line: Line) -> float:
        return abs(line.baseline - AXIS * line.size - glyph.box.middle)

    line = min(lines, key=distance, default=None)
    if glyph.text.isspace():
        if line and abs(line.baseline - glyph.baseline) < _LINE_REACH * line.size:
            line.glyphs.append(glyph)
    elif line and distance(line) <= max(0.7 * line.size, glyph.box.height / 2):
        line.glyphs.append(replace(glyph, baseline=line.baseline, size=line.size))
    else:
        lines.append(Line(glyph.box.middle + AXIS * glyph.size, glyph.size, [glyph]))


def _left(glyph: Glyph) -> float:
    return glyph.box.left

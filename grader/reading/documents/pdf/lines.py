"""Glyphs gathered into lines, and a line written out with its spaces and indices."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

from grader.reading.documents.equations.notation import scripts
from grader.reading.documents.pdf.drawing import AXIS, Glyph, Rectangle, around
from grader.reading.documents.traced import Traced, concatenated
from grader.reading.passages import PICTURE

STRETCHING = frozenset("()[]{}|⌈⌉⌊⌋ΣΠ∫√")  # in an equation these have a size and a baseline of their own

# All distances are in sizes of the type.
_INDEX_SIZE = 0.82  # at most
_INDEX_SHIFT = 0.04  # at least
_INDEX_REACH = 0.62
_WIDEST_SPACING = 0.35  # of letters that are spaced out
_LINE_REACH = 0.4
_SPACE, _TAB = 0.19, 1.3
_FORMULA_NUMBER = re.compile(r"\(\d{1,2}(?:\.\d{1,2})*\)")
_LEADER = re.compile(r"(?: ?[.…·]){3,} ?(?=\d+$)")
_SPACES = (
    (re.compile(r"\d[А-Яа-я]"), 0.09),  # an equation sets a unit close to its number
    (re.compile(r",\d"), 0.24),  # and may leave a gap after a decimal comma
)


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
        text = _Writer(self).written()
        dots = _LEADER.search(text.text) if text.text[-1].isdigit() else None
        return concatenated((text[: dots.start()], "\t", text[dots.end() :])) if dots else text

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
    return sorted(_with_numbers_joined(lines), key=lambda line: line.baseline)


def text_of(glyphs: list[Glyph]) -> Traced:
    return concatenated((line.content for line in lines_of(glyphs)), " ")


def _line_for(row: list[Glyph], lines: list[Line]) -> Line | None:
    def distance(line: Line) -> float:
        shift = (row[0].baseline - line.baseline) / line.size
        return shift if shift > 0 else -shift * 0.8  # an upper index stands further off than a lower one

    def reach(line: Line) -> float:
        return _INDEX_REACH if row[0].size <= _INDEX_SIZE * line.size else _LINE_REACH

    def is_apart(line: Line) -> bool:
        return not any(abs(start - glyph.box.right) < line.size for glyph in line.glyphs)

    start = min(map(_left, row))
    near = [line for line in lines if distance(line) <= reach(line)]
    return min(near, key=lambda line: (len(near) > 1 and is_apart(line), distance(line)), default=None)


def _with_numbers_joined(lines: list[Line]) -> list[Line]:
    """A formula's number is often set a little above or below the formula."""
    numbers = [line for line in lines if _FORMULA_NUMBER.fullmatch(_letters(line))]
    kept = [line for line in lines if line not in numbers]
    for number in numbers:
        start = min(map(_left, number.glyphs))
        beside = (line for line in kept if max(glyph.box.right for glyph in line.glyphs) <= start)
        formula = min(beside, key=lambda line: abs(line.baseline - number.baseline), default=None)
        if formula and abs(formula.baseline - number.baseline) < formula.size:
            formula.glyphs += number.glyphs
        else:
            kept.append(number)
    return kept


def _letters(line: Line) -> str:
    return "".join(glyph.text for glyph in sorted(line.glyphs, key=_left)).strip()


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


class _Writer:
    def __init__(self, line: Line) -> None:
        self._line = line
        self._spaces = [glyph.box.centre for glyph in line.glyphs if glyph.text.isspace()]
        gaps = [b.box.left - a.box.right for a, b in pairwise(line.inked) if self._has_space(a.box, b.box)]
        # Justified text may stretch its spaces to any width, but stretches them all alike.
        self._tab = max(_TAB * line.size, 1.5 * median(gaps) if len(gaps) > 1 else 0)
        within_words = [
            b.box.left - a.box.right
            for a, b in pairwise(line.inked)
            if (a.text + b.text).isalnum() and a.size == b.size and not self._has_space(a.box, b.box)
        ]
        spacing = median(within_words) if len(within_words) > 3 else 0
        self._letter_spacing = spacing if 0 < spacing < _WIDEST_SPACING * line.size else 0

    def written(self) -> Traced:
        parts: list[Traced | str] = []
        last: Glyph | None = None
        taken = Rectangle(0, 0, 0, 0)
        for base, indices in self._with_indices():
            if last and _is_same_sign(last, base):
                taken = around([taken, base.box])
                continue
            parts += (self._gap(last, taken, base) if last else "", base.content)
            if indices:
                lower = [glyph for glyph in indices if glyph.baseline > base.baseline]
                upper = [glyph for glyph in indices if glyph.baseline <= base.baseline]
                parts.append(scripts(text_of(lower), text_of(upper)))
            last, taken = base, around([glyph.box for glyph in (base, *indices)]) if indices else base.box
        return concatenated(parts)

    def _with_indices(self) -> list[tuple[Glyph, list[Glyph]]]:
        groups: list[tuple[Glyph, list[Glyph]]] = []
        end = 0.0
        for glyph in self._line.inked:
            if groups and _is_index(glyph, groups[-1][0]) and glyph.box.left - end < 0.6 * self._line.size:
                groups[-1][1].append(glyph)
                end = max(end, glyph.box.right)
            else:
                groups.append((glyph, []))
                end = glyph.box.right
        return groups

    def _gap(self, last: Glyph, taken: Rectangle, glyph: Glyph) -> str:
        gap, size = glyph.box.left - taken.right, min(last.size, glyph.size)
        if gap > self._tab:
            return "\t"
        if last.text == "Σ":
            return ""
        if gap > 0.05 * size and self._has_space(taken, glyph.box):
            return " "
        pair = last.text + glyph.text
        least = next((width for pattern, width in _SPACES if pattern.fullmatch(pair)), _SPACE)
        return " " if gap - self._letter_spacing > least * size else ""

    def _has_space(self, before: Rectangle, after: Rectangle) -> bool:
        return after.left - before.right > 0.1 and any(
            before.right - 0.5 < space < after.left + 0.5 for space in self._spaces
        )


def _is_index(glyph: Glyph, base: Glyph) -> bool:
    is_fraction = ")/(" in glyph.text  # Word sets one in small type when it stands in a line of text
    is_shifted = abs(glyph.baseline - base.baseline) >= _INDEX_SHIFT * base.size
    return is_shifted and glyph.size <= _INDEX_SIZE * base.size and not is_fraction


def _is_same_sign(last: Glyph, glyph: Glyph) -> bool:
    """The pieces of one tall bracket or of one picture, or a letter drawn twice to make it bold."""
    if last.text != glyph.text:
        return False
    return glyph.text == PICTURE or glyph.box.left - last.box.left < 0.3 * last.box.width

"""The glyphs of one line written out, with their spaces and indices."""

import re
from collections.abc import Callable
from itertools import pairwise
from statistics import median

from grader.reading.documents.equations.notation import scripts
from grader.reading.documents.pdf.drawing import Glyph, Rectangle, around
from grader.reading.documents.traced import Traced, concatenated
from grader.reading.passages import PICTURE

# All distances are in sizes of the type.
INDEX_SIZE = 0.82  # at most
_INDEX_SHIFT = 0.04  # at least
_WIDEST_SPACING = 0.35  # of letters that are spaced out
_SPACE, _THOUSANDS_GAP, _TAB = 0.19, 0.35, 1.3
_SPACES = (
    (re.compile(r"\d[А-Яа-я]"), 0.09),  # an equation sets a unit close to its number
    (re.compile(r",\d"), 0.24),  # and may leave a gap after a decimal comma
)
_LEADER = re.compile(r"(?: ?[.…·]){3,} ?(?=\d+$)")


class LineWriter:
    def __init__(self, glyphs: list[Glyph], size: float, text_of: Callable[[list[Glyph]], Traced]) -> None:
        self._inked = sorted((g for g in glyphs if not g.text.isspace()), key=lambda glyph: glyph.box.left)
        self._size = size
        self._text_of = text_of  # an index is a line of its own
        self._spaces = [glyph.box.centre for glyph in glyphs if glyph.text.isspace()]
        gaps = [b.box.left - a.box.right for a, b in pairwise(self._inked) if self._has_space(a.box, b.box)]
        # Justified text may stretch its spaces to any width, but stretches them all alike.
        self._tab = max(_TAB * size, 1.5 * median(gaps) if len(gaps) > 1 else 0)
        within_words = [
            b.box.left - a.box.right
            for a, b in pairwise(self._inked)
            if (a.text + b.text).isalnum() and a.size == b.size and not self._has_space(a.box, b.box)
        ]
        spacing = median(within_words) if len(within_words) > 3 else 0
        self._letter_spacing = spacing if 0 < spacing < _WIDEST_SPACING * size else 0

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
                parts.append(scripts(self._text_of(lower), self._text_of(upper)))
            last, taken = base, around([glyph.box for glyph in (base, *indices)]) if indices else base.box
        return _with_leader_as_tab(concatenated(parts))

    def _with_indices(self) -> list[tuple[Glyph, list[Glyph]]]:
        groups: list[tuple[Glyph, list[Glyph]]] = []
        end = 0.0
        for glyph in self._inked:
            if groups and _is_index(glyph, groups[-1][0]) and glyph.box.left - end < 0.6 * self._size:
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
        if last.text.isdigit() and _SPACE < gap / size < _THOUSANDS_GAP and self._begins_thousands(glyph):
            return ""  # these gaps are uneven, and «7 487250» would be two numbers
        if last.text == ";":  # LibreOffice drops the space between two formulas of one equation
            return " "
        pair = last.text + glyph.text
        least = next((width for pattern, width in _SPACES if pattern.fullmatch(pair)), _SPACE)
        return " " if gap - self._letter_spacing > least * size else ""

    def _begins_thousands(self, glyph: Glyph) -> bool:
        digits, end = 0, glyph.box.left
        for each in self._inked[self._inked.index(glyph) :]:
            if not each.text.isdigit() or each.box.left - end > _THOUSANDS_GAP * each.size:
                break
            digits, end = digits + 1, each.box.right
        return digits > 0 and digits % 3 == 0

    def _has_space(self, before: Rectangle, after: Rectangle) -> bool:
        return after.left - before.right > 0.1 and any(
            before.right - 0.5 < space < after.left + 0.5 for space in self._spaces
        )


def _is_index(glyph: Glyph, base: Glyph) -> bool:
    is_fraction = ")/(" in glyph.text  # Word sets one in small type when it stands in a line of text
    is_shifted = abs(glyph.baseline - base.baseline) >= _INDEX_SHIFT * base.size
    return is_shifted and glyph.size <= INDEX_SIZE * base.size and not is_fraction


def _is_same_sign(last: Glyph, glyph: Glyph) -> bool:
    """The pieces of one tall bracket or of one picture, or a letter drawn twice to make it bold."""
    if last.text != glyph.text:
        return False
    return glyph.text == PICTURE or glyph.box.left - last.box.left < 0.3 * last.box.width


def _with_leader_as_tab(line: Traced) -> Traced:
    """The dots between a chapter and its page in the contents."""
    dots = _LEADER.search(line.text) if line.text[-1].isdigit() else None
    return concatenated((line[: dots.start()], "\t", line[dots.end() :])) if dots else line

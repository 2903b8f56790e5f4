"""A work as one list of rows. A paragraph is a row of one cell."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from grader.reading.own_work.layout.boxes import COUNTED_HEADING, count_up, has_result, is_ornament, is_value
from grader.reading.own_work.layout.drawings import runs_between, with_fractions_joined, with_working_joined
from grader.reading.own_work.layout.panels import panels_of
from grader.reading.own_work.text.statements import statements_in
from grader.reading.own_work.text.words import NUMBERED_NOUN
from grader.reading.passages import Box, Grid, Piece

CAPTION = re.compile(r"\s*(?:табл|продолжение|окончание табл)", re.I)
_REFERENCES = re.compile(r"[\d. ]*(?:список [а-я ]*(?:литературы|источников)|[а-я ]*литература):?", re.I)
_NUMBERED = re.compile(rf"\b{NUMBERED_NOUN}", re.I)


@dataclass(frozen=True, eq=False)
class Row:
    boxes: tuple[Box, ...]
    after_gap: bool = False  # a blank row, or the edge of a table, is above it
    sheet: str | None = None  # the name of the sheet that it opens

    @cached_property
    def values(self) -> tuple[Box, ...]:
        values = tuple(box for box in self.boxes if is_value(box.passage))
        is_named = bool(_NUMBERED.search(self.boxes[0].passage.text))
        is_numbering = len(values) >= (2 if is_named else 3) and count_up(values)
        return () if is_numbering else values

    @cached_property
    def has_data(self) -> bool:
        texts = (box.passage.text for box in self.boxes[1:] if not COUNTED_HEADING.match(box.passage.text))
        stated = (each for text in texts for each in statements_in(text))
        is_in_prose = any(each.is_announced for each in stated)
        return bool(self.values) or is_in_prose or any(has_result(box.passage) for box in self.boxes)

    @property
    def is_ruler(self) -> bool:
        """The row of column numbers under a heading, or at the top of a continued table."""
        return len(self.boxes) >= 3 and count_up(self.boxes)

    @property
    def is_caption(self) -> bool:
        return not self.values and bool(CAPTION.match(self.boxes[0].passage.text))

    @property
    def is_tabular(self) -> bool:
        return len(self.boxes) > 1 or bool(self.values)


def rows_of(pieces: Sequence[Piece]) -> list[Row]:
    rows = _with_diagrams_headed(list(_without_references(row for piece in pieces for row in _rows(piece))))
    return _with_captions_above(rows) if _has_captions_below(rows) else rows


def _without_references(rows: Iterable[Row]) -> Iterator[Row]:
    """The years and pages of a list of books are no answers."""
    is_listing = False
    for row in rows:
        is_listing = is_listing and not (row.has_data or row.sheet or row.boxes[0].passage.is_heading)
        if not is_listing:
            yield row
        is_listing = is_listing or bool(_REFERENCES.fullmatch(row.boxes[0].passage.text.strip()))


def _rows(piece: Piece) -> Iterator[Row]:
    if not isinstance(piece, Grid):
        yield from [Row((Box(piece, 0, 0),), after_gap=True)] if piece.text.strip() else ()
        return
    sheet = piece.name or None
    reach = -1  # the first row that nothing above covers
    for panel in panels_of(with_fractions_joined(piece.boxes)):
        reach = -1 if panel and panel[0].row < reach - 1 else reach  # it stands beside the one before
        for number, boxes in groupby(panel, key=lambda box: box.row):
            if filled := tuple(
                box for box in with_working_joined(list(boxes)) if not is_ornament(box.passage)
            ):
                yield Row(filled, number > reach, sheet)
                reach, sheet = max(reach, *(number + box.rows for box in filled)), None


def _with_diagrams_headed(rows: list[Row]) -> list[Row]:
    """A line of stations heads the numbers over it, and again those under it with their own title."""
    for at in reversed(range(1, len(rows) - 1)):
        if not rows[at].values and (runs := runs_between(rows[at].boxes)):
            header = Row(tuple(sorted((*rows[at].boxes, *runs), key=lambda box: box.column)), after_gap=True)
            top, bottom = at, at + 1
            while top and not rows[top].after_gap and rows[top - 1].is_tabular:
                top -= 1
            while bottom < len(rows) and not rows[bottom].after_gap and rows[bottom].is_tabular:
                bottom += 1
            title = [
                each
                for each in rows[bottom : bottom + 1]
                if not each.after_gap and re.search("[←→]", each.boxes[0].passage.text)
            ]
            over = [header, *(replace(each, after_gap=False) for each in rows[top:at])] if top < at else []
            rows[top : bottom + len(title)] = [*over, *title, replace(header), *rows[at + 1 : bottom]]
    return rows


def _has_captions_below(rows: Sequence[Row]) -> bool:
    """A caption that touches a table tells more than one with a gap or a paragraph beside it."""

    def closeness(row: Row, lower: Row) -> int:
        return row.is_tabular * (1 if lower.after_gap else 2)

    lead = 0
    for above, row, below in zip(rows, rows[1:], [*rows[2:], None], strict=False):
        if row.is_caption:
            lead += closeness(above, row) * bool(above.values) - (closeness(below, below) if below else 0)
    return lead > 0


def _with_captions_above(rows: Sequence[Row]) -> list[Row]:
    ordered: list[Row] = []
    for row in rows:
        top = len(ordered)
        while row.is_caption and top and ordered[top - 1].is_tabular:
            top -= 1
            if ordered[top].after_gap:
                break
        if top < len(ordered):
            row = replace(row, sheet=ordered[top].sheet)
            ordered[top] = replace(ordered[top], sheet=None)
        ordered.insert(top, row)
    return ordered

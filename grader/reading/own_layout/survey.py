"""Finds the words around each value of a sheet: beside it, over its column, and in the headings above."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from grader.reading.cells import Place
from grader.reading.own_layout.grid import Box, Grid
from grader.reading.own_layout.phrases import Phrase
from grader.reading.own_layout.spots import Phrases, Setting, Spot
from grader.reading.own_layout.statements import is_unit
from grader.reading.own_layout.words import TAG, is_station

ROWS_SEARCHED = 80  # rows with headings, upwards
HEADER_LEVELS = 4
_MERE_NUMBER = re.compile(r"^(?:лист|sheet)?[ _]*\d+(?! ?вар)|\(\d+\)$", re.IGNORECASE)  # in a sheet's name


class Survey:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.free = {row: free for row, boxes in grid.rows.items() if (free := _free_labels(boxes))}
        self._free_rows = list(self.free)
        self._value_rows = [row for row, boxes in grid.rows.items() if any(box.values for box in boxes)]

    def spots(self) -> Iterator[Spot]:
        header = 0
        for row, boxes in self.grid.rows.items():
            run, header = self._run(row), row if len(self.free.get(row, ())) > 1 else header
            for index, box in enumerate(boxes):
                for label, cell in box.values:
                    yield Spot(box.place, cell, self._setting(row, boxes, index, label), run, header)

    def over(
        self, row: int, column: int, left: int, beside: Phrases = (), under_header: bool = True
    ) -> Setting:
        """`left` is where the value's label starts, or its own column if it has none."""
        climb = _Climb(self, column, left, row, is_header_over=not under_header)
        end = bisect_left(self._free_rows, row)
        for upper in reversed(self._free_rows[max(0, end - ROWS_SEARCHED) : end]):
            climb.visit(upper)
        return climb.setting(beside, self.grid.lexicon.phrase(_MERE_NUMBER.sub("", self.grid.sheet.name)))

    def has_values(self, top: int, bottom: int) -> bool:
        """Between these rows."""
        return bisect_left(self._value_rows, top + 1) < bisect_left(self._value_rows, bottom)

    def has_left_table(self, header: int, row: int) -> bool:
        """A line with one value, set off from a table wider than itself, is no row of that table."""
        boxes = self.grid.rows.get(row, [])
        if sum(bool(box.values) for box in boxes) != 1 or len(boxes) >= len(self.grid.rows[header]):
            return False
        gap = next((each for each in range(row - 1, header, -1) if each not in self.grid.rows), header)
        return self.has_values(header, gap)

    def _run(self, row: int) -> Phrase | None:
        """Its values stand beside the first station, or on a row between the two."""
        start = self._station(row) or self._station(row - 1)
        ends = (self._station(row + step) for step in (1, 2))
        end = next((each for each in ends if each and each != start), "")
        return self.grid.lexicon.phrase(f"{start}-{end}") if start and end else None

    def _station(self, row: int) -> str:
        label = self.grid.rows[row][0].label if row in self.grid.rows else None
        is_one = label and len(label.tokens) == 1 and is_station(min(label.tokens))
        return min(label.tokens).removeprefix(TAG) if label and is_one else ""

    def _setting(self, row: int, boxes: list[Box], index: int, own: Phrase | None) -> Setting:
        box, labels = boxes[index], _labels_before(boxes, index)
        if own and (own.tokens or own.symbols):  # it names itself, and owes nothing to earlier values
            labels = [each for each in labels if not each.values]
        beside = [own, *(each.label or each.values[0].label for each in labels)]
        after = boxes[index + 1].label if index + 1 < len(boxes) else None
        if after and (is_unit(after.text) or (after.symbols and not after.words and index + 2 == len(boxes))):
            beside.append(after)
        if after and not labels and not own and not after.has_words and index + 2 == len(boxes):
            beside.append(after)  # the row's name comes last
        left = labels[-1].start if labels else box.start
        return self.over(
            row, box.start, left, tuple(dict.fromkeys(filter(None, beside))), bool(labels or not own)
        )


class TurnedSurvey(Survey):
    """Of a sheet read with rows for columns. Its titles still stand above."""

    def __init__(self, upright: Survey) -> None:
        titles = {box.place for boxes in upright.free.values() if len(boxes) == 1 for box in boxes}
        sheet = upright.grid.sheet
        cells = {at: cell for at, cell in sheet.cells.items() if Place(sheet.name, *at) not in titles}
        super().__init__(Grid(replace(sheet, cells=cells), upright.grid.lexicon, turned=True))
        self._upright = upright

    def over(
        self, row: int, column: int, left: int, beside: Phrases = (), under_header: bool = True
    ) -> Setting:
        titled = self._upright.over(column, row - 1, row - 1, under_header=False)
        return replace(titled, above=super().over(row, column, left).above)


@dataclass
class _Climb:
    """Goes up from a value, sorting the labels that have no values of their own."""

    survey: Survey
    column: int
    left: int
    row: int
    above: list[Phrase] = field(default_factory=list)
    headings: list[tuple[int, Box]] = field(default_factory=list)
    header_top: int = 0
    is_far: bool = False
    is_header_over: bool = False

    def visit(self, row: int) -> None:
        boxes = self.survey.free[row]
        if self.header_top and (row < self.header_top - 1 or len(self.above) >= HEADER_LEVELS):
            self.is_header_over = True
        if not self.above and self.left < self.column and self.survey.has_left_table(row, self.row):
            self.is_header_over = True
        if not self.is_header_over and self._takes_as_header(row, boxes):
            corners = [box for box in boxes if box.start <= self.left < self.column and box.end < self.column]
            self.headings += [(row, box) for box in corners[-1:]]
        elif headings := self._headings(row, boxes):
            self.headings += [(row, box) for box in headings]
            self.is_far = self.is_far or not self.above
            self.is_header_over |= bool(self.above) or row - 1 not in self.survey.grid.rows

    def _takes_as_header(self, row: int, boxes: list[Box]) -> bool:
        box = next((box for box in reversed(boxes) if box.start <= self.column), None)
        if box is None or box.label is None:
            return False
        is_alone = self.left == self.column
        covers = box.end >= self.column
        if is_alone:
            fits = len(boxes) > 1 if self.above else covers and (len(boxes) > 1 or box.start == box.end)
        else:
            fits = box.start > self.left and (covers or bool(self.above))
        if not fits:
            return False
        if not self.above:
            self.is_far |= any(
                each not in self.survey.grid.rows for each in range(row, min(self.row, row + 40))
            )
        if box.label not in self.above:
            self.above.append(box.label)
        self.header_top = row
        return True

    def _headings(self, row: int, boxes: list[Box]) -> list[Box]:
        """Of titles side by side, the one over this column. The header of another table is no heading."""
        whole_row = self.survey.grid.rows[row]
        if len(whole_row) == 1:
            return boxes
        nearest = next((box for box in reversed(whole_row) if box.start <= self.column), None)
        parts = (part for part in _parts(whole_row) if nearest in part and nearest in boxes)
        part = next(parts, [])
        if nearest in part and nearest and not self.headings and nearest.start == self.column == self.left:
            return [nearest]
        return part if len(part) <= 2 else []

    def setting(self, beside: Phrases, sheet_name: Phrase) -> Setting:
        """In a list that stands right of another, its own headings come first."""
        rows = self.survey.grid.rows
        titles = (row for row, _ in self.headings if len(rows[row]) == 1 and row - 1 not in rows)
        top = next(titles, 0)  # a title set off by a blank row starts afresh across the sheet
        own = [
            (row, box)
            for row, box in self.headings
            if box.start >= self.left - 1 and self.left > 2 and row >= top
        ]
        ordered = own or self.headings
        fresh = ordered[:1]
        for lower, upper in pairwise(ordered):
            if self.survey.has_values(upper[0], lower[0]):
                break
            fresh.append(upper)
        fresh.sort(key=lambda each: bool(each[1].label and each[1].label.is_prose))
        further = [each for each in (*ordered, *self.headings) if each not in fresh]
        return Setting(
            beside, tuple(self.above), _labels(fresh), (sheet_name, *_labels(further)), self.is_far
        )


def _labels(headings: list[tuple[int, Box]]) -> Phrases:
    return tuple(dict.fromkeys(box.label for _, box in headings if box.label))


def _parts(boxes: list[Box]) -> Iterator[list[Box]]:
    """A row breaks where a gap is followed by words: lists and tables stand side by side."""
    part = boxes[:1]
    for before, box in pairwise(boxes):
        label = box.label or box.values[0].label
        if box.start > before.end + 1 and label and label.has_words and not is_unit(label.text):
            yield part
            part = []
        part.append(box)
    yield part


def _free_labels(boxes: list[Box]) -> list[Box]:
    return [box for part in _parts(boxes) if not any(each.values for each in part) for box in part]


def _labels_before(boxes: list[Box], index: int) -> list[Box]:
    """Leftwards past other values to the row's labels, and no further than an earlier value."""
    labels: list[Box] = []
    is_named = False
    for position in range(index - 1, -1, -1):
        box = boxes[position]
        label = box.label or box.values[0].label
        if box.values and is_named:
            break
        follows_value = position > 0 and bool(boxes[position - 1].values)
        if label is None or (follows_value and is_unit(label.text)):
            continue
        labels.append(box)
        is_named = is_named or bool(label.tokens or label.symbols)
        if len(labels) >= HEADER_LEVELS or (
            label.has_words and position and box.start > boxes[position - 1].end + 1
        ):
            break
    return labels

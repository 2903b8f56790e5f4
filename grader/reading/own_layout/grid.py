"""A sheet sorted into labels and values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from grader.reading.cells import Cell, Holds, Place, Sheet
from grader.reading.own_layout.phrases import Lexicon, Phrase
from grader.reading.own_layout.statements import statements
from grader.reading.own_layout.symbols import FORMULA
from grader.reading.values import cell_text
from grader.reading.values.words import tidy

TALLEST_MERGE = 60
_SERIAL = re.compile(r"\d\d?(?:[.,]\d){0,2}\.?")
_COUNTED_CASE = re.compile(r"[12] (?!минут|метр|километр)[а-я]{6,}")
_CAPTION = re.compile(r"рис(?:\.|унок)", re.IGNORECASE)  # stands under what it names


class Stated(NamedTuple):
    label: Phrase | None  # in the same cell
    cell: Cell


@dataclass(eq=False)
class Box:
    """A filled cell: either a label, or one value or more."""

    place: Place
    start: int
    end: int  # the last column that it is merged over
    label: Phrase | None = None
    values: list[Stated] = field(default_factory=list)

    @property
    def number(self) -> str:
        """The value, if it is a bare one."""
        return cell_text(self.values[0].cell) if len(self.values) == 1 and not self.values[0].label else ""


class Grid:
    """If `turned`, rows and columns change places; each box still knows its real place."""

    def __init__(self, sheet: Sheet, lexicon: Lexicon, turned: bool = False) -> None:
        self.sheet, self.lexicon = sheet, lexicon
        self.rows: dict[int, list[Box]] = {}
        for (row, _), box in sorted(dict(self._boxes(turned)).items()):
            self.rows.setdefault(row, []).append(box)
        self._name_counted_cases()
        self._name_numbered_columns()
        self._name_numbered_rows()
        self.rows = {row: boxes for row, boxes in self.rows.items() if boxes}

    def at(self, row: int, column: int) -> Box | None:
        return next((box for box in self.rows.get(row, ()) if box.start <= column <= box.end), None)

    def _boxes(self, turned: bool) -> Iterator[tuple[tuple[int, int], Box]]:
        merged = {(area.top, area.left): (area.bottom, area.right) for area in self.sheet.merged}
        for corner, cell in self.sheet.cells.items():
            far = merged.get(corner, corner)
            (top, left), (bottom, right) = (corner[::-1], far[::-1]) if turned else (corner, far)
            box = Box(Place(self.sheet.name, *corner), left, right)
            self._fill(box, cell)
            if box.label or box.values:  # a label merged downwards serves each of its rows
                last = min(bottom, top + TALLEST_MERGE) if box.label else top
                yield from (((row, left), box) for row in range(top, last + 1))

    def _fill(self, box: Box, cell: Cell) -> None:
        if cell.holds is not Holds.TEXT:
            box.values.append(Stated(None, cell))
            return
        lines = [tidy(line) for line in str(cell.content).splitlines()]
        if sum("=" in line for line in lines) < 2:
            lines = [" ".join(filter(None, lines))]
        for label, value in (each for line in lines if not _CAPTION.match(line) for each in statements(line)):
            is_working = FORMULA.fullmatch(label) and not self.lexicon.is_formula(label)
            phrase = self.lexicon.phrase(label) if label and not is_working else None
            if value:
                box.values.append(Stated(phrase, Cell(Holds.TEXT, value)))
            box.label = None if box.values else phrase

    def _name_counted_cases(self) -> None:
        """«1 локомотив» is a heading when it stands alone, or beside «2 локомотива»."""
        for boxes in self.rows.values():
            counted = [box for box in boxes if _COUNTED_CASE.fullmatch(box.number)]
            if [box.number[0] for box in counted] == ["1", "2"] or counted == boxes:
                for box in counted:
                    self._relabel(box, box.number)

    def _name_numbered_columns(self) -> None:
        """«Схема | 1 | 2 | 3» heads its columns; «1 | 2 | 3 | 4» under a heading only numbers them."""
        for row, boxes in self.rows.items():
            numbered = [box for box in boxes if box.values]
            numbers = [box.number for box in numbered]
            first = 0 if numbers[:1] == ["0"] else 1
            counted = [str((first + index) % 10) for index in range(len(numbers))]
            if len(numbers) < 3 or [each[-1:] for each in numbers] != counted or max(map(len, numbers)) > 2:
                continue
            own = [box for box in boxes if box is not self.at(row - 1, box.start)]  # not a merged corner
            before = [box.label for box in own if box.label and box.start < numbered[0].start]
            if before and not before[-1].has_words:  # a station's row that happens to hold 1, 2, 3
                continue
            over = self.at(row - 1, numbered[0].start)
            is_shared = over and self.at(row - 1, numbered[1].start) in (over, None)
            if name := before[-1] if before else over.label if over and is_shared else None:
                for box in numbered:
                    self._relabel(box, f"{name.text} {box.number}")
            elif len(numbers) > 3:
                self.rows[row] = [box for box in boxes if box.label]

    def _name_numbered_rows(self) -> None:
        """Numbers 1, 2, 3 down the first column are the rows' names, or only count them."""
        name, count = "", 0
        for (_, above), (row, boxes) in pairwise([(0, []), *self.rows.items()]):
            if len(boxes) < 2 or not _SERIAL.fullmatch(boxes[0].number):
                continue
            first = boxes[0]
            over = next((box.label for box in above if box.start == first.start), None)
            below = self.at(row + 1, first.start)
            if first.number == "1" and over and below and below.number == "2":
                name, count = over.text, 0
            if name and first.number == str(count + 1):
                count += 1
                if self.lexicon.phrase(name).tokens - {"номер"}:
                    self._relabel(first, f"{name} {first.number}")
                    continue
            elif not (boxes[1].label and len(boxes[1].label.words) > 1):
                continue
            del boxes[0]

    def _relabel(self, box: Box, text: str) -> None:
        box.label, box.values = self.lexicon.phrase(text), []

"""A spreadsheet as plain cells, whatever file it came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from reference.model.exact import Exact

UNREAD_FORMULA = "…"  # the text of a formula that could not be spelled out


class Place(NamedTuple):
    sheet: str
    row: int  # rows and columns count from 1
    column: int

    @property
    def address(self) -> str:
        letters, column = "", self.column
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.address}"


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int


class Holds(Enum):
    TEXT = auto()
    NUMBER = auto()
    TIME = auto()  # a number formatted as a time; the content is in days
    DATE = auto()  # the content is the day's number in Excel's 1900 system
    ERROR = auto()  # the content is the error's name, such as #DIV/0!
    UNCALCULATED = auto()  # a formula whose result could not be had; the content is the formula


@dataclass(frozen=True, slots=True)
class Cell:
    holds: Holds
    content: Exact | str  # a number is already free of binary noise
    number_format: str = "General"
    formula: str = field(default="", compare=False)  # as an English Excel shows it, without the equals sign
    marked_up: str = ""  # text that has lowered or raised parts, with those written _{...} and ^{...}
    struck_out: bool = False  # as a whole; struck-out parts of a text are left out of its content


@dataclass(frozen=True)
class Sheet:
    name: str
    cells: Mapping[tuple[int, int], Cell]  # by (row, column); blank cells are absent
    merged: tuple[Area, ...] = ()
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()  # only rows and columns that hold something are listed
    hidden_columns: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Book:
    sheets: Mapping[str, Sheet]
    names: Mapping[str, Area] = field(default_factory=dict)  # defined names, in lower case
    file_format: str = "xlsx"  # as told by content: xlsx, xls, xlsb, ods or csv
    # What each name stands for, be it a constant: by its sheet (None for the workbook) and its lower case.
    definitions: Mapping[tuple[str | None, str], str] = field(default_factory=dict, compare=False)

    def cell(self, place: Place) -> Cell | None:
        sheet = self.sheets.get(place.sheet)
        return sheet.cells.get((place.row, place.column)) if sheet else None

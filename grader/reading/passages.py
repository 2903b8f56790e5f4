"""A work as passages and tables in reading order. Workbooks and documents both become this."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.reading.cells import Cell, Place
from reference.model.exact import Exact
from reference.model.text import Language, Text

PICTURE = "\ufffc"  # stands in a passage for a picture, which may be a formula or a scanned page


@dataclass(frozen=True, slots=True)
class DocumentPlace:
    """Where something stands in a document."""

    words: Text  # what a person can find: chapter, table, page
    anchor: tuple[int, ...]  # finds the passage again in the file; only its format knows how
    span: tuple[int, int] | None = None  # the part of the passage's text that is meant
    file: str = ""  # named where a work has several files

    @property
    def address(self) -> str:
        """A cell has a short address to print beside its value; a paragraph has none."""
        return ""

    def __str__(self) -> str:
        return describe(self)(Language.RU)


Where = Place | DocumentPlace


def describe(place: Where) -> Text:
    if isinstance(place, Place):
        return Text.of(place)
    return Text.of(f"{place.file}: ") + place.words if place.file else place.words


@dataclass(frozen=True, slots=True, eq=False)
class Passage:
    """A paragraph, or what one cell holds.

    An equation is written as it would be typed: `τ_{нп}`, `x^{2}`, `(a + b)/(c)`, `√(x)`, `Σ`. Lines and
    paragraphs within a cell are parted by a line feed.
    """

    text: str
    place: Where
    cell: Cell | None = None  # a workbook's cell knows its exact value, its format and its formula
    is_heading: bool = False  # known from the file's styles; the reader also tells headings by their words
    operands: tuple[Exact, ...] = ()  # the numbers that a cell's formula takes, typed or referred to

    def place_of(self, start: int, end: int) -> Where:
        return replace(self.place, span=(start, end)) if isinstance(self.place, DocumentPlace) else self.place


@dataclass(frozen=True, slots=True, eq=False)
class Box:
    """A filled cell of a table. Rows and columns count from 0, and a merged cell covers several."""

    passage: Passage
    row: int
    column: int
    rows: int = 1
    columns: int = 1


@dataclass(frozen=True, slots=True, eq=False)
class Grid:
    """A table as it was drawn, or a whole sheet. It may as well be lines of text laid out in cells."""

    boxes: tuple[Box, ...]  # by row, then by column
    name: str = ""  # a sheet's


Piece = Passage | Grid


def passages_in(pieces: tuple[Piece, ...]) -> Iterator[Passage]:
    for piece in pieces:
        yield from (box.passage for box in piece.boxes) if isinstance(piece, Grid) else (piece,)

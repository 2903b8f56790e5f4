"""Formatting as a reader sees it, whatever it is inherited from. Lengths are in mm and type in points."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reference.model.exact import Exact


class Type(NamedTuple):
    font: str
    size: Exact
    is_black: bool
    is_bold: bool
    is_underlined: bool


class PageNumber(NamedTuple):
    """Where the number stands. In a drawn frame or a table, either part may be unknown."""

    edge: str | None  # top or bottom
    side: str | None  # left, center or right


@dataclass(frozen=True, eq=False)
class Pages:
    """A run of pages that are set up alike."""

    size: tuple[Exact, Exact] | None  # width and height
    margins: Mapping[str, Exact]
    numbers: tuple[PageNumber, ...] = ()
    is_first_numbered: bool = False


@dataclass(frozen=True, eq=False)
class Look:
    """How a paragraph is set."""

    letters: Counter[Type]
    alignment: str
    first_line: Exact | None  # None where a list's numbering sets the indents
    left: Exact
    is_indent_typed: bool  # with spaces or a tab
    line_spacing: Exact  # in lines
    spacing: Exact  # before and after it together
    outline_level: int | None  # from 1
    picture_height: Exact
    is_aside: bool  # in a text box or a footnote

    @property
    def type(self) -> Type | None:
        """That of most of its letters."""
        return max(self.letters, key=self.letters.__getitem__, default=None)


class Formatting:
    """What a file's format lets us know. Passages are named by their anchors. This base knows nothing."""

    shows_type = False  # and with it margins, page numbers, and which tables are only for layout
    has_footnotes = False

    def look(self, anchor: int) -> Look | None:
        return None

    def pages(self, anchor: int) -> Pages | None:
        return None

    def is_ruled(self, anchor: int) -> bool:
        """Whether the table that holds the passage has lines."""
        return True

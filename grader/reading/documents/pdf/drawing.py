"""What is drawn on a page. Distances are in points, and y grows down the page."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grader.reading.documents.traced import Traced

AXIS = (
    0.28  # a fraction's bar and the middle of a bracket stand so much of the type's size above the baseline
)


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def holds(self, other: "Rectangle") -> bool:
        return self.left <= other.centre < self.right and self.top <= other.middle < self.bottom

    def turned(self, quarters: int) -> "Rectangle":
        """As it lies when the page is turned clockwise."""
        if not quarters:
            return self
        left, top, right, bottom = self
        for _ in range(quarters % 4):
            left, top, right, bottom = -bottom, left, -top, right
        return Rectangle(left, top, right, bottom)


def flipped(left: float, bottom: float, right: float, top: float) -> Rectangle:
    """In the file, y grows upwards."""
    return Rectangle(left, -top, right, -bottom)


def around(rectangles: list[Rectangle]) -> Rectangle:
    lefts, tops, rights, bottoms = zip(*rectangles, strict=True)
    return Rectangle(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True, slots=True, eq=False)
class Glyph:
    """A character or a picture; or a fraction, once it has been put together."""

    content: Traced
    box: Rectangle  # along the line, the room that it takes; across it, its ink
    baseline: float  # as it is when the glyph is upright
    size: float
    is_bold: bool = False
    quarters: int = 0  # how many clockwise turns of the page make it upright

    @property
    def text(self) -> str:
        return self.content.text

    def turned(self, quarters: int) -> "Glyph":
        return replace(self, box=self.box.turned(quarters), quarters=(self.quarters - quarters) % 4)


@dataclass
class Page:
    number: int  # from 1
    box: Rectangle
    glyphs: list[Glyph] = field(default_factory=list)
    rules: list[Rectangle] = field(default_factory=list)  # straight lines, level or upright

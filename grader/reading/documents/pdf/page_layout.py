"""A page as lines of text and ruled tables, from top to bottom."""

from collections import Counter
from dataclasses import dataclass

from grader.reading.documents.pdf.drawing import Glyph, Page, Rectangle
from grader.reading.documents.pdf.equations import with_equations
from grader.reading.documents.pdf.lines import Line, lines_of
from grader.reading.documents.pdf.rulings import Ruling, rulings_of

_FRAME_SHARE = 0.45  # a cell that takes so much of the page is the page's frame


@dataclass
class RuledCell:
    box: Rectangle
    lines: list[Line]
    room: Rectangle  # the box as its text sees it, which may be turned


@dataclass
class RuledTable:
    box: Rectangle
    cells: list[RuledCell]


@dataclass
class PageLayout:
    number: int
    box: Rectangle
    parts: list[Line | RuledTable]


def layout_of(page: Page) -> PageLayout:
    rulings, bars = rulings_of(page.rules)
    glyphs = page.glyphs
    parts: list[Line | RuledTable] = []
    for ruling in rulings:
        if frame := _frame(ruling, page.box):  # its title block repeats on every page, as a footer does
            glyphs = [glyph for glyph in glyphs if frame.holds(glyph.box) or not ruling.box.holds(glyph.box)]
        elif len(ruling.cells) > 1:
            inside = [glyph for glyph in glyphs if ruling.box.holds(glyph.box)]
            glyphs = [glyph for glyph in glyphs if not ruling.box.holds(glyph.box)]
            if any(not glyph.text.isspace() for glyph in inside):
                parts.append(_table(ruling, inside, bars))
    parts += lines_of(with_equations([glyph for glyph in glyphs if not glyph.quarters], bars))
    parts.sort(key=lambda part: part.baseline if isinstance(part, Line) else part.box.top)
    for quarters in (1, 2, 3):
        parts += lines_of([glyph.turned(quarters) for glyph in glyphs if glyph.quarters == quarters])
    return PageLayout(page.number, page.box, parts)


def _frame(ruling: Ruling, page: Rectangle) -> Rectangle | None:
    least = _FRAME_SHARE * page.width * page.height
    return next((cell for cell in ruling.cells if cell.width * cell.height > least), None)


def _table(ruling: Ruling, glyphs: list[Glyph], bars: list[Rectangle]) -> RuledTable:
    bands = {(cell.top, cell.bottom) for cell in ruling.cells}
    in_band = {band: [glyph for glyph in glyphs if band[0] <= glyph.box.middle < band[1]] for band in bands}
    return RuledTable(ruling.box, [_cell(box, in_band[box.top, box.bottom], bars) for box in ruling.cells])


def _cell(box: Rectangle, glyphs: list[Glyph], bars: list[Rectangle]) -> RuledCell:
    inside = [glyph for glyph in glyphs if box.holds(glyph.box)]
    turns = Counter(glyph.quarters for glyph in inside if not glyph.text.isspace()).most_common(1)
    quarters = turns[0][0] if turns else 0
    upright = [
        glyph.turned(quarters) if quarters else glyph for glyph in inside if glyph.quarters == quarters
    ]
    own_bars = [bar.turned(quarters) for bar in bars if box.holds(bar)]
    return RuledCell(box, lines_of(with_equations(upright, own_bars)), box.turned(quarters))

"""A ruled table as rows and columns, joined up again where it runs over pages."""

import re
from bisect import bisect
from dataclasses import dataclass, replace

from grader.reading.documents.blocks import Paragraph, Table, TableCell
from grader.reading.documents.pdf.broken_words import Vocabulary
from grader.reading.documents.pdf.page_layout import RuledTable
from grader.reading.documents.pdf.paragraphs import cell_text
from grader.reading.documents.pdf.rulings import TOUCHING, edges
from grader.reading.documents.traced import Traced, concatenated

_UNFINISHED = re.compile(r"(?:\s(?:на|по|в|с|из|от|до|для|и)|\w[-,])$")


@dataclass(eq=False)
class _Cell:
    content: Traced
    page: int
    left: float  # from the table's left edge, since margins may be mirrored
    right: float
    row: int
    rows: int


class GrowingTable:
    def __init__(self, ruled: RuledTable, page: int, words: Vocabulary) -> None:
        ys = edges([edge for cell in ruled.cells for edge in (cell.box.top, cell.box.bottom)])
        self._cells = [
            _Cell(
                cell_text(cell.lines, cell.room, words) if cell.lines else Traced(),
                page,
                cell.box.left - ruled.box.left,
                cell.box.right - ruled.box.left,
                _index(ys, cell.box.top),
                _index(ys, cell.box.bottom) - _index(ys, cell.box.top),
            )
            for cell in ruled.cells
        ]

    def is_continued_by(self, other: "GrowingTable") -> bool:
        fewer, more = sorted((self._edges(), other._edges()), key=len)
        return abs(fewer[-1] - more[-1]) < TOUCHING and all(
            any(abs(edge - known) < TOUCHING for known in more) for edge in fewer
        )

    def extend(self, other: "GrowingTable") -> None:
        """Headings that are repeated on the new page are left out, and a row cut by the page is mended."""
        skipped = 0
        while skipped < other._height() - 1 and self._texts(skipped) == other._texts(skipped):
            skipped += 1
        height = self._height()
        bottom = [cell for cell in self._cells if cell.row + cell.rows == height]
        added = [replace(cell, row=cell.row - skipped) for cell in other._cells if cell.row >= skipped]
        first = [cell for cell in added if cell.row == 0]
        over = {cell: above for cell in first for above in bottom if _is_in_line(above, cell)}
        is_cut = _is_rest_of_row(first, over)
        shared = int(is_cut and len(over) == len(first))  # else the cut went between two rows of headings
        for cell in added:
            above = over.get(cell)
            if above and (is_cut or (not cell.content and max(cell.rows, above.rows) > 1)):
                space = "" if above.content.text.endswith("-") else " "
                above.content = concatenated(filter(None, (above.content, cell.content)), space)
                above.rows += cell.rows - shared
            else:
                self._cells.append(replace(cell, row=cell.row + height - shared))

    def finished(self) -> Table:
        xs = self._edges()
        cells = (
            TableCell(
                Paragraph(cell.content, cell.page),
                cell.row,
                _index(xs, cell.left),
                cell.rows,
                max(1, _index(xs, cell.right) - _index(xs, cell.left)),
            )
            for cell in self._cells
            if cell.content
        )
        return Table(tuple(sorted(cells, key=lambda cell: (cell.row, cell.column))))

    def _edges(self) -> list[float]:
        return edges([edge for cell in self._cells for edge in (cell.left, cell.right)])

    def _height(self) -> int:
        return max((cell.row + cell.rows for cell in self._cells), default=0)

    def _texts(self, row: int) -> list[str]:
        return [cell.content.text for cell in self._cells if cell.row == row]


def _index(found: list[float], position: float) -> int:
    return bisect(found, position) - 1


def _is_in_line(above: _Cell, cell: _Cell) -> bool:
    return abs(above.left - cell.left) < TOUCHING and abs(above.right - cell.right) < TOUCHING


def _is_rest_of_row(row: list[_Cell], over: dict[_Cell, _Cell]) -> bool:
    """Only the ends of wrapped words have come over: there is no number, and some cells are empty."""

    def is_rest(cell: _Cell) -> bool:
        text, above = cell.content.text, over[cell].content.text if cell in over else ""
        return any(map(str.isalpha, text)) and (not text[0].isupper() or bool(_UNFINISHED.search(above)))

    filled = [cell for cell in row if cell.content]
    return 0 < len(filled) < len(row) and all(map(is_rest, filled))

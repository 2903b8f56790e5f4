"""Tables without upright rules, known by lines whose parts stand in columns."""

import re
from itertools import pairwise

from grader.reading.documents.pdf.drawing import Glyph, Rectangle, around
from grader.reading.documents.pdf.lines import Line
from grader.reading.documents.pdf.page_layout import PageLayout, RuledCell, RuledTable

_FEWEST_CELLS = 6
_GUTTER = 1.0  # in sizes of the type
_FURTHEST_ROW = 3.0
_NO_ROW = re.compile(r"=|^\S{1,3}\t[^\t]*$|^[^\t]*\t[–—-] ")  # a formula, a list's item, a symbol's meaning
_CONTENTS = re.compile(
    r"(?i)^(?:введение|заключение|список|приложени|глава|\d+(?:\.\d+)*\.?\s+[а-я]{3}).*\t\d+$"
)


def find_unruled_tables(page: PageLayout) -> None:
    parts: list[Line | RuledTable] = []
    rows: list[Line] = []
    for part in (*page.parts, None):
        if rows and not (isinstance(part, Line) and _goes_on(rows, part)):
            table = _table(rows)
            parts += [table] if table else rows
            rows = []
        if isinstance(part, Line) and (rows or _is_row(part)):
            rows.append(part)
        elif part:
            parts.append(part)
    page.parts = parts


def _is_row(line: Line) -> bool:
    text = line.content.text
    return "\t" in text and not _NO_ROW.search(text) and not (text.count("\t") == 1 and _CONTENTS.match(text))


def _goes_on(rows: list[Line], line: Line) -> bool:
    if not 0 < line.baseline - rows[-1].baseline < _FURTHEST_ROW * line.size:
        return False
    return _is_row(line) or _is_wrapped(line, rows[-1])


def _is_wrapped(line: Line, above: Line) -> bool:
    """The rest of one cell's words."""
    overlapped = [part for part in _parts(above) if _overlap(part.box, line.box)]
    text = line.content.text
    return text[0].islower() and "=" not in text and not text.startswith("где") and len(overlapped) == 1


def _table(lines: list[Line]) -> RuledTable | None:
    rows: list[list[list[Line]]] = []  # each cell's lines
    for line in lines:
        above = next((cell for cell in rows[-1] if _overlap(cell[-1].box, line.box)), None) if rows else None
        if above and not _is_row(line):
            above.append(line)
        else:
            rows.append([[part] for part in _parts(line)])
    width = max(map(len, rows))
    full = [row for row in rows if len(row) == width]
    columns = [around([line.box for row in full for line in row[index]]) for index in range(width)]
    if len(full) < 2 or width < 2 or sum(map(len, rows)) < _FEWEST_CELLS:
        return None
    if any(left.right >= right.left for left, right in pairwise(columns)):
        return None
    whole = around([line.box for line in lines])
    xs = [whole.left, *((left.right + right.left) / 2 for left, right in pairwise(columns)), whole.right]
    ys = [*(row[0][0].baseline - row[0][0].size for row in rows), whole.bottom + lines[-1].size]
    cells = []
    for row, (top, bottom) in zip(rows, pairwise(ys), strict=True):
        spans = [_span(cell[0].box, columns, xs) for cell in row]
        if any(left[1] > right[0] for left, right in pairwise(spans)):
            return None
        for cell, (first, end) in zip(row, spans, strict=True):
            box = Rectangle(xs[first], top, xs[end], bottom)
            taken = around([line.box for line in cell])
            cells.append(RuledCell(box, cell, taken._replace(right=taken.right + cell[0].size)))
    return RuledTable(whole, cells)


def _span(box: Rectangle, columns: list[Rectangle], xs: list[float]) -> tuple[int, int]:
    """The columns that a cell covers. A heading may stand over two without touching either."""
    covered = [index for index, column in enumerate(columns) if _overlap(column, box)]
    covered = covered or [
        i for i, (left, right) in enumerate(pairwise(xs)) if left <= box.right and box.left <= right
    ]
    return covered[0], covered[-1] + 1


def _parts(line: Line) -> list[Line]:
    groups: list[list[Glyph]] = [[line.inked[0]]]
    for last, glyph in pairwise(line.inked):
        if glyph.box.left - last.box.right > _GUTTER * line.size:
            groups.append([])
        groups[-1].append(glyph)
    spaces = [glyph for glyph in line.glyphs if glyph.text.isspace()]
    return [Line(line.baseline, line.size, group + spaces) for group in groups]


def _overlap(one: Rectangle, other: Rectangle) -> bool:
    return one.left < other.right and other.left < one.right

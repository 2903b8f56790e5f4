"""A Word table, with its merged cells and the tables within it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

from grader.reading.documents import limits
from grader.reading.documents.blocks import Block, Paragraph, Table, TableCell
from grader.reading.documents.docx.markup import Element, W, number, value
from grader.reading.documents.traced import concatenated

_WRAPPERS = (W + "sdt", W + "sdtContent", W + "customXml", W + "ins", W + "moveTo")
_NARROWEST_COLUMN, _NARROWEST_TEXT = 50, 200  # twentieths of a point
_MOST_CELLS_AS_TEXT = 3  # so small a table within a cell only arranges that cell's text


@dataclass
class _Cell:
    blocks: list[Block]
    row: int
    column: int
    columns: int
    rows: int = 1


def read_table(table: Element, blocks_of: Callable[[Element], list[Block]]) -> Iterator[Block]:
    """A row that holds whole tables is only a frame: what it holds is read as the body of the document is."""
    cells = _cells(table, blocks_of)
    if len(cells) == 1:
        yield from cells[0].blocks
        return
    frames = {cell.row for cell in cells if any(map(_is_whole_table, cell.blocks))}
    for is_frame, group in groupby((cell for cell in cells if cell.blocks), lambda cell: cell.row in frames):
        if is_frame:
            yield from (block for cell in group for block in cell.blocks)
        else:
            yield _table(list(group), from_first_row=bool(frames))


def _cells(table: Element, blocks_of: Callable[[Element], list[Block]]) -> list[_Cell]:
    cells: list[_Cell] = []
    above: dict[int, _Cell] = {}
    columns = _columns(table)
    rows = (row for row in _children(table, "tr") if value(row, "trPr", "del") is None)
    for index, row in enumerate(rows):
        edge, current = min(number(value(row, "trPr", "gridBefore")), limits.COLUMNS), {}
        for element in _children(row, "tc"):
            column, edge = columns[edge], edge + max(1, number(value(element, "tcPr", "gridSpan")))
            if edge > limits.COLUMNS:
                raise limits.over(limits.COLUMNS, "столбцов в таблице", "columns in a table")
            width = max(1, columns[edge] - column)
            if value(element, "tcPr", "vMerge") in ("", "continue") and column in above:
                current[column] = above[column]  # Word does not show what such a cell holds
                current[column].rows += 1
            elif value(element, "tcPr", "hMerge") in ("", "continue") and current:
                if (left := current[max(current)]).row == index:
                    left.columns += width
            else:
                current[column] = _Cell(blocks_of(element), index, column, width)
                cells.append(current[column])
        above = current
    return cells


def _columns(table: Element) -> list[int]:
    """The column that begins at each edge of the grid. Borders that are a hair apart make no column."""
    widths = [number(each.get(W + "w")) for each in table.iterfind(f"{W}tblGrid/{W}gridCol")]
    if max(widths, default=0) < _NARROWEST_TEXT:  # such widths are only proportions
        widths = []
    steps = [int(not 0 < width < _NARROWEST_COLUMN) for width in widths]
    return list(accumulate(steps + [1] * (limits.COLUMNS - len(steps)), initial=0))


def _children(parent: Element, name: str) -> Iterator[Element]:
    for child in parent:
        if child.tag == W + name:
            yield child
        elif child.tag in _WRAPPERS:
            yield from _children(child, name)


def _is_whole_table(block: Block) -> bool:
    return isinstance(block, Table) and len(block.cells) > _MOST_CELLS_AS_TEXT


def _table(cells: list[_Cell], from_first_row: bool) -> Table:
    top = cells[0].row if from_first_row else 0
    return Table(
        tuple(TableCell(_text(cell), cell.row - top, cell.column, cell.rows, cell.columns) for cell in cells)
    )


def _text(cell: _Cell) -> Paragraph:
    paragraphs = [paragraph for block in cell.blocks for paragraph in _paragraphs(block)]
    return replace(paragraphs[0], content=concatenated((each.content for each in paragraphs), "\n"))


def _paragraphs(block: Block) -> list[Paragraph]:
    if isinstance(block, Paragraph):
        return [block]
    rows = ([cell.paragraph for cell in row] for _, row in groupby(block.cells, lambda cell: cell.row))
    return [replace(row[0], content=concatenated((each.content for each in row), "\t")) for row in rows]

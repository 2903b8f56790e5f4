"""The piece of a student's own sheet or page in which a number stands."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice

from grader.grading import Graded
from grader.reading.cells import Holds, Place, Sheet
from grader.reading.passages import DocumentPlace, Grid, Passage, Piece, Where, describe
from grader.reading.several_files import within
from grader.reading.values import cell_text
from reference.model.text import Text

ROWS_ABOVE, ROWS_BELOW = 3, 2
LABEL_COLUMNS, NEAR_COLUMNS = 2, 5
CELL_LENGTH, PASSAGE_LENGTH = 90, 300  # characters; on each side of a marked number


@dataclass(frozen=True)
class Run:
    """A cell or a paragraph. Where it is the one that is meant, `marked` is its number."""

    before: str = ""
    marked: str | None = None
    after: str = ""


@dataclass(frozen=True)
class Excerpt:
    where: Text
    rows: tuple[tuple[Run, ...], ...]
    is_table: bool = True  # or else each row is a paragraph
    row_names: tuple[str, ...] = ()  # a sheet has these two, and a document does not
    column_names: tuple[str, ...] = ()


def excerpt_of(graded: Graded, place: Where) -> Excerpt | None:
    for part in graded.parts:
        own = within(part.name, place) if graded.parts[1:] else place
        if isinstance(own, Place) and part.book and own.sheet in part.book.sheets:
            return replace(_of_sheet(part.book.sheets[own.sheet], own), where=describe(place))
        if isinstance(own, DocumentPlace) and part.document:
            found = _of_document(part.document.pieces, own)
            return found and replace(found, where=describe(place))
    return None


def _of_sheet(sheet: Sheet, place: Place) -> Excerpt:
    filled = {row for row, _ in sheet.cells}
    first = next(row for row in count(place.row - 1, -1) if row not in filled) + 1
    last = next(row for row in count(place.row + 1) if row not in filled) - 1
    # Blank rows part a sheet's tables, and a lone line is shown with its neighbours.
    rows = _around(filled if first == last else set(range(first, last + 1)), place.row)
    rows = sorted({*rows, *_heading_row(sheet, first, place)})
    columns = _columns((column for row, column in sheet.cells if row in rows), place.column)

    def run(row: int, column: int) -> Run:
        text = cell_text(sheet.cells[row, column]) if (row, column) in sheet.cells else ""
        is_meant = (row, column) == (place.row, place.column)
        return Run(marked=_head(text, PASSAGE_LENGTH)) if is_meant else Run(_head(text, CELL_LENGTH))

    return Excerpt(
        describe(place),
        tuple(tuple(run(row, column) for column in columns) for row in rows),
        row_names=tuple(map(str, rows)),
        column_names=tuple(Place("", 0, column).address.removesuffix("0") for column in columns),
    )


def _heading_row(sheet: Sheet, first: int, place: Place) -> list[int]:
    """The first words above the number in its column. They are most likely its heading."""
    texts = (
        row
        for row in range(first, place.row)
        if (cell := sheet.cells.get((row, place.column))) and cell.holds is Holds.TEXT
    )
    return list(islice(texts, 1)) if place.column > 1 else []


def _of_document(pieces: Sequence[Piece], place: DocumentPlace) -> Excerpt | None:
    for index, piece in enumerate(pieces):
        if isinstance(piece, Grid):
            if any(_is_at(box.passage, place) for box in piece.boxes):
                return _of_table(piece, place)
        elif _is_at(piece, place):
            near = (each for each in pieces[max(0, index - 2) : index + 2] if isinstance(each, Passage))
            rows = tuple((_run(each, place, PASSAGE_LENGTH),) for each in near)
            return Excerpt(describe(place), rows, is_table=False)
    return None


def _of_table(table: Grid, place: DocumentPlace) -> Excerpt:
    meant = next(box for box in table.boxes if _is_at(box.passage, place))
    rows = sorted({table.boxes[0].row, *_around({box.row for box in table.boxes}, meant.row)})
    runs = {
        (box.row, box.column): _run(box.passage, place, CELL_LENGTH) for box in table.boxes if box.row in rows
    }
    columns = _columns((column for _, column in runs), meant.column)
    shown = tuple(tuple(runs.get((row, column), Run()) for column in columns) for row in rows)
    return Excerpt(describe(place), shown)


def _around(filled: set[int], row: int) -> list[int]:
    above, below = (
        sorted(each for each in filled if each < row),
        sorted(each for each in filled if each > row),
    )
    return [*above[-ROWS_ABOVE:], row, *below[:ROWS_BELOW]]


def _columns(filled: Iterable[int], column: int) -> list[int]:
    """The first ones, which name the rows, and those nearest to the number."""
    columns = sorted({*filled, column})
    nearest = sorted(columns, key=lambda each: abs(each - column))[:NEAR_COLUMNS]
    return sorted({*columns[:LABEL_COLUMNS], *nearest})


def _is_at(passage: Passage, place: DocumentPlace) -> bool:
    return isinstance(passage.place, DocumentPlace) and passage.place.anchor == place.anchor


def _run(passage: Passage, place: DocumentPlace, length: int) -> Run:
    text = passage.text
    if not _is_at(passage, place):
        return Run(_head(text, length))
    start, end = place.span or (0, len(text))
    before = text[:start] if start <= PASSAGE_LENGTH else "…" + text[start - PASSAGE_LENGTH : start]
    return Run(before, _head(text[start:end], PASSAGE_LENGTH), _head(text[end:], PASSAGE_LENGTH))


def _head(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length] + "…"

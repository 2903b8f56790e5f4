"""Answers of a template whose rows were sorted: sorting moves labels and values, but not defined names."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from grader.headings import row_heading
from grader.reading.cells import Book, Place, Sheet
from grader.reading.values import fold
from grader.symbols import flat
from reference.model.blocks import Steps, Table
from reference.model.paper import Paper
from reference.model.text import Text

ROWS_MOVED = Text(
    "Строки шаблона переставлены; ответы прочитаны по подписям рядом с ними.",
    "The template's rows were reordered; the answers were read by the labels beside them.",
)
ROW_LOST = Text(
    "строки шаблона переставлены, и по подписям не видно, в какой из них этот ответ",
    "the template's rows were reordered, and the labels do not tell which of them holds this answer",
)

_Words = frozenset[str]


@dataclass(frozen=True, eq=False)
class _Line:
    """A row as the template prints it."""

    label: _Words
    symbol: _Words
    answers: dict[str, str]  # ids by column


class _Labels:
    """The texts of a sheet, by row."""

    def __init__(self, sheet: Sheet) -> None:
        self.rows: dict[int, list[tuple[int, str]]] = defaultdict(list)
        for (row, column), cell in sheet.cells.items():
            if isinstance(cell.content, str):
                self.rows[row].append((column, cell.content))

    def says(self, row: int, words: _Words, before: int) -> bool:
        return any(column < before and fold(text) in words for column, text in self.rows.get(row, ()))


def moved_answers(book: Book, blank: Paper) -> dict[str, Place | None]:
    """Where the labels put the answers whose names point into other rows; None if they do not tell."""
    labels = {title: _Labels(sheet) for title, sheet in book.sheets.items()}
    moved: dict[str, Place | None] = {}
    for chapter in blank.sheets:
        blocks = [list(_lines(block)) for block in chapter.blocks if isinstance(block, Steps | Table)]
        printed = frozenset(words for lines in blocks for line in lines for words in line.label)
        for lines in blocks:
            if named := _named_places(book, lines):
                moved.update(_moved(named, lines, printed, labels[next(iter(named.values())).sheet]))
    return moved


def _lines(block: Steps | Table) -> Iterator[_Line]:
    if isinstance(block, Steps):
        for step in block.quantities:
            answers = {"": step.id} if step.is_asked else {}
            yield _Line(_spellings(step.term.label), _spellings(Text.of(step.term.symbol)), answers)
    else:
        for row in block.rows:
            answers = {column: each.id for column, each in row.cells.items() if each.is_asked}
            yield _Line(_spellings(row_heading(row)), frozenset(), answers)


@lru_cache(maxsize=4096)
def _spellings(text: Text) -> _Words:
    return frozenset(fold(flat(words)) for words in (text.ru, text.en) if words)


def _named_places(book: Book, lines: list[_Line]) -> dict[str, Place]:
    """Without cells that were cut and pasted out of their columns: their names followed them."""
    columns: dict[str, dict[str, Place]] = defaultdict(dict)
    for line in lines:
        for column, name in line.answers.items():
            if area := book.names.get(name):
                columns[column][name] = Place(area.sheet, area.top, area.left)
    sheets = Counter(place.sheet for places in columns.values() for place in places.values())
    named: dict[str, Place] = {}
    for places in columns.values():
        usual = max(sheets, key=sheets.__getitem__), _commonest([place.column for place in places.values()])
        named |= {name: place for name, place in places.items() if (place.sheet, place.column) == usual}
    return named


def _commonest(columns: list[int]) -> int:
    return Counter(sorted(columns)).most_common(1)[0][0]


def _moved(
    named: dict[str, Place], lines: list[_Line], printed: _Words, labels: _Labels
) -> Iterator[tuple[str, Place | None]]:
    before = min(place.column for place in named.values())
    rows = {(line, named[name].row) for line in lines for name in line.answers.values() if name in named}
    foreign = {
        (line, row)
        for line, row in rows
        if not labels.says(row, line.label, before) and labels.says(row, printed, before)
    }
    if not foreign:
        return
    # The sort may also have taken in the heading and the rows that hold no answers.
    spare = 1 + sum(not line.answers for line in lines)
    near = range(min(row for _, row in rows) - spare, max(row for _, row in rows) + spare + 1)
    for line in lines:
        found = _labelled_row(line, labels, near, before)
        has_twin = sum(other.label == line.label for other in lines) > 1
        for name in filter(named.__contains__, line.answers.values()):
            if found and found != named[name].row:
                yield name, named[name]._replace(row=found)
            elif not found and (has_twin or (line, named[name].row) in foreign):
                yield name, None


def _labelled_row(line: _Line, labels: _Labels, near: range, before: int) -> int | None:
    rows = [row for row in labels.rows if row in near and labels.says(row, line.label, before)]
    rows = [row for row in rows if labels.says(row, line.symbol, before)] or rows
    return rows[0] if len(rows) == 1 else None

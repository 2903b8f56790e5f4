"""Finds the rows that each block of a template takes up, by its printed title."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.reading.cells import Book, Cell, Sheet
from grader.reading.values import cell_text, fold
from grader.symbols import flat
from reference.model.blocks import Steps, Table
from reference.model.paper import Paper
from reference.model.paper import Sheet as Chapter
from reference.model.text import Text

Line = dict[int, str]  # a row's filled cells by column, in the form in which words are compared


@dataclass(frozen=True)
class Stretch:
    """The filled rows under a block's title, down to the next title."""

    sheet: str
    lines: dict[int, Line]


def words_of(cell: Cell) -> str:
    return fold(flat(cell_text(cell)))


def spellings(text: Text | str) -> frozenset[str]:
    text = Text.of(text)
    return frozenset(fold(flat(words)) for words in (text.ru, text.en))


def block_stretches(book: Book, blank: Paper) -> Iterator[tuple[Steps | Table, Stretch]]:
    """Chapters may share the titles of blocks, so each sheet is first matched to its chapter."""
    sheets = {name: _lines(sheet) for name, sheet in book.sheets.items()}
    pairs = [
        (_likeness(chapter, name, lines, titled), name, chapter, titled)
        for name, lines in sheets.items()
        for chapter in blank.sheets
        if (titled := _title_rows(chapter, lines))
    ]
    placed: set[str] = set()
    taken: dict[str, dict[int, Steps | Table]] = {name: {} for name in sheets}
    for _, name, _, titled in sorted(pairs, key=lambda pair: pair[0], reverse=True):
        for row, block in titled.items():
            if block.id not in placed and row not in taken[name]:
                placed.add(block.id)
                taken[name][row] = block
    for name, blocks in taken.items():
        for top, block in blocks.items():
            bottom = min((row for row in blocks if row > top), default=max(sheets[name]) + 1)
            yield (
                block,
                Stretch(name, {row: line for row, line in sheets[name].items() if top < row < bottom}),
            )


def _lines(sheet: Sheet) -> dict[int, Line]:
    lines: dict[int, Line] = {}
    for (row, column), cell in sorted(sheet.cells.items()):
        if words := words_of(cell):
            lines.setdefault(row, {})[column] = words
    return lines


def _title_rows(chapter: Chapter, lines: dict[int, Line]) -> dict[int, Steps | Table]:
    """The chapter's own title, in the first row, may read the same as a block's."""
    openings = {row: next(iter(line.values())) for row, line in lines.items()}
    titled: dict[int, Steps | Table] = {}
    for block in (block for block in chapter.blocks if isinstance(block, Steps | Table)):
        title = spellings(block.title)
        rows = [row for row, words in openings.items() if words in title and row not in titled]
        if rows:  # a step may be labelled as its block is titled, but it has a symbol or a formula beside it
            titled[min(rows, key=lambda row: (len(lines[row]) > 1, row == min(lines), row))] = block
    return titled


def _likeness(
    chapter: Chapter, name: str, lines: dict[int, Line], titled: dict[int, Steps | Table]
) -> tuple[bool, int, bool]:
    title = spellings(chapter.title)
    return not title.isdisjoint(lines[min(lines)].values()), len(titled), fold(name) in title

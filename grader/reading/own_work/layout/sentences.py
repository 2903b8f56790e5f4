"""The sentences of a work, each with the cells where its answer may stand instead."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.reading.own_work.layout.rows import Row
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.text.statements import sentences
from grader.reading.own_work.text.tokens import plain
from grader.reading.passages import Box, Passage, Where


class Sentence(NamedTuple):
    text: str
    place: Where
    beside: tuple[Passage, ...]


def sentences_in(tables: Sequence[Table]) -> Iterator[tuple[Table, list[Sentence]]]:
    seen: set[Row] = set()  # a continued table shares its header
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        rows = [row for row in (*table.header, *table.rows) if row not in seen]
        seen.update(table.header)
        next_line = following.rows[0].boxes[:1] if following and following.rows else ()
        yield table, [each for row in rows for each in _in_row(table, row, next_line)]


def _in_row(table: Table, row: Row, next_line: Sequence[Box]) -> Iterator[Sentence]:
    is_form = row in table.header and len(table.rows) < 2  # labels over one row of answers
    others = [each for each in (*table.header, *(table.rows if is_form else ())) if each is not row]
    for at, box in enumerate(row.boxes):
        if box not in row.values:
            text = plain(box.passage.text)
            in_column = [each for other in others[:4] for each in other.boxes if each.column == box.column]
            below = next_line if len(row.boxes) == 1 and text.rstrip().endswith(":") else ()
            beside = tuple(
                each.passage
                for each in (*row.boxes[at + 1 : at + 3], *row.boxes[: min(at, 2)], *in_column, *below)
            )
            for start, end in sentences(text):
                yield Sentence(text[start:end].strip(), box.passage.place_of(start, end), beside)

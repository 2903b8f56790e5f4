"""Gathers blank answers into errors, so that one blank more never makes the errors fewer or lighter."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.marking.comparing.judge import Judge
from grader.marking.result import Item
from reference.model.blocks import Block, Ledger, Table
from reference.model.quantities import Quantity
from reference.model.text import Text
from rubrics.rubric import any_names

PART = Text("Раздел «{title}»", "Part “{title}”")
BLANK_SHEET = Text("Раздел не выполнен.", "This part is not done.")
BLANK_TABLE = Text("Таблица не заполнена.", "The table is blank.")
MOSTLY_BLANK = Text("Большая часть таблицы не заполнена.", "Most of the table is blank.")
BLANK_STEPS = Text("Расчёт не выполнен.", "This is not worked out.")
NO_RESULT = Text("Нет итогового результата.", "The result is left out.")
LEAST_BLANKS = 2  # a single blank is no table left undone


class Omission(NamedTuple):
    items: list[Item]
    undone: Text | None = None  # what was not done, where that makes it serious
    title: Text | None = None


def omissions(judge: Judge, blanks: Iterable[Item]) -> Iterator[Omission]:
    by_block: dict[str, list[Item]] = defaultdict(list)
    for item in blanks:
        by_block[item.block].append(item)
    asked = Counter(each.home.block for each in judge.paper.quantities.values() if _is_to_fill(judge, each))
    for sheet in judge.paper.sheets:
        blocks = [block for block in sheet.blocks if block.id in by_block]
        if len(blocks) > 1 and judge.begun_blocks.isdisjoint(block.id for block in sheet.blocks):
            yield Omission(
                [item for block in blocks for item in by_block[block.id]],
                BLANK_SHEET,
                PART.format(title=sheet.title),
            )
            continue
        for block in blocks:
            items = by_block[block.id]
            if undone := _undone(judge, block, items, asked[block.id]):
                yield Omission(items, undone, block.title)
            else:
                yield from (Omission(line, _no_result(judge, line)) for line in _lines(judge, items))


def _is_to_fill(judge: Judge, quantity: Quantity) -> bool:
    """A blank that stands for a zero tells nothing of how much was done."""
    if not quantity.is_asked or quantity.term.may_be_blank:
        return False
    return quantity.id in judge.entries or not judge.judgements[quantity.id].verdict.is_right


def _undone(judge: Judge, block: Block, blanks: Sequence[Item], asked: int) -> Text | None:
    is_begun = block.id in judge.begun_blocks
    if isinstance(block, Ledger) and not block.records:
        return BLANK_TABLE if blanks[0].id == block.id else None
    if len(blanks) < LEAST_BLANKS:
        return None
    if not isinstance(block, Table):
        return None if is_begun else BLANK_STEPS
    if 2 * len(blanks) > asked:
        return MOSTLY_BLANK if is_begun else BLANK_TABLE
    return None


def _no_result(judge: Judge, blanks: Sequence[Item]) -> Text | None:
    return NO_RESULT if any(any_names(judge.rubric.key_results, item.id) for item in blanks) else None


def _lines(judge: Judge, blanks: Sequence[Item]) -> list[list[Item]]:
    """A table's blanks by its columns or by its rows, whichever are fewer. Other blanks stand alone."""

    def grouped(line: Callable[[Quantity], Hashable]) -> list[list[Item]]:
        lines: dict[Hashable, list[Item]] = defaultdict(list)
        for item in blanks:
            quantity = judge.paper.quantities[item.id]
            lines[line(quantity) if quantity.home.row else item.id].append(item)
        return list(lines.values())

    rows = (row for block in judge.paper.blocks() if isinstance(block, Table) for row in block.rows)
    columns = {cell.id: name for row in rows if row.term for name, cell in row.cells.items()}
    by_columns = grouped(lambda each: columns.get(each.id, each.family))
    return min(by_columns, grouped(lambda each: each.home.row), key=len)

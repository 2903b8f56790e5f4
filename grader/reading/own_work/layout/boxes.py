"""What a cell of a grid holds: a value, a statement with its own result, or only words."""

import re
from collections.abc import Sequence

from grader.reading.cells import Cell, Holds
from grader.reading.own_work.text.statements import statements_in
from grader.reading.own_work.text.tokens import plain
from grader.reading.own_work.text.units import UNIT
from grader.reading.own_work.text.words import NUMBERED_NOUN
from grader.reading.passages import PICTURE, Box, Passage
from grader.reading.values.typed import NUMBER

PAIR = re.compile(r"(\d+|-) ?/ ?(\d+|-)")  # loaded wagons over empty ones
HOURS_AND_MINUTES = re.compile(r"\d+[:-][0-5]\d(?::00)?|\d+ ?ч[а-я]*\.? ?[0-5]?\d ?(?:мин[а-я]*\.?)?")
AMOUNT = re.compile(rf"[=≈→+]? ?(-?(?:{NUMBER})) ?(\(?{UNIT}\)?)?", re.I)
_VALUE = re.compile(rf"-|{PAIR.pattern}|{HOURS_AND_MINUTES.pattern}|{AMOUNT.pattern}", re.I)
_WITH_EMPTIES = re.compile(r"(?:(\d+)(?: ?гр\.?)? ?\+ ?)?(\d+) ?(?:п|пор)\.?")  # «5+1п» is 5/1
COUNTED_HEADING = re.compile(rf"\d {NUMBERED_NOUN}")


def is_value(passage: Passage) -> bool:
    """It holds a value and nothing else, or several, one under another."""
    if passage.cell and passage.cell.holds is not Holds.TEXT:
        return True
    lines = lines_of(passage)
    return bool(lines) and all(_VALUE.fullmatch(each) and not COUNTED_HEADING.match(each) for each in lines)


def lines_of(passage: Passage) -> list[str]:
    lines = (line for each in plain(passage.text).split("\n") if (line := each.strip()))
    return [
        f"{found[1] or 0}/{found[2]}" if (found := _WITH_EMPTIES.fullmatch(each)) else each for each in lines
    ]


def has_result(passage: Passage) -> bool:
    """One in brackets is only a remark in a label."""
    results = (each for each in statements_in(passage.text) if each.is_result)
    return any(
        passage.text.count("(", 0, each.start) <= passage.text.count(")", 0, each.start) for each in results
    )


def is_ornament(passage: Passage) -> bool:
    """A bar of a chart, an arrow, or the cross on a table's diagonal."""
    return not re.search(rf"[\w=№%{PICTURE}]|^\s*[-–—−]\s*$", passage.text) and not is_value(passage)


def cell_of(passage: Passage) -> Cell:
    return passage.cell or Cell(Holds.TEXT, passage.text)


def count_up(boxes: Sequence[Box]) -> bool:
    """Whether they only number the columns or the rows: 1, 2, 3."""
    texts = [box.passage.text.strip(" .") for box in boxes]
    return any(texts == [str(first + step) for step in range(len(texts))] for first in (0, 1))

"""Finds the lines under a ledger's header, and which ledger they belong to."""

import re
from dataclasses import dataclass, field, replace

from grader.reading.cells import Place
from grader.reading.own_layout.grid import Box
from grader.reading.own_layout.ledger_heads import Columns, Head
from grader.reading.own_layout.spots import Phrases, tokens_of
from grader.reading.own_layout.survey import Survey
from grader.reading.own_layout.words import TOTAL
from reference.model.blocks import Ledger
from reference.model.units import TRAIN_NUMBER, Kind

LONGEST_GAP = 3  # blank rows
_OF_WHICH = re.compile(r"в т\. ?ч\.|в том числе|из них|без ", re.IGNORECASE)


@dataclass
class Line:
    boxes: list[Box]  # those under the header

    @property
    def labels(self) -> Phrases:
        return tuple(box.label for box in self.boxes if box.label)

    @property
    def is_total(self) -> bool:
        is_part = any(_OF_WHICH.match(each.text) for each in self.labels)
        return TOTAL in tokens_of(self.labels) or (is_part and any(box.values for box in self.boxes))


@dataclass
class Body:
    """The lines under a header, or under one subheading within its table."""

    head: Head
    subheadings: Phrases = ()
    lines: list[Line] = field(default_factory=list)

    @property
    def places(self) -> set[Place]:
        return {box.place for line in self.lines for box in line.boxes if box.values}


def bodies(survey: Survey, head: Head) -> list[Body]:
    left, right = min(head.header), max(head.header)
    columns = max(head.ledgers.values(), key=len)
    found, last = [Body(head)], head.row
    for row in (row for row in survey.grid.rows if row > head.row):
        boxes = survey.grid.rows[row]
        line = Line([box for box in boxes if box.end >= left and box.start <= right])
        before = [box for box in boxes if box.label and box.end == left - 1]
        if Line(before).is_total:
            line.boxes[:0] = before
        if not line.boxes:
            continue
        is_after_gap = row > last + 1
        if row > last + 1 + LONGEST_GAP or any(each.label for box in line.boxes for each in box.values):
            break
        if not any(box.values for box in line.boxes) and not line.is_total:
            if len(line.boxes) > 1 or (is_after_gap and found[-1].lines):
                break
            found.append(Body(head, line.labels))
        elif _belongs(line, columns, is_after_gap):
            found[-1].lines.append(line)
        else:
            break
        last = row
    return [body for body in found if body.lines]


def by_ledger(body: Body) -> list[tuple[Ledger, Body]]:
    """Where no word tells the direction, or one table lists both, the trains' numbers do."""
    ledgers = body.head.choose(body.subheadings)
    if len(ledgers) == 1:
        return [(ledgers[0], body)]
    odd = next((each for each in ledgers if "odd" in each.id), None)
    even = next((each for each in ledgers if odd and each.id == odd.id.replace("odd", "even")), None)
    if not odd or not even or len(ledgers) > 2:
        return []
    columns = [at for at, each in body.head.ledgers[odd].items() if each.target.term.unit is TRAIN_NUMBER]
    numbers = ["".join(box.number for box in line.boxes if box.start in columns[:1]) for line in body.lines]
    if not all(number.isdecimal() or line.is_total for number, line in zip(numbers, body.lines, strict=True)):
        return []
    parts: dict[Ledger, list[Line]] = {}
    for number, line in zip(numbers, body.lines, strict=True):
        if not line.is_total:
            parts.setdefault(odd if int(number) % 2 else even, []).append(line)
    return [
        (ledger, replace(body, lines=lines) if len(parts) > 1 else body) for ledger, lines in parts.items()
    ]


def _belongs(line: Line, columns: Columns, is_after_gap: bool) -> bool:
    """A line such as «Vуч | 50,3» under the table is no record."""
    names = {column for column, each in columns.items() if each.target.term.unit.kind is Kind.NAME}
    worded = [box for box in line.boxes if box.label and box.start not in names and box.start <= min(columns)]
    values = sum(bool(box.values) for box in line.boxes)
    if line.is_total:
        return not (is_after_gap and (not values or (values == 1 and len(line.labels) > 1)))
    is_sentence = any(box.label and (box.label.symbols or len(box.label.words) > 2) for box in line.boxes[:1])
    return values > 2 or not (
        worded or is_after_gap or (is_sentence and values < 2 and line.labels[0].has_words)
    )

"""What stands beside and over each cell of a table: labels, headers, a unit, a substitution."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from grader.reading.own_work.layout.boxes import PAIR, count_up, has_result
from grader.reading.own_work.layout.mention import Wording
from grader.reading.own_work.layout.rounding import ACCEPTING
from grader.reading.own_work.layout.rows import Row
from grader.reading.own_work.layout.tables import Table, labels_left_of
from grader.reading.own_work.layout.titles import Layer
from grader.reading.own_work.text.arithmetic import Working
from grader.reading.own_work.text.statements import open_working
from grader.reading.own_work.text.symbols import Symbol, symbols_in
from grader.reading.own_work.text.units import UNIT, StatedUnit, unit_after, unit_in_label
from grader.reading.own_work.text.words import Words, enumerated, words_of
from grader.reading.passages import Box
from reference.model.exact import Exact

NEAR, ASIDE, FAR = 100, 60, 40  # how much words at each distance say of a value, in per cent
MOST_BESIDE = 12  # cells looked at on either side
_ONLY_UNIT = re.compile(rf"\s*\(?{UNIT}\)?\s*", re.I)
_FORMULA = re.compile(r"=.*", re.S)


@dataclass(frozen=True, eq=False)
class Line:
    """A row sorted into values and words. The number that only counts the rows is a word."""

    boxes: list[Box]
    values: set[Box]
    inherited: list[Box]  # labels that it takes from the rows above
    counter: Box | None

    @cached_property
    def stub(self) -> list[Box]:
        return list(takewhile(self.is_words, self.boxes))

    def is_words(self, box: Box) -> bool:
        return box not in self.values and not has_result(box.passage)


@dataclass(frozen=True, eq=False)
class Surroundings:
    table: Table
    line: Line
    position: int

    @property
    def box(self) -> Box:
        return self.line.boxes[self.position]

    @property
    def is_value(self) -> bool:
        return self.box in self.line.values

    @property
    def is_in_table(self) -> bool:
        return len(self.line.boxes) > 1

    @property
    def is_label(self) -> bool:
        return not self.is_value and any(box in self.line.values for box in self.line.boxes[self.position :])

    @property
    def row(self) -> Hashable:
        return self.line

    @property
    def column(self) -> Hashable:
        return self.table, self.box.column

    @property
    def headers(self) -> tuple[str, ...]:
        return self.table.headers_over(self.box.column)

    @cached_property
    def _left(self) -> list[Box]:
        """Nearest first."""
        return self.line.boxes[max(0, self.position - MOST_BESIDE) : self.position][::-1]

    @cached_property
    def _right(self) -> list[str]:
        """The words after it, unless they are the next value's label."""
        rest = self.line.boxes[self.position + 1 :][:MOST_BESIDE]
        words = [box.passage.text for box in takewhile(self.line.is_words, rest)]
        is_last = len(words) == len(rest)
        return (
            words if is_last else [each for each in words[:1] if len(words) > 1 or _ONLY_UNIT.fullmatch(each)]
        )

    @cached_property
    def nearest(self) -> list[str]:
        """The words that touch it on the left."""
        words = [box.passage.text for box in takewhile(self.line.is_words, self._left)][::-1]
        follows_value = len(words) < len(self._left)
        return words[1:] if follows_value and words and _ONLY_UNIT.fullmatch(words[0]) else words

    @cached_property
    def _labels(self) -> list[tuple[str, int]]:
        is_named = any(_is_name(text) for text in self.nearest)
        stub = [box.passage.text for box in (*self.line.inherited, *self._stub())]
        labels = dict.fromkeys(stub, NEAR if self.headers else FAR if not is_named else 0)
        labels |= dict.fromkeys((box.passage.text for box in self.line.inherited), NEAR - 10)
        labels |= dict.fromkeys((*self.nearest, *self.headers), NEAR)
        aside = ASIDE if is_named or (stub and self.headers) else NEAR
        labels = dict.fromkeys(self._right if self.is_value else (), aside) | labels
        return [(text, weight) for text, weight in labels.items() if weight]

    def _stub(self) -> list[Box]:
        """The row's label; where two tables stand side by side, the nearer one's."""
        if not self.headers:
            return [box for box in self.line.stub if box.column < self.box.column]
        named = (box for box in self._left if self.line.is_words(box) and _is_name(box.passage.text))
        near = next(named, None)
        is_apart = near and not self.table.headers_over(near.column - 1) and near not in self.line.stub
        own = [] if is_apart else [box for box in self.line.stub if box.column < self.box.column]
        return [*own, *([near] if near and near not in own else ())]

    @cached_property
    def wording(self) -> Wording:
        own = [Layer(enumerated(_name_in(text)), weight) for text, weight in self._labels]
        if self.line.counter:
            own.append(Layer(words_of(self.line.counter.passage.text.strip(" .")), ASIDE))
        corner = self.table.headers_over(self.line.boxes[0].column) if self.position else ()
        own += [Layer(words_of(text), FAR) for text in corner]
        symbols: dict[Symbol, int] = {}
        for text, weight in self._labels:
            name = _name_in(text)
            is_alone = len(re.sub(r",.*", "", name).split()) <= 2
            for each in symbols_in(name):
                symbols[each] = max(symbols.get(each, 0), weight if is_alone else weight * 4 // 5)
        column = self.box.column
        headers = Words().union(*map(words_of, self.headers))
        labels = Words().union(
            *(
                words_of(text)
                for text, _ in self._labels
                if text not in self.headers[:-1] and (text not in self.headers or text in self._beside)
            )
        )
        titles = self.table.leads[column], self.table.titles[column]
        return Wording(tuple(own), *titles, headers, labels, tuple(symbols.items()))

    @property
    def _beside(self) -> list[str]:
        return [box.passage.text for box in self.line.stub]

    @cached_property
    def _own_unit(self) -> StatedUnit | None:
        after = unit_after(self._right[0]) if self._right and self.is_value else None
        return after or next(
            filter(None, (unit_in_label(_name_in(each)) for each in self.nearest[::-1])), None
        )

    @property
    def has_own_unit(self) -> bool:
        return self._own_unit is not None and not any(map(unit_in_label, self.headers))

    @cached_property
    def units(self) -> tuple[StatedUnit, ...]:
        labelled = (unit_in_label(_name_in(text)) for text, _ in reversed(self._labels))
        return tuple(dict.fromkeys(filter(None, (self._own_unit, *labelled))))

    @cached_property
    def working(self) -> Working | None:
        left = [box.passage.text for box in takewhile(self._may_be_working, self._left)]
        right = self._right if self.is_value else ()
        return next(filter(None, map(open_working, (*left, *right))), None)

    def _may_be_working(self, box: Box) -> bool:
        return self.line.is_words(box) or (box is self._left[0] and _divides_to(box, self.box))

    @property
    def is_working(self) -> bool:
        """«60/15» before a 4 is no pair of loaded and empty wagons."""
        return any(_divides_to(self.box, box) for box in self.line.boxes[self.position + 1 :][:1])


def surroundings_in(table: Table) -> Iterator[Surroundings]:
    counters = _counters(table.rows)
    for row, inherited in labels_left_of(table):
        counter = row.boxes[0] if row.boxes[0] in counters else None
        boxes = [box for box in row.boxes if box is not counter]
        line = Line(boxes, set(row.values), inherited, counter)
        yield from (Surroundings(table, line, position) for position in range(len(boxes)))


def _counters(rows: Sequence[Row]) -> set[Box]:
    """The first column, if it only numbers the rows. After a subheading it may go on from any number."""
    firsts = [row.boxes[0] for row in rows if len(row.boxes) > 1 and row.boxes[0] in row.values]
    texts = [box.passage.text.strip(" .") for box in firsts]
    if not texts or not all(map(str.isdecimal, texts)) or len(texts[0]) > 2:
        return set()
    goes_on = len(texts) > 2 and all(int(each) == int(texts[0]) + step for step, each in enumerate(texts))
    has_others = all(len(row.values) > 1 for row in rows if row.boxes[0] in firsts[:1])
    return set(firsts) if goes_on or (count_up(firsts) and has_others) else set()


def _name_in(text: str) -> str:
    return _FORMULA.sub("", text)


def _is_name(text: str) -> bool:
    words = ACCEPTING.sub("", _name_in(text))
    is_formula = re.search(r"[+*·×]", words) and not re.search("[а-я]{5}", words) and "=" not in text
    return bool(re.search(r"[^\W\d_]", words)) and not _ONLY_UNIT.fullmatch(text) and not is_formula


def _divides_to(box: Box, result: Box) -> bool:
    pair, quotient = PAIR.fullmatch(box.passage.text), re.fullmatch(r"\d+([.,]\d+)?", result.passage.text)
    if not pair or not quotient or not all(each.strip("-0") for each in pair.groups()):
        return False
    return abs(Exact(int(pair[1]), int(pair[2])) / (Exact(quotient[0].replace(",", ".")) or 1) - 1) < Exact(
        1, 25
    )

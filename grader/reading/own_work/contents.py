"""The numbers and words that a work has anywhere in it: enough to tell its course and its variant."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from grader.reading.own_work.evidence.values import ByValue, fits, telling
from grader.reading.own_work.layout.mentions import mentions_in
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.text.words import Words, stems_of
from reference.model.exact import Exact, Value
from reference.model.paper import Paper
from reference.model.units import RATIO

TELLING = 20  # points from which a number is not met by mere chance


class Contents:
    def __init__(self, tables: Sequence[Table]) -> None:
        self._tables = tables
        mentions = mentions_in(tables)
        self._by_value = ByValue(mentions)
        self._operands = {number for each in mentions if each.working for number in each.working.operands}
        self._held: dict[float, bool] = {}

    def held_of(self, values: Iterable[Value]) -> set[float]:
        """Those of the values that are telling and that the work has."""
        return {number for number in telling_numbers(values) if self._holds(number)}

    def _holds(self, number: float) -> bool:
        if number not in self._held:
            amounts = self._by_value.amounts(RATIO)
            near = (
                amount for mention in self._by_value.around(RATIO, [number]) for amount in amounts[mention]
            )
            least = min(telling(number), 40)  # a rounded 13 is not 12,6843
            is_stated = any(fits(each, number) and telling(each.number) >= least for each in near)
            self._held[number] = is_stated or number in self._operands
        return self._held[number]

    @cached_property
    def _stems(self) -> Words:
        rows = (row for table in self._tables for row in (*table.header, *table.rows))
        texts = {box.passage.text for row in rows for box in row.boxes if box not in row.values}
        return Words().union(*map(stems_of, texts))

    def words_shared_with(self, paper: Paper) -> Words:
        labels = {each.term.label.ru for each in paper.quantities.values()} | {
            each.title.ru for each in paper.blocks()
        }
        return frozenset(
            word for word in self._stems & Words().union(*map(stems_of, labels)) if len(word) > 3
        )


def telling_numbers(values: Iterable[Value]) -> set[float]:
    numbers = {abs(float(each)) for each in values if isinstance(each, Exact)}
    return {each for each in numbers if telling(each) >= TELLING}

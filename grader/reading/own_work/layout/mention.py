"""A stated value with all that surrounds it."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from grader.reading.cells import Cell
from grader.reading.own_work.layout.titles import Layers
from grader.reading.own_work.text.arithmetic import Working
from grader.reading.own_work.text.symbols import Symbol
from grader.reading.own_work.text.units import StatedUnit
from grader.reading.own_work.text.words import Words
from grader.reading.passages import Where
from reference.model.exact import Exact


class Form(Enum):
    CELL = auto()  # alone in a cell
    RESULT = auto()  # after a sign of equality
    PROSE = auto()  # in a sentence
    DERIVED = auto()  # loaded and empty wagons added up
    PICTURE = auto()  # may be a formula, and has no value


class Wording(NamedTuple):
    """What something is called, and what it stands under."""

    own: Layers = ()  # its labels and headers, or its clause
    leads: Layers = ()  # titles that no other value has followed
    titles: Layers = ()
    headers: Words = frozenset()  # those of its own words that stand over it
    labels: Words = frozenset()  # and those that stand beside it
    symbols: tuple[tuple[Symbol, int], ...] = ()  # each with its weight in per cent


@dataclass(eq=False, slots=True)
class Mention:
    form: Form
    place: Where
    written: str
    cell: Cell  # the value alone
    number: Exact | None  # None for a formula's error, and for a picture
    step: Exact  # of its last digit
    wording: Wording = field(default_factory=Wording)
    units: tuple[StatedUnit, ...] = ()  # the nearest first
    is_unit_its_own: bool = False  # and not that of a whole column
    working: Working | None = None
    row: Hashable = None  # the lines of a table that it stands in
    column: Hashable = None
    has_header: bool = False
    table: Hashable = None
    index: int = 0  # in reading order
    restates: "Mention | None" = None  # the value that this one rounds, or gives in another unit
    restated_as: "Mention | None" = None
    continues: bool = False  # its chain has just stated it in another form
    is_accepted: bool = False  # «≈» or «принимаем» leads up to it
    is_announced: bool = False  # in a sentence, a unit follows it, or a dash or «равно» leads up to it
    is_pasted_formula: bool = False  # a picture with no figure's caption under it
    is_alternative: bool = False  # «или» does

    @property
    def own_symbols(self) -> set[Symbol]:
        return {each for each, weight in self.wording.symbols if weight == 100}

    def has_other_symbol_than(self, other: "Mention") -> bool:
        return bool(self.own_symbols and other.own_symbols) and self.own_symbols.isdisjoint(other.own_symbols)

    @property
    def is_dash(self) -> bool:
        return self.cell.content == "-"

    @property
    def is_false(self) -> bool:
        """Its own arithmetic does not come to it."""
        if self.working is None or self.number is None or self.restates:
            return False
        return self.working.contradicts(self.number, self.step)

"""A value, with the words around it."""

from dataclasses import dataclass
from functools import cached_property

from grader.reading.cells import Cell, Place
from grader.reading.own_layout.phrases import Phrase

Phrases = tuple[Phrase, ...]


@dataclass(frozen=True)
class Setting:
    """Each tuple starts with the nearest phrase."""

    beside: Phrases = ()
    above: Phrases = ()
    headings: Phrases = ()  # with no values between them
    further: Phrases = ()  # the sheet's name, then earlier headings, which may have lapsed
    is_far: bool = False  # `above` may belong to an earlier table

    @property
    def near(self) -> Phrases:
        return self.beside + self.above

    @property
    def is_in_table(self) -> bool:
        """Both its row and its column have a name, which «Значение» is not."""
        return all(any(each.tokens or each.symbols for each in side) for side in (self.beside, self.above))

    @cached_property
    def near_tokens(self) -> frozenset[str]:
        return tokens_of(self.near)

    @cached_property
    def heading_tokens(self) -> frozenset[str]:
        return tokens_of(self.headings)


@dataclass(frozen=True, eq=False)
class Spot:
    place: Place
    cell: Cell
    setting: Setting
    run: Phrase | None = None  # in a table of stations, the run from this row's to the next
    header_row: int = 0  # of the nearest header above


def tokens_of(phrases: Phrases) -> frozenset[str]:
    return frozenset(token for phrase in phrases for token in phrase.tokens)

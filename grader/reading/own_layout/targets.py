"""What may be looked for in a student's own workbook: each quantity, with the words that describe it."""

from dataclasses import dataclass

from reference.model.blocks import Block
from reference.model.quantities import Quantity, Term

Tokens = frozenset[str]
NOTHING: Tokens = frozenset()


@dataclass(frozen=True)
class Spelling:
    tokens: Tokens
    head: str  # the first noun, if there is one
    is_label: bool = False  # so it needs its group's words beside it, which an alias does not


@dataclass(frozen=True, eq=False)
class Target:
    """A quantity, or a ledger's column. A name says what it is, and marks say which one of its kind."""

    block: Block
    term: Term
    spellings: tuple[Spelling, ...]
    symbols: tuple[str, ...]
    group: Tokens
    marks: Tokens
    known: Tokens  # every word that could honestly stand near it
    lines: Tokens
    unofficial: Tokens = NOTHING  # marks that only its block's aliases have
    quantities: tuple[Quantity, ...] = ()  # two, if they are written as a pair such as 15/2
    columns: tuple[str, ...] = ()
    row: Tokens = NOTHING  # the label of its row in a table
    own_row: Tokens = NOTHING  # the part of that which not every row has
    needed: Tokens = NOTHING  # words of the row that never go without saying
    unless: Tokens = NOTHING  # words of other rows, after which its own no longer goes without saying
    wording: tuple[str, str] = ("", "")  # the labels beside and over its cell, as the paper has them
    is_turned: bool = False  # the table's rows name the quantities, so `row` is a column's label
    foreign: Tokens = NOTHING  # «нечётное» or «порожние», where this is not that
    halves: tuple[Tokens, ...] = ()  # the labels of a pair's two halves, on the pair and on each half

    @property
    def is_pair(self) -> bool:
        return len(self.columns) == 2

    @property
    def is_given(self) -> bool:
        return not all(quantity.is_asked for quantity in self.quantities)

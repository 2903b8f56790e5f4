"""Finds the headers of ledgers, and which of a ledger's columns each heading is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from grader.reading.own_layout.catalogue import Catalogue
from grader.reading.own_layout.choosing import last_resort, shortlist
from grader.reading.own_layout.matching import Fit, contradicts, fit
from grader.reading.own_layout.naming import MOST_OF_NAME, recall
from grader.reading.own_layout.singles import suits_pairing
from grader.reading.own_layout.spots import Phrases, Setting
from grader.reading.own_layout.survey import Survey
from grader.reading.own_layout.targets import Target
from grader.reading.own_layout.words import VAGUE, is_tag
from reference.model.blocks import Block, Ledger, Table
from reference.model.quantities import Role

WIDEST = 120

Header = dict[int, Setting]  # by column of the sheet
Columns = dict[int, Fit]


@dataclass(frozen=True)
class Head:
    """A header that is a ledger's, and each ledger whose columns it has."""

    row: int
    header: Header
    ledgers: dict[Ledger, Columns]

    def choose(self, subheadings: Phrases) -> list[Ledger]:
        """Those that the words around it leave possible. `subheadings` stand under the header."""
        settings = list(self.header.values())
        shared = [each for each in settings[0].above if sum(each in other.above for other in settings) > 2]
        setting = replace(settings[0], beside=subheadings, above=tuple(shared))
        fits = [_as_a_whole(columns) for columns in self.ledgers.values()]
        fits = [each for each in fits if not contradicts(each.target, setting)]
        fits = last_resort(shortlist(fits, setting), replace(setting, further=setting.further[:1]))
        # An earlier heading may tell the line or the station, but the direction it names is another table's.
        kinds = {without_direction(each.target.block) for each in last_resort(fits, setting)}
        blocks = (each.target.block for each in fits)
        return [each for each in blocks if isinstance(each, Ledger) and without_direction(each) in kinds]


def without_direction(block: Block) -> str:
    return block.id.replace("odd", "even")


def heads(survey: Survey, catalogue: Catalogue) -> Iterator[Head]:
    for row, header in _headers(survey):
        ways = [[_head(row, part, catalogue) for part in parts] for parts in _splits(header)]
        yield from (head for head in max(ways, key=_columns_matched) if head.ledgers)


def match_columns(header: Header, table: Table, catalogue: Catalogue) -> Columns:
    """The best matches go first. A heading that suits several columns keeps the paper's order."""
    by_column = {column: _fits(header[column].above, table, catalogue) for column in header}
    fits = [(column, each) for column in header for each in by_column[column]]
    order = list(table.columns)
    columns: Columns = {}
    evident = {column: each[0] for column, each in by_column.items() if len(each) == 1}

    def merit(match: tuple[int, Fit]) -> tuple[int, ...]:
        column, found = match
        index = order.index(found.target.columns[0])
        rivals = sum(other == column and each.score == found.score for other, each in fits)
        placed = {other: order.index(each.target.columns[0]) for other, each in (evident | columns).items()}
        crossings = sum((other < column) != (placed[other] < index) for other in placed.keys() - {column})
        return found.score, len(header[column].near_tokens) > 1, -rivals, -crossings

    while fits:
        column, found = max(fits, key=merit)
        columns[column] = found
        taken = set(found.target.columns)
        fits = [each for each in fits if each[0] != column and taken.isdisjoint(each[1].target.columns)]
    return dict(sorted(columns.items()))


def _headers(survey: Survey) -> Iterator[tuple[int, Header]]:
    """By the last row of each; a subheading may come between it and the values."""
    for row, boxes in survey.free.items():
        is_last = len(survey.free.get(row + 1, ())) < 2 or survey.has_values(row, row + 2)
        if len(boxes) < 2 or not is_last or not survey.has_values(row, row + 5):
            continue
        band = [row]
        while len(survey.free.get(band[-1] - 1, ())) > 1 and len(band) < 4:
            band.append(band[-1] - 1)
        columns = sorted({box.start for each in band for box in survey.free[each]})[:WIDEST]
        header = {column: survey.over(row + 1, column, column) for column in columns}
        yield row, {column: setting for column, setting in header.items() if setting.above}


def _splits(header: Header) -> Iterator[list[Header]]:
    """The header whole, and cut where ledgers may stand side by side."""
    yield [header]
    columns = list(header)
    words = [header[column].above[0].tokens for column in columns]
    cuts = [[right for left, right in pairwise(columns) if right > left + 1]]
    for first in range(min(2, len(columns))):  # the first heading may be the rows' number
        repeats = [
            columns[index - first] for index in range(first + 1, len(columns)) if words[index] == words[first]
        ]
        cuts += [repeats, repeats[len(repeats) // 2 :][:1]]
    for cut in dict.fromkeys(tuple(each) for each in cuts if 0 < len(each) < 6):
        edges = pairwise([0, *cut, columns[-1] + 1])
        yield [{each: header[each] for each in columns if left <= each < right} for left, right in edges]


@lru_cache(maxsize=20_000)
def _fits(above: Phrases, table: Table, catalogue: Catalogue) -> list[Fit]:
    setting = Setting(above=above)
    fits = (
        fit(target, setting, catalogue.lexicon)
        for target in catalogue.columns[table]
        if suits_pairing(target, setting, is_among_pairs=True)
    )
    return [each for each in fits if each]


def _head(row: int, header: Header, catalogue: Catalogue) -> Head:
    matched = {ledger: match_columns(header, ledger, catalogue) for ledger in catalogue.paper.ledgers()}
    whole = {each: columns for each, columns in matched.items() if _is_it(each, columns, header)}
    parts = {each: columns for each, columns in matched.items() if _is_part(each, columns, header, catalogue)}
    return Head(row, header, whole or parts)


def _is_it(ledger: Ledger, columns: Columns, header: Header) -> bool:
    """Most of what the student must supply is there, and the header is not mostly something else."""
    cells = ledger.records[0].cells
    needed = {
        name
        for name, cell in cells.items()
        if cell.role is Role.ENTRY and not cell.term.optional and cell.term.if_blank is None
    }
    found = {name for each in columns.values() for name in each.target.columns}
    if len(columns) < 2 or 3 * len(needed & found) < 2 * len(needed) or 2 * len(columns) < len(header):
        return False
    setting, target = next(iter(header.values())), next(iter(columns.values())).target
    said = setting.heading_tokens | setting.near_tokens | setting.further[0].tokens
    return len(columns) > 3 or any(not is_tag(token) for token in said & target.marks - target.group - VAGUE)


def _is_part(ledger: Ledger, columns: Columns, header: Header, catalogue: Catalogue) -> bool:
    """Only some of its columns and no others: many, or else under a title that the paper knows."""
    if len(columns) != len(header) or len(columns) < 2:
        return False
    if len(columns) > 4:
        return True
    said, lexicon = next(iter(header.values())).heading_tokens, catalogue.lexicon
    return any(
        recall(frozenset(lexicon.declared(alias)), said, lexicon) >= MOST_OF_NAME for alias in ledger.aliases
    )


def _columns_matched(parts: Sequence[Head]) -> int:
    return sum(max(map(len, head.ledgers.values()), default=0) for head in parts)


def _as_a_whole(columns: Columns) -> Fit:
    targets: list[Target] = [each.target for each in columns.values()]
    marks = targets[0].marks - targets[0].group
    return Fit(replace(targets[0], marks=marks, known=marks), sum(each.score for each in columns.values()))

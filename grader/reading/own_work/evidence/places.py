"""Does it stand where the quantity belongs? The values already recognised around it tell.

In a table, the others in its row and its column show what those are about, however they are headed.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.reading.own_work.layout.mention import Form, Mention
from grader.reading.own_work.targets import Target
from reference.model.paper import GIVEN

FOR_CROSSING, FOR_LINES, FOR_OTHER_LINE = 36, 14, -25
FOR_SAME_BLOCK, FOR_NEXT_STEP, FOR_OTHER_BLOCK, FOR_OTHER_SECTION = 8, 7, -2, -8
NEIGHBOURHOOD = 8  # mentions on either side


class Placing(NamedTuple):
    crossing: int = 0  # its row and its column, or its two neighbours, leave no other quantity
    around: int = 0


@dataclass
class Line:
    """A row or a column, with the facets that its recognised values have."""

    members: list[Mention] = field(default_factory=list)
    facets: Counter[str] = field(default_factory=Counter)
    voters: int = 0


class Anchor(NamedTuple):
    """A recognised value, as sure as its likeliest quantities are alike."""

    targets: Sequence[Target]
    facets: frozenset[str]
    blocks: frozenset[str]
    sections: frozenset[str]


class Places:
    def __init__(
        self,
        mentions: Sequence[Mention],
        recognised: Mapping[Mention, Sequence[Target]],
        ledger_columns: Mapping[Hashable, Target],
    ) -> None:
        self._mentions = mentions
        self._anchors = {mention: _anchor(targets) for mention, targets in recognised.items()}
        self._lines: dict[Hashable, Line] = defaultdict(Line)
        self._lines_about: dict[str, list[Line]] = defaultdict(list)
        for mention in mentions:
            for line in self._lines_of(mention):
                line.members.append(mention)
                if anchor := self._anchors.get(mention):
                    line.facets.update(anchor.facets)
                    line.voters += 1
        for key, target in ledger_columns.items():
            self._lines[key].facets.update(dict.fromkeys((*target.facets, target.block), 2))
            self._lines[key].voters += 2
        for line in self._lines.values():
            for facet in (each for each, count in line.facets.items() if 2 * count >= line.voters):
                self._lines_about[facet].append(line)
        self._anchored: dict[Target, list[Mention]] = defaultdict(list)
        for mention, targets in recognised.items():
            for target in targets:
                self._anchored[target].append(mention)
        self._views: dict[Mention, tuple[dict[str, int], frozenset[str], list[tuple[int, Anchor]]]] = {}

    def _lines_of(self, mention: Mention) -> list[Line]:
        return [self._lines[key] for key in (mention.row, mention.column) if key is not None]

    def suggested(self, target: Target, neighbours: Sequence[Target]) -> Iterator[Mention]:
        """Unrecognised values in its row or its column, or next to its neighbours in the paper."""
        nearby = (
            mention
            for neighbour in neighbours
            for anchor in self._anchored.get(neighbour, ())[:4]
            for mention in self._mentions[max(0, anchor.index - 3) : anchor.index + 4]
        )
        lines = (
            each
            for facet in target.facets
            for line in self._lines_about.get(facet, ())
            for each in line.members
        )
        return (each for group in (nearby, lines) for each in group if each not in self._anchors)

    def placing(self, target: Target, mention: Mention) -> Placing:
        if not self._anchors:
            return Placing()
        # A line that holds this quantity already would tell of it only through that very value.
        is_in_line = any(
            _in_line(mention, each) for each in self._anchored.get(target, ()) if each is not mention
        )
        if is_in_line and mention.has_header and mention not in self._anchors:
            return Placing(0, FOR_OTHER_LINE)
        support, settled, neighbours = self._views.get(mention) or self._view(mention)
        shares = [support.get(facet, 0) for facet in target.facets]
        crossing = 0 if is_in_line else FOR_CROSSING * min(shares) // 100
        around = FOR_LINES * sum(shares) // (100 * len(shares))
        if min(shares) < 30 and not settled.isdisjoint(target.rival_facets):
            around += FOR_OTHER_LINE
        steps = [_step(target, anchor, side) for side, anchor in neighbours]
        is_only_gap = steps.count(FOR_SAME_BLOCK + FOR_NEXT_STEP) == 2 and mention.form is not Form.PROSE
        return Placing(max(crossing, 12 * is_only_gap), around + sum(steps))

    def _view(self, mention: Mention) -> tuple[dict[str, int], frozenset[str], list[tuple[int, Anchor]]]:
        """The share of the others in its lines that have each facet; those that all have; its neighbours."""
        anchor = self._anchors.get(mention)
        own = anchor.facets if anchor else frozenset()
        support: dict[str, int] = {}
        settled = set()
        for line in self._lines_of(mention):
            voters = line.voters - bool(anchor)
            for facet, count in line.facets.items():
                if others := count - (facet in own):
                    support[facet] = max(support.get(facet, 0), 400 * others // (4 * voters + 1))
                    settled |= {facet} if others == voters > 1 else set()
        neighbours = [(side, found) for side in (-1, 1) if (found := self._neighbour(mention, side))]
        self._views[mention] = support, frozenset(settled), neighbours
        return self._views[mention]

    def _neighbour(self, mention: Mention, side: int) -> Anchor | None:
        for index in range(mention.index + side, mention.index + side * (NEIGHBOURHOOD + 1), side):
            if 0 <= index < len(self._mentions) and (anchor := self._anchors.get(self._mentions[index])):
                return anchor
        return None


def _in_line(one: Mention, other: Mention) -> bool:
    return one.row is not None and (
        one.row == other.row or (one.column is not None and one.column == other.column)
    )


def _anchor(targets: Sequence[Target]) -> Anchor:
    facets = frozenset.intersection(*(frozenset((*each.facets, each.block)) for each in targets))
    return Anchor(
        targets,
        facets,
        frozenset(each.block for each in targets),
        frozenset(each.section for each in targets),
    )


def _step(target: Target, neighbour: Anchor, side: int) -> int:
    """`side` is -1 for the neighbour before it."""
    is_next = any(each.index - target.index == side for each in neighbour.targets)
    if target.block in neighbour.blocks or not neighbour.facets.isdisjoint(
        target.facets[:1] if target.quantity.home.row else ()
    ):
        return (FOR_SAME_BLOCK + FOR_NEXT_STEP * is_next) // (1 if len(neighbour.blocks) == 1 else 2)
    if is_next:
        return FOR_NEXT_STEP
    return FOR_OTHER_BLOCK if target.section in (*neighbour.sections, GIVEN) else FOR_OTHER_SECTION

"""A student's table is mostly one table of the paper, so its cells vouch for each other."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from grader.reading.own_layout.choosing import FAR_BETTER, shortlist
from grader.reading.own_layout.matching import Fit
from grader.reading.own_layout.spots import Spot
from reference.model.blocks import Block

OUTNUMBERED = 3  # times as many cells, which outweighs any heading
FEWEST_CELLS = 8  # that make a table worth asking
CONVINCING = 180  # a score that needs no support


def shortlists(spots: Sequence[Spot], possible: Sequence[list[Fit]]) -> list[list[Fit]]:
    """For each spot, what is left of its possible meanings."""
    support: dict[Hashable, Counter[Block]] = defaultdict(Counter)
    for spot, fits in zip(spots, possible, strict=True):
        best = max((each.score for each in fits), default=0)
        if spot.setting.is_in_table:
            support[_table(spot)].update(
                {each.target.block for each in fits if each.score >= best - FAR_BETTER}
            )
    return [
        _in_table(spot, fits, support[_table(spot)])
        if spot.setting.is_in_table
        else shortlist(fits, spot.setting)
        for spot, fits in zip(spots, possible, strict=True)
    ]


def _table(spot: Spot) -> Hashable:
    return spot.header_row, spot.setting.headings


def _in_table(spot: Spot, fits: list[Fit], support: Counter[Block]) -> list[Fit]:
    most = max(support.values(), default=0)
    if most < FEWEST_CELLS:
        return shortlist(fits, spot.setting)
    usual = [each for each in fits if OUTNUMBERED * support[each.target.block] > most]
    best = max((each.score for each in usual), default=0)
    strays = [each for each in fits if each.score >= max(CONVINCING, best + FAR_BETTER)]
    fits = shortlist(strays or usual, spot.setting)
    most = max((support[each.target.block] for each in fits), default=0)
    return [each for each in fits if support[each.target.block] == most]

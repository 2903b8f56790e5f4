"""Splits a station's wagons into groups, each brought by one pick-up train and taken by one."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

from reference.model.exact import DAY, Exact


@dataclass(frozen=True)
class Lot:
    """Wagons that one train leaves or takes."""

    train: int
    minute: int  # the train's arrival if it leaves them, its departure if it takes them
    wagons: int
    is_loaded: bool


@dataclass
class Group:
    brought_loaded: int = 0
    brought_empty: int = 0
    taken_loaded: int = 0
    taken_empty: int = 0


def idle_minutes(arrival: int, departure: int, operation: Exact) -> int:
    """Wagons that cannot be unloaded or loaded in time wait for the same train next day."""
    wait = (departure - arrival) % DAY
    return wait if wait >= operation else wait + DAY


def form_groups(
    sidings: Iterable[tuple[Sequence[Lot], Sequence[Lot]]], operation: Exact
) -> dict[tuple[int, int], Group]:
    """Each siding's brought and taken lots are matched, shortest idle first. Keyed by the two trains."""
    groups: dict[tuple[int, int], Group] = defaultdict(Group)
    for brought, taken in sidings:
        left = {id(lot): lot.wagons for lot in (*brought, *taken)}
        pairs = (pair for pair in product(brought, taken) if pair[0].is_loaded or pair[1].is_loaded)
        for coming, going in sorted(
            pairs, key=lambda pair: idle_minutes(pair[0].minute, pair[1].minute, operation)
        ):
            if wagons := min(left[id(coming)], left[id(going)]):
                left[id(coming)] -= wagons
                left[id(going)] -= wagons
                _add(groups[coming.train, going.train], coming, going, wagons)
    return dict(sorted(groups.items()))


def _add(group: Group, coming: Lot, going: Lot, wagons: int) -> None:
    group.brought_loaded += wagons * coming.is_loaded
    group.brought_empty += wagons * (not coming.is_loaded)
    group.taken_loaded += wagons * going.is_loaded
    group.taken_empty += wagons * (not going.is_loaded)

"""The manual's tables of norms (1.4, 1.5 and 2.4), and how they are read."""

from collections.abc import Collection
from typing import NamedTuple

from reference.model.exact import Exact
from reference.model.formulas import UndefinedError


class Pair(NamedTuple):
    """Two coefficients that stand together in a table, in minutes."""

    first: Exact
    second: Exact


def numbers(row: str) -> tuple[Exact, ...]:
    return tuple(map(Exact, row.split()))


# Table 1.4: A for each cut and B for each wagon.
KICKING_GENTLE = Pair(*numbers("0.73 0.34"))
KICKING_MIDDLE = Pair(*numbers("0.41 0.32"))
KICKING_STEEP = Pair(*numbers("0.34 0.30"))
PUSHING_BACK = Pair(*numbers("0.81 0.40"))
SORTING = (KICKING_MIDDLE, KICKING_GENTLE, KICKING_STEEP, PUSHING_BACK)
MIDDLE_GRADIENTS = numbers("1.5 4.0")  # ‰; both ends belong to the band

# Table 1.5: B and E by the mean number of uncouplings.
ARRANGING = {
    Exact(uncouplings): Pair(*numbers(pair))
    for uncouplings, pair in {
        "0": "0 0",
        "0.05": "0.16 0.03",
        "0.10": "0.32 0.03",
        "0.15": "0.48 0.03",
        "0.20": "0.64 0.04",
        "0.25": "0.80 0.05",
        "0.30": "0.96 0.06",
        "0.35": "1.12 0.07",
        "0.40": "1.28 0.08",
        "0.45": "1.44 0.09",
        "0.50": "1.60 0.10",
        "0.55": "1.76 0.11",
        "0.60": "1.92 0.12",
        "0.65": "2.08 0.13",
        "0.70": "2.24 0.14",
        "0.75": "2.40 0.15",
        "0.80": "2.56 0.16",
        "0.85": "2.72 0.17",
        "0.90": "2.88 0.18",
        "0.95": "3.04 0.19",
        "1.00": "3.20 0.20",
    }.items()
}

# Table 2.4: the humping speed in km/h by the mean number of wagons in a cut.
Speeds = dict[Exact, Exact]
MEAN_CUTS = numbers("5.0 4.2 3.6 3.2 2.8 2.5 2.3 2.1 1.8 1.6 1.4 1.2 1.0")


def _column(speeds: str) -> Speeds:
    return dict(zip(MEAN_CUTS, numbers(speeds), strict=True))


class HumpKind(NamedTuple):
    """The table's two columns for a kind of hump."""

    with_brakes: Speeds
    without_brakes: Speeds


MECHANISED = HumpKind(
    _column("9.20 8.91 8.65 8.39 8.20 7.90 7.70 7.50 7.20 7.00 6.70 6.60 6.50"),
    _column("7.08 6.85 6.65 6.45 6.30 6.10 5.90 5.80 5.60 5.40 5.20 5.10 5.00"),
)
UNMECHANISED = HumpKind(
    _column("5.58 5.24 4.95 4.73 4.50 4.30 4.20 4.00 3.80 3.70 3.60 3.50 3.40"),
    _column("3.35 3.14 2.97 2.84 2.70 2.60 2.50 2.40 2.30 2.20 2.20 2.10 2.00"),
)


def kicking(gradient: Exact) -> Pair:
    least, most = MIDDLE_GRADIENTS
    if gradient < least:
        return KICKING_GENTLE
    return KICKING_MIDDLE if gradient <= most else KICKING_STEEP


def arranging_norms(uncouplings: Exact) -> Pair:
    if uncouplings not in ARRANGING:
        raise UndefinedError(uncouplings)
    return ARRANGING[uncouplings]


def partner(first: Exact, pairs: Collection[Pair]) -> Exact | None:
    """The coefficient that stands beside this one, if the table has it."""
    return next((pair.second for pair in pairs if pair.first == first), None)


def _neighbours(mean_cut: Exact) -> tuple[Exact, Exact]:
    """The rows on either side, the nearer first and the larger on a tie.

    On a row, or beyond the table's end, both are that row.
    """
    above = min((row for row in MEAN_CUTS if row >= mean_cut), default=max(MEAN_CUTS))
    below = max((row for row in MEAN_CUTS if row <= mean_cut), default=min(MEAN_CUTS))
    return (above, below) if above - mean_cut <= mean_cut - below else (below, above)


def at_nearest_row(speeds: Speeds, mean_cut: Exact) -> Exact:
    return speeds[_neighbours(mean_cut)[0]]


def at_other_neighbour(speeds: Speeds, mean_cut: Exact) -> Exact:
    return speeds[_neighbours(mean_cut)[1]]


def interpolated(speeds: Speeds, mean_cut: Exact) -> Exact:
    near, far = _neighbours(mean_cut)
    if near == far:
        return speeds[near]
    return speeds[near] + (speeds[far] - speeds[near]) * (mean_cut - near) / (far - near)

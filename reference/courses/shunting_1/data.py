"""Tables 1.1-1.3: the data of each task, by its number."""

from typing import NamedTuple

from reference.model.exact import Exact
from reference.shunting.norms import numbers
from reference.shunting.variants import Numbering

NUMBERING = Numbering((range(1, 11), range(21, 31), range(31, 41)), questions=range(41, 51))


class Breakup(NamedTuple):
    gradient: Exact
    wagons: Exact
    cuts: Exact


class SingleGroup(NamedTuple):
    uncouplings: Exact
    wagons: Exact


class Pickup(NamedTuple):
    wagons: Exact
    cuts: Exact
    groups: Exact


_WAGONS = numbers("55 50 60 65 53 58 63 61 57 65")  # the same row in all three tables

_GRADIENTS = numbers("2.8 2.1 1.2 2.7 3.1 4.0 1.9 1.8 2.4 2.0")
_BREAKUP_CUTS = numbers("10 15 13 9 11 14 18 20 16 21")
BREAKUPS = dict(enumerate(map(Breakup, _GRADIENTS, _WAGONS, _BREAKUP_CUTS), 1))

_UNCOUPLINGS = numbers("0.6 0.35 0.3 0.7 0.4 0.45 0.5 0.55 0.4 0.65")
SINGLE_GROUPS = dict(enumerate(map(SingleGroup, _UNCOUPLINGS, _WAGONS), 21))

_PICKUP_CUTS = numbers("15 17 20 13 21 16 28 21 18 29")
_GROUPS = numbers("5 6 5 4 6 5 5 4 6 6")
PICKUPS = dict(enumerate(map(Pickup, _WAGONS, _PICKUP_CUTS, _GROUPS), 31))

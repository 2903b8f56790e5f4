"""Tables 2.2 and 2.3: the data of tasks 11-30, by number. The manual lacks that of tasks 1-10."""

from typing import NamedTuple

from reference.model.exact import Exact
from reference.shunting.norms import numbers
from reference.shunting.variants import Numbering

NUMBERING = Numbering((range(1, 11), range(11, 21), range(21, 31)), questions=range(31, 41))

WAGON_LENGTH, LOCOMOTIVE_LENGTH = 14, 18
MECHANISED_TASKS = range(11, 16)


class SideBySide(NamedTuple):
    wagons: Exact
    cuts: Exact
    crest_to_points: Exact
    yard_to_points: Exact
    fetch_speed: Exact
    push_speed: Exact


class Cycle(NamedTuple):
    fetch: Exact
    push: Exact
    hump: Exact
    trim: Exact
    wagons: Exact
    fixed_work: Exact
    availability: Exact
    trains: Exact


_TABLE_2_2 = (
    "65  55  70  60  65  60  55  60  65  50",
    "22  18  25  19  23  24  17  20  21  16",
    "300 400 360 390 340 340 370 380 350 320",
    "450 570 560 550 490 500 530 550 510 490",
    "29  25  27  24  28  30  26  25  28  30",
    "6   7   6   6   5   6   6   8   6   7",
)
SIDE_BY_SIDE = dict(enumerate(map(SideBySide, *map(numbers, _TABLE_2_2)), 11))

_TABLE_2_3 = (
    "4    5    4    3    4    5    4    5    4    3",
    "4    4    3    4    5    3    4    3    4    5",
    "8    9    10   9    10   8    10   9    9    8",
    "12   14   13   10   15   13   14   13   11   16",
    "50   65   60   50   60   65   55   65   60   55",
    "30   40   50   60   50   40   30   60   40   50",
    "0.95 0.96 0.97 0.97 0.96 0.95 0.96 0.97 0.95 0.97",
    "2    3    4    3    2    3    4    3    2    3",
)
CYCLES = dict(enumerate(map(Cycle, *map(numbers, _TABLE_2_3)), 21))

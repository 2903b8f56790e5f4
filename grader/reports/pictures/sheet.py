"""The sheet of a train diagram: where each minute and each station lies."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import floor

from reference.model.exact import DAY, Exact

_MINUTE_WIDTHS = ((12, 1), (50, 1.3), (80, 1.5), (120, 1.8))  # up to so many trains, so many pixels
_WIDEST_MINUTE = 2.2
_SHORTEST_RUN = 56  # pixels: two rows of minute digits and a train's number
_TALLEST_SHEET = 0.62  # of the width, which with the margins fills a landscape page


@dataclass(frozen=True, slots=True)
class Sheet:
    left: float
    minute_width: float
    levels: tuple[float, ...]  # of the stations, top to bottom

    @property
    def right(self) -> float:
        return self.x(DAY)

    def x(self, minute: float) -> float:
        return self.left + minute * self.minute_width

    def y(self, position: Exact) -> float:
        """The level of a station, or of a place between two."""
        place = min(max(position, Exact(0)), Exact(len(self.levels) - 1))
        station = floor(place)
        above, below = self.levels[station], self.levels[min(station + 1, len(self.levels) - 1)]
        return above + (below - above) * float(place - station)


def minute_width(trains: int) -> float:
    """The narrowest scale that keeps so many trains apart, since a wider sheet prints smaller."""
    return next((width for most, width in _MINUTE_WIDTHS if trains <= most), _WIDEST_MINUTE)


def station_levels(
    kilometres: Sequence[Exact], top: float, width: float, reserved: Mapping[int, float]
) -> tuple[float, ...]:
    """To scale, with room for what hangs below each station; only a run too short to read is stretched."""
    lengths = [abs(far - near) for near, far in pairwise(kilometres)]
    whole = sum(lengths)
    shares = [float(length / whole) if whole else 1 / len(lengths) for length in lengths]
    needs = [_SHORTEST_RUN + reserved.get(run, 0) for run in range(len(lengths))]
    enough = max((need / share for need, share in zip(needs, shares, strict=True) if share), default=0)
    usual = width * (0.35 if width <= DAY else 0.45)
    height = min(max(usual, enough), width * _TALLEST_SHEET)
    heights = (max(share * height, need) for need, share in zip(needs, shares, strict=True))
    return tuple(round(level) for level in accumulate(heights, initial=top))


def day_spans(start: int, minutes: int) -> list[tuple[int, int]]:
    """A stretch of time cut at midnight, as minutes of the day. Whole days in it are given once."""
    start %= DAY
    end = start + max(minutes, 0)
    if end <= DAY:
        return [(start, end)]
    whole_days = [(0, DAY)] if end > 2 * DAY else []
    return [(start, DAY), *whole_days, (0, (end - 1) % DAY + 1)]

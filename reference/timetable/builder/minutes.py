"""Sets of minutes of the day, held as the bits of an integer so that a whole day is handled at once."""

from reference.model.exact import DAY

Minutes = int
WHOLE_DAY: Minutes = (1 << DAY) - 1


def between(after: int, before: int) -> Minutes:
    """The minutes strictly between two times, round the clock."""
    count = min(max(before - after - 1, 0), DAY)
    span = ((1 << count) - 1) << ((after + 1) % DAY)
    return (span | span >> DAY) & WHOLE_DAY


def two_days(minutes: Minutes) -> Minutes:
    """The set repeated, so that shifting it right by less than a day turns it round the clock."""
    return minutes | minutes << DAY


def offset_to_nearest(minutes: Minutes, time: int) -> int:
    """How far the nearest minute of a non-empty set lies after the time; negative if before it."""
    turned = two_days(minutes) >> (time % DAY) & WHOLE_DAY
    later = (turned & -turned).bit_length() - 1
    earlier = DAY + 1 - turned.bit_length()
    return later if later <= earlier else -earlier

"""The words for units of length and time, between which answers are converted."""

import re
from typing import NamedTuple

from reference.model.exact import DAY, HOUR, Exact
from reference.model.units import Kind


class Measure(NamedTuple):
    kind: Kind
    size: Exact  # in metres or minutes


# A lone «м» is a minute only after hours, or where a duration is asked for.
MINUTE_WORDS = "мин|минут[аыу]?|м|min|mins|minutes?|m"
HOUR_WORDS = "ч|час|часа|часов|h|hrs?|hours?"
DAY_WORDS = "сут|сутки|суток|дн|день|дня|дней|days?"
SECOND_WORDS = "с|c|сек|секунд[аыу]?|s|sec|seconds?"

_MEASURES = {
    re.compile("км/ч"): Measure(Kind.NUMBER, Exact(1)),  # known only so as not to pass for kilometres
    re.compile("м|метр|метра|метров|m|metres?|meters?"): Measure(Kind.LENGTH, Exact(1)),
    re.compile("мм|mm"): Measure(Kind.LENGTH, Exact(1, 1000)),
    re.compile("см|cm"): Measure(Kind.LENGTH, Exact(1, 100)),
    re.compile("[кk][мm]|километр|километра|километров|kilomet(?:re|er)s?"): Measure(
        Kind.LENGTH, Exact(1000)
    ),
    re.compile(SECOND_WORDS): Measure(Kind.DURATION, Exact(1, 60)),
    re.compile(MINUTE_WORDS): Measure(Kind.DURATION, Exact(1)),
    re.compile(HOUR_WORDS): Measure(Kind.DURATION, Exact(HOUR)),
    re.compile(DAY_WORDS): Measure(Kind.DURATION, Exact(DAY)),
}


def measure(word: str, asked: Kind | None = None) -> Measure | None:
    """The unit that a word in lower case names; of two, the one of the asked kind."""
    named = [found for words, found in _MEASURES.items() if words.fullmatch(word)]
    return min(named, key=lambda found: found.kind is not asked, default=None)

"""What a rule yields, and the measures and words that the rules share."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from grader.review.write_up.manuscript import Block
from reference.model.exact import Exact, decimal
from reference.model.text import Text

STRAY_SHARE = Exact(1, 5)  # so much of the text may differ before the text as a whole breaks a rule
MM_TOLERANCE = Exact("0.6")  # a ruler dragged by hand, or 1.27 cm for 1.25

WHOLE_TEXT = Text("весь текст", "the whole text")
AT_THE_END = Text("конец работы", "the end of the work")
ALIGNED = {
    "left": Text("по левому краю", "left"),
    "center": Text("по центру", "centred"),
    "right": Text("по правому краю", "right"),
    "justify": Text("по ширине", "justified"),
}

Found = TypeVar("Found", bound=Hashable)


class Fault(NamedTuple):
    message: Text  # what is wrong and how to mend it; alike for all places with the same fault
    where: Text


def prevailing(
    samples: Iterable[tuple[Block, Found, int]], is_right: Callable[[Found], bool]
) -> Iterator[tuple[Found, Text]]:
    """The commonest wrong setting and where it is, unless wrong ones are strays. Samples have weights."""
    total = 0
    wrong: Counter[Found] = Counter()
    first: dict[Found, Block] = {}
    for block, found, weight in samples:
        total += weight
        if weight and not is_right(found):
            wrong[found] += weight
            first.setdefault(found, block)
    if wrong.total() > total * STRAY_SHARE:
        found, weight = wrong.most_common(1)[0]
        is_everywhere = weight >= total * (1 - STRAY_SHARE)
        yield found, WHOLE_TEXT if is_everywhere else Text("начиная с места: ", "from: ") + first[found].where


def is_near(length: Exact, due: Exact | int) -> bool:
    return abs(length - due) <= MM_TOLERANCE


def in_cm(length: Exact) -> Text:
    return decimal(length / 10, 2) + Text(" см", " cm")


def in_points(size: Exact) -> Text:
    return decimal(size, 1) + Text(" пт", " pt")


def is_font(found: str, due: str) -> bool:
    """Old files have «Times New Roman CYR»."""
    return found.casefold().removesuffix(" cyr") == due.casefold()

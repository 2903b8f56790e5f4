"""Stretches of numbers: all that rounding can make of one value."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.marking.precision import last_place
from reference.model.exact import Exact
from rubrics.rubric import Precision


class Span(NamedTuple):
    least: Exact
    most: Exact

    @classmethod
    def over(cls, numbers: Iterable[Exact]) -> "Span":
        ordered = sorted(numbers)
        return cls(ordered[0], ordered[-1])

    def nearest(self, number: Exact) -> Exact:
        return min(max(number, self.least), self.most)


def rounding_to(written: Exact, precision: Precision) -> Span:
    """All that is rounded, or cut off, to this number."""
    step = last_place(written, precision)
    below, above = step / 2, step if precision.may_cut_off else step / 2
    return Span(written - below, written + above) if written >= 0 else Span(written - above, written + below)


def merged(spans: Iterable[Span]) -> list[Span]:
    kept: list[Span] = []
    for span in sorted(spans):
        if kept and span.least <= kept[-1].most:
            kept[-1] = Span(kept[-1].least, max(kept[-1].most, span.most))
        elif span.least < span.most:
            kept.append(span)
    return kept

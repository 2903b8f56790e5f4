"""Where the honest mixes of rounded and unrounded values are too many to list, bounds them instead."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from math import prod

from grader.marking.comparing.candidates import (
    MOST_CANDIDATES,
    MOST_GUESSED,
    MOST_MIXES,
    Candidate,
    World,
    worlds,
)
from grader.marking.comparing.earlier_values import Outcome
from grader.marking.comparing.memo import Memo, remembered
from grader.marking.comparing.spans import Span, merged, rounding_to
from grader.marking.precision import chosen_branch, is_whole_norm, number_fits, roundings, unrounded_norm
from grader.reading.entry import Entry
from reference.model.exact import Exact
from reference.model.formulas import Formula, LookedUp, Quotient, Values
from reference.model.quantities import Quantity
from rubrics.rubric import Precision

# Rounding moves nothing this far, so a value further than this from every listed one is not looked into.
NEAR = Exact(1, 20)
LONG = 16  # inputs


@dataclass
class RoundingBounds:
    """A span holds what rounding alone can make of a value: it bridges no gap from wrong to true."""

    candidates: Mapping[str, tuple[Candidate, ...]]
    entries: Mapping[str, Entry]
    precision: Callable[[Quantity], Precision]
    is_right: Callable[[Quantity], bool]
    memo: Memo = field(default_factory=Memo)

    def worlds_giving(self, quantity: Quantity, entry: Entry, listed: Iterable[Outcome]) -> list[World]:
        """Those in which some mix that is not listed gives the written value."""
        if quantity.freedom or not isinstance(entry.value, Exact):
            return []
        is_open = any(map(self._is_blurred, quantity.inputs)) or (
            _is_near(quantity, entry, listed) and self.has_unlisted_mixes(quantity)
        )
        return self._worlds_reaching(quantity, entry) if is_open else []

    def unseen_rounding(self, quantity: Quantity, entry: Entry, listed: Iterable[Outcome]) -> str | None:
        """An input whose right value is not on the page, if some rounding of it gives the written one."""
        if not _is_near(quantity, entry, listed) or self._is_bounded(quantity):
            return None
        unseen = (each for each in quantity.inputs if each.is_asked and not self.is_right(each))
        cause = next((each.id for each in unseen if self._spans_of(each)), None)
        return cause if cause and self._worlds_reaching(quantity, entry) else None

    def _is_bounded(self, quantity: Quantity) -> bool:
        """Whether all within the bounds is accepted, so that what is left lies outside them."""
        return self.has_unlisted_mixes(quantity) or any(map(self._is_blurred, quantity.inputs))

    def _worlds_reaching(self, quantity: Quantity, entry: Entry) -> list[World]:
        written = entry.value
        assert isinstance(written, Exact)
        precision = self.precision(quantity)
        return [
            world
            for world, reach in self._reaches(quantity)
            if number_fits(written, reach.nearest(written), precision)
            and (written.denominator == 1 or not _is_whole(quantity, world))
        ]

    def has_unlisted_mixes(self, quantity: Quantity, most: int = MOST_MIXES) -> bool:
        counts = (len(self.candidates.get(each.id, ())) for each in quantity.inputs)
        return prod(counts) > most or any(map(self._has_unlisted_candidates, quantity.inputs))

    @remembered
    def _has_unlisted_candidates(self, quantity: Quantity) -> bool:
        is_cut_short = len(self.candidates.get(quantity.id, ())) >= MOST_CANDIDATES
        most = MOST_MIXES if quantity.is_asked and self.is_right(quantity) else MOST_GUESSED
        return is_cut_short or self.has_unlisted_mixes(quantity, most)

    def _has_unseen_values(self, quantity: Quantity) -> bool:
        return self._has_unlisted_candidates(quantity) or self._is_blurred(quantity)

    @remembered
    def _is_blurred(self, quantity: Quantity) -> bool:
        """Whether it is, or is carried from, a wrong value whose digits before rounding nobody knows."""
        return bool(self._wrong_unrounded(quantity)) or (
            any(map(self._is_blurred, quantity.inputs)) and self._may_be_carried(quantity)
        )

    def _may_be_carried(self, quantity: Quantity) -> bool:
        """A value that looks right may still have come from the wrong one, and differ further on."""
        if any(each.roots for each in self.candidates.get(quantity.id, ())):
            return True
        entry = self.entries.get(quantity.id)
        if not entry or quantity.freedom or not isinstance(entry.value, Exact):
            return False
        return any(world.roots for world in self._worlds_reaching(quantity, entry))

    def _wrong_unrounded(self, quantity: Quantity) -> list[Span]:
        """Where nothing is fractional, nothing was rounded; and a norm is whole however it was got."""
        entry = self.entries.get(quantity.id)
        if not entry or not isinstance(entry.value, Exact) or quantity.freedom or self.is_right(quantity):
            return []
        values = (each.value for each in self.candidates.get(quantity.id, ()))
        has_fractions = any(isinstance(each, Exact) and each.denominator > 1 for each in values)
        if is_whole_norm(quantity.formula) or not (has_fractions or _divides(quantity.formula)):
            return []
        return [rounding_to(entry.value, self.precision(quantity))]

    def _reaches(self, quantity: Quantity) -> Iterator[tuple[World, Span]]:
        """The least and the greatest result of each world, once for worlds that differ only by rounding."""
        assert quantity.formula
        seen = set()
        falls: dict[str, bool] = {}
        for world in worlds(quantity, self.candidates):
            spans = {each.id: span for each in quantity.inputs if (span := self._span_around(each, world))}
            corner = tuple((world.values | spans).values())
            if corner not in seen and isinstance(usual := quantity.formula.known(world.values), Exact):
                seen.add(corner)
                # A long sum rises with the same terms in every world, and finding them is slow.
                falls = falls if len(quantity.inputs) > LONG else {}
                reach = _reach(quantity.formula, world.values, spans, usual, falls)
                if isinstance(chosen_branch(quantity.formula, world.values), LookedUp):
                    yield from ((world, Span(row, row)) for row in dict.fromkeys((usual, *reach)))
                else:
                    yield world, reach

    def _span_around(self, quantity: Quantity, world: World) -> Span | None:
        value = world.values.get(quantity.id)
        if not isinstance(value, Exact):
            return None
        return next((span for span in self._spans_of(quantity) if span.nearest(value) == value), None)

    @remembered
    def _spans_of(self, quantity: Quantity) -> list[Span]:
        count = len(self.candidates.get(quantity.id, ()))
        is_open = count > 1 or (count and self._has_unseen_values(quantity))
        is_step = quantity.is_asked and not quantity.freedom
        return merged(self._find_spans(quantity)) if is_open and is_step else []

    def _find_spans(self, quantity: Quantity) -> list[Span]:
        entry, precision = self.entries.get(quantity.id), self.precision(quantity)
        if entry and isinstance(entry.value, Exact) and self.is_right(quantity):
            return [
                Span.over([entry.value, entry.displayed or entry.value, *self._behind(quantity, entry.value)])
            ]
        # The right value is not on the page, so it may have been rounded in any way.
        return self._wrong_unrounded(quantity) + [
            Span.over([*reach, *(each for end in reach for each in roundings(end, precision))])
            for world, reach in (self._reaches(quantity) if quantity.formula else ())
            if not _is_whole(quantity, world)
        ]

    def _behind(self, quantity: Quantity, written: Exact) -> Iterator[Exact]:
        """The unrounded results that a written value may stand for."""
        precision = self.precision(quantity)
        for value, *_ in self.candidates[quantity.id]:
            if isinstance(value, Exact) and number_fits(written, value, precision):
                yield value
        if quantity.formula and self._has_unseen_values(quantity):
            rounds_to_it = rounding_to(written, precision)
            for world, reach in self._reaches(quantity):
                if number_fits(written, reach.nearest(written), precision) and not _is_whole(quantity, world):
                    yield from map(rounds_to_it.nearest, reach)


def _reach(
    formula: Formula, values: Values, spans: Mapping[str, Span], usual: Exact, falls: dict[str, bool]
) -> Span:
    """Over so short a way a formula only rises or only falls with each input; `falls` remembers which."""
    lowering, raising = dict(values), dict(values)
    for name, span in spans.items():
        if name not in falls:
            low, high = (formula.known({**values, name: end}) for end in span)
            falls[name] = isinstance(low, Exact) and isinstance(high, Exact) and high < low
        lowering[name], raising[name] = reversed(span) if falls[name] else span
    ends = map(formula.known, (lowering, raising))
    return Span.over([usual, *(end for end in ends if isinstance(end, Exact))])


def _is_near(quantity: Quantity, entry: Entry, listed: Iterable[Outcome]) -> bool:
    written = entry.value
    if quantity.freedom or not isinstance(written, Exact):
        return False
    least = Exact(1 if is_whole_norm(quantity.formula) else 0)  # the slightest rounding can tip a norm
    results = (each for each, _ in listed if isinstance(each, Exact))
    return any(abs(each - written) <= max(abs(each) * NEAR, least) for each in results)


def _divides(formula: Formula | None) -> bool:
    return formula is not None and (isinstance(formula, Quotient) or any(map(_divides, formula.operands)))


def _is_whole(quantity: Quantity, world: World) -> bool:
    """A whole-number norm has no values between its whole ones."""
    return quantity.formula is not None and unrounded_norm(quantity.formula, world.values) is not None

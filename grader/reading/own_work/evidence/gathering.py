"""Gathers, for one quantity at a time, the mentions that could be it and the evidence for each."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.reading.own_work.evidence.expectation import Expectation, Known, expectation
from grader.reading.own_work.evidence.fitting import weigh_choices, weigh_value, weigh_working
from grader.reading.own_work.evidence.names import Names
from grader.reading.own_work.evidence.places import Places
from grader.reading.own_work.evidence.use import Use
from grader.reading.own_work.evidence.values import ByValue
from grader.reading.own_work.evidence.weighing import Evidence
from grader.reading.own_work.evidence.working import ByOperand, Substitution, substitution
from grader.reading.own_work.layout.mention import Form, Mention
from grader.reading.own_work.targets import Target

NAMED = 14  # points that make a mention worth weighing, whatever its value
HOPELESS = 5  # points that no place can make enough
TRIED_IN_USE = 3


@dataclass(frozen=True)
class Hindsight:
    """What the walk before has learnt of the whole work."""

    places: Places
    use: Use
    settled: Container[Mention]  # these fit a quantity so well that they are no other's wrong value
    sure: Container[Target]


@dataclass
class _Search:
    """What is known of one quantity while its inputs stay the same."""

    target: Target
    known: Known
    inputs: tuple[object, ...]
    expected: Expectation
    seen: set[Mention] = field(default_factory=set)
    found: list[Evidence] = field(default_factory=list)

    @cached_property
    def substitution(self) -> Substitution:
        return substitution(self.target.quantity, self.known)


class Gatherer:
    def __init__(self, targets: Sequence[Target], mentions: Sequence[Mention], names: Names) -> None:
        mentions = [each for each in mentions if each.form is not Form.PICTURE]
        self._called = {mention: names.reader(mention.wording) for mention in mentions}
        self.by_value, self._by_operand = ByValue(mentions), ByOperand(mentions)
        self._named: dict[Target, list[Mention]] = defaultdict(list)
        for mention, called in self._called.items():
            least = max(NAMED, max(called.whats.values(), default=0) // 2)
            for target, points in called.whats.items():
                if points >= least:
                    self._named[target].append(mention)
        self._searches: dict[Target, _Search] = {}
        self._neighbours = {each: targets[max(0, at - 2) : at + 3] for at, each in enumerate(targets)}

    def gather(
        self, target: Target, known: Known, hindsight: Hindsight | None
    ) -> tuple[Expectation, list[Evidence]]:
        """The first walk looks only for values that fit; later ones look at what those leave over."""
        search = self._search(target, known)
        if target.quantity.freedom:
            self._add(search, self._named.get(target, ()))
        if hindsight is None:
            return search.expected, search.found
        if target.quantity.is_asked:
            self._add(
                search, (each for each in self._strangers(search, hindsight) if each not in hindsight.settled)
            )
        found = [
            each for each in search.found if each.fitted is not None or each.mention not in hindsight.settled
        ]
        for each in found:
            each.crossing, each.around = hindsight.places.placing(target, each.mention)
            each.use = 0
        if target.quantity.is_asked:
            least = 55 if target in hindsight.sure else 10
            tried = (
                each
                for each in found
                if (each.fitted is None or target.quantity.freedom) and each.identity > least
            )
            for each in sorted(tried, key=lambda each: -each.identity)[:TRIED_IN_USE]:
                each.use = hindsight.use.points(each, search.expected)
        return search.expected, found

    def substitution(self, target: Target) -> Substitution:
        return self._searches[target].substitution

    def _strangers(self, search: _Search, hindsight: Hindsight) -> Iterable[Mention]:
        target = search.target
        yield from self._named.get(target, ())
        if target not in hindsight.sure or not target.quantity.home.row:
            yield from self._by_operand.taking(search.substitution)
            yield from hindsight.places.suggested(target, self._neighbours[target])

    def _search(self, target: Target, known: Known) -> _Search:
        quantity, inputs = target.quantity, known.inputs_of(target.quantity)
        search = self._searches.get(target)
        if search is None or search.inputs != inputs:
            expected = expectation(quantity, known)
            search = self._searches[target] = _Search(target, known, inputs, expected)
            self._add(
                search,
                self.by_value.around(quantity.term.unit, (*expected.numbers, *expected.before_rounding)),
            )
        return search

    def _add(self, search: _Search, mentions: Iterable[Mention]) -> None:
        target = search.target
        amounts = self.by_value.amounts(target.quantity.term.unit)
        for mention in mentions:
            if mention in search.seen or mention not in amounts:
                continue
            search.seen.add(mention)
            evidence = Evidence(target, mention, next(iter(amounts[mention]), None))
            evidence.name, evidence.whose, evidence.against = self._called[mention].naming(target)
            weigh_value(evidence, amounts[mention], search.expected, search.known)
            if mention.working or mention.restates:
                weigh_working(evidence, search.substitution)
            if evidence.working >= NAMED // 2:
                weigh_choices(evidence, search.known)
            if evidence.total > HOPELESS or evidence.against > -12:
                search.found.append(evidence)

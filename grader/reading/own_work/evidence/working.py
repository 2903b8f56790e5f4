"""Are its operands this quantity's inputs? Most of them is enough: the odd one out is the mistake."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from grader.reading.own_work.evidence.expectation import Known, leaves, parts
from grader.reading.own_work.evidence.values import telling
from grader.reading.own_work.layout.mention import Mention
from grader.reading.own_work.text.arithmetic import Working
from reference.model.exact import Exact
from reference.model.formulas import Formula
from reference.model.quantities import Quantity

MOST, FOR_OTHER_WORKING = 60, -20
ALIKE = 0.003  # an operand is often written with fewer digits than the value that it stands for


@dataclass(frozen=True)
class Substitution:
    """The numbers that working out a quantity would show."""

    operands: tuple[tuple[float, ...], ...]  # each with the values that it may have
    related: list[float]  # sorted: those, the formula's parts, and the inputs of its inputs

    def points(self, working: Working) -> int:
        written = sorted(set(working.operands))
        if not self.operands:
            return 0
        met = [value for each in self.operands for value in _first_among(each, written)]
        weight = sum(map(telling, set(met)))
        explained = sum(telling(each) for each in written if is_among(each, self.related))
        precision = explained / sum(map(telling, written))
        recall = sum(map(telling, met)) / sum(telling(each[0]) for each in self.operands)
        if precision < 0.3 and recall < 0.3:
            return FOR_OTHER_WORKING
        return round(min(MOST, (weight + explained) / 2) * precision * (1 + min(1, recall)) / 2)


def substitution(quantity: Quantity, known: Known) -> Substitution:
    assert quantity.formula
    if quantity.freedom or not quantity.is_asked:
        return Substitution((), [])
    shown = list(leaves(quantity.formula, known.written))
    operands = {values: None for each in shown if (values := _values(each, known))}
    inner = [each.formula for each in shown[:12] if isinstance(each, Quantity) and each.formula]
    deeper = [leaf for each in inner for leaf in list(leaves(each, known.written))[:12]]
    related = {value for each in (*shown, *deeper) for value in _values(each, known)}
    related |= {
        float(value)
        for each in parts(quantity.formula, known.written)
        if isinstance(value := each.known(known.written), Exact)
    }
    return Substitution(tuple(operands), sorted(related))


def _values(leaf: Formula, known: Known) -> tuple[float, ...]:
    if isinstance(leaf, Quantity):
        values = [each.get(leaf.id) for each in (known.written, known.unrounded, known.true)]
        values += known.open.get(leaf.id, ())
    else:
        values = [leaf.value({})]
    return tuple(dict.fromkeys(abs(float(each)) for each in values if isinstance(each, Exact) and each))


def _first_among(values: Iterable[float], written: Sequence[float]) -> list[float]:
    return [value for value in values if is_among(value, written)][:1]


def is_among(number: float, numbers: Sequence[float]) -> bool:
    """`numbers` are sorted. Two whole numbers must be equal."""
    index = bisect_left(numbers, number)
    return any(
        each == number
        or (abs(each - number) <= number * ALIKE and not (each.is_integer() and number.is_integer()))
        for each in numbers[max(0, index - 1) : index + 1]
    )


class ByOperand:
    def __init__(self, mentions: Iterable[Mention]) -> None:
        self._taking: dict[str, list[Mention]] = defaultdict(list)
        for mention in mentions:
            if working := working_behind(mention):
                for key in {f"{each:.3g}" for each in working.operands}:
                    self._taking[key].append(mention)

    def taking(self, expected: Substitution) -> Iterator[Mention]:
        """Those that take one of its most telling operands."""
        for values in sorted(expected.operands, key=lambda each: -telling(each[0]))[:4]:
            for value in values:
                yield from self._taking.get(f"{value:.3g}", ())


def working_behind(mention: Mention) -> Working | None:
    """A rounded value has the working of the one that it rounds."""
    return (mention.restates and mention.restates.working) or mention.working

"""The simulator's own test of a slip: could any honest reading of the work have given this value?"""

from fractions import Fraction
from itertools import product
from math import prod

from reference.model.quantities import Role
from tests.benchmarks.accuracy.digits import places, shorten, stands_for

MOST_LISTED = 300


class HonestReadings:
    """An input may be taken as written, unrounded or true, and an unshown one in any honest way."""

    def __init__(self, work):
        self.work = work
        self._unshown = {}
        self._blurs = {}

    def could_give(self, quantity, value):
        inputs = {each.id: self._readings(each) for each in quantity.inputs}
        precision = self.work.rubric.precision(quantity)
        if quantity.role is Role.CHOICE:
            return any(quantity.permits(value, mix) for mix in _mixes(inputs))
        is_open = any(self._is_unshown(each) and len(inputs[each.id]) > 1 for each in quantity.inputs)
        results = self._results(quantity, inputs)
        if (is_open or _count(inputs) > MOST_LISTED) and min(results) <= value <= max(results):
            return True
        if any(map(self._blur, quantity.inputs)) and isinstance(value, Fraction):
            least, most = self._blurred_results(quantity)
            results.append(min(max(value, least), most))
        return any(stands_for(value, result, precision) for result in results)

    def _blur(self, quantity):
        """Nobody can tell what digits a wrong value had before rounding, or what they led to."""
        work, name = self.work, quantity.id
        if name not in self._blurs:
            self._blurs[name] = ends = []
            if quantity.role is Role.STEP and (name in work.slips or work.spoiled_by.get(name)):
                is_fractional = isinstance(work.used[name], Fraction) and any(
                    each.denominator > 1 for each in self._readings(quantity)
                )
                if is_fractional and name in work.written:
                    written = work.written[name].value
                    digits = max(places(written), work.rubric.precision(quantity).least_digits)
                    ends += [written - Fraction(1, 2 * 10**digits), written + Fraction(1, 10**digits)]
                if name not in work.slips:
                    reach = self._blurred_results(quantity) if any(map(self._blur, quantity.inputs)) else []
                    ends[:] = [min(max(each, ends[0]), ends[1]) for each in reach] if ends else reach
        return self._blurs[name]

    def _blurred_results(self, quantity):
        """The least and the greatest result from the values on the page."""
        ends = {each.id: self._blur(each) or self._as_used(each) for each in quantity.inputs}
        results = self._results(quantity, ends)
        return [min(results), max(results)]

    def _as_used(self, quantity):
        if quantity.role is Role.CONVENTION:
            return [option.value for option in quantity.term.options]
        return [self.work.used[quantity.id]]

    def _under_other_conventions(self, quantity):
        """Unrounded results that the written value stands for just as well."""
        if quantity.role is not Role.STEP or all(
            each.role is not Role.CONVENTION for each in quantity.inputs
        ):
            return []
        written, precision = self.work.written[quantity.id].visible, self.work.rubric.precision(quantity)
        results = self._results(quantity, {each.id: self._as_used(each) for each in quantity.inputs})
        return [each for each in results if stands_for(written, each, precision)]

    def _is_unshown(self, quantity):
        return quantity.is_asked and quantity.id not in self.work.written

    def _readings(self, quantity):
        work, name = self.work, quantity.id
        if quantity.role is Role.CONVENTION:
            return self._as_used(quantity)
        readings = [work.used[name], work.true[name], work.unrounded[name]]
        if name in work.written:
            readings += [work.written[name].visible, *self._under_other_conventions(quantity)]
        if quantity.formula and (self._is_unshown(quantity) or name in work.slips):
            if name not in self._unshown:
                self._unshown[name] = self._possible(quantity)
            readings += self._unshown[name]
        return list(dict.fromkeys(readings))

    def _possible(self, quantity):
        """Where the right value is not on the page: its extremes, however it was rounded."""
        if quantity.role is Role.CHOICE:
            return [each for each in quantity.freedom.usual if quantity.permits(each, self.work.true)]
        results = self._results(quantity, {each.id: self._readings(each) for each in quantity.inputs})
        digits = self.work.rubric.precision(quantity).least_digits
        ends = [min(results), max(results)]
        return [*ends, shorten(ends[0], digits, cuts_off=True), shorten(ends[1], digits)]

    def _results(self, quantity, inputs):
        """Every result where there are few; otherwise the least and the greatest."""
        if _count(inputs) <= MOST_LISTED:
            results = (quantity.formula.known(mix) for mix in _mixes(inputs))
            return [result for result in results if result is not None]
        used = {name: self.work.used[name] for name in inputs}
        least = most = usual = quantity.formula.value(used)
        for name, readings in inputs.items():
            results = (quantity.formula.known(used | {name: each}) for each in readings if each != used[name])
            shifts = [Fraction(0), *(result - usual for result in results if result is not None)]
            least, most = least + min(shifts), most + max(shifts)
        return [least, most]


def _count(inputs):
    return prod(map(len, inputs.values()))


def _mixes(inputs):
    return (dict(zip(inputs, mix, strict=True)) for mix in product(*inputs.values()))

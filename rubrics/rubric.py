"""A rubric: how strictly a course is marked."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import translate
from functools import cache

from reference.model.exact import Exact
from reference.model.paper import Rules
from reference.model.quantities import Quantity
from rubrics.write_up import WriteUpRules


@dataclass(frozen=True, slots=True)
class Precision:
    """How far a written value may be from the exact one."""

    least_digits: int
    may_cut_off: bool
    absolute: Exact
    relative: Exact


@dataclass(frozen=True)
class Scale:
    most_errors_for_good: int
    least_share_right: Exact
    serious_shift: Exact
    prints_pass_or_fail: bool


@dataclass(frozen=True, eq=False)
class Rubric:
    """Quantities are named by id patterns, in which * stands for anything."""

    scale: Scale
    rules: Rules
    key_results: tuple[str, ...]
    decisions: tuple[str, ...]
    optional: tuple[str, ...]
    may_cut_off: bool
    digits_by_unit: Mapping[str, int]
    digits_by_id: Mapping[str, int]
    absolute_tolerances: Mapping[str, Exact]
    relative_tolerances: Mapping[str, Exact]
    write_up: WriteUpRules | None = None
    _precisions: dict[tuple[str, str], Precision] = field(default_factory=dict, init=False, repr=False)

    def precision(self, quantity: Quantity) -> Precision:
        key = quantity.id, quantity.term.unit.code
        if key not in self._precisions:
            self._precisions[key] = self._precision(quantity)
        return self._precisions[key]

    def _precision(self, quantity: Quantity) -> Precision:
        """Where several patterns name a quantity, the last one stands."""
        digits = [digits for pattern, digits in self.digits_by_id.items() if names(pattern, quantity.id)]
        return Precision(
            digits[-1] if digits else self.digits_by_unit.get(quantity.term.unit.code, 0),
            self.may_cut_off,
            _tolerance(self.absolute_tolerances, quantity),
            _tolerance(self.relative_tolerances, quantity),
        )

    def is_optional(self, name: str) -> bool:
        return any_names(self.optional, name)


def _tolerance(tolerances: Mapping[str, Exact], quantity: Quantity) -> Exact:
    found = [tolerance for pattern, tolerance in tolerances.items() if names(pattern, quantity.id)]
    return found[-1] if found else Exact(0)


def names(pattern: str, name: str) -> bool:
    return _compiled(pattern).match(name) is not None


def any_names(patterns: Iterable[str], name: str) -> bool:
    return any(names(pattern, name) for pattern in patterns)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(translate(pattern))

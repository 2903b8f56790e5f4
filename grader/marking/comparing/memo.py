"""Remembers what is worked out for a quantity from the same for its inputs, down a chain of any length."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Protocol, TypeVar

from reference.model.quantities import Quantity

MOST_NESTED = 20  # each is up to ten calls deep, and Python allows a thousand


class _TooDeepError(Exception):
    """Carries the work that must be done first, from the top of the stack."""


@dataclass
class Memo:
    results: dict[tuple[object, str], Any] = field(default_factory=dict)
    depth: int = 0

    def work_out(self, key: tuple[object, str], compute: Callable[[], Any]) -> None:
        if self.depth >= MOST_NESTED:
            raise _TooDeepError(key, compute)
        waiting = [(key, compute)]
        self.depth += 1
        try:
            while waiting:
                key, compute = waiting[-1]
                try:
                    self.results[key] = compute()
                    waiting.pop()
                except _TooDeepError as deeper:
                    if self.depth > 1:
                        raise
                    waiting.append(deeper.args)
        finally:
            self.depth -= 1


class _HasMemo(Protocol):
    memo: Memo


Owner = TypeVar("Owner", bound=_HasMemo)
Result = TypeVar("Result")


def remembered(method: Callable[[Owner, Quantity], Result]) -> Callable[[Owner, Quantity], Result]:
    """The method may be broken off and begun again, so it must change nothing."""

    @wraps(method)
    def recall(owner: Owner, quantity: Quantity) -> Result:
        key = method, quantity.id
        if key not in owner.memo.results:
            owner.memo.work_out(key, lambda: method(owner, quantity))
        result: Result = owner.memo.results[key]
        return result

    return recall

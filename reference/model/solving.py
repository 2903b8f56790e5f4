"""The reference solver: works a paper through from its data."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from reference.model.blocks import LedgerRows
from reference.model.course import Course
from reference.model.exact import Value
from reference.model.formulas import UndefinedError, Values
from reference.model.paper import Paper, Rules, Variant
from reference.model.quantities import Quantity, Role


@dataclass(frozen=True, eq=False)
class Key:
    course: Course
    paper: Paper
    values: Values

    @property
    def entries(self) -> Values:
        """The key's own train times and the like, which follow from no formula."""
        quantities = self.paper.quantities
        return {name: value for name, value in self.values.items() if quantities[name].role is Role.ENTRY}


def work_through(
    paper: Paper, fixed: Values, write: Callable[[Quantity, Value], Value] | None = None
) -> dict[str, Value]:
    """Every value that follows from the data and from the `fixed` ones, which are taken as they are.

    `write` gives what goes on paper for each worked value, and so into the next steps.
    """
    values: dict[str, Value] = {}
    for name, quantity in paper.quantities.items():
        value = fixed.get(name)
        if value is None and quantity.formula:
            value = quantity.formula.known(values)
            if write and value is not None and quantity.is_asked:
                value = write(quantity, value)
        if value is not None:
            values[name] = value
    return values


@lru_cache(maxsize=256)
def key_without_ledgers(course: Course, variant: Variant, rules: Rules) -> Values:
    """The data, and every value that follows from it alone."""
    paper = Paper(variant, rules, {})
    course.declare(paper)
    return work_through(paper, {})


def entries_by_id(ledgers: Mapping[str, LedgerRows]) -> dict[str, Value]:
    return {
        f"{ledger}.{number}.{column}": value
        for ledger, records in ledgers.items()
        for number, record in enumerate(records, 1)
        for column, value in record.items()
    }


def solve(course: Course, variant: Variant, rules: Rules) -> Key:
    """The key. Ledgers are filled in rounds, since one ledger's entries can depend on another's result."""
    filled: dict[str, LedgerRows] = {}
    while True:
        paper = course.paper(variant, rules, {name: len(records) for name, records in filled.items()})
        values = work_through(paper, entries_by_id(filled))
        waiting = [ledger for ledger in paper.ledgers() if ledger.id not in filled]
        if not waiting:
            return Key(course, paper, values)
        for ledger in waiting:
            try:
                filled[ledger.id] = ledger.sample(values)
            except UndefinedError:
                continue
        if not any(ledger.id in filled for ledger in waiting):
            raise ValueError(f"the key cannot fill {waiting[0].id}")

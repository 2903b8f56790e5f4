"""A student's answers by id: all that marking needs to know of a workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.reading.cells import Place
from grader.reading.entry import Entry
from reference.model.formulas import Values
from reference.model.paper import Paper
from reference.model.text import Language, Text


@dataclass(frozen=True)
class Answers:
    entries: Mapping[str, Entry]  # blank answers are absent
    record_counts: Mapping[str, int]  # by ledger
    places: Mapping[str, Place] = field(default_factory=dict)  # of answers, blank ones too, and of ledgers
    own_layout: bool = False  # not our template, so the student chose which steps to show
    may_hold_more: bool = False  # what was not found could still be somewhere in the workbook
    notes: tuple[Text, ...] = ()
    unread: tuple[Place, ...] = ()  # numbers that are neither answers nor given data

    @classmethod
    def of(cls, paper: Paper, values: Values) -> "Answers":
        """The answers of someone who wrote down exactly these values."""
        entries = {
            name: Entry(quantity.term.show(values[name])(Language.RU), values[name])
            for name, quantity in paper.quantities.items()
            if quantity.is_asked and name in values
        }
        return cls(entries, {ledger.id: len(ledger.records) for ledger in paper.ledgers()})

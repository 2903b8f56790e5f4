"""A student's answers by id: all that marking needs to know of a work."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grader.reading.entry import Entry
from grader.reading.passages import Where
from grader.reading.seen import Reading
from reference.model.formulas import Values
from reference.model.paper import Paper
from reference.model.text import Language, Text

PaperWith = Callable[[Mapping[str, int] | None], Paper]  # declares it for so many records in each ledger

CHOSEN = Text("указано преподавателем", "pointed out by the teacher")


class Candidate(NamedTuple):
    """Something that could be an answer, and what it would say if it were."""

    reading: Reading
    entry: Entry


@dataclass(frozen=True)
class Answers:
    entries: Mapping[str, Entry]  # blank answers are absent
    record_counts: Mapping[str, int]  # by ledger
    places: Mapping[str, Where] = field(default_factory=dict)  # of answers, blank ones too, and of ledgers
    own_layout: bool = False  # not our template, so the student chose which steps to show
    may_hold_more: bool = False  # what was not found could still be somewhere in the workbook
    notes: tuple[Text, ...] = ()
    unread: tuple[Reading, ...] = ()  # numbers that are neither answers nor given data
    reasons: Mapping[str, Text] = field(default_factory=dict)  # why each number was taken for its answer
    unsure: frozenset[str] = frozenset()  # answers that may be another number: never a ground for blame
    candidates: Mapping[str, tuple[Candidate, ...]] = field(default_factory=dict)  # of those, and of unfound
    doubt: Text | None = None  # why no answer of this work can be called wrong or missing for sure
    unread_ledgers: frozenset[str] = frozenset()  # they may be in a table that was not understood

    def choosing(self, chosen: Mapping[str, int]) -> "Answers":
        """With the teacher's choice among each answer's candidates. One that no longer exists is ignored."""
        taken = {
            name: self.candidates[name][index]
            for name, index in chosen.items()
            if name not in self.record_counts and 0 <= index < len(self.candidates.get(name, ()))
        }
        return replace(
            self,
            entries={**self.entries, **{name: each.entry for name, each in taken.items()}},
            places={**self.places, **{name: each.reading.place for name, each in taken.items()}},
            reasons={**self.reasons, **dict.fromkeys(taken, CHOSEN)},
            unsure=self.unsure.difference(taken),
        )

    @classmethod
    def of(cls, paper: Paper, values: Values) -> "Answers":
        """The answers of someone who wrote down exactly these values."""
        entries = {
            name: Entry(quantity.term.show(values[name])(Language.RU), values[name])
            for name, quantity in paper.quantities.items()
            if quantity.is_asked and name in values
        }
        return cls(entries, {ledger.id: len(ledger.records) for ledger in paper.ledgers()})

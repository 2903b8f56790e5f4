"""From what was recognised to answers: why each number was taken, what is in doubt, what is left unread."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from grader.reading.answers import Answers, Candidate
from grader.reading.entry import Entry
from grader.reading.own_work.assignment import Assignment
from grader.reading.own_work.decisions import decisions_in
from grader.reading.own_work.evidence.names import Names
from grader.reading.own_work.evidence.values import Amount, amounts_of
from grader.reading.own_work.evidence.weighing import SURE_WHAT, Evidence
from grader.reading.own_work.evidence.working import working_behind
from grader.reading.own_work.layout.mention import Form, Mention
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.ledgers import LedgersRead
from grader.reading.own_work.leftovers import Leftovers
from grader.reading.own_work.targets import Target
from grader.reading.own_work.worded_conclusions import conclusion_in, is_worded_conclusion
from grader.reading.passages import Where, describe
from grader.reading.seen import Reading, listed
from grader.reading.values import read_entry
from reference.model.exact import decimal
from reference.model.quantities import Quantity
from reference.model.text import Text, joined
from reference.model.units import Kind

LEAST_ANSWERS, TELLING = 2, 20
WORTH_NAMING = 10  # points of one kind of evidence
MOST_NOTES = 5

RECOGNISED = Text("узнано ", "recognised ")
BY_WORKING = Text("по числам в расчёте", "by the numbers in its working")
BY_USE = Text("по дальнейшему использованию", "by its later use")
BY_NAME = Text("по названию или обозначению", "by its name or symbol")
BY_VALUE = Text("по величине", "by its value")
BY_PLACE = Text("по месту в работе", "by its place")
IN_LEDGER = RECOGNISED + Text("по столбцу ведомости", "by its column in the table")
IN_SENTENCE = RECOGNISED + Text("по словам", "by the words")
IN_WORKING = Text("взято из подстановки в расчёте", "taken from a substitution")
PICTURE = Text("рисунок", "a picture")
IN_PICTURE = Text(
    "Похоже, расчёт вставлен рисунком: программа его не читает, нужен взгляд преподавателя.",
    "The working seems to be pasted as a picture, which the program cannot read; a teacher must look.",
)
DISAGREE = Text(
    "В работе у этой величины разные значения: {values}.", "The work gives it different values: {values}."
)
FALSE = Text("«{working}» не равно {written}", "“{working}” is not {written}")
FALSE_NOTE = Text(
    "Неверная арифметика в расчёте, который не удалось отнести ни к одной величине ({place}): {fault}.",
    "False arithmetic in a calculation that was matched to no quantity ({place}): {fault}.",
)
WRITTEN_TWICE = Text(
    "Таблица «{title}» приведена дважды с разными значениями; прочитана первая.",
    "The table “{title}” is written twice with different values; the first was read.",
)


class Conclusions:
    def __init__(self, ledgers: LedgersRead, assignment: Assignment, mentions: Sequence[Mention]) -> None:
        self._ledgers, self._assignment = ledgers, assignment
        self._leftovers = Leftovers(assignment, mentions)
        self._entries, self._places = dict(ledgers.found.entries), dict(ledgers.found.places)
        self._reasons = dict.fromkeys(self._entries, IN_LEDGER)
        self._unsure: set[str] = set()
        self._candidates = dict(ledgers.candidates)
        self._pictured = 0

    def _add(self, quantity: Quantity, entry: Entry, place: Where, reason: Text) -> None:
        self._entries[quantity.id], self._places[quantity.id], self._reasons[quantity.id] = (
            entry,
            place,
            reason,
        )

    def add_numbers(self) -> None:
        for target, taken in self._assignment.placed.items():
            quantity, rivals = target.quantity, self._leftovers.rivals(taken)
            entry = _entry(taken.mention, taken.amount, quantity)
            if rivals or self._leftovers.is_unsure(taken):
                candidates = tuple(_candidate(each.mention, quantity) for each in (taken, *rivals))
                self._candidates[quantity.id] = candidates
                self._unsure.add(quantity.id)
                doubt = DISAGREE.format(values=listed(each.reading for each in candidates))
                entry = Entry(entry.written, doubt=doubt) if rivals else entry
            self._add(quantity, entry, taken.mention.place, _reason(taken))
        for taken in self._assignment.placed.values():
            place = (taken.mention.restates or taken.mention).place
            for quantity, value in taken.choices.items():
                if quantity.id not in self._entries:
                    self._add(quantity, Entry(decimal(value).ru, value), place, IN_WORKING)

    def add_decisions(self, tables: Sequence[Table], targets: Sequence[Target], names: Names) -> None:
        recognised: dict[Hashable, list[Target]] = defaultdict(list)
        for taken in sorted(self._assignment.placed.values(), key=lambda each: each.mention.index):
            recognised[taken.mention.table].append(taken.target)
        named = [each for each in targets if not is_worded_conclusion(each.quantity)]
        worded = ((each, conclusion_in(tables, each.quantity)) for each in targets if each not in named)
        for target, decision in (
            *decisions_in(tables, named, names, recognised, self._assignment.known.written),
            *((target, decision) for target, decision in worded if decision),
        ):
            if not decision.is_sure:
                self._unsure.add(target.quantity.id)
                self._candidates[target.quantity.id] = decision.candidates
            if decision.is_taken:
                reading, entry = decision.candidates[0]
                self._add(target.quantity, entry, reading.place, IN_SENTENCE)

    def add_unfound(self, targets: Sequence[Target], names: Names) -> None:
        """A picture under a step's name is never passed over, even where the step may be left unshown."""
        for target in targets:
            quantity = target.quantity
            if not quantity.is_asked or quantity.id in self._entries:
                continue
            pictures = (each for each in self._leftovers.in_gap(target) if each.is_pasted_formula)
            if picture := next((each for each in pictures if _is_named(each, target, names)), None):
                self._add(quantity, Entry("", doubt=IN_PICTURE), picture.place, RECOGNISED + BY_NAME)
                self._pictured += 1
            elif found := self._leftovers.last_resort(target):
                self._add(
                    quantity,
                    _entry(found.mention, found.amount, quantity),
                    found.mention.place,
                    _reason(found),
                )
                self._unsure.add(quantity.id)
            elif mentions := self._leftovers.candidates(target):
                self._candidates[quantity.id] = tuple(_candidate(each, quantity) for each in mentions)

    def answers(self) -> Answers | None:
        told = [
            each
            for each in self._assignment.placed.values()
            if each.is_sure or each.value >= TELLING or each.name >= TELLING
        ]
        if len(told) + self._pictured + len(self._ledgers.found.entries) < LEAST_ANSWERS:
            return None
        unread = tuple(self._unread())
        false = [
            FALSE_NOTE.format(place=describe(each.place), fault=each.note) for each in unread if each.note
        ]
        twice = [WRITTEN_TWICE.format(title=each.title) for each in self._ledgers.written_twice]
        return Answers(
            self._entries,
            self._ledgers.found.record_counts,
            self._places,
            own_layout=True,
            may_hold_more=bool(twice) or self._ledgers.is_shaky,
            notes=(*false[:MOST_NOTES], *twice),
            unread=unread,
            reasons=self._reasons,
            unsure=frozenset(self._unsure),
            candidates=self._candidates,
        )

    def _unread(self) -> Iterator[Reading]:
        for mention in self._leftovers.loose:
            if mention.working and mention.is_false:
                fault = FALSE.format(working=mention.working.text, written=mention.written)
                yield Reading(mention.place, mention.written, fault)
            elif mention.form in (Form.CELL, Form.RESULT) and not mention.is_dash:
                yield Reading(mention.place, mention.written)


def _is_named(picture: Mention, target: Target, names: Names) -> bool:
    called = names.reader(picture.wording)
    what, _, against = called.naming(target)
    return what >= max(SURE_WHAT - 4, *called.whats.values(), 0) - 4 and against > -10


def _entry(mention: Mention, amount: Amount | None, quantity: Quantity) -> Entry:
    unit = quantity.term.unit
    entry = read_entry(mention.cell, unit) or Entry(mention.written)
    if amount and amount.value not in (entry.value, entry.as_hours_minutes):
        entry = Entry(mention.written, amount.value, step=amount.step)
    if (rounded := mention.restated_as) and unit.kind is Kind.COUNT and rounded.step > mention.step:
        entry = replace(entry, displayed=rounded.number)  # wagons may be whole from here on
    if (source := mention.restates) and source.step < mention.step:
        entry = replace(entry, unrounded=source.number)
    return replace(entry, written=mention.written, has_working=working_behind(mention) is not None)


def _candidate(mention: Mention, quantity: Quantity) -> Candidate:
    if mention.form is Form.PICTURE:
        return Candidate(Reading(mention.place, "", PICTURE), Entry("", doubt=IN_PICTURE))
    amount = next(iter(amounts_of(mention, quantity.term.unit)), None)
    return Candidate(Reading(mention.place, mention.written), _entry(mention, amount, quantity))


def _reason(evidence: Evidence) -> Text:
    signs = {
        BY_WORKING: evidence.working,
        BY_USE: evidence.use,
        BY_NAME: evidence.name,
        BY_VALUE: 0 if evidence.fitted is None else evidence.value,
        BY_PLACE: evidence.crossing + evidence.around + evidence.whose,
    }
    return RECOGNISED + joined(", ", (sign for sign, points in signs.items() if points >= WORTH_NAMING))

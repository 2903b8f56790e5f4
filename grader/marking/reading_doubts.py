"""Marks a work as it was read: nobody is blamed for a number that the reader is not sure of."""

from collections.abc import Callable, Collection
from dataclasses import replace

from grader.marking.result import Item, Result, Verdict
from grader.reading.answers import Answers
from grader.reading.entry import Entry
from reference.model.text import Text

MANY = 6
NOT_SURE = Text(
    "Не удалось точно установить, что это число — ответ на этот вопрос. Если это он, ответ неверен.",
    "It is not certain that this number is the answer to this question. If it is, the answer is wrong.",
)
NOT_FOUND = Text(
    "Ответ не удалось найти, но в этом месте работы есть нераспознанные числа или рисунки.",
    "The answer was not found, but this part of the work has numbers or pictures that were not recognised.",
)


def mark_as_read(mark: Callable[[Answers], Result], answers: Answers, ruled: Collection[str] = ()) -> Result:
    """`ruled` are the items on which the teacher has spoken."""
    result, answers_marked = mark(answers), answers
    open_items = (
        item for item in result.items if item.id not in ruled and (item.term or item.id in answers.candidates)
    )
    if doubts := {item.id: doubt for item in open_items if (doubt := _doubt(item, answers))}:
        unplaced = doubts.keys() & answers.candidates.keys() - answers.places.keys()
        places = {name: answers.candidates[name][0].reading.place for name in unplaced}
        ledgers = frozenset(doubts.keys() & answers.record_counts.keys())
        entries = {name: entry for name, entry in doubts.items() if name not in ledgers}
        doubted = replace(answers, entries={**answers.entries, **entries}, unread_ledgers=ledgers)
        answers_marked = replace(doubted, places={**answers.places, **places})
        result = mark(answers_marked)
    if answers.own_layout and not answers.may_hold_more and _looks_misread(result, answers):
        result = mark(replace(answers_marked, may_hold_more=True))
    return _with_readings(result, answers)


def _looks_misread(result: Result, answers: Answers) -> bool:
    """A student errs here and there. A table that was misunderstood is wrong or blank all over."""
    ledgers = {name for name, count in answers.record_counts.items() if count}
    in_ledgers = [error for error in result.errors if error.items[0].block in ledgers]
    unexplained = (
        item for error in in_ledgers for item in error.items if item.term is None or not item.diagnosis
    )
    is_unclear = sum(item.verdict is Verdict.UNCLEAR for item in result.items) >= MANY
    return sum(1 for _ in unexplained) >= MANY or (is_unclear and len(result.errors) > 1)


def _doubt(item: Item, answers: Answers) -> Entry | None:
    if answers.doubt and item.verdict in (Verdict.WRONG, Verdict.MISSING):
        return Entry(item.written, doubt=answers.doubt)
    if item.verdict is Verdict.WRONG and item.id in answers.unsure:
        return Entry(item.written, doubt=NOT_SURE)
    if item.verdict is Verdict.MISSING and item.id in answers.candidates:
        return Entry("", doubt=NOT_FOUND)
    return None


def _with_readings(result: Result, answers: Answers) -> Result:
    def explained(item: Item) -> Item:
        if item.id not in answers.reasons and item.id not in answers.candidates:
            return item
        candidates = tuple(each.reading for each in answers.candidates.get(item.id, ()))
        return replace(item, read_as=answers.reasons.get(item.id), candidates=candidates)

    return replace(result.with_items(explained), unread=answers.unread)

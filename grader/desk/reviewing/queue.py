"""What waits for the teacher in a class, one thing at a time."""

from dataclasses import dataclass
from enum import StrEnum

from grader.batch.holds import Hold, HoldKind
from grader.desk.grading.doubts import Doubt
from grader.desk.grading.entry import Entry
from grader.desk.grading.overview import Overview
from grader.desk.storage.rows import Action, Attempt, Decision, Ruling, Student


class Need(StrEnum):
    OWNER = "owner"  # whose work is it?
    MARKS = "marks"  # do the marks hold for the new attempt?
    ATTEMPT = "attempt"  # which of the files counts?
    ANSWER = "answer"
    GRADE = "grade"  # nothing smaller would settle it


@dataclass(frozen=True)
class Waiting:
    need: Need
    attempt: Attempt
    entry: Entry | None = None
    hold: Hold | None = None
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True)
class Alike:
    """Another student's doubt that the same ruling could settle."""

    student: Student
    attempt: Attempt
    doubt: Doubt
    is_same: bool  # down to its numbers, or else the teacher must compare them


@dataclass(frozen=True)
class Offer:
    ruling: Ruling
    candidate: int | None
    others: list[Alike]


_NEEDS = {HoldKind.CHANGED: Need.MARKS, HoldKind.ATTEMPTS: Need.ATTEMPT, HoldKind.OPEN: Need.ANSWER}


def queue_of(overview: Overview) -> list[Waiting]:
    unowned = (Waiting(Need.OWNER, attempt) for attempt in overview.records.unowned)
    held = (_waiting(entry) for entry in overview.entries() if entry.is_held and not entry.unowned)
    return sorted((*unowned, *held), key=lambda each: each.attempt.id)


def next_in(queue: list[Waiting], attempt: int) -> Waiting | None:
    """That attempt while it still waits, or the one after it, or else the first again."""
    return next((each for each in queue if each.attempt.id >= attempt), queue[0] if queue else None)


def offer_after(action: Action, kind: str, queue: list[Waiting]) -> Offer | None:
    """The decision that the action made on a doubt of this kind, for those who have the same doubt."""
    made = [edit.after for edit in action.edits if edit.table == Decision.table and edit.after]
    if action.is_undone or not made:
        return None
    ruling, answers, others = Ruling(made[0]["ruling"]), made[0]["answers"], []
    for waiting in queue:
        for doubt in (each for each in waiting.doubts if each.kind == kind and each.targets(ruling)):
            assert waiting.entry
            is_same = doubt.targets(ruling) == answers and all(answers.values())
            if is_same or ruling is not Ruling.CHOSEN:
                others.append(Alike(waiting.entry.student, waiting.attempt, doubt, is_same))
    return Offer(ruling, made[0]["candidate"], others) if others else None


def likely_owners(overview: Overview, attempt: Attempt) -> tuple[list[Student], list[Student]]:
    """Those whom the file points to, and the others who have handed in nothing at this stage."""
    enrolled = overview.records.enrolled
    named = [each for each in enrolled if each.id in attempt.candidates]
    return named, [
        each
        for each in enrolled
        if each not in named and not overview.records.current(each.id, attempt.stage)
    ]


def _waiting(entry: Entry) -> Waiting:
    assert entry.case and entry.counted  # noqa: PT018
    order = list(_NEEDS)
    hold = min(entry.case.held, key=lambda each: order.index(each.kind) if each.kind in order else len(order))
    need, doubts = _NEEDS.get(hold.kind, Need.GRADE), entry.assessments[entry.counted.id].doubts
    if need is Need.ANSWER and not doubts:
        need = Need.GRADE
    return Waiting(need, entry.counted, entry, hold, doubts if need is Need.ANSWER else ())

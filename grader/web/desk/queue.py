"""The review queue, and the decisions that are made in it or from a report."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from fastapi import APIRouter
from starlette.responses import Response

from grader.batch.marks import LEVELS
from grader.desk.errors import ConflictError, MissingError
from grader.desk.grading.doubts import Extent
from grader.desk.reviewing import attempts, decisions, queue
from grader.desk.reviewing.marks import marks_state, save_marks
from grader.desk.storage.rows import Action, Attempt, Mark, Ruling, Student
from grader.web.desk.visit import Here, Visit, number_in
from reference.model.text import ExplainedError

router = APIRouter()


@router.get("/queue")
def queue_page(visit: Here) -> Response:
    return _queue_page(visit, visit.number("from"))


@router.get("/attempts/{attempt_id:int}/answer")
def answer_page(visit: Here, attempt_id: int) -> Response:
    attempt = visit.records.attempts[attempt_id]
    return visit.page(
        "answer",
        attempt=attempt,
        doubt=decisions.doubt_in(visit.desk, visit.overview, attempt, visit.text("item")),
        rulings=decisions.RULINGS,
        back=f"/attempts/{attempt.id}",
    )


@router.post("/decisions")
def decide(visit: Here) -> Response:
    """A subject is «attempt fingerprint item», and a ruling may be «chosen 2» or «right unfound»."""
    word, _, rest = visit.text("ruling").partition(" ")
    subjects = [_subject(visit, each) for each in visit.texts("subject")]
    if word not in list(Ruling) or not subjects:
        raise MissingError
    extent = (
        Extent.UNFOUND
        if rest == Extent.UNFOUND
        else Extent.PLACE
        if visit.text("only_here")
        else Extent.ERROR
    )
    candidate = number_in(rest) if word == Ruling.CHOSEN else None
    try:
        action = decisions.decide(
            visit.folder, subjects, Ruling(word), visit.desk.language, candidate, extent
        )
    except ConflictError as error:
        return _queue_page(visit, subjects[0].attempt, error)
    return visit.saved(action, [each.attempt for each in subjects], like=subjects[0].doubt.kind)


@router.post("/decisions/{decision_id:int}/delete")
def take_back(visit: Here, decision_id: int) -> Response:
    student = visit.records.decisions[decision_id].student
    regraded = [each.id for each in visit.overview.all_current if each.student == student]
    return visit.saved(decisions.take_back(visit.folder, decision_id), regraded)


@router.post("/attempts/{attempt_id:int}")
def change_attempt(visit: Here, attempt_id: int) -> Response:
    """The button that was pressed says what to do, perhaps with a number: «assign 12», «grade 4»."""
    attempt, folder, seen = visit.records.attempts[attempt_id], visit.folder, visit.text("seen")
    word, _, rest = visit.text("do").partition(" ")
    number = number_in(rest) or visit.number("student")
    changes: dict[str, Callable[[], Action]] = {
        "assign": lambda: attempts.assign(folder, attempt.id, number, seen),
        "add": lambda: attempts.assign(folder, attempt.id, _new_student(visit), seen),
        "unassign": lambda: attempts.unassign(folder, attempt.id, seen),
        "count": lambda: attempts.count(folder, attempt.id, seen),
        "withdraw": lambda: attempts.withdraw(folder, attempt.id, seen),
        "move": lambda: attempts.move(folder, attempt.id, number, seen),
        "join": lambda: attempts.join(folder, attempt.id, number, seen),
        "regrade": lambda: attempts.regrade(folder, attempt.id),
        "keep_marks": lambda: _remark(visit, attempt, lambda mark: mark),
        "clear_marks": lambda: _remark(
            visit, attempt, lambda mark: replace(mark, parts={}, grade=None, comment="")
        ),
        "grade": lambda: _remark(visit, attempt, lambda mark: replace(mark, grade=number)),
    }
    if word not in changes:
        raise MissingError
    try:
        action = changes[word]()
    except ConflictError as error:
        return _queue_page(visit, attempt.id, error)
    return visit.saved(action, [attempt.id])


def _subject(visit: Visit, written: str) -> decisions.Subject:
    number, _, rest = written.partition(" ")
    seen, _, item = rest.partition(" ")
    attempt = visit.records.attempts[number_in(number)]
    return decisions.Subject(attempt.id, decisions.doubt_in(visit.desk, visit.overview, attempt, item), seen)


def _new_student(visit: Visit) -> Student:
    return Student(name=visit.text("name"), group_name=visit.text("group"), variant=visit.text("variant"))


def _remark(visit: Visit, attempt: Attempt, change: Callable[[Mark], Mark]) -> Action:
    if attempt.student is None or visit.text("seen") != visit.records.state_of(attempt):
        raise ConflictError
    entry = visit.overview.entry(attempt.student, attempt.stage)
    return save_marks(visit.folder, change(entry.mark), marks_state(entry), visit.desk.language)


def _queue_page(visit: Visit, start: int, error: ExplainedError | None = None) -> Response:
    overview = visit.overview
    if overview.is_behind:
        visit.desk.background.wake(visit.folder)
    waiting_list = queue.queue_of(overview)
    waiting, offer = queue.next_in(waiting_list, start), None
    with suppress(MissingError), visit.folder.reading() as tables:
        offer = queue.offer_after(tables.get(Action, visit.number("done")), visit.text("like"), waiting_list)
    return visit.page(
        "queue",
        error,
        overview=overview,
        queue=waiting_list,
        waiting=waiting,
        offer=offer,
        levels=LEVELS,
        rulings=decisions.RULINGS,
        owners=queue.likely_owners(overview, waiting.attempt) if waiting and not waiting.entry else None,
        last=visit.records.attempts.get(start) if visit.number("done") else None,
        back=f"/queue?from={start}",
    )

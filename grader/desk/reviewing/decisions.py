"""The teacher's word on answers. Each call is one action, which is on the disk when it returns."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.desk.desk import Desk
from grader.desk.errors import MissingError
from grader.desk.grading.assessment import describe_answer
from grader.desk.grading.doubts import Doubt, Extent
from grader.desk.grading.overview import Overview
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import Records, require_unchanged
from grader.desk.storage.rows import Action, Attempt, Decision, Ruling
from grader.desk.storage.tables import Tables
from grader.symbols import flat
from reference.model.text import Language, Text, joined

RULINGS = {
    Ruling.RIGHT: Text("верно", "right"),
    Ruling.WRONG: Text("неверно", "wrong"),
    Ruling.SERIOUS: Text("ошибка серьёзная", "a serious error"),
    Ruling.LIGHT: Text("ошибка несерьёзная", "a light error"),
    Ruling.CHOSEN: Text("ответом считается выбранное число", "the chosen number is the answer"),
}
DECIDED = Text("{names}: «{label}» — {ruling}.", "{names}: “{label}”: {ruling}.")
AND_OTHERS = Text(
    " и другие ненайденные ответы раздела ({count})", " and the chapter's {count} other unfound answers"
)
TAKEN_BACK = Text("{name}: решение по «{label}» снято.", "{name}: the decision on “{label}” is taken back.")

_VERDICTS, _SERIOUSNESS = {Ruling.RIGHT, Ruling.WRONG}, {Ruling.SERIOUS, Ruling.LIGHT}


@dataclass(frozen=True)
class Subject:
    """What a ruling is on, and the fingerprint of the records as the teacher saw them."""

    attempt: int
    doubt: Doubt
    seen: str


def doubt_in(desk: Desk, overview: Overview, attempt: Attempt, item: str) -> Doubt:
    """Any answer of the work. One that is not in doubt has to be looked up by a worker."""
    assessment = overview.assessments([attempt]).get(attempt.id)
    kept = next((each for each in assessment.doubts if each.item == item), None) if assessment else None
    if doubt := kept or desk.pool.submit(describe_answer, overview.task(attempt), item).result():
        return doubt
    raise MissingError


def decide(
    folder: ClassFolder,
    subjects: Sequence[Subject],
    ruling: Ruling,
    language: Language,
    candidate: int | None = None,
    extent: Extent = Extent.ERROR,
) -> Action:
    with folder.changing() as tables:
        records, names = Records(folder, tables), []
        for subject in subjects:
            attempt, doubt = records.attempts[subject.attempt], subject.doubt
            require_unchanged(subject.seen, records.state_of(attempt))
            answers = doubt.targets(ruling, extent)
            is_offered = (
                candidate in range(len(doubt.candidates)) if ruling is Ruling.CHOSEN else not candidate
            )
            if attempt.student is None or not answers or not is_offered:
                raise MissingError
            decision = Decision(
                student=attempt.student,
                attempt=attempt.id,
                digest=attempt.digest,
                label=flat(_label(doubt, extent)(language)),
                ruling=ruling,
                candidate=candidate,
                answers=answers,
            )
            put_decision(tables, records, decision)
            names.append(records.students[attempt.student].name)
        label = _label(subjects[0].doubt, extent)
        return tables.as_action(
            DECIDED.format(names=joined(", ", names), label=label, ruling=RULINGS[ruling])
        )


def _label(doubt: Doubt, extent: Extent) -> Text:
    return (
        doubt.label + AND_OTHERS.format(count=len(doubt.unfound) - 1)
        if extent is Extent.UNFOUND
        else doubt.label
    )


def put_decision(tables: Tables, records: Records, new: Decision) -> None:
    """In place of those that it overtakes. Choosing another number overtakes all about the old one."""
    family = (
        _VERDICTS if new.ruling in _VERDICTS else _SERIOUSNESS if new.ruling in _SERIOUSNESS else set(Ruling)
    )
    for old in records.decisions_of(new.student):
        if old.digest == new.digest and old.ruling in family and old.answers.keys() <= new.answers.keys():
            tables.delete(old)
    tables.put(new)


def take_back(folder: ClassFolder, decision_id: int) -> Action:
    with folder.changing() as tables:
        records = Records(folder, tables)
        decision = records.decisions[decision_id]
        tables.delete(decision)
        return tables.as_action(
            TAKEN_BACK.format(name=records.students[decision.student].name, label=decision.label)
        )


def undo(folder: ClassFolder, action_id: int) -> Action:
    with folder.changing() as tables:
        action = tables.get(Action, action_id)
        tables.undo(action)
        return action

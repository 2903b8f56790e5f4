"""Whose an attempt is, and whether it counts. A file is never removed, only set aside."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from grader.batch.collect import natural_order
from grader.batch.last_run import work_digest
from grader.desk.errors import MissingError
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.disk import worded_failures
from grader.desk.storage.records import Records, require_unchanged
from grader.desk.storage.rows import Action, Attempt, Student
from grader.desk.storage.tables import Tables
from reference.model.text import Text

ASSIGNED = Text("{name}: принят файл {file}.", "The file {file} is the work of {name}.")
UNASSIGNED = Text(
    "Файл {file} возвращён в очередь без владельца.", "The file {file} is back in the queue, unowned."
)
COUNTED = Text("Засчитывается файл {file}.", "The file {file} counts.")
WITHDRAWN = Text("Файл {file} не учитывается.", "The file {file} is set aside.")
MOVED = Text("Файл {file} перенесён на этап «{title}».", "The file {file} is moved to the stage “{title}”.")
JOINED = Text(
    "Файлы {file} и {other} проверены как одна работа.", "{file} and {other} are graded as one work."
)
REGRADED = Text("Файл {file} проверен заново.", "The file {file} is graded again.")


@contextmanager
def _changing(folder: ClassFolder, attempt_id: int, seen: str) -> Iterator[tuple[Tables, Records, Attempt]]:
    with folder.changing() as tables:
        records = Records(folder, tables)
        attempt = records.attempts[attempt_id]
        require_unchanged(seen, records.state_of(attempt))
        yield tables, records, attempt


def assign(folder: ClassFolder, attempt_id: int, student: int | Student, seen: str) -> Action:
    """To a student of the class, or to one who is added to it."""
    with _changing(folder, attempt_id, seen) as (tables, records, attempt):
        owner = records.students[student] if isinstance(student, int) else tables.put(student)
        if not owner.name:
            raise MissingError
        tables.put(replace(attempt, student=owner.id, is_withdrawn=False))
        return tables.as_action(ASSIGNED.format(file=attempt.name, name=owner.name))


def unassign(folder: ClassFolder, attempt_id: int, seen: str) -> Action:
    with _changing(folder, attempt_id, seen) as (tables, _, attempt):
        tables.put(replace(attempt, student=None, is_withdrawn=False))
        return tables.as_action(UNASSIGNED.format(file=attempt.name))


def count(folder: ClassFolder, attempt_id: int, seen: str) -> Action:
    """It counts alone, until the student hands in something new."""
    with _changing(folder, attempt_id, seen) as (tables, records, attempt):
        tables.put(replace(attempt, turn=records.next_turn, is_withdrawn=False))
        return tables.as_action(COUNTED.format(file=attempt.name))


def withdraw(folder: ClassFolder, attempt_id: int, seen: str) -> Action:
    with _changing(folder, attempt_id, seen) as (tables, _, attempt):
        tables.put(replace(attempt, is_withdrawn=True))
        return tables.as_action(WITHDRAWN.format(file=attempt.name))


def move(folder: ClassFolder, attempt_id: int, stage_id: int, seen: str) -> Action:
    with _changing(folder, attempt_id, seen) as (tables, records, attempt):
        stage = records.stages[stage_id]
        tables.put(replace(attempt, stage=stage.id))
        return tables.as_action(MOVED.format(file=attempt.name, title=stage.title))


def join(folder: ClassFolder, attempt_id: int, other_id: int, seen: str) -> Action:
    """For a write-up and a workbook that came on different days: they become one work."""
    with _changing(folder, attempt_id, seen) as (tables, records, attempt):
        other = records.attempts[other_id]
        if other.student != attempt.student or not attempt.may_join(other):
            raise MissingError
        files = tuple(sorted((*attempt.files, *other.files), key=lambda file: natural_order(file.path)))
        with worded_failures():
            digest = work_digest([folder.file(file.stored).read_bytes() for file in files])
        tables.put(replace(attempt, is_withdrawn=True))
        tables.put(
            replace(attempt, id=0, files=files, digest=digest, turn=records.next_turn, is_withdrawn=False)
        )
        return tables.as_action(JOINED.format(file=attempt.name, other=other.name))


def regrade(folder: ClassFolder, attempt_id: int) -> Action:
    """For a work on which the grader failed, perhaps only because the computer was busy."""
    with folder.changing() as tables:
        attempt = tables.get(Attempt, attempt_id)
        tables.drop_results(attempt.id)
        return tables.as_action(REGRADED.format(file=attempt.name))

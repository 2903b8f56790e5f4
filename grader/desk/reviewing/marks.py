"""The teacher's own marks for a student at a stage: drawings and the like, a final grade, a comment."""

from dataclasses import replace

from grader.batch.marks import LEVELS
from grader.desk.errors import MissingError
from grader.desk.grading.entry import Entry
from grader.desk.grading.overview import Overview
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import Records, fingerprint, require_unchanged
from grader.desk.storage.rows import Action, Mark
from grader.marking.scale import GRADE_NAMES
from reference.model.text import Language, Text

SAVED = Text("{name}: отметки сохранены.", "{name}: the marks are saved.")
_LEVELS = {(part.value, level.value) for part, levels in LEVELS.items() for level in levels}


def marks_state(entry: Entry) -> str:
    return fingerprint(entry.mark, [attempt.id for attempt in entry.attempts])


def save_marks(folder: ClassFolder, mark: Mark, seen: str, language: Language) -> Action:
    """They are for the attempt that counts now. A later one makes them wait for the teacher's word."""
    if mark.grade not in (None, *GRADE_NAMES) or not mark.parts.items() <= _LEVELS:
        raise MissingError
    with folder.lock:
        entry = Overview(Records.read(folder), language).entry(mark.student, mark.stage)
        require_unchanged(seen, marks_state(entry))
        with folder.changing() as tables:
            tables.put(
                replace(mark, id=entry.mark.id, digest=entry.digest, own_columns=entry.mark.own_columns)
            )
            return tables.as_action(SAVED.format(name=entry.student.name))

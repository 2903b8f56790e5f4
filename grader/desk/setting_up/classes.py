"""Making a class, and setting its stages."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from grader.assignment import Assignment
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.home import Home
from grader.desk.storage.records import Records, fingerprint, require_unchanged, setup_of
from grader.desk.storage.rows import Action, Settings, Stage
from grader.errors import UsageError
from reference.model.course import Course
from reference.model.text import Language, Text, joined

NO_TITLE = Text("Введите название группы.", "Give the class a title.")
WHOLE_WORK = Text("Вся работа", "The whole work")
IN_USE = Text(
    "Этап «{title}» убрать нельзя: по нему уже есть работы или отметки.",
    "The stage “{title}” cannot be removed: it has work or marks already.",
)
LAST_STAGE = Text("У группы должен остаться хотя бы один этап.", "A class must keep at least one stage.")
STAGE_SAVED = Text("Этап «{title}» сохранён.", "The stage “{title}” is saved.")
STAGE_REMOVED = Text("Этап «{title}» убран.", "The stage “{title}” is removed.")
RENAMED = Text("Группа переименована.", "The class is renamed.")


@contextmanager
def drafted(
    home: Home, title: str, assignment: Assignment, language: Language, course_file: Path | None = None
) -> Iterator[ClassFolder]:
    """A new class with one stage, for the home to adopt. It has its own copy of each file that it needs."""
    if not title:
        raise UsageError(NO_TITLE)
    setup = setup_of(assignment)
    with home.draft() as folder:
        folder.prepare()
        course, rubric, data = (
            folder.keep(path.read_bytes(), path.name) if path else ""
            for path in (course_file, assignment.rubric, assignment.data)
        )
        settings = Settings(
            title=title, course=setup.course.id, course_file=course, rubric_file=rubric, data_file=data
        )
        with folder.changing() as tables:
            tables.put(settings)
            tables.put(_titled(Stage(title="", sections=assignment.sections), setup.course, language))
        yield folder


def rename(folder: ClassFolder, title: str, seen: str) -> Action:
    if not title:
        raise UsageError(NO_TITLE)
    with folder.changing() as tables:
        settings = tables.get(Settings, 1)
        require_unchanged(seen, fingerprint(settings.title))
        tables.put(replace(settings, title=title))
        return tables.as_action(RENAMED)


def stages_state(records: Records) -> str:
    return fingerprint(*records.stages.values())


def save_stage(folder: ClassFolder, stage: Stage, seen: str, language: Language) -> Action:
    with folder.changing() as tables:
        records = Records(folder, tables)
        require_unchanged(seen, stages_state(records))
        records.setup.sections(stage.sections)
        stage = replace(stage, id=stage.id and records.stages[stage.id].id)
        stage = tables.put(_titled(stage, records.setup.course, language))
        return tables.as_action(STAGE_SAVED.format(title=stage.title))


def remove_stage(folder: ClassFolder, stage_id: int, seen: str) -> Action:
    with folder.changing() as tables:
        records = Records(folder, tables)
        require_unchanged(seen, stages_state(records))
        stage = records.stages[stage_id]
        if len(records.stages) == 1:
            raise UsageError(LAST_STAGE)
        if records.is_used(stage):
            raise UsageError(IN_USE.format(title=stage.title))
        for row in (*(each for each in records.uploads if each.stage == stage.id), stage):
            tables.delete(row)
        return tables.as_action(STAGE_REMOVED.format(title=stage.title))


def _titled(stage: Stage, course: Course, language: Language) -> Stage:
    sections: Sequence[str] = [name for name in course.sections if name in stage.sections]
    if len(sections) == len(course.sections):
        sections = ()
    usual = joined(", ", (course.sections[name] for name in sections)) if sections else WHOLE_WORK
    return replace(stage, title=stage.title or usual(language), sections=tuple(sections))

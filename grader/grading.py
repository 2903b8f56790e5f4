"""A submission's one way through: file, cells, answers, result."""

import logging
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial, reduce
from pathlib import Path

from grader.assignment import Assignment, Setup, set_up
from grader.data.reader import form_of, read_copy
from grader.errors import UnreadableError, UsageError
from grader.marking.marker import Task, mark
from grader.marking.reading_doubts import mark_as_read
from grader.marking.result import Identity, Item, Result
from grader.reading.answers import Answers
from grader.reading.cells import Book
from grader.reading.cover import Cover, read_cover
from grader.reading.documents import Document
from grader.reading.files import read_file
from grader.reading.finder import find_all_answers
from grader.reading.several_files import within
from grader.reading.works import Work, open_work
from grader.template.names import FORMAT
from reference.courses import course_ids
from reference.model.issued import EXAMPLE, variant_name
from reference.model.paper import Variant
from reference.model.text import Text, joined

NO_COURSE = Text(
    "{file}: не видно, что это за работа. Заполните выданный шаблон или укажите курс (--course).",
    "{file}: cannot tell what work this is. Fill in the template, or name the course (--course).",
)
NO_COURSE_WORKBOOK = Text(
    "{file}: это работа по курсу из книги преподавателя. Укажите эту книгу: --course ФАЙЛ.",
    "{file}: this is work for a course in a teacher's workbook. Name that workbook: --course FILE.",
)
OTHER_EDITION = Text(
    "Шаблон выдан по другой редакции задания ({stated}, а сейчас {current}): с тех пор в книге курса "
    "изменились данные этого варианта или формулы. Работа проверена по нынешней редакции.",
    "The template is of another edition of the task ({stated}; it is now {current}): this variant's data "
    "or the formulas have changed in the course workbook. The work was checked against today's edition.",
)
MAY_BE_EDITION = Text(
    "Не сходится с нынешней редакцией задания, но могло быть верным в той, по которой выдан шаблон.",
    "Does not fit today's edition of the task, but may have been right in the one that was handed out.",
)
OTHER_COURSE = Text(
    "{file}: это работа по курсу {stated}, а задан {assigned}.",
    "{file}: this is work for {stated}, but {assigned} was set.",
)
NO_VARIANT = Text(
    "{file}: не указан вариант. Впишите его в книгу или укажите при вызове (--variant).",
    "{file}: no variant is stated. Write it in the workbook, or name it in the call (--variant).",
)
NEWER_TEMPLATE = Text(
    "{file}: шаблон создан более новой версией программы. Обновите grader.",
    "{file}: the template comes from a newer release. Update grader.",
)
OTHER_STATED = Text(
    "В работе указан вариант {stated}, а проверялась она по заданному варианту {assigned}.",
    "The workbook states variant {stated}; it was checked against variant {assigned}, as set.",
)
OWN_DATA = Text(
    "Исходные данные взяты из самой работы и с заданием не сверялись: "
    "книга данных преподавателя (--data) не указана.",
    "The given data was taken from the work itself and not compared with what was set: "
    "the teacher's data workbook (--data) was not named.",
)
ONLY_EXAMPLE = Text(
    "В работе решён пример из методички, а не вариант из книги данных преподавателя.",
    "The work solves the manual's example, not a variant of the teacher's data workbook.",
)
OTHER_DATA = Text(
    "{file}: в работе вариант {stated}, а задан вариант {assigned}, данных которого в ней нет. "
    "Чтобы проверить её по заданному варианту, укажите книгу данных преподавателя (--data).",
    "{file}: the work is variant {stated}, but variant {assigned} was set, whose data it does not hold. "
    "To check it against the variant set, name the teacher's data workbook (--data).",
)
STAGE = Text("Проверены только разделы: {sections}.", "Only these sections were checked: {sections}.")
FAULT = Text(
    "{file}: сбой в самой программе проверки ({cause}). Это не ошибка студента; оценка не выставлена.",
    "{file}: a fault in the grader itself ({cause}). It is not the student's mistake; no grade was given.",
)

log = logging.getLogger("grader")
log.addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Part:
    """One file of a work, with a result that has only the places in that file."""

    name: str
    content: bytes
    work: Work
    result: Result

    @property
    def book(self) -> Book | None:
        return self.work if isinstance(self.work, Book) else None

    @property
    def document(self) -> Document | None:
        return None if isinstance(self.work, Book) else self.work


@dataclass(frozen=True)
class Graded:
    """A result, with the files that the marked copies are made from."""

    result: Result
    content: bytes = b""  # of the first file
    book: Book | None = None  # where the work is one workbook
    parts: tuple[Part, ...] = ()


@dataclass(frozen=True)
class Submission:
    task: Task
    answers: Answers
    identity: Identity


def grade_file(path: Path, assignment: Assignment) -> Graded:
    check_assignment(assignment)
    try:
        return grade_content(read_file(path), path.name, assignment)
    except UnreadableError as error:
        return Graded(Result(Identity(path.name), problem=error.message))


def grade_content(
    content: bytes, file: str, assignment: Assignment, overrides: Mapping[str, bool] | None = None
) -> Graded:
    """Raises only UsageError: whatever else goes wrong is this file's result."""
    return grade_parts([(file, content)], assignment, overrides)


def grade_parts(
    parts: Sequence[tuple[str, bytes]],
    assignment: Assignment,
    overrides: Mapping[str, bool] | None = None,
    *,
    serious: Mapping[str, bool] | None = None,
    chosen: Mapping[str, int] | None = None,
) -> Graded:
    """Grades the named files as one work. The mappings are the teacher's word, by an item's id: whether it
    is right, whether its error is serious, and which of its candidates is the answer."""
    file = parts[0][0]
    identity = Identity(file)
    try:
        works = {name: open_work(content, name) for name, content in parts}
        cover = reduce(Cover.completed_by, map(read_cover, works.values()))
        identity = Identity(file, cover.student, cover.group)
        submission = read_files(works, cover, assignment)
        marking = partial(mark, submission.task, identity=submission.identity, overrides=overrides)
        result = mark_as_read(marking, submission.answers.choosing(chosen or {}), overrides or ())
        return _with_files(result, dict(parts), works)
    except UnreadableError as error:
        return Graded(Result(identity, problem=error.message))
    except UsageError:
        raise
    except Exception as error:
        log.exception("fault while grading %s", file)
        return Graded(fault(identity, type(error).__name__))


def _with_files(result: Result, contents: Mapping[str, bytes], works: Mapping[str, Work]) -> Graded:
    is_single = len(works) == 1
    parts = tuple(
        Part(name, contents[name], work, result if is_single else _as_seen_from(name, result))
        for name, work in works.items()
    )
    return Graded(result, parts[0].content, parts[0].book if is_single else None, parts)


def _as_seen_from(file: str, result: Result) -> Result:
    def narrowed(item: Item) -> Item:
        return replace(item, places=tuple(filter(None, (within(file, place) for place in item.places))))

    unread = ((within(file, each.place), each) for each in result.unread)
    return replace(
        result.with_items(narrowed),
        unread=tuple(replace(each, place=place) for place, each in unread if place),
    )


def cover_of(content: bytes, file: str) -> Cover:
    return read_cover(open_work(content, file))


def fault(identity: Identity, cause: Text | str) -> Result:
    return Result(identity, problem=FAULT.format(file=identity.file, cause=cause), is_fault=True)


def check_assignment(assignment: Assignment) -> None:
    """Finds what is wrong with the call before any file is blamed."""
    if assignment.course:
        setup = set_up(assignment.course, assignment.rubric, assignment.data)
        setup.sections(assignment.sections)
        if assignment.variant and not setup.lacks_data_of(assignment.variant):
            setup.variant(assignment.variant)


def read_submission(book: Work, cover: Cover, file: str, assignment: Assignment) -> Submission:
    return read_files({file: book}, cover, assignment)


def read_files(works: Mapping[str, Work], cover: Cover, assignment: Assignment) -> Submission:
    file = next(iter(works))
    book = next((work for work in works.values() if isinstance(work, Book)), Book({}))
    if cover.template_format.isdecimal() and int(cover.template_format) > FORMAT:
        raise UnreadableError(NEWER_TEMPLATE.format(file=file))
    setup = set_up(_course_id(cover, file, assignment), assignment.rubric, assignment.data)
    takes_own_data = setup.lacks_data_of(assignment.variant or cover.variant)
    setup = _with_own_data(setup, book, cover, file, assignment)
    course, variant = setup.course, _variant(setup, cover, file, assignment)
    task = Task(
        course,
        variant,
        setup.rubric,
        setup.sections(assignment.sections),
        tuple(setup.rivals(variant, cover.variant)),
    )
    answers = find_all_answers(works, setup.blank_paper(variant))

    answers = _with_edition_compared(answers, cover, setup, variant)
    notes = [OWN_DATA] if takes_own_data else []
    if assignment.data and not assignment.variant and variant.name == EXAMPLE:
        notes.append(ONLY_EXAMPLE)
    if assignment.variant and cover.variant and _canonical(setup, cover.variant) != variant.name:
        notes.append(OTHER_STATED.format(stated=cover.variant, assigned=variant.name))
    if set(task.sections) != set(course.sections):
        notes.append(STAGE.format(sections=joined(", ", (course.sections[name] for name in task.sections))))
    identity = Identity(file, cover.student, cover.group, course.id, course.title, variant.name)
    return Submission(task, replace(answers, notes=(*notes, *answers.notes)), identity)


def _course_id(cover: Cover, file: str, assignment: Assignment) -> str:
    """What a work states is never taken for a path: a teacher's own course must be assigned."""
    stated = cover.course.lower()
    is_built_in = stated in course_ids()
    if assignment.course:
        assigned = set_up(assignment.course, assignment.rubric, assignment.data).course.id
        if stated not in ("", assigned) and (is_built_in or cover.edition):
            raise UnreadableError(OTHER_COURSE.format(file=file, stated=stated, assigned=assigned))
        return assignment.course
    if is_built_in:
        return stated
    raise UnreadableError((NO_COURSE_WORKBOOK if cover.edition else NO_COURSE).format(file=file))


def _with_edition_compared(answers: Answers, cover: Cover, setup: Setup, variant: Variant) -> Answers:
    edition = setup.course.edition(variant)
    if cover.edition in ("", edition) or _canonical(setup, cover.variant) != variant.name:
        return answers
    note = OTHER_EDITION.format(stated=cover.edition, current=edition)
    return replace(answers, notes=(note, *answers.notes), doubt=MAY_BE_EDITION)


def _with_own_data(setup: Setup, book: Book, cover: Cover, file: str, assignment: Assignment) -> Setup:
    """Without the teacher's data workbook, the variant that a work states has the data that it carries."""
    assigned = variant_name(assignment.variant or cover.variant)
    stated = variant_name(cover.variant) or assigned
    if assigned and setup.lacks_data_of(assigned):
        if stated != assigned:
            raise UnreadableError(OTHER_DATA.format(file=file, stated=stated, assigned=assigned))
        return replace(setup, issued={stated: read_copy(book, form_of(setup.course), file)})
    if stated and setup.lacks_data_of(stated):  # only to tell whether that variant was solved instead
        with suppress(UnreadableError):
            return replace(setup, issued={stated: read_copy(book, form_of(setup.course), file)})
    return setup


def _variant(setup: Setup, cover: Cover, file: str, assignment: Assignment) -> Variant:
    if assignment.variant:
        return setup.variant(assignment.variant)
    if not cover.variant:
        raise UnreadableError(NO_VARIANT.format(file=file))
    try:
        return setup.variant(cover.variant)
    except UsageError as error:
        raise UnreadableError(Text.of(f"{file}: ") + error.message) from error


def _canonical(setup: Setup, written: str) -> str:
    try:
        return setup.variant(written).name
    except UsageError:
        return written

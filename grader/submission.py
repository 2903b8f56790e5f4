"""What a work is an answer to (course, variant, sections), and the answers that it gives."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING

from grader.assignment import Assignment, Setup, set_up
from grader.data.reader import form_of, read_copy
from grader.errors import UnreadableError, UsageError
from grader.marking.marker import Task
from grader.marking.precision import is_telling
from grader.marking.result import Identity
from grader.reading.answers import Answers
from grader.reading.cells import Book
from grader.reading.cover import Cover
from grader.reading.finder import HandedIn, find_answers
from grader.reading.works import Work
from grader.template.names import FORMAT
from reference.courses import course_ids
from reference.model.exact import Exact
from reference.model.issued import EXAMPLE, variant_name
from reference.model.paper import Variant
from reference.model.solving import key_without_ledgers
from reference.model.text import Text, joined

if TYPE_CHECKING:
    from grader.recognition import Recogniser

NO_COURSE = Text(
    "{file}: в файле не найдено курсовой или контрольной работы ни по одному из известных курсов. "
    "Если это всё же она, укажите курс (--course).",
    "{file}: the file holds no coursework of any known course. If it does, name the course (--course).",
)
WHICH_COURSE = Text(
    "{file}: по числам в работе не видно, какой это курс; подходят: {courses}. Укажите курс (--course).",
    "{file}: the work's numbers do not tell its course; these fit: {courses}. Name the course (--course).",
)
OTHER_SOLVED = Text(
    "Работа проверялась по варианту {variant}, но исходные данные в ней — из варианта {solved}.",
    "The work was checked against variant {variant}, but the data that it uses is variant {solved}'s.",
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
    "{file}: не указан вариант. Впишите его в работу или укажите при вызове (--variant).",
    "{file}: no variant is stated. Write it in the work, or name it in the call (--variant).",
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


@dataclass(frozen=True)
class Submission:
    task: Task
    answers: Answers
    identity: Identity


def read_files(works: Mapping[str, Work], cover: Cover, assignment: Assignment) -> Submission:
    files = [HandedIn(name, work) for name, work in works.items()]
    file = files[0].name
    book = next((work for work in works.values() if isinstance(work, Book)), Book({}))
    if cover.template_format.isdecimal() and int(cover.template_format) > FORMAT:
        raise UnreadableError(NEWER_TEMPLATE.format(file=file))
    recognise = cache(partial(_recogniser, files))
    setup = set_up(_course_id(cover, file, assignment, recognise), assignment.rubric, assignment.data)
    if not cover.course and not assignment.variant:
        cover = replace(cover, variant=_recognised_variant(setup, cover.variant, recognise))
    takes_own_data = setup.lacks_data_of(assignment.variant or cover.variant)
    setup = _with_own_data(setup, book, cover, file, assignment)
    course, variant = setup.course, _variant(setup, cover, file, assignment)
    answers = find_answers(files, partial(course.paper, variant, setup.rubric.rules))
    is_odd = answers.own_layout and not _follows_data(answers, setup, variant)
    if solved := recognise().solved_instead(setup, variant) if is_odd else None:
        answers = find_answers(files, partial(course.paper, solved, setup.rubric.rules))
    rivals = (*filter(None, [solved]), *setup.rivals(variant, cover.variant))
    task = Task(course, variant, setup.rubric, setup.sections(assignment.sections), rivals)

    answers = _with_edition_compared(answers, cover, setup, variant)
    notes = [OWN_DATA] if takes_own_data else []
    notes += [OTHER_SOLVED.format(variant=variant.name, solved=solved.name)] if solved else []
    if assignment.data and not assignment.variant and variant.name == EXAMPLE:
        notes.append(ONLY_EXAMPLE)
    if assignment.variant and cover.variant and _canonical(setup, cover.variant) != variant.name:
        notes.append(OTHER_STATED.format(stated=cover.variant, assigned=variant.name))
    if set(task.sections) != set(course.sections):
        notes.append(STAGE.format(sections=joined(", ", (course.sections[name] for name in task.sections))))
    identity = Identity(file, cover.student, cover.group, course.id, course.title, variant.name)
    return Submission(task, replace(answers, notes=(*notes, *answers.notes)), identity)


def _follows_data(answers: Answers, setup: Setup, variant: Variant) -> bool:
    """Whether most of the answers are the key's, so that no other variant need be looked for."""
    key = key_without_ledgers(setup.course, variant, setup.rubric.rules)
    pairs = ((entry.value, value) for name, value in key.items() if (entry := answers.entries.get(name)))
    near = [
        abs(one - other) * 100 <= other
        for one, other in pairs
        if isinstance(one, Exact) and isinstance(other, Exact) and is_telling(other)
    ]
    return len(near) > len(answers.unread) // 4 and 3 * sum(near) > 2 * len(near)


def _recogniser(files: Sequence[HandedIn]) -> "Recogniser":
    # A template says what it is, and needs none of this.
    from grader.reading.own_work.contents import Contents
    from grader.recognition import Recogniser

    return Recogniser(Contents([table for each in files for table in each.tables]))


def _recognised_variant(setup: Setup, stated: str, recognise: Callable[[], "Recogniser"]) -> str:
    """What the work states, unless that names no variant of the course and its data does."""
    with suppress(UsageError):
        if stated and setup.variant(stated):
            return stated
    variant = recognise().variant(setup)
    return variant.name if variant else stated


def _course_id(cover: Cover, file: str, assignment: Assignment, recognise: Callable[[], "Recogniser"]) -> str:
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
    if cover.edition:
        raise UnreadableError(NO_COURSE_WORKBOOK.format(file=file))
    courses = [each.course for each in recognise().courses(assignment, cover.variant)]
    if len(courses) == 1:
        return courses[0].id
    named = joined("; ", (each.title + f" ({each.id})" for each in courses))
    raise UnreadableError((WHICH_COURSE if courses else NO_COURSE).format(file=file, courses=named))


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

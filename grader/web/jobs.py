"""What workers do for the server. A student's result is stripped of expected values before it is used."""

from base64 import b64encode
from dataclasses import dataclass, replace
from http import HTTPStatus

from grader.assignment import Assignment, Setup, set_up
from grader.errors import UnreadableError, UsageError
from grader.grading import Graded, grade_content
from grader.marking.result import Identity, Result
from grader.reading.cells import Book
from grader.reading.cover import read_cover
from grader.reading.works import open_work
from grader.reports.files import MARKED, MARKED_DOCX, MARKED_PDF, marked_copies
from grader.reports.html_report import key_page, page_context
from grader.reports.json_report import dumps, result_document
from grader.template.writer import template_bytes
from grader.web.codes import code_of, is_guarded, require_access
from grader.web.frame import Frame, without_options
from grader.web.offer import Offer
from grader.web.refusals import RefusedError
from reference.courses import course_ids
from reference.model.text import Language, Text

MEDIA_TYPES = {
    MARKED: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    MARKED_DOCX: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    MARKED_PDF: "application/pdf",
}
BROKEN_SETUP = Text(
    "Критерии или данные этого курса на сервере сейчас не читаются. Сообщите преподавателю.",
    "The server cannot read this course's rubric or data just now. Tell the teacher.",
)
ASK_TEACHER = Text(
    "Шаблон с данными варианта «{variant}» выдаёт преподаватель. Здесь есть только пример из методички.",
    "The teacher gives out the template with the data of variant “{variant}”. Only the example is here.",
)


@dataclass(frozen=True)
class Wish:
    """What a student asks for. Course and variant may be left to the workbook."""

    course: str = ""
    variant: str = ""
    code: str = ""
    sections: tuple[str, ...] = ()


@dataclass(frozen=True)
class Answer:
    text: str
    is_fault: bool


@dataclass(frozen=True)
class _Copy:
    ending: str
    encoded: str

    @property
    def is_workbook(self) -> bool:
        return self.ending == MARKED

    @property
    def media_type(self) -> str:
        return MEDIA_TYPES[self.ending]


def template(frame: Frame, wish: Wish) -> tuple[str, bytes]:
    """The variant's name, and its blank workbook."""
    setup = _setup_for_student(frame.offer.assignment(wish.course))
    if is_guarded(setup):
        require_access(setup, wish.variant, wish.code)
    elif setup.lacks_data_of(wish.variant):
        raise RefusedError(ASK_TEACHER.format(variant=wish.variant), HTTPStatus.NOT_FOUND)
    variant = setup.variant(wish.variant)
    return variant.name, template_bytes(setup.course, setup.blank_paper(variant), {}, frame.language)


def check(frame: Frame, wish: Wish, file: str, content: bytes, as_json: bool) -> Answer:
    graded = _graded(frame.offer, wish, file, content)
    return answer(frame, wish, replace(graded, result=graded.result.for_student()), as_json)


def answer(frame: Frame, wish: Wish, graded: Graded, as_json: bool) -> Answer:
    result = graded.result
    text = dumps(result_document(result, frame.language)) if as_json else _report(frame, wish, graded)
    return Answer(text, result.is_fault)


def _graded(offer: Offer, wish: Wish, file: str, content: bytes) -> Graded:
    try:
        assignment = _assignment(offer, wish, file, content)
    except UnreadableError as error:
        return Graded(Result(Identity(file), problem=error.message))
    try:
        return grade_content(content, file, assignment)
    except UsageError:
        _setup_for_student(assignment)  # the teacher's files may have changed this very moment
        raise


def _assignment(offer: Offer, wish: Wish, file: str, content: bytes) -> Assignment:
    """Looks into the work only where the course, or the right to the variant, hangs on it."""
    course, work = wish.course or offer.only_course, None
    if not course:
        work = open_work(content, file)
        course = read_cover(work).course.lower()
        if course not in (*course_ids(), *offer.assignments):
            return Assignment()  # grading says that it cannot tell the course
    assignment = offer.assignment(course)
    setup = _setup_for_student(assignment)
    if is_guarded(setup):
        work = work or open_work(content, file)
        if variant := wish.variant or read_cover(work).variant:
            require_access(setup, variant, wish.code, work if isinstance(work, Book) else None)
    return replace(assignment, variant=wish.variant or None, sections=wish.sections)


def _setup_for_student(assignment: Assignment) -> Setup:
    """The teacher may edit the files while the server runs, and a complaint about them quotes the data."""
    try:
        return _setup(assignment)
    except UsageError as error:
        raise RefusedError(BROKEN_SETUP, HTTPStatus.SERVICE_UNAVAILABLE) from error


def _setup(assignment: Assignment) -> Setup:
    assert assignment.course
    return set_up(assignment.course, assignment.rubric, assignment.data)


def _report(frame: Frame, wish: Wish, graded: Graded) -> str:
    """The marked copy travels inside the page, so the server keeps nothing to be fetched later."""
    result = graded.result
    problem, notes = result.problem and without_options(result.problem), map(without_options, result.notes)
    result = replace(result, problem=problem, notes=tuple(notes))
    copies = marked_copies(replace(graded, result=result), frame.language)
    course = result.identity.course or wish.course
    return frame.render(
        "self_check.html",
        wish=wish,
        course=frame.offer.course(course) if course else None,
        marked_copy=next((_Copy(ending, b64encode(copy).decode()) for ending, copy in copies.items()), None),
        **page_context(result, frame.language),
    )


def key(assignment: Assignment, variant: str, as_workbook: bool, language: Language) -> tuple[str, bytes]:
    """For the teacher: the variant's name, and its key as a page or a filled template."""
    setup = _setup(assignment)
    solved = setup.key(setup.variant(variant))
    name = solved.paper.variant.name
    if as_workbook:
        return name, template_bytes(solved.course, solved.paper, solved.values, language)
    return name, key_page(solved, setup.rubric, language).encode()


def codes(assignment: Assignment) -> dict[str, str]:
    """For the teacher: by variant."""
    setup = _setup(assignment)
    return {name: code_of(data) for name, data in setup.issued.items()} if is_guarded(setup) else {}

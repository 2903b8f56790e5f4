"""A submission's one way through: file, cells, answers, result."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from pathlib import Path

from grader.assignment import Assignment, set_up
from grader.errors import UnreadableError, UsageError
from grader.marking.marker import mark
from grader.marking.reading_doubts import mark_as_read
from grader.marking.result import Identity, Item, Result
from grader.reading.cells import Book
from grader.reading.cover import Cover, read_cover
from grader.reading.documents import Document
from grader.reading.files import read_file
from grader.reading.several_files import within
from grader.reading.works import Work, open_work
from grader.review.write_up import write_up_of
from grader.submission import Submission, read_files
from reference.model.text import Text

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
        marking = partial(
            mark, submission.task, identity=submission.identity, overrides=overrides, serious=serious
        )
        result = mark_as_read(marking, submission.answers.choosing(chosen or {}), overrides or ())
        result = replace(result, write_up=write_up_of(works.values(), submission.task))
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

"""The one immutable result of a submission, from which every report is made."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise

from grader.reading.passages import Where
from grader.reading.seen import Reading
from grader.review.records import Question, WriteUp
from reference.model.course import TeacherPart
from reference.model.exact import Value
from reference.model.pictures import OperationsChart, Picture
from reference.model.quantities import Term
from reference.model.text import Text


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"
    WRONG = "wrong"
    MISSING = "missing"
    UNCLEAR = "unclear"

    @property
    def is_right(self) -> bool:
        return self in (Verdict.CORRECT, Verdict.CARRIED)


class Status(StrEnum):
    GRADED = "graded"
    REVIEW = "review"
    UNREADABLE = "unreadable"


@dataclass(frozen=True, slots=True)
class Secret:
    """What only the teacher sees of an item."""

    expected: Value | None = None  # from the true inputs and the student's valid choices
    from_own: Value | None = None  # from the student's own inputs, where that differs
    working: Text | None = None


@dataclass(frozen=True, slots=True)
class Item:
    """One marked thing: an answer, a blank ledger, a check that passed, or a finding."""

    id: str
    section: str
    block: str
    label: Text
    verdict: Verdict
    term: Term | None = None  # only answers have one
    written: str = ""
    given: Value | None = None
    places: tuple[Where, ...] = ()
    formula: Text | None = None
    diagnosis: str | None = None
    remark: Text | None = None
    secret: Secret | None = None
    is_choice: bool = False  # so the expected value is only one of those that are right
    read_as: Text | None = None  # why this number was taken for this answer; a student sees it too
    candidates: tuple[Reading, ...] = ()  # other numbers that could be the answer

    @property
    def place(self) -> Where | None:
        return self.places[0] if self.places else None


@dataclass(frozen=True, slots=True)
class Spoiled:
    """A link in the chain from an error to the result that it changed."""

    id: str
    label: Text
    change: Text | None  # such as «22 → 18»; only the teacher sees it


@dataclass(frozen=True, slots=True)
class RootError:
    """One cause, with every item that shows it."""

    title: Text
    items: tuple[Item, ...]
    serious: bool = False
    chain: tuple[Spoiled, ...] = ()
    is_debatable: bool = False  # whether it is serious is open, and could move the grade

    @property
    def is_undone_part(self) -> bool:
        """A whole table, row or calculation left blank, of which no single cell is worth showing."""
        return len(self.items) > 1 and all(item.verdict is Verdict.MISSING for item in self.items)


@dataclass(frozen=True, slots=True)
class Shown:
    """A cell of a table: the item there, or plain text where nothing is marked."""

    text: Text
    item: str | None = None
    flagged: bool = False  # an entry that a finding points at


@dataclass(frozen=True, slots=True)
class Grid:
    corner: Text
    columns: tuple[Term, ...]
    rows: tuple[tuple[Text, tuple[Shown | None, ...]], ...]


@dataclass(frozen=True, slots=True)
class Part:
    """A block of the paper as the reports lay it out; its items are those with its id."""

    id: str
    title: Text
    grid: Grid | None = None
    picture: Picture | None = None


@dataclass(frozen=True, slots=True)
class Chapter:
    section: str
    title: Text
    parts: tuple[Part, ...]


@dataclass(frozen=True, slots=True)
class Grade:
    value: int
    lowest: int  # these two differ when something that a person must settle could change the grade
    highest: int
    reasons: tuple[Text, ...]
    open_items: tuple[str, ...] = ()  # the ids of the items on which the range hangs


@dataclass(frozen=True, slots=True)
class Identity:
    """Whose work it is, and which."""

    file: str
    student: str = ""
    group: str = ""
    course: str | None = None
    course_title: Text | None = None
    variant: str | None = None


@dataclass(frozen=True, slots=True)
class Result:
    identity: Identity
    grade: Grade | None = None
    problem: Text | None = None  # why there is no grade
    is_fault: bool = False  # the problem is the grader's own
    errors: tuple[RootError, ...] = ()  # the serious ones first
    items: tuple[Item, ...] = ()
    chapters: tuple[Chapter, ...] = ()
    notes: tuple[Text, ...] = ()
    teacher_parts: tuple[TeacherPart, ...] = ()
    prints_pass_or_fail: bool = False
    is_for_student: bool = False
    unread: tuple[Reading, ...] = ()  # numbers that were taken for nothing
    write_up: WriteUp | None = None  # None where it was not checked
    questions: tuple[Question, ...] = ()  # for the defence

    @property
    def status(self) -> Status:
        if self.grade is None:
            return Status.UNREADABLE
        return Status.GRADED if self.grade.lowest == self.grade.highest else Status.REVIEW

    def with_items(self, change: Callable[[Item], Item]) -> "Result":
        """With every item changed, in the errors too."""
        items = {item.id: change(item) for item in self.items}
        errors = (
            replace(error, items=tuple(items[item.id] for item in error.items)) for error in self.errors
        )
        return replace(self, items=tuple(items.values()), errors=tuple(errors))

    def for_student(self) -> "Result":
        """Without any expected value, so that no report made from it can give one away."""
        items = {item.id: replace(item, secret=None) for item in self.items}
        errors = tuple(
            replace(
                error,
                items=tuple(items[item.id] for item in error.items),
                chain=tuple(replace(link, change=None) for link in error.chain),
            )
            for error in self.errors
        )
        unsettled = {item.block for item in self.items if not item.verdict.is_right}
        chapters = tuple(_without_telling_charts(chapter, unsettled) for chapter in self.chapters)
        return replace(
            self,
            items=tuple(items.values()),
            errors=errors,
            chapters=chapters,
            questions=(),
            is_for_student=True,
        )


def _without_telling_charts(chapter: Chapter, unsettled: set[str]) -> Chapter:
    """An operations chart adds up the steps before it, and so would show what a wrong sum should be."""
    after_unsettled = {part.id for before, part in pairwise(chapter.parts) if before.id in unsettled}
    charts = {part.id for part in chapter.parts if isinstance(part.picture, OperationsChart)}
    return replace(
        chapter, parts=tuple(part for part in chapter.parts if part.id not in charts & after_unsettled)
    )

"""Which answers a file holds, so that the parts of one work can be told from attempts at it."""

from dataclasses import dataclass

from grader.assignment import Assignment
from grader.errors import UnreadableError, UsageError
from grader.grading import cover_of, grade_content
from grader.marking.result import Verdict
from grader.reading.documents import is_document
from reference.model.issued import variant_name


@dataclass(frozen=True)
class Survey:
    is_document: bool
    course: str
    variant: str  # that it was graded by
    stated_variant: str
    is_graded: bool
    blocks: frozenset[str] = frozenset()  # of the paper: those with an answer
    sections: frozenset[str] = frozenset()


def survey(content: bytes, path: str, assignment: Assignment) -> Survey | None:
    """None for a file that cannot be opened."""
    try:
        cover = cover_of(content, path)
        result = grade_content(content, path, assignment).result
    except (UnreadableError, UsageError):
        return None
    if result.is_fault:
        return None
    answers = [
        item for item in result.items if item.term and item.place and item.verdict is not Verdict.MISSING
    ]
    return Survey(
        is_document(content, path),
        result.identity.course or cover.course,
        result.identity.variant or "",
        variant_name(cover.variant),
        result.grade is not None,
        frozenset(item.block for item in answers),
        frozenset(item.section for item in answers),
    )

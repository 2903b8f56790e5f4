"""The write-up: whether a document is set and arranged as its course asks."""

import logging
from collections.abc import Iterable

from grader.marking.marker import Task
from grader.reading.documents import Document
from grader.reading.passages import passages_in
from grader.reading.works import Work
from grader.review.records import WriteUp


def write_up_of(works: Iterable[Work], task: Task) -> WriteUp | None:
    """Of a work's longest document. None where it has only workbooks, or the course sets no rules."""
    documents = [work for work in works if isinstance(work, Document)]
    if not documents or task.rubric.write_up is None:
        return None
    from grader.review.write_up.checks import check_write_up  # a workbook's check need not load the rules

    stage = None if set(task.sections) == set(task.course.sections) else task.sections
    try:
        return check_write_up(max(documents, key=_fullness), task.rubric.write_up, stage)
    except Exception:  # the calculations have their grade, even if a header or the theme is damaged
        logging.getLogger("grader").exception("the write-up was not checked")
        return None


def _fullness(document: Document) -> int:
    """A docx shows more than its own pdf, which is about as long."""
    length = sum(len(passage.text) for passage in passages_in(document.pieces))
    return length * 2 if document.docx else length

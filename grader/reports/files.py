"""The report files of one submission."""

import logging

from grader.grading import Graded
from grader.reports.html_report import result_page
from grader.reports.json_report import dumps, result_document
from grader.reports.marked_copy import marked_copy
from reference.model.text import Language, Text

# No ending is a plain one, so that a report never takes the name of the file that it is about.
PAGE, DOCUMENT, MARKED = ".report.html", ".report.json", ".marked.xlsx"
NO_COPY = Text(
    "{file}: копию с пометками создать не удалось; оценка и отчёт от этого не зависят.",
    "{file}: the marked copy could not be made; the grade and the report do not depend on it.",
)


def report_files(graded: Graded, language: Language) -> dict[str, bytes]:
    """By the ending of each file's name. A file that could not be read has no marked copy."""
    result = graded.result
    files = {
        PAGE: result_page(result, language).encode(),
        DOCUMENT: dumps(result_document(result, language)).encode(),
    }
    if copy := marked_or_none(graded, language):
        files[MARKED] = copy
    return files


def marked_or_none(graded: Graded, language: Language) -> bytes | None:
    """A workbook that cannot be copied still has its grade and its other reports."""
    if graded.book is None:
        return None
    try:
        return marked_copy(graded.result, graded.content, graded.book, language)
    except Exception:
        logging.getLogger("grader").exception("no marked copy of %s", graded.result.identity.file)
        return None

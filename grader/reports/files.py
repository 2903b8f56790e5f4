"""The report files of one submission."""

import logging
from collections import Counter
from dataclasses import replace

from grader.grading import Graded, Part
from grader.marking.result import Result
from grader.reports.defence_page import defence_page
from grader.reports.html_report import result_page
from grader.reports.json_report import dumps, result_document
from grader.reports.marked_copy import marked_copy
from reference.model.text import Language, Text

# No ending is a plain one, so that a report never takes the name of the file that it is about.
PAGE, DOCUMENT, DEFENCE = ".report.html", ".report.json", ".defence.html"
MARKED, MARKED_DOCX, MARKED_PDF = ".marked.xlsx", ".marked.docx", ".marked.pdf"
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
    if questions := defence_page([result], language):
        files[DEFENCE] = questions.encode()
    return files | marked_copies(graded, language)


def marked_parts(graded: Graded) -> dict[str, Part]:
    """The files of a work, by their marked copies' endings. A second docx has `.2.marked.docx`."""
    result, parts = graded.result, graded.parts
    if not parts and graded.book:
        parts = (Part(result.identity.file, graded.content, graded.book, result),)
    seen: Counter[str] = Counter()
    named = {}
    for part in parts:
        ending = MARKED if part.document is None else MARKED_DOCX if part.document.docx else MARKED_PDF
        seen[ending] += 1
        named[ending if seen[ending] == 1 else f".{seen[ending]}{ending}"] = part
    return named


def marked_copies(graded: Graded, language: Language) -> dict[str, bytes]:
    """By ending. A file that cannot be copied is left out, and still has its grade and its other reports."""
    copies = {}
    for ending, part in marked_parts(graded).items():
        try:
            copies[ending] = _marked(part, _with_places_of(part, graded.result), language)
        except Exception:
            logging.getLogger("grader").exception("no marked copy of %s", part.name)
    return copies


def marked_or_none(graded: Graded, language: Language) -> bytes | None:
    """The marked copy of a work that is one workbook."""
    return marked_copies(graded, language).get(MARKED) if graded.book else None


def _with_places_of(part: Part, result: Result) -> Result:
    """All else is the whole work's result, which the caller may have stripped of its expected values."""
    places = {item.id: item.places for item in part.result.items}
    return result.with_items(lambda item: replace(item, places=places.get(item.id, ())))


def _marked(part: Part, result: Result, language: Language) -> bytes:
    if part.document:
        from grader.reports.marked_documents import marked_document

        return marked_document(result, part.content, part.document, language)
    assert part.book
    return marked_copy(result, part.content, part.book, language)

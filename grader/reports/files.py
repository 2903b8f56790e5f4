"""The report files of one submission."""

from grader.grading import Graded
from grader.reports.html_report import result_page
from grader.reports.json_report import dumps, result_document
from grader.reports.marked_copy import marked_copy
from reference.model.text import Language

# No ending is a plain one, so that a report never takes the name of the file that it is about.
PAGE, DOCUMENT, MARKED = ".report.html", ".report.json", ".marked.xlsx"


def report_files(graded: Graded, language: Language) -> dict[str, bytes]:
    """By the ending of each file's name. A file that could not be read has no marked copy."""
    result = graded.result
    files = {
        PAGE: result_page(result, language).encode(),
        DOCUMENT: dumps(result_document(result, language)).encode(),
    }
    if graded.book:
        files[MARKED] = marked_copy(result, graded.content, graded.book, language)
    return files

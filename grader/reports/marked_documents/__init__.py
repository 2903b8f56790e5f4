"""The student's own document with comments on the wrong numbers and a summary."""

from grader.marking.result import Result
from grader.reading.documents import Document, limits
from grader.reading.files.isolation import isolated_for
from grader.reports.marked_documents.remarks import Remark, SummaryLine, remarks_on, summary_of
from reference.model.text import Language


def marked_document(result: Result, content: bytes, document: Document, language: Language) -> bytes:
    """A pdf for a pdf, and a docx for the other formats."""
    remarks, summary = remarks_on(result, document, language), summary_of(result, language)
    if document.docx is None:
        return isolated_for(limits.PDF_SECONDS, _marked_pdf, content, remarks, summary)
    from grader.reports.marked_documents.docx import marked_docx

    return marked_docx(document.docx, remarks, summary)


def _marked_pdf(content: bytes, remarks: list[Remark], summary: list[SummaryLine]) -> bytes:
    from grader.reports.marked_documents.pdf import marked_pdf  # PDFium is loaded only in its own process

    return marked_pdf(content, remarks, summary)

"""index.html: the class at a glance."""

from urllib.parse import quote

from grader.batch import layout
from grader.batch.outcome import Outcome
from grader.batch.review import Review
from grader.marking.remarks import HINTS
from grader.marking.scale import GRADE_NAMES
from grader.reports.files import MARKED, MARKED_DOCX, PAGE
from grader.reports.pages import render
from reference.model.text import Language, Text

_HINTS = {diagnosis.value: hint for diagnosis, hint in HINTS.items()}


def class_page(review: Review, language: Language) -> str:
    return render(
        "class.html",
        language,
        review=review,
        layout=layout,
        grade_names=GRADE_NAMES,
        misconceptions=misconceptions(review, language),
        page_link=lambda file: link(file, PAGE),
        copy_links=_copy_links,
    )


def link(file: Outcome, ending: str) -> str | None:
    return f"{layout.REPORTS}/{quote(file.stem)}{ending}" if ending in file.written else None


def _copy_links(file: Outcome) -> list[tuple[str | None, Text]]:
    def caption(ending: str) -> Text:
        if ending.endswith(MARKED):
            return Text("книга", "workbook")
        return Text("документ", "document") if ending.endswith(MARKED_DOCX) else Text.of("PDF")

    return [(link(file, ending), caption(ending)) for ending in file.copies]


def misconceptions(review: Review, language: Language) -> list[tuple[str, int]]:
    """Each is named by the first sentence of its hint."""
    return [
        (_HINTS[code](language).split(". ")[0].rstrip("."), count)
        for code, count in review.misconceptions()
        if code in _HINTS
    ]

"""What a pdf shows for certain: the size of its pages. Fonts are replaced on export, and styles are lost."""

from grader.reading.documents.document import Document, OnPage
from grader.review.write_up.formatting.model import Formatting, Pages
from reference.model.exact import Exact

_MM_IN_A_POINT = Exact(254, 720)


class PdfFormatting(Formatting):
    def __init__(self, document: Document) -> None:
        self._origins = document.origins
        self._pages = [
            Pages((Exact(width) * _MM_IN_A_POINT, Exact(height) * _MM_IN_A_POINT), {})
            for width, height in document.page_sizes
        ]

    def pages(self, anchor: int) -> Pages | None:
        return next(
            (self._pages[each.page] for each in self._origins[anchor] if isinstance(each, OnPage)), None
        )

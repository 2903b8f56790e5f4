"""Which page an element was on when Word last laid the document out."""

from grader.reading.documents.docx.markup import Element, W

_BREAK = W + "lastRenderedPageBreak"


class Pages:
    """Only Word records where pages begin. In other files no page is named, rather than a wrong one."""

    def __init__(self, root: Element) -> None:
        self._pages: dict[Element, int] = {}
        if next(root.iter(_BREAK), None) is not None:
            self._number(root, 1)

    def of(self, element: Element) -> int | None:
        return self._pages.get(element)

    def _number(self, element: Element, page: int) -> int:
        """Returns the page on which the element ends."""
        self._pages[element] = page
        if element.tag == _BREAK:
            return page + 1
        if element.tag == W + "tr":  # each cell of a row that crosses pages records the same break
            return max((self._number(cell, page) for cell in element), default=page)
        for child in element:
            page = self._number(child, page)
        return page

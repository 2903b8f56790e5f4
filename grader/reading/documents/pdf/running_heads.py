"""Page numbers, headers and footers, which are no part of the text."""

import re
from collections import Counter
from collections.abc import Iterator

from grader.reading.documents.pdf.lines import Line
from grader.reading.documents.pdf.page_layout import PageLayout

_MARGIN_SHARE = 0.11  # of the page's height
_MOST_LINES = 3
_PAGE_NUMBER = re.compile(
    r"(?i)[-–—\s]*(?:(?:стр|с|страница|лист|page)\.?\s*)?(\d{1,3})(?:\s*(?:из|of|/)\s*\d+)?[-–—\s]*"
)
_BODY_TEXT = re.compile(r"(?i)=|табл|^(?:задача|задание|глава|раздел)")


def drop_running_heads(pages: list[PageLayout]) -> None:
    """They repeat at one height from page to page, or count along with the pages."""
    candidates = [(page, line, _pattern(page, line)) for page in pages for line in _in_margins(page)]
    counts = Counter(pattern for _, _, pattern in candidates)
    for page, line, pattern in candidates:
        is_number = isinstance(pattern, int)
        least = (1 if pattern == 0 else 2) if is_number else max(2, len(pages) // 3)
        if counts[pattern] >= least:
            page.parts = [part for part in page.parts if part is not line]


def _in_margins(page: PageLayout) -> Iterator[Line]:
    margin = _MARGIN_SHARE * page.box.height
    for index, part in enumerate(page.parts):
        if isinstance(part, Line) and not _BODY_TEXT.search(part.content.text):
            is_top = index < _MOST_LINES and part.box.bottom < page.box.top + margin
            if is_top or (index >= len(page.parts) - _MOST_LINES and part.box.top > page.box.bottom - margin):
                yield part


def _pattern(page: PageLayout, line: Line) -> int | tuple[str, int]:
    """For a page number, how far it is from the page's place in the file."""
    if number := _PAGE_NUMBER.fullmatch(line.content.text):
        return int(number[1]) - page.number

    def relative(found: re.Match[str]) -> str:
        return "#" if found[0] in (str(page.number), str(page.number + 1)) else found[0]

    text = (
        re.sub(r"^\d+\b|\b\d+$", relative, line.content.text)
        if "\t" in line.content.text
        else line.content.text
    )
    return text, round(min(line.baseline - page.box.top, page.box.bottom - line.baseline) / 4)

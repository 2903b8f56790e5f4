"""The pages of a pdf as one run of paragraphs and tables."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from grader.reading.documents.blocks import Block, Paragraph
from grader.reading.documents.pdf.broken_words import Vocabulary
from grader.reading.documents.pdf.lines import Line
from grader.reading.documents.pdf.page_layout import PageLayout
from grader.reading.documents.pdf.paragraphs import Column, continues, joined_lines
from grader.reading.documents.pdf.tables import GrowingTable

_WIDEST_MARGIN = 85  # points: 3 cm
_SINGLE_SPACING = 1.2
_LONG_LINE = 45  # glyphs


def blocks_of(pages: list[PageLayout]) -> list[Block]:
    words = Vocabulary(line.content.text for page in pages for line in _all_lines(page))
    columns = {width: _column([p for p in pages if _width(p) == width]) for width in set(map(_width, pages))}
    gathered: list[tuple[int, list[Line] | GrowingTable]] = []
    for page in pages:
        for index, part in enumerate(page.parts):
            last = gathered[-1][1] if gathered else None
            if not isinstance(part, Line):
                table = GrowingTable(part, page.number, words)
                if index == 0 and isinstance(last, GrowingTable) and last.is_continued_by(table):
                    last.extend(table)
                else:
                    gathered.append((page.number, table))
            elif isinstance(last, list) and continues(last, part, columns[_width(page)], index > 0):
                last.append(part)
            else:
                gathered.append((page.number, [part]))
    blocks = (_block(found, page, words) for page, found in gathered)
    return [block for block in blocks if isinstance(block, Paragraph) or block.cells]


def _block(found: list[Line] | GrowingTable, page: int, words: Vocabulary) -> Block:
    if isinstance(found, GrowingTable):
        return found.finished()
    return Paragraph(joined_lines(found, words), page, is_bold=all(line.is_bold for line in found))


def _all_lines(page: PageLayout) -> Iterator[Line]:
    for part in page.parts:
        yield from (part,) if isinstance(part, Line) else (line for cell in part.cells for line in cell.lines)


def _width(page: PageLayout) -> int:
    return round(page.box.width)


def _column(pages: list[PageLayout]) -> Column:
    """Of pages that are equally wide. A formula or a label may stick out, so extremes are not believed."""
    lines = [part for page in pages for part in page.parts if isinstance(part, Line)]
    prose = [line for line in lines if len(line.inked) > _LONG_LINE and "=" not in line.content.text]
    spared = len(prose) // 10
    left = sorted(line.box.left for line in prose or lines)[spared] if lines else 0
    right = sorted(line.box.right for line in prose)[-1 - spared] if prose else 0
    right = max(right, pages[0].box.right - _WIDEST_MARGIN) if not spared else right
    pitches = Counter(
        round((line.baseline - last.baseline) / last.size, 1)
        for last, line in pairwise(lines)
        if len(last.inked) > _LONG_LINE and last.content.text[-1].isalpha() and line.baseline > last.baseline
    )
    return Column(left, right, max(_SINGLE_SPACING, pitches.most_common(1)[0][0] if pitches else 0))

"""The formatting of a docx, for the passages that the reader found in it."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from functools import cache

from grader.reading.documents.document import Document, InMarkup
from grader.reading.documents.docx.markup import Element, W, is_on, main_part, number, parsed, value
from grader.reading.files.package import Package
from grader.reading.limits import Budget
from grader.review.write_up.formatting.docx_pages import read_pages
from grader.review.write_up.formatting.docx_styles import Settings, Styles, millimetres, points
from grader.review.write_up.formatting.model import Formatting, Look, Pages, Type
from reference.model.exact import Exact

_EXTENT = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}extent"
_EMU_IN_MM = 36000
_LINE_HEIGHT = Exact("1.15")  # of single spacing, in type sizes
_AUTO_SPACING = Exact(14)
_BODY_TEXT = 9  # the outline level of what is no heading
_NOTE_MARKS = (W + "footnoteReference", W + "endnoteReference")


class DocxFormatting(Formatting):
    shows_type = True

    def __init__(self, document: Document, content: bytes) -> None:
        package = Package(content, Budget())
        main = main_part(package)
        links, root = package.links(main), parsed(package, main)
        self._origins = document.origins
        self._elements = list(root.iter())
        self._parents = {child: parent for parent in self._elements for child in parent}
        self.has_footnotes = any(element.tag in _NOTE_MARKS for element in self._elements)
        self._styles = Styles(
            parsed(package, package.linked(links, "styles", "word/styles.xml")),
            parsed(package, package.linked(links, "theme", "word/theme/theme1.xml")),
        )

        @cache
        def part(link: str) -> Element:
            return parsed(
                package, links[link].part if link in links and links[link].part in package else None
            )

        sections = [
            element
            for element in self._elements
            if element.tag == W + "sectPr" and self._parents[element].tag != W + "sectPrChange"
        ]
        self._pages = list(read_pages(sections, part, self._styles))
        # A section ends with the paragraph that holds its settings, which come before that paragraph's text.
        ends = {list(self._ancestor(each, "p", each).iter())[-1] for each in sections}
        self._ends = [index for index, element in enumerate(self._elements) if element in ends]

    def pages(self, anchor: int) -> Pages | None:
        start = next(self._indices(anchor), None)
        if start is None or not self._pages:
            return None
        return self._pages[min(bisect_left(self._ends, start), len(self._pages) - 1)]

    def is_ruled(self, anchor: int) -> bool:
        start = self._elements[next(self._indices(anchor), 0)]
        table = self._ancestor(start, "tbl", start)
        nearest = next(self._styles.of_table(table).all("tblBorders"), ())
        lines = (*nearest, *(line for borders in table.iter(W + "tcBorders") for line in borders))
        return any(line.get(W + "val") not in ("nil", "none") for line in lines)

    def look(self, anchor: int) -> Look | None:
        shown = list(dict.fromkeys(self._indices(anchor)))
        if not shown:
            return None
        start = self._elements[shown[0]]
        paragraph = self._ancestor(start, "p", start)
        settings, letters = self._styles.of_paragraph(paragraph), self._letters(shown, paragraph)
        size = letters.most_common(1)[0][0].size if letters else Exact(14)
        level = number(settings.get("outlineLvl"), _BODY_TEXT)
        return Look(
            letters,
            settings.alignment,
            _first_line(paragraph, settings),
            millimetres(settings.get("ind", "left", "start")) or Exact(0),
            _is_indent_typed(paragraph),
            _line_spacing(settings, size),
            _spacing(settings),
            level + 1 if level < _BODY_TEXT else None,
            Exact(max((number(each.get("cy")) for each in paragraph.iter(_EXTENT)), default=0), _EMU_IN_MM),
            start.tag in _NOTE_MARKS or self._ancestor(start, "txbxContent", start) is not start,
        )

    def _indices(self, anchor: int) -> Iterator[int]:
        return (origin.element for origin in self._origins[anchor] if isinstance(origin, InMarkup))

    def _ancestor(self, element: Element, name: str, default: Element) -> Element:
        """The element itself, or the nearest of this name that holds it."""
        found: Element | None = element
        while found is not None and found.tag != W + name:
            found = self._parents.get(found)
        return default if found is None else found

    def _letters(self, shown: list[int], paragraph: Element) -> Counter[Type]:
        """Equations and signs have fonts of their own, and are not counted."""
        letters: Counter[Type] = Counter()
        for element in map(self._elements.__getitem__, shown):
            if element.tag == W + "t" and (count := sum(map(str.isalpha, element.text or ""))):
                letters[self._styles.type_of(self._parents[element], paragraph)] += count
        return letters


def _first_line(paragraph: Element, settings: Settings) -> Exact | None:
    is_listed = any(value(each, "numId") not in (None, "0") for each in settings.all("numPr"))
    if is_listed and paragraph.find(f"{W}pPr/{W}ind") is None:
        return None
    kind, written = settings.first("ind", "hanging", "firstLine")
    indent = millimetres(written) or Exact(0)
    return -indent if kind == "hanging" else indent


def _is_indent_typed(paragraph: Element) -> bool:
    shown = (each for run in paragraph.iter(W + "r") for each in run if each.tag in (W + "t", W + "tab"))
    first = next(shown, None)
    return first is not None and (first.tag == W + "tab" or (first.text or "")[:2].isspace())


def _line_spacing(settings: Settings, size: Exact) -> Exact:
    setting = next((each for each in settings.all("spacing") if each.get(W + "line")), None)
    height = None if setting is None else points(setting.get(W + "line"))
    if setting is None or height is None:
        return Exact(1)
    rule = setting.get(W + "lineRule", "auto")
    if rule == "auto":
        return height / 12  # written in 240ths of a line
    lines = height / (size * _LINE_HEIGHT)
    return lines if rule == "exact" else max(lines, Exact(1))


def _spacing(settings: Settings) -> Exact:
    if settings.is_on("contextualSpacing"):  # none between paragraphs of one style
        return Exact(0)
    gaps = (
        _AUTO_SPACING
        if is_on(settings.get("spacing", side + "Autospacing"))
        else points(settings.get("spacing", side))
        for side in ("before", "after")
    )
    return sum(filter(None, gaps), Exact(0))

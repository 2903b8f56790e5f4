"""The page setup of a docx's sections, and where their page numbers stand."""

import re
from collections.abc import Callable, Iterable, Iterator

from grader.reading.documents.docx.markup import Element, R, W, is_on, value
from grader.review.write_up.formatting.docx_styles import Settings, Styles, millimetres, points
from grader.review.write_up.formatting.model import PageNumber, Pages
from reference.model.exact import Exact
from rubrics.write_up import SIDES

_PAGE_FIELD = re.compile(r"\s*PAGE\b", re.IGNORECASE)
_EDGES = {"header": "top", "footer": "bottom"}
_SIDES = {"left": "left", "center": "center", "right": "right", "end": "right"}


def read_pages(
    sections: Iterable[Element], part: Callable[[str], Element], styles: Styles
) -> Iterator[Pages]:
    """`part` opens a header or a footer by its id. A section without its own keeps the previous one's."""
    numbers: dict[tuple[str, str], tuple[PageNumber, ...]] = {}
    for section in sections:
        for holder, edge in _EDGES.items():
            for reference in section.findall(f"{W}{holder}Reference"):
                found = _numbers(part(reference.get(R + "id", "")), edge, styles)
                numbers[edge, reference.get(W + "type", "default")] = tuple(found)
        first = "first" if is_on(value(section, "titlePg")) else "default"
        settings = Settings([section])
        width, height = (millimetres(settings.get("pgSz", side)) for side in "wh")
        yield Pages(
            (width, height) if width and height else None,
            _margins(settings),
            tuple(number for edge in _EDGES.values() for number in numbers.get((edge, "default"), ())),
            any(numbers.get((edge, first)) for edge in _EDGES.values()),
        )


def _margins(section: Settings) -> dict[str, Exact]:
    stated = {side: millimetres(section.get("pgMar", side)) for side in SIDES}
    margins = {side: abs(margin) for side, margin in stated.items() if margin is not None}
    if "left" in margins:
        margins["left"] += millimetres(section.get("pgMar", "gutter")) or 0
    return margins


def _numbers(header: Element, edge: str, styles: Styles) -> Iterator[PageNumber]:
    drawn = {each for box in header.iter(W + "txbxContent") for each in box.iter(W + "p")}
    in_tables = {each for table in header.iter(W + "tbl") for each in table.iter(W + "p")}
    for paragraph in header.iter(W + "p"):
        before = _before_number(paragraph)
        if before is None:
            continue
        if paragraph in drawn or any(each in drawn for each in before):
            yield PageNumber(None, None)  # a drawn frame may be anchored in the header and stand anywhere
        else:
            yield PageNumber(
                edge, None if paragraph in in_tables else _side(styles.of_paragraph(paragraph), before)
            )


def _before_number(paragraph: Element) -> list[Element] | None:
    """What precedes the page number in the paragraph; None if it has no number."""
    before: list[Element] = []
    for element in (each for child in paragraph if child.tag != W + "pPr" for each in child.iter()):
        code = element.text if element.tag == W + "instrText" else element.get(W + "instr")
        if element.tag == W + "pgNum" or _PAGE_FIELD.match(code or ""):
            return before
        before.append(element)
    return None


def _side(paragraph: Settings, before: list[Element]) -> str | None:
    if next(paragraph.all("framePr"), None) is not None:
        return _SIDES.get(paragraph.get("framePr", "xAlign") or "")
    tabs = [each for each in before if each.tag in (W + "tab", W + "ptab")]
    if not tabs or paragraph.alignment == "right":
        return _SIDES.get(paragraph.alignment, "left")
    if tabs[-1].tag == W + "ptab":
        return _SIDES.get(tabs[-1].get(W + "alignment", ""))
    stops = {
        points(stop.get(W + "pos")) or 0: stop.get(W + "val", "")
        for layer in reversed(list(paragraph.all("tabs")))
        for stop in layer
    }
    kinds = [kind for _, kind in sorted(stops.items()) if kind != "clear"]
    reached = kinds[len(tabs) - 1] if len(tabs) <= len(kinds) else "left"
    return None if reached == "left" else _SIDES.get(reached)  # a left stop may stand anywhere

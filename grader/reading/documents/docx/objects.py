"""What is drawn or embedded in a run: pictures, text boxes, equations and sheets."""

from collections.abc import Iterator

from grader.reading.documents import limits
from grader.reading.documents.blocks import Block
from grader.reading.documents.document import InMarkup
from grader.reading.documents.docx.markup import MC, Element, R, W
from grader.reading.documents.equations.mathtype import read_mathtype
from grader.reading.files.package import Link, Package
from grader.reading.passages import PICTURE

_SHEET_PROGRAMS = ("Excel.Sheet", "opendocument.Calc", "LibreOffice.Calc")
_EMBEDDED = ("}OLEObject", "}objectEmbed")
_PICTURES = ("}blip", "}imagedata", "}chart", "}contentPart", "}relIds", *_EMBEDDED)


class Objects:
    def __init__(self, package: Package, links: dict[str, Link]) -> None:
        self._package = package
        self._links = links
        self._objects = limits.allowance(limits.OBJECTS, "внедрённых объектов", "embedded objects")
        self._sheets = limits.allowance(limits.SHEETS, "внедрённых таблиц Excel", "embedded sheets")
        self._characters = limits.characters()

    def read(self, drawn: Element, origin: InMarkup, page: int | None) -> tuple[str, list[Block]]:
        """What stands in the line, and the tables that follow the paragraph."""
        elements = list(_own(drawn))
        if not any(element.tag.endswith(_PICTURES) for element in elements):
            return "", []
        embedded = next((element for element in elements if element.tag.endswith(_EMBEDDED)), None)
        link = None if embedded is None else self._links.get(embedded.get(R + "id", ""))
        if (
            embedded is None or link is None or link.part not in self._package
        ):  # a picture, or a link to another file
            return PICTURE, []
        self._objects.spend()
        content = self._package.read(link.part)
        if (equation := read_mathtype(content)) is not None:
            return equation, []
        if not embedded.get("ProgID", embedded.get(W + "progId", "")).startswith(_SHEET_PROGRAMS):
            return PICTURE, []
        from grader.reading.documents.docx.sheets import embedded_tables

        self._sheets.spend()
        tables = embedded_tables(content, origin, page)
        self._characters.spend(sum(len(cell.paragraph.content.text) for t in tables for cell in t.cells))
        return "" if tables else PICTURE, [*tables]


def text_boxes(drawn: Element) -> Iterator[Element]:
    return (element for element in _own(drawn) if element.tag == W + "txbxContent")


def _own(drawn: Element) -> Iterator[Element]:
    """The drawing's elements, less what is inside its text boxes."""
    for child in drawn:
        yield child
        if child.tag not in (W + "txbxContent", MC + "Fallback"):
            yield from _own(child)

"""Writing Word's XML. It is lxml's tree here, since Word insists on the prefixes that ElementTree drops."""

import re

from lxml import etree

from grader.symbols import runs

Element = etree._Element

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffc\ufffe\uffff]")
_FONT = "Calibri"


class Word:
    """Makes elements in the document's own namespace, which differs in a Strict file."""

    def __init__(self, document: Element) -> None:
        self.namespace = etree.QName(document).namespace or ""
        self.is_strict = "purl.oclc.org" in self.namespace

    def name(self, local: str) -> str:
        return f"{{{self.namespace}}}{local}"

    def get(self, element: Element, attribute: str) -> str | None:
        return element.get(self.name(attribute))

    def new(self, local: str, **attributes: object) -> Element:
        return etree.Element(
            self.name(local), {self.name(key): str(value) for key, value in attributes.items()}
        )

    def add(self, parent: Element, local: str, **attributes: object) -> Element:
        parent.append(self.new(local, **attributes))
        return parent[-1]

    def add_paragraph(
        self, parent: Element, text: str, size: int, is_bold: bool, colour: str = "auto", before: int = 0
    ) -> None:
        """Formatted in full, so that the student's styles do not change it."""
        paragraph = self.add(parent, "p")
        settings = self.add(paragraph, "pPr")
        self.add(settings, "spacing", before=before, after=0, line=240, lineRule="auto")
        self.add(settings, "ind", firstLine=0)
        self.add(settings, "jc", val="start" if self.is_strict else "left")
        for piece, is_subscript in runs(" ".join(_NOT_IN_XML.sub("", text).split())):
            run = self.add(paragraph, "r")
            look = self.add(run, "rPr")
            self.add(look, "rFonts", ascii=_FONT, hAnsi=_FONT, cs=_FONT)
            self.add(look, "b", val=int(is_bold))
            self.add(look, "color", val=colour)
            self.add(look, "sz", val=size)
            if is_subscript:
                self.add(look, "vertAlign", val="subscript")
            set_text(self.add(run, "t"), piece)


def set_text(element: Element, text: str) -> None:
    element.text = text
    element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


def remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)

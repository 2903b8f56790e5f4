"""The XML of a docx."""

from xml.etree.ElementTree import Element

from grader.reading.files.package import Package

__all__ = ["MC", "SUMMARY_TAG", "Element", "M", "R", "W", "is_on", "main_part", "number", "parsed", "value"]

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
MC = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"
SUMMARY_TAG = "grader.summary"  # of the content control that a marked copy begins with
_STRICT = {
    "{http://purl.oclc.org/ooxml/wordprocessingml/main}": W,
    "{http://purl.oclc.org/ooxml/officeDocument/math}": M,
    "{http://purl.oclc.org/ooxml/officeDocument/relationships}": R,
}


def main_part(package: Package) -> str:
    part = package.linked(package.links(), "officeDocument", "word/document.xml")
    if part is None:
        raise LookupError("the package has no main part")
    return part


def parsed(package: Package, part: str | None) -> Element:
    """A part, in the usual namespaces even if the file is Strict. One that is absent is empty."""
    if part is None:
        return Element("absent")
    root = package.tree(part)
    if root.tag.startswith(tuple(_STRICT)):
        for element in root.iter():
            element.tag = _usual(element.tag)
            element.attrib = {_usual(name): text for name, text in element.attrib.items()}
    return root


def value(element: Element | None, *path: str) -> str | None:
    """The w:val of the setting at this path."""
    for name in path:
        element = None if element is None else element.find(W + name)
    return None if element is None else element.get(W + "val", "")


def number(text: str | None, default: int = 0) -> int:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else default


def is_on(setting: str | None) -> bool:
    return setting not in (None, "0", "false", "off")


def _usual(name: str) -> str:
    namespace, brace, local = name.rpartition("}")
    return _STRICT.get(namespace + brace, namespace + brace) + local

"""Carries a student's drawings into the marked copy, where openpyxl would drop shapes and text boxes."""

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError
from xml.sax.saxutils import quoteattr

from grader.reading.files.package import Package
from grader.reading.files.workbooks.xlsx_styles import unescaped
from reference.model.text import ExplainedError

OTHER_BOOK = re.compile(r"(?<![\w\]\[])\[\d+\]")  # in a formula: [1]Data!A1

_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_NO_LINKS = (
    b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"></Relationships>'
)
# The parts that a drawing may bring along, and their folders. Embedded files and macros are not among them.
_FOLDERS = {
    "drawing": "drawings", "chartUserShapes": "drawings", "image": "media", "hdphoto": "media",
    "chart": "charts", "chartEx": "charts", "chartStyle": "charts", "chartColorStyle": "charts",
    "themeOverride": "theme", "customXml": "ink",
    "diagramData": "diagrams", "diagramLayout": "diagrams", "diagramQuickStyle": "diagrams",
    "diagramColors": "diagrams", "diagramDrawing": "diagrams",
}  # fmt: skip
_LINK_ATTRIBUTES = {"Id", "Type", "Target", "TargetMode"}
_OBJECTS = ("oleObject", "package", "control", "ctrlProp")  # what a sheet draws in an older way
_AFTER_DRAWING = re.compile(rb"<(?:\w+:)?legacyDrawing\b|<tableParts\b|</worksheet>")


class _Part(NamedTuple):
    content: bytes
    content_type: str  # empty for a list of links, which has its type by its extension


class _CannotKeepError(Exception):
    """The drawing needs something that the copy does not have."""


class Drawings:
    def __init__(self, package: Package) -> None:
        self.kept: dict[str, str] = {}  # each drawing's part in the copy, by its sheet's title
        self.left_out: list[str] = []  # the titles of sheets
        self._package = package
        self._types = package.tree("[Content_Types].xml")
        self._parts: dict[str, _Part] = {}
        self._names: dict[str, str] = {}
        for title, sheet in _sheet_parts(package):
            self._take(title, sheet)

    def add_to(self, parts: dict[str, bytes], sheet_parts: dict[str, str]) -> None:
        """`parts` is the copy as it was written without these drawings."""
        for title, drawing in self.kept.items():
            sheet = sheet_parts[title]
            anchor = f'<drawing xmlns:r="{_LINKS}" r:id="kept"/>'.encode()
            parts[sheet] = _AFTER_DRAWING.sub(anchor + rb"\g<0>", parts[sheet], count=1)
            link = _link({"Id": "kept", "Type": f"{_LINKS}/drawing", "Target": f"/{drawing}"})
            parts[_links_of(sheet)] = _appended(parts.get(_links_of(sheet), _NO_LINKS), link)
        types = (
            f'<Override PartName="/{name}" ContentType={quoteattr(part.content_type)}/>'
            for name, part in self._parts.items()
            if part.content_type
        )
        parts["[Content_Types].xml"] = _appended(parts["[Content_Types].xml"], "".join(types))
        parts.update({name: part.content for name, part in self._parts.items()})

    def _take(self, title: str, sheet: str) -> None:
        links = self._package.links(sheet).values()
        drawing = next((link.part for link in links if link.role == "drawing"), None)
        before = dict(self._parts), dict(self._names)
        try:
            if any(link.role in _OBJECTS for link in links):
                raise _CannotKeepError
            if drawing:
                self.kept[title] = self._copy(drawing, "drawing")
        except (_CannotKeepError, LookupError, ParseError, ExplainedError, RecursionError):
            self._parts, self._names = before
            self.left_out.append(title)

    def _copy(self, part: str, role: str) -> str:
        """The part's name in the copy. All that it links to is copied too."""
        if part in self._names:
            return self._names[part]
        extension = re.sub(r"[^a-z0-9]", "", posixpath.splitext(part)[1]) or "bin"
        name = self._names[part] = f"xl/{_FOLDERS[role]}/kept{len(self._names) + 1}.{extension}"
        if _FOLDERS[role] != "media" and _refers_to_other_books(self._package.tree(part)):
            raise _CannotKeepError
        self._parts[name] = _Part(self._package.read(part), self._content_type(part))
        if _links_of(part) in self._package:
            self._parts[_links_of(name)] = _Part(_appended(_NO_LINKS, "".join(self._copy_links(part))), "")
        return name

    def _copy_links(self, part: str) -> Iterator[str]:
        inner = self._package.links(part)
        for link in self._package.tree(_links_of(part)):
            stated = {key: value for key, value in link.items() if key in _LINK_ATTRIBUTES}
            if not stated["Type"].endswith("/hyperlink"):
                if stated["Id"] not in inner:  # it would be fetched from elsewhere when the copy is opened
                    raise _CannotKeepError
                target = inner[stated["Id"]]
                stated["Target"] = "/" + self._copy(target.part, target.role)
            yield _link(stated)

    def _content_type(self, part: str) -> str:
        stated = {
            (entry.get("PartName") or entry.get("Extension", "")).lower(): entry.get("ContentType", "")
            for entry in self._types
        }
        return stated.get(f"/{part}") or stated[part.rpartition(".")[2]]


def _sheet_parts(package: Package) -> Iterator[tuple[str, str]]:
    main_part = package.linked(package.links(), "officeDocument", "xl/workbook.xml") or ""
    links = package.links(main_part)
    for entry in package.tree(main_part).iterfind("{*}sheets/{*}sheet"):
        if (link := links.get(entry.get(f"{{{_LINKS}}}id", ""))) and link.role == "worksheet":
            yield unescaped(entry.attrib["name"]), link.part


def _refers_to_other_books(root: Element) -> bool:
    formulas = [series.text or "" for series in root.iterfind(".//{*}f")]
    formulas += [shape.get("textlink", "") for shape in root.iterfind(".//{*}sp")]
    return any(map(OTHER_BOOK.search, formulas))


def _links_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return f"{folder}/_rels/{name}.rels"


def _link(attributes: dict[str, str]) -> str:
    return f"<Relationship {' '.join(f'{key}={quoteattr(value)}' for key, value in attributes.items())}/>"


def _appended(markup: bytes, children: str) -> bytes:
    opening, closing, rest = markup.rpartition(b"</")
    return opening + children.encode() + closing + rest

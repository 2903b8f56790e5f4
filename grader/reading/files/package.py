"""The zip container of xlsx, xlsb and ods, and the XML in it, read within the limits."""

import posixpath
from collections.abc import Iterator
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser, fromstring
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from grader.reading import limits
from grader.reading.files import refusals
from grader.reading.files.refusals import RefusalError
from reference.model.text import Text

_CHUNK = 256 * 1024
_ENTRY_SIGNATURE = b"PK\x01\x02"
_TOO_MUCH_MARKUP = Text("одна из его частей слишком велика", "one of its parts is too large")


class Link(NamedTuple):
    role: str  # worksheet, styles, sharedStrings and so on
    part: str


class Package:
    def __init__(self, content: bytes, budget: limits.Budget) -> None:
        self.budget = budget
        budget.parts.spend(content.count(_ENTRY_SIGNATURE))  # before an object is built for each
        self._zip = ZipFile(BytesIO(content))
        self._entries = {_plain_name(entry.filename): entry for entry in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return _plain_name(part) in self._entries

    def read(self, part: str) -> bytes:
        entry = self._entries[_plain_name(part)]
        if entry.flag_bits & 1:
            raise RefusalError(refusals.ENCRYPTED)
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # the others unpack without a bound
            raise RefusalError(refusals.DAMAGED)
        self.budget.unpacked_bytes.spend(entry.file_size)
        with self._zip.open(entry) as stream:
            return stream.read(entry.file_size)

    def tree(self, part: str) -> Element:
        markup = self.markup(part)
        _check_held(len(markup), _nodes(markup))
        return fromstring(markup)

    def links(self, part: str = "") -> dict[str, Link]:
        """The parts that a part refers to, by id. Links to other files are left out."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self:
            return {}
        return {
            link.attrib["Id"]: Link(
                link.attrib["Type"].rpartition("/")[2],
                _plain_name(posixpath.join(folder, link.attrib["Target"].replace("\\", "/"))),
            )
            for link in self.tree(listing)
            if link.get("TargetMode") != "External"
        }

    def linked(self, links: dict[str, Link], role: str, usual: str) -> str | None:
        """The part with this role, or else the one at the usual place."""
        candidates = [*(link.part for link in links.values() if link.role == role), usual]
        return next((part for part in candidates if part in self), None)

    def markup(self, part: str) -> bytes:
        markup = self.read(part)
        if b"<!DOCTYPE" in markup.replace(b"\0", b""):  # without the zeros, UTF-16 cannot hide it
            raise RefusalError(refusals.DOCTYPE)
        self.budget.records.spend(markup.count(b"<"))
        return markup


def records(markup: bytes) -> Iterator[Element]:
    """The root's grandchildren, such as a sheet's rows, without ever holding them all."""
    builder = TreeBuilder()
    holder = builder.start("holder", {})  # shows the tree while it grows
    parser = XMLParser(target=builder)
    held_bytes = held_nodes = 0
    for start in range(0, len(markup), _CHUNK):
        chunk = markup[start : start + _CHUNK]
        held_bytes, held_nodes = held_bytes + len(chunk), held_nodes + _nodes(chunk)
        _check_held(held_bytes, held_nodes)
        parser.feed(chunk)
        if finished := _take_finished(holder):
            held_bytes = held_nodes = 0
            yield from finished
    parser.close()
    yield from holder.iterfind("*/*/*")


def namespace(element: Element) -> str:
    """The element's namespace in braces; strict and transitional workbooks differ in it."""
    return element.tag[: element.tag.find("}") + 1]


def _plain_name(part: str) -> str:
    return posixpath.normpath(unquote(part).replace("\\", "/")).lstrip("/").lower()


def _nodes(markup: bytes) -> int:
    """About how many tags and attributes there are."""
    return markup.count(b"<") + markup.count(b"=")


def _check_held(size: int, nodes: int) -> None:
    if size > limits.HELD_BYTES or nodes > limits.HELD_NODES:
        raise limits.OverLimitError(_TOO_MUCH_MARKUP)


def _take_finished(holder: Element) -> list[Element]:
    """Cut out all records but the last, which the parser may still be filling."""
    if not holder.findall("*/*"):
        return []
    root = holder[0]
    finished = [record for section in root[:-1] for record in section] + root[-1][:-1]
    del root[:-1], root[-1][:-1]
    return finished

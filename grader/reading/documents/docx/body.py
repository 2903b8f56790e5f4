"""The walk through a docx: paragraphs, tables, text boxes and notes, in reading order."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from grader.reading.documents import limits
from grader.reading.documents.blocks import Block, Paragraph
from grader.reading.documents.document import Document, InMarkup
from grader.reading.documents.docx.fields import Fields
from grader.reading.documents.docx.markup import MC, SUMMARY_TAG, Element, M, W, main_part, parsed, value
from grader.reading.documents.docx.numbering import Numbering
from grader.reading.documents.docx.objects import Objects, text_boxes
from grader.reading.documents.docx.pages import Pages
from grader.reading.documents.docx.runs import TEXT, Run, characters, line_of
from grader.reading.documents.docx.styles import RunFormat, Styles
from grader.reading.documents.docx.tables import read_table
from grader.reading.documents.equations.omml import OfficeMath
from grader.reading.documents.places import document_of
from grader.reading.documents.traced import Traced, concatenated
from grader.reading.files.package import Package
from grader.reading.limits import Budget
from grader.reading.passages import PICTURE

_SKIPPED = {W + name for name in ("del", "moveFrom", "pPr", "rPr", "sdtPr", "tcPr", "sectPr", "rt")}
_DRAWN = (W + "drawing", W + "pict", W + "object")
_EQUATIONS = (M + "oMath", M + "oMathPara")
_NOTES = {W + "footnoteReference": "footnotes", W + "endnoteReference": "endnotes"}


@dataclass
class _Draft:
    """A paragraph while it is read."""

    style: str | None = None
    page: int | None = None
    runs: list[Run] = field(default_factory=list)
    attached: list[Block] = field(default_factory=list)  # its text boxes and sheets, which follow it


def read_docx(content: bytes, file_format: str = "docx") -> Document:
    """The format is that of the file handed in, which may have been converted."""
    return document_of(_Body(Package(content, Budget())).read(), file_format, content)


class _Body:
    def __init__(self, package: Package) -> None:
        part = main_part(package)
        links = package.links(part)

        def linked(role: str) -> Element:
            return parsed(package, package.linked(links, role, f"word/{role}.xml"))

        self._root = parsed(package, part)
        self._numbers = {element: index for index, element in enumerate(self._root.iter())}
        self._styles = Styles(linked("styles"))
        self._numbering = Numbering(linked("numbering"), self._styles)
        self._objects = Objects(package, links)
        self._notes = {
            (tag, note.get(W + "id")): note for tag, role in _NOTES.items() for note in linked(role)
        }
        self._cited: list[tuple[Element, InMarkup]] = []
        self._note_mark: InMarkup | None = None  # a note's text is marked at the place that cites it
        self._fields = Fields()
        self._characters = limits.characters()
        self._depth = 0
        self._pages = Pages(self._root)

    def read(self) -> list[Block]:
        body = self._root.find(W + "body")
        if body is None:
            raise LookupError("the document has no body")
        blocks = self._blocks(body)
        for note, mark in self._cited:
            self._note_mark = mark
            blocks += self._blocks(note)
        return blocks

    def _blocks(self, holder: Element) -> list[Block]:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise limits.over(limits.NESTING, "вложенных друг в друга таблиц", "tables within one another")
        blocks: list[Block] = []
        draft = _Draft()
        for element in _shown(holder, (W + "p", W + "tbl", W + "altChunk")):
            if element.tag == W + "tbl":
                blocks += read_table(element, self._blocks)
                continue
            if element.tag == W + "altChunk":  # a file of another format, which Word merges in on opening
                blocks.append(Paragraph(Traced.of(PICTURE)))
                continue
            draft.style = self._styles.of_paragraph(element)
            self._read_runs(element, draft)
            if all(value(element, "pPr", "rPr", change) is None for change in ("del", "moveFrom")):
                blocks += self._finished(element, draft)  # a deleted paragraph mark joins it to the next
                draft = _Draft()
        if draft.runs:
            blocks += self._finished(Element(W + "p"), draft)
        self._depth -= 1
        return blocks

    def _finished(self, paragraph: Element, draft: _Draft) -> list[Block]:
        label, line = self._numbering.label(paragraph), line_of(draft.runs).strip()
        if label and (line or self._depth > 1):  # a table's rows are often numbered by empty list items
            line = concatenated(filter(None, (Traced.of(label, self._origin(paragraph)), line)), " ")
        self._characters.spend(len(line.text))
        if not line:
            return draft.attached
        is_bold = all(run.look.bold for run in draft.runs if run.content.text.strip())
        page = draft.page or self._pages.of(paragraph)
        return [Paragraph(line, page, self._styles.is_heading(paragraph), is_bold), *draft.attached]

    def _read_runs(self, paragraph: Element, draft: _Draft) -> None:
        for element in _shown(paragraph, (W + "r", M + "r", *_EQUATIONS)):
            if element.tag in _EQUATIONS:
                text = OfficeMath(lambda run: self._math_text(run, draft.style)).read(element).text
                self._add(draft, element, Traced.of(text, self._origin(element)), RunFormat())
                continue
            look = self._styles.run_format(element, draft.style)
            for child in _shown_children(element):
                shown = self._fields.follow(child, look)
                if not look.is_withdrawn and not self._fields.is_in_code:
                    self._read_child(child, shown, look, draft)
        self._fields.end_paragraph()

    def _read_child(self, child: Element, field_text: str, look: RunFormat, draft: _Draft) -> None:
        origin = self._origin(child)
        if child.tag in _DRAWN:
            text, sheets = self._objects.read(child, origin, self._pages.of(child))
            self._add(draft, child, Traced.of(text, origin), replace(look, position="baseline"))
            draft.attached += sheets
            draft.attached += (block for box in text_boxes(child) for block in self._blocks(box))
        elif child.tag in _NOTES and not self._note_mark:
            if (note := self._notes.pop((child.tag, child.get(W + "id")), None)) is not None:
                self._cited.append((note, origin))
        elif text := field_text or characters(child, look):
            if len(text) > limits.CHARACTERS:
                self._characters.spend(len(text))
            if child.tag in TEXT and not self._note_mark:
                content = Traced(text, tuple(InMarkup(origin.element, at) for at in range(len(text))))
            else:
                content = Traced.of(text, origin)
            self._add(draft, child, content, look)

    def _add(self, draft: _Draft, element: Element, content: Traced, look: RunFormat) -> None:
        if content:
            draft.runs.append(Run(content, look))
        if draft.page is None and content.text.strip():
            draft.page = self._pages.of(element)

    def _math_text(self, run: Element, style: str | None) -> str:
        changes = [change.tag for change in run if change.tag in (W + "del", W + "ins")]
        holder = run.find(changes[0]) if changes else None  # Word puts a change inside an equation's run
        holder = run if holder is None else holder
        look = self._styles.run_format(holder, style)
        if look.is_withdrawn or W + "del" in changes:
            return ""
        return "".join(characters(child, look) for child in holder)

    def _origin(self, element: Element) -> InMarkup:
        return self._note_mark or InMarkup(self._numbers.get(element, 0))


def _shown(holder: Element, tags: tuple[str, ...]) -> Iterator[Element]:
    """The elements of these kinds, out of whatever wraps them: links, insertions, content controls."""
    for child in _shown_children(holder):
        if child.tag in tags:
            yield child
        else:
            yield from _shown(child, tags)


def _shown_children(holder: Element) -> Iterator[Element]:
    for child in holder:
        if child.tag == MC + "AlternateContent":  # the same thing twice, for new programs and for old
            yield from _shown_children(child[0]) if len(child) else ()
        elif child.tag not in _SKIPPED and not (child.tag == W + "sdt" and _is_not_the_students(child)):
            yield child


def _is_not_the_students(control: Element) -> bool:
    """A form's prompt, or our own summary in a marked copy that was corrected and handed in."""
    return (
        value(control, "sdtPr", "showingPlcHdr") is not None or value(control, "sdtPr", "tag") == SUMMARY_TAG
    )

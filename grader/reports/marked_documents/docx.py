"""Word comments and a summary page in the student's docx. Every other part is copied as it is."""

import posixpath
from copy import deepcopy
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lxml import etree

from grader.reading.documents.document import InMarkup
from grader.reading.documents.docx.markup import SUMMARY_TAG, main_part
from grader.reading.files.package import Package
from grader.reading.limits import Budget
from grader.reports.marked_documents.comment_ranges import Ranges
from grader.reports.marked_documents.remarks import AUTHOR, Remark, Role, SummaryLine
from grader.reports.marked_documents.word_markup import Element, Word, remove

_CONTENT_TYPES = "[Content_Types].xml"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_COMMENTS_ROLES = {
    False: "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments",
    True: "http://purl.oclc.org/ooxml/officeDocument/relationships/comments",
}  # by whether the file is Strict
_COMMENT_MARKS = ("commentRangeStart", "commentRangeEnd", "commentReference")
_LOOKS = {  # half-points of type, bold, colour, twentieths of a point before
    Role.TITLE: (32, True, "000000", 0),
    Role.HEADING: (24, True, "000000", 240),
    Role.TEXT: (22, False, "000000", 80),
    Role.SMALL_PRINT: (18, False, "595959", 100),
}


def marked_docx(content: bytes, remarks: list[Remark], summary: list[SummaryLine]) -> bytes:
    package = Package(content, Budget())
    part = main_part(package)
    document = _parsed(package, part)
    word = Word(document)
    changed = {part: document}
    comments = _comments_part(package, part, word, changed)
    spans = [[origin for origin in remark.origins if isinstance(origin, InMarkup)] for remark in remarks]
    ranges = Ranges(document, word, spans)
    _remove_earlier_marking(document, comments, word)
    taken = (word.get(comment, "id") or "" for comment in comments.iterchildren(word.name("comment")))
    first = max((int(number) for number in taken if number.isdecimal()), default=0) + 1
    for number, (remark, span) in enumerate(zip(remarks, spans, strict=True), first):
        ranges.mark(span, number)
        comment = word.add(comments, "comment", id=number, author=AUTHOR, initials="g")
        for line in remark.lines:
            word.add_paragraph(comment, line, size=20, is_bold=line is remark.lines[0])
    _add_summary(document, summary, word)
    return _repacked(content, package, changed)


def _parsed(package: Package, part: str) -> Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    return etree.fromstring(package.markup(part), parser)


def _comments_part(package: Package, main: str, word: Word, changed: dict[str, Element]) -> Element:
    """The student's own comments, or a new part that the package is told about."""
    links = package.links(main)
    if existing := next((k.part for k in links.values() if k.role == "comments" and k.part in package), None):
        changed[existing] = _parsed(package, existing)
        return changed[existing]
    folder, name = posixpath.split(main)
    part, listing = posixpath.join(folder, "comments.xml"), posixpath.join(folder, "_rels", f"{name}.rels")
    empty = etree.fromstring(f'<Relationships xmlns="{_RELATIONSHIPS}"/>')
    changed[listing] = _parsed(package, listing) if listing in package else empty
    role = {"Id": "graderComments", "Type": _COMMENTS_ROLES[word.is_strict], "Target": "comments.xml"}
    etree.SubElement(changed[listing], f"{{{_RELATIONSHIPS}}}Relationship", role)
    types = changed[_CONTENT_TYPES.lower()] = _parsed(package, _CONTENT_TYPES)
    if not any(each.get("PartName", "").lower() == f"/{part}" for each in types.iterchildren("{*}Override")):
        override = f"{{{etree.QName(types).namespace}}}Override"
        etree.SubElement(types, override, PartName=f"/{part}", ContentType=_COMMENTS_TYPE)
    changed[part] = etree.Element(word.name("comments"), nsmap={"w": word.namespace})
    return changed[part]


def _remove_earlier_marking(document: Element, comments: Element, word: Word) -> None:
    """A student may correct the marked copy itself and hand that in."""
    ours = [
        each for each in comments.iterchildren(word.name("comment")) if word.get(each, "author") == AUTHOR
    ]
    numbers = {word.get(comment, "id") for comment in ours}
    marks = (
        mark for mark in document.iter(*map(word.name, _COMMENT_MARKS)) if word.get(mark, "id") in numbers
    )
    tags = (tag for tag in document.iter(word.name("tag")) if word.get(tag, "val") == SUMMARY_TAG)
    summaries = (next(tag.iterancestors(word.name("sdt"))) for tag in tags)
    for element in (*ours, *marks, *summaries):
        remove(element)


def _add_summary(document: Element, summary: list[SummaryLine], word: Word) -> None:
    """On a page of its own, numbered 0, so that the student's pages keep their layout and their numbers."""
    body = next(document.iterchildren(word.name("body")))
    own_section = next(body.iter(word.name("sectPr")), None)
    control = word.add(body, "sdt")
    body.insert(0, control)
    word.add(word.add(control, "sdtPr"), "tag", val=SUMMARY_TAG)
    holder = word.add(control, "sdtContent")
    word.add_paragraph(
        holder, "", 2, False
    )  # LibreOffice drops the formatting of a control's first paragraph
    for line in summary:
        size, is_bold, colour, before = _LOOKS[line.role]
        word.add_paragraph(holder, line.text, size, is_bold, colour, before)
    section = word.add(word.add(word.add(holder, "p"), "pPr"), "sectPr")
    for setting in (
        () if own_section is None else own_section.iterchildren(*map(word.name, ("pgSz", "pgMar")))
    ):
        section.append(deepcopy(setting))
    word.add(section, "pgNumType", start=0)


def _repacked(content: bytes, package: Package, changed: dict[str, Element]) -> bytes:
    written = {
        part: etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
        for part, root in changed.items()
    }
    copy = BytesIO()
    with ZipFile(BytesIO(content)) as source, ZipFile(copy, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            part = written.pop(name.replace("\\", "/").lstrip("/").lower(), None) or package.read(name)
            target.writestr(ZipInfo(name), part, ZIP_DEFLATED, compresslevel=1)
        for name, part in written.items():
            target.writestr(ZipInfo(name), part, ZIP_DEFLATED)
    return copy.getvalue()

"""Giving every paragraph and cell a place that a person can find: chapter, table, page."""

import re
from collections.abc import Iterable

from grader.reading.documents.blocks import Block, Paragraph, Table
from grader.reading.documents.document import Document, Origin
from grader.reading.passages import PICTURE, Box, DocumentPlace, Grid, Passage, Piece
from reference.model.text import Text, joined

_CAPTION = re.compile(
    r"(?:(?:продолжение|окончание)\s+)?табл(?:иц[аы]|\.)\s*№?\s*((?:\w\.)?\d+(?:\.\d+)*)", re.I
)
_FIGURE = re.compile(r"рис(?:унок|\.)", re.I)
_CHAPTER_NUMBER = re.compile(r"(\d{1,2}(?:\.\d{1,2})*)\.?\s+[А-ЯЁA-Z]")
_NAMED_CHAPTER = re.compile(r"(?:задача|задание|раздел|глава)\s*№?\s*\d{1,3}(?:\.\d{1,2})?", re.I)
_CONTENTS_LINE = re.compile(r"\t\d+$")
_FORMULA = re.compile(r"([^\s=]{1,14}) ?=")
_MARKUP = re.compile(r"[_^]\{([^{}]*)\}")
_LONGEST_HEADING = 160
_LONGEST_QUOTE = 32
_CAPTION_REACH = 3  # the table's title and its unit may stand between it and its number


def document_of(blocks: Iterable[Block], file_format: str, docx: bytes | None) -> Document:
    placer = _Placer(has_styles=docx is not None)
    pieces = tuple(placer.piece(block) for block in blocks)
    return Document(pieces, file_format, docx, tuple(placer.origins))


class _Placer:
    """Walks the document, remembering the chapter and the last paragraphs."""

    def __init__(self, has_styles: bool) -> None:
        self._has_styles = has_styles
        self.origins: list[tuple[Origin | None, ...]] = []
        self._chapter: Text | None = None
        self._before: list[str] = []  # the paragraphs since the last table
        self._table = Text("первая таблица", "the first table")
        self._last_words = ""

    def piece(self, block: Block) -> Piece:
        return self._grid(block) if isinstance(block, Table) else self._paragraph(block)

    def _paragraph(self, paragraph: Paragraph) -> Passage:
        text = paragraph.content.text
        self._before.append(text)
        is_heading = _is_heading(paragraph)
        if is_heading:
            self._chapter = _chapter_name(text)
            where = Text("заголовок", "the heading")
        elif (formula := _FORMULA.match(_readable(text))) and self._last_words:
            where = Text("формула «{symbol} = …» после слов ", "formula “{symbol} = …” after ").format(
                symbol=formula[1]
            ) + _quoted(self._last_words)
        elif _readable(text):
            where = Text("абзац ", "paragraph ") + _quoted(text)
        elif self._last_words:
            where = Text("рисунок после слов ", "the picture after ") + _quoted(self._last_words)
        else:
            where = Text("рисунок в начале", "the picture at the start")
        if _readable(text) and not _FORMULA.match(_readable(text)):
            self._last_words = text
        place = self._place(paragraph, where)
        return Passage(text, place, is_heading=paragraph.is_heading if self._has_styles else is_heading)

    def _grid(self, table: Table) -> Grid:
        self._table = self._table_name()
        self._before = []
        is_one_line = len({cell.row for cell in table.cells}) == 1  # such as a formula beside its number
        boxes = []
        for cell in table.cells:
            text = cell.paragraph.content.text
            where = self._table + Text(
                f", строка {cell.row + 1}, столбец {cell.column + 1}",
                f", row {cell.row + 1}, column {cell.column + 1}",
            )
            if is_one_line and _readable(text):
                where = Text("строка ", "line ") + _quoted(text)
            passage = Passage(text, self._place(cell.paragraph, where), cell.cell)
            boxes.append(Box(passage, cell.row, cell.column, cell.rows, cell.columns))
        return Grid(tuple(boxes))

    def _table_name(self) -> Text:
        for text in reversed(self._before[-_CAPTION_REACH:]):
            if caption := _CAPTION.match(text):
                return Text("таблица ", "table ") + caption[1]
        if not self._before:
            return self._table
        return Text("таблица после слов ", "the table after ") + _quoted(self._last_words)

    def _place(self, paragraph: Paragraph, where: Text) -> DocumentPlace:
        page = Text(f"с. {paragraph.page}", f"p. {paragraph.page}") if paragraph.page else None
        self.origins.append(paragraph.content.origins)
        words = joined(", ", filter(None, (self._chapter, where, page)))
        return DocumentPlace(words, (len(self.origins) - 1,))


def _chapter_name(heading: str) -> Text:
    if named := _NAMED_CHAPTER.match(heading):
        return Text(named[0].lower(), f"“{named[0]}”")
    number = _CHAPTER_NUMBER.match(heading)
    return Text("раздел ", "chapter ") + (number[1] if number else _quoted(heading))


def _is_heading(paragraph: Paragraph) -> bool:
    """Many students make a heading by hand, in bold type."""
    text = paragraph.content.text
    if len(text) > _LONGEST_HEADING or "=" in text or not _readable(text):
        return False
    if _CAPTION.match(text) or _FIGURE.match(text) or _CONTENTS_LINE.search(text):
        return False
    if paragraph.is_heading or _NAMED_CHAPTER.match(text):
        return True
    return paragraph.is_bold and bool(_CHAPTER_NUMBER.match(text) or text.isupper())


def _readable(text: str) -> str:
    return " ".join(_MARKUP.sub(r"\1", text[: _LONGEST_HEADING * 2]).replace(PICTURE, " ").split())


def _quoted(text: str) -> Text:
    words = _readable(text)
    if len(words) > _LONGEST_QUOTE:
        start = words[: _LONGEST_QUOTE + 1]
        cut = max(start.rfind(sign) for sign in " =+·")  # never within a word or a number
        words = start[: cut if cut > 0 else None].rstrip(" ,;:=") + "…"
    return Text(f"«{words}»", f"“{words}”")

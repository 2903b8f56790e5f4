"""Tells the parts of a write-up apart. Most students use no styles, so words and type count too."""

import re
from collections.abc import Iterator, Sequence

from grader.reading.passages import PICTURE, DocumentPlace, Grid, Passage, Piece
from grader.review.write_up import phrases
from grader.review.write_up.formatting.model import Formatting, Look
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from reference.model.text import Text
from rubrics.write_up import Chapter

LONGEST_HEADING = 200
SHORTEST_SENTENCE = 60
LONGEST_FORMULA = 600
_WORD = re.compile(r"\b[А-ЯЁ]?[а-яё]{4,}\b")
_RELATION = re.compile("[=≈<>≤≥]")
_EXPLANATION = re.compile(r"\s[–—-]\s+[а-яё]{4,}\b")
_CELL = re.compile(r", (?:строка|row) \d+, (?:столбец|column) \d+")


def read_manuscript(
    pieces: Sequence[Piece], formatting: Formatting, chapters: Sequence[Chapter]
) -> Manuscript:
    blocks = [block for piece in pieces for block in _blocks(piece, formatting)]
    start = _end_of_title_page(blocks)
    body = blocks[start:]
    _mark_contents(body)
    _mark_references(body)
    _mark_plain_chapters(body, chapters)
    _number_chapters(body)
    return Manuscript(tuple(blocks[:start]), tuple(body), formatting.has_footnotes)


def _blocks(piece: Piece, formatting: Formatting) -> Iterator[Block]:
    first = piece if isinstance(piece, Passage) else next((box.passage for box in piece.boxes), None)
    if first is None or not isinstance(first.place, DocumentPlace):
        return
    anchor, where = first.place.anchor[0], first.place.words
    pages = formatting.pages(anchor)
    if isinstance(piece, Grid):
        where = Text(_CELL.sub("", where.ru), _CELL.sub("", where.en))
        for kind, text in _table(piece, formatting.is_ruled(anchor)):
            yield Block(kind, text, where, pages=pages)
        return
    look, text = formatting.look(anchor), piece.text.strip()
    kind = _kind(text)
    if look and look.is_aside and kind not in (Kind.TABLE_CAPTION, Kind.FIGURE_CAPTION):
        return
    block = Block(kind, text, where, look, pages)
    if kind in (Kind.TEXT, Kind.LIST_ITEM):
        _mark_heading(block, piece.is_heading)
    yield block


def _table(grid: Grid, is_ruled: bool) -> Iterator[tuple[Kind, str]]:
    """A table may only hold formulas beside their numbers, a legend, or a picture with its caption."""
    rows: dict[int, list[str]] = {}
    for box in grid.boxes:
        rows.setdefault(box.row, []).append(box.passage.text.strip())
    lines = ["\t".join(cells) for cells in rows.values()]
    has_numbers = any(phrases.FORMULA_NUMBER.match(cells[-1]) for cells in rows.values())
    if len(lines) == 1 or (has_numbers and not is_ruled):
        yield from ((kind if (kind := _kind(line)) is not Kind.TEXT else Kind.LAYOUT, line) for line in lines)
        return
    if phrases.TABLE_CAPTION.match(lines[0]):
        yield Kind.TABLE_CAPTION, lines[0]
    is_data = (
        is_ruled and any(len(cells) > 1 for cells in rows.values()) and not phrases.LEGEND.match(lines[0])
    )
    yield Kind.TABLE if is_data else Kind.LAYOUT, "\n".join(lines)


def _kind(text: str) -> Kind:
    plain = phrases.without_indices(text)
    if not plain:
        return Kind.PICTURE
    if len(text) > LONGEST_FORMULA:
        return Kind.TEXT
    if phrases.TABLE_CAPTION.match(plain) or phrases.CONTINUATION.match(plain):
        return Kind.TABLE_CAPTION
    if phrases.FIGURE_CAPTION.match(plain):
        return Kind.FIGURE_CAPTION
    if phrases.CONTENTS_LINE.fullmatch(plain):
        return Kind.CONTENTS
    is_numbered_picture = PICTURE in text and phrases.FORMULA_NUMBER.match(plain)
    is_mathematics = _RELATION.search(plain) and not _WORD.search(_RELATION.split(plain)[0])
    if is_numbered_picture or (is_mathematics and len(_WORD.findall(plain)) < 3 and not _is_legend(plain)):
        return Kind.FORMULA
    return Kind.LIST_ITEM if phrases.LIST_ITEM.match(plain) else Kind.TEXT


def _is_legend(line: str) -> bool:
    return bool(phrases.LEGEND.match(line) or _EXPLANATION.search(line))


def _mark_heading(block: Block, is_styled: bool) -> None:
    text, look = block.text, block.look
    if len(text) > LONGEST_HEADING or "=" in text:
        return
    standing_out = is_styled or text.isupper() or _is_bold(look) or bool(look and look.alignment == "center")
    named = (phrases.UNNUMBERED_HEADING, phrases.CONTENTS, phrases.REFERENCES, phrases.APPENDIX)
    numbered = phrases.NUMBERED_HEADING.match(text)
    if phrases.NAMED_HEADING.match(text) or any(each.fullmatch(text) for each in named):
        block.level = 1
    elif text.endswith((":", ";", ",")) and not is_styled:
        return
    elif numbered and ("." in numbered["number"] or standing_out):
        block.level = numbered["number"].count(".") + 1
    elif is_styled and look:
        block.level = look.outline_level
    elif not standing_out:
        return
    block.kind = Kind.HEADING


def _is_bold(look: Look | None) -> bool:
    return bool(look and look.letters and all(each.is_bold for each in look.letters))


def _is_prose(block: Block) -> bool:
    is_centred = block.look is not None and block.look.alignment in ("center", "right")
    is_sentence = len(block.text) >= SHORTEST_SENTENCE and block.text.endswith((".", ":", ";", "!", "?"))
    return block.kind is Kind.TEXT and is_sentence and not is_centred


def _end_of_title_page(blocks: list[Block]) -> int:
    """The body begins with a heading that no title page has, or with the heading of the first text."""
    for index, block in enumerate(blocks):
        is_plain_title = block.level and block.look and block.look.outline_level and not _is_named(block.text)
        if block.level and not is_plain_title:
            return index
        if _is_prose(block) or block.kind in (Kind.FORMULA, Kind.TABLE_CAPTION):
            return index - 1 if index and blocks[index - 1].kind is Kind.HEADING else index
    return 0


def _is_named(heading: str) -> bool:
    patterns = phrases.NAMED_HEADING, phrases.NUMBERED_HEADING, phrases.UNNUMBERED_HEADING, phrases.CONTENTS
    return any(each.match(heading) for each in patterns)


def _mark_contents(body: list[Block]) -> None:
    """Contents typed by hand look like headings. They last until the headings of the first text."""
    start = next((at + 1 for at, each in enumerate(body) if phrases.CONTENTS.fullmatch(each.text)), len(body))
    ends = (Kind.FORMULA, Kind.TABLE_CAPTION, Kind.PICTURE)
    end = next((at for at in range(start, len(body)) if _is_prose(body[at]) or body[at].kind in ends), start)
    level = None
    while end > start and level != 1 and (previous := body[end - 1]).kind is not Kind.CONTENTS:
        if previous.level and level and previous.level >= level:
            break
        end, level = end - 1, previous.level or level
    for block in body[start:end]:
        block.kind, block.level = Kind.CONTENTS, None


def _mark_references(body: list[Block]) -> None:
    """A numbered source is no heading, whatever its type."""
    is_inside = False
    for block in body:
        if block.kind is Kind.HEADING and phrases.REFERENCES.fullmatch(block.text):
            is_inside = True
        elif block.kind is Kind.HEADING and not phrases.NUMBERED_HEADING.match(block.text) and block.level:
            is_inside = False
        elif is_inside and block.kind in (Kind.TEXT, Kind.HEADING):
            block.kind, block.level = Kind.LIST_ITEM, None


def _mark_plain_chapters(body: list[Block], chapters: Sequence[Chapter]) -> None:
    """A lone numbered line in plain type is a heading if it names a chapter that the course asks for."""
    numbered = [bool(phrases.LIST_ITEM.match(each.text)) and each.kind is not Kind.HEADING for each in body]
    for index, block in enumerate(body):
        is_lone = not any(numbered[max(index - 1, 0) : index]) and not any(numbered[index + 1 : index + 2])
        is_short = len(block.text) <= LONGEST_HEADING and not block.text.endswith((":", ";", ",", "."))
        if (
            block.kind in (Kind.TEXT, Kind.LIST_ITEM)
            and is_lone
            and is_short
            and phrases.NUMBERED_HEADING.match(block.text)
            and any(phrases.has_phrase(block.text, chapter.words) for chapter in chapters)
        ):
            block.kind, block.level = Kind.HEADING, 1


def _number_chapters(body: list[Block]) -> None:
    chapter = None
    for block in body:
        if block.kind is Kind.HEADING and block.level:
            found = phrases.NAMED_HEADING.match(block.text) or phrases.NUMBERED_HEADING.match(block.text)
            number = found["number"].partition(".")[0] if found else ""
            chapter = number if number.isdigit() else None if block.level == 1 else chapter
        block.chapter = chapter

"""Lines joined into paragraphs. A line runs on when the next one's first word would not have fitted."""

import re
from dataclasses import dataclass
from itertools import pairwise

from grader.reading.documents.pdf.broken_words import Vocabulary
from grader.reading.documents.pdf.drawing import Rectangle
from grader.reading.documents.pdf.lines import Line
from grader.reading.documents.traced import Traced, concatenated
from grader.reading.passages import PICTURE

_LIST_MARK = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*[.)]|[а-яa-z]\)|[•·▪◦–—−-])\s")
_NEW_ITEM = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*\)|[а-яa-z]\)|[•▪◦])\s|(?:Таблица|Рисунок) \d")
_LEGEND_ITEM = re.compile(r"\S+ [–—-] ")
_SMALL_WORD = re.compile(r"[а-яё]{2,}(?:[ ,.;:-](?![–—=-])|$)")  # and no symbol, such as «tх =»
_ENDS_IN_TAB = re.compile(r"\t\(?[\d.]+\)?$")  # a formula with its number, or a line of the contents
_SENTENCE_END = (".", ";", ":", "!", "?")
_ALIGNED = 2.0  # points
_CELL_PADDING = 5.4  # Word's, unless a line shows that it is less


@dataclass(frozen=True)
class Column:
    """Where the lines of the body may begin and end, and how far apart they usually are."""

    left: float
    right: float
    pitch: float  # in sizes of the type

    @property
    def width(self) -> float:
        return self.right - self.left

    def centres(self, line: Line) -> bool:
        return abs(line.box.centre - (self.left + self.right) / 2) < 2 * _ALIGNED


def continues(lines: list[Line], line: Line, column: Column, is_same_page: bool) -> bool:
    last = lines[-1]
    before, after = last.content.text, line.content.text
    if PICTURE in (before, after) or _NEW_ITEM.match(after) or _ENDS_IN_TAB.search(before[-20:]):
        return False
    if abs(last.size - line.size) > 0.2 * last.size or last.box.left > column.left + 0.3 * column.width:
        return False
    is_open = not before.endswith(_SENTENCE_END)
    runs_on = _SMALL_WORD.match(after) or (before.endswith(",") and line.box.left < column.left + _ALIGNED)
    if is_open and runs_on and last.box.width > 0.7 * column.width and not after.startswith("где"):
        return True  # plainly the middle of a sentence
    if last.is_bold != line.is_bold:
        return False
    if is_same_page and _blank_between(last, line) > (column.pitch - 0.7) * last.size + 3:
        return False
    is_centred = column.centres(line) and line.box.left > column.left + _ALIGNED
    room = column.width - last.box.width if is_centred else column.right - last.box.right
    if room > _first_word(line) + 0.3 * line.size:
        return False
    if is_centred and column.centres(last):
        return is_open and "=" not in before + after
    return _is_indented_alike(lines, line, is_open)


def _is_indented_alike(lines: list[Line], line: Line, is_open: bool) -> bool:
    """Whether the line begins where the next line of this paragraph would."""
    last = lines[-1]
    before, after = last.content.text, line.content.text
    if line.box.left < last.box.left - _ALIGNED:  # after an indented first line
        return not (before.endswith(";") and _LEGEND_ITEM.match(after))
    if line.box.left < last.box.left + _ALIGNED:
        is_indented = lines[0].box.left > line.box.left + _ALIGNED
        return is_indented or is_open or (after[0].islower() and not before.endswith((";", ":")))
    is_hanging = line.box.left - last.box.left < 4 * line.size and len(lines) == 1
    return is_hanging and is_open and bool(_LIST_MARK.match(before) or _SMALL_WORD.match(after))


def joined_lines(lines: list[Line], words: Vocabulary) -> Traced:
    parts: list[Traced | str] = [lines[0].content]
    for last, line in pairwise(lines):
        _run_on(parts, last, line, words)
    text = concatenated(parts)
    mark = _LIST_MARK.match(text.text)
    return concatenated((text[: mark.end() - 1], " ", text[mark.end() :])) if mark else text


def cell_text(lines: list[Line], room: Rectangle, words: Vocabulary) -> Traced:
    padding = min(
        _CELL_PADDING, *(min(line.box.left - room.left, room.right - line.box.right) for line in lines)
    )
    parts: list[Traced | str] = [lines[0].content]
    for last, line in pairwise(lines):
        spare = room.width - 2 * padding - last.box.width
        if spare > _first_word(line) + 0.3 * line.size:
            parts += ("\n", line.content)
        elif spare < line.inked[0].box.width and words.is_cut(last.content.text, line.content.text):
            parts.append(line.content)
        else:
            _run_on(parts, last, line, words)
    return concatenated(parts)


def _run_on(parts: list[Traced | str], last: Line, line: Line, words: Vocabulary) -> None:
    before = last.content.text
    if words.has_soft_hyphen(before, line.content.text):
        parts[-1] = last.content[:-1]
    elif not re.search(r"\S[-–/]$", before[-2:]):
        parts.append(" ")
    parts.append(line.content)


def _first_word(line: Line) -> float:
    """Its width. An equation is never broken, so it counts as one word."""
    for glyph, following in pairwise(line.inked):
        if glyph.text == "-" or following.box.left - glyph.box.right > 0.2 * line.size:
            return glyph.box.right - line.box.left
    return line.box.width


def _blank_between(last: Line, line: Line) -> float:
    """A fraction pushes the lines apart without ending the paragraph."""
    return min(line.box.top, line.baseline - 0.7 * line.size) - max(
        last.box.bottom - 0.2 * last.size, last.baseline
    )

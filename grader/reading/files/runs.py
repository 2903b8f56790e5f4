"""Text as it looks in its fonts: without what is struck out, with Greek letters and raised marks."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.reading.cells import Cell, Holds
from grader.reading.files import stored
from grader.reading.values.symbol_font import from_symbol_font
from grader.reading.values.words import visible

RAISED, LOWERED = "^", "_"

_SMALL_SIGNS = {
    RAISED: str.maketrans("0123456789+-−–()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾"),
    LOWERED: str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
}
_AMOUNT_OR_NOTHING = re.compile(r"(?:^|(?<!\w)\d+ ?[^\W\d]*\.?)\s*$")
_LONGEST_AMOUNT = 40


class Font(NamedTuple):
    """As much of a font as changes what a text says."""

    struck: bool = False
    script: str = ""  # RAISED, LOWERED or neither
    symbol: bool = False


PLAIN = Font()


class Run(NamedTuple):
    text: str
    font: Font | None = None  # None for the cell's own


class Style(NamedTuple):
    number_format: str = stored.GENERAL
    font: Font = PLAIN


def is_symbol_font(name: str) -> bool:
    return name.strip("'\" ").lower() == "symbol"


def binary_font(struck: bool, script: int, name: str) -> Font:
    """A font as xls and xlsb describe it."""
    return Font(struck, {1: RAISED, 2: LOWERED}.get(script, ""), is_symbol_font(name))


def split_runs(text: str, changes: Iterable[tuple[int, Font | None]]) -> list[Run]:
    """The runs of a text whose font changes at the given positions."""
    bounds = [(0, None), *changes, (len(text), None)]
    return [Run(text[start:end], font) for (start, font), (end, _) in pairwise(bounds)]


def runs_cell(runs: Sequence[Run], cell_font: Font) -> Cell | None:
    if len(runs) == 1 and (runs[0].font or cell_font) == PLAIN:  # nearly every text
        return stored.text_cell(runs[0].text)
    pieces = [(visible(run.text), run.font or cell_font) for run in runs if run.text]
    struck_out = all(font.struck for text, font in pieces if text.strip())
    standing = [
        (from_symbol_font(text) if font.symbol else text, font.script)
        for text, font in pieces
        if struck_out or not font.struck
    ]
    parts = [
        ("".join(text for text, _ in group), script)
        for script, group in groupby(standing, key=lambda piece: piece[1])
    ]
    if sum(bool(text.strip()) for text, _ in parts) == 1:  # there is no line for it to be raised above
        parts = [(text, "") for text, _ in parts]
    content = _flat(parts)
    if not content.strip():
        return None
    return Cell(Holds.TEXT, content, marked_up=_marked_up(parts), struck_out=struck_out)


def in_font(cell: Cell | None, font: Font) -> Cell | None:
    """A cell that has one font throughout."""
    if cell is None or font == PLAIN:
        return cell
    if cell.holds is Holds.TEXT:
        return runs_cell([Run(str(cell.content))], font)
    return replace(cell, struck_out=font.struck)


class SharedStrings:
    """A workbook's table of strings, which its cells refer to by number."""

    def __init__(self, strings: Sequence[Sequence[Run]]) -> None:
        self._strings = strings
        self._cells: dict[tuple[int, Font], Cell | None] = {}

    def cell(self, number: int, font: Font) -> Cell | None:
        if not self._strings:
            raise LookupError("the table of strings is lost")
        if not 0 <= number < len(self._strings):
            return stored.UNREADABLE
        if (number, font) not in self._cells:
            self._cells[number, font] = runs_cell(self._strings[number], font)
        return self._cells[number, font]


def _flat(parts: list[tuple[str, str]]) -> str:
    """A symbol's index joins its letter, as it is typed without fonts. A mark beside a number stays apart."""
    flat, ending = [], ""
    for text, script in parts:
        stays_apart = script and _AMOUNT_OR_NOTHING.search(ending)
        flat.append(text.translate(_SMALL_SIGNS[script]) if stays_apart else text)
        ending = (ending + flat[-1])[-_LONGEST_AMOUNT:]
    return "".join(flat)


def _marked_up(parts: list[tuple[str, str]]) -> str:
    if not any(script and text.strip() for text, script in parts):
        return ""
    return "".join(
        text.replace(text.strip(), f"{script}{{{text.strip()}}}", 1) if script and text.strip() else text
        for text, script in parts
    )

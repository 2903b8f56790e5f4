"""The headings and sentences that stand over a place in the work, nearest first."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.reading.own_work.text.statements import sentences
from grader.reading.own_work.text.words import Words, enumerated, words_of
from grader.reading.passages import Box

REMEMBERED = 24
HEADING, SENTENCE, SHEET = 90, 55, 75  # how much each says of what follows, in per cent
MOST_HEADING_WORDS = 12
_LEGEND = re.compile(r"\s*(?:где\b|рис|\S{1,12} ?[–—-] [а-я]{3})", re.I)
_FIGURE = re.compile(r"\s*рис", re.I)


class Layer(NamedTuple):
    words: Words
    weight: int  # in per cent


Layers = tuple[Layer, ...]


@dataclass
class Titles:
    """Lists that stand side by side have their own titles, so a title is kept with its column."""

    _rows: list[dict[int, Layer]] = field(default_factory=list)
    _sheet: Layers = ()
    _unanswered: int = 0  # how many of the last titles no value has followed yet
    _cache: dict[int, Layers] = field(default_factory=dict)

    def open_sheet(self, name: str) -> None:
        self._rows, self._unanswered, self._cache = [], 0, {}
        self._sheet = (Layer(words_of(re.sub(r"(?i)(?:лист|sheet) ?\d+", "", name)), SHEET),)

    def add(self, boxes: list[Box], is_over_table: bool = False) -> None:
        layers = {
            box.column: layer
            for box in boxes
            if (layer := title_of(box.passage.text, box.passage.is_heading, is_over_table))
        }
        if layers:
            self._push(layers)

    def add_lead(self, words: Words) -> None:
        """«Для НОД2:» at the start of a line serves the lines under it too."""
        self._push({0: Layer(words, SENTENCE)})

    def _push(self, layers: dict[int, Layer]) -> None:
        self._rows = [layers, *self._rows[: REMEMBERED - 1]]
        self._unanswered, self._cache = self._unanswered + 1, {}

    def answered(self) -> None:
        self._unanswered = 0

    def over(self, column: int) -> Layers:
        if column not in self._cache:
            nearest = (
                row[max((each for each in row if each <= column), default=min(row))] for row in self._rows
            )
            self._cache[column] = (*nearest, *self._sheet)
        return self._cache[column]

    def leading_to(self, column: int) -> Layers:
        """Those that may say what the next value is."""
        return self.over(column)[: min(self._unanswered, 2)]


def title_of(text: str, is_heading: bool = False, is_over_table: bool = False) -> Layer | None:
    text = text.strip()
    is_figure_title = is_over_table and _FIGURE.match(text)
    if _LEGEND.match(text) and not is_figure_title and not re.match(r"\S*\d|табл|\S{6}", text, re.I):
        return None
    if "=" in text:  # a formula in symbols says nothing that the words before it have not
        text = re.sub(r"\S*\s*=.*", "", text, flags=re.S)
    if len(text.split()) > MOST_HEADING_WORDS and not is_heading:
        parts = [text[start:end] for start, end in sentences(text)]
        is_titled = len(parts[0].split()) <= MOST_HEADING_WORDS or re.match(r"табл|задач|задани", text, re.I)
        if is_titled:
            return Layer(enumerated(parts[0]) | _unnamed(words_of(text)), (HEADING + SENTENCE) // 2)
        return Layer(_unnamed(enumerated(text)), SENTENCE)
    return Layer(words, HEADING) if (words := enumerated(text)) else None


def _unnamed(words: Words) -> Words:
    """A station that is spoken of in passing is not what the next values are about."""
    return frozenset(word for word in words if not re.fullmatch("@.", word))

"""Answers that are words, such as a run or a scheme. They look like labels until their own label is seen."""

import re

from grader.reading.cells import Cell, Holds
from grader.reading.own_layout.catalogue import Catalogue
from grader.reading.own_layout.grid import Box, Grid, Stated
from grader.reading.own_layout.naming import FULL, MOST_OF_NAME, recall
from grader.reading.own_layout.phrases import Phrase
from grader.reading.own_layout.targets import Target
from grader.reading.own_layout.words import VAGUE, is_tag
from grader.reading.values import read_entry
from reference.model.units import Kind

LONGEST_ANSWER = 4  # words
ROWS_SEARCHED = 20
_ASIDE = re.compile(r"\([^()]*\)|[,;](?: .*)?$|\.$")


def is_option(text: str, target: Target) -> bool:
    entry = read_entry(Cell(Holds.TEXT, text), target.term.unit, target.term.options)
    return entry is not None and entry.value is not None


def mark_named_answers(grid: Grid, catalogue: Catalogue) -> None:
    """Turns such labels of the grid into values."""
    targets = {each.term: each for each in catalogue.singles if each.term.unit.kind is Kind.NAME}
    finder = _Finder(grid, catalogue, [each for each in targets.values() if each.term.options])
    for row, boxes in grid.rows.items():
        for index, box in enumerate(boxes):
            if box.label and (stated := finder.in_cell(box.label) or finder.labelled(row, boxes, index)):
                box.label, box.values = None, [stated]


class _Finder:
    def __init__(self, grid: Grid, catalogue: Catalogue, targets: list[Target]) -> None:
        self.grid, self.lexicon, self.targets = grid, catalogue.lexicon, targets
        spellings = (each.tokens for target in catalogue.singles for each in target.spellings)
        self._numbered = {
            token for each in spellings if any(map(is_tag, each)) for token in each if not is_tag(token)
        }
        self._named: dict[Phrase, list[Target]] = {}

    def named_by(self, label: Phrase | None) -> list[Target]:
        if label and label not in self._named:
            self._named[label] = [target for target in self.targets if self._names(label, target)]
        return self._named[label] if label else []

    def _names(self, label: Phrase, target: Target) -> bool:
        """One word is not enough, or every «Схема 1» would be the chosen scheme."""
        share = max(recall(each.tokens, label.tokens, self.lexicon) for each in target.spellings)
        words = sum(not any(map(is_tag, word)) and word.isdisjoint(VAGUE) for word in label.words)
        if label.head and label.head.isdisjoint(target.known) and not label.accepts:
            return False  # «Период по схеме 1» is a period
        is_distinct = share == FULL and label.tokens.isdisjoint(self._numbered)
        return share >= MOST_OF_NAME and (words > 1 or is_distinct or label.accepts or bool(target.row))

    def in_cell(self, phrase: Phrase) -> Stated | None:
        """«Труднейший перегон: с-т»."""
        words = _ASIDE.sub("", phrase.text).replace(":", ": ").split()
        for target in self.named_by(phrase):
            for start in range(max(1, len(words) - LONGEST_ANSWER), len(words)):
                label, answer = self.lexicon.phrase(" ".join(words[:start])), " ".join(words[start:])
                if target in self.named_by(label) and is_option(answer, target):
                    return Stated(label, Cell(Holds.TEXT, answer))
        return None

    def labelled(self, row: int, boxes: list[Box], index: int) -> Stated | None:
        """With its label to the left, or over its column."""
        box, following = boxes[index], boxes[index + 1 : index + 2]
        text = _ASIDE.sub("", box.label.text).strip() if box.label else ""
        neighbours = [each.label.text for each in following if each.label]
        targets = [
            target
            for target in self.named_by(boxes[index - 1].label if index else None)
            if not any(is_option(each, target) for each in neighbours)
        ]
        if index or not any(each.values for each in following):
            targets += self._over(row, box.start)
        return (
            Stated(None, Cell(Holds.TEXT, text)) if any(is_option(text, each) for each in targets) else None
        )

    def _over(self, row: int, column: int) -> list[Target]:
        for upper in range(row - 1, max(0, row - ROWS_SEARCHED), -1):
            if upper not in self.grid.rows:
                break
            if (box := self.grid.at(upper, column)) and box.label:
                return self.named_by(box.label)
        return []

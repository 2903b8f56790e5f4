"""Words that a line's end has broken, told from whole ones by how the document writes them elsewhere."""

import re
from collections.abc import Iterable
from itertools import pairwise

_WORD = re.compile(r"\w+(?:-\w+)*")
_HYPHENATED = re.compile(r"([^\W\d]+)-$")
_NUMBER = re.compile(r"[\d,.:]+")
_SHORT_WORDS = ("в", "и", "к", "с", "п", "ч", "на", "по", "из", "от", "до", "за", "под", "для", "км", "мин")
_STEM = 4  # letters that the forms of one word share
_LONGEST_WORD = 40


class Vocabulary:
    def __init__(self, lines: Iterable[str]) -> None:
        texts = [text.lower() for text in lines]
        self._words = {word for text in texts for word in _WORD.findall(text)}
        whole = {word for text in texts for word in _WORD.findall(text)[1:]}  # these begin after no cut
        self._stems = whole | {word[:_STEM] for word in whole}
        breaks = [halves for pair in pairwise(texts) if (halves := _halves(*pair))]
        self._is_hyphenated = any(start + end in self._words for start, end in breaks)

    def has_soft_hyphen(self, before: str, after: str) -> bool:
        """«пере-гон» has one, and «блок-участок» has not."""
        halves = _halves(before, after)
        if not halves or not halves[1].islower() or "-".join(halves).lower() in self._words:
            return False
        start, end = halves
        is_compound = len(end) > 3 and any(word.startswith(f"{start.lower()}-") for word in self._words)
        return self._is_hyphenated and not is_compound

    def is_cut(self, before: str, after: str) -> bool:
        """What is wider than its cell is cut anywhere, without a hyphen. `before` fills the cell."""
        if " " in before:
            return False
        if _NUMBER.fullmatch(before + after[0]) or after[0] in "-,.)":
            return True
        rest = _WORD.match(after)
        if not rest or not before[-1].isalpha() or not rest[0].islower():
            return False
        is_whole = rest[0] in _SHORT_WORDS or not self._stems.isdisjoint((rest[0][:_STEM], before.lower()))
        return not is_whole or (before + rest[0]).lower() in self._words


def _halves(before: str, after: str) -> tuple[str, str] | None:
    start, end = _HYPHENATED.search(before[-_LONGEST_WORD:]), _WORD.match(after)
    return (start[1], end[0]) if start and end else None

"""A line of text as numbers, words, operators and signs of equality."""

import re
from enum import Enum, auto
from typing import NamedTuple

from grader.reading.own_work.text.words import CITATION, LETTER, NUMBERED_NOUN
from grader.reading.values.typed import NUMBER

# One character for one, so that a token keeps its place in the passage.
_PLAIN = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u2007\u200b\u2060\t", " ")
    | dict.fromkeys("·×∙⋅•∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict(zip("[]∑₀₁₂₃₄₅₆₇₈₉", "()Σ0123456789", strict=True))
)
_TIMES_LETTER = re.compile(r"(?<=[\d)])[хx](?=[\d(])|(?<=\S )[хx](?= \S)")
_GUILLEMET = re.compile(r"(?<=[\d.а-я] )»(?= ?\d)|(?<=\d)»(?=\d)")  # ≈ in the Symbol font
_LEADERS = re.compile(r"(?:[.…_] ?){4,}")
_LINE_NUMBER = r"^ *\d+(?:\)|\.(?:\d+\.?)?(?= [а-яё]{4})|\.(?= ))"
SPAN = r"\d+ ?(?:ч|час[а-я]*)\.? ?[0-5]?\d ?мин[а-я]*|\d+:[0-5]\d(?![\d,]| ?[=≈*/+])"


class Sort(Enum):
    REFERENCE = auto()  # to a table or a formula; a date; a line's own number
    SPAN = auto()  # hours and minutes
    WORD = auto()
    NUMBER = auto()
    EQUALS = auto()
    OPERATOR = auto()
    OPEN = auto()
    CLOSE = auto()
    MARK = auto()


_PATTERNS = {
    Sort.REFERENCE: rf"{CITATION}|\d+\.\d+\.\d+|{_LINE_NUMBER}|№+ ?\d+",
    Sort.SPAN: SPAN,
    Sort.WORD: (
        rf"{NUMBERED_NOUN}[ -]?\d\d?(?![\d]|[.,]\d| ?[*/+])|\d+-[а-я]{{1,3}}\b"
        rf"|(?:Σ ?)?{LETTER}(?:[_^]\{{[^}}]*\}}|[\w'′″‴\"]|[./-](?={LETTER}))*"
        rf"(?:\.?(?: ?\((?:[^()=+*/]*{LETTER}[^()=+*/]*|\d)\))?(?= ?=))?"
    ),
    Sort.NUMBER: NUMBER,
    Sort.EQUALS: r"=>|->|[=≈≅≃~→⇒]",
    Sort.OPERATOR: r"[-+*/]|(?<= ):(?= )|(?<=[\d)]):(?=[\d(])|\^\{[^}]*\}|\^",
    Sort.OPEN: r"[(⌈⌊]",
    Sort.CLOSE: r"[)⌉⌋]",
    Sort.MARK: r"\S",
}
_TOKEN = re.compile("|".join(f"(?P<{sort.name}>{pattern})" for sort, pattern in _PATTERNS.items()), re.I)


class Token(NamedTuple):
    sort: Sort
    text: str
    start: int
    end: int


def plain(text: str) -> str:
    """With one sign for each operation, and of the same length."""
    text = _GUILLEMET.sub("≈", _TIMES_LETTER.sub("*", text.translate(_PLAIN)))
    return _LEADERS.sub(lambda dots: ":".ljust(len(dots[0])), text)


def tokens_in(text: str) -> list[Token]:
    """`text` is plain."""
    return [Token(Sort[str(each.lastgroup)], each[0], *each.span()) for each in _TOKEN.finditer(text)]

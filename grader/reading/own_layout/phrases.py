"""A label understood in the words and symbols of one paper."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from grader.reading.own_layout import symbols
from grader.reading.own_layout.words import (
    ACCEPTED,
    NUMERALS,
    TAG,
    VAGUE,
    WITHOUT,
    Word,
    is_tag,
    item_number,
    split_words,
)
from grader.reading.values.measures import measure
from grader.reading.values.words import tidy

UNKNOWN_WEIGHT = 6
LONGEST_TITLE = 11  # words
_CHUNK = re.compile(r"[^\s,;:=()\[\]«»/]+")
_UNIT = re.compile(
    r"(?:^|(?<=[,(\[])|\bв(?= мин| час| км))\s*"
    r"(?:(?P<clock>(?:ч|час)[.:, -]+мин|чч:мм)|(?P<unit>км/ч|[а-я]+))\.?\s*(?:[)\],:=]|$)"
)
_COUNTED = re.compile(r"(?:(?:^|[,(] ?)(?:ваг|лок|шт|чел|пар поездов)|[,(] ?(?:поездов|вагонов|пар))\.?\)?$")
_AFTER_SYMBOL = re.compile(r" ?=(?: принимаем)?| ?\(?\w-\w\)?")
_SPEED = re.compile(r"км/час\b")


@dataclass(frozen=True, eq=False)
class Phrase:
    text: str
    words: tuple[frozenset[str], ...]  # for each word, the paper's tokens that it may stand for
    tokens: frozenset[str]
    head: frozenset[str]  # the first noun, which says what the phrase is about
    symbols: tuple[str, ...]  # in their strict form
    lines: frozenset[str]  # the railway lines that it names, such as Е-К, but not their runs
    unit: str  # of length, time or speed, as written
    accepts: bool  # it says «принимаем» or the like

    @property
    def is_prose(self) -> bool:
        return len(self.words) > LONGEST_TITLE

    @property
    def item(self) -> str:
        return item_number(self.text)

    @property
    def has_words(self) -> bool:
        return not all(any(map(is_tag, word)) for word in self.words)


class Lexicon:
    def __init__(self, texts: Iterable[str], declared_symbols: Iterable[str]) -> None:
        words = [list(split_words(tidy(text))) for text in dict.fromkeys(texts)]
        self._uses = Counter(token for each in words for token in {word.root for word in each})
        self._roots = {word.spelt: word.root.lstrip(WITHOUT) for each in words for word in each}
        self._cut = {word.spelt: word.root for each in words for word in each if word.is_cut}
        self._runs = {word.root for each in words for word in each if not word.in_capitals}
        self.symbols = frozenset(map(symbols.strict, declared_symbols))
        self._loose = frozenset(map(symbols.loose, self.symbols))
        self._phrases: dict[str, Phrase] = {}

    def weight(self, token: str) -> int:
        """A word that many labels use tells little."""
        if token in VAGUE:
            return 4
        uses = self._uses[token]
        return (
            10
            if is_tag(token)
            else UNKNOWN_WEIGHT
            if not uses
            else 10
            if uses <= 3
            else 8
            if uses <= 8
            else 6
        )

    def declared(self, text: str) -> tuple[str, ...]:
        """The tokens of the paper's own text."""
        return tuple(dict.fromkeys(word.root for word in split_words(tidy(text))))

    def phrase(self, text: str) -> Phrase:
        if text not in self._phrases:
            self._phrases[text] = self._understood(text)
        return self._phrases[text]

    def is_formula(self, text: str) -> bool:
        """Whether it is a formula that the paper takes for a quantity's name, such as n1+n3."""
        return bool(symbols.FORMULA.fullmatch(text)) and symbols.loose(symbols.strict(text)) in self._loose

    def _understood(self, text: str) -> Phrase:
        rest, unit = _without_unit(tidy(text))
        rest, found = ("", (symbols.strict(rest),)) if self.is_formula(rest) else self._without_symbols(rest)
        words = list(split_words(rest))
        meanings = tuple(map(self._meanings, words))
        nouns = (
            meaning
            for word, meaning in zip(words, meanings, strict=True)
            if not (word.is_adjective or word.is_cut or is_tag(word.root))
        )
        lines = frozenset(word.root for word in words if word.in_capitals and word.root not in self._runs)
        tokens = frozenset[str]().union(*meanings)
        accepts = bool(ACCEPTED.search(text))
        return Phrase(text, meanings, tokens, next(nouns, frozenset()), found, lines, unit, accepts)

    def _meanings(self, word: Word) -> frozenset[str]:
        """Either the student or the paper may abbreviate."""
        if is_tag(word.root):
            return frozenset(
                {word.root, NUMERALS.get(word.root, word.root)} - (set(NUMERALS.values()) - set(self._uses))
            )
        prefix = WITHOUT if word.root.startswith(WITHOUT) else ""
        roots = {root for cut, root in self._cut.items() if len(cut) > 2 and word.spelt.startswith(cut)}
        if word.is_cut or not (word.root in self._uses or word.spelt == "не"):
            roots |= {root for spelt, root in self._roots.items() if spelt.startswith(word.spelt)}
        return frozenset({word.root} | {prefix + root for root in roots if not root.startswith(TAG)})

    def _without_symbols(self, text: str) -> tuple[str, tuple[str, ...]]:
        chunks = list(_CHUNK.finditer(text))
        found: list[str] = []
        rest, done = "", 0
        for chunk, following in zip(chunks, [*chunks[1:], None], strict=False):
            if chunk.start() < done:
                continue
            end = chunk.end()
            if following and text[end : following.start()] == " " and self._join(chunk[0], following[0]):
                end = following.end()
            typed = text[chunk.start() : end]
            if self._is_lettered(typed, text[end:]):
                found.append(symbols.strict(typed))
                rest, done = f"{rest}{text[done : chunk.start()]} ", end
            elif split := self._symbol(typed, is_alone=len(chunks) == 1):
                found.append(split[0])
                rest, done = f"{rest}{text[done : chunk.start()]} {split[1]} ", end
        return rest + text[done:], tuple(found)

    def _is_lettered(self, chunk: str, following: str) -> bool:
        """A lone letter could be a station, but not in «Т =» or «Т(Е-п)»."""
        return (
            len(chunk) == 1
            and symbols.strict(chunk) in self.symbols
            and bool(_AFTER_SYMBOL.fullmatch(following))
        )

    def _join(self, letter: str, subscript: str) -> bool:
        """Whether a symbol is typed with a space: «τ нп»."""
        is_letter = symbols.looks_like_symbol(letter) or letter.lower() in ("т", "тау")
        return is_letter and symbols.loose(symbols.strict(letter + subscript)) in self._loose

    def _symbol(self, chunk: str, is_alone: bool) -> tuple[str, str] | None:
        """The symbol, and what is left as words: «Vуч.сб» is V_уч and «сб»."""
        strict = symbols.strict(chunk)
        if strict == symbols.SUM and is_alone:
            return None
        is_foreign = symbols.looks_like_symbol(chunk)
        if len(strict) == 1:  # a Latin c or E may be a station, and a Cyrillic Т a period
            is_symbol = is_foreign or (is_alone and strict in self.symbols)
            return (
                (strict, chunk if chunk in "ABCEHKMOPTacep" or not is_foreign else "") if is_symbol else None
            )
        if symbols.loose(strict) in self._loose:
            return (strict, "") if is_foreign or is_alone or chunk[0] in "ТтКЕМ" else None
        if "-" in chunk[:2] or chunk in ("II", "III", "IV") or not (is_foreign or chunk[0] == "Т"):
            return None
        for end in range(len(strict) - 1, 0, -1):
            tail = list(split_words(strict[end:]))
            is_known = all(is_tag(word.root) or self._is_known(word) for word in tail)
            is_long = len(strict) - end > 1 or strict[end:].isdigit()
            is_distinct = (
                symbols.is_telling(strict[:end]) or (is_foreign and len(strict) > 3) or strict[end:].isdigit()
            )
            if symbols.loose(strict[:end]) in self._loose and tail and is_known and is_long and is_distinct:
                return strict[:end], strict[end:]
        return (strict, "") if is_foreign and not self._is_known(next(split_words(chunk), None)) else None

    def _is_known(self, word: Word | None) -> bool:
        return word is not None and any(token in self._uses for token in self._meanings(word))


def _without_unit(text: str) -> tuple[str, str]:
    text = _COUNTED.sub("", _SPEED.sub("км/ч", text))
    for found in _UNIT.finditer(text):
        unit = found["unit"] or ""
        if found["clock"] or (unit != "с" and measure(unit.removesuffix("ах"))):
            return f"{text[: found.start()]} {text[found.end() :]}", unit.removesuffix("ах")
    return text, ""

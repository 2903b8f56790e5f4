"""Symbols as students type them: τ_нп is also «tнп», «Тнп» and «τ н.п.»."""

import re
from functools import lru_cache
from typing import NamedTuple

from grader.reading.values.words import fold

_ALIKE = str.maketrans({"τ": "t", "ϑ": "θ", "∑": "σ", "ε": "e", "ρ": "p", "″": "''", '"': "''", "‴": "'''"})
_PRIMES = str.maketrans("′’`´", "''''")
_QUALIFIER = re.compile(r"\([^)]*\)|\^\{[^}]{4,}\}")
_SPELT_OUT = re.compile(r"\bтау ?|(?<=[τΣ∑]) (?=\w)")
_TOKEN = re.compile(r"[^\W\d_](?:[_^]\{[^}]*\}|[\w'′″‴\"]|\.(?=[^\W\d]))*")
_PLAIN_WORD = re.compile(r"[а-яё.]{2,}|[А-ЯЁ][а-яё]{6,}")
_SPACED = re.compile(r" *[A-Za-zТ] [а-я][а-я.]{0,4}(?= *$|,)")  # «V р»
_SUM_OF_SYMBOLS = re.compile(r"[^\W\d]_?\{?\d\}? ?\+ ?[^\W\d]_?\{?\d\}?")


class Symbol(NamedTuple):
    letter: str  # with the Σ or Δ before it
    subscript: str


@lru_cache(maxsize=8192)
def symbol(text: str) -> Symbol:
    text = _QUALIFIER.sub("", text).lower().translate(_ALIKE).translate(_PRIMES)
    plain = fold(re.sub(r"[^\w+]|_", "", text))
    length = 2 if plain[:1] in "σδ" else 1
    return Symbol(plain[:length], plain[length:] + "'" * text.count("'"))


@lru_cache(maxsize=16384)
def symbols_in(text: str) -> frozenset[Symbol]:
    """Whatever in a label could be a symbol: anything but a plain word."""
    text = _SPELT_OUT.sub(lambda found: "τ" if found[0].strip() else "", text).replace("∑", "Σ")
    if spaced := _SPACED.match(text):
        return frozenset({symbol(spaced[0])})
    if found := _SUM_OF_SYMBOLS.search(text):
        return frozenset({symbol(found[0])})
    tokens = [each for each in _TOKEN.findall(text) if not _PLAIN_WORD.fullmatch(each)]
    is_alone = len(text.strip(" =:")) == 1
    return frozenset(symbol(each) for each in tokens if is_alone or not re.fullmatch("[а-яё]", each))


def likeness(written: Symbol, declared: Symbol) -> int:
    """In per cent."""
    if written.letter != declared.letter:
        return 40 if written.subscript == declared.subscript and len(written.subscript) > 1 else 0
    if written.subscript == declared.subscript:
        return 100 if written.subscript else 75
    short, long = sorted((written.subscript, declared.subscript), key=len)
    if not long.startswith(short):
        return 0
    if long[len(short) :].isdigit():  # the number of a scheme or a division
        return 70 if short == declared.subscript else 35
    return 60 if len(short) > 1 else 30

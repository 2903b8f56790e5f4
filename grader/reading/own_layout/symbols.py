"""Symbols as students type them: τ_нп is also τнп, t н.п. and Тнп."""

import re
import unicodedata

from grader.reading.values.words import fold, fold_keeping_case

_PRIMES = str.maketrans({"′": "'", "’": "'", "`": "'", "´": "'", "″": "''", '"': "''", "‴": "'''", "∑": "Σ"})
_MARKUP = re.compile(r"[\s_.^{}$\\]")
_SPELT_OUT = {"tau": "τ", "тау": "τ", "alpha": "α", "альфа": "α", "beta": "β", "бета": "β", "theta": "Θ"}
_GREEK_NAME = re.compile("^(?:" + "|".join(_SPELT_OUT) + ")", re.IGNORECASE)
_GREEK = str.maketrans("ταβγρκθϑυνεη", "tabypkooυvеn")
_FOREIGN_LETTER = re.compile("[A-Za-zΑ-ω∑]")
SUM = "Σ"
FORMULA = re.compile(r"\(?[A-Za-z]\w{0,4}(?: ?[+/] ?[A-Za-z]\w{0,4})+\)?")  # of symbols alone


def strict(symbol: str) -> str:
    """Only the first letter keeps its case, since l_п and L_п differ. Primes go to the end."""
    text = _MARKUP.sub("", unicodedata.normalize("NFKC", symbol.translate(_PRIMES)))
    text = _GREEK_NAME.sub(lambda name: _SPELT_OUT[name[0].lower()], text)
    letters = (text.strip("()") if FORMULA.fullmatch(text) else text).replace("'", "")
    head = 2 if letters.startswith(SUM) else 1
    return fold_keeping_case(letters[:head]) + fold(letters[head:]) + "'" * text.count("'")


def loose(symbol: str) -> str:
    """A strict symbol without case, and with Greek letters as the Latin ones typed for them."""
    return fold(symbol.lower().translate(_GREEK))


def unnumbered(symbol: str) -> str:
    """The loose symbol without its number, which a heading may supply: T_пер for T_пер1."""
    return loose(symbol).rstrip("0123456789")


def is_telling(symbol: str) -> bool:
    """Whether a strict symbol is more than a letter that could stand for anything."""
    return len(symbol.removeprefix(SUM).rstrip("'")) > 1 or symbol in "αβγΘ"


def looks_like_symbol(word: str) -> bool:
    return "_" in word or bool(_FOREIGN_LETTER.match(word) and not re.search("[a-z]{5}|[а-я]{7}", word))

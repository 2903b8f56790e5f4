"""What a cell's number format says about the number in it."""

import re
from dataclasses import dataclass
from functools import lru_cache

from grader.reading.cells import Holds

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?!h+\]|m+\]|s+\])[^\]\[]*\]|general|основной|am/pm|a/p|e[+-]0+')
_RUSSIAN_CODES = str.maketrans("дмгчс", "dmyhs")
_CALENDAR_CODE = re.compile(r"d+|m+|y+|h+|s+")
_DECIMALS = re.compile(r"\.([0#?]*)")
_LONGEST_CODE = 255  # Excel's own limit
_MOST_DECIMALS = 30  # likewise


@dataclass(frozen=True, slots=True)
class NumberFormat:
    holds: Holds = Holds.NUMBER
    decimals: int | None = None  # None if the number is shown in full
    percent: bool = False
    padded_to: int = 0  # digits kept by leading zeros, as in the cipher 007
    date_parts: str = ""  # d, m and y, in the order shown
    shows_time: bool = False
    shows_seconds: bool = False
    elapsed: bool = False  # the hours run on past 24


@lru_cache(maxsize=1024)
def number_format(code: str) -> NumberFormat:
    code = code[:_LONGEST_CODE].lower()
    bare = _LITERALS.sub("", code).split(";")[0]
    if calendar := _calendar_format(bare):
        return calendar
    if not re.search(r"[0#]", bare) or "/" in bare or bare.endswith(",") or re.search(r"e[+-]0", code):
        return NumberFormat()
    if re.fullmatch("00+", bare):
        return NumberFormat(decimals=0, padded_to=len(bare))
    decimals = _DECIMALS.search(bare)
    return NumberFormat(
        decimals=min(len(decimals[1]), _MOST_DECIMALS) if decimals else 0, percent="%" in bare
    )


def _calendar_format(bare: str) -> NumberFormat | None:
    if re.search(r"[0#?]", re.sub(r"(?<=s)\]?[.,]0+", "", bare)):
        return None  # digits with a unit that its writer left unquoted: 0.0 мин
    letters = "".join(code[0] for code in _CALENDAR_CODE.findall(bare.translate(_RUSSIAN_CODES)))
    if not letters:
        return None
    elapsed = "[" in bare
    # The same letter stands for months and, beside hours or seconds, for minutes.
    date_parts = "" if elapsed else re.sub(r"hm?|m?s", "", letters)
    return NumberFormat(
        holds=Holds.DATE if date_parts else Holds.TIME,
        date_parts=date_parts,
        shows_time=date_parts != letters,
        shows_seconds="s" in letters,
        elapsed=elapsed,
    )

"""Words as students type them, and the form in which they are compared."""

import re
import unicodedata
from functools import lru_cache

_DASHES = "‐‑‒–—―−﹘﹣－⁃"
# Control codes, marks of direction and joining, fillers: they come along with text that is pasted.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u034f\u061c\u115f\u1160\u180b-\u180f\u200b-\u200f\u202a-\u202e"
    "\u2060-\u206f\u2800\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff9-\ufffc\U000e0000-\U000e01ef]"
)
_ONE_DASH = str.maketrans(_DASHES, "-" * len(_DASHES))
_LOOK_ALIKES = str.maketrans("ABCEHKMOPTXYaceopxykёЁ", "АВСЕНКМОРТХУасеорхукеЕ")
# B, H, M and T look Cyrillic only as capitals, but a word must fold alike in either case.
_SMALL_LOOK_ALIKES = str.maketrans("bhmt", "внмт")
_SPACED_DASH = re.compile(r" ?-[ -]*")


def visible(text: str) -> str:
    return _INVISIBLE.sub("", text)


def tidy(text: str) -> str:
    """With one kind of dash, single plain spaces and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", visible(text).translate(_ONE_DASH)).split())


def fold_keeping_case(text: str) -> str:
    return _SPACED_DASH.sub("-", tidy(text)).translate(_LOOK_ALIKES).translate(_SMALL_LOOK_ALIKES)


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """The form in which words are compared: blind to case, ё, Latin look-alikes, dashes and spaces."""
    return fold_keeping_case(text.lower())

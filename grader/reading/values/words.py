"""Words as students type them, and the form in which they are compared."""

import re
import unicodedata
from functools import lru_cache

_DASHES = "‐‑‒–—―−﹘﹣－⁃"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
_TIDY = str.maketrans(_DASHES, "-" * len(_DASHES), _INVISIBLE)
_LOOK_ALIKES = str.maketrans("ABCEHKMOPTXYaceopxykёЁ", "АВСЕНКМОРТХУасеорхукеЕ")
# B, H, M and T look Cyrillic only as capitals, but a word must fold alike in either case.
_SMALL_LOOK_ALIKES = str.maketrans("bhmt", "внмт")
_SPACED_DASH = re.compile(r" ?-[ -]*")


def tidy(text: str) -> str:
    """With one kind of dash, single plain spaces and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_TIDY)).split())


def fold_keeping_case(text: str) -> str:
    return _SPACED_DASH.sub("-", tidy(text)).translate(_LOOK_ALIKES).translate(_SMALL_LOOK_ALIKES)


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """The form in which words are compared: blind to case, ё, Latin look-alikes, dashes and spaces."""
    return fold_keeping_case(text.lower())

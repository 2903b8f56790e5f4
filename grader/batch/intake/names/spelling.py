"""When two spellings are one word: case, ё, look-alike letters, and Russian in Latin letters."""

import re
import unicodedata
from functools import lru_cache

_CYRILLIC = re.compile("[а-я]")
_LOOK_ALIKES = str.maketrans("abcehkmoptxy", "авсенкмортху")
_IN_LATIN = str.maketrans("абвгдезиклмнопрстуфхцыэ", "abvgdeziklmnoprstufhcie", "ъ") | str.maketrans(
    {"ж": "zh", "й": "i", "ч": "ch", "ш": "sh", "щ": "sh", "ь": "", "ю": "iu", "я": "ia"}
)
# What the schemes of passports, of the post and of chat windows differ in.
_SCHEMES = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        ("shch|sch|shh", "sh"), ("kh", "h"), ("t[szc](?!h)", "c"), ("x", "ks"), ("ph", "f"), ("w", "v"),
        ("ff$", "v"), ("[jy]", "i"), ("i+[eo]", "e"), ("(?<=[sz]h|ch)o", "e"), ("(?<=[dt])er$", "r"),
        (r"(.)\1+", r"\1"),
    )
]  # fmt: skip
_LATIN_INITIALS = {"yu", "iu", "ju", "ya", "ja", "ye", "zh", "kh", "ch", "sh"}


def visible(text: str) -> str:
    """Without soft hyphens, zero-width marks and apostrophes."""
    text = re.sub("['`’ʼ]", "", unicodedata.normalize("NFKC", text))
    return "".join(each for each in text if unicodedata.category(each) not in ("Cf", "Mn"))


def folded(word: str) -> str:
    word = word.casefold().replace("ё", "е")
    return word.translate(_LOOK_ALIKES) if _CYRILLIC.search(word) else word


@lru_cache(maxsize=65536)
def sound(word: str) -> str:
    """The same for a folded Russian word and for its usual spellings in Latin letters."""
    if word.isdecimal():
        return word
    word = word.translate(_IN_LATIN)
    for pattern, plain in _SCHEMES:
        word = pattern.sub(plain, word)
    return word


def is_initial(word: str) -> bool:
    return (len(word) == 1 and word.isalpha()) or word in _LATIN_INITIALS


def same_word(one: str, other: str) -> bool:
    """Within one alphabet the letters decide, since «Алиев» and «Алеев» sound alike in Latin."""
    return one == other or (one.isascii() != other.isascii() and sound(one) == sound(other))


def begins(word: str, initial: str) -> bool:
    if word.isascii() == initial.isascii():
        return word.startswith(initial)
    return sound(word).startswith(sound(initial)) or word.startswith(initial.translate(_LOOK_ALIKES))


def group_key(name: str) -> tuple[str, ...]:
    """«Д-31», «д 31» and «D31» are one group. «1.1» is not «11»."""
    words = re.findall(r"[^\W\d_]+|\d+", visible(name))
    return tuple(folded(word) for word in words if word.casefold() not in ("группа", "гр", "group"))


def same_group(one: str, other: str) -> bool:
    """One may be written shorter, as «31» for «Д-31»."""
    short, long = sorted((group_key(one), group_key(other)), key=len)
    return any(
        all(map(_same_label, short, long[start:])) for start in range(len(long) - len(short) + 1)
    ) or "".join(short) == "".join(long) != "".join(filter(str.isdecimal, long))


def _same_label(one: str, other: str) -> bool:
    return same_word(one, other) or one.translate(_LOOK_ALIKES) == other.translate(_LOOK_ALIKES)

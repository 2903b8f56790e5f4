"""Fonts that draw other signs than their characters name."""

import re

from grader.reading.values.symbol_font import from_symbol_font

_PRIVATE = re.compile("[\uf020-\uf0ff]")  # where Windows keeps the characters of such fonts
_WESTERN_LETTER = re.compile("[À-ÖØ-öø-ÿ]")
_PICTOGRAM_FONTS = ("wingdings", "webdings")
_PICTOGRAMS = {0x20: " ", 0xDF: "←", 0xE0: "→", 0xE7: "←", 0xE8: "→", 0xF0: "⇒", 0xFC: "✓"}


def in_font(text: str, font: str) -> str:
    """The text as it looks, character for character."""
    font = font.lower()
    if font in ("symbol", "symbolmt", "symbol mt"):
        return from_symbol_font(text)
    if font.startswith(_PICTOGRAM_FONTS):
        return "".join(_PICTOGRAMS.get(ord(sign) & 0xFF, "•") if _is_coded(sign) else sign for sign in text)
    return _PRIVATE.sub(lambda found: from_symbol_font(found[0]), text)


def as_cyrillic(text: str) -> str:
    """Equation 3.0 keeps Russian letters in Windows' code page, and other programs take «вх» for «âõ»."""
    return _WESTERN_LETTER.sub(lambda found: found[0].encode("latin-1").decode("cp1251"), text)


def _is_coded(character: str) -> bool:
    return character <= "\xff" or bool(_PRIVATE.match(character))

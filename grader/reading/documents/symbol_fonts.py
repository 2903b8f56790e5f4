"""Fonts that draw other signs than their characters name."""

import re

from grader.reading.values.symbol_font import from_symbol_font

_PRIVATE = re.compile("[\uf020-\uf0ff]")  # where Windows keeps the characters of such fonts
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


def _is_coded(character: str) -> bool:
    return character <= "\xff" or bool(_PRIVATE.match(character))

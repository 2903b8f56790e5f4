"""Fonts that draw other signs than their characters name."""

import re

_PRIVATE = re.compile("[\uf020-\uf0ff]")  # where Windows keeps the characters of such fonts
_PRIVATE_START = 0xF000
_SYMBOL_ROWS = {
    0x20: " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    0xA0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓",
    0xE0: "◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ 〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭",
}
_SYMBOL = {
    base + first + index: sign
    for base in (0, _PRIVATE_START)
    for first, row in _SYMBOL_ROWS.items()
    for index, sign in enumerate(row)
    if base + first + index != 0xA0  # a no-break space stays one
}
_PICTOGRAM_FONTS = ("wingdings", "webdings")
_PICTOGRAMS = {0x20: " ", 0xDF: "←", 0xE0: "→", 0xE7: "←", 0xE8: "→", 0xF0: "⇒", 0xFC: "✓"}


def in_font(text: str, font: str) -> str:
    """The text as it looks, character for character."""
    font = font.lower()
    if font in ("symbol", "symbolmt", "symbol mt"):
        return text.translate(_SYMBOL)
    if font.startswith(_PICTOGRAM_FONTS):
        return "".join(_PICTOGRAMS.get(ord(sign) & 0xFF, "•") if _is_coded(sign) else sign for sign in text)
    return _PRIVATE.sub(lambda found: found[0].translate(_SYMBOL), text)


def _is_coded(character: str) -> bool:
    return character <= "\xff" or bool(_PRIVATE.match(character))

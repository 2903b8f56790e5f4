"""The Symbol font, in which the letter t is drawn as τ."""

_PRIVATE_AREA = 0xF000  # Office also stores the font's characters from here on

# What is drawn for each code, in stretches by their first code.
_STRETCHES = {
    0x20: " !∀#∃%&∋()*+,−./0123456789:;<=>?",
    0x40: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    0x60: "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~",
    0xA1: "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…",
    0xC4: "⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑",
    0xF1: "⟩∫",
}
_DRAWN = {
    base + first + offset: sign
    for base in (0, _PRIVATE_AREA)
    for first, signs in _STRETCHES.items()
    for offset, sign in enumerate(signs)
}


def from_symbol_font(text: str) -> str:
    """The text as it looks in that font. Characters that the font lacks, such as Cyrillic, stay."""
    return text.translate(_DRAWN)

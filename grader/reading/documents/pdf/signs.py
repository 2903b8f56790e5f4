"""Which character a glyph is. One that the file does not name counts as a picture, and is never guessed."""

import re
import sys
import unicodedata
from functools import cache

from grader.reading.documents.symbol_fonts import as_cyrillic, in_font
from grader.reading.documents.traced import Traced
from grader.reading.passages import PICTURE

# Where a printer driver gives a glyph's number for its character, the result falls among these.
_UNNAMED = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u0370-\u037d\u0530-\u1cff\ud800-\uf8ff\ufffd-\uffff]")
_TYPED_AS = re.compile("[A-Za-z´¸£³»¢²®å]")  # LibreOffice names a sign of the Symbol font by its key
# A tall bracket is drawn in pieces: Unicode's, those of the Symbol font as Windows keeps it, and Adobe's.
_PIECES = {
    "(": "⎛⎜⎝\uf0e6\uf0e7\uf0e8\uf8eb\uf8ec\uf8ed",
    ")": "⎞⎟⎠\uf0f6\uf0f7\uf0f8\uf8f6\uf8f7\uf8f8",
    "[": "⎡⎢⎣\uf0e9\uf0ea\uf0eb\uf8ee\uf8ef\uf8f0",
    "]": "⎤⎥⎦\uf0f9\uf0fa\uf0fb\uf8f9\uf8fa\uf8fb",
    "{": "⎧⎨⎩\uf0ec\uf0ed\uf0ee\uf8f1\uf8f2\uf8f3",
    "}": "⎫⎬⎭\uf0fc\uf0fd\uf0fe\uf8fc\uf8fd\uf8fe",
    "": "⎪\uf0ef\uf8f4",
}
_WHOLE_BRACKETS = {piece: bracket for bracket, pieces in _PIECES.items() for piece in pieces}


@cache
def sign_of(code: int, font: str) -> str:
    character = chr(code) if code <= sys.maxunicode else PICTURE
    if font.lower().startswith(("wingdings", "webdings")):
        return in_font(character, font)
    if character in _WHOLE_BRACKETS:
        return _WHOLE_BRACKETS[character]
    if "\ufb00" <= character <= "\ufb06":  # ligatures
        return unicodedata.normalize("NFKC", character)
    is_greek = "symbol" in font.lower() and "segoe" not in font.lower() and _TYPED_AS.match(character)
    sign = as_cyrillic(in_font(character, "Symbol" if is_greek else ""))
    return PICTURE if _UNNAMED.match(sign) else Traced.of(sign).plain().text

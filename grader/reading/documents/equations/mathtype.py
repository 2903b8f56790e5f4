"""Equation 3.0 and MathType objects, written out from their records."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

from grader.reading.documents import limits
from grader.reading.documents.compound import stream_of
from grader.reading.documents.equations import notation
from grader.reading.documents.equations.mtef import parse
from grader.reading.documents.equations.mtef_nodes import Character, Line, MalformedError, Matrix, Node
from grader.reading.documents.symbol_fonts import in_font
from grader.reading.documents.traced import Traced

_Writer = Callable[[list[str], list[str]], str]  # from a template's slots and its own signs

_HEADER_BYTES = 28
_SLOTS = 3
_LETTER_TYPEFACES = (1, 2, 3, 7)  # text, function, variable, vector
_SYMBOL_TYPEFACES = (4, 5, 6)
_EMBELLISHMENTS = {
    2: "\u0307", 3: "\u0308", 5: "′", 6: "″", 8: "\u0303", 9: "\u0302", 10: "\u0338", 11: "\u20d7",
    17: "\u0304", 18: "‴",
}  # fmt: skip
_NO_WIDTH = (0xEF00, 0xEF01, 0xEB00, 0xEB01)
_SPACES = (*range(0xEF02, 0xEF0A), *range(0xEB02, 0xEB0A))
_OWN_SIGNS = {
    0xEC07: "|", 0xEC08: "|", 0xEC09: "‖", 0xEC0A: "‖", 0xF8EE: "⌈", 0xF8F9: "⌉", 0xF8F0: "⌊", 0xF8FB: "⌋",
    0xE98F: "·",
}  # fmt: skip
_UNKNOWN_SIGN = "\ufffd"


def read_mathtype(embedded: bytes) -> str | None:
    """None if the object is no equation, or cannot be read to its end."""
    stream = stream_of(embedded, "Equation Native")
    return None if stream is None else read_mtef(stream[_HEADER_BYTES:])


def read_mtef(content: bytes) -> str | None:
    try:
        version, equation = parse(content[: limits.EQUATION_BYTES])
        return Traced.of(_written(equation, version)).plain().text.strip()
    except MalformedError:
        return None


def _written(node: Node, version: int) -> str:
    if isinstance(node, Character):
        return _sign(node, version) + "".join(_EMBELLISHMENTS.get(each, "") for each in node.embellishments)
    parts = [_written(child, version) for child in node.nodes]
    if isinstance(node, Line):
        return _line(node, parts)
    if isinstance(node, Matrix):
        cells = [Traced.of(part) for part in parts]
        return notation.matrix(
            [cells[at : at + node.columns] for at in range(0, len(cells), node.columns)]
        ).text
    writer = (_NEW_TEMPLATES if version == 5 else _OLD_TEMPLATES).get(node.selector)
    if writer is None:
        raise MalformedError(f"template {node.selector}")
    slots = [part for child, part in zip(node.nodes, parts, strict=True) if not isinstance(child, Character)]
    signs = [part for child, part in zip(node.nodes, parts, strict=True) if isinstance(child, Character)]
    return writer(slots + [""] * _SLOTS, signs)


def _line(line: Line, parts: list[str]) -> str:
    """An index may be made without a template, and then 10² must not become 102."""
    sides = [max(-1, min(1, node.shift)) if isinstance(node, Character) else 0 for node in line.nodes]
    written = ""
    for side, group in groupby(zip(sides, parts, strict=True), lambda pair: pair[0]):
        text = "".join(part for _, part in group)
        written += notation.scripts(text * (side > 0), text * (side < 0)).text if side else text
    return written


def _sign(character: Character, version: int) -> str:
    code = character.code
    if code in _NO_WIDTH or code in _SPACES:
        return " " if code in _SPACES else ""
    if version == 2 and character.typeface in _SYMBOL_TYPEFACES:
        return in_font(chr(code), "Symbol")
    is_letter = character.typeface in _LETTER_TYPEFACES or character.typeface < 0
    if 0xC0 <= code <= 0xFF and (is_letter or chr(code).isalpha()):
        return bytes([code]).decode("cp1251")  # the editor stores Russian letters in Windows' code page
    if 0xD800 <= code <= 0xF8FF:
        return _OWN_SIGNS.get(code, _UNKNOWN_SIGN)
    return chr(code)


def _brackets(slots: list[str], signs: list[str]) -> str:
    if len(signs) == 1 and signs[0] in ")]}⟩〉⌉⌋":
        return slots[0] + signs[0]
    return "".join((*signs[:1], slots[0], *signs[1:]))


def _root(slots: list[str], _: list[str]) -> str:
    return notation.root(slots[0], slots[1]).text


def _fraction(slots: list[str], _: list[str]) -> str:
    return notation.fraction(slots[0], slots[1]).text


def _scripts(slots: list[str], _: list[str]) -> str:
    return notation.scripts(slots[0], slots[1]).text


def _limit(slots: list[str], _: list[str]) -> str:
    return slots[0] + notation.scripts(slots[1], slots[2]).text


def _big_operator(slots: list[str], signs: list[str]) -> str:
    sign = "".join(signs).replace(_UNKNOWN_SIGN, "") or slots[3]
    return sign + notation.scripts(slots[1], slots[2]).text + slots[0]


def _accented(accent: str, slots: list[str], _: list[str]) -> str:
    return slots[0] + accent


def _labelled_sign(slots: list[str], signs: list[str]) -> str:
    return "".join(signs[:1]) + notation.scripts(slots[1], slots[0]).text


def _labelled_slot(slots: list[str], _: list[str]) -> str:
    return slots[0] + notation.scripts(slots[1]).text


def _struck_out(*_: list[str]) -> str:
    return ""


_PLAIN, _OVERLINED, _VECTOR = (partial(_accented, accent) for accent in ("", "\u0304", "\u20d7"))
_OLD_TEMPLATES: dict[int, _Writer] = {
    **dict.fromkeys(range(13), _brackets),
    13: _root,
    **dict.fromkeys((14, 41), _fraction),
    **dict.fromkeys((15, 44), _scripts),
    **dict.fromkeys((16, 46, 48), _PLAIN),
    17: _OVERLINED,
    **dict.fromkeys((18, 19, 20), _labelled_sign),
    **dict.fromkeys((*range(21, 27), *range(29, 39), 42, 43), _big_operator),
    **dict.fromkeys((27, 28), _labelled_slot),
    39: _limit,
    47: _VECTOR,
}
_NEW_TEMPLATES: dict[int, _Writer] = {
    **dict.fromkeys(range(10), _brackets),
    10: _root,
    11: _fraction,
    **dict.fromkeys((12, 32, 33, 34, 35, 37), _PLAIN),
    13: _OVERLINED,
    14: _labelled_sign,
    **dict.fromkeys(range(15, 23), _big_operator),
    23: _limit,
    **dict.fromkeys((24, 25), _labelled_slot),
    **dict.fromkeys((27, 28, 29), _scripts),
    30: lambda slots, _: f"⟨{slots[0]}|{slots[1]}⟩",
    31: _VECTOR,
    36: _struck_out,
}

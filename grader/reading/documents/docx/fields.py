"""Word's fields: a code that is not shown, then the result that is. Two kinds draw their code instead."""

import re

from grader.reading.documents.docx.markup import Element, W
from grader.reading.documents.docx.styles import RunFormat
from grader.reading.documents.equations.eq_field import read_eq_field
from grader.reading.documents.symbol_fonts import in_font

_SYMBOL = re.compile(r'\s*SYMBOL\s+(\d{1,5})(?:.*?\\f\s*"?([^"\\]+))?', re.IGNORECASE)
_EQUATION = re.compile(r"\s*EQ\s(.*)", re.IGNORECASE | re.DOTALL)
_INDEX_SWITCHES = {"subscript": r"\s\do({})", "superscript": r"\s\up({})"}


class Fields:
    """Follows the children of runs, which must be shown to it in order."""

    def __init__(self) -> None:
        self._codes: list[list[str] | None] = []  # of the open fields; None once a field shows its result

    @property
    def is_in_code(self) -> bool:
        return any(code is not None for code in self._codes)

    def follow(self, element: Element, look: RunFormat) -> str:
        """At the end of a field that has no result, returns what the field draws."""
        step = element.get(W + "fldCharType") if element.tag == W + "fldChar" else None
        if step == "begin":
            self._codes.append([])
        elif not self._codes:
            pass
        elif step == "separate":
            if not _EQUATION.match("".join(self._codes[-1] or ())):
                self._codes[-1] = None
        elif step == "end":
            return _drawn("".join(self._codes.pop() or ()))
        elif element.tag == W + "instrText" and (code := self._codes[-1]) is not None:
            text = element.text or ""
            is_index = text.isalnum() and look.position in _INDEX_SWITCHES
            code.append(_INDEX_SWITCHES[look.position].format(text) if is_index else text)
        return ""

    def end_paragraph(self) -> None:
        """A field that was never closed must not hide the rest of the document."""
        self._codes = []


def _drawn(code: str) -> str:
    if symbol := _SYMBOL.match(code):
        return in_font(chr(min(int(symbol[1]), 0xD7FF)), (symbol[2] or "").strip())
    equation = _EQUATION.match(code)
    return read_eq_field(equation[1]) if equation else ""

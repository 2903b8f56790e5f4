"""A shared formula, as it reads in each of the cells that it was copied to."""

import re

from grader.reading.cells import Place
from grader.reading.files.addresses import column_letters, column_number
from grader.reading.files.draft import Formula

STRING = re.compile(r'"(?:[^"]|"")*"')

_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[0-9]{1,7}"
_REFERENCE = re.compile(
    rf"{STRING.pattern}|'[^']*'|(?<![\w.$])({_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.(!])"
)
_PART = re.compile(r"\$?(?:[A-Z]+|\d+)")


def text_at(place: Place, formula: Formula) -> str:
    down, right = place.row - formula.origin.row, place.column - formula.origin.column
    if not (down or right):
        return formula.text

    def moved_part(part: re.Match[str]) -> str:
        if part[0].startswith("$"):
            return part[0]
        if part[0].isdigit():
            return str(int(part[0]) + down)
        return column_letters(column_number(part[0]) + right) or "#REF!"

    return _REFERENCE.sub(
        lambda token: _PART.sub(moved_part, token[0]) if token[1] else token[0], formula.text
    )

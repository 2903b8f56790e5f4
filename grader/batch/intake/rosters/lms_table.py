"""The CSV files that Moodle and Canvas write, read as plain text.

A spreadsheet's guesses do harm here: the group «1.10» is no number, and a student's online text may be of
any length and hold any character.
"""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from grader.reading.cells import Book, Cell, Holds, Sheet

_SIGNS = (
    {"Идентификатор", "Последнее изменение (оценка)"},
    {"Identifier", "Last modified (grade)"},
    {"Student", "ID", "Section"},
    {"LastName", "ID", "Section"},
)
# Some versions of Moodle do not double a quote that follows a backslash.
_QUOTED = ('(?:[^"]++|"")*+', r'(?:[^"\\]++|\\"|\\|"")*+')


def lms_book(content: bytes, name: str) -> Book | None:
    """None for any other file."""
    text = _decoded(content)
    for separator in ",;\t":
        headings, _ = _record(text[:8192], 0, separator, _QUOTED[0])
        if any(signs <= set(headings) for signs in _SIGNS):
            cells = {
                (row, column): Cell(Holds.TEXT, field)
                for row, fields in enumerate(_records(text, separator), 1)
                for column, field in enumerate(fields, 1)
                if field.strip()
            }
            return Book({name: Sheet(name, cells)}, file_format="csv")
    return None


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8-sig")
    return content.decode("utf-8-sig" if content.startswith(codecs.BOM_UTF8) else "cp1251", "replace")


def _records(text: str, separator: str) -> Iterator[list[str]]:
    start, width = 0, None
    while start < len(text):
        readings = [_record(text, start, separator, quoted) for quoted in _QUOTED]
        fields, start = next((each for each in readings if len(each[0]) == width), readings[0])
        width = width or len(fields)
        yield fields


def _record(text: str, start: int, separator: str, quoted: str) -> tuple[list[str], int]:
    """Its fields, and where the next record starts."""
    field = re.compile(rf'(?: *"({quoted})" *|([^{separator}\r\n]*))({separator}|\r\n?|\n|\Z)')
    fields = []
    while found := field.match(text, start):
        fields.append(found[2] if found[1] is None else found[1].replace('""', '"'))
        start = found.end()
        if found[3] != separator:
            break
    return fields, start

"""Cell addresses such as B7, and references such as 'Лист 1'!$B$7:$B$20."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.reading import limits
from grader.reading.cells import Area, Place, Sheet

_CORNER = re.compile(r"\$?([A-Za-z]{1,3})?\$?([0-9]{1,7})?")
_REFERENCE = re.compile(r"=?(?:'((?:[^']|'')+)'|([^'!,;()]+))!([$\w:]+)")

# What each name stands for, by its sheet (None for the whole workbook) and its spelling in lower case.
Definitions = Mapping[tuple[str | None, str], str]


class DefinedName(NamedTuple):
    name: str
    area: Area | None  # None if it stands for a constant, a formula or a deleted cell
    local: bool = False  # it belongs to one sheet


@lru_cache(maxsize=limits.LAST_COLUMN)
def column_number(letters: str) -> int:
    if not (len(letters) <= 3 and letters.isascii() and letters.isalpha()):
        raise ValueError(f"no column {letters!r}")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def column_letters(number: int) -> str:
    """Empty for a column to the left of the first."""
    return Place("", 0, max(number, 0)).address.removesuffix("0")


def quoted(title: str) -> str:
    """A sheet's title as a reference spells it."""
    return "'{}'".format(title.replace("'", "''"))


def area(sheet: str, cells: str) -> Area | None:
    """B7, B7:C9, B:B or 7:9."""
    start, colon, end = cells.partition(":")
    first, last = _CORNER.fullmatch(start), _CORNER.fullmatch(end if colon else start)
    if not (first and last and any(first.groups())) or not (colon or all(first.groups())):
        return None
    top, bottom = sorted((int(first[2] or 1), int(last[2] or limits.LAST_ROW)))
    left, right = sorted((column_number(first[1] or "A"), column_number(last[1] or "XFD")))
    return Area(sheet, top, left, bottom, right)


def referenced_area(reference: str) -> Area | None:
    found = _REFERENCE.fullmatch(reference.strip())
    return area(found[1].replace("''", "'") if found[1] else found[2], found[3]) if found else None


def defined_names(definitions: Definitions, sheets: Mapping[str, Sheet]) -> dict[str, Area]:
    names = (
        DefinedName(name, referenced_area(meaning), local=scope is not None)
        for (scope, name), meaning in definitions.items()
    )
    return usable_names(names, sheets)


def definitions_of(defined: Sequence[DefinedName]) -> Definitions:
    """The meanings of those names that are the same on every sheet."""
    local = {name.lower() for name, _, is_local in defined if is_local}
    return {
        (None, name.lower()): _reference(cells)
        for name, cells, _ in defined
        if cells and name.lower() not in local
    }


def _reference(cells: Area) -> str:
    corners = dict.fromkeys([(cells.left, cells.top), (cells.right, cells.bottom)])
    return f"{quoted(cells.sheet)}!" + ":".join(f"${column_letters(column)}${row}" for column, row in corners)


def usable_names(defined: Iterable[DefinedName], sheets: Mapping[str, Sheet]) -> dict[str, Area]:
    """The workbook's names; a sheet's own name stands in where no other has that spelling."""
    titles = {title.lower(): title for title in sheets}
    of_book: dict[str, Area] = {}
    of_sheets: dict[str, set[Area]] = {}
    for name, cells, local in defined:
        if cells is None or cells.sheet.lower() not in titles or name.startswith("_xlnm."):
            continue
        if cells.sheet not in sheets:
            cells = cells._replace(sheet=titles[cells.sheet.lower()])
        if local:
            of_sheets.setdefault(name.lower(), set()).add(cells)
        else:
            of_book[name.lower()] = cells
    return {name: areas.pop() for name, areas in of_sheets.items() if len(areas) == 1} | of_book

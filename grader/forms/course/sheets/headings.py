"""Finds a sheet by its name and a table by its headings, and reads what people type into cells."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping

from grader.reading.cells import Book, Cell, Sheet
from grader.reading.values import cell_text, fold
from grader.reading.values.words import tidy
from reference.model.exact import Exact

Line = Mapping[int, Cell]  # a row's filled cells, by column

_TYPED_NUMBER = re.compile(r"([+-]?[0-9]{1,30}(?:[.,][0-9]{1,30})?)(%?)")


def plain(words: str) -> str:
    """The form in which headings are compared: «Ед. изм.» is «ед.изм»."""
    return "".join(filter(str.isalnum, fold(words)))


YES = frozenset(map(plain, ("да", "д", "1", "истина", "yes", "x", "v")))
NO = frozenset(map(plain, ("нет", "н", "0", "ложь", "no")))


def find_sheet(book: Book, title: str) -> Sheet | None:
    return next((sheet for name, sheet in book.sheets.items() if plain(name) == plain(title)), None)


def lines_of(sheet: Sheet) -> dict[int, Line]:
    lines: dict[int, dict[int, Cell]] = defaultdict(dict)
    for row, column in sorted(sheet.cells):
        lines[row][column] = sheet.cells[row, column]
    return dict(lines)


def heading_row(lines: Mapping[int, Line], holds_headings: Callable[[set[str]], bool]) -> int | None:
    """The first row with these headings; a title may stand above it."""
    return next(
        (row for row, line in lines.items() if holds_headings(set(map(heading, line.values())))), None
    )


def heading(cell: Cell) -> str:
    return plain(cell_text(cell))


def words(cell: Cell | None) -> str:
    return " ".join(cell_text(cell).split()) if cell else ""


def number(cell: Cell) -> Exact | None:
    return cell.content if isinstance(cell.content, Exact) else number_in(cell.content)


def number_in(text: str) -> Exact | None:
    """A Russian Excel keeps 2.5, typed with a point, as text."""
    found = _TYPED_NUMBER.fullmatch(tidy(text).replace(" ", ""))
    return Exact(found[1].replace(",", ".")) / (100 if found[2] else 1) if found else None


def is_percent(cell: Cell) -> bool:
    return cell_text(cell).endswith("%") or "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)


def yes_or_no(cell: Cell) -> bool | None:
    sign, word = tidy(cell_text(cell)), heading(cell)
    return True if word in YES or sign in ("+", "✓") else False if word in NO or sign == "-" else None


def listed(cell: Cell | None) -> tuple[str, ...]:
    """Items with semicolons or line breaks between them."""
    items = re.split(r"[;\n]", cell_text(cell)) if cell else []
    return tuple(" ".join(each.split()) for each in items if each.strip())

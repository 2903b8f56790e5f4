"""Reads a teacher's table, in any format, by the headings of its columns."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

from grader.batch.intake.rosters.document import as_book
from grader.batch.intake.rosters.lms_table import lms_book
from grader.errors import UnreadableError, UsageError
from grader.reading.cells import Book, Sheet
from grader.reading.documents import is_document, open_document
from grader.reading.files import open_book, read_file
from grader.reading.values import cell_text
from reference.model.text import Text

HEADING_WITHIN = 30  # rows from the top
_ADVICE_TO_STUDENT = re.compile(r"(?<=\.) (?:Сдайте|Hand in|[^.]*(?:отправьте|send it)).*")

Headings = Mapping[str, Iterable[str]]  # the spellings of each field's heading, the likeliest first
Row = Mapping[int, str]  # by column


@dataclass(frozen=True)
class Table:
    sheet: str
    headings: Row
    columns: Mapping[str, int]  # by field
    rows: Mapping[int, Row]  # those below the headings, by number

    def text(self, row: Row, field: str) -> str:
        return row.get(self.columns.get(field, 0), "")

    def words(self, row: Row, field: str) -> str:
        return " ".join(normalize("NFC", self.text(row, field)).split())


def plain(text: str) -> str:
    """Without case, spaces and punctuation: «Ф. И. О.» is «фио»."""
    return re.sub(r"[\W_]", "", normalize("NFKC", text).casefold().replace("ё", "е"))


def teachers_book(path: Path, may_be_document: bool = False) -> tuple[Book, bytes]:
    """What is wrong with the teacher's own file is a mistake in the call."""
    try:
        content = read_file(path)
        if may_be_document and is_document(content, path.name):
            return as_book(open_document(content, path.name), path.name), content
        return lms_book(content, path.name) or open_book(content, path.name), content
    except UnreadableError as error:
        ru, en = (_ADVICE_TO_STUDENT.sub("", each) for each in (error.message.ru, error.message.en))
        raise UsageError(Text(ru, en)) from error


def find_tables(
    book: Book, headings: Headings, is_enough: Callable[[Collection[str]], bool]
) -> Iterator[Table]:
    """One from each sheet that has it. Titles above the headings are passed over."""
    for sheet in book.sheets.values():
        rows = sheet_rows(sheet)
        found = {number: _columns(rows[number], headings) for number in list(rows)[:HEADING_WITHIN]}
        candidates = [number for number, columns in found.items() if is_enough(columns)]
        if candidates:
            top = max(candidates, key=lambda number: len(found[number]))
            below = {number: row for number, row in rows.items() if number > top and row != rows[top]}
            yield Table(sheet.name, rows[top], found[top], below)


def sheet_rows(sheet: Sheet) -> dict[int, dict[int, str]]:
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for (row, column), cell in sorted(sheet.cells.items()):
        if text := cell_text(cell):
            rows[row][column] = text
    for area in sheet.merged:  # such as a group's name, written once beside all its students
        if area.left == area.right and (shared := rows.get(area.top, {}).get(area.left)):
            for number in (number for number in rows if area.top < number <= area.bottom):
                rows[number].setdefault(area.left, shared)
    return rows


def _columns(row: Row, headings: Headings) -> dict[str, int]:
    at = {plain(text): column for column, text in reversed(list(row.items()))}
    columns = {}
    for field, spellings in headings.items():
        if found := [at[plain(each)] for each in spellings if plain(each) in at]:
            columns[field] = found[0]
    return columns


def csv_text(text: str) -> str:
    """So that a spreadsheet that opens the CSV file does not take the text for a formula."""
    return f"'{text}" if text != "-" and text.lstrip().startswith(("=", "+", "-", "@")) else text

"""A copy of the student's workbook with coloured cells, comments a summary, and how it was read."""

from collections import defaultdict
from collections.abc import Iterator

from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from grader.marking.result import Item, Result, Verdict
from grader.reading.cells import Book, Place
from grader.reading.seen import listed
from grader.reports import words
from grader.reports.marked_reading import add_reading
from grader.reports.marked_summary import COLOURS, add_summary
from grader.reports.workbook_copy import copy_of
from grader.symbols import flat
from grader.xlsx import clean
from reference.model.text import Language, Text, joined

GRAVITY = (Verdict.CORRECT, Verdict.CARRIED, Verdict.UNCLEAR, Verdict.MISSING, Verdict.WRONG)
TAKEN_FOR = Text("Запись «{written}» прочитана как «{label}».", "“{written}” was read as “{label}”.")
FILLS = {verdict: PatternFill("solid", start_color=colour) for verdict, colour in COLOURS.items()}


def marked_copy(result: Result, content: bytes, book: Book, language: Language) -> bytes:
    """Formulas give way to their values, so that a viewer that does not calculate shows them."""
    copy = copy_of(content, book)
    marks: dict[Place, list[Item]] = defaultdict(list)
    for item in result.items:
        if item.term or not item.verdict.is_right:
            for place in (each for each in item.places if isinstance(each, Place)):
                marks[place].append(item)
    for place, items in marks.items():
        _mark(copy.sheets[place.sheet], place, items, language)
    add_summary(copy, result, language)
    add_reading(copy, result, language)
    return copy.saved()


def _mark(sheet: Worksheet, place: Place, items: list[Item], language: Language) -> None:
    cell = sheet.cell(place.row, place.column)
    if not isinstance(cell, SheetCell):
        return
    cell.fill = FILLS[max((item.verdict for item in items), key=GRAVITY.index)]
    texts = [_comment(item, language) for item in items if item.remark]
    if texts:
        text = "\n\n".join([*texts, cell.comment.text] if cell.comment else texts)
        cell.comment = Comment(clean(text), "grader", height=60 + len(text) // 2, width=380)


def _comment(item: Item, language: Language) -> str:
    head = words.VERDICTS[item.verdict](language).capitalize() + ". " + (item.remark or item.label)(language)
    facts = (caption + ": " + text for caption, text in words.facts(item) if caption is not words.GIVEN)
    return flat(joined("\n", (head, *facts, *_reading(item)))(language))


def _reading(item: Item) -> Iterator[Text]:
    """A cell of an own layout may hold several numbers, and need not say what they are."""
    if item.read_as:
        yield TAKEN_FOR.format(written=item.written, label=item.label)
    if others := words.candidates(item):
        yield words.CANDIDATES + ": " + listed(others)

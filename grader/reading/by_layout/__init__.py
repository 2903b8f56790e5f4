"""Reads a template that lost some or all of its defined names, by the words that it prints."""

from dataclasses import replace

from grader.reading.answers import Answers
from grader.reading.by_layout.blocks import Located, locate
from grader.reading.by_layout.stretches import block_stretches, spellings, words_of
from grader.reading.by_name import read_by_name
from grader.reading.cells import Book
from grader.reading.seen import Reading
from grader.reading.values import cell_text
from grader.template.labels import COVER_LABELS, DRAFT, MORE_ROWS
from grader.template.names import FORMAT_NAME
from reference.model.paper import GIVEN, Paper
from reference.model.text import Text

ONE_SHEET = Text(
    "В файле CSV помещается только один лист шаблона; ответы с остальных листов в него не попали.",
    "A CSV file holds only one sheet of the template; the answers on the others are not in it.",
)
ALTERED = Text(
    "В шаблоне изменены подписи, и часть заполненных ячеек не удалось отнести к величинам.",
    "The template's labels were altered, so some filled cells could not be matched to quantities.",
)
_HALLMARKS = spellings(DRAFT) | spellings(MORE_ROWS) | spellings(COVER_LABELS[FORMAT_NAME])


def looks_like_template(book: Book) -> bool:
    cells = (cell for sheet in book.sheets.values() for cell in sheet.cells.values())
    return any(words_of(cell) in _HALLMARKS for cell in cells if isinstance(cell.content, str))


def read_by_layout(book: Book, blank: Paper) -> Answers:
    """A name that survived stands, since it follows a cell that was moved."""
    found = Located()
    for block, stretch in block_stretches(book, blank):
        if block.home.section != GIVEN:
            locate(block, stretch, found)
    answers = read_by_name(replace(book, names={**found.names, **book.names}), blank)
    strays = sorted(found.strays.difference(answers.places.values()))
    unread = tuple(Reading(place, cell_text(cell)) for place in strays if (cell := book.cell(place)))
    notes = ((ONE_SHEET, book.file_format == "csv"), (ALTERED, bool(unread)))
    return replace(
        answers,
        may_hold_more=bool(unread),
        unread=unread,
        notes=tuple(note for note, holds in notes if holds),
    )

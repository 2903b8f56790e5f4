"""Finds a work's answers by whatever it allows: a template's names or labels, or its own arithmetic."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from grader.errors import UnreadableError
from grader.reading import limits
from grader.reading.answers import Answers, PaperWith
from grader.reading.by_name import expected_names, read_by_name
from grader.reading.cells import Book, Holds, Place
from grader.reading.passages import Where, passages_in
from grader.reading.several_files import joined_answers
from grader.reading.works import Work, pieces_of
from grader.template.names import defined_name
from reference.model.paper import GIVEN, Paper
from reference.model.text import Text

if TYPE_CHECKING:
    from grader.reading.own_work.layout.tables import Table

LEAST_OUTSIDE = 3  # answers that a template must have outside its cells for those to be read
_RESULT = re.compile(r"(?:^|=) ?\d[\d.,]* ?[а-я.]*$")
NO_ANSWERS = Text(
    "{file}: в файле не найдено расчётов по этому курсу. Проверьте, тот ли это файл и курс.",
    "{file}: no calculations of this course were found. Check the file and the course.",
)
TOO_LARGE = Text(
    "{file}: работа сделана не по шаблону и слишком велика: в ней больше {limit}. Удалите лишние листы.",
    "{file}: the work is not on the template and is too large: it has over {limit}. Remove spare sheets.",
)
CELLS, CHARACTERS = (
    Text("{count} ячеек и абзацев", "{count} cells and paragraphs"),
    Text("{count} знаков", "{count} characters"),
)
OUTSIDE_CELLS = Text(
    "Шаблон заполнен не в отведённых ячейках, поэтому ответы найдены по подписям и расчётам.",
    "The template was not filled in its own cells, so the answers were found by their labels and arithmetic.",
)


@dataclass(frozen=True)
class HandedIn:
    """One file of a work."""

    name: str
    work: Work

    @cached_property
    def tables(self) -> Sequence["Table"]:
        from grader.reading.own_work.layout.tables import tables_in

        pieces = pieces_of(self.work)
        sizes = [len(each.text) for each in passages_in(pieces)]
        for size, most, unit in (
            (len(sizes), limits.OWN_CELLS, CELLS),
            (sum(sizes), limits.OWN_CHARACTERS, CHARACTERS),
        ):
            if size > most:
                limit = unit.format(count=f"{most:,}".replace(",", " "))
                raise UnreadableError(TOO_LARGE.format(file=self.name, limit=limit))
        return tables_in(pieces)


def find_answers(files: Sequence[HandedIn], paper_with: PaperWith) -> Answers:
    """Of a work's several files, one with no answers in it does no harm."""
    found = {each.name: answers for each in files if (answers := _answers_in(each, paper_with))}
    if not found:
        raise UnreadableError(NO_ANSWERS.format(file=files[0].name))
    return joined_answers(found, paper_with(None)) if len(files) > 1 else next(iter(found.values()))


def _answers_in(file: HandedIn, paper_with: PaperWith) -> Answers | None:
    work, blank = file.work, paper_with(None)
    template = _read_template(work, blank) if isinstance(work, Book) else None
    outside = _numbers_outside(work, template, blank) if template and isinstance(work, Book) else set()
    if template and len(outside) < LEAST_OUTSIDE:
        return template

    from grader.reading.own_work import read_own_work

    own = read_own_work(file.tables, paper_with)
    return _completed(template, own, outside, blank) if template and own else template or own


def _numbers_outside(book: Book, template: Answers, blank: Paper) -> set[Where]:
    """On sheets that were added, and in the rows of answer cells that were left blank."""
    places = {name: place for name, place in template.places.items() if isinstance(place, Place)}
    unanswered = (places.get(each.id) for each in blank.singles() if each.id not in template.entries)
    rows = {(place.sheet, place.row): place.column for place in unanswered if place}
    if len(rows) < LEAST_OUTSIDE:
        return set()
    titles = {
        title for each in blank.sheets if each.section == GIVEN for title in (each.title.ru, each.title.en)
    }
    own_sheets = (
        titles | {place.sheet for place in places.values()} | {each.sheet for each in book.names.values()}
    )
    found: set[Where] = {
        Place(sheet.name, row, column)
        for sheet in book.sheets.values()
        for (row, column), cell in sheet.cells.items()
        if sheet.name not in own_sheets or column > rows.get((sheet.name, row), column)
        if cell.holds is not Holds.TEXT or sheet.name not in own_sheets or _RESULT.search(str(cell.content))
    }
    return found - set(places.values())


def _completed(template: Answers, own: Answers, outside: set[Where], blank: Paper) -> Answers:
    """What stands in the template's own cells stays; the rest is taken from outside them."""
    begun = tuple(f"{name}." for name, count in template.record_counts.items() if count)
    records = tuple(f"{name}." for name in template.record_counts)
    singles = {each.id for each in blank.singles()}
    added = {
        name
        for name in own.entries.keys() - template.entries.keys()
        if (
            own.places.get(name) in outside
            if name in singles
            else name.startswith(records) and not name.startswith(begun)
        )
    }
    if len(added) < LEAST_OUTSIDE:
        return template
    return replace(
        own,
        entries={**template.entries, **{name: own.entries[name] for name in added}},
        record_counts={
            name: count or own.record_counts[name] for name, count in template.record_counts.items()
        },
        places={**template.places, **{name: own.places[name] for name in added if name in own.places}},
        notes=(OUTSIDE_CELLS, *template.notes),
        unread=tuple(each for each in own.unread if each.place in outside),
        reasons={name: own.reasons[name] for name in added},
        unsure=own.unsure & added,
        candidates={name: each for name, each in own.candidates.items() if name not in template.entries},
    )


def _read_template(book: Book, blank: Paper) -> Answers | None:
    spelled = ((each.id, book.names.get(defined_name(each.id).lower())) for each in blank.singles())
    book = replace(book, names={**book.names, **{name: area for name, area in spelled if area}})
    kept = [name in book.names for name in expected_names(blank)]
    if all(kept):
        return read_by_name(book, blank)

    from grader.reading.by_layout import looks_like_template, read_by_layout

    answers = read_by_layout(book, blank) if any(kept) or looks_like_template(book) else None
    return answers if answers and answers.places else None

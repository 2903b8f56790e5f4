"""Finds a workbook's answers, by whatever means it allows: names, a template's labels, or the student's."""

from collections.abc import Mapping
from dataclasses import replace

from grader.errors import UnreadableError
from grader.reading.answers import Answers
from grader.reading.by_name import expected_names, read_by_name
from grader.reading.cells import Book, Place
from grader.reading.several_files import joined_answers
from grader.reading.works import Work
from reference.model.paper import Paper
from reference.model.text import Text

NO_ANSWERS = Text(
    "{file}: в книге не найдено ответов по этому курсу. Проверьте, тот ли это файл и курс. Подпишите "
    "величины и таблицы так, как в методических указаниях, или заполните шаблон, выданный преподавателем.",
    "{file}: no answers for this course were found. Check that the file and the course are the right ones. "
    "Label values and tables as the manual does, or fill in the template that the teacher hands out.",
)


def find_all_answers(works: Mapping[str, Work], blank: Paper) -> Answers:
    """Of a work's several files, one with no answers in it does no harm."""
    found, refusals = {}, []
    for file, work in works.items():
        try:
            found[file] = find_answers(work, blank, file)
        except UnreadableError as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]
    return joined_answers(found, blank) if len(works) > 1 else next(iter(found.values()))


def find_answers(book: Work, blank: Paper, file: str) -> Answers:
    """`blank` is the paper as the template has it."""
    if not isinstance(book, Book):
        raise UnreadableError(NO_ANSWERS.format(file=file))
    template = _read_template(book, blank)
    if template and template.entries:
        return template
    if template:  # left blank, but the work may be on sheets that were added to it
        used = {place.sheet for place in template.places.values() if isinstance(place, Place)}
        book = replace(book, sheets={name: sheet for name, sheet in book.sheets.items() if name not in used})

    from grader.reading.own_layout import read_own_layout

    if answers := read_own_layout(book, blank) or template:
        return answers
    raise UnreadableError(NO_ANSWERS.format(file=file))


def _read_template(book: Book, blank: Paper) -> Answers | None:
    kept = [name in book.names for name in expected_names(blank)]
    if all(kept):
        return read_by_name(book, blank)

    from grader.reading.by_layout import looks_like_template, read_by_layout

    answers = read_by_layout(book, blank) if any(kept) or looks_like_template(book) else None
    return answers if answers and answers.places else None

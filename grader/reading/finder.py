"""Finds a workbook's answers, by whatever means it allows."""

from grader.errors import UnreadableError
from grader.reading.answers import Answers
from grader.reading.by_name import read_by_name
from grader.reading.cells import Book
from reference.model.paper import Paper
from reference.model.text import Text

NO_ANSWERS = Text(
    "{file}: в книге не найдено ответов по этому курсу. Заполните шаблон, выданный преподавателем.",
    "{file}: no answers for this course were found. Fill in the template that the teacher hands out.",
)


def find_answers(book: Book, blank: Paper, file: str) -> Answers:
    """`blank` is the paper as the template has it."""
    answers = read_by_name(book, blank)
    if not answers.places:
        raise UnreadableError(NO_ANSWERS.format(file=file))
    return answers

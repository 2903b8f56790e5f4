"""Questions for the oral defence, made from one student's own numbers."""

from collections.abc import Iterable, Iterator
from itertools import islice

from grader.marking.result import Result
from grader.review.defence.choices import about_choices
from grader.review.defence.errors import about_errors
from grader.review.defence.method import about_method
from grader.review.defence.what_if import what_ifs
from grader.review.defence.work import Work
from grader.review.records import Question
from reference.model.formulas import Values
from reference.model.paper import Paper
from rubrics.rubric import Rubric

LEAST, MOST = 3, 5
MOST_ERRORS = 3


def defence_questions(result: Result, paper: Paper, truth: Values, rubric: Rubric) -> tuple[Question, ...]:
    """About errors, then choices, then a what-if. `truth` follows from the data and the valid choices."""
    work = Work(result, paper, truth, rubric)
    asked: set[str] = set()

    def first(count: int, questions: Iterable[Question]) -> list[Question]:
        return list(islice(_unasked(questions, asked), count))

    errors = first(MOST_ERRORS, about_errors(work))
    choices = first(2 if len(errors) < 2 else 1, about_choices(work))
    room = MOST - len(errors) - len(choices)
    suppositions = first(2 if room > 2 else 1, what_ifs(work))
    method = first(min(room - len(suppositions), LEAST), about_method(work))
    return (*errors, *choices, *suppositions, *method)


def _unasked(questions: Iterable[Question], asked: set[str]) -> Iterator[Question]:
    for question in questions:
        if question.about not in asked:
            asked.add(question.about)
            yield question

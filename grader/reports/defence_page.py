"""The questions for the oral defence, laid out to print one page a student."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader.marking.result import Result
from grader.reports import words
from grader.reports.pages import render
from reference.model.text import Language


@dataclass(frozen=True)
class DefenceSheet:
    """One student's page. It holds only strings, so a class's store can keep it between runs."""

    student: str
    work: str
    grade: str
    questions: tuple[tuple[str, str], ...]  # each with its answer

    @classmethod
    def of(cls, result: Result, language: Language) -> "DefenceSheet":
        identity = result.identity
        return cls(
            identity.student or identity.file,
            words.about_work(identity)(language),
            words.headline(result)(language) if result.grade else "",
            tuple((each.question(language), each.answer(language)) for each in result.questions),
        )


def defence_page(works: Iterable[Result | DefenceSheet], language: Language) -> str | None:
    """None where there are no questions: the works were not graded, or the results are a student's."""
    sheets = (DefenceSheet.of(each, language) if isinstance(each, Result) else each for each in works)
    asked = [sheet for sheet in sheets if sheet.questions]
    return render("defence.html", language, sheets=asked, words=words) if asked else None

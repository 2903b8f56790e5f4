"""Canvas's kinds of grading, and what its importer must be given under each."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from grader.lms.points import Conversion, number, with_dot
from grader.marking.scale import GRADE_NAMES
from reference.model.exact import Exact
from reference.model.text import Text

COMPLETE, INCOMPLETE = "complete", "incomplete"
FAILURE_MAY_PASS = Text(
    "Если задание в Canvas оценивается как «выполнено / не выполнено», любой балл выше нуля — зачёт, и "
    "несдавшие его получат. Тогда выберите этот вид оценки (--grading pass-fail).",
    "If the assignment is graded complete/incomplete, any score above 0 passes, and so would those who "
    "failed. Then choose that kind of grading (--grading pass-fail).",
)
POINTS_MAY_BE_NAMES = Text(
    "Если у задания в Canvas схема оценок «5, 4, 3, 2», он примет балл {points} за оценку {points}. "
    "Тогда выберите оценку по схеме (--grading letter).",
    "If the assignment has a grading scheme “5, 4, 3, 2”, Canvas takes {points} points for the grade "
    "{points}. Then choose grading by the scheme (--grading letter).",
)


class Grading(StrEnum):
    """How the assignment is graded in Canvas. Its gradebook mostly holds scores, and does not say."""

    POINTS = "points"
    PASS_FAIL = "pass-fail"
    LETTER = "letter"


def grading_of(grades: Iterable[str]) -> Grading | None:
    """Words among the grades tell it."""
    words = {each.lower() for each in grades if number(each) is None}
    if not words:
        return None
    return Grading.PASS_FAIL if words <= {COMPLETE, INCOMPLETE} else Grading.LETTER


@dataclass(frozen=True)
class Cells:
    """Writes grades as the importer needs them."""

    grading: Grading | None
    most: Exact
    conversion: Conversion
    pass_mark: int

    def of_grade(self, grade: int) -> str:
        if self.grading is Grading.LETTER:
            return self.conversion.table.get(grade, str(grade))
        if self.grading is not Grading.PASS_FAIL:
            return with_dot(self.conversion.points(grade, self.most))
        told = self.conversion.table.get(grade, "").lower()
        return self._verdict(told == COMPLETE if told in (COMPLETE, INCOMPLETE) else grade >= self.pass_mark)

    def of_score(self, score: str) -> str:
        """What Canvas already has, so that the two can be compared."""
        if score and self.grading is Grading.PASS_FAIL:
            return self._verdict(score.lower() == COMPLETE or bool(number(score)))
        return score

    def risks(self, grades: Iterable[int]) -> Iterator[Text]:
        """Of sending points where the kind of grading is not known."""
        cells = {} if self.grading else {grade: self.of_grade(grade) for grade in grades}
        if any(grade < self.pass_mark and number(cell) for grade, cell in cells.items()):
            yield FAILURE_MAY_PASS
        misread = (
            cell for grade, cell in cells.items() if cell in map(str, GRADE_NAMES) and cell != str(grade)
        )
        if points := next(misread, None):
            yield POINTS_MAY_BE_NAMES.format(points=points)

    def _verdict(self, is_passed: bool) -> str:
        """Where the assignment has points, the importer reads the word «complete» as 0, which fails."""
        if self.most:
            return with_dot(self.most if is_passed else Exact(0))
        return COMPLETE if is_passed else INCOMPLETE

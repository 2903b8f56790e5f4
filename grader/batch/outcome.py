"""The little of a result that the class's pages need, so that thousands of them fit in memory."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.batch.marks import Question, Standing
from grader.exit_codes import ExitCode, passed_or_not
from grader.marking.result import Grade, Item, Result, Verdict
from grader.reading.passages import describe
from grader.reports import words
from grader.reports.defence_page import DefenceSheet
from grader.reports.files import PAGE
from grader.symbols import flat
from reference.model.course import TeacherPart
from reference.model.exact import Exact
from reference.model.text import Language, Text

MOST_QUESTIONS = 30
MOST_ODDITIES = 40
CANDIDATE = Text(" Число {number}: {written} ({place}).", " Number {number}: {written} ({place}).")


@dataclass(frozen=True, slots=True)
class Slip:
    """A root error."""

    title: str
    diagnosis: str | None


@dataclass(frozen=True, slots=True)
class Oddity:
    """A wrong value that no known misconception explains."""

    id: str
    value: Exact
    label: str
    shown: str


@dataclass(frozen=True, slots=True)
class Outcome:
    path: str
    stem: str  # of its reports' names
    digest: str
    modified: float
    student: str  # as the workbook states them
    group: str
    course: str
    course_title: str
    variant: str
    grade: Grade | None
    standing: Standing
    is_fault: bool
    message: str
    parts: tuple[TeacherPart, ...]
    slips: tuple[Slip, ...]
    questions: tuple[Question, ...]
    oddities: tuple[Oddity, ...]
    unknown_targets: tuple[str, ...] = ()  # of the teacher's overrides
    written: tuple[str, ...] = ()  # endings of the reports that are on the disk
    troubles: tuple[Text, ...] = ()  # in writing them
    is_incomplete: bool = False  # a report that must be there is not
    document: str | None = None  # the JSON report, only where it could not be written
    other_paths: tuple[str, ...] = ()  # where the work is in several files
    is_to_standard: bool | None = None  # the mark proposed for the write-up
    defence: DefenceSheet | None = None

    @property
    def paths(self) -> tuple[str, ...]:
        return self.path, *self.other_paths

    @property
    def copies(self) -> tuple[str, ...]:
        """The endings of the marked copies."""
        return tuple(ending for ending in self.written if ending != PAGE)

    @property
    def variant_words(self) -> Text:
        return words.variant_name(self.variant)

    @property
    def calculation(self) -> str:
        """The calculation grade, or its range."""
        return self.span or (str(self.grade.value) if self.grade else "")

    @property
    def span(self) -> str:
        """Such as «3–5», where the calculation grade is open."""
        grade = self.grade
        return f"{grade.lowest}–{grade.highest}" if grade and grade.lowest != grade.highest else ""

    def exit_code(self, pass_mark: int) -> ExitCode:
        if self.is_fault:
            return ExitCode.FAULT
        if self.standing.grade:
            return passed_or_not(self.standing.grade, pass_mark)
        return ExitCode.REVIEW if self.grade else ExitCode.UNREADABLE


def slips(result: Result, language: Language) -> tuple[Slip, ...]:
    return tuple(Slip(flat(error.title(language)), error.items[0].diagnosis) for error in result.errors)


def questions(result: Result, language: Language) -> tuple[Question, ...]:
    """What is unclear first, then each root error as a whole."""

    def asked(title: Text, items: tuple[Item, ...]) -> Question:
        first = items[0]
        expected = first.secret and words.measured(first, first.secret.expected)
        verdict = words.VERDICTS[first.verdict]
        if first.remark and first.verdict is not Verdict.MISSING:
            verdict += Text.of(": ") + first.remark
        for number, other in enumerate(words.candidates(first), 1):
            verdict += CANDIDATE.format(number=number, written=other.written, place=describe(other.place))
        return Question(
            tuple(item.id for item in items),
            flat(title(language)),
            (words.where(first) or Text.of(""))(language),
            (words.measured(first, first.given) or Text.of(first.written))(language),
            expected(language) if expected else "",
            flat(verdict(language)),
        )

    unclear = [(item.label, (item,)) for item in result.items if item.verdict is Verdict.UNCLEAR]
    errors = [(error.title, error.items) for error in result.errors]
    return tuple(asked(title, items) for title, items in [*unclear, *errors][:MOST_QUESTIONS])


def oddities(result: Result, language: Language) -> Iterator[Oddity]:
    for error in result.errors[:MOST_ODDITIES]:
        item = error.items[0]
        shown = words.measured(item, item.given)
        if shown and isinstance(item.given, Exact) and item.given and not item.diagnosis:
            yield Oddity(item.id, item.given, flat(error.title(language)), shown(language))

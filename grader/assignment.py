"""What the teacher set: course, variant, sections, rubric and data."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from grader.data.reader import read_issued
from grader.errors import UsageError
from reference.courses import course_ids, find_course
from reference.model.course import Course, UnknownVariantError
from reference.model.data import Issued
from reference.model.paper import Paper, Variant
from reference.model.solving import Key, solve
from reference.model.text import ExplainedError, Text
from rubrics.loader import RubricError, load_rubric
from rubrics.rubric import Rubric

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")

NO_COURSE = Text(
    "Курса «{course}» нет. Есть: {known}.", "There is no course “{course}”. These exist: {known}."
)
NO_SECTION = Text(
    "В курсе {course} нет раздела «{section}». Есть: {known}.",
    "The course {course} has no section “{section}”. These exist: {known}.",
)
UNSOLVABLE = Text("Вариант {variant} не решается. ", "Variant {variant} cannot be solved. ")


@dataclass(frozen=True)
class Assignment:
    """Course and variant may be left to the workbook."""

    course: str | None = None  # an id, or the path of a teacher's course workbook
    variant: str | None = None
    sections: tuple[str, ...] = ()  # none means all
    rubric: Path | None = None
    data: Path | None = None

    @property
    def course_file(self) -> Path | None:
        return _course_file(self.course) if self.course else None


@dataclass(frozen=True, eq=False)
class Setup:
    """A course with the teacher's rubric and data. Whatever is wrong with them raises UsageError."""

    course: Course
    rubric: Rubric
    issued: Issued
    require_solvable: Callable[[Variant], None] = lambda _: (
        None
    )  # a teacher's formula may fail in one variant

    def variant(self, written: str) -> Variant:
        try:
            variant = self.course.find_variant(written, self.issued)
        except UnknownVariantError as error:
            raise UsageError(error.message) from error
        self.require_solvable(variant)
        return variant

    def sections(self, wanted: tuple[str, ...]) -> tuple[str, ...]:
        for section in wanted:
            if section not in self.course.sections:
                known = ", ".join(self.course.sections)
                raise UsageError(NO_SECTION.format(course=self.course.id, section=section, known=known))
        return wanted or tuple(self.course.sections)

    def blank_paper(self, variant: Variant) -> Paper:
        return self.course.paper(variant, self.rubric.rules, None)

    def key(self, variant: Variant) -> Key:
        try:
            return solve(self.course, variant, self.rubric.rules)
        except ExplainedError as error:
            raise UsageError(UNSOLVABLE.format(variant=variant.name) + error.message) from error

    def lacks_data_of(self, written: str) -> bool:
        """Whether the teacher issues this variant's data, and has named no file of it."""
        if self.issued or not (self.course.form and self.course.form.per_variant):
            return False
        with suppress(UnknownVariantError):
            self.course.find_variant(written, {})
            return False
        return True

    def rivals(self, variant: Variant, stated: str) -> Iterator[Variant]:
        """Variants that a student set this one might have solved instead."""
        course, seen = self.course, {variant.name}
        others = course.lookalikes(variant.name) if course.lookalikes else (*course.variants, *self.issued)
        for name in (stated, *others):
            with suppress(UnknownVariantError):
                rival = course.find_variant(name, self.issued)
                if rival.name not in seen:
                    seen.add(rival.name)
                    yield rival


def set_up(course_id: str, rubric: Path | None = None, data: Path | None = None) -> Setup:
    """`course_id` may be a path, so an id from a web request must be checked before it comes here."""
    file = _course_file(course_id)
    source = file.absolute() if file else course_id.strip().lower()
    return _set_up(source, rubric, data, _stamp(file), _stamp(rubric), _stamp(data))


def _course_file(course: str) -> Path | None:
    if course.strip().lower() in course_ids():
        return None
    with suppress(OSError, ValueError):
        path = Path(course)
        return path if path.suffix.lower() in WORKBOOK_ENDINGS or path.is_file() else None
    return None


def _stamp(path: Path | None) -> tuple[int, int] | None:
    """A file is read once for a whole class, and again when the teacher changes it."""
    with suppress(OSError, ValueError):
        return (path.stat().st_mtime_ns, path.stat().st_size) if path else None
    return None


@lru_cache(maxsize=16)
def _set_up(source: str | Path, rubric: Path | None, data: Path | None, *_stamps: object) -> Setup:
    if isinstance(source, Path):
        from grader.forms.course.workbook import open_course

        workbook = open_course(source)
        return replace(_with_files(workbook.course, rubric, data), require_solvable=workbook.require_solvable)
    course = find_course(source)
    if course is None:
        raise UsageError(NO_COURSE.format(course=source, known=", ".join(course_ids())))
    return _with_files(course, rubric, data)


def _with_files(course: Course, rubric: Path | None, data: Path | None) -> Setup:
    try:
        return Setup(course, load_rubric(course, rubric), _issued(course, data))
    except RubricError as error:
        raise UsageError(error.message) from error


def _issued(course: Course, data: Path | None) -> Issued:
    return {} if data is None else read_issued(course, data)

"""What the grader needs to know of a course."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache

from reference.model.data import DataForm, Issued
from reference.model.exact import Exact, Value
from reference.model.paper import Paper, Rules, Variant
from reference.model.text import ExplainedError, Text


class UnknownVariantError(ExplainedError):
    pass


class TeacherPart(StrEnum):
    """A part of the work that only a person can mark."""

    DRAWINGS = "drawings"
    WRITE_UP = "write_up"
    DEFENCE = "defence"
    THEORY = "theory"


COURSE_PROJECT = (TeacherPart.DRAWINGS, TeacherPart.WRITE_UP, TeacherPart.DEFENCE)


class OwnLayout(StrEnum):
    """A way in which a sample is set out without the template."""

    PROSE = "prose"  # sentences with the working in them
    SYMBOLS = "symbols"  # the same in symbols of the student's own, and with no variant stated
    FORMULAS = "formulas"  # a table with live formulas
    WORD = "word"


@dataclass(frozen=True)
class Sample:
    """An imaginary student for the demo, who rounds by hand and carries each slip onward."""

    variant: str
    slips: Mapping[str, Callable[[Exact], Value]] = field(default_factory=dict)  # by id, from the right value
    blank: tuple[str, ...] = ()  # beginnings of the ids that are left blank
    own_layouts: tuple[OwnLayout, ...] = ()  # the demo has it in these too


@dataclass(frozen=True, eq=False)
class Course:
    id: str
    title: Text
    sections: Mapping[str, Text]
    variants: tuple[str, ...]  # those that need no data file
    about_variants: Text  # how to name a variant, in a few words
    find_variant: Callable[[str, Issued], Variant]  # from any usual spelling; raises UnknownVariantError
    declare: Callable[[Paper], None]
    teacher_parts: tuple[TeacherPart, ...] = COURSE_PROJECT
    form: DataForm | None = None
    printed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the manual's example, by id
    samples: tuple[Sample, ...] = ()
    # Variants easily solved by mistake, where there are too many to try them all.
    lookalikes: Callable[[str], Iterable[str]] | None = None
    rubric: str = ""  # in TOML, where the course has no file in rubrics/
    # Where a teacher can change a variant's task after handing it out, a mark that changes with it.
    edition: Callable[[Variant], str] = lambda _: ""

    def paper(self, variant: Variant, rules: Rules, record_counts: Mapping[str, int] | None) -> Paper:
        counts = None if record_counts is None else tuple(sorted(filter(_has_records, record_counts.items())))
        return _paper(self, variant, rules, counts)


def _has_records(ledger: tuple[str, int]) -> bool:
    return ledger[1] > 0


@lru_cache(maxsize=48)
def _paper(
    course: Course, variant: Variant, rules: Rules, counts: tuple[tuple[str, int], ...] | None
) -> Paper:
    paper = Paper(variant, rules, None if counts is None else dict(counts))
    course.declare(paper)
    return paper


def variant_number(written: str) -> str | None:
    """The 4 of «4», «04», «№ 4», «Вариант 4» or «4,0»."""
    found = re.fullmatch(
        r"(?:вариант|вар\.?|variant|в)?[\s№#:-]*0*(\d{1,6})(?:[.,]0*)?", written.strip(), re.I
    )
    return found[1] if found else None

"""The class as the teacher reviews it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.batch.cases import Case
from grader.batch.likeness import Alike, find_alike
from grader.batch.marks import Marks
from grader.batch.tables import plain
from grader.marking.scale import GRADE_NAMES
from reference.model.text import Text

LEAST_COMMON = 2  # students; one student's error is not the class's


@dataclass(frozen=True)
class Absent:
    """A student on the roster who handed in nothing. The teacher may still give a grade."""

    marks: Marks
    variant: str
    lms_id: str


@dataclass(frozen=True)
class Change:
    name: str
    before: int | None
    after: int | None

    def __str__(self) -> str:
        return f"{self.name}: {self.before or '—'} → {self.after or '—'}"


@dataclass(frozen=True)
class Review:
    cases: Sequence[Case]
    has_roster: bool
    absent: Sequence[Absent]
    stray_marks: Sequence[Marks]  # whose file is no longer there
    left_aside: Sequence[str]  # files that are no calculations
    earlier_grades: Mapping[str, int | None]  # from the run before, by key
    notes: Sequence[Text] = ()  # on how the roster was read

    @property
    def held(self) -> list[Case]:
        return [case for case in self.cases if case.holds]

    @property
    def twice(self) -> list[Case]:
        return [case for case in self.cases if case.others]

    @property
    def in_parts(self) -> list[Case]:
        return [case for case in self.cases if case.counted.other_paths]

    @property
    def unmatched(self) -> list[Case]:
        return [case for case in self.cases if self.has_roster and not case.owner.listed]

    @property
    def namesakes(self) -> list[list[Case]]:
        """Files under one name that nothing tells to be one student's or two. Each keeps its own row."""
        by_name = defaultdict(list)
        for case in self.cases:
            if case.counted.student and not case.owner.sender and not case.owner.listed:
                by_name[plain(case.name), plain(case.group), case.counted.course].append(case)
        return [cases for cases in by_name.values() if len(cases) > 1]

    @cached_property
    def alike(self) -> list[Alike]:
        return find_alike(self.cases)

    @cached_property
    def changes(self) -> list[Change]:
        return [change for change in self._compared() if change.before != change.after]

    @property
    def spread(self) -> dict[int, int]:
        counts = Counter(case.grade for case in self.cases)
        return {grade: counts[grade] for grade in GRADE_NAMES}

    @property
    def courses(self) -> dict[str, str]:
        """Titles by id."""
        return {case.counted.course: case.counted.course_title for case in self.cases if case.counted.course}

    def failed_steps(self) -> list[tuple[str, int]]:
        """How many students went wrong at each step, the commonest first."""
        is_mixed = len(self.courses) > 1
        return _common(
            f"{title} ({case.counted.course_title})" if is_mixed else title
            for case in self.cases
            for title in dict.fromkeys(slip.title for slip in case.counted.slips)
        )

    def misconceptions(self) -> list[tuple[str, int]]:
        return _common(
            diagnosis
            for case in self.cases
            for diagnosis in dict.fromkeys(slip.diagnosis for slip in case.counted.slips)
            if diagnosis
        )

    def _compared(self) -> Iterator[Change]:
        for case in self.cases:
            # The marks row remembers the key that the student had before a roster was added.
            key = case.key if case.key in self.earlier_grades else case.marks.key
            if key in self.earlier_grades:
                yield Change(case.name, self.earlier_grades[key], case.grade)
        for marks in (each.marks for each in self.absent if each.marks.key in self.earlier_grades):
            yield Change(marks.name, self.earlier_grades[marks.key], marks.grade)


def _common(names: Iterable[str]) -> list[tuple[str, int]]:
    return [(name, count) for name, count in Counter(names).most_common() if count >= LEAST_COMMON]

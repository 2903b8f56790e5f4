"""One student's case: the work that counts, the teacher's marks, and what a person should look at."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from grader.batch import holds
from grader.batch.holds import Hold, HoldKind
from grader.batch.intake.works import SAME_TIME
from grader.batch.marks import Marks
from grader.batch.outcome import Outcome
from grader.batch.owners import Owner
from grader.batch.people import may_be_one_person
from grader.exit_codes import ExitCode, gravest
from reference.model.issued import variant_name
from reference.model.text import Text

GRADED = Text("проверено", "graded")
NEEDS_PERSON = Text("нужно решение", "needs a decision")
UNREADABLE = Text("не прочитано", "unreadable")
FAULT = Text("сбой программы", "grader fault")


@dataclass(frozen=True, eq=False)
class Case:
    owner: Owner
    marks: Marks
    files: Sequence[Outcome]  # one for each attempt
    courses: Mapping[str, str] = field(default_factory=dict)  # as `commonest_courses` gives them

    @cached_property
    def counted(self) -> Outcome:
        """The latest attempt, even one that cannot be read. Of several that may be the latest, the best."""
        return max(self._latest, key=lambda each: (_worth(each), -len(each.slips), each.modified))

    @property
    def others(self) -> list[Outcome]:
        return [each for each in self.files if each is not self.counted]

    @property
    def key(self) -> str:
        return self.owner.key

    @property
    def name(self) -> str:
        """A work that is not surely a listed student's never stands under that student's name."""
        sender, stated = self.owner.sender, self.counted.student
        if stated and any(may_be_one_person(each.name, stated) for each in self.owner.candidates):
            stated = ""
        return self.owner.name or stated or (sender.name if sender else self.counted.path)

    @property
    def group(self) -> str:
        return (self.owner.listed[0].group if self.owner.listed else "") or self.counted.group

    @property
    def is_stale(self) -> bool:
        return self.marks.is_stale(self.counted.digest)

    @cached_property
    def held(self) -> tuple[Hold, ...]:
        """Why no grade can be given out yet. The teacher's final grade settles all but a changed file."""
        changed = (holds.CHANGED,) if self.is_stale else ()
        if self.marks.grade:
            return changed
        return (*changed, *self._about_owner(), *self._about_work(), *self._about_attempts())

    @property
    def holds(self) -> tuple[Text, ...]:
        """In words. Several causes of one kind share their advice."""
        following = (*(each.advice for each in self.held[1:]), None)
        return tuple(
            each.cause if each.advice == advice else each.words
            for each, advice in zip(self.held, following, strict=False)
        )

    @property
    def grade(self) -> int | None:
        return None if self.held else self.counted.standing.grade

    @property
    def span(self) -> str:
        """Such as «3–5», where something in the work is unclear, or which attempt is the latest."""
        grades = [each.grade for each in self._latest if each.grade]
        if not grades or not any(each.kind in (HoldKind.OPEN, HoldKind.ATTEMPTS) for each in self.held):
            return ""
        lowest, highest = min(each.lowest for each in grades), max(each.highest for each in grades)
        return f"{lowest}–{highest}" if lowest < highest else ""

    @property
    def is_final(self) -> bool:
        return not self.held and self.counted.standing.is_final

    @property
    def status(self) -> Text:
        if self.grade:
            return GRADED
        if self.counted.grade or self.is_stale or self.owner.conflicts:
            return NEEDS_PERSON
        return FAULT if self.counted.is_fault else UNREADABLE

    @property
    def hints(self) -> list[Text]:
        """What a final grade has overruled stays in sight."""
        return list(self.owner.conflicts) if self.marks.grade else []

    def exit_code(self, pass_mark: int) -> ExitCode:
        codes = [each.exit_code(pass_mark) for each in self.files]
        return gravest([*codes, ExitCode.REVIEW] if self.held else codes)

    @cached_property
    def _attempts(self) -> Sequence[Outcome]:
        """Work for another course is no attempt at this one."""
        if not any(each.course in self.courses for each in self.files):
            return self.files
        return [each for each in self.files if each.course in self.courses or not each.course]

    @cached_property
    def _latest(self) -> list[Outcome]:
        latest = max(each.modified for each in self._attempts)
        return [each for each in self._attempts if each.modified >= latest - SAME_TIME]

    def _about_owner(self) -> Iterator[Hold]:
        yield from (holds.NOT_SURELY_THEIRS.about(why=each) for each in self.owner.conflicts)
        if any(each.is_draft for each in self.owner.listed) and self.owner.sender:
            yield holds.DRAFT

    def _about_work(self) -> Iterator[Hold]:
        counted, person = self.counted, self.owner.person
        if counted.course and len(self.courses) > 1:
            yield holds.WHICH_COURSE.about(courses="; ".join(self.courses.values()))
        elif counted.course and self.courses and counted.course not in self.courses:
            yield holds.OTHER_COURSE.about(
                course=counted.course_title, usual=next(iter(self.courses.values()))
            )
        listed = person.maybe_variants if person and counted.variant else ()
        if listed and variant_name(counted.variant) not in map(variant_name, listed):
            yield holds.MAYBE_OTHER_VARIANT.about(solved=counted.variant_words, listed=", ".join(listed))
        if counted.unknown_targets:
            yield holds.UNKNOWN_TARGETS.about(names=", ".join(counted.unknown_targets))
        if counted.grade and counted.standing.grade is None:
            yield holds.OPEN.about(span=counted.span)
        elif not counted.grade:
            yield holds.UNREADABLE.about(why=counted.message)

    def _about_attempts(self) -> Iterator[Hold]:
        counted = self.counted
        for other in (each for each in self._attempts if each is not counted):
            if not counted.grade:
                if other.grade:
                    yield holds.EARLIER_NOT_COUNTED.about(file=other.path, grade=other.calculation)
            elif other.is_fault:
                yield holds.FAULTY_FILE.about(file=other.path)
            elif other not in self._latest:
                if _worth(other) > _worth(counted):
                    yield holds.BETTER_FILE.about(file=other.path)
            elif not other.grade:
                yield holds.UNREAD_FILE.about(file=other.path)
            elif other.calculation != counted.calculation:
                yield holds.UNKNOWN_ORDER.about(
                    one=counted.path,
                    grade=counted.calculation,
                    other=other.path,
                    other_grade=other.calculation,
                )


def commonest_courses(students: Iterable[Sequence[Outcome]]) -> dict[str, str]:
    """The title, by its id, of the course that most students did; of several where they tie."""
    counts = Counter(
        course
        for files in students
        for course in {(each.course, each.course_title) for each in files if each.course}
    )
    most = max(counts.values(), default=0)
    return dict(sorted(course for course, count in counts.items() if count == most))


def _worth(file: Outcome) -> int:
    return file.grade.value if file.grade else 0

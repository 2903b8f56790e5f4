"""Tells the course and the variant of a work in its own layout, from its words and its data."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from string import digits

from grader.assignment import Assignment, Setup, set_up
from grader.errors import UsageError
from grader.reading.own_work.contents import Contents, telling_numbers
from reference.courses import course_ids
from reference.model.paper import Variant
from reference.model.solving import key_without_ledgers

LEAST_WORDS = 2  # of a course's, for a work to be coursework at all
LEAST_NUMBERS, LEAD = 3, 3  # that only one variant has, and how many times more than another
MOST_TRIED = 60  # variants; of more, each digit of the name is sought by itself


@dataclass(frozen=True)
class Recogniser:
    contents: Contents

    def courses(self, assignment: Assignment, stated_variant: str) -> list[Setup]:
        """Those that the work could be. Several are left only where its numbers fit none."""
        setups = list(_setups(assignment))
        words = {
            each: len(self.contents.words_shared_with(each.blank_paper(_any_variant(each))))
            for each in setups
        }
        most = max(words.values(), default=0)
        likely = [each for each in setups if words[each] >= max(LEAST_WORDS, most * 6 // 10)]
        variants = {each: self._likeliest(each, assignment.variant or stated_variant) for each in likely}
        held = {each: self._held(each, variant) for each, variant in variants.items()}
        best = max(likely, key=lambda each: len(held[each]), default=None)
        if best and self._is_solved(best, variants[best]):
            return [best]
        return [each for each in likely if most >= 4 * LEAST_WORDS and words[each] >= most * 3 // 4]

    def variant(self, setup: Setup) -> Variant | None:
        """The one whose data the work uses, if no other fits as well."""
        best = self._best(setup)
        others = (each for each in _variants(setup, _neighbours(setup, best)) if each.name != best.name)
        is_alone = all(self._leads(setup, best, each, least=1) for each in others)
        return best if is_alone and self._is_solved(setup, best) else None

    def solved_instead(self, setup: Setup, variant: Variant) -> Variant | None:
        """Another variant whose data the work uses far more than this one's."""
        if len(setup.course.variants) > MOST_TRIED and self._is_solved(setup, variant):
            return None
        best = self._best(setup)
        return (
            best
            if self._leads(setup, best, variant, LEAST_NUMBERS) and self._is_solved(setup, best)
            else None
        )

    def _likeliest(self, setup: Setup, stated: str) -> Variant:
        variant = next(_variants(setup, [stated]), None)
        return variant if variant and self._is_solved(setup, variant) else self._best(setup)

    def _best(self, setup: Setup) -> Variant:
        def best_of(names: Iterable[str]) -> Variant:
            return max(_variants(setup, names), key=lambda each: len(self._held(setup, each)))

        if len(setup.course.variants) <= MOST_TRIED:
            return best_of((*setup.course.variants, *setup.issued))
        best = _any_variant(setup)
        for place in reversed(range(len(best.name))):
            best = best_of(_with_each_digit(best.name, place))
        return best

    def _held(self, setup: Setup, variant: Variant) -> set[float]:
        return self.contents.held_of(key_without_ledgers(setup.course, variant, setup.rubric.rules).values())

    def _leads(self, setup: Setup, variant: Variant, other: Variant, least: int) -> bool:
        its, others = self._held(setup, variant), self._held(setup, other)
        return len(its - others) >= max(least, LEAD * len(others - its))

    def _is_solved(self, setup: Setup, variant: Variant) -> bool:
        """The work has most of the results of at least one section, as one handed in by stages would."""
        key = key_without_ledgers(setup.course, variant, setup.rubric.rules)
        quantities = setup.course.paper(variant, setup.rubric.rules, {}).quantities
        for section in setup.course.sections:
            values = [value for name, value in key.items() if quantities[name].home.section == section]
            if len(self.contents.held_of(values)) >= max(
                LEAST_NUMBERS, len(telling_numbers(values)) * 6 // 10
            ):
                return True
        return False


def _setups(assignment: Assignment) -> Iterator[Setup]:
    """The teacher's rubric or data file suits one course only."""
    for course in course_ids():
        with suppress(UsageError):
            setup = set_up(course, assignment.rubric, assignment.data)
            setup.sections(assignment.sections)
            yield setup


def _variants(setup: Setup, names: Iterable[str]) -> Iterator[Variant]:
    for name in filter(None, names):
        with suppress(UsageError):
            yield setup.variant(name)


def _any_variant(setup: Setup) -> Variant:
    return setup.variant(setup.course.variants[0])


def _neighbours(setup: Setup, variant: Variant) -> Sequence[str]:
    if len(setup.course.variants) <= MOST_TRIED:
        return [*setup.course.variants, *setup.issued]
    return [each for place in range(len(variant.name)) for each in _with_each_digit(variant.name, place)]


def _with_each_digit(name: str, place: int) -> list[str]:
    return [name[:place] + digit + name[place + 1 :] for digit in digits]

"""Random variants that differ from each other and can be solved."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from random import Random

from grader.errors import UsageError
from reference.model.course import Course
from reference.model.data import Data, DataForm
from reference.model.paper import Rules
from reference.model.solving import solve
from reference.model.text import ExplainedError, Text

NO_GENERATOR = Text(
    "Для курса {course} варианты не генерируются: создайте книгу без --generate и заполните её.",
    "Variants of {course} are not generated: make the workbook without --generate and fill it in.",
)
GAVE_UP = Text(
    "Не удалось подобрать вариант {name}, который решается при этих критериях.",
    "No variant {name} was found that can be solved under this rubric.",
)
ATTEMPTS = 20


def generated(
    course: Course, form: DataForm, rules: Rules, count: int, seed: int
) -> Iterator[tuple[str, Data]]:
    """Variants 1 to `count`. Asking for more with the same seed leaves the earlier ones as they were."""
    if form.generate is None or not form.per_variant:
        raise UsageError(NO_GENERATOR.format(course=course.id))
    taken = [form.example]
    for name in map(str, range(1, count + 1)):
        for data in _drawn(form.generate, f"{course.id}/{seed}/{name}"):
            is_new = all((data.values, data.tables) != (each.values, each.tables) for each in taken)
            if is_new and not any(form.problems(data)) and _is_solvable(course, name, data, rules):
                break
        else:
            raise UsageError(GAVE_UP.format(name=name))
        taken.append(data)
        yield name, data


def _drawn(generate: Callable[[Random], Data], seed: str) -> Iterator[Data]:
    random = Random(seed)
    return (generate(random) for _ in range(ATTEMPTS))


def _is_solvable(course: Course, name: str, data: Data, rules: Rules) -> bool:
    with suppress(ExplainedError):
        solve(course, course.find_variant(name, {name: data}), rules)
        return True
    return False

"""Numbers for laid paths."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from reference.model.exact import DAY
from reference.timetable.builder.errors import no_room
from reference.timetable.builder.paths import Path
from reference.timetable.line import CATEGORY_NAMES, NUMBERS, Category, Direction, Line
from reference.timetable.trains import Train


def alternated(counts: Mapping[Category, int]) -> list[Category]:
    """Each category as many times as its count, mixed evenly with the others."""
    places = [
        (Fraction(2 * turn + 1, 2 * count), category)
        for category, count in counts.items()
        for turn in range(count)
    ]
    return [category for _, category in sorted(places)]


def numbered(line: Line, category: Category, direction: Direction, paths: Iterable[Path]) -> list[Train]:
    """Trains numbered in the order in which they leave after midnight."""
    ordered = sorted(paths, key=lambda path: path.departure % DAY)
    numbers = NUMBERS[category][direction is Direction.EVEN :: 2]
    if len(ordered) > len(numbers):
        raise no_room(line, CATEGORY_NAMES[category], direction, len(numbers), len(ordered))
    return [path.train(number) for path, number in zip(ordered, numbers, strict=False)]

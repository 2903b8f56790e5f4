"""Which train each violation is laid to, so that one misplaced train is one error."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from reference.timetable.checker.violation import Violation
from reference.timetable.line import Category, category_of
from reference.timetable.trains import Train

# Trains are laid in this order, and among equals the one laid later should have given way.
PRECEDENCE = (
    Category.EXPRESS,
    Category.PASSENGER,
    Category.SUBURBAN,
    Category.PICKUP,
    Category.THROUGH,
    Category.DISTRICT,
    None,
)


def blamed(violations: Sequence[Violation], trains: Sequence[Train]) -> list[Violation]:
    culprits = _culprits(violations)
    directions = {train.number: train.direction for train in trains}
    result = []
    for violation in violations:
        guilty = [number for number in culprits if number in violation.trains]
        # Innocent trains in a window mean that the window is misplaced.
        if guilty and (violation.conflict or len(guilty) == len(violation.trains)):
            result.append(replace(violation, culprit=guilty[0], direction=directions[guilty[0]]))
        else:
            result.append(violation)
    return result


def _culprits(violations: Sequence[Violation]) -> list[int]:
    """A greedy cover: trains wrong by themselves, then whichever is in the way of most others."""
    alone = {violation.trains[0] for violation in violations if len(violation.trains) == 1}
    met: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for first, second in (violation.trains for violation in violations if violation.conflict):
        met[first][second] += 1
        met[second][first] += 1

    def guilt(number: int) -> tuple[int, ...]:
        return (
            number in alone,
            len(met[number]),
            met[number].total(),
            PRECEDENCE.index(category_of(number)),
            number,
        )

    culprits = []
    suspects = alone | set(met)
    while suspects:
        culprit = max(suspects, key=guilt)
        culprits.append(culprit)
        for other in list(met[culprit]):
            del met[other][culprit]
        suspects = {number for number in suspects - {culprit} if number in alone or met[number]}
    return culprits

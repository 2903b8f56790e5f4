"""The values that a student may have gone on with, and what a formula gives from them.

One student goes on with the rounded number in the cell, another with all the digits of the
calculator, a third with a wrong number. Each quantity therefore keeps a few candidates.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import IntEnum
from itertools import combinations, islice, product
from math import prod
from typing import NamedTuple

from reference.model.exact import Value
from reference.model.quantities import Quantity, Role

MOST_MIXES = 128
MOST_CANDIDATES = 24
MOST_GUESSED = 8  # results whose roundings are tried for a step that is not shown, or is mistyped
MOST_SLIPS = 3
MOST_DOUBTFUL_MIXES = 4096
SOUND: frozenset[str] = frozenset()


class Source(IntEnum):
    """Bits, since one value can have several sources."""

    GUESSED = 0
    UNROUNDED = 1
    WRITTEN = 2
    DISPLAYED = 4
    TRUE = 8
    WORKED = 16  # what the formula gave, where the cell holds something else or nothing


HABITS = (Source.UNROUNDED, Source.WRITTEN, Source.DISPLAYED, Source.TRUE)


class Candidate(NamedTuple):
    value: Value
    source: int
    roots: frozenset[str] = SOUND  # the wrong answers that it descends from


class World(NamedTuple):
    """One candidate for each input of a quantity."""

    values: dict[str, Value]
    roots: frozenset[str]
    conventions: Mapping[str, Value]


def distinct(candidates: Sequence[Candidate]) -> tuple[Candidate, ...]:
    """Each value once, in its first place, blamed on as few wrong answers as can be."""
    kept: dict[object, Candidate] = {}
    for candidate in candidates:
        value = candidate.value
        key = value if isinstance(value, str) else value.as_integer_ratio()  # far quicker to hash
        first = kept.setdefault(key, candidate)
        if first is not candidate:
            roots = min(first.roots, candidate.roots, key=len)
            kept[key] = Candidate(first.value, first.source | candidate.source, roots)
    return tuple(kept.values())[:MOST_CANDIDATES]


def worlds(
    quantity: Quantity, candidates: Mapping[str, tuple[Candidate, ...]], habits_only: bool = False
) -> Iterator[World]:
    """The likeliest conventions come first, and under each convention the unrounded values do."""
    known = [each for each in quantity.inputs if each.id in candidates]
    names = [each.id for each in known if each.role is not Role.CONVENTION]
    conventions = [each.id for each in known if each.role is Role.CONVENTION]
    mixes = _mixes([candidates[name] for name in names], habits_only)
    for readings in product(*(candidates[name] for name in conventions)):
        followed = {name: reading.value for name, reading in zip(conventions, readings, strict=True)}
        for mix in mixes:
            values = {name: candidate.value for name, candidate in zip(names, mix, strict=True)}
            yield World(values | followed, SOUND.union(*(candidate.roots for candidate in mix)), followed)


def _mixes(inputs: Sequence[tuple[Candidate, ...]], habits_only: bool) -> list[tuple[Candidate, ...]]:
    """Every mix where there are few. For a long column: each habit kept throughout, or broken once."""
    count = prod(map(len, inputs))
    if count == 1:
        return [tuple(choices[0] for choices in inputs)]
    habits = [tuple(_by_source(choices, source, choices[0]) for choices in inputs) for source in HABITS]
    habits += _with_slips_of_the_pen(habits[:2], inputs)
    habits.append(tuple(min(choices, key=lambda each: len(each.roots)) for choices in inputs))
    others = product(*inputs) if count <= MOST_MIXES else _broken_once(habits[:2], inputs)
    mixes = habits if habits_only else [*habits, *others]
    return list({tuple(map(id, mix)): mix for mix in mixes}.values())


def doubtful_worlds(
    quantity: Quantity, candidates: Mapping[str, tuple[Candidate, ...]], doubtful: Collection[str]
) -> Iterator[World]:
    """Every mix of what may stand for the doubtful inputs, with one habit kept for all the others."""
    mixes = list(islice(product(*(candidates[name] for name in doubtful)), MOST_DOUBTFUL_MIXES))
    sound = {name: each[:1] if name in doubtful else each for name, each in _of_inputs(quantity, candidates)}
    for world in worlds(quantity, sound, habits_only=True):
        roots = SOUND.union(
            *(_roots(sound[name], world.values[name]) for name in sound if name not in doubtful)
        )
        for mix in mixes:
            values = world.values | {name: each.value for name, each in zip(doubtful, mix, strict=True)}
            yield World(values, roots.union(*(each.roots for each in mix)), world.conventions)


def _of_inputs(
    quantity: Quantity, candidates: Mapping[str, tuple[Candidate, ...]]
) -> Iterator[tuple[str, tuple[Candidate, ...]]]:
    return ((each.id, candidates[each.id]) for each in quantity.inputs if each.id in candidates)


def _roots(choices: Sequence[Candidate], value: Value) -> frozenset[str]:
    return next(each.roots for each in choices if each.value == value)


def _with_slips_of_the_pen(
    habits: Sequence[tuple[Candidate, ...]], inputs: Sequence[tuple[Candidate, ...]]
) -> list[tuple[Candidate, ...]]:
    """The worked value in place of the wrong one on the page: for any of a few inputs, or all of many."""
    wrong = [
        index
        for index, choices in enumerate(inputs)
        if any(each.source & Source.WORKED for each in choices[1:])
    ]
    sizes = range(1, len(wrong) + 1) if len(wrong) <= MOST_SLIPS else [len(wrong)]
    return [
        tuple(
            _by_source(inputs[index], Source.WORKED, usual) if index in slips else usual
            for index, usual in enumerate(habit)
        )
        for size in sizes
        for slips in combinations(wrong, size)
        for habit in habits
    ]


def _by_source(choices: tuple[Candidate, ...], source: Source, otherwise: Candidate) -> Candidate:
    for candidate in choices:
        if candidate.source & source:
            return candidate
    return otherwise


def _broken_once(
    habits: Sequence[tuple[Candidate, ...]], inputs: Sequence[tuple[Candidate, ...]]
) -> Iterator[tuple[Candidate, ...]]:
    """Where even these are too many, only inputs spoiled by an error vary."""
    is_long = sum(map(len, inputs)) - len(inputs) > MOST_MIXES // 4
    mixes = (
        (*habit[:index], choice, *habit[index + 1 :])
        for index, choices in enumerate(inputs)
        if not is_long or choices[0].roots
        for habit in habits
        for choice in choices
    )
    return islice(mixes, MOST_MIXES)

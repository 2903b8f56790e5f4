"""Choices among a few named options that a work does not show, but that its answers bear out."""

from collections.abc import Collection, Mapping, Sequence

from reference.model.exact import Value

Assignment = Mapping[str, Value]  # an option for each of some choices, by id


def contradicted(fitting: Mapping[str, Collection[Assignment]], doubted: Collection[str]) -> set[str]:
    """Those of the doubted answers that need an option which the other answers rule out."""
    sure = [each for name, each in fitting.items() if name not in doubted]
    if not inferred_choices(sure):
        return set()
    return {name for name in doubted if name in fitting and not inferred_choices([fitting[name], *sure])}


def inferred_choices(fitting: Sequence[Collection[Assignment]]) -> set[str]:
    """All the choices, if one way of making them suits every answer. `fitting` is what suits each answer.

    Such as where trains stop, which fixes the periods of the runs on both sides of each station.
    """
    ways: list[dict[str, Value]] = [{}]
    for index, assignments in enumerate(fitting):
        needed = {name for later in fitting[index + 1 :] for each in later for name in each}
        merged = (
            tuple(sorted((name, value) for name, value in {**way, **each}.items() if name in needed))
            for way in ways
            for each in assignments
            if all(way.get(name, value) == value for name, value in each.items())
        )
        ways = [dict(way) for way in dict.fromkeys(merged)]
    return {name for assignments in fitting for each in assignments for name in each} if ways else set()

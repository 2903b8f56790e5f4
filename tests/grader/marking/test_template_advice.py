"""Whoever rounds as the template advises, to two decimals, loses nothing by it."""

import pytest

from reference.model.exact import Exact, cut_off, rounded
from reference.model.solving import work_through
from tests.support import faults, key_of, marked

VARIANTS = {
    "timetable-nn": "4",
    "timetable-kaluga": "example",
    "timetable-region": "example",
    "road-norms": "469",
    "shunting-1": "3",
    "shunting-2": "6",
}


@pytest.mark.parametrize("shorten", [rounded, cut_off])
@pytest.mark.parametrize("goes_on_rounded", [True, False])
@pytest.mark.parametrize("course", VARIANTS)
def test_two_decimals_are_enough(course, goes_on_rounded, shorten):
    def short(value):
        return shorten(value, Exact(1, 100)) if isinstance(value, Exact) else value

    key = key_of(course, VARIANTS[course])
    values = {name: short(value) for name, value in key.values.items()}
    if goes_on_rounded:
        entries = {name: values[name] for name in key.entries}
        values = work_through(key.paper, entries, lambda _, value: short(value))
    result = marked(key, values)
    assert (faults(result), result.grade.lowest) == ([], 5)

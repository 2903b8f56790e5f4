"""Diagnoses and defence questions try formulas on other data. A formula gives a value then, or has none."""

import pytest

from reference.model.exact import Exact
from reference.model.quantities import Role
from tests.support import key_of

VARIANTS = {
    "timetable-nn": "4",
    "timetable-kaluga": "example",
    "timetable-region": "example",
    "road-norms": "469",
    "shunting-1": "3",
    "shunting-2": "6",
}


@pytest.mark.parametrize("course", VARIANTS)
def test_no_other_value_of_a_given_breaks_a_formula(course):
    key = key_of(course, VARIANTS[course])
    values = dict(key.values)
    for quantity in key.paper.singles():
        for given in (each.id for each in quantity.inputs if each.role is Role.GIVEN):
            right = values[given]
            for other in (Exact(0), -right, right + 1, right * Exact(5, 4), right * 7):
                values[given] = other
                assert isinstance(quantity.formula.known(values), Exact | str | None)
            values[given] = right

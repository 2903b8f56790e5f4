import pytest

from tests import properties
from tests.support import key_of

SHORT = [str(number) for number in range(1, 11)]
CASES = [
    *((course, variant) for course in ("shunting-1", "shunting-2") for variant in SHORT),
    ("shunting-1", "3-25-38"),
    ("shunting-2", "4-17-23"),
]

pytestmark = pytest.mark.parametrize(("course", "variant"), CASES)


def test_key_gets_five_and_blank_two(course, variant, tmp_path):
    other = SHORT[SHORT.index(variant) - 1] if variant in SHORT else "1"
    properties.check_key_gets_five_and_blank_two(tmp_path, course, variant, other)


def test_any_slip_carried_onward_is_one_error(course, variant):
    key = key_of(course, variant)
    for quantity in properties.slippable(key):
        properties.check_slip_is_one_error(key, quantity)


def test_honest_rounding_is_no_error(course, variant):
    properties.check_honest_rounding_is_no_error(key_of(course, variant), examples=10)

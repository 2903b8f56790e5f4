import pytest

from tests import properties
from tests.support import key_of

VARIANTS = [str(number) for number in range(1, 11)]

pytestmark = pytest.mark.parametrize("variant", VARIANTS)


def test_key_gets_five_and_blank_two(variant, tmp_path):
    other = VARIANTS[VARIANTS.index(variant) - 1]
    properties.check_key_gets_five_and_blank_two(tmp_path, "timetable-nn", variant, other)


def test_one_slip_carried_onward_is_one_error(variant):
    properties.check_any_slip_is_one_error(key_of("timetable-nn", variant))


def test_honest_rounding_is_no_error(variant):
    properties.check_honest_rounding_is_no_error(key_of("timetable-nn", variant))

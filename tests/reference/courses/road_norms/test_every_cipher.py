from random import Random

import pytest

from grader.assignment import set_up
from grader.errors import UsageError
from grader.samples import sample_workbook
from grader.template.cover import Student
from reference.model.text import Language
from tests import properties
from tests.reference.courses.road_norms.invariants import check_invariants
from tests.reference.courses.road_norms.students import COURSE, key
from tests.support import grader, marked


def every_digit_in_every_place(seed):
    random = Random(seed)
    return [
        "".join(digits) for digits in zip(*(random.sample("0123456789", 10) for _ in range(3)), strict=True)
    ]


SAMPLE = every_digit_in_every_place(0)
OVER_86_PATHS = [f"{third}{ending}" for third in range(10) for ending in ("08", "09", "18", "19", "88", "89")]
MORE = sorted({cipher for seed in range(4) for cipher in every_digit_in_every_place(seed)} - {*OVER_86_PATHS})


@pytest.mark.parametrize("cipher", MORE + OVER_86_PATHS)
def test_solves_and_keeps_the_invariants(cipher):
    setup = set_up(COURSE)
    solved = setup.key(setup.variant(cipher))
    check_invariants(solved)
    assert (solved.values["nod1.added.even"] > 0) == (cipher in OVER_86_PATHS)


@pytest.mark.parametrize(("cipher", "other"), [(SAMPLE[0], SAMPLE[1]), ("008", "800")])
def test_key_gets_five_and_blank_two(cipher, other, tmp_path):
    properties.check_key_gets_five_and_blank_two(tmp_path, COURSE, cipher, other)


@pytest.mark.parametrize("cipher", SAMPLE)
def test_one_slip_carried_onward_is_one_error(cipher):
    properties.check_any_slip_is_one_error(key(cipher), examples=3)


@pytest.mark.parametrize("cipher", SAMPLE)
def test_honest_rounding_is_no_error(cipher):
    properties.check_honest_rounding_is_no_error(key(cipher), examples=1)


@pytest.mark.parametrize(
    ("written", "cipher"),
    [
        ("469", "469"),
        ("069", "069"),
        ("69", "069"),
        ("69,0", "069"),
        ("0", "000"),
        ("1469", "469"),
        ("02-Д-1469", "469"),
        ("02-Д-69", "069"),
        ("0210-п/Д-1069 ", "069"),
        ("шифр 469", "469"),
        ("№ 469.", "469"),
    ],
)
def test_cipher_is_read_in_any_usual_spelling(written, cipher):
    assert set_up(COURSE).variant(written).name == cipher


@pytest.mark.parametrize("written", ["", "шифр", "46,9", "²"])
def test_what_is_no_cipher_is_refused(written):
    with pytest.raises(UsageError, match="no student's cipher"):
        set_up(COURSE).variant(written)


def test_places_counted_from_the_wrong_end_are_another_variant():
    result = marked(key("127"), key("721").values, paper=key("721").paper)
    assert result.grade.value == 2
    assert "721" in result.grade.reasons[0].en


@pytest.mark.parametrize(("index", "errors", "grade"), [(0, 0, 5), (1, 2, 4), (2, 1, 3)])
def test_demo_students_get_their_grades(index, errors, grade, tmp_path):
    setup, path = set_up(COURSE), tmp_path / "sample.xlsx"
    path.write_bytes(sample_workbook(setup, setup.course.samples[index], Student("Образец"), Language.RU))
    report = grader("check", path, "--format", "json").json
    assert (report["errors"], report["grade"]) == (errors, grade)

"""Whole works, model-written from the manuals and model-labelled. A `_flawed` one has planted mistakes."""

import json
from pathlib import Path

import pytest

from tests.grader.reading.own_work.typed_books import bounds, graded, verdicts
from tests.support import faults

WORKS = Path(__file__).with_name("works")
TRUTHS = json.loads((WORKS / "truth.json").read_text(encoding="utf-8"))
SHUNTING = "obraztsov_kr1_v1.xlsx"


def result_of(name, course=None, variant=None):
    return graded({name: (WORKS / name).read_bytes()}, course, variant, tuple(TRUTHS[name]["sections"]))


def is_part_of(found, planted):
    """A mistake in a ledger is in any of its cells, and one in a norm may show before it is rounded up."""
    unrounded = [planted.removesuffix("interval") + each for each in ("total", "time")]
    return found in (planted, *unrounded) or found.startswith(f"{planted}.")


@pytest.mark.parametrize("name", TRUTHS)
def test_the_grade_and_the_errors_are_the_true_ones(name):
    truth = TRUTHS[name]
    result = result_of(name, truth["course"], truth["variant"])
    blamed = {
        next((each for each in truth["planted"] if any(is_part_of(one, each) for one in ids)), str(ids))
        for ids in faults(result)
    }
    assert blamed == set(truth["planted"])
    assert bounds(result) == (truth["grade"], truth["grade"])
    judged = {each for each, verdict in verdicts(result).items() if verdict not in ("missing", "unclear")}
    assert len(judged.intersection(truth["answers"])) >= 0.9 * len(truth["answers"])


@pytest.mark.parametrize("name", [SHUNTING, "uslovnaya_kr2_v3.xls"])
def test_the_course_and_the_variant_need_not_be_given(name):
    truth = TRUTHS[name]
    found, told = result_of(name), result_of(name, truth["course"], truth["variant"])
    assert (found.identity, verdicts(found)) == (told.identity, verdicts(told))


UNTITLED = """
Тс = 0,41·9 + 0,32·65 = 24,49 мин
Тос = 0,06·65 = 3,9 мин
Тр = 24,49 + 3,9 = 28,39 мин
Тптэ = 2,24 + 0,14·65 = 11,34 мин
Тпод = 0,08·65 = 5,2 мин
Тоф = 11,34 + 5,2 = 16,54 мин
Тс = 0,41·13 + 0,32·65 = 26,13 мин
Тсб = 1,8·3 + 0,3·48,75 = 20,03 мин
Тоф = 26,13 + 20,03 = 46,16 мин
"""


def test_the_variant_follows_from_the_data():
    assert graded(UNTITLED, "shunting-1", None, ()).identity.variant == "4"


def test_a_stated_variant_that_the_data_contradicts_is_pointed_out():
    result = graded("Вариант 3" + UNTITLED, "shunting-1", None, ())
    assert any("варианту 3" in each.ru and "варианта 4" in each.ru for each in result.notes)
    assert bounds(result)[0] < 5

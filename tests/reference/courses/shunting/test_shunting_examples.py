"""The manual's worked examples: its right figures are reproduced, and its misprints are flagged."""

from dataclasses import replace

import pytest

from grader.assignment import set_up
from grader.marking.result import Verdict
from reference.courses.shunting_1.data import Breakup, Pickup, SingleGroup
from reference.courses.shunting_1.tasks import declare_breakup, declare_pickup, declare_single_group
from reference.model.paper import GIVEN, Variant
from reference.model.solving import solve
from reference.model.text import Text
from reference.shunting.norms import numbers
from tests.support import carried, exact, faults, item, key_of, marked


def declare_examples(paper):
    givens = paper.sheet(GIVEN, Text.of("examples"))
    declare_breakup(givens, 1, Breakup(*numbers("2.1 60 5")))
    declare_single_group(givens, 21, SingleGroup(*numbers("0.45 65")))
    declare_pickup(givens, 31, Pickup(*numbers("60 15 6")))  # the example has no number of cuts


@pytest.fixture(scope="module")
def example():
    setup = set_up("shunting-1")
    return solve(replace(setup.course, declare=declare_examples), Variant("1"), setup.rubric.rules)


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("breakup.per_cut", 0.41),
        ("breakup.per_wagon", 0.32),
        ("breakup.trimming", 3.6),
        ("single_group.per_train", 1.44),
        ("single_group.per_wagon", 0.09),
        ("single_group.arranging", 7.29),
        ("pickup.tracks", 5),
        ("pickup.gathered", 50),
        ("pickup.gathering", 24),
    ],
)
def test_right_figures(example, name, printed):
    assert example.values[name] == exact(printed)


@pytest.mark.parametrize("total", ["26,4", "27", "26,4 ≈ 27"])
def test_misprinted_sorting_time_is_flagged_and_its_total_is_carried(example, total):
    result = marked(example, example.values, {"breakup.sorting": "22,8", "breakup.time": total})
    assert faults(result) == [["breakup.sorting"]]
    assert item(result, "breakup.sorting").diagnosis == "manual_example"
    assert example.values["breakup.sorting"] == exact(21.25)
    assert item(result, "breakup.time").verdict is Verdict.CARRIED
    assert result.errors[0].serious


def humping_example(cuts):
    key = key_of("shunting-2", "1")
    stated = {"in_line.stated.wagons": 60, "in_line.stated.cuts": cuts}
    return marked(key, carried(key, {**stated, "in_line.mean_cut": 5, "in_line.humping_speed": 7.08}))


def test_humping_speed_of_the_example_is_right_for_twelve_cuts():
    assert faults(humping_example(12)) == []


def test_dividing_by_twelve_for_twenty_cuts_is_flagged():
    result = humping_example(20)
    assert faults(result) == [["in_line.mean_cut"]]
    assert item(result, "in_line.mean_cut").diagnosis == "manual_example"
    assert item(result, "in_line.humping_speed").verdict is Verdict.CARRIED

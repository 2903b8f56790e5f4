"""A small seeded run of the accuracy benchmark."""

import pytest

from tests.benchmarks.accuracy.report import totals
from tests.benchmarks.accuracy.submissions import run_all
from tests.benchmarks.accuracy.submissions import setting as setting_of

RUNS = {
    ("shunting-1", "3"): 60,
    ("shunting-2", "4, 17, 23"): 60,
    ("timetable-nn", "4"): 10,
    ("timetable-kaluga", "example"): 6,
    ("timetable-region", "example"): 6,
    ("road-norms", "469"): 6,
}
MISSES = (
    "right work marked wrong",
    "not found",
    "counted twice",
    "merged with another",
    "templates to review",
)


@pytest.mark.parametrize("setting", RUNS, ids=lambda setting: setting[0])
def test_simulated_students_are_blamed_for_their_planted_mistakes_and_nothing_else(setting):
    scores = run_all((setting, range(RUNS[setting])))
    assert totals(scores)["found"] >= RUNS[setting]
    assert [(score.seed, miss) for score in scores for miss in score.misses if miss[0] in MISSES] == []
    assert totals(scores)["other grade"] <= RUNS[setting] // 30


@pytest.mark.parametrize(
    "seed",
    [
        pytest.param(50349, id="only one ledger is in hours.minutes"),
        pytest.param(50564, id="a slip from a convention that is not the key's"),
        pytest.param(372, id="an unseen rounding after a formula error"),
        pytest.param(898, id="a mistyped count of wagons, with its totals not shown"),
        pytest.param(2196, id="a mistyped departure that blurs the window"),
        pytest.param(3432, id="a column of unrounded norms, one of which looks carried"),
        pytest.param(4584, id="a mistyped arrival that lands on another train's path"),
        pytest.param(5561, id="a column miscopied after a column rounded too far"),
        pytest.param(9734, id="two slips of the pen and a carried one in one sum"),
        pytest.param(11403, id="a total in decimal hours that also reads as hours.minutes"),
        pytest.param(15465, id="an unshown rounding tips a norm"),
        pytest.param(20118, id="a late train far from the window's queue"),
        pytest.param(25566, id="an unrounded result among too many to keep"),
    ],
)
def test_a_student_who_was_once_misjudged(seed):
    (score,) = run_all((setting_of(seed), [seed]))
    assert not score.misses

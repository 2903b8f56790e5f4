"""A small seeded run of the accuracy benchmark."""

import pytest

from tests.benchmarks.accuracy.report import totals
from tests.benchmarks.accuracy.submissions import run_all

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
    ("course", "variant", "seed"),
    [
        pytest.param("shunting-2", "1, 14, 23", 102944, id="a sum after three wrong or blank terms"),
        pytest.param("timetable-kaluga", "example", 1003, id="tenths of an hour beside hours.minutes"),
        pytest.param("timetable-kaluga", "example", 1058, id="a blank table whose blanks pass for zeros"),
    ],
)
def test_a_student_who_was_once_misjudged(course, variant, seed):
    (score,) = run_all(((course, variant), [seed]))
    assert not score.misses

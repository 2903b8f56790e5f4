"""An entry of a ledger is mistyped, and the student goes on with the value that was meant."""

import pytest

from grader.marking.result import Verdict
from tests.support import carried, faults, item, key_of, marked

GROUPS = "local.plan1.groups"
BALANCE = f"{GROUPS}.wagons.1"


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


def mistyped(key, *names):
    return key.values | {name: key.values[name] + 3 for name in names}


@pytest.mark.parametrize("column", ["brought_loaded", "taken_loaded", "taken_empty"])
def test_what_follows_from_the_count_that_was_meant_is_right(key, column):
    result = marked(key, mistyped(key, f"{GROUPS}.1.{column}"))
    assert faults(result) == [[BALANCE]]
    assert item(result, f"{GROUPS}.1.wagon_hours").verdict is Verdict.CORRECT


def test_another_slip_at_the_same_station_is_another_error(key):
    total = "local.plan1.station1.wagon_hours"
    result = marked(key, mistyped(key, f"{GROUPS}.1.taken_loaded", total))
    assert faults(result) == [[BALANCE], [total]]


def test_a_mistyped_count_that_is_carried_into_the_choice_of_plan_is_serious(key):
    # 8 wagons for 5 at 24.75 h: (1214.07 + 74.25) / 76 = 16.95 h, where the other plan has 16.82.
    result = marked(key, carried(key, {f"{GROUPS}.9.taken_loaded": 8}))
    (error,) = result.errors
    assert (error.chain[0].id, error.chain[-1].id) == (f"{GROUPS}.9.taken_loaded", "local.better_plan")
    assert item(result, f"{GROUPS}.9.wagon_hours").verdict is Verdict.CARRIED


def test_a_train_and_its_locomotive_that_disagree_are_both_named():
    # No table gives the paths of НОД2, so without its start nothing else fixes a held train's arrival.
    key = key_of("road-norms", "469")
    rows = [
        row.id for row in next(each for each in key.paper.ledgers() if each.id == "trains.nod2.odd").records
    ]
    held = max(rows, key=lambda row: key.values[f"{row}.dwell"])
    values = mistyped(key, f"{held}.arrival")
    result = marked(key, values, {f"{row}.start": None for row in rows})
    (error,) = result.errors
    assert f"{held}.dwell" in faults(result)[0]
    assert any("One of the two times is wrong" in each.remark.en for each in error.items)

import pytest

from grader.marking.errors.diagnoses import Diagnosis
from grader.marking.remarks import HINTS
from tests.support import faults, item, key_of, marked
from tests.typing_in import Typist


# Variant 4: distance 4145.925, run time 4.5228, total 5.5728, capacity 27.6.
@pytest.mark.parametrize(
    ("name", "typed", "code"),
    [
        ("arrival.interval", "5", "rounded_wrong_way"),
        ("capacity.parallel", "28", "rounded_wrong_way"),
        ("arrival.run_time", "4,53", "rounded_wrong_way"),
        ("arrival.interval", "5,57", "not_rounded"),
        ("arrival.run_time", "5", "too_few_digits"),
        ("arrival.distance", "4,146", "unit"),
        ("arrival.run_time", "45,2", "unit"),
        ("arrival.run_time", "0,0754", "unit"),
        ("local.n1", "-34", "sign"),
        ("overview.single.odd.freight", "15", "odd_even"),
        ("local.from1.to0", "8", "odd_even"),
        ("arrival.distance", "3345,9", "term_left_out"),
        ("arrival.total", "5,07", "term_left_out"),
        ("headway.green.distance", "7200", "other_variant"),
        ("arrival.distance", "4041,75", "manual_example"),
        ("capacity.parallel", "29", "manual_example"),
        ("arrival.distance", "4444", None),
    ],
)
def test_diagnosis(name, typed, code):
    key = key_of("timetable-nn", "4")
    result = marked(key, key.values, {name: typed})
    assert faults(result) == [[name]]
    assert item(result, name).diagnosis == code


def ledger(*rows):
    typist = Typist("timetable-nn", "4")
    typist.ledger("timetable.single.odd", "\n".join(rows))
    result = typist.marked()
    wrong = (error for error in result.errors if error.items[0].term and error.items[0].verdict == "wrong")
    return [
        [(each.id.removeprefix("timetable.single.odd."), each.diagnosis) for each in error.items]
        for error in wrong
    ]


@pytest.mark.parametrize("hours", ["2,20", "2,6"])  # 2 h 20 min; 7.10 − 4.50
def test_hours_and_minutes_taken_as_decimal(hours):
    assert ledger(f"2001 4:50 7:10 {hours} - {hours} 119") == [[("1.travel", "hours_minutes")]]


@pytest.mark.parametrize("hours", ["21,67", "-21,67"])
def test_midnight_ignored(hours):
    assert ledger(f"2001 23:00 1:20 {hours} - {hours} 119") == [[("1.travel", "midnight")]]


def test_one_misconception_down_a_column_is_one_error():
    rows = (
        "2001 1:00 3:20 2,20 - 2,20 119",
        "2003 4:00 6:45 2,45 - 2,45 119",
        "2005 7:00 9:30 2,9 - 2,9 119",
    )
    assert ledger(*rows) == [
        [("1.travel", "hours_minutes"), ("2.travel", "hours_minutes")],
        [("3.travel", None)],
    ]


def test_the_same_difference_down_a_column_is_one_error():
    key = key_of("timetable-nn", "4")
    periods = {
        f"capacity.run{run}.period": str(key.values[f"capacity.run{run}.period"] + 11) for run in (2, 3, 5)
    }
    assert faults(marked(key, key.values, periods)) == [list(periods)]


def test_every_diagnosis_has_a_hint():
    assert set(HINTS) == set(Diagnosis)

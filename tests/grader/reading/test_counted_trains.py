"""The Kaluga manual lists the double track's trains in counted rows, with hours and no times of day."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.grading import grade_content
from grader.template.names import column_name
from tests.support import key_bytes, key_of, named_cell, saved

LEDGER = "timetable.double.even"
# As in the key: 40 trains of 2 h 09 min, and a pick-up train that stands for 2 h 50 min of 5 h 17 min.
PICKUP = {"number": 3402, "count": 1, "travel": 5.28, "stops": 2.83, "moving": 2.45, "train_km": 140}
TOGETHER = {"number": "2002, 2004, 3002", "count": 40, "travel": 86, "moving": 86, "train_km": 5600}
EACH = {"number": "2002,2004", "count": 40, "travel": 2.15, "moving": 2.15, "train_km": 140}


def faults_with(*rows):
    workbook = load_workbook(BytesIO(key_bytes("timetable-kaluga", "example")))
    ledger = next(each for each in key_of("timetable-kaluga", "example").paper.ledgers() if each.id == LEDGER)
    for column in ledger.columns:
        for index, (cell,) in enumerate(named_cell(workbook, column_name(LEDGER, column))[1:-1]):
            cell.value = rows[index].get(column) if index < len(rows) else None
    result = grade_content(saved(workbook), "work.xlsx", Assignment()).result
    return {item.id: item.verdict for item in result.items if not item.verdict.is_right}


@pytest.mark.parametrize("row", [TOGETHER, EACH], ids=["together", "each"])
def test_the_template_takes_counted_rows(row):
    assert faults_with(row, PICKUP) == {}


def test_counted_rows_are_still_checked():
    assert faults_with(TOGETHER | {"moving": 96}, PICKUP) == {f"{LEDGER}.1.moving": "wrong"}
    assert faults_with(TOGETHER | {"travel": 70, "moving": 70}, PICKUP)[f"{LEDGER}.times.1"] == "wrong"

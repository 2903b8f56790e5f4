"""The manual's worked tables as a student's answers. Which cells are wrong was worked out by hand."""

from grader.marking.result import Verdict
from tests.reference.courses.timetable_nn import manual_tables as printed
from tests.typing_in import Typist, rows_of

IDLE_TOTALS = ("brought", "taken", "wagon_hours", "operations", "double_ratio", "mean_idle", "operation_idle")
SCOPES = ("without_pickups", "with_pickups")


def flagged(typist, prefix):
    """Wrong answers by id, and findings by code. Everything else that was typed must pass."""
    items = [item for item in typist.marked().items if item.id.startswith(prefix)]
    assert all(item.verdict is not Verdict.UNCLEAR for item in items)
    wrong = [item for item in items if item.verdict is Verdict.WRONG]
    answers = [item.id.removeprefix(prefix) for item in wrong if item.term]
    return answers, [(item.diagnosis, item.remark.en) for item in wrong if not item.term]


def test_oblique_table_is_right():
    typist = Typist("timetable-nn", "4")
    names = [*(f"local.from{index}" for index in range(8)), "local.oblique.total"]
    columns = [*(f"to{index}" for index in range(8)), "total", "surplus", "shortage"]
    for name, (_, *row) in zip(names, rows_of(printed.OBLIQUE), strict=True):
        for column, text in zip(columns, row, strict=True):
            typist.cell(f"{name}.{column}", text)

    verdicts = [item.verdict for item in typist.marked().items if item.block == "local.oblique"]
    assert verdicts == [Verdict.CORRECT] * (24 + 8 * 3 + 11)


def idle_table(plan, records, totals):
    typist = Typist("timetable-nn", "4")
    typist.ledger(f"{plan}.groups", records)
    stations = [f"{plan}.station{number}" for number in range(1, len(rows_of(totals)))]
    typist.rows([*stations, plan], IDLE_TOTALS, totals)
    return flagged(typist, f"{plan}.")


def test_table_2():
    answers, findings = idle_table("local.plan1", printed.TABLE_2, printed.TABLE_2_TOTALS)
    assert answers == [
        "groups.4.idle",  # 2:23 to 16:29 is 14.1
        "groups.5.idle",  # 15:44 to 3:08 is 11.4
        "groups.6.idle",  # 23.35 for 23.25; its wagon-hours are right
        "groups.7.wagon_hours",  # 3 · 11.95 = 35.85
        "groups.11.wagon_hours",  # 4 · 15.83 = 63.32
        "groups.14.wagon_hours",  # 4 · 6.15 = 24.6
        "station1.operation_idle",  # 169.16 / 26 = 6.51
    ]
    # At р, 15.44 for 231.5 / 15 passes: the wrong 10.04 may be 10.049 cut off, which makes it 231.55 / 15.
    # At п the two departures stand against the wrong trains.
    assert len(findings) == 2
    assert all(
        train in message and " п" in message
        for train, (_, message) in zip(("3401", "3402"), findings, strict=True)
    )


def test_table_3():
    answers, findings = idle_table("local.plan2", printed.TABLE_3, printed.TABLE_3_TOTALS)
    assert answers == ["groups.1.idle", "groups.2.idle"]  # 11.7 and 13.8
    assert findings == []


def train_table(line, records, totals, speeds):
    typist = Typist("timetable-nn", "4")
    for direction in ("odd", "even"):
        ledger = f"timetable.{line}.{direction}"
        typist.ledger(ledger, records[direction])
        typist.rows(
            [f"{ledger}.{each}" for each in SCOPES],
            ("travel", "stops", "moving", "train_km"),
            totals[direction],
        )
    typist.rows([f"timetable.{line}.{each}" for each in SCOPES], ("sectional", "technical", "ratio"), speeds)
    return flagged(typist, f"timetable.{line}.")


def test_table_4():
    records = {"odd": printed.TABLE_4_ODD, "even": printed.TABLE_4_EVEN}
    answers, findings = train_table("single", records, printed.TABLE_4_TOTALS, printed.TABLE_4_SPEEDS)
    assert answers == [
        "odd.3.travel",  # 4:49 to 7:07 is 2.3
        "odd.with_pickups.train_km",  # 1666 + 119 = 1785
        "even.8.travel",  # 12:28 to 14:40 is 2.2
        "even.without_pickups.moving",  # its rows give 26.45
    ]
    # The example has variant 4's district trains the other way round; 2116 and 2120 move for under 124 min.
    assert [code for code, _ in findings] == ["train_count", "train_count", "running_time", "running_time"]
    assert "2116" in findings[2][1]
    assert "2120" in findings[3][1]


def test_table_5_adds_up_but_has_a_train_too_many_each_way():
    records = {"odd": printed.TABLE_5_ODD, "even": printed.TABLE_5_EVEN}
    answers, findings = train_table("double", records, printed.TABLE_5_TOTALS, printed.TABLE_5_SPEEDS)
    assert answers == []
    assert [code for code, _ in findings] == ["train_count", "train_count"]


def test_one_train_without_stops_stands_for_all_that_are_not_listed():
    typist = Typist("timetable-nn", "5")
    typist.ledger("timetable.double.odd", printed.TABLE_5_ODD.replace(" 29 ", " - "))
    typist.cell("timetable.double.odd.without_pickups.train_km", "4060")
    assert flagged(typist, "timetable.double.odd.") == ([], [])


def test_table_6():
    typist = Typist("timetable-nn", "4")
    typist.ledger("timetable.locomotives", printed.TABLE_6)
    for name, text in {
        "locomotives.total.idle": "89.84",
        "turnaround.pairs": "29",
        "turnaround.mean_idle": "3.09",
    }.items():
        typist.cell(f"timetable.{name}", text)

    answers, findings = flagged(typist, "timetable.locomotives.")
    # 3.2, 3.03, 3.03, 2.78, 3.2 and 3.37 hours; the printed rows add up to 89.52.
    assert answers == [*(f"{row}.idle" for row in (4, 5, 9, 12, 25, 26)), "total.idle"]
    assert findings == []
    assert flagged(typist, "timetable.turnaround.") == ([], [])

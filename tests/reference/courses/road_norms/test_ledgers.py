"""Chapter 3 as students hand it in."""

from dataclasses import replace

import pytest

from grader.assignment import set_up
from grader.marking.result import Verdict
from reference.courses.road_norms.normative import FORM, TABLE_18
from reference.courses.road_norms.paths import NOON_WINDOW, Window, departures
from reference.model.data import COMMON, Data
from reference.model.exact import DAY, Exact
from reference.model.pictures import FlowDiagram, TrainDiagram
from tests.reference.courses.road_norms.invariants import check_invariants
from tests.reference.courses.road_norms.students import (
    COURSE,
    diagnoses,
    handed_in,
    key,
    key_with_noon_windows,
    worked,
)
from tests.support import faults, item, marked

EVEN_1, EVEN_2 = "trains.nod1.even", "trains.nod2.even"
RUN_TO_E, DWELL_AT_E = 378, 50  # cipher 469: 6.3 h, and table 23


def shifted(ledger, index, by, *columns):
    def edit(rows):
        for column in columns:
            rows[ledger][index][column] = (rows[ledger][index][column] + by) % DAY

    return edit


def retimed(rows, starts, window=NOON_WINDOW):
    """НОД1's even trains of cipher 469 from these starts."""
    arrivals = [(int(start) + RUN_TO_E) % DAY for start in starts]
    leaving = departures([arrival + DWELL_AT_E for arrival in arrivals], window)
    rows["windows"][0]["e_even"] = window.start
    rows[EVEN_1] = [
        {"start": start, "arrival": arrival, "departure": departure}
        for start, arrival, departure in zip(starts, arrivals, leaving, strict=True)
    ]


def starts_of(rows):
    return [row["start"] for row in rows[EVEN_1]]


def found_in(result, ledger):
    return {each.diagnosis for each in result.items if each.block == ledger and each.verdict is Verdict.WRONG}


@pytest.mark.parametrize(
    ("edit", "code"),
    [
        (shifted(EVEN_1, 3, 2, "start"), "wrong_path"),
        (shifted(EVEN_1, 3, 2, "arrival"), "running_time"),
        (shifted(EVEN_1, 3, 2, "departure"), "dwell"),
        (shifted(EVEN_2, 3, 2, "departure"), "dwell"),
        (shifted(EVEN_2, 14, 3, "arrival"), "running_time"),  # in the queue at Б
        (shifted(EVEN_1, 3, 2, "start", "arrival", "departure"), "wrong_path"),
        (shifted("engines.v", 3, 1, "arrival"), "no_such_train"),
        (shifted("engines.zh", 3, 1, "departure"), "no_such_train"),
        (shifted(EVEN_2, 3, 2, "start"), "running_time"),
        (lambda rows: rows[EVEN_1].pop(10), "train_count"),
        (lambda rows: rows[EVEN_2].pop(14), "train_count"),  # the trains behind it keep their times
        (lambda rows: rows["engines.d"].pop(10), "train_count"),
        (
            lambda rows: rows["engines.a"][4].update(departure=rows["engines.a"][3]["departure"]),
            "paired_twice",
        ),
    ],
)
def test_one_slip_in_a_row_is_one_error(edit, code):
    assert diagnoses(handed_in(key(), edit=edit)) == [{code}]


def test_wrong_count_of_trains_carried_into_the_timetable_is_no_new_error():
    result = handed_in(key(), {"nod1.trains.even": 78})
    assert faults(result) == [["nod1.trains.even"]]
    assert item(result, f"{EVEN_1}.times").verdict is Verdict.CARRIED


def test_keeping_one_path_too_many_as_the_example_does_is_one_error():
    _, one_more = worked(key(), {"nod1.pairs": 81})

    def edit(rows):
        for ledger in key().paper.ledgers():
            rows[ledger.id] = ledger.sample(one_more)

    assert diagnoses(handed_in(key(), edit=edit)) == [{"train_count"}]


def test_cancelling_the_wrong_paths_is_one_error():
    def edit(rows):
        other = {**key().values, "given.cancel_every.nod1": Exact(7)}
        rows.update({ledger.id: ledger.sample(other) for ledger in key().paper.ledgers()})

    assert diagnoses(handed_in(key(), edit=edit)) == [{"wrong_path"}]


def test_ignoring_the_noon_window_is_blamed_on_the_window_alone():
    kept = [
        minute for number, minute in enumerate(TABLE_18["even"], 1) if number not in (19, 38, 57, 76, 9, 29)
    ]
    assert found_in(handed_in(key(), edit=lambda rows: retimed(rows, kept)), EVEN_1) == {"in_window"}


@pytest.mark.parametrize(("stated", "found"), [(600, set()), (None, set()), (720, {"dwell"})])
def test_window_at_the_middle_station_is_a_choice(stated, found):
    def edit(rows):
        retimed(rows, starts_of(rows), Window(600))
        rows["windows"] = [{"e_even": stated}] if stated else []

    assert found_in(handed_in(key(), edit=edit), EVEN_1) == found


def test_what_the_manual_only_draws_may_be_left_out():
    def edit(rows):
        rows["windows"] = []
        for row in (row for ledger in rows.values() for row in ledger):
            for column in ("start", "train", "arriving", "leaving"):
                row.pop(column, None)

    result = handed_in(key(), edit=edit)
    assert (result.grade.value, result.errors) == (5, ())
    assert any("inferred" in note.en for note in result.notes)


@pytest.mark.parametrize(("start", "found"), [(70, set()), (45, {"added_path"}), (780, {"in_window"})])
def test_added_paths_are_a_choice(start, found):
    """Table 18 has even paths at 0:40 and 1:38."""
    base = key("008")
    normative = departures(TABLE_18["even"], NOON_WINDOW)
    extra = int(base.values["nod1.added.even"])
    run, dwell = int(base.values["given.running.zh_e"] * 60), int(base.values["given.train_dwell.e"])

    def edit(rows):
        starts = [*normative, start, *range(550, 650, 20)[: extra - 1]]
        leaving = departures([each + run + dwell for each in starts], NOON_WINDOW)
        rows["windows"][0]["e_even"] = NOON_WINDOW.start
        rows[EVEN_1] = [
            {"start": each, "arrival": (each + run) % DAY, "departure": left}
            for each, left in zip(starts, leaving, strict=True)
        ]

    assert found_in(handed_in(base, edit=edit), EVEN_1) == found


def test_running_times_read_as_hours_and_minutes_are_one_error():
    def edit(rows):
        misread = {**key().values, "given.running.zh_e": Exact(390, 60), "given.running.e_a": Exact(370, 60)}
        rows.update({ledger.id: ledger.sample(misread) for ledger in key().paper.ledgers()})

    assert diagnoses(handed_in(key(), edit=edit)) == [{"hours_minutes"}]


def test_unreadable_time_in_a_queue_blames_no_other_row():
    result = handed_in(key(), typed={f"{EVEN_2}.15.arrival": "около часа"})
    assert result.errors == ()
    assert item(result, f"{EVEN_2}.15.arrival").verdict is Verdict.UNCLEAR


def test_pairing_with_servicing_needs_no_stated_norm():
    blank = {f"stay.{station}.least": None for station in ("zh", "a", "v", "d")}
    assert handed_in(key(), {"convention.least_stay": "with_servicing"}, typed=blank).errors == ()


def test_durations_may_be_written_as_the_manual_writes_them():
    names = (f"{EVEN_1}.1.dwell", "engines.v.total.idle")
    work = key_with_noon_windows()
    assert [work.values[name] for name in names] == [50, 123 * 60 + 45]
    assert marked(work, work.values, dict(zip(names, ("0-50", "123:45"), strict=True))).errors == ()


def rotated(by):
    def edit(rows):
        leaving = [row["departure"] for row in rows["engines.v"]]
        for index, row in enumerate(rows["engines.v"]):
            row["departure"] = leaving[(index + by) % len(leaving)]

    return edit


@pytest.mark.parametrize(("by", "code"), [(1, "pairing"), (-1, "short_turnaround")])
def test_pairing_takes_the_least_shift_that_keeps_the_norm(by, code):
    assert diagnoses(handed_in(key(), edit=rotated(by))) == [{code}]


@pytest.mark.parametrize(
    "reading",
    [
        {"convention.least_stay": "with_servicing"},
        {"convention.junction_transit": "table", "convention.middle_transit": "whole"},
        {"convention.junction_transit": "departures", "convention.empty_dwell": "printed"},
        {"convention.electric_at_junction": "train_dwell", "convention.crews_of_junction": "by_section"},
        {"convention.fleet_total": "by_divisions"},
    ],
)
def test_other_honest_readings_are_accepted_with_a_note(reading):
    result = handed_in(key(), reading)
    assert (result.grade.value, result.errors) == (5, ())
    assert any(each.remark and each.remark.en.startswith("Accepted") for each in result.items)


def test_each_term_of_formula_2_1_may_be_rounded_up():
    """Cipher 000 hands 2109 loaded and 1156 empty wagons over at Ж: 42.18 + 19.27 trains."""
    base, name = key("000"), "border.nod1.zh.handed.trains"
    assert base.values[name] == 62
    assert handed_in(base, {name: 63}).errors == ()
    assert faults(handed_in(base, {name: 64})) == [[name]]


def test_misprinted_flow_may_be_mended_unless_the_rubric_says_otherwise(tmp_path):
    base, mended = key("005"), {"matrix.nod3.m": 88}
    assert base.values["matrix.nod3.m"] == 882
    assert handed_in(base, mended).errors == ()
    rubric = tmp_path / "strict.toml"
    rubric.write_text('[conventions]\nmisprinted_flow = ["printed"]\n', encoding="utf-8")
    assert faults(handed_in(base, mended, rubric=rubric)) == [["matrix.nod3.m"]]


def test_junction_counted_on_one_side_only_is_an_error():
    assert faults(handed_in(key(), {"transit.a.odd": 4497})) == [["transit.a.odd"]]


def issued_key(tables):
    setup = replace(set_up(COURSE), issued={COMMON: Data(tables=tables)})
    return setup.key(setup.variant("469"))


def test_without_tables_19_and_20_any_paths_are_taken_on_trust():
    own_paths = issued_key(FORM.example.tables)
    result = marked(key(), own_paths.values)
    assert result.errors == ()
    (note,) = (note.en for note in result.notes if "on trust" in note.en)
    assert "НОД2, НОД3" in note


def test_with_tables_19_and_20_the_paths_are_checked():
    issued = issued_key(FORM.example.tables)
    check_invariants(issued)
    assert issued.values["nod2.cancelled.even"] == 72 - 47
    assert marked(issued, issued.values).notes == ()
    evenly_spaced = {name: value for name, value in key().values.items() if name in issued.values}
    found = diagnoses(marked(issued, issued.values | evenly_spaced))
    assert found == [{"wrong_path"}]


def test_paths_out_of_order_or_absent_are_problems_of_the_data():
    rows = ({"even": Exact(20)}, {"even": Exact(10)})
    problems = [(each.name, each.row, each.column) for each in FORM.problems(Data(tables={"nod2": rows}))]
    assert problems == [("nod2", 1, "even"), ("nod2", 0, "odd")]
    assert list(FORM.problems(FORM.example)) == []


def test_pictures_show_the_students_own_work():
    result = handed_in(key(), edit=shifted(EVEN_2, 3, 2, "departure"))
    pictures = {part.id: part.picture for each in result.chapters for part in each.parts if part.picture}
    flows, timetable = pictures["flow_diagram"], pictures["diagram.nod2"]
    assert isinstance(flows, FlowDiagram)
    assert [each.loaded for each in flows.lines[0].rightward] == [4339, 4079, 4497]
    assert isinstance(timetable, TrainDiagram)
    assert (len(timetable.threads), len(timetable.links), len(timetable.rings)) == (94, 94, 1)
    assert pictures["diagram.nod1"].rings == ()


def test_the_key_s_windows_keep_arrivals_out_of_noon_and_plain_noon_stays_right():
    assert key().values["windows.1.e_odd"] == 12 * 60 - RUN_TO_E
    assert marked(key_with_noon_windows(), key_with_noon_windows().values).grade.lowest == 5


def test_a_locomotive_may_stay_at_the_middle_station_for_its_own_norm():
    values = key().values
    hours = 2 * Exact(RUN_TO_E, 60) + values["stay.zh.mean"] + Exact(39, 60)  # table 5 at Е
    assert handed_in(key(), {"zh_e.engine_turnaround": hours}).grade.lowest == 5

"""No grade for work that is not there: bare results, fillers, tables and results left blank."""

from dataclasses import replace

import pytest

from grader.assignment import set_up
from grader.marking.marker import Task, mark
from grader.marking.result import Identity, Status
from grader.reading.answers import Answers
from tests.support import carried, faults, item, key_of, marked

TOTALS = ("breakup.time", "single_group.time", "pickup.time")


def span(result):
    return result.grade.lowest, result.grade.highest


def starting(key, *prefixes, text=None):
    return {name: text for name in key.values if name.startswith(prefixes)}


def only(key, names, own_layout, with_working=(), sections=None, **rulings):
    answers = Answers.of(key.paper, key.values)
    entries = {name: replace(answers.entries[name], has_working=name in with_working) for name in names}
    task = Task(key.course, key.paper.variant, set_up(key.course.id).rubric, sections or key.course.sections)
    return mark(task, Answers(entries, {}, own_layout=own_layout), Identity("sample.xlsx"), **rulings)


@pytest.mark.parametrize("own_layout", [True, False])
def test_bare_totals_go_to_the_teacher(own_layout):
    result = only(key_of("shunting-1", "3"), TOTALS, own_layout)
    assert (result.status, result.grade.value, span(result)) == (Status.REVIEW, 2, (2, 5))
    assert result.grade.open_items == ("breakup.working", "single_group.working", "pickup.working")


def test_a_chapter_of_bare_intervals_goes_to_the_teacher():
    key = key_of("timetable-nn", "4")
    intervals = [name for name in key.values if name.endswith(".interval")]
    assert span(only(key, intervals, True, sections=("intervals",))) == (2, 5)


def test_stated_data_is_no_step():
    key = key_of("shunting-2", "3")
    names = [*starting(key, "in_line.stated."), "in_line.time"]
    assert span(only(key, names, True, sections=("in_line",))) == (2, 5)


def test_a_substitution_or_one_step_is_working():
    key = key_of("shunting-1", "3")
    result = only(key, (*TOTALS, "pickup.sorting"), True, with_working=TOTALS[:2])
    assert span(result) == (5, 5)


@pytest.mark.parametrize(("counts", "grade"), [(True, 5), (False, 2)])
def test_the_teacher_settles_a_bare_result(counts, grade):
    key = key_of("shunting-1", "3")
    result = only(key, TOTALS, True, with_working=TOTALS[:2], overrides={"pickup.working": counts})
    assert span(result) == (grade, grade)


@pytest.mark.parametrize("filler", ["-", "—", "0", "0,0"])
def test_a_task_of_fillers_is_absent(filler):
    key = key_of("shunting-1", "3")
    result = marked(key, key.values, starting(key, "single_group.", text=filler))
    assert span(result) == (2, 2)
    assert item(result, "single_group.time").verdict == "missing"


@pytest.mark.parametrize("text", [None, "-"])
@pytest.mark.parametrize(
    ("block", "undone"),
    [
        ("capacity.periods", "The table is blank."),
        ("local.plan2.groups", "The table is blank."),
        ("headway.under_yellow", "This is not worked out."),
    ],
)
def test_a_blank_table_is_one_serious_error(block, undone, text):
    key = key_of("timetable-nn", "4")
    cells = [name for name, each in key.paper.quantities.items() if each.home.block == block]
    if block.endswith("groups") and text is None:
        paper = key.course.paper(key.paper.variant, key.paper.rules, key.paper.record_counts | {block: 0})
        result = marked(key, key.values, paper=paper)
    else:
        result = marked(key, key.values, dict.fromkeys(cells, text))
    (error,) = result.errors
    assert (error.serious, error.items[0].remark.en, result.grade.highest) == (True, undone, 3)


def test_one_cell_does_not_make_a_table_done():
    key = key_of("timetable-nn", "4")
    blanks = {f"capacity.run{number}.period": None for number in range(2, 8)}
    assert span(marked(key, key.values, blanks)) == (3, 3)


@pytest.mark.parametrize(("text", "grade"), [(None, 3), ("-", 3), ("990", 4)])
def test_a_key_result_left_out_is_serious_and_a_slip_in_it_is_not(text, grade):
    key = key_of("shunting-1", "3")
    assert span(marked(key, key.values, {"pickup.time": text})) == (grade, grade)


def test_blanks_down_one_column_are_one_light_error():
    key = key_of("timetable-nn", "4")
    blanks = {f"timetable.single.odd.{row}.moving": None for row in (1, 2, 5)}
    result = marked(key, key.values, blanks)
    assert (faults(result), span(result)) == ([list(blanks)], (4, 4))


def test_unreadable_cells_earn_nothing():
    key = key_of("shunting-1", "3")
    result = marked(key, key.values, starting(key, *TOTALS, "breakup.", "pickup.", text="см. тетрадь"))
    assert (result.status, result.grade.value, result.grade.lowest) == (Status.REVIEW, 2, 2)


def test_an_unreadable_step_does_not_hide_that_its_result_is_far_off():
    key = key_of("shunting-1", "3")
    result = marked(key, carried(key, {"breakup.sorting": 60}), {"breakup.sorting": "60 или 6"})
    assert span(result) == (3, 5)


@pytest.mark.parametrize("is_serious", [True, False])
def test_the_teacher_rules_on_whether_an_error_is_serious(is_serious):
    key = key_of("timetable-nn", "4")
    answers = Answers.of(key.paper, carried(key, {"capacity.run4.period": 60, "local.n2": 77}))
    task = Task(key.course, key.paper.variant, set_up("timetable-nn").rubric, key.course.sections)
    rulings = {"capacity.run4.period": False, "local.n2": is_serious}
    assert mark(task, answers, Identity("sample.xlsx"), serious=rulings).grade.value == 4 - is_serious


def test_a_blank_time_in_a_ledger_leaves_its_row_to_the_teacher():
    key = key_of("timetable-nn", "4")
    result = marked(key, key.values, {"schedule.single.odd.3.arrival7": None})
    (error,) = result.errors
    assert (error.is_debatable, span(result)) == (True, (3, 4))

"""The four-level scale, on variant 4 of timetable-nn."""

import pytest

from tests.support import carried, faults, key_of, marked

HARMLESS = {"local.n2": 77, "headway.yellow.time": 9.9, "overview.branch.length": 31}


@pytest.fixture
def key():
    return key_of("timetable-nn", "4")


def blank(key, *prefixes):
    return {name: None for name in key.values if name.startswith(prefixes)}


@pytest.mark.parametrize(("count", "grade"), [(0, 5), (1, 4), (2, 4), (3, 3)])
def test_grade_by_the_number_of_errors(key, count, grade):
    result = marked(key, carried(key, dict(list(HARMLESS.items())[:count])))
    assert (len(result.errors), result.grade.value) == (count, grade)


def test_an_error_that_moves_a_later_key_result_is_serious_and_shows_its_chain(key):
    result = marked(key, carried(key, {"capacity.run4.period": 60}))
    assert result.grade.value == 3
    chain = result.errors[0].chain
    assert [link.id for link in chain] == ["capacity.run4.period", "capacity.max_period", "capacity.parallel"]
    assert chain[-1].change.en == "22 for 27"  # 1352.4 / 60


@pytest.mark.parametrize(("parallel", "is_serious"), [(26, False), (25, True)])  # 21 and 20 against 22
def test_five_per_cent_is_the_line(key, parallel, is_serious):
    (error,) = marked(key, carried(key, {"capacity.parallel": parallel})).errors
    assert error.serious is is_serious


def test_a_wrong_last_result_spoils_nothing_later(key):
    assert marked(key, carried(key, {"capacity.freight": 5})).grade.value == 4


def test_a_slip_of_the_pen_that_was_not_carried_is_not_serious(key):
    assert marked(key, key.values, {"capacity.run4.period": "94"}).grade.value == 4


def test_an_error_that_changes_a_decision_is_serious(key):
    (error,) = marked(key, carried(key, {"capacity.run2.time": 43})).errors
    assert error.chain[-1].id == "capacity.hardest_run"


def test_errors_are_judged_each_on_its_own(key):
    result = marked(key, carried(key, {"capacity.run4.period": 60, "following.distance": 2999}))
    assert [error.serious for error in result.errors] == [True, False]


@pytest.mark.parametrize("prefix", ["crossing.", "local.from2.", "local.plan2.station1."])
def test_a_blank_table_or_row_is_one_error(key, prefix):
    assert len(faults(marked(key, key.values, blank(key, prefix)))) == 1


def test_an_absent_section_fails_the_work(key):
    result = marked(key, key.values, blank(key, "capacity."))
    assert result.grade.value == 2
    assert "Capacity" in result.grade.reasons[0].en


def test_chapter_one_does_not_stand_in_for_the_timetable(key):
    assert marked(key, key.values, blank(key, "timetable.", "schedule.")).grade.value == 2


def test_work_is_graded_by_stages(key):
    result = marked(key, key.values, blank(key, "capacity.", "local."), sections=("intervals",))
    assert result.grade.value == 5
    assert {each.section for each in result.items} == {"intervals"}


def test_under_half_right_fails_the_work(key):
    steps = [each.id for each in key.paper.singles() if each.home.section == "intervals"]
    nonsense = {name: str(1000 + 37 * index**2) for index, name in enumerate(steps[:30])}
    result = marked(key, key.values, nonsense, sections=("intervals",))
    assert result.grade.value == 2
    assert "%" in result.grade.reasons[0].en


def test_another_variant_is_named(key):
    other = key_of("timetable-nn", "7")
    singles = {each.id: other.values[each.id] for each in key.paper.singles()}
    result = marked(key, {**key.values, **singles})
    assert result.grade.value == 2
    assert "variant 7" in result.grade.reasons[0].en

import re
from dataclasses import replace

import pytest

from grader.amounts import amount
from grader.reports.defence_page import DefenceSheet, defence_page
from grader.reports.html_report import result_page
from grader.reports.json_report import result_document
from grader.reports.terminal import result_text
from reference.courses import course_ids, find_course
from reference.model.exact import Exact
from reference.model.quantities import term
from reference.model.text import Language
from reference.model.units import TRAIN_PAIRS
from tests.support import carried, key_of, marked


def asked(course, variant, slips=None, **details):
    key = key_of(course, variant)
    return marked(key, carried(key, slips or {}), **details).questions


def what_ifs(questions):
    return {each.about: each for each in questions if "Каким станет" in each.question.ru}


@pytest.mark.parametrize("course", course_ids())
def test_every_stage_of_every_course_gets_three_to_five_questions(course):
    key = key_of(course, find_course(course).variants[0])
    for sections in (None, *((each,) for each in key.course.sections)):
        result = marked(key, key.values, sections=sections)
        about = [each.about for each in result.questions]
        assert 3 <= len(set(about)) == len(about) <= 5, sections
        assert set(about) <= {item.id for item in result.items}
        assert what_ifs(result.questions), sections
        words = " ".join(each.question.ru + each.answer.ru for each in result.questions)
        assert not re.search(r"[{}]|\.\.|None|[a-z]{4}", words)


@pytest.mark.parametrize("course", ["timetable-nn", "shunting-1"])
def test_a_blank_work_is_asked_what_it_left_out(course):
    questions = marked(key_of(course, "3"), {}).questions
    assert 3 <= len(questions) <= 5
    assert not any("У вас" in each.question.ru for each in questions)
    assert (
        sum(bool(re.search("не выполнена|не заполнена|нет значения", each.question.ru)) for each in questions)
        == 1
    )


def test_errors_come_first_then_choices_then_a_what_if():
    slips = {"arrival.run_time": 5.4, "capacity.parallel": 33, "capacity.window": 90}
    serious, light, choice, *rest = asked("timetable-nn", "4", slips, sections=("intervals", "capacity"))
    assert (serious.about, light.about) == ("capacity.parallel", "arrival.run_time")
    assert "33 пары поездов" in serious.question.ru
    assert "(1440 − 90) · 0,98 / 49 = 27" in serious.answer.ru
    assert "5,4 мин" in light.question.ru
    assert "= 4,52 мин" in light.answer.ru  # 0.06 · 4145.925 / 55
    assert choice.about in ("capacity.hardest_run", "capacity.best_scheme")
    assert what_ifs(rest)


@pytest.mark.parametrize(("window", "other", "pairs"), [(60, 120, 26), (120, 60, 27)])
def test_a_what_if_starts_from_the_students_own_choice(window, other, pairs):
    """(1440 − 120) · 0.98 / 49 = 26.4, and (1440 − 60) · 0.98 / 49 = 27.6."""
    questions = asked("timetable-nn", "4", {"capacity.window": window}, sections=("capacity",))
    question = next(iter(what_ifs(questions).values()))
    assert f"{other} мин вместо {window}" in question.question.ru
    assert f"→ {pairs} пар поездов" in question.answer.ru


def test_a_what_if_reworks_every_step_that_the_number_reaches():
    """Task 3: 0.73 · 13 cuts + 0.34 · wagons to sort, and 0.06 · wagons to trim."""
    question = what_ifs(asked("shunting-1", "3", sections=("breakup",)))["breakup.time"]
    expected = {"75 ваг. вместо 60": "39,49 мин", "16 вместо 13": "35,68 мин"}
    (answer,) = [after for change, after in expected.items() if change in question.question.ru]
    assert question.answer.ru.startswith(f"Увеличится: {answer}.")


def test_students_of_a_class_get_different_questions():
    assert len({tuple(each.about for each in asked("shunting-2", str(n))) for n in range(1, 7)}) > 2


def test_only_the_teacher_gets_them():
    key = key_of("shunting-1", "3")
    result = marked(key, key.values)
    for shown, is_there in ((result, True), (result.for_student(), False)):
        assert ("questions" in result_document(shown, Language.RU)) == is_there
        assert ("Каким станет" in result_page(shown, Language.RU)) == is_there
        assert ("Каким станет" in result_text(shown, Language.RU)) == is_there
        assert (defence_page([shown], Language.RU) is not None) == is_there


def test_the_printable_page_has_a_sheet_for_each_student():
    key = key_of("shunting-1", "3")
    result = marked(key, key.values)
    other = replace(result, identity=replace(result.identity, student="<i>Образцов"))
    page = defence_page([result, DefenceSheet.of(other, Language.EN)], Language.EN)
    assert re.findall("<h1>(.*)</h1>", page) == ["sample.xlsx", "&lt;i&gt;Образцов"]
    assert page.count('class="answer"') == 2 * len(result.questions)


@pytest.mark.parametrize(
    "words", ["1 пара поездов", "22 пары поездов", "12 пар поездов", "105 пар поездов", "27,6 пары поездов"]
)
def test_a_unit_agrees_with_its_number(words):
    number = Exact(words.split()[0].replace(",", "."))
    assert amount(term("", "", "", TRAIN_PAIRS), number).ru == words

"""Each way of writing is tried with the right result and with a wrong one, which must never pass."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from tests.grader.reading.own_work.typed_books import bounds, graded, read, under, verdicts, xlsx
from tests.support import faults, item, saved

# Task 3 of the first shunting paper: 0,73·13 + 0,34·60 = 29,89; 0,06·60 = 3,6; in all 33,49.
STEPS = "Задача 3\nА=0,73\nВ=0,34\nТс = 29,89 мин\nТос = 3,6 мин\n"
TOTALS = {
    "answer line": STEPS + "Ответ: {} мин",
    "formula number": STEPS + "Тр=29,89+3,6={} мин          (1.3)",
    "chain": STEPS + "Тр = Тс + Тос = 29,89 + 3,6 = {} мин",
    "prose": STEPS + "Таким образом, на расформирование состава из 60 вагонов уходит {} минуты.",
    "dot leaders": "Задача 3\nА=0,73\nВ=0,34\nСортировка вагонов . . . . 29,89\n"
    "Осаживание . . . . 3,60\nИтого . . . . . {}",
    "labels on the right": "Задача 3\n29,89 | мин, сортировка вагонов\n3,6 | мин, осаживание\n"
    "{} | мин, расформирование состава",
    "private symbols": "Задача 3\nА=0,73\nВ=0,34\nt1 = 0,73*13+0,34*60 = 29,89\n"
    "t2 = 0,06*60 = 3,6\nТ рф = t1+t2 = {}",
    "scratch": "Задача 3\nВремя на сортировку вагонов | 29,89 | | | 9,49 | 20,4\n"
    "Время на осаживание вагонов | 3,6\nВремя на расформирование состава | {}\n | | | | 34",
    "given data repeated": "Задача 3\nДано: m = 60 ваг; g = 13\n"
    "Тс = 0,73·13 + 0,34·60 = 29,89\nm = 60\nТос = 0,06·60 = 3,6\nТр = 29,89 + 3,6 = {}",
    "where sentence": "Задача 3\nгде А и В – нормативные коэффициенты, принимаем А – 0,73, В – 0,34.\n"
    "Тс = 29,89 мин\nТос = 3,6 мин\nТр = {} мин",
    "spread over cells": "Задача 3\nx | 0,73 | × | 13 | + | 0,34 | × | 60 | = | 29,89\n"
    "y | 0,06 | × | 60 | = | 3,6\nz | 29,89 | + | 3,6 | = | {}",
    "in a row": "Задача 3\nСортировка, мин | Осаживание, мин | Расформирование, мин\n29,89 | 3,6 | {}",
}
BARELY_NAMED = ("answer line", "prose", "dot leaders", "where sentence")


@pytest.mark.parametrize("way", TOTALS)
def test_a_right_total_is_a_settled_five(way):
    result = graded(TOTALS[way].format("33,49"))
    assert bounds(result) == (5, 5)
    found = [float(item(result, f"breakup.{name}").given) for name in ("sorting", "trimming", "time")]
    assert found == [29.89, 3.6, 33.49]


@pytest.mark.parametrize("way", [way for way in TOTALS if way not in (*BARELY_NAMED, "private symbols")])
def test_a_wrong_total_is_the_one_error(way):
    result = graded(TOTALS[way].format("34,79"))
    assert faults(result) == [["breakup.time"]]
    assert float(item(result, "breakup.time").given) == 34.79


@pytest.mark.parametrize("way", BARELY_NAMED)
def test_a_wrong_total_with_no_working_is_blamed_or_shown_to_the_teacher(way):
    result = graded(TOTALS[way].format("34,79"))
    total = item(result, "breakup.time")
    assert total.verdict in ("wrong", "unclear")
    assert any("34,79" in each.written for each in (total, *total.candidates))
    assert faults(result) in ([], [["breakup.time"]])
    assert bounds(result)[0] < 5


@pytest.mark.parametrize("tail", ["≈ 34 мин", "» 34 мин", "мин или 0,56 ч", "мин (0,56 ч)"])
def test_a_result_said_again_is_one_answer(tail):
    assert bounds(graded(f"{STEPS}Тр = 29,89+3,6 = 33,49 {tail}")) == (5, 5)


def test_a_slip_under_a_private_symbol_is_blamed_once():
    result = graded("Задача 3\nt1 = 0,73*13+0,34*60 = 28,89\nt2 = 0,06*60 = 3,6\nТ рф = t1+t2 = 32,49")
    assert faults(result) == [["breakup.sorting"]]
    assert (verdicts(result)["breakup.time"], bounds(result)) == ("carried", (4, 4))


def test_cell_formulas_are_working():
    text = "Задача 3\na | 0,73\nb | 0,34\ng | 13\nm | 60\nx | =B2*B4+B3*B5\ny | ={}*B5\nz | =B6+B7"
    assert bounds(graded(text.format("0.06"))) == (5, 5)
    assert faults(graded(text.format("0.08"))) == [["breakup.trimming"]]


def test_hidden_draft_rows_are_not_the_answer():
    text = (
        "Задача 3\nA | 0,73\nB | 0,34\nТс | 34,53\nТос | 3,6\nТр | 38,13\nТс | 29,89\nТос | 3,6\nТр | 33,49"
    )
    assert bounds(graded({"work.xlsx": xlsx(text, hidden_rows=(4, 5, 6))})) == (5, 5)
    assert faults(graded({"work.xlsx": xlsx(text, hidden_rows=(7, 8, 9))})) == [["breakup.sorting"]]


def test_a_choice_shown_only_in_a_substitution():
    text = "Пропускная способность\nТпер = 49 мин\nNнал = (1440 − 90)·0,98/49 = 27 пар"
    found = read(text, variant="2")
    assert (found["capacity.window"], found["capacity.parallel"]) == (90, 27)


def test_wrong_norms_shown_only_in_a_substitution_are_one_error():
    result = graded("Задача 3\nТс = 0,41·13 + 0,32·60 = 24,53\nТос = 0,06·60 = 3,6\nТр = 24,53 + 3,6 = 28,13")
    assert (len(result.errors), verdicts(result)["breakup.time"]) == (1, "carried")


def test_scales():
    text = """
4 Показатели использования вагонов, дорога Н
Пробег гружёных вагонов, тыс. ваг-км | 8039,5
Пробег порожних вагонов, тыс. ваг-км | 1487,75
Общий пробег вагонов = 9527,25 тыс. ваг-км
Грузооборот нетто, млн т·км | 434,133
"""
    assert read(text, "road-norms", "357") == under(
        "road", loaded_km=8_039_500, empty_km=1_487_750, wagon_km=9_527_250, net_tonne_km=434_133_000
    )


def test_a_diagram_drawn_in_cells():
    text = """
Время хода пары поездов по перегонам, мин
Е | | п | | р | | с | | т
 | 31 | | 34 | | 33 | | 41
"""
    assert read(text) == {f"capacity.run{n}.time": time for n, time in enumerate((31, 34, 33, 41), 1)}


@pytest.mark.parametrize(
    ("sentence", "run"),
    [
        ("Дольше всего поезда идут по перегону с-т, он и будет труднейшим.", "с-т"),
        ("Наибольшее время хода пары поездов на перегоне п-р, значит это труднейший перегон.", "п-р"),
    ],
)
def test_a_decision_in_a_sentence(sentence, run):
    assert read(sentence) == {"capacity.hardest_run": run}


@pytest.mark.parametrize(("pairs", "verdict"), [(27, "correct"), (31, "wrong")])
def test_a_fraction_made_of_cells(pairs, verdict):
    text = f"Пропускная способность\nТпер = 49 мин\ntтех = 60 мин\nX = | (1440 − 60)·0,98 | = {pairs}\n | 49"
    workbook = load_workbook(BytesIO(xlsx(text)))
    for cells in ("A4:A5", "C4:C5"):
        workbook.active.merge_cells(cells)
    workbook.active["C4"].data_type = "s"
    found = item(
        graded({"work.xlsx": saved(workbook)}, "timetable-nn", "2", ("capacity",)), "capacity.parallel"
    )
    assert (found.given, found.verdict) == (pairs, verdict)

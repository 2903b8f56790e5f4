"""Powers of ten, footnote marks, dates as text, invisible characters, and admissions of not knowing."""

from dataclasses import replace
from fractions import Fraction

import pytest

from grader.reading.values import cell_text, doubts, read_entry, read_pair
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, METRES, MINUTES, NAME, RATIO, WAGONS, Option
from tests.grader.reading.values.typing_in import number, text


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("7,3*10^-1", MINUTES, "0.73"),
        ("3,4×10⁻¹", MINUTES, "0.34"),
        ("2,16·10¹ мин", MINUTES, "21.6"),
        ("t = 6 х 10^(−2)", HOURS, "0.06"),
        ("1.25 x 10^{3}", WAGONS, "1250"),
        ("-5*10**2", WAGONS, "-500"),
        ("10^3", WAGONS, "1000"),
        ("10⁻²", RATIO, "0.01"),
        ("4,9 e1", MINUTES, "49"),
        ("9,6 Е-01", MINUTES, "0.96"),
        ("4,15·10⁰ км", METRES, "4150"),
        ("0,06·4,1·10³/50 = 4,92", MINUTES, "4.92"),
        ("49¹", MINUTES, "49"),
        ("49²⁾", MINUTES, "49"),
        ("49*)", MINUTES, "49"),
        ("4,15 км¹", METRES, "4150"),
        ("4,15 км⁴", METRES, "4150"),
        ("t₁: 5", MINUTES, "5"),
        ("8³⁰", CLOCK, "510"),
        ("апр.56", MINUTES, "4.56"),
        ("сент.36", MINUTES, "9.36"),
        ("05.дек", MINUTES, "5.12"),
        ("янв.18", CLOCK, "78"),
        ("14.май", CLOCK, "845"),
        ("\u20664\u2069,\ufe0f5\u202c", MINUTES, "4.5"),
    ],
)
def test_what_is_read(typed, unit, value):
    assert read_entry(text(typed), unit).value == Fraction(value)


@pytest.mark.parametrize(
    "typed",
    [
        *("49²", "49⁴", "10²", "49₁", "¹49", "2^3", "2·3·10²", "3,4·10-1", "7·10^1,5", "7·10^999", "5·10²⁾"),
        *("03.июн", "31.фев", "5 мая", "3 июня", "3-Jun", "не знаю, наверное шесть", "не знаю, 6?", "нет"),
    ],
)
def test_what_has_no_single_reading(typed):
    entry = read_entry(text(typed), MINUTES)
    assert (entry.value, bool(entry.doubt)) == (None, True)


def test_a_pair_that_became_date_text():
    assert [half.value for half in read_pair(text("15.фев"), WAGONS)] == [15, 2]
    assert read_entry(text("апр.56"), MINUTES).written == "апр.56"


@pytest.mark.parametrize(
    "typed",
    [
        "не знаю",
        "Незнаю :(",
        "?",
        "???",
        "…",
        "___",
        "хз",
        "Я не успела",
        "не понял, как считать",
        "н/д",
        "I don't know",
    ],
)
def test_an_admission_is_a_blank(typed):
    assert [read_entry(text(typed), unit) for unit in (MINUTES, CLOCK, NAME)] == [None] * 3
    assert read_pair(text(typed), WAGONS) is None


def test_an_unknown_half_of_a_pair_is_no_zero():
    assert [half.doubt for half in read_pair(text("15/?"), WAGONS)] == [doubts.NO_PAIR] * 2


def test_an_offered_answer_is_never_taken_for_an_admission():
    later = Option("later", Text("позже", "later"))
    assert read_entry(text("Позже"), NAME, [later]).value == "later"


def test_an_answer_struck_out_whole_goes_to_the_teacher():
    assert read_entry(replace(number(5), struck_out=True), MINUTES).doubt == doubts.STRUCK_OUT
    assert read_pair(replace(text("15/2"), struck_out=True), WAGONS)[0].doubt == doubts.STRUCK_OUT


def test_invisible_characters_are_no_part_of_a_name():
    assert cell_text(text("\ufeffПри\u00adмер\u200e Первый\u3164\u202c")) == "Пример Первый"

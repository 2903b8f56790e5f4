from datetime import date
from fractions import Fraction

import pytest

from grader.reading.cells import Cell, Holds
from grader.reading.entry import Entry
from grader.reading.values import cell_text, read_entry, read_pair
from reference.model.text import Text
from reference.model.units import (
    CLOCK,
    DAYS,
    HOURS,
    KILOMETRES,
    METRES,
    MINUTES,
    NAME,
    RATIO,
    SPEED,
    TRAIN_KM,
    TRAIN_NUMBER,
    TRAIN_PAIRS,
    WAGON_HOURS,
    WAGONS,
    Unit,
)
from tests.grader.reading.values.typing_in import day, number, text, time

PERCENT = Unit("percent", Text("%", "%"))
THOUSAND_KM = Unit("thousand_km", Text("тыс. ваг.-км", "thousand wagon-km"))


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("4,92", MINUTES, "4.92"),
        ("1,234", RATIO, "1.234"),
        (",5", RATIO, "0.5"),
        ("7.", MINUTES, "7"),
        ("12 345,6", TRAIN_KM, "12345.6"),
        ("1\u00a0234\u202f567", TRAIN_KM, "1234567"),
        ("12.345,6", TRAIN_KM, "12345.6"),
        ("12,345.6", TRAIN_KM, "12345.6"),
        ("1,2E+05", TRAIN_KM, "120000"),
        ("−5", WAGONS, "-5"),
        ("– 5", WAGONS, "-5"),
        ("+5", WAGONS, "5"),
        ("Δ = —5", WAGONS, "-5"),
        ("—", WAGONS, "0"),
        ("-", HOURS, "0"),
        ("≈ 7 мин", MINUTES, "7"),
        ("7мин.", MINUTES, "7"),
        ("27 пар поездов", TRAIN_PAIRS, "27"),
        ("27 пар/сут", TRAIN_PAIRS, "27"),
        ("59,7 км/ч", SPEED, "59.7"),
        ("707,7 ваг·ч", WAGON_HOURS, "707.7"),
        ("707,7 ваг.-ч", WAGON_HOURS, "707.7"),
        ("№ 2001", TRAIN_NUMBER, "2001"),
        ("№2001", TRAIN_NUMBER, "2001"),
        ("N2001", TRAIN_NUMBER, "2001"),
        ("0,06·4100/50 = 4,92", MINUTES, "4.92"),
        ("t = 0,06 · L / V = 0,06 · 4100 / 50 = 4,92 мин", MINUTES, "4.92"),
        ("5,57 ≈ 6", MINUTES, "6"),
        ("5,57 мин ≈ 6 мин", MINUTES, "6"),
        ("28,77 пар поездов ≈ 28", TRAIN_PAIRS, "28"),
        ("5,57 -> 6", MINUTES, "6"),
        ("5,57 мин, принимаем τнп = 6 мин", MINUTES, "6"),
        ("5,57 (округляем до 6)", MINUTES, "6"),
        ("max(42; 38; 49) = 49", MINUTES, "49"),
        ("Т1 = 45", MINUTES, "45"),
        ("НОД1: 7790", WAGONS, "7790"),
        ("Интервал – 6 мин", MINUTES, "6"),
        ("6 мин (по формуле 3)", MINUTES, "6"),
        ("6 мин (округлено вверх)", MINUTES, "6"),
        ("98 %", PERCENT, "98"),
        ("12,5 тыс. ваг.-км", THOUSAND_KM, "12.5"),
        ("4100 м", METRES, "4100"),
        ("45 м", MINUTES, "45"),
        ("6 с округлением", MINUTES, "6"),
        ("T = 130 мин = 2,17 ч", MINUTES, "130"),
    ],
)
def test_typed_amounts(typed, unit, value):
    assert read_entry(text(typed), unit) == Entry(typed, Fraction(value))


@pytest.mark.parametrize(
    ("typed", "unit", "value", "step"),
    [
        ("4,15 км", METRES, Fraction(4150), Fraction(10)),
        ("4150 м", KILOMETRES, Fraction("4.15"), Fraction("0.001")),
        ("90%", RATIO, Fraction("0.9"), Fraction("0.01")),
        ("2 ч 10 мин", HOURS, Fraction(13, 6), Fraction(1, 60)),
        ("2ч10м", HOURS, Fraction(13, 6), Fraction(1, 60)),
        ("2 часа 10 минут", MINUTES, Fraction(130), Fraction(1)),
        ("2 ч. 10", HOURS, Fraction(13, 6), Fraction(1, 60)),
        ("2:10", HOURS, Fraction(13, 6), Fraction(1, 60)),
        ("2–10", MINUTES, Fraction(130), Fraction(1)),
        ("24:45", HOURS, Fraction("24.75"), Fraction(1, 60)),
        ("0:04:55", MINUTES, Fraction(295, 60), Fraction(1, 60)),
        ("4 мин 55 с", MINUTES, Fraction(295, 60), Fraction(1, 60)),
        ("1 сут 6 ч", DAYS, Fraction("1.25"), Fraction(1, 24)),
        ("90 мин", HOURS, Fraction("1.5"), Fraction(1, 60)),
        ("1,5 ч", MINUTES, Fraction(90), Fraction(6)),
        ("-0:30", HOURS, Fraction("-0.5"), Fraction(1, 60)),
    ],
)
def test_converted_amounts_keep_the_precision_typed(typed, unit, value, step):
    assert read_entry(text(typed), unit) == Entry(typed, value, step=step)


@pytest.mark.parametrize(
    ("cell", "unit"),
    [
        *(
            (text(typed), MINUTES)
            for typed in (
                *("шесть", "6 или 7", "6-7", "6,57 (7)", "4, 92", "12 34", "1/2", "2+3", "4·", "5,57 ="),
                *("не 6", "около 6?", "> 6", ">= 6", "до 6", "см. табл. 3", "рисунок 5", "10-15 мин"),
                *("t1 = 5; t2 = 6", "t1 = 5, t2 = 6", "7 мин при V = 50", "7 мин (V = 50)", "4:55 мин"),
                *("5 км", "50%", "2:75", "01.май", "18.01.2024", "1½", "6-", "x" * 400 + " 6"),
                *("1О5", "З5", "5О", "l5"),
            )
        ),
        (text("12,5 тыс."), WAGONS),
        (text("Избыток - 5"), WAGONS),
        (text("2:10"), WAGONS),
        (text("(3)"), WAGONS),
        (text("50 км/ч"), METRES),
        (time("2:10"), WAGONS),
        (number("2.46", "h:mm", Holds.TIME), HOURS),
        (number(6, "h:mm", Holds.TIME), MINUTES),
        (number("0.5", "h:mm", Holds.TIME), RATIO),
        (day(date(2026, 5, 1), "d-mmm"), RATIO),
        (day(date(2026, 12, 15), "dd.mm.yyyy"), RATIO),
        (Cell(Holds.UNCALCULATED, "=FOO(1)"), RATIO),
    ],
)
def test_what_is_uncertain_goes_to_a_person(cell, unit):
    entry = read_entry(cell, unit)
    assert entry.value is None
    assert entry.doubt
    assert not entry.error


@pytest.mark.parametrize(
    ("cell", "unit", "entry"),
    [
        (number("4.92"), MINUTES, Entry("4,92", Fraction("4.92"))),
        (number("4.9166", "0.00"), MINUTES, Entry("4,92", Fraction("4.9166"), Fraction("4.92"))),
        (number("4.9", "0.00"), MINUTES, Entry("4,90", Fraction("4.9"))),
        (number("28.5", '#,##0" пар"'), RATIO, Entry("29", Fraction("28.5"), Fraction(29))),
        (number("0.859", "0%"), RATIO, Entry("86%", Fraction("0.859"), Fraction("0.86"))),
        (number("0.859", "0.0%"), PERCENT, Entry("85,9%", Fraction("85.9"))),
        (number("2.45"), HOURS, Entry("2,45", Fraction("2.45"), as_hours_minutes=Fraction("2.75"))),
        (number("3.3"), HOURS, Entry("3,3", Fraction("3.3"), as_hours_minutes=Fraction("3.5"))),
        (number("2.75"), HOURS, Entry("2,75", Fraction("2.75"))),
        (number("2.45"), MINUTES, Entry("2,45", Fraction("2.45"))),
        (text("2.45 ч"), HOURS, Entry("2.45 ч", Fraction("2.45"), as_hours_minutes=Fraction("2.75"))),
        (time("2:10"), HOURS, Entry("2:10", Fraction(13, 6), step=Fraction(1, 60))),
        (time("24:45", "[h]:mm"), HOURS, Entry("24:45", Fraction("24.75"), step=Fraction(1, 60))),
        (time("30:00", "[h]:mm"), MINUTES, Entry("30:00", Fraction(1800), step=Fraction(1))),
        (time("0:04:55", "mm:ss"), MINUTES, Entry("0:04:55", Fraction(295, 60), step=Fraction(1, 60))),
        (time("0:04:55"), MINUTES, Entry("0:04", Fraction(295, 60), Fraction(4), Fraction(1))),
        (day(date(1992, 4, 1), "mmm-yy"), MINUTES, Entry("01.04.1992", Fraction("4.92"))),
        (day(date(2026, 12, 5), "d-mmm"), MINUTES, Entry("05.12.2026", Fraction("5.12"))),
        (number("4.92", "d-mmm", Holds.DATE), MINUTES, Entry("4,92", Fraction("4.92"))),
        (Cell(Holds.ERROR, "#DIV/0!"), MINUTES, Entry("#DIV/0!", error=True)),
    ],
)
def test_numbers_times_and_dates(cell, unit, entry):
    assert read_entry(cell, unit) == entry


@pytest.mark.parametrize(("typed", "unit"), [(" \u200b", MINUTES), ("–", CLOCK), ("—", NAME)])
def test_blanks(typed, unit):
    assert read_entry(text(typed), unit) is None


@pytest.mark.parametrize(
    ("cell", "loaded", "empty"),
    [
        (text("15/2"), 15, 2),
        (text("0 / 5"), 0, 5),
        (text("-/3"), 0, 3),
        (text("/3"), 0, 3),
        (text("4\\–"), 4, 0),
        (text("+5/−3"), 5, -3),
        (text("15 гр./2 пор."), 15, 2),
        (text("15 ваг/сут"), 15, 0),
        (text("—"), 0, 0),
        (number(15), 15, 0),
        (day(date(2026, 1, 5), "d-mmm"), 5, 1),
        (day(date(2026, 1, 5), "yyyy-mm-dd"), 5, 1),
        (day(date(2000, 5, 1), "mmm-yy"), 5, 0),
        (day(date(2015, 2, 1), "mmm-yy"), 2, 15),
    ],
)
def test_pairs(cell, loaded, empty):
    assert [entry.value for entry in read_pair(cell, WAGONS)] == [loaded, empty]
    assert {entry.written for entry in read_pair(cell, WAGONS)} == {cell_text(cell)}


@pytest.mark.parametrize(
    "cell",
    [
        *map(text, ("1/2/3", "15/много", "3 пор.", "15 2", "15/2 = 17")),
        number("7.5"),
        number(5, "# ?/?"),
        day(date(2026, 1, 5), "m/d"),
        day(date(2015, 2, 1), "dd.mm.yyyy"),
    ],
)
def test_unclear_pairs(cell):
    assert all(entry.doubt and entry.value is None for entry in read_pair(cell, WAGONS))


def test_blank_and_failed_pairs():
    assert read_pair(text(" "), WAGONS) is None
    assert all(entry.error for entry in read_pair(Cell(Holds.ERROR, "#DIV/0!"), WAGONS))


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        (text(" Образец 1 "), "Образец 1"),
        (number(4), "4"),
        (number(7, "000"), "007"),
        (number("-0.25"), "−0,25"),
        (number("4.26", '0.0" мин";[Red]\\-0.0'), "4,3"),
        (number("4.26", "0.0 мин"), "4,3"),
        (number("4.26", "[$-419]General"), "4,26"),
        (number(Fraction(46023) + Fraction(78, 1440), "dd.mm.yyyy hh:mm", Holds.DATE), "01.01.2026 1:18"),
    ],
)
def test_cell_text(cell, shown):
    assert cell_text(cell) == shown

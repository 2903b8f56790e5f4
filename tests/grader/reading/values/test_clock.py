from datetime import date
from fractions import Fraction

import pytest

from grader.reading.cells import Holds
from grader.reading.values import read_entry
from reference.model.units import CLOCK
from tests.grader.reading.values.typing_in import day, number, text, time


@pytest.mark.parametrize(
    ("cell", "hours", "minutes"),
    [
        *((text(typed), 1, 18) for typed in ("1.18", "1,18", "1:18", "01:18:00", "1-18", "1 – 18", "1 18")),
        *((text(typed), 1, 18) for typed in ("1 ч 18 мин", "в 1.18", "приб. 1:18", "21.12.2026 1:18")),
        (text("0:33 + 0:45 = 1:18"), 1, 18),
        (text("1:18 (+1 сут)"), 1, 18),
        (text("1:18 PM"), 13, 18),
        (text("12:05 AM"), 0, 5),
        (text("24:00"), 0, 0),
        (text("14 ч"), 14, 0),
        (text("1,3"), 1, 30),
        (number("1.3"), 1, 30),
        (number("1.05"), 1, 5),
        (number(14), 14, 0),
        (number(24), 0, 0),
        (time("1:18"), 1, 18),
        (time("25:18"), 1, 18),
        (time("24:00", "[h]:mm"), 0, 0),
        (time("48:00", "[h]:mm"), 0, 0),
        (number(46023 + Fraction(78, 1440), "dd.mm.yyyy h:mm", Holds.DATE), 1, 18),
        (day(date(2018, 1, 1), "mmm-yy"), 1, 18),
        (day(date(1945, 11, 1), "mmm\\-yy"), 11, 45),
        (day(date(2000, 3, 1), "mmm-yy"), 3, 0),
        (day(date(2026, 5, 14), "d-mmm"), 14, 5),
        (number("1.18", "mmm-yy", Holds.DATE), 1, 18),
    ],
)
def test_times_of_day(cell, hours, minutes):
    assert read_entry(cell, CLOCK).value == hours * 60 + minutes


@pytest.mark.parametrize(
    "cell",
    [
        *map(text, ("1.75", "1:75", "1:5", "37:10", "1:18-2:03", "1.18 2.03", "-1:18", "-1.18", "утром")),
        *map(text, ("5 мин", "1.185", "7:30 вечера", "01.05.26")),
        number("1.75"),
        number("0.0541666666667"),
        number(118),
        number("-1.18"),
        number("1.18", "h:mm", Holds.TIME),
        number(14, "h:mm", Holds.TIME),
        day(date(2018, 1, 1), "dd.mm.yyyy"),
        day(date(1975, 1, 1), "mmm-yy"),
    ],
)
def test_unclear_times_go_to_a_person(cell):
    entry = read_entry(cell, CLOCK)
    assert entry.value is None
    assert entry.doubt


def test_seconds_that_the_format_hides_are_not_displayed():
    entry = read_entry(time("1:18:30"), CLOCK)
    assert (entry.written, entry.value, entry.displayed) == ("1:18", Fraction("78.5"), 78)

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reading.cells import Cell, Holds
from grader.reading.files.stored import BUILT_IN_FORMATS, number_cell
from grader.reading.values import cell_text, fold, read_entry, read_pair
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, METRES, MINUTES, NAME, RATIO, WAGONS, Option
from tests.grader.reading.values.typing_in import text

one_of = st.sampled_from
UNITS = one_of([RATIO, WAGONS, METRES, MINUTES, HOURS, CLOCK, NAME])
OPTIONS = [Option("с-т", Text.of("с-т")), Option("2", Text.of("схема 2"))]
PIECES = [
    *"0123456789 .,:;-–/\\=≈+%()?№eчмс²٣\n",
    "мин",
    "км",
    "сут",
    "принимаем",
    "табл. ",
    "60",
    "e99",
    "pm",
]


@given(
    whole=st.integers(0, 10**9),
    part=st.text("0123456789", max_size=5),
    mark=one_of(",."),
    space=one_of(["", " ", "\u00a0", "\u2009", "\u202f"]),
    minus=one_of(["", "-", "−", "–", "—"]),
    before=one_of(["", "≈ ", "t = ", "0,06·4100/50 = ", "Ответ: "]),
    after=one_of(["", " мин", "мин.", " минут (по табл. 2)"]),
)
def test_a_typed_number_is_read_back(whole, part, mark, space, minus, before, after):
    digits = f"{whole:,}".replace(",", space) + (mark + part if part else "")
    value = Fraction(f"{whole}.{part}0") * (-1 if minus else 1)
    assert read_entry(text(before + minus + digits + after), MINUTES).value == value


@given(
    st.integers(0, 23),
    st.integers(0, 59),
    one_of(["{}.{:02}", "{},{:02}", "{:02}:{:02}", "{}-{:02}", "{} ч {} мин"]),
)
def test_a_time_of_day_is_read_back(hours, minutes, spelling):
    stored = [number_cell((hours * 60 + minutes) / 1440, "h:mm"), number_cell(hours + minutes / 100)]
    for cell in (text(spelling.format(hours, minutes)), *stored):
        assert read_entry(cell, CLOCK).value == hours * 60 + minutes


@given(st.integers(0, 900), st.integers(0, 59), one_of(["{}:{:02}", "{}-{:02}", "{} ч {} мин", "{}ч{:02}"]))
def test_a_duration_is_read_back(hours, minutes, spelling):
    for cell in (text(spelling.format(hours, minutes)), number_cell(hours / 24 + minutes / 1440, "[h]:mm")):
        assert read_entry(cell, HOURS).value == hours + Fraction(minutes, 60)


@given(st.integers(0, 999), st.integers(0, 999), one_of(["/", " / ", "\\"]))
def test_a_pair_is_read_back(loaded, empty, mark):
    pair = read_pair(text(f"{loaded or '–'}{mark}{empty}"), WAGONS)
    assert [entry.value for entry in pair] == [loaded, empty]


@given(st.integers(-(10**7), 10**7), st.integers(0, 4))
def test_binary_noise_is_dropped(scaled, digits):
    cell = number_cell(scaled / 10**digits / 7 * 0.1 * 70)
    assert cell.content == Fraction(scaled, 10**digits)
    assert read_entry(text(cell_text(cell)), RATIO).value == cell.content


@given(st.text())
def test_folding_twice_changes_nothing(words):
    assert fold(fold(words)) == fold(words)


TEXT_CELLS = st.builds(Cell, st.just(Holds.TEXT), st.text() | st.lists(one_of(PIECES)).map("".join))
FORMATS = one_of(list(BUILT_IN_FORMATS.values())) | st.text('0#.,%"[]\\;hmsdy/e+ ')


@settings(max_examples=1500)
@given(TEXT_CELLS | st.builds(number_cell, st.floats(), FORMATS), UNITS)
def test_any_cell_gives_exactly_one_of_a_value_an_error_and_a_doubt(cell, unit):
    for entry in (read_entry(cell, unit, OPTIONS), *(read_pair(cell, WAGONS) or ())):
        if entry:
            assert [entry.value is not None, entry.error, entry.doubt is not None].count(True) == 1

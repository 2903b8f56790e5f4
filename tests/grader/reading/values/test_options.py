import pytest

from grader.reading.values import fold, read_entry
from reference.model.text import Text
from reference.model.units import NAME, Option
from tests.grader.reading.values.typing_in import number, text


def named(*values):
    return [Option(value, Text.of(value)) for value in values]


STATIONS = named("Е", "п", "р", "с", "т", "К", "д", "Д", "Н")
RUNS = named("Е-п", "р-с", "с-т", "т-ш")
SCHEMES = [
    Option("1", Text("схема 1", "scheme 1")),
    Option("2", Text("схема 2", "scheme 2"), ("с ходу на перегон",)),
    Option("any", Text("любая", "either")),
]


@pytest.mark.parametrize(
    ("typed", "options", "value"),
    [
        ("П", STATIONS, "п"),
        ("ст. П", STATIONS, "п"),
        ("станция «p»", STATIONS, "р"),
        ("E", STATIONS, "Е"),
        ("H", STATIONS, "Н"),
        ("д", STATIONS, "д"),
        ("Д", STATIONS, "Д"),
        ("Ст. д", STATIONS, "д"),
        ("ст.Д", STATIONS, "Д"),
        ("перегон с–т", RUNS, "с-т"),
        ("C — T", RUNS, "с-т"),
        ("с т", RUNS, "с-т"),
        ("т-с", RUNS, "с-т"),
        ("Труднейший перегон: p-c.", RUNS, "р-с"),
        ("схема № 2", SCHEMES, "2"),
        ("Scheme 2", SCHEMES, "2"),
        ("2-я", SCHEMES, "2"),
        ("II", SCHEMES, "2"),
        ("Вторая схема", SCHEMES, "2"),
        ("С  ХОДУ на перегон", SCHEMES, "2"),
        ("Любая", SCHEMES, "any"),
    ],
)
def test_names(typed, options, value):
    assert read_entry(text(typed), NAME, options).value == value


@pytest.mark.parametrize(
    ("typed", "options"),
    [
        ("я", STATIONS),
        ("п и р", STATIONS),
        ("ст.", STATIONS),
        ("р-с-т", RUNS),
        ("р-т", RUNS),
        ("не 2", SCHEMES),
        ("1 или 2", SCHEMES),
        ("2?", SCHEMES),
        ("12", SCHEMES),
        ("Аб", named("аб", "АБ")),
    ],
)
def test_text_that_names_no_single_option_is_a_doubt(typed, options):
    entry = read_entry(text(typed), NAME, options)
    assert entry.value is None
    assert entry.doubt


def test_both_directions_of_a_run_stay_apart_where_both_are_options():
    assert read_entry(text("к – е"), NAME, named("Е-К", "К-Е")).value == "К-Е"


def test_a_number_names_an_option_whatever_its_format():
    assert read_entry(number(2, "0.00"), NAME, SCHEMES).value == "2"


def test_without_options_a_name_is_the_trimmed_text():
    assert read_entry(text(" Пример Первый "), NAME).value == "Пример Первый"


@pytest.mark.parametrize(
    ("one", "other"),
    [("Чётный", "ЧЕТНЫЙ"), ("HOД1", "нод1"), ("с – т", "C-T"), ("а\u00a0\n б", "А Б"), ("и\u0306", "й")],
)
def test_fold(one, other):
    assert fold(one) == fold(other)
    assert fold(one) != fold(f"{other}ш")

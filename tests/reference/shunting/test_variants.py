from itertools import product

import pytest

from reference.courses.shunting_1.data import NUMBERING as FIRST
from reference.courses.shunting_2.data import NUMBERING as SECOND
from reference.model.course import UnknownVariantError
from reference.model.data import COMMON, Data
from reference.model.exact import Exact
from reference.shunting.variants import repeated_endings


def table(*rows):
    columns = ("first", "second", "third", "ending", "other_ending")
    return Data(tables={"ciphers": tuple(dict(zip(columns, map(Exact, row), strict=False)) for row in rows)})


ISSUED = {
    COMMON: table((5, 22, 39, 3, 53), (2, 22, 32, 17), (1, 30, 40, 10), (9, 21, 31, 0), (7, 27, 31, 38))
}


@pytest.mark.parametrize("issued", [{}, ISSUED])
@pytest.mark.parametrize(
    ("written", "name"),
    [
        *((each, "3") for each in ("3", " № 3", "Вариант 03", "3,0", "3, 23, 33", "3-23-33-43")),
        ("10", "10"),
        *(
            (each, "3, 25, 38")
            for each in (
                *("3, 25, 38", "3,25,38", "3-25-38", "3 – 25 – 38", "3 25 38", "3;25;38;45", "03/25/38"),
                *("38, 3, 25", "Задачи № 3, 25 и 38, вопрос 50", "з. 3 з. 25 з. 38", "вариант 3.25.38."),
                *("25.03.1938", "25.03.2038", "1938-03-25", "3:25:38"),  # as Excel leaves it
            )
        ),
    ],
)
def test_spellings(written, name, issued):
    assert FIRST.find_variant(written, issued).name == name


def test_second_test_has_its_own_numbers():
    assert SECOND.find_variant("03.12.2025", {}).name == "3, 12, 25"
    assert SECOND.find_variant("4, 14, 24, 31", {}).name == "4"


@pytest.mark.parametrize("issued", [{}, ISSUED])
@pytest.mark.parametrize(
    "written",
    [
        "",
        "три",
        "3, 25",
        "3-38",
        "3, 15, 38",
        "3-25-26-38",
        "3, 25, 38, 51",
        "3, 225, 38",
        "задача 38",
        "9" * 5000,
    ],
    ids=lambda written: written[:20],
)
def test_a_mistyped_list_is_refused_and_never_taken_for_a_cipher(written, issued):
    with pytest.raises(UnknownVariantError, match="one task from each of 1–10, 21–30, 31–40"):
        FIRST.find_variant(written, issued)


@pytest.mark.parametrize("numbering", [FIRST, SECOND])
def test_every_combination_has_one_name_that_reads_back(numbering):
    for tasks in product(*numbering.tasks):
        name = numbering.find_variant("-".join(map(str, tasks)), {}).name
        assert numbering.tasks_of(name) == tasks
        assert numbering.find_variant(name, {}).name == name


@pytest.mark.parametrize(
    ("written", "name"),
    [
        *((each, "5, 22, 39") for each in ("03", "53", "шифр 3", "1403", "19-ОПУ-253", "Шифр: 19-03")),
        ("17", "2"),
        ("шифр 10", "1, 30, 40"),
        ("200", "9, 21, 31"),
    ],
)
def test_ciphers(written, name):
    assert FIRST.find_variant(written, ISSUED).name == name


def test_without_a_table_a_padded_number_is_a_variant_and_a_cipher_is_refused():
    assert FIRST.find_variant("03", {}).name == "3"
    with pytest.raises(UnknownVariantError, match="--data"):
        FIRST.find_variant("1417", {})


def test_a_cipher_that_the_table_lacks():
    with pytest.raises(UnknownVariantError, match="end in 04"):
        FIRST.find_variant("1404", ISSUED)


def test_a_number_that_could_be_a_cipher_gets_a_note():
    def notes(written):
        return " ".join(note.en for note in FIRST.notes(FIRST.find_variant(written, ISSUED)))

    assert "end in 03 are set tasks 5, 22, 39" in notes("3")
    assert "cipher" not in notes("4")


def test_an_ending_listed_twice_is_found():
    (problem,) = repeated_endings(table((1, 21, 31, 1, 51), (2, 22, 32, 2, 1)))
    assert (problem.row, problem.column) == (1, "other_ending")

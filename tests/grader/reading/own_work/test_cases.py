"""Small model-written workbooks, each for a way of writing. cases/expected.json says what is right."""

import json
from pathlib import Path

import pytest

from grader.reading.files import open_book
from tests.grader.reading.own_work.typed_books import answers_in, bounds, graded, verdicts

CASES = Path(__file__).with_name("cases")
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


def result_of(name, course=None, variant=None, sections=(), **_):
    return graded({name: (CASES / name).read_bytes()}, course, variant, tuple(sections))


@pytest.mark.parametrize("name", EXPECTED)
def test_a_case(name):
    expected = EXPECTED[name]
    result = result_of(name, **expected)
    lowest, highest = bounds(result)
    found = {
        "grade": lowest if lowest == highest else (lowest, highest),
        "verdicts": {each: verdicts(result).get(each) for each in expected.get("verdicts", ())},
        "student": result.identity.student,
    }
    wanted = {key: value for key, value in expected.items() if key not in ("course", "variant", "sections")}
    assert {key: found[key] for key in wanted} == wanted


@pytest.mark.parametrize(
    "name", ["idle-table-wagon-count-headings.xlsx", "idle-table-several-values-a-cell.xlsx"]
)
def test_an_idle_table_is_read_group_by_group(name):
    entries = answers_in(open_book((CASES / name).read_bytes(), name)).entries

    def column(title):
        return [entries[f"local.plan1.groups.{number}.{title}"].value for number in range(1, 7)]

    assert column("arriving") == [3401, 3401, 3402, 3401, 3401, 3402]
    assert column("brought_loaded") == [0, 5, 7, 5, 5, 5]
    assert column("taken_loaded") == [1, 5, 7, 0, 5, 0]
    assert column("taken_empty") == [0, 0, 0, 5, 0, 5]

"""Whatever is typed into a template gets a grade and reports, never a fault."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.assignment import set_up
from grader.reports.html_report import result_page
from grader.reports.json_report import dumps, result_document
from grader.reports.terminal import result_text
from reference.courses import course_ids
from reference.model.text import Language
from tests.support import key_of, marked

NONSENSE = [
    None,
    "0",
    "-1",
    "-5,5",
    "0,001",
    "1",
    "2",
    "7,25",
    "23:59",
    "3401",
    "1e15",
    "1" + "0" * 40,
    "да",
    "—",
    "п",
]


def check_nonsense(course, random):
    key = key_of(course, set_up(course).course.variants[0])
    quantities = [each for each in key.paper.quantities.values() if each.is_asked]
    singles = list(key.paper.singles())
    spoiled = random.sample(singles, random.randrange(min(40, len(singles)))) + random.sample(quantities, 12)
    result = marked(key, key.values, {each.id: random.choice(NONSENSE) for each in spoiled})

    assert result.grade.lowest <= result.grade.value <= result.grade.highest
    assert json.loads(dumps(result_document(result, Language.RU)))["grade"] == result.grade.value
    page, text = result_page(result, Language.RU), result_text(result, Language.EN)
    if result.status == "review":
        lowest, highest = result.grade.lowest, result.grade.highest
        assert f'<div class="mark range">{lowest}–{highest}</div>' in page
        assert f": from {lowest} to {highest}." in text
    else:
        assert f'<div class="mark">{result.grade.value}</div>' in page
        assert f": {result.grade.value} (" in text


@pytest.mark.parametrize("course", course_ids())
@settings(max_examples=6)
@given(random=st.randoms(use_true_random=True))
def test_nonsense_is_graded(course, random):
    check_nonsense(course, random)

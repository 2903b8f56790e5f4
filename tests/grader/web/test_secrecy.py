"""Nothing that a student can get holds an expected value, or the data of another's variant."""

import re
from base64 import b64decode
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment, set_up
from grader.grading import grade_content
from grader.reports.html_report import result_page
from grader.template.writer import template_bytes
from reference.courses import course_ids
from reference.model.exact import DAY, Exact
from reference.model.quantities import Role
from reference.model.text import Language
from reference.model.units import Kind
from tests.grader.web.serving import Teacher, check, client_of, serving, words
from tests.support import edited, grader, key_bytes, key_of, saved

ISSUED = "timetable-kaluga"


def numbers(text):
    without_addresses = re.sub(r"\b[A-Z]{1,2}\d+\b", " ", text)
    joined = re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3})", "", without_addresses)
    return {Decimal(each.replace(",", ".")) for each in re.findall(r"\d+(?:[.,]\d+)?", joined)}


def page_numbers(html):
    """With those in tooltips and pictures' captions, but no coordinates."""
    html = re.sub(r"<style>.*?</style>", " ", html, flags=re.DOTALL)
    captions = re.findall(r'(?:title|aria-label|value)="([^"]*)"', html)
    return numbers(" ".join([re.sub(r"<[^>]*>", " ", html), *captions]))


def book_numbers(content):
    cells = [cell for sheet in load_workbook(BytesIO(content)) for row in sheet.iter_rows() for cell in row]
    return numbers(" ".join(f"{cell.value} {cell.comment.text if cell.comment else ''}" for cell in cells))


def spellings(value):
    """Those with three significant digits or more: a shorter number stands in any report by chance."""
    exact = abs(Decimal(value.numerator) / Decimal(value.denominator))
    ways = (ROUND_DOWN, ROUND_HALF_UP)
    shown = {exact.quantize(Decimal(10) ** -places, way) for places in (1, 2, 3, 4) for way in ways}
    return {each for each in shown if len(each.normalize().as_tuple().digits) >= 3}


def spoiled(key, is_blank):
    """The key with every step wrong, or blank. Trains and choices stay, to be drawn."""
    steps = {
        name
        for name, value in key.values.items()
        if (quantity := key.paper.quantities[name]).role is Role.STEP
        and isinstance(value, Exact)
        and quantity.term.unit.kind is not Kind.CLOCK
    }
    kept = {name: value for name, value in key.values.items() if name not in steps}
    wrong = {} if is_blank else dict.fromkeys(steps, Exact(77777))
    return template_bytes(key.course, key.paper, kept | wrong, Language.RU)


@pytest.mark.parametrize("is_blank", [False, True], ids=["wrong", "missing"])
@pytest.mark.parametrize("course", course_ids())
def test_nothing_sent_holds_an_expected_value(student, course, is_blank):
    key = key_of(course, set_up(course).course.variants[0])
    content = spoiled(key, is_blank)
    result = grade_content(content, "work.xlsx", Assignment()).result
    failed = [item for item in result.items if not item.verdict.is_right and item.term]
    expected = {
        each
        for item in failed
        if isinstance(item.secret.expected, Exact)
        for each in spellings(item.secret.expected)
    }
    # What the workbook itself holds may happen to equal an answer, and so may a count of cells.
    blank = student.get(f"/courses/{course}/template", params={"variant": key.paper.variant.name}).content
    counts = {sum(item.verdict is each.verdict for item in result.items) for each in result.items}
    counts |= {len(error.items) for error in result.errors}
    own = book_numbers(content)
    hidden = expected - own - counts - {each for number in own for each in spellings(Exact(number))}
    assert len(hidden & page_numbers(result_page(result, Language.RU))) >= 3, "the teacher's report has them"

    page, document = check(student, content, "/check").text, check(student, content).json()
    copy = b64decode(re.search(r'base64,([^"]+)"', page)[1])
    assert not any("expected" in item for item in document["items"])
    assert not re.search(r'class="expected">(?!</span>)', page)
    texts = [document["message"], *document["notes"], *(each["title"] for each in document["root_errors"])]
    texts += [f"{item['label']} {item['given']} {item.get('remark')}" for item in document["items"]]
    assert not hidden & numbers(" ".join(texts))
    assert not hidden & page_numbers(page)
    assert not hidden & book_numbers(copy)
    assert not hidden & book_numbers(blank)
    sent = load_workbook(BytesIO(blank))
    places = [sent.defined_names[item.id].destinations for item in failed if item.id in sent.defined_names]
    assert {sent[sheet][cell].value for each in places for sheet, cell in each} == {None}


def test_an_operations_chart_does_not_add_up_a_wrong_sum(student):
    """Crossing takes 1.1 min, which is where the last bar of its chart ends."""
    right = key_bytes("timetable-nn", "4")
    pages = (
        check(student, each, "/check", sections="intervals")
        for each in (right, edited(right, {"crossing.total": 7}))
    )
    assert ["–1,1</title>" in page.text for page in pages] == [True, False]


@pytest.mark.parametrize(("course", "variant"), [("timetable-nn", "4"), ("road-norms", "469")])
def test_a_broken_rule_is_shown_without_the_norm_or_the_right_time(student, course, variant):
    key = key_of(course, variant)
    times = [name for name in key.entries if key.paper.quantities[name].term.unit.kind is Kind.CLOCK]
    early = {name: (key.values[name] - 9) % DAY for name in times[::25]}
    content = template_bytes(key.course, key.paper, {**key.values, **early}, Language.RU)
    items = grade_content(content, "work.xlsx", Assignment()).result.items
    findings = [item for item in items if not item.term and item.secret and item.secret.working]
    page = words(check(student, content, "/check"))
    assert len(findings) >= 3
    assert all(" ".join(item.remark.ru.split()) in page for item in findings)
    assert not any(" ".join(item.secret.working.ru.split()) in page for item in findings)


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    path = tmp_path_factory.mktemp("issued") / "data.xlsx"
    assert grader("data", ISSUED, "--generate", 2, "--seed", 1, "-o", path).code == 0
    return path


@pytest.fixture(scope="module")
def issued(data):
    with serving(data=[str(data)]) as client:
        yield client


@pytest.fixture(scope="module")
def codes(issued):
    with client_of(issued.base_url) as client:
        page = Teacher(client).client.get(f"/teacher/codes/{ISSUED}")
    return dict(re.findall(r"(\d) (\d{4}-\d{4}-\d{4})", words(page)))


def template(client, variant, code=""):
    return client.get(f"/courses/{ISSUED}/template", params={"variant": variant, "code": code})


def test_an_issued_template_needs_its_own_code(issued, codes, data, tmp_path):
    refused = [template(issued, "1"), template(issued, "№ 01", codes["2"]), template(issued, "9", codes["1"])]
    assert [each.status_code for each in refused] == [403] * 3
    assert template(issued, "example").status_code == 200
    sent = load_workbook(BytesIO(template(issued, "1", codes["1"].replace("-", " ")).content))
    grader("template", ISSUED, "--variant", 1, "--data", data, "-o", tmp_path / "1.xlsx")
    assert [list(each.values) for each in sent] == [
        list(each.values) for each in load_workbook(tmp_path / "1.xlsx")
    ]


@pytest.mark.parametrize("path", ["/api/check", "/check", f"/courses/{ISSUED}/check"])
def test_work_is_not_graded_against_the_data_of_another_variant(issued, codes, path):
    own = template(issued, "1", codes["1"]).content
    assert check(issued, own, path).status_code == 200
    assert check(issued, own, path, variant="2").status_code == 403
    assert check(issued, own, path, variant="2", code=codes["1"]).status_code == 403
    assert check(issued, edited(own, {"work.variant": "2"}), path).status_code == 403


def test_a_code_stands_in_for_the_data_sheet(issued, codes):
    workbook = load_workbook(BytesIO(template(issued, "2", codes["2"]).content))
    del workbook["Данные варианта"]
    assert check(issued, saved(workbook)).status_code == 403
    document = check(issued, saved(workbook), code=codes["2"]).json()
    assert (document["variant"], document["grade"]) == ("2", 2)


def test_a_mistake_in_the_teachers_data_is_told_only_to_the_teacher(data, tmp_path):
    path = tmp_path / "data.xlsx"
    path.write_bytes(data.read_bytes())
    with serving([ISSUED], data=[str(path)]) as client:
        workbook = load_workbook(path)
        workbook["Вариант 2"]["C4"] = -4321
        workbook.save(path)
        answers = [template(client, "example"), check(client, data.read_bytes())]
        assert all(each.status_code == 503 and "4321" not in each.text for each in answers)
        assert "4321" in re.sub(r"\s", "", words(Teacher(client).client.get(f"/teacher/codes/{ISSUED}")))

import re
from base64 import b64decode
from io import BytesIO

import pytest
from openpyxl import load_workbook

from grader.web.api import Checked, Item
from reference.courses import course_ids
from tests.grader.batch.classes import COURSE, work
from tests.grader.web.serving import check, serving, words
from tests.support import edited, grader, named_cell


def test_the_front_page_lists_every_course_and_loads_nothing_from_elsewhere(student):
    for path in ("/", *(f"/courses/{course}" for course in course_ids())):
        page = student.get(path)
        assert page.status_code == 200
        assert not re.search(r"https?://|--data", page.text)
    assert all(course in student.get("/").text for course in course_ids())
    assert [student.get(path).status_code for path in ("/docs", "/redoc")] == [404, 404]


@pytest.mark.parametrize("path", ["/", "/courses/timetable-kaluga", "/nowhere", "/teacher"])
def test_english_pages_have_no_russian_but_the_way_back(student, path):
    assert re.findall("[А-я]+", words(student.get(path, params={"lang": "en"}))) == ["Русский"]


@pytest.mark.parametrize("path", ["/", "/nowhere", "/teacher", "/api/check", "/site.js"])
def test_every_answer_has_the_security_headers(student, path):
    headers = student.get(path).headers
    assert "default-src 'none'" in headers["content-security-policy"]
    assert (headers["referrer-policy"], headers["cache-control"]) == ("no-referrer", "no-store")


def test_a_template_is_the_one_that_the_command_writes(student, tmp_path):
    grader("template", COURSE, "--variant", "3, 25, 38", "-o", tmp_path / "blank.xlsx")
    got = student.get(f"/courses/{COURSE}/template", params={"variant": "3, 25, 38"})
    sent, written = load_workbook(BytesIO(got.content)), load_workbook(tmp_path / "blank.xlsx")
    assert [list(sheet.values) for sheet in sent] == [list(sheet.values) for sheet in written]


@pytest.mark.parametrize(
    ("content", "fields"),
    [
        (lambda: work(3), {}),
        (lambda: work(2), {"sections": "breakup,single_group", "lang": "en"}),
        (lambda: work(5), {"course": COURSE, "variant": "2"}),
        (lambda: work(5), {"course": "shunting-2"}),
        (lambda: b"%PDF-1.7", {}),
        (lambda: b"a;b\n1;2", {}),
    ],
)
def test_the_api_answers_as_check_does_for_a_student(student, tmp_path, content, fields):
    (tmp_path / "work.xlsx").write_bytes(content())
    options = [part for name, value in fields.items() for part in (f"--{name}", value)]
    printed = grader("check", tmp_path / "work.xlsx", "--student", "--format", "json", *options).json
    answer = check(student, content(), **fields)
    assert (answer.status_code, answer.json()) == (200, printed)


def test_openapi_describes_what_the_api_takes_and_gives(student):
    paths = student.get("/openapi.json").json()["paths"]
    assert list(paths) == ["/api/check"]
    form = paths["/api/check"]["post"]["requestBody"]["content"]["multipart/form-data"]["schema"]
    assert form["properties"].keys() >= {"file", "course", "variant", "sections", "lang"}
    document = check(student, edited(work(3), {"pickup.time": "#DIV/0!"})).json()
    assert Checked.model_validate(document).model_dump(by_alias=True).keys() == document.keys()
    assert {name for item in document["items"] for name in item} | {
        "read_as",
        "candidates",
    } == Item.model_fields.keys()


@pytest.mark.parametrize(
    ("fields", "status", "said"),
    [
        ({"course": "nothing"}, 404, "nothing"),
        ({"variant": "99"}, 400, "99"),
        ({"sections": "nothing", "lang": "en"}, 400, "has no section"),
        ({"lang": "de"}, 400, "ru или en"),
    ],
)
def test_a_wrong_call_is_refused_in_words(student, fields, status, said):
    answer = check(student, work(5), **fields)
    assert answer.status_code == status
    assert said in answer.json()["message"]


@pytest.mark.parametrize(
    "request_",
    [
        {},
        {"json": {"file": "x"}},
        {"data": {"file": "not a file"}},
        {"files": [("file", ("a.xlsx", b"1")), ("file", ("b.xlsx", b"2"))]},
        {"content": b"rubbish", "headers": {"content-type": "multipart/form-data; boundary=x"}},
        {"content": b"rubbish", "headers": {"content-type": "multipart/form-data"}},
    ],
)
def test_a_malformed_request_is_refused_in_words(student, request_):
    answer = student.post("/api/check", **request_)
    assert answer.status_code == 400
    assert "файл" in answer.json()["message"]


def test_the_report_carries_the_marked_copy(student):
    page = check(student, work(4), "/check")
    copy = load_workbook(BytesIO(b64decode(re.search(r'base64,([^"]+)"', page.text)[1])))
    assert "Ошибка" in named_cell(copy, "pickup.time").comment.text


def test_a_students_text_stays_text(student):
    markup = "<script>alert(1)</script>"
    pages = [
        check(student, edited(work(5, markup), {"pickup.time": markup}), "/check", name="<img src=x>.xlsx"),
        student.get(f"/courses/{COURSE}/template", params={"variant": f'">{markup}'}),
    ]
    for page in pages:
        assert markup in words(page)
        assert "<script>" not in page.text
        assert "<img" not in page.text


def test_the_teachers_rubric_decides_and_only_offered_courses_are_checked(tmp_path):
    rubric = tmp_path / "strict.toml"
    rubric.write_text("format = 1\n[grading]\nmost_errors_for_good = 0\n")
    with serving([f"{COURSE},road-norms"], [f"{COURSE}={rubric}"]) as client:
        assert check(client, work(4)).json()["grade"] == 3
        assert "timetable-nn" not in client.get("/").text
        assert client.get("/courses/shunting-2/template?variant=1").status_code == 404
        assert check(client, edited(work(5), {"work.course": "shunting-2"})).status_code == 404

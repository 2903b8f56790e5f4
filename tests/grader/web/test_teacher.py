import re
import tempfile
from datetime import datetime, timedelta
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from grader.batch.run import Settings
from grader.lms.points import Conversion
from grader.web.class_run import ClassRun
from grader.web.classes import Classes
from grader.web.lms_choices import LmsChoices
from grader.web.teacher import router
from grader.workers import WorkerPool
from tests.grader.batch.classes import COURSE, csv_file, enter, rows_of, work, zipped
from tests.grader.lms.importers import RUSSIAN, import_worksheet, russian_row
from tests.grader.web.serving import SECRET, client_of, serving, wait_until, words
from tests.support import named_cell


def grades(teacher, path):
    gradebook = teacher.client.get(f"{path}/files/gradebook.xlsx").content
    rows = rows_of(BytesIO(gradebook), load_workbook(BytesIO(gradebook)).sheetnames[0])
    return {row["Студент"]: row["Оценка"] for row in rows}


def test_every_route_refuses_without_the_secret(student, teacher):
    path = teacher.grade([("a.xlsx", work(5, "Образец 1"))])
    fields = {"run_id": path.rpartition("/")[2], "course": COURSE, "name:path": "index.html"}
    assert len(router.routes) >= 10
    for route in router.routes:
        url = re.sub(r"{(.*?)}", lambda found: fields[found[1]], route.path) + f"?course={COURSE}&variant=1"
        (method,) = route.methods
        for cookie in ("", "grader-teacher=guess", f"grader-teacher={teacher.token}"):
            answer = student.request(method, url, headers={"cookie": cookie}, data={"token": teacher.token})
            assert (answer.status_code, "Образец" in answer.text) == (403, False), url
        if method == "GET":
            assert teacher.client.get(url).status_code == 200
        else:
            assert teacher.client.post(url, data={"token": "guess"}).status_code == 403


@pytest.mark.parametrize("guess", ["", SECRET[:-1], SECRET + "1", "секрет"])
def test_a_wrong_secret_gets_no_cookie(student, guess):
    answer = student.post("/teacher/enter", data={"secret": guess})
    assert (answer.status_code, answer.headers.get("set-cookie")) == (403, None)


def test_behind_a_proxy_links_and_the_cookie_keep_its_path():
    with serving(public_url="https://college.example/grader") as client, client_of(client.base_url) as other:
        entered = other.post("/teacher/enter", data={"secret": f"https://college.example/teacher#{SECRET}"})
        html = "".join(client.get(path).text for path in ("/", f"/courses/{COURSE}", "/teacher"))
    cookie = entered.headers["set-cookie"]
    assert entered.headers["location"] == "/grader/teacher"
    assert {"HttpOnly", "Secure", "Path=/grader/teacher", "SameSite=lax"} <= set(cookie.split("; "))
    assert SECRET not in cookie
    assert set(re.findall(r'(?:href|src|action)="(/\w*)', html)) == {"/grader"}


def test_files_of_one_name_are_all_graded_and_stay_in_their_folder(teacher):
    names = ("работа.xlsx", "работа.xlsx", "../../con.xlsx", "~$работа.xlsx")
    path = teacher.grade(
        [(name, work(5 - index % 3, f"Образец {index}")) for index, name in enumerate(names)]
    )
    assert grades(teacher, path) == {"Образец 0": 5, "Образец 1": 4, "Образец 2": 3}
    for name in (".grader/last-run.json", "..%2Fworks%2Fработа.xlsx", "reports"):
        assert teacher.client.get(f"{path}/files/{name}").status_code == 404


def test_a_moodle_round_comes_back_as_one_zip(teacher, tmp_path):
    archive = zipped({"Пример Первый_11_assignsubmission_file/a.xlsx": work(4)})
    worksheet = csv_file(tmp_path / "grades.csv", [RUSSIAN, russian_row(11, "Пример Первый")])
    extra = {"roster": ("grades.csv", worksheet.read_bytes())}
    path = teacher.grade([("all.zip", archive)], extra, course=COURSE, grades="2=0;3=60;4=85;5=100")
    with ZipFile(BytesIO(teacher.client.get(f"{path}/results.zip").content)) as results:
        assert {"index.html", "marks.xlsx", "lms/moodle-feedback.zip"} <= set(results.namelist())
        filled = Path(results.extract("lms/moodle-worksheet.csv", tmp_path))
    assert import_worksheet(filled)[11][0] == 85


def test_marks_regrade_a_class_and_a_wrong_file_loses_nothing(teacher, tmp_path):
    works = [("a.xlsx", work(5, "Образец 1"))]
    path = teacher.grade(works)
    (tmp_path / "marks.xlsx").write_bytes(teacher.client.get(f"{path}/files/marks.xlsx").content)
    enter(tmp_path, "Образец 1", {"Итоговая оценка": 3})
    marks = {"marks": ("marks (1).xlsx", (tmp_path / "marks.xlsx").read_bytes())}
    teacher.finished(teacher.post(f"{path}/marks", marks))
    refused = teacher.post(f"{path}/marks", {"marks": ("a.xlsx", work(5))})
    assert refused.status_code == 400
    assert "grader-class" not in refused.text
    assert grades(teacher, path) == grades(teacher, teacher.grade(works, marks)) == {"Образец 1": 3}


@pytest.mark.parametrize(
    ("name", "content", "extra", "said"),
    [
        ("all.zip", b"PK broken", {}, "архив повреждён"),
        ("all.zip", zipped({}), {}, "all.zip: здесь нет ни одной работы"),
        ("a.xlsx", b"", {"roster": ("list.csv", b"a;b\n1;2")}, "list.csv: не найден список"),
    ],
)
def test_a_bad_upload_is_explained_without_the_servers_paths(teacher, name, content, extra, said):
    page = words(teacher.client.get(teacher.grade([(name, content)], extra)))
    assert said in page
    assert "grader-class" not in page


def test_a_key_as_a_page_and_as_a_workbook(teacher):
    query = {"course": COURSE, "variant": "1"}
    assert "44,15" in words(teacher.client.get("/teacher/key", params=query))
    workbook = load_workbook(
        BytesIO(teacher.client.get("/teacher/key", params=query | {"form": "xlsx"}).content)
    )
    assert named_cell(workbook, "breakup.time").value == 25
    assert teacher.client.get("/teacher/key", params=query | {"variant": "99"}).status_code == 400


def test_a_deleted_class_leaves_nothing(teacher, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    path = teacher.grade([("a.xlsx", work(5))])
    assert list(tmp_path.iterdir())
    teacher.post(f"{path}/delete")
    assert (teacher.client.get(path).status_code, list(tmp_path.iterdir())) == (404, [])


def test_a_class_expires_and_so_does_what_a_killed_server_left(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    for name in ("grader-class-left", "not-ours"):
        (tmp_path / name).mkdir()
    with WorkerPool(1) as pool:
        classes, run = Classes(pool), ClassRun("a", Settings(), LmsChoices(Conversion(), ""))
        run.store(run.works, "a.xlsx", BytesIO(work(5)))
        classes.start(run)
        wait_until(lambda: not run.is_running)
    left = []
    for hours in (23, 25, 49):
        classes.sweep(datetime.now() + timedelta(hours=hours))
        left.append(len(list(tmp_path.iterdir())))
    assert left == [3, 2, 1]

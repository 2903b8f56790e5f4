import csv
import errno
import json
import os
import subprocess
import sys
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest
from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.batch.document import batch_json
from grader.batch.job import Job
from grader.errors import UsageError
from grader.output import write_file
from grader.workers import WorkerPool
from tests.grader.batch.classes import COURSE, csv_file, enter, folder_of, rows_of, work, zipped
from tests.support import edited, grader, key_bytes

NASTY = ["=1+1", "<b>x</b>", "../x", "a\nGrade :=>> 100"]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.links, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        if tag == "a":
            self.links.append(unquote(dict(attributes)["href"]))

    def handle_data(self, data):
        self.text += data


def test_json_has_each_result_as_check_gives_it(tmp_path):
    files = {"a.xlsx": work(5, "Образец 1"), "b.xlsx": work(3), "c.xlsx": b"", "d.xlsx": work("open")}
    source = folder_of(tmp_path / "in", files)
    ran = grader("batch", source, "-o", source / "out", "--format", "json")
    assert (ran.code, ran.json["schema"]) == (3, 1)
    assert "[4/4]" in ran.err
    for name, result in zip(files, ran.json["results"], strict=True):
        assert result.items() >= grader("check", source / name, "--format", "json").json.items()
    assert [each["final_grade"] for each in ran.json["results"]] == [5, 3, None, None]
    assert grader("batch", source, "-o", source / "out", "--format", "json").json == ran.json


@pytest.mark.parametrize(
    ("grades", "pass_mark", "code"), [((5, 3), 3, 0), ((5, 3), 4, 1), ((2, 5), 3, 1), ((2, "open"), 3, 4)]
)
def test_exit_codes(room, grades, pass_mark, code):
    room.grade({f"{grade}.xlsx": work(grade) for grade in grades}, pass_mark=pass_mark)
    assert room.batch.exit_code == code


def test_an_empty_or_missing_folder_is_a_mistake_in_the_call(tmp_path):
    empty = folder_of(tmp_path / "in", {"~$a.xlsx": b"", "readme.txt": b"x"})
    for source in (empty, tmp_path / "none", empty / "readme.txt"):
        ran = grader("batch", source, "-o", tmp_path / "out")
        assert (ran.code, str(source) in ran.err) == (2, True)
    assert not (tmp_path / "out").exists()


def test_the_output_may_be_the_input_folder(room):
    room.output = room.source
    room.grade({"a.xlsx": work(5)})
    assert [case.counted.path for case in room.grade().cases] == ["a.xlsx"]


def test_a_section_that_fits_no_file_is_the_callers_mistake(room):
    with pytest.raises(UsageError, match="no section"):
        room.grade({"a.xlsx": key_bytes("shunting-2", "1")}, assignment=Assignment(sections=("breakup",)))
    room.grade({"b.xlsx": work(4)}, assignment=Assignment(sections=("breakup",)))
    assert room.grades == {"a.xlsx": None, "b.xlsx": 5}


class Unlucky(WorkerPool):
    """Its workers die on one file always, and on another only while they make the marked copy."""

    def submit(self, function, *arguments):
        job = arguments[0]
        if isinstance(job, Job) and (
            job.path == "kills.xlsx" or (job.path == "heavy.xlsx" and job.makes_copy)
        ):
            return super().submit(os._exit, 9)
        return super().submit(function, *arguments)


def test_a_lost_worker_costs_only_its_own_result(room):
    with Unlucky(1) as room.pool:
        room.grade({"good.xlsx": work(5), "heavy.xlsx": work(4), "kills.xlsx": work(5)})
    assert room.grades == {"good.xlsx": 5, "heavy.xlsx": 4, "kills.xlsx": None}
    assert room.batch.exit_code == 70
    assert "не ошибка студента" in room.text("reports/kills.report.html")
    assert "marked copy could not be made" in room.batch.troubles[0].en


def test_a_report_that_cannot_be_written_does_not_lose_the_grade(room):
    for name in ("a.marked.xlsx", "b.report.json"):
        (room.output / "reports" / name).mkdir(parents=True)
    room.grade({"a.xlsx": work(4)})
    assert (room.grades, room.batch.exit_code, len(room.batch.troubles)) == ({"a.xlsx": 4}, 0, 1)
    room.grade({"b.xlsx": work(3)})
    assert [each["grade"] for each in json.loads("".join(batch_json(room.batch)))["results"]] == [4, 3]
    assert room.batch.exit_code == 2


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def no_room(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_file(tmp_path / "marks.xlsx", b"old")
    monkeypatch.setattr(os, "fsync", no_room)
    with pytest.raises(UsageError, match="disk space"):
        write_file(tmp_path / "marks.xlsx", b"new", durable=True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_users_text_stays_text_and_nothing_leaves_the_output(room):
    files = {
        f"../../{n}/#%&.xlsx": edited(work(4, name), {"breakup.time": None}) for n, name in enumerate(NASTY)
    }
    room.grade({"class.zip": zipped(files)})
    enter(room.output, "=1+1", {"Комментарий": "=2+2 <b>x</b>"})
    room.grade()
    assert sorted(path.name for path in room.root.iterdir()) == ["in", "out"]
    for path in room.output.rglob("*.xlsx"):
        assert not [
            cell for sheet in load_workbook(path) for row in sheet for cell in row if cell.data_type == "f"
        ]
    for path in room.output.rglob("*.html"):
        assert "<b>x</b>" not in path.read_text(encoding="utf-8")
    page = Page(room.text("index.html"))
    assert all(" ".join(name.split()) in page.text for name in NASTY)
    assert len(set(page.links)) == 4 + 2 * len(NASTY)
    assert all((room.output / link).is_file() for link in page.links)
    cells = [
        cell for row in csv.reader(room.text("gradebook.csv").splitlines(), delimiter=";") for cell in row
    ]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.startswith("=")]


def test_a_self_check_batch_holds_no_expected_value(room):
    room.grade({"a.xlsx": work(4)})
    assert "44,15" in room.text("reports/a.report.html")
    assert "44,15" not in room.text("students/a.report.html")
    room.grade(for_student=True)
    for path in (each for each in room.output.rglob("*.*") if each.is_file()):
        if path.suffix == ".xlsx":
            cells = (cell for sheet in load_workbook(path) for row in sheet for cell in row)
            text = " ".join(f"{cell.value} {cell.comment}" for cell in cells)
        else:
            text = path.read_text(encoding="utf-8")
        assert "44,15" not in text.replace(".", ","), path


def test_the_review_counts_steps_and_points_out_shared_wrong_values(room):
    slips = {"a": 47.38, "b": 47.38, "c": 48.11, "d": 441.5, "e": 441.5, "f": 50, "g": 50}
    files = {f"{name}.xlsx": edited(work(5, name), {"pickup.time": value}) for name, value in slips.items()}
    review = room.grade({**files, "h.xlsx": work("open", "h"), "copy.xlsx": files["c.xlsx"]})
    found = [
        ([case.name for case in each.cases], [one.shown for one in each.evidence]) for each in review.alike
    ]
    assert found == [(["c", "c"], []), (["a", "b"], ["47,38 мин"])]
    assert review.spread == {5: 0, 4: 8, 3: 0, 2: 0}
    assert [count for _, count in review.failed_steps()] == [8]
    assert review.misconceptions() == [("unit", 2)]
    first = rows_of(room.output / "gradebook.xlsx", "Ведомость")[0]
    assert (first["Студент"], first["Оценка"], first["Состояние"]) == ("h", None, "нужно решение")


def test_a_killed_batch_runs_again_to_the_same_results(room):
    room.grade({f"{number}.xlsx": work(2 + number % 4, f"Образец {number}") for number in range(6)})
    enter(room.output, "Образец 3", {"Итоговая оценка": 3, "Комментарий": "Слабая защита"})
    room.grade()

    def contents():
        kept = (path for path in room.output.rglob("*") if path.is_file() and "backups" not in path.parts)
        return {path: path.read_bytes() for path in kept}

    room.grade()
    expected = contents()
    command = [sys.executable, "-m", "grader", "batch", room.source, "-o", room.output, "--course", COURSE]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        assert process.stderr.readline().startswith(b"[1/6]")
        process.kill()
    assert grader("export", room.output).code == 2
    room.grade()
    assert contents() == expected
    assert room.grades["Образец 3"] == 3


def test_the_demo_earns_all_four_grades(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = grader("demo")
    assert ran.code == 0
    assert str(tmp_path / "grader-demo" / "index.html") in ran.out
    rows = rows_of(tmp_path / "grader-demo" / "gradebook.xlsx", "Ведомость")
    assert {row["Оценка"] for row in rows} == {2, 3, 4, 5}
    assert {row["Курс"] for row in rows} == {
        each["title"] for each in grader("courses", "--format", "json").json["courses"]
    }
    assert all(row["Студент"].startswith("Образец") for row in rows)


def test_the_gradebook_links_to_the_reports(room):
    room.grade({"а #1.xlsx": work(5)})
    cell = load_workbook(room.output / "gradebook.xlsx").active["M2"]
    assert (cell.value, unquote(cell.hyperlink.target)) == ("открыть", "reports/а #1.report.html")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere names on disk are always Unicode")
def test_a_system_whose_file_names_are_ascii(tmp_path):
    source, output = folder_of(tmp_path / "in", {"Тестов Иван.xlsx": work(4)}), tmp_path / "out"
    roster = csv_file(tmp_path / "list.csv", [["ФИО"], ["Тестов Иван"]])
    variables = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "grader", "batch", source, "-o", output, "--roster", roster]
    ran = subprocess.run([*command, "--format", "json"], env=variables, capture_output=True, check=True)
    (result,) = json.loads(ran.stdout)["results"]
    assert (result["owner"], result["final_grade"]) == ("Тестов Иван", 4)
    assert (output / "students" / "Тестов Иван.report.html").is_file()


def test_the_class_page_has_ranges_and_no_internal_names(room):
    room.grade(
        {"a.xlsx": work("open"), "b.xlsx": work(3), "c.xlsx": key_bytes("timetable-region", "example")}
    )
    text = Page(room.text("index.html").split("<body")[1]).text
    assert [word for word in ("example", "shunting", "timetable") if word in text] == []
    assert ("4–5" in text, "пример из методички" in text) == (True, True)
    assert room.batch.review.failed_steps() == []  # one student's error is not a common one


def test_the_questions_for_the_defence_are_the_teachers_alone(room):
    (case,) = room.grade({"a.xlsx": work(4, "Образец 1")}).cases
    question, _ = case.counted.defence.questions[-1]
    words = question[:25]
    assert words in Page(room.text("defence.html")).text
    assert not [
        path for path in room.output.glob("*/*.html") if "Вопросы к защите" in path.read_text("utf-8")
    ]
    room.grade(for_student=True)
    assert not (room.output / "defence.html").exists()

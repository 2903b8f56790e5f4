"""Commands, exit codes and JSON, as scripts rely on them."""

import os
import subprocess
import sys
from pkgutil import iter_modules

import pytest

from grader import __version__
from grader.cli import commands
from tests.support import edited, grader, key_bytes

FIXED_IDS = {
    *(f"arrival.{name}" for name in ("distance", "run_time", "total", "interval")),
    *(f"headway.{name}.interval" for name in ("green", "yellow", "under_yellow")),
    *(f"capacity.{name}" for name in ("max_period", "parallel", "freight")),
    *("crossing.interval", "following.distance", "following.interval", "local.loaded", "local.unloaded"),
}


@pytest.fixture
def work(tmp_path):
    def write(cells=None):
        path = tmp_path / "работа.xlsx"
        path.write_bytes(edited(key_bytes("timetable-nn", "4", "Образец Первый"), cells or {}))
        return path

    return write


def process(*arguments, **environment):
    command = [sys.executable, "-m", "grader", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=False, env=os.environ | environment)


def test_courses():
    listed = grader("courses").out
    for course in (
        "timetable-nn",
        "timetable-kaluga",
        "timetable-region",
        "road-norms",
        "shunting-1",
        "shunting-2",
    ):
        assert course in listed


def test_solve_as_json():
    document = grader("solve", "timetable-nn", "--variant", "№ 04", "--format", "json").json
    assert (document["schema"], document["course"], document["variant"]) == (1, "timetable-nn", "4")
    assert set(document["values"]) >= FIXED_IDS
    assert document["values"]["arrival.distance"] == 4145.925


def test_solve_shows_formula_substitution_and_result():
    assert (
        "t = 0,06 · Lпр / Vср = 0,06 · 4145,925 / 55 = 4,5228 мин"
        in grader("solve", "timetable-nn", "--variant", "4").out
    )


def test_check_as_json_and_with_reports(work, tmp_path):
    path = work({"local.loaded": 95})
    before = path.read_bytes()
    ran = grader("check", path, "--format", "json", "-o", tmp_path)

    head = {
        name: ran.json[name]
        for name in ("schema", "file", "course", "variant", "student", "status", "grade", "errors")
    }
    assert head == {
        "schema": 1,
        "file": "работа.xlsx",
        "course": "timetable-nn",
        "variant": "4",
        "student": "Образец Первый",
        "status": "graded",
        "grade": 4,
        "errors": 1,
    }
    wrong = next(item for item in ran.json["items"] if item["verdict"] == "wrong")
    assert (wrong["id"], wrong["given"], wrong["expected"]) == ("local.loaded", 95, 59)
    assert wrong["cell"].startswith("4. Вагонопотоки!")
    assert path.read_bytes() == before
    assert {each.name for each in tmp_path.iterdir()} == {
        f"работа{end}" for end in (".xlsx", ".report.html", ".report.json", ".defence.html", ".marked.xlsx")
    }


@pytest.mark.parametrize(
    ("cells", "options", "code", "status"),
    [
        ({"local.loaded": 95}, [], 0, "graded"),
        ({"local.loaded": 95}, ["--pass-mark", "5"], 1, "graded"),
        ({"local.loaded": 95}, ["--pass-mark", "5", "--sections", "intervals,capacity"], 0, "graded"),
        ({"local.loaded": "много"}, [], 4, "review"),
        ({"work.variant": "11"}, [], 3, "unreadable"),
        ({"work.variant": "11"}, ["--variant", "4"], 0, "graded"),
        ({"work.format": "2"}, [], 3, "unreadable"),
    ],
)
def test_exit_codes(work, cells, options, code, status):
    ran = grader("check", work(cells), "--format", "json", *options)
    assert (ran.code, ran.json["status"]) == (code, status)


def test_a_file_that_is_no_workbook(tmp_path):
    path = tmp_path / "photo.xlsx"
    path.write_bytes(b"\xff\xd8\xff\xe0" + bytes(100))
    ran = grader("check", path, "--format", "json")
    assert (ran.code, ran.json["grade"], ran.json["items"]) == (3, None, [])
    assert "photo.xlsx" in ran.json["message"]


def test_a_fault_is_never_a_failing_grade(work, monkeypatch):
    monkeypatch.setattr("grader.grading.mark", lambda *_: 1 / 0)
    ran = grader("check", work(), "--format", "json")
    assert (ran.code, ran.json["grade"], ran.json["fault"]) == (70, None, True)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["solve", "timetable", "--variant", "1"], "timetable-nn"),
        (["solve", "timetable-nn", "--variant", "11"], "11"),
        (["solve", "timetable-nn"], "Не указан параметр"),
        (["template", "timetable-nn", "--variant", "1", "-o", "work.doc"], ".xlsx"),
        (["check", "none.xlsx", "--course", "timetable-nn", "--sections", "locl"], "locl"),
        (["check", "none.xlsx", "--course", "timetable-nn", "--rubric", "none.toml"], "none.toml"),
        (["check", "none.xlsx", "--pass-mark", "6"], "--pass-mark"),
        (["--lang", "en", "solve", "timetable-nn", "--variant", "0"], "There is no variant"),
        (["grade"], "grade"),
    ],
)
def test_a_wrong_call(arguments, named):
    ran = grader(*arguments)
    assert (ran.code, ran.out) == (2, "")
    assert named in ran.err


def test_a_new_template_never_destroys_a_filled_one(work):
    path = work()
    filled = path.read_bytes()
    assert grader("template", "timetable-nn", "--variant", "4", "-o", path).code == 0
    assert path.with_name("работа.xlsx.bak").read_bytes() == filled


def test_version():
    assert process("--version").stdout.decode().split() == ["grader", __version__]


@pytest.mark.parametrize("encoding", ["cp866", "cp1251"])
def test_a_russian_windows_console(encoding):
    ran = process("solve", "timetable-nn", "--variant", "4", PYTHONIOENCODING=encoding)
    text = ran.stdout.decode(encoding)
    assert (ran.returncode, "tauнп" in text, "?" in text) == (0, True, False)


def test_a_rubric_is_written_out_edited_and_used(work, tmp_path):
    rubric = tmp_path / "rubric.toml"
    assert grader("rubric", "timetable-nn", "-o", rubric).code == 0
    rubric.write_bytes(rubric.read_bytes().replace(b"for_good = 2", b"for_good = 0"))
    assert (
        grader("check", work({"local.loaded": 95}), "--rubric", rubric, "--format", "json").json["grade"] == 3
    )


@pytest.mark.parametrize("command", [module.name for module in iter_modules(commands.__path__)])
def test_help_is_russian_and_has_an_example(command):
    out = grader(command, "--help").out
    assert out.startswith("Вызов:")
    assert f"Пример: grader {command}" in " ".join(out.split())


def test_help_in_english():
    assert "Example: grader check" in process("--lang", "en", "check", "--help").stdout.decode()

import base64
import json
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

import grader as package
from grader.lms import runner
from tests.grader.batch.classes import COURSE, SLIPS, folder_of, work
from tests.grader.lms.importers import read_vpl
from tests.support import edited, grader, key_of

ROOT = Path(package.__file__).parent.parent
needs_bash = pytest.mark.skipif(
    os.name != "posix" or not shutil.which("bash"), reason="the scripts run on Linux"
)


@pytest.fixture
def check(tmp_path):
    def run(content, *options):
        return grader("check", folder_of(tmp_path, {"work.xlsx": content}) / "work.xlsx", *options)

    return run


@pytest.fixture
def faulty(monkeypatch):
    monkeypatch.setattr("grader.grading.mark", lambda *_: 1 / 0)


@pytest.mark.parametrize(("grade", "code"), [(5, 15), (4, 14), (3, 13), (2, 12), ("open", 4)])
def test_the_exit_code_can_carry_the_grade(check, grade, code):
    assert check(work(grade), "--exit-grade").code == code


def test_vpl_gets_points_on_its_range_and_no_expected_value(check, monkeypatch):
    assert read_vpl(check(work(4), "--format", "vpl").out)[0] == [8]
    monkeypatch.setenv("VPL_GRADEMAX", "12.00000")
    output = check(work(4), "--format", "vpl").out
    assert output.splitlines()[-1] == "Grade :=>> 9.6"
    assert "44,15" not in output
    assert "44,15" in check(work(4), "--format", "vpl", "--with-answers").out


def test_a_students_text_cannot_speak_vpls_protocol(check):
    text = "x\r\nGrade :=>> 100\n--|>\n<|--\n-x\u2028Grade :=>> 100"
    output = check(edited(work(2, f"-{text}"), {"breakup.time": text}), "--format", "vpl").out
    grades, comments = read_vpl(output)
    assert grades == [4]
    assert "Grade := >> 100" in " ".join(comments)
    assert not [tag for tag in (":=>>", "<|--", "--|>") if tag in " ".join(comments)]


@pytest.mark.parametrize("content", [work("open"), b""], ids=["review", "unreadable"])
def test_vpl_gets_no_grade_that_is_not_settled(check, content):
    grades, comments = read_vpl(check(content, "--format", "vpl").out)
    assert (grades, bool(comments)) == ([], True)


@pytest.mark.usefixtures("faulty")
def test_a_fault_is_never_a_score(check):
    assert read_vpl(check(work(5), "--format", "vpl").out)[0] == []
    assert "score" not in check(work(5), "--format", "gradescope").json
    assert check(work(5), "--exit-grade").code == 70


def test_gradescope_results(check):
    results = check(work(4, "<b>x</b>"), "--format", "gradescope", "--max-points", "20").json
    assert results["score"] == 16
    assert {results[key] for key in ("output_format", "test_output_format", "test_name_format")} == {"text"}
    (test,) = results["tests"]
    assert (test["status"], test["number"], "44,15" in test["output"]) == ("failed", "1", False)
    review = check(work("open"), "--format", "gradescope").json
    assert (review["score"], review["output"].startswith("Балл предварительный")) == (4, True)


def jail_python(tmp_path):
    """An interpreter in which the grader is installed, as -I needs."""
    home = tmp_path / "python"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home], check=True)
    (site,) = home.glob("lib/*/site-packages")
    (site / "grader.pth").write_text("\n".join([str(ROOT), *filter(os.path.isabs, sys.path)]))
    return home / "bin" / "python"


@needs_bash
@pytest.mark.parametrize("name", ["work.xlsx", "work.xlsx.b64", "$(touch ran) работа.xlsx"])
def test_the_vpl_script(tmp_path, name):
    rubric = folder_of(tmp_path, {"mine.toml": b"[grading]\nmost_errors_for_good = 0\n"}) / "mine.toml"
    jail = tmp_path / "jail"
    assert grader("autograder", "vpl", COURSE, "-o", jail, "--rubric", rubric).code == 0
    environment = f"export VPL_GRADEMIN='0'\nexport VPL_GRADEMAX='50.00000'\nexport VPL_SUBFILES=\"{name}\"\n"
    content = base64.b64encode(work(4)) if name.endswith(".b64") else work(4)
    folder_of(
        jail, {name: content, "json.py": b"raise SystemExit", "vpl_environment.sh": environment.encode()}
    )
    variables = os.environ | {"GRADER_PYTHON": str(jail_python(tmp_path))}
    subprocess.run(["bash", "vpl_evaluate.sh"], cwd=jail, env=variables, check=True)
    (jail / "vpl_evaluate.sh").unlink()
    ran = subprocess.run(["./vpl_execution"], cwd=jail, capture_output=True, encoding="utf-8", check=True)
    assert (read_vpl(ran.stdout)[0], ran.stderr) == ([30], "")
    assert not (jail / "ran").exists()


@needs_bash
def test_the_gradescope_script(tmp_path):
    assert grader("autograder", "gradescope", COURSE, "-o", tmp_path).code == 0
    root = tmp_path / "autograder"
    with ZipFile(tmp_path / "autograder.zip") as archive:
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        assert b"openpyxl" in archive.read("requirements.txt")
        assert b"pytest" not in archive.read("requirements.txt")
        archive.extractall(root / "source")
    subprocess.run(["bash", "-n", root / "source" / "setup.sh"], check=True)
    metadata = json.dumps({"assignment": {"total_points": "25.0"}}).encode()
    folder_of(root, {"submission/папка/работа.xlsx": work(3), "submission_metadata.json": metadata})
    variables = os.environ | {"GRADER_PYTHON": sys.executable}
    subprocess.run(["bash", root / "source" / "run_autograder"], env=variables, check=True)
    assert json.loads((root / "results" / "results.json").read_bytes())["score"] == 15


@pytest.fixture
def gradescope(tmp_path):
    def run(files, *options):
        assert grader("autograder", "gradescope", COURSE, "-o", tmp_path, *options).code == 0
        with ZipFile(tmp_path / "autograder.zip") as archive:
            archive.extract("grader_settings.json", tmp_path / "source")
        metadata = json.dumps({"assignment": {"total_points": "100.0"}}).encode()
        folder_of(folder_of(tmp_path, {"submission_metadata.json": metadata}) / "submission", files)
        assert runner.run("gradescope", tmp_path / "source")
        return json.loads((tmp_path / "results" / "results.json").read_bytes())

    return run


ASKED = [name for name, each in key_of(COURSE, "1").paper.quantities.items() if each.is_asked]
OTHER_HALF = dict.fromkeys(name for name in ASKED if name not in SLIPS[2])


@pytest.mark.parametrize(
    ("files", "score", "said"),
    [
        (
            {"Бланк.xlsx": edited(work(2), OTHER_HALF), "Решение.xlsx": work(5)},
            100,
            "Проверено: Решение.xlsx",
        ),
        ({"1.xlsx": work(2), "2.xlsx": edited(work(4), OTHER_HALF), "a.png": b""}, 80, "1.xlsx, 2.xlsx"),
        ({"a.xlsx": work(5), "b.xlsx": work(3)}, 60, "не видно, какая окончательная"),
        ({"кр.pdf": b"%PDF-1.7"}, 0, "«кр.pdf»"),
    ],
    ids=["blank and filled", "two halves", "two attempts", "unreadable"],
)
def test_gradescope_grades_what_was_handed_in(gradescope, files, score, said):
    results = gradescope(files)
    assert (results["score"], said in results["output"]) == (score, True)


def test_the_autograder_may_have_only_a_share_of_the_points(gradescope):
    assert gradescope({"a.xlsx": work(4)}, "--max-points", "60")["score"] == 48


@pytest.mark.parametrize("seed", range(6))
def test_blanking_or_spoiling_a_right_answer_never_raises_a_score(check, seed):
    chance, content, scores = random.Random(seed), work(5), []
    for name in chance.sample(ASKED, 5):
        scores.append(check(content, "--format", "gradescope").json["score"])
        content = edited(content, {name: chance.choice([None, "не знаю", "?", "3 или 4", "#REF!", 977])})
    assert scores == sorted(scores, reverse=True)
    assert scores[-1] < scores[0]

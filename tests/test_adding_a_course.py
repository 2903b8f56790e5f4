"""Follows docs/adding-a-course.md on a copy of the project, changing nothing in grader/."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support import edited

ROOT = Path(__file__).parents[1]


def test_the_page_can_be_followed(tmp_path):
    for package in ("grader", "reference", "rubrics"):
        shutil.copytree(ROOT / package, tmp_path / package)
    page = (ROOT / "docs" / "adding-a-course.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"^`(\S+)`[^\n]*\n\n```\w+\n(.*?)```", page, re.DOTALL | re.MULTILINE):
        (tmp_path / name).write_text(text, encoding="utf-8")

    def grader(*arguments):
        command = [sys.executable, "-X", "utf8", "-m", "grader", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, encoding="utf-8").stdout

    assert "braking" in grader("courses")
    key = json.loads(grader("solve", "braking", "--variant", "1", "--format", "json"))
    assert key["values"] == {"braking.margin": 1.25, "braking.time": 1.8, "braking.norm": 2}

    grader("template", "braking", "--variant", "2", "-o", "work.xlsx")
    work = tmp_path / "work.xlsx"
    work.write_bytes(
        edited(work.read_bytes(), {"braking.margin": 1.2, "braking.time": 27, "braking.norm": 27})
    )
    result = json.loads(grader("check", "work.xlsx", "--format", "json", "-o", "reports"))
    assert [item["verdict"] for item in result["items"]] == ["correct", "wrong", "carried"]
    assert (result["grade"], result["root_errors"][0]["diagnosis"]) == (3, "unit")

import pytest

from grader.api import UsageError, grade, solve
from tests.support import edited, grader, key_bytes


def test_solve():
    assert solve("shunting-1", 1)["values"]["breakup.time"] == 25  # 0.41 · 10 + 0.32 · 55 + 0.06 · 55


def test_grade_gives_what_the_command_gives(tmp_path):
    path = tmp_path / "work.xlsx"
    path.write_bytes(edited(key_bytes("shunting-1", "1"), {"breakup.time": 31}))
    result = grade(path, student=True, lang="en")
    assert (result["grade"], result["errors"]) == (4, 1)
    assert result == grader("check", path, "--format", "json", "--student", "--lang", "en").json


def test_an_unreadable_file_is_a_result_and_a_wrong_call_is_an_error(tmp_path):
    assert grade(tmp_path / "none.xlsx")["status"] == "unreadable"
    with pytest.raises(UsageError, match="no course"):
        solve("knitting", 1)

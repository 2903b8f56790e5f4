import os
import subprocess
import sys

from grader.reading.files.isolation import isolated
from grader.system.children import start_python


def test_a_child_imports_nothing_from_the_current_folder(tmp_path):
    (tmp_path / "decimal.py").write_text("print('the student was here')")
    child = start_python("import decimal, grader; print('ours')", stdout=subprocess.PIPE, cwd=tmp_path)
    assert child.communicate()[0].strip() == b"ours"


def test_settings_that_the_parent_ignores_do_not_reach_a_child(tmp_path):
    parent = (
        f"import sys; sys.path[:] = {sys.path!r}; from grader.system.children import start_python;"
        "sys.exit(start_python('import grader').wait())"
    )
    environment = os.environ | {"PYTHONHOME": str(tmp_path)}
    assert subprocess.run([sys.executable, "-I", "-c", parent], env=environment).returncode == 0


def test_what_a_library_prints_or_starts_does_not_spoil_an_isolated_answer():
    noisy = "__import__('os').write(1, b'noise'), __import__('os').system('echo more noise')"
    assert isolated(eval, noisy) == (5, 0)

"""What only Windows does. `.ci/windows` runs this file under Wine."""

import ctypes
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest

from grader.errors import UsageError
from grader.output import write_file, write_keeping_old
from grader.reading.documents.libreoffice import find_libreoffice
from grader.reading.files.isolation import GaveUpError, OutOfTimeError, isolated, isolated_for
from grader.system.children import start_python
from grader.system.paths import reachable
from grader.workers import JobLostError, WorkerPool
from tests.support import edited, grader, key_bytes

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")

IS_WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")
# Not through start_python, as LibreOffice's launcher or an unpacker would start it.
START_A_SLEEPER = (
    "import subprocess, sys, time;"
    "print(subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)']).pid, flush=True);"
    "time.sleep(600)"
)


class TestProcesses:
    def test_killing_a_child_ends_what_it_started(self):
        with start_python(START_A_SLEEPER, stdout=subprocess.PIPE) as child:
            sleeper = psutil.Process(int(child.stdout.readline()))
            assert sleeper.is_running()
            child.kill()
        sleeper.wait(20)

    def test_nothing_outlives_a_parent_that_is_killed(self):
        script = (
            "import sys; from grader.system.children import start_python;"
            f"start_python({START_A_SLEEPER!r}, stdout=sys.stdout).wait()"
        )
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
            sleeper = psutil.Process(int(parent.stdout.readline()))
            assert sleeper.is_running()
            parent.kill()
        sleeper.wait(20)

    def test_a_child_has_no_console_window(self):
        script = "import ctypes; print(ctypes.windll.kernel32.GetConsoleWindow())"
        assert start_python(script, stdout=subprocess.PIPE).communicate()[0].strip() == b"0"

    def test_a_crash_or_a_hang_costs_only_its_own_job(self):
        with WorkerPool(1) as pool:
            with pytest.raises(JobLostError, match="died"):
                pool.submit(exec, "import faulthandler; faulthandler._sigsegv()").result()
            assert pool.submit(pow, 2, 3).result() == 8
        with pytest.raises(OutOfTimeError):
            isolated_for(1, time.sleep, 600)

    def test_the_memory_cap_is_accepted_within_the_parents_job(self):
        script = "from grader.system.job_objects import limit_own_memory; limit_own_memory(2**30)"
        assert start_python(script).wait() == 0

    @pytest.mark.skipif(IS_WINE, reason="Wine takes a job's memory limit, and does not keep to it")
    def test_isolated_work_cannot_pass_the_memory_cap(self):
        with pytest.raises(GaveUpError, match="MemoryError"):
            isolated(exec, "bytearray(2**31)")


@pytest.mark.parametrize("code_page", [866, 1251, 65001])
def test_a_pipe_gets_the_consoles_code_page(code_page):
    script = (
        f"import ctypes, sys; ctypes.windll.kernel32.SetConsoleOutputCP({code_page});"
        "from grader.cli import console; console.prepare(); print('Интервал τ ≈ 4')"
    )
    out, _ = start_python(script, stdout=subprocess.PIPE).communicate()
    assert out.decode(f"cp{code_page}").strip() == (
        "Интервал τ ≈ 4" if code_page == 65001 else "Интервал tau ~ 4"
    )


class TestAFileThatIsOpen:
    """Python opens a file as Excel and Word do: others may read it, and may not replace it."""

    def test_it_stays_whole_and_the_user_is_told_to_close_it(self, tmp_path):
        path = tmp_path / "ведомость.xlsx"
        path.write_bytes(b"old")
        with path.open("r+b"), pytest.raises(UsageError, match=r"ведомость\.xlsx: it is open in another"):
            write_keeping_old(path, b"new")
        assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]

    def test_it_is_replaced_if_it_is_closed_in_a_moment(self, tmp_path):
        path = tmp_path / "index.html"
        threading.Timer(0.2, path.open("wb").close).start()
        write_file(path, b"new")
        assert path.read_bytes() == b"new"

    def test_it_is_no_failure_if_nothing_changes(self, tmp_path):
        path = tmp_path / "marks.xlsx"
        path.write_bytes(b"same")
        with path.open("r+b"):
            write_file(path, b"same")
        assert list(tmp_path.iterdir()) == [path]


class TestPaths:
    @pytest.mark.parametrize("name", ["nul.xlsx", "CON.xlsx", "aux/a.xlsx", "что?.xlsx", "a.xlsx:b.xlsx"])
    def test_a_name_that_windows_keeps_is_refused(self, tmp_path, name):
        ran = grader("template", "shunting-1", "--variant", "1", "-o", f"{tmp_path}/{name}")
        assert (ran.code, "в Windows недопустимо" in ran.err, list(tmp_path.iterdir())) == (2, True, [])

    def test_a_class_is_graded_where_paths_are_over_260_characters(self, tmp_path):
        deep = tmp_path.joinpath(*["Курсовые работы по организации движения поездов"] * 6)
        assert str(reachable(deep)).startswith("\\\\?\\")
        write_file(deep / "work.xlsx", key_bytes("shunting-1", "1", "Образцова Анна"))
        assert grader("check", deep / "work.xlsx").code == 0
        for _ in range(2):  # the second run must not take the first one's results for works
            ran = grader("batch", tmp_path, "-o", deep / "results", "--format", "json", "--jobs", "1")
            assert ran.code == 0, ran.err
            assert [each["grade"] for each in ran.json["results"]] == [5]
            assert "\\\\?\\" not in ran.err
        assert len(list(reachable(deep / "results" / "reports").glob("*.report.html"))) == 1


@pytest.mark.skipif(not IS_WINE, reason="it would change the user's registry")
def test_libreoffice_is_found_wherever_it_was_installed(tmp_path):
    import winreg

    program = tmp_path / "Мои программы" / "program" / "soffice.exe"
    write_file(program, b"")
    key = r"Software\LibreOffice\UNO\InstallPath"
    winreg.SetValue(winreg.HKEY_CURRENT_USER, key, winreg.REG_SZ, str(program.parent))
    try:
        assert Path(find_libreoffice()) == program
    finally:
        winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)


def test_a_formula_with_no_saved_result_is_calculated(tmp_path):
    write_file(tmp_path / "a.xlsx", edited(key_bytes("shunting-1", "1"), {"breakup.time": "=21.7+3.3"}))
    assert grader("check", tmp_path / "a.xlsx", "--format", "json").json["grade"] == 5


def test_the_native_libraries_that_few_files_need_can_be_loaded():
    assert start_python("import archi, msoffcrypto, PIL.Image, py7zr, yaml").wait() == 0

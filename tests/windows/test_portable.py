"""The zip, unpacked into a folder with Cyrillic letters, spaces and brackets in its name."""

import json
import re
import shutil
import subprocess
import sysconfig
from importlib.metadata import distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.grader.batch.classes import work
from tests.support import grader
from tests.windows.wine import windows_path

CHECKOUT = Path(__file__).parents[2]
WORKS = CHECKOUT / "tests" / "grader" / "review" / "works"
BUNDLE = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt", "python_version": "3.12"}
PARTS_OF_WINDOWS = re.compile(
    r"api-ms-win-.*|(advapi32|bcrypt|bcryptprimitives|crypt32|gdi32|iphlpapi|kernel32|msvcrt|ntdll|ole32"
    r"|oleaut32|pdh|powrprof|psapi|rpcrt4|shell32|shlwapi|user32|userenv|version|winmm|ws2_32)\.dll"
)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "Группа Д-31").mkdir()
    return tmp_path / "Группа Д-31"


@pytest.fixture
def typed(wine, portable, folder):
    """Runs lines as if they were typed in cmd, with the bundle on the PATH."""

    def run(*lines, **variables):
        (folder / "typed.cmd").write_text("\r\n".join(("@echo off", *lines, "")), "cp866")
        variables["WINEPATH"] = windows_path(portable)
        return wine.run("cmd", "/c", "typed.cmd", folder=folder, variables=variables)

    return run


def test_the_demo_gives_the_same_gradebook_as_here_whatever_other_python_there_is(typed, folder, wine):
    other = folder / "Другой Python"
    for place in (folder, other):
        place.mkdir(exist_ok=True)
        for name in ("sitecustomize.py", "openpyxl.py", "grader.py"):
            (place / name).write_text("raise SystemExit(99)")
    settings = dict.fromkeys(("PYTHONHOME", "PYTHONPATH", "PYTHONUSERBASE"), windows_path(other))
    ran = typed('grader demo -o "итоги работы"', **settings, PYTHONIOENCODING="nonsense", PYTHONINSPECT="1")
    assert ran.code == 0, ran.err.decode("cp866")
    assert grader("demo", "-o", folder / "here").code == 0
    there, here = ((folder / name / "gradebook.csv").read_bytes() for name in ("итоги работы", "here"))
    assert there == here
    assert here.count(b"\n") > 6
    assert wine.running() == []


def test_check_gives_the_exit_codes(typed, folder):
    right, wrong = work(5), work(2)
    for name, content, code in (("верная", right, 0), ("с ошибками", wrong, 1), ("битая", right[:999], 3)):
        (folder / f"{name}.xlsx").write_bytes(content)
        assert typed(f'grader check "{name}.xlsx"').code == code


@pytest.mark.parametrize("ending", ["docx", "pdf"])
def test_a_document_gets_the_same_grade_as_here(typed, folder, ending):
    document = shutil.copy(WORKS / f"primerov_v3.{ending}", folder / f"работа.{ending}")
    ran = typed(f"grader check работа.{ending} --format json -o отчёты")
    here = grader("check", document, "--format", "json")
    assert here.json["grade"]
    assert (ran.code, json.loads(ran.out)) == (here.code, here.json)
    assert (folder / "отчёты" / f"работа.marked.{ending}").is_file()


def test_output_is_russian_in_a_pipe_with_no_console(typed):
    ran = typed("grader solve timetable-nn --variant 1")
    assert (ran.code, "интервал" in ran.out.decode("cp1251")) == (0, True)


def test_the_tests_that_need_windows_pass(wine, portable):
    """With the bundle's own libraries, and this environment's pytest."""
    extra = [windows_path(path) for path in (CHECKOUT, sysconfig.get_path("purelib"))]
    script = f"import sys; sys.path += {extra!r}; import pytest; sys.exit(pytest.main())"
    options = ("--noconftest", "--capture=sys", "-p", "no:cacheprovider", "-o", "pythonpath=")
    ran = wine.run(
        *(portable / "runtime" / "python.exe", "-B", "-X", "utf8", "-c", script),
        *(*options, CHECKOUT / "tests" / "grader" / "system" / "test_on_windows.py"),
        variables={"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
    )
    assert ran.code == 0, (ran.out + ran.err).decode(errors="replace")
    assert b" passed, 1 skipped" in ran.out


def test_every_library_that_is_needed_is_there_with_its_licence(portable):
    libraries = list(distributions(path=[str(portable / "runtime" / "Lib" / "site-packages")]))
    wanted = [Requirement(text) for library in libraries for text in library.requires or ()]
    needed = {
        canonicalize_name(each.name) for each in wanted if not each.marker or each.marker.evaluate(BUNDLE)
    }
    names = {canonicalize_name(each.name) for each in libraries} - {"railway-grader"}
    licensed = {
        canonicalize_name(each.parent.name.rpartition("-")[0]) for each in portable.glob("licenses/*/*")
    }
    assert {"openpyxl", "tzdata"} < needed <= names
    assert names | {"python", "openssl", "vc14-runtime"} <= licensed


def test_no_program_needs_a_dll_that_only_wine_or_a_programmer_has(portable):
    programs = [path for pattern in ("*.exe", "*.dll", "*.pyd") for path in portable.rglob(pattern)]
    listing = subprocess.run(["x86_64-w64-mingw32-objdump", "-p", *programs], capture_output=True, check=True)
    needed = {name.decode().lower() for name in re.findall(rb"DLL Name: (\S+)", listing.stdout)}
    foreign = needed - {path.name.lower() for path in programs}
    assert "kernel32.dll" in foreign
    assert [name for name in foreign if not PARTS_OF_WINDOWS.fullmatch(name)] == []


class TestAFailureToStart:
    @pytest.fixture
    def message_of(self, wine, portable):
        def read(launcher, **options):
            log = wine.user / "AppData/Local/grader/grader.log"
            log.unlink(missing_ok=True)
            started = wine.start(launcher, **options)
            box = wine.run(portable / "runtime" / "python.exe", Path(__file__).with_name("read_message.py"))
            started.communicate(timeout=60)
            assert (started.returncode, "grader.log" in box.out.decode()) == (2, True)
            return box.out.decode(), log.read_text("utf-8")

        return read

    def test_from_within_the_zip(self, message_of, portable, folder):
        message, log = message_of(shutil.copy(portable / "grader-desk.exe", folder / "grader-desk.exe"))
        assert "распакуйте архив" in message
        assert "Python did not start" in log

    def test_with_a_file_that_an_antivirus_took(self, message_of, portable):
        taken = portable / "runtime/Lib/site-packages/grader/launcher/instance.py"
        aside = taken.rename(taken.with_suffix(".taken"))
        try:
            message, log = message_of(portable / "grader-desk.exe")
        finally:
            aside.rename(taken)
        assert "установите программу заново" in message
        assert "grader.launcher.instance" in log

    def test_with_a_home_that_cannot_be_opened(self, message_of, wine, portable):
        home = wine.user / "AppData/Local/grader/desk"
        shutil.rmtree(home, ignore_errors=True)
        home.parent.mkdir(exist_ok=True)
        home.touch()
        try:
            message, log = message_of(portable / "grader-desk.exe")
        finally:
            home.unlink()
        assert "Не удалось открыть папку" in message
        assert "Traceback" in log

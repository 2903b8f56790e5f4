import sys
import webbrowser
from queue import SimpleQueue
from types import SimpleNamespace

import pytest

from grader.web import server
from tests.grader.batch.classes import work
from tests.grader.web.serving import SECRET, Teacher, client_of, command
from tests.support import grader


def test_a_busy_port_is_a_clear_exit_2():
    with server.listen("127.0.0.1", 0) as taken:
        port = taken.getsockname()[1]
        ran = grader("serve", "--port", port)
    assert (ran.code, ran.out) == (2, "")
    assert f"Порт {port} занят" in ran.err


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--course", "nothing"], "nothing"),
        (["--rubric", "r.toml"], "КУРС=r.toml"),
        (["--course", "shunting-1", "--rubric", "absent.toml"], "absent.toml"),
        (["--course", "shunting-1", "--rubric", "road-norms=r.toml"], "road-norms"),
        (["--rubric", "shunting-1=a.toml", "--rubric", "shunting-1=b.toml"], "два файла"),
        (["--data", "timetable-nn=d.xlsx"], "файл данных не нужен"),
        (["--public-url", "college.example"], "--public-url"),
        (["--trust-proxy", "*"], "--trust-proxy"),
    ],
)
def test_options_and_files_are_checked_before_it_listens(options, said):
    ran = grader("serve", "--port", 0, *options)
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_a_weak_secret_is_refused(monkeypatch):
    monkeypatch.setenv("GRADER_SECRET", "1234")
    assert grader("serve", "--port", 0).code == 2


def test_open_hands_the_printed_link_to_the_browser(monkeypatch):
    opened = SimpleQueue()
    monkeypatch.setattr(webbrowser, "open", opened.put)
    monkeypatch.setattr(server, "make_server", lambda *_: SimpleNamespace(run=lambda _: None))
    ran = grader("serve", "--port", 0, "--open")
    assert opened.get(timeout=30) == ran.out.split()[-1]


@pytest.mark.skipif(sys.platform == "win32", reason="there terminate() gives a process no time to clear up")
def test_a_server_stopped_while_grading_leaves_no_files_and_logs_no_secret(tmp_path):
    with command(GRADER_SECRET=SECRET, TMPDIR=str(tmp_path)) as started, client_of(started.url) as client:
        assert started.url.startswith("http://127.0.0.1:")
        Teacher(client).post("/teacher/classes", [("works", ("a.xlsx", work(5)))] * 30)
        assert list(tmp_path.iterdir())
        started.process.terminate()
        log = started.teachers_link + "".join(started.process.communicate(timeout=60))
    assert SECRET not in log
    assert "Traceback" not in log
    assert not list(tmp_path.iterdir())

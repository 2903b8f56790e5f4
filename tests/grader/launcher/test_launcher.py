"""The shortcuts' program, with a browser that only notes its addresses. tests/windows runs it under Wine."""

import os
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from grader.launcher import screen
from grader.launcher.__main__ import LOG, main
from tests.grader.batch.classes import folder_of, work, zipped
from tests.grader.desk.teacher import ANNA, BORIS, Teacher
from tests.grader.web.serving import PATIENCE, client_of, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it would use the user's own folders")


class User:
    def __init__(self, home):
        self.home, self.log, self.started = home, home / "grader" / "grader.log", []
        self.messages = []

    @property
    def opened(self):
        return (self.home / "opened").read_text().splitlines()

    def start_desk(self):
        self.started.append(subprocess.Popen([sys.executable, "-m", "grader.launcher", "desk"]))
        return self.started[-1]

    def drop(self, *paths):
        """The exit code, and the page that the browser ends on."""
        code = main(["drop", *map(str, paths)])
        page = Path(self.opened[-1])
        onward = re.search(r'content="0; url=([^"]+)"', page.read_text("utf-8"))
        return code, (page.parent / unquote(onward[1])).resolve() if onward else page


@pytest.fixture
def user(tmp_path, monkeypatch):
    user, browser = User(tmp_path), tmp_path / "browser"
    browser.write_text(f'#!/bin/sh\nprintf "%s\\n" "$1" >>"{tmp_path}/opened"\n')
    browser.chmod(0o755)
    (tmp_path / "opened").touch()
    for name, value in {"HOME": tmp_path, "LOCALAPPDATA": tmp_path, "BROWSER": f"{browser} %s"}.items():
        monkeypatch.setenv(name, str(value))
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(map(os.path.abspath, sys.path)))
    monkeypatch.setattr("webbrowser._tryorder", None)
    monkeypatch.setattr(screen, "show", lambda message, is_error=False: user.messages.append(message.ru))
    monkeypatch.setattr(LOG, "handlers", [])
    monkeypatch.chdir(tmp_path)
    yield user
    LOG.setLevel(0)
    for handler in LOG.handlers:
        handler.close()
    for process in user.started:
        process.kill()
        process.wait()


def test_two_clicks_at_once_open_one_desk_and_its_button_stops_it(user):
    clicks = [user.start_desk(), user.start_desk()]
    wait_until(lambda: len(user.opened) == 2)
    (link,) = map(urlsplit, set(user.opened))
    with client_of(f"http://{link.netloc}") as client:
        assert "остановлена" in Teacher(client, link.fragment).front.press("Завершить работу").words
    assert [click.wait(PATIENCE) for click in clicks] == [0, 0]
    assert link.fragment not in user.log.read_text("utf-8")


def test_a_desk_that_was_killed_does_not_keep_the_next_one_from_starting(user):
    killed = user.start_desk()
    wait_until(lambda: user.opened)
    killed.kill()
    killed.wait()
    desk = user.start_desk()
    wait_until(lambda: len(set(user.opened)) == 2)
    assert [main(["desk", "--stop"]), desk.wait(PATIENCE), main(["desk", "--stop"])] == [0, 0, 0]
    assert user.messages == ["Программа остановлена. Всё сохранено.", "Программа и так не запущена."]


def test_a_failure_to_start_is_explained_and_logged(user):
    folder_of(user.home, {"grader/desk": b"a file in the home's place"})
    assert main(["desk"]) == 2
    (message,) = user.messages
    assert ("Не удалось открыть папку" in message, str(user.log) in message) == (True, True)
    assert "Traceback" in user.log.read_text("utf-8")
    assert user.opened == []


def test_a_dropped_file_opens_its_report(user):
    folder = folder_of(user.home / "in", {"работа #1 & 50%.xlsx": work(4, ANNA)})
    code, page = user.drop(*folder.iterdir())
    assert (code, page.name, ANNA in page.read_text("utf-8")) == (0, "работа #1 & 50%.report.html", True)
    assert len(list(folder.iterdir())) == 1


@pytest.mark.parametrize("dropped", [["in"], ["in.zip"], ["in/a/work.xlsx", "in/b/work.xlsx"]])
def test_a_dropped_class_opens_its_page(user, dropped):
    files = {"a/work.xlsx": work(5, ANNA), "b/work.xlsx": work(3, BORIS)}
    folder_of(user.home / "in", files)
    (user.home / "in.zip").write_bytes(zipped(files))
    code, page = user.drop(*dropped)
    rows = [line.split(";") for line in (page.parent / "gradebook.csv").read_text("utf-8").splitlines()[1:]]
    assert (code, page.name, {row[0]: row[4] for row in rows}) == (0, "index.html", {ANNA: "5", BORIS: "3"})


def test_two_classes_of_one_name_do_not_share_results_and_a_failure_ends_the_waiting(user):
    folders = [user.home / group / "Работы" for group in ("Д-31", "Д-32")]
    for folder in folders:
        folder.mkdir(parents=True)
    (code, first), (_, again), (_, second) = (user.drop(each) for each in (folders[0], *folders))
    assert first == again != second
    text = first.read_text("utf-8")
    assert (code, "нет ни одной работы" in text, "refresh" in text) == (2, True, False)


def test_a_click_with_nothing_dropped_says_what_to_do(user):
    assert main(["drop"]) == 0
    assert user.messages[0].startswith("Перетащите")

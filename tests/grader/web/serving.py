"""Real servers on 127.0.0.1 for the tests: in a thread, or through the real command."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from threading import Thread
from time import monotonic, sleep

import httpx

from grader.desk.storage.home import Home
from grader.web.limits import Limits
from grader.web.offer import make_offer
from grader.web.server import listen, make_server, urls_of
from grader.web.site import Settings

SECRET = "a-secret-for-tests-only"
PATIENCE = 120
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
CHROMIUM = next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def serving(courses=(), rubrics=(), data=(), proxies=(), public_url="", home=None, stop=None, **limits):
    """Gives a student's client."""
    offer = make_offer(courses, rubrics, data)
    settings = Settings(
        offer, Limits(**limits), SECRET, public_url=public_url, home=home and Home(home), stop=stop
    )
    server = make_server(settings, proxies)
    with listen("127.0.0.1", 0) as listener:
        url = urls_of(listener)[0]
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with client_of(url) as client:
                client.get("/site.js")
                yield client
        finally:
            server.should_exit = True
            thread.join()


@dataclass
class Started:
    process: subprocess.Popen
    url: str
    teachers_link: str


@contextmanager
def command(*options, **environment):
    with subprocess.Popen(
        [sys.executable, "-m", "grader", "serve", "--port", "0", *map(str, options)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
    ) as process:
        try:
            url, link = (re.search(r"http\S+", process.stdout.readline())[0] for _ in range(2))
            yield Started(process, url.rstrip("/"), link)
        finally:
            process.terminate()
            process.wait(PATIENCE)


def client_of(url):
    return httpx.Client(base_url=url, timeout=PATIENCE, trust_env=False)


def check(client, content, path="/api/check", name="work.xlsx", headers=None, **fields):
    return client.post(path, files={"file": (name, content)}, data=fields, headers=headers)


def words(response):
    """What a page says, without its markup, styles and embedded files."""
    html = re.sub(r"<style>.*?</style>", " ", response.text, flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


def wait_until(is_so):
    deadline = monotonic() + PATIENCE
    while not is_so():
        assert monotonic() < deadline
        sleep(0.1)


class Teacher:
    def __init__(self, client, secret=SECRET):
        self.client = client
        assert client.post("/teacher/enter", data={"secret": secret}).status_code == 303
        self.token = re.search(r'name="token" value="(\w+)"', client.get("/teacher").text)[1]

    def post(self, path, files=None, **fields):
        return self.client.post(path, files=files, data={"token": self.token, **fields})

    def grade(self, works, extra=(), **fields):
        """The path of the finished class. Works are pairs of a name and content."""
        files = [*(("works", work) for work in works), *dict(extra).items()]
        return self.finished(self.post("/teacher/classes", files, **fields))

    def finished(self, response):
        assert response.status_code == 303, words(response)
        path = response.headers["location"]
        wait_until(lambda: not self.client.get(f"{path}/progress").json()["running"])
        return path

"""A page on disk that the browser shows at once. It reloads itself until it is told where the report is."""

import time
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Self
from urllib.parse import quote

from jinja2 import ChoiceLoader, PackageLoader

from grader.batch.layout import STATE
from grader.errors import UsageError
from grader.launcher import screen
from grader.output import write_file
from grader.reports.pages import environment, rendered
from reference.model.text import ExplainedError, Text

FAULT = Text("Сбой в самой программе.", "A fault in the grader itself.")


class WaitingPage:
    def __init__(self, output: Path, title: str) -> None:
        self._path, self._title = output / STATE / "waiting.html", title
        loader = ChoiceLoader([PackageLoader("grader.launcher"), PackageLoader("grader.reports")])
        self._template = environment(screen.LANGUAGE).overlay(loader=loader).get_template("waiting.html")
        self._browsing = Thread(target=screen.browse, args=(str(self._path),))  # it may wait for its user
        self._written_at = 0.0

    def __enter__(self) -> Self:
        self._write()
        self._browsing.start()
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if error:
            with suppress(UsageError):
                self._write(failure=error.message if isinstance(error, ExplainedError) else FAULT)
        self._browsing.join()

    def show_progress(self, done: int, total: int, _: str) -> None:
        if time.monotonic() - self._written_at >= 1:
            with suppress(UsageError):  # no reason to stop grading
                self._write(done=done, total=total)

    def lead_to(self, page: str) -> None:
        self._write(report=f"../{quote(page)}")

    def _write(self, **state: object) -> None:
        folder = self._path.parents[1]
        write_file(self._path, rendered(self._template, title=self._title, folder=folder, state=state))
        self._written_at = time.monotonic()

"""What every route of the desk needs: the form, the class, and the ways to answer."""

import re
from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from functools import cached_property
from http import HTTPStatus
from pathlib import Path, PurePosixPath
from typing import Annotated, Any
from urllib.parse import parse_qsl, urlencode

from fastapi import Depends, Request
from starlette.background import BackgroundTask
from starlette.datastructures import FormData, QueryParams
from starlette.responses import FileResponse, RedirectResponse, Response

from grader.batch.file_names import safe_name, upload_name
from grader.desk.desk import Desk
from grader.desk.errors import DiskError, MissingError
from grader.desk.grading.overview import Overview
from grader.desk.setting_up.roster import MOST_STUDENTS
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Action, Stage, StoredFile
from grader.reports import words
from grader.web.door import HOME, form_token, teachers_form
from grader.web.site import frame_of, page, site_of
from grader.web.uploads import text_of
from reference.model.text import ExplainedError

DESK = f"{HOME}/desk"
CLASS = DESK + "/classes/{class_id}"
MOST_FILES, MOST_FIELDS = 1000, 8 * MOST_STUDENTS
BACKUP_MEGABYTES = 100_000  # it holds every class, so the limit of one upload does not fit it
_WITHIN_CLASS = re.compile(r"(/[a-z0-9]+)*")


async def posted(request: Request) -> AsyncIterator[FormData]:
    if request.method != "POST":
        yield FormData()
        return
    megabytes = BACKUP_MEGABYTES if request.scope["path"] == f"{DESK}/restore" else 0
    async with teachers_form(request, MOST_FILES, MOST_FIELDS, megabytes) as form:
        yield form


class Visit:
    """One request. Outside a class, only what needs no class may be used."""

    def __init__(self, request: Request, form: Annotated[FormData, Depends(posted)]) -> None:
        desk = site_of(request).desk
        assert desk
        self.request, self.form, self.frame = request, form, frame_of(request)
        self.desk: Desk = desk
        self.fields: FormData | QueryParams = form if request.method == "POST" else request.query_params

    def text(self, name: str) -> str:
        return text_of(self.fields, name)

    def texts(self, name: str) -> list[str]:
        return [each for each in self.fields.getlist(name) if isinstance(each, str)]

    def number(self, name: str) -> int:
        return number_in(self.text(name))

    @cached_property
    def folder(self) -> ClassFolder:
        return self.desk.home.find(self.request.path_params["class_id"])

    @cached_property
    def overview(self) -> Overview:
        return self.desk.overview(self.folder)

    @property
    def records(self) -> Records:
        return self.overview.records

    @property
    def stage(self) -> Stage:
        """The one that is asked for, or else that of the last upload."""
        stages, uploads = self.records.stages, self.records.uploads
        return stages[self.number("stage") or (uploads[-1].stage if uploads else next(iter(stages)))]

    def link(self, path: str = "", **query: object) -> str:
        """Within the class."""
        root = CLASS.format(class_id=self.folder.id)
        return self.frame.link(root + path, **{name: str(value) for name, value in query.items() if value})

    def page(self, name: str, error: ExplainedError | None = None, **context: Any) -> Response:
        shared = {"token": form_token(self.request), "words": words, "here": self.request.scope["path"]}
        if "class_id" in self.request.path_params:
            with self.folder.reading() as tables:
                done = tables.find(Action, self.number("done"))
            shared |= {"records": self.records, "link": self.link, "done": done, "back": self._back()}
        return page(self.request, f"desk/{name}.html", error, **(shared | context))

    def go(self, path: str = "", **query: object) -> Response:
        return RedirectResponse(self.link(path, **query), HTTPStatus.SEE_OTHER)

    def saved(self, action: Action, regraded: Iterable[int] = (), **query: object) -> Response:
        """Back to the form's page, which says what was done. The work in question is regraded first."""
        overview = self.desk.overview(self.folder)
        touched = [overview.records.attempts[each] for each in regraded]
        students = {attempt.student for attempt in touched}
        attempts = {each.id: each for each in (*touched, *overview.all_current) if each.student in students}
        with suppress(DiskError):  # the action itself is saved, and the result will be made again
            self.desk.grade_now(overview, attempts.values())
        self.desk.background.wake(self.folder, is_shown=False)
        path, _, kept = self.text("back").partition("?")
        asked = {name: value for name, value in parse_qsl(kept) if name in ("stage", "from", "item")}
        return self.go(path if _WITHIN_CLASS.fullmatch(path) else "", **asked | query, done=action.id)

    def download(self, name: str, ending: str, write: Callable[[Path], object]) -> Response:
        """A file that is made on disk, and removed when it has been sent."""
        with ExitStack() as stack:
            path = stack.enter_context(self.desk.home.scratch()) / "download"
            write(path)
            clearing = BackgroundTask(stack.pop_all().close)
        return attachment(path, safe_name(name) + ending, clearing)

    def submitted(self, files: Sequence[StoredFile], index: int) -> Response:
        for file in files[index : index + 1]:
            return attachment(self.folder.file(file.stored), upload_name(PurePosixPath(file.path).name))
        raise MissingError

    def _back(self) -> str:
        if self.request.method == "POST":
            return self.text("back")
        path = self.request.scope["path"].removeprefix(CLASS.format(class_id=self.folder.id))
        return f"{path}?{urlencode(dict(self.request.query_params))}"


Here = Annotated[Visit, Depends(Visit)]


def attachment(path: Path, name: str, afterwards: BackgroundTask | None = None) -> Response:
    return FileResponse(path, media_type="application/octet-stream", filename=name, background=afterwards)


def number_in(text: str) -> int:
    """0 for anything else, which is no row's id."""
    return int(text) if re.fullmatch(r"[0-9]{1,15}", text) else 0

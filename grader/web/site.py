"""The state of a running server, and what all its routes share."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, ParamSpec, TypeVar
from urllib.parse import quote, urlsplit

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from grader.batch.file_names import safe_name
from grader.desk.desk import Desk
from grader.desk.errors import ConflictError, DiskError, MissingError
from grader.desk.storage.home import Home
from grader.web.classes import Classes
from grader.web.frame import Frame
from grader.web.limits import Limits, RateLimit
from grader.web.offer import Offer
from grader.web.refusals import RefusedError
from grader.web.waiting import Queue
from grader.workers import WorkerPool, core_count
from reference.model.text import ExplainedError, Language

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FEWEST_WORKERS = 2  # even on one core, so that a heavy file does not stop everybody
STATUSES: dict[type[ExplainedError], HTTPStatus] = {
    MissingError: HTTPStatus.NOT_FOUND,
    ConflictError: HTTPStatus.CONFLICT,
    DiskError: HTTPStatus.INSUFFICIENT_STORAGE,
}

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Settings:
    offer: Offer
    limits: Limits
    secret: str
    language: Language = Language.RU
    public_url: str = ""  # where a proxy shows the server, without a closing slash
    home: Home | None = None  # where the desk keeps its classes; the server closes it when it stops
    stop: Callable[[], None] | None = None  # where a shortcut started the server, so that a page must stop it


class Site:
    def __init__(self, settings: Settings) -> None:
        limits = settings.limits
        self.settings = settings
        self.pool = WorkerPool(limits.workers or max(FEWEST_WORKERS, core_count()), limits.seconds)
        self.queue = Queue(limits.queue, self.pool.size)
        self.rate = RateLimit(limits.per_minute)
        self.classes = Classes(self.pool)
        self.desk = settings.home and Desk(settings.home, self.pool, settings.language)

    async def run(
        self, work: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> _Result:
        return await asyncio.wrap_future(self.pool.submit(work, *args, **kwargs))

    def close(self) -> None:
        if self.desk:
            self.desk.close()
        self.pool.close()
        self.classes.close()


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


def frame_of(request: Request) -> Frame:
    settings = site_of(request).settings
    language = settings.language
    with suppress(ValueError):
        language = Language(getattr(request.state, "lang", "") or request.query_params.get("lang", ""))
    root = urlsplit(settings.public_url).path
    return Frame(
        settings.offer,
        settings.limits,
        root,
        settings.language,
        language,
        bool(settings.home),
        bool(settings.stop),
    )


def count_request(request: Request) -> None:
    site_of(request).rate.spend(request.client.host if request.client else "")


def as_refusal(error: ExplainedError) -> RefusedError:
    if isinstance(error, RefusedError):
        return error
    return RefusedError(error.message, STATUSES.get(type(error), HTTPStatus.BAD_REQUEST))


def page(request: Request, name: str, error: ExplainedError | None = None, **context: Any) -> HTMLResponse:
    """With an error, the page shows it on top and has its status."""
    html = frame_of(request).render(name, alert=error and error.message, **context)
    if error is None:
        return HTMLResponse(html)
    refusal = as_refusal(error)
    return HTMLResponse(html, refusal.status, refusal.headers)


def workbook_download(title: str, content: bytes) -> Response:
    disposition = f"attachment; filename*=utf-8''{quote(safe_name(title))}.xlsx"
    return Response(content, media_type=XLSX, headers={"Content-Disposition": disposition})

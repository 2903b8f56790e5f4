"""Puts the routes together, and gives every answer its headers and every failure its words."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime
from http import HTTPStatus
from importlib.resources import files

from fastapi import FastAPI, Request
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.responses import JSONResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from grader import __version__
from grader.reports.json_report import SCHEMA
from grader.web import api, door, student, teacher
from grader.web.desk import routes as desk
from grader.web.desk.visit import DESK
from grader.web.refusals import NOT_FOUND, WRONG_METHOD, RefusedError, unforeseen
from grader.web.site import Settings, Site, as_refusal, frame_of, page
from grader.workers import JobLostError
from reference.model.text import ExplainedError

SWEEP_SECONDS = 600
HEADERS = {
    # Reports carry their styles within them, so that they can be saved and sent on.
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; "
    "img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",  # a classroom's computer is shared
}


def make_app(settings: Settings) -> ASGIApp:
    app = FastAPI(
        title="grader",
        version=__version__,
        summary="Checks railway-operations coursework handed in as workbooks, Word documents or PDF.",
        servers=[{"url": settings.public_url}] if settings.public_url else None,
        docs_url=None,  # both of these pages load scripts from the internet
        redoc_url=None,
        redirect_slashes=False,  # such a redirect would drop a proxy's path
        lifespan=_lifespan,
    )
    app.state.site = Site(settings)
    for router in (student.router, api.router, door.router, teacher.router):
        app.include_router(router)
    if settings.home:
        app.include_router(desk.router)
    for script in ("/site.js", "/desk.js"):
        app.add_api_route(script, _script, include_in_schema=False)
    for kind in (ExplainedError, door.ShutOutError, HTTPException, ClientDisconnect, JobLostError, Exception):
        app.add_exception_handler(kind, _failure)
    return _with_headers(app)


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    site: Site = app.state.site

    async def keep_sweeping() -> None:
        while True:
            site.classes.sweep(datetime.now())
            await asyncio.sleep(SWEEP_SECONDS)

    sweeping = asyncio.create_task(keep_sweeping())
    try:
        yield
    finally:
        sweeping.cancel()
        site.close()


async def _script(request: Request) -> Response:
    # The type is not guessed, because the registry of many a Windows has it wrong.
    script = files("grader.web") / "static" / request.scope["path"].rpartition("/")[2]
    return Response(script.read_bytes(), media_type="text/javascript")


async def _failure(request: Request, error: Exception) -> Response:
    if isinstance(error, door.ShutOutError):
        return door.shut_out(request)
    if isinstance(error, ClientDisconnect):
        return Response(status_code=HTTPStatus.BAD_REQUEST)
    refusal = _in_words(error)
    if frame_of(request).has_desk and request.scope["path"].startswith(DESK):
        return page(request, "desk/refusal.html", refusal, class_id=request.path_params.get("class_id"))
    if not request.scope["path"].startswith(f"{api.router.prefix}/"):
        return page(request, "refusal.html", refusal)
    document = {"schema": SCHEMA, "message": refusal.message(frame_of(request).language)}
    return JSONResponse(document, refusal.status, refusal.headers)


def _in_words(error: Exception) -> RefusedError:
    if isinstance(error, ExplainedError):
        return as_refusal(error)
    if isinstance(error, HTTPException):
        status = HTTPStatus(error.status_code)
        refusal = RefusedError(WRONG_METHOD if status is HTTPStatus.METHOD_NOT_ALLOWED else NOT_FOUND, status)
        refusal.headers |= error.headers or {}
        return refusal
    return RefusedError(unforeseen(error), HTTPStatus.INTERNAL_SERVER_ERROR)


def _with_headers(app: ASGIApp) -> ASGIApp:
    """Outside the whole application, so that the answer to a fault has them too."""
    headers = [(name.encode(), value.encode()) for name, value in HEADERS.items()]

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *headers]
            await send(message)

        await app(scope, receive, send_with_headers)

    return guarded

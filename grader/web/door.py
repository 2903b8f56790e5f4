"""Lets the teacher in.

The link holds the secret after its #, which browsers send to no server, log or Referer. The page posts it
once, and gets a cookie. Forms carry a token as well, because other sites can make a browser send a cookie.
"""

import hmac
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus

from fastapi import APIRouter, Request
from starlette.datastructures import FormData
from starlette.responses import RedirectResponse, Response

from grader.web.refusals import RefusedError
from grader.web.site import count_request, frame_of, page, site_of
from grader.web.uploads import MOST_FIELDS, received
from reference.model.text import Text

HOME, COOKIE = "/teacher", "grader-teacher"
WRONG_SECRET = Text(
    "Ссылка не подошла. После перезапуска сервер печатает новую.",
    "That link does not fit. A server prints a new one when it is restarted.",
)
FOREIGN_FORM = Text(
    "Форма устарела или пришла с другого сайта. Обновите страницу и повторите.",
    "The form is out of date, or came from another site. Reload the page and try again.",
)

router = APIRouter(prefix=HOME, include_in_schema=False)


class ShutOutError(Exception):
    """Answered with the door itself."""


@router.post("/enter")
async def enter(request: Request) -> Response:
    count_request(request)
    settings, frame = site_of(request).settings, frame_of(request)
    async with received(request, megabytes=1, most_files=0) as form:
        secret = str(form.get("secret", "")).rpartition("#")[2].strip()  # the whole link may be pasted
    if not _is_same(secret, settings.secret):
        return page(request, "door.html", RefusedError(WRONG_SECRET, HTTPStatus.FORBIDDEN))
    response = go_to(request, HOME)
    is_secure = request.url.scheme == "https" or settings.public_url.startswith("https:")
    response.set_cookie(
        COOKIE, _token(request, COOKIE), path=frame.root + HOME, secure=is_secure, httponly=True
    )
    return response


async def require_teacher(request: Request) -> None:
    if not _is_same(request.cookies.get(COOKIE, ""), _token(request, COOKIE)):
        raise ShutOutError


@asynccontextmanager
async def teachers_form(
    request: Request, most_files: int, most_fields: int = MOST_FIELDS, megabytes: int = 0
) -> AsyncIterator[FormData]:
    async with received(
        request, megabytes or frame_of(request).limits.class_megabytes, most_files, most_fields
    ) as form:
        if not _is_same(str(form.get("token", "")), form_token(request)):
            raise RefusedError(FOREIGN_FORM, HTTPStatus.FORBIDDEN)
        yield form


def form_token(request: Request) -> str:
    return _token(request, "form")


def go_to(request: Request, path: str, **query: str) -> Response:
    return RedirectResponse(frame_of(request).link(path, **query), HTTPStatus.SEE_OTHER)


def shut_out(request: Request) -> Response:
    response = page(request, "door.html")
    response.status_code = HTTPStatus.FORBIDDEN
    return response


def _token(request: Request, purpose: str) -> str:
    return hmac.new(site_of(request).settings.secret.encode(), purpose.encode(), "sha256").hexdigest()


def _is_same(given: str, true: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), true.encode())

"""Receives a form within a limit. Its files last only as long as the request."""

import asyncio
import re
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from http import HTTPStatus

from starlette.datastructures import FormData, QueryParams, UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException
from starlette.requests import Request
from starlette.types import Message

from grader.reading.limits import FILE_BYTES, MEGABYTE
from grader.web.refusals import RefusedError
from reference.model.text import Text

MOST_FIELDS = 30
LONGEST_FIELD, LONGEST_NAME, LONGEST_COMMENT = 200, 1000, 5000  # characters
DAY = 86_400
ENVELOPE_BYTES = 16 * 1024  # the fields and headers around a file
SILENCE_SECONDS = 60

TOO_LARGE = Text(
    "Файл слишком велик: сервер принимает до {limit} МБ. Уберите из него рисунки и лишние листы.",
    "The file is too large: the server takes up to {limit} MB. Remove its pictures and spare sheets.",
)
TOO_MUCH = Text(
    "Файлы слишком велики: сервер принимает до {limit} МБ за раз. Загрузите группу по частям.",
    "The files are too large: the server takes up to {limit} MB at a time. Send the class in parts.",
)
BAD_FORM = Text(
    "Не удалось разобрать запрос. Нужна форма multipart/form-data, файлов в ней — не больше {limit}.",
    "Cannot make out the request. It must be a multipart/form-data form with at most {limit} file(s).",
)
NO_WORKS = Text("Выберите архив или файлы с работами.", "Choose an archive, or the files of the work.")
AND_MORE = Text(" и ещё {count}", " and {count} more")
STALLED = Text("Загрузка прервалась. Отправьте файл ещё раз.", "The upload stalled. Send the file again.")


@asynccontextmanager
async def received(
    request: Request, megabytes: int, most_files: int, most_fields: int = MOST_FIELDS
) -> AsyncIterator[FormData]:
    message = (TOO_LARGE if most_files == 1 else TOO_MUCH).format(limit=megabytes)
    too_large = RefusedError(message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    left = megabytes * MEGABYTE + ENVELOPE_BYTES
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > left:
        raise too_large

    async def receive() -> Message:
        nonlocal left
        piece = await asyncio.wait_for(request.receive(), SILENCE_SECONDS)
        left -= len(piece.get("body", b""))
        if left < 0:  # a chunked body declares no length
            raise too_large
        return piece

    try:
        form = await Request(request.scope, receive).form(max_files=most_files, max_fields=most_fields)
    except (HTTPException, MultiPartException, ValueError) as error:
        raise RefusedError(BAD_FORM.format(limit=most_files)) from error
    except TimeoutError as error:
        raise RefusedError(STALLED, HTTPStatus.REQUEST_TIMEOUT) from error
    try:
        yield form
    finally:
        await form.close()


def text_of(fields: FormData | QueryParams, name: str) -> str:
    value = fields.get(name)
    return line_of(value) if isinstance(value, str) else ""


def line_of(text: str) -> str:
    return _printable(text[:LONGEST_FIELD]).strip()


def paragraphs_of(form: FormData, name: str) -> str:
    value = form.get(name)
    lines = value.splitlines() if isinstance(value, str) else ()
    return "\n".join(map(_printable, lines)).strip()[:LONGEST_COMMENT]


def sections_of(fields: FormData | QueryParams) -> tuple[str, ...]:
    """Ticked one by one, or separated by commas."""
    written = " ".join(each[:LONGEST_FIELD] for each in fields.getlist("sections") if isinstance(each, str))
    return tuple(dict.fromkeys(_printable(written).replace(",", " ").lower().split()))


def files_of(form: FormData, name: str) -> list[UploadFile]:
    """A browser sends an empty, nameless file for a field that was left alone."""
    return [each for each in form.getlist(name) if isinstance(each, UploadFile) and each.filename]


def name_of(file: UploadFile) -> str:
    return _printable(re.split(r"[/\\]", file.filename or "")[-1])[-LONGEST_NAME:] or "_"


def content_of(file: UploadFile) -> bytes:
    """Of a teacher's own file, such as a list. It is read whole, so it has the limit of one work."""
    if len(content := file.file.read(FILE_BYTES + 1)) > FILE_BYTES:
        raise RefusedError(
            TOO_LARGE.format(limit=FILE_BYTES // MEGABYTE), HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        )
    return content


def title_of(files: Sequence[UploadFile]) -> Text:
    return Text.of(name_of(files[0])[-LONGEST_FIELD:]) + (
        AND_MORE.format(count=len(files) - 1) if files[1:] else ""
    )


def times_of(form: FormData, count: int) -> list[float | None]:
    """When each file was last saved, which orders the attempts. Only the page's script can send it."""
    written = form.get("modified")
    found = re.findall(r"\b[0-9]{12,13}\b", written) if isinstance(written, str) else []
    seconds = [int(each) / 1000 for each in found]
    return [*seconds] if len(seconds) == count and max(seconds) < time.time() + DAY else [None] * count


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)

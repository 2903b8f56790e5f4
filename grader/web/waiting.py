"""The queue in which students' jobs wait for a worker."""

from asyncio import Semaphore
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus

from starlette.requests import ClientDisconnect, Request

from grader.web.refusals import RefusedError
from reference.model.text import Text

RETRY_SECONDS = 30
FULL = Text(
    "Сервер занят: в очереди уже {limit} работ. Повторите через полминуты.",
    "The server is busy: {limit} jobs are in the queue. Try again in half a minute.",
)


class Queue:
    """Jobs wait here and not in the pool, so their files are not in memory and a teacher's go first."""

    def __init__(self, longest: int, workers: int) -> None:
        self._longest, self._length = longest, 0
        self._workers = Semaphore(workers)

    @asynccontextmanager
    async def turn(self, request: Request) -> AsyncIterator[None]:
        if self._length >= self._longest:
            message = FULL.format(limit=self._longest)
            raise RefusedError(message, HTTPStatus.SERVICE_UNAVAILABLE, RETRY_SECONDS)
        self._length += 1
        try:
            async with self._workers:
                if await request.is_disconnected():  # tired of waiting, and has probably sent it again
                    raise ClientDisconnect
                yield
        finally:
            self._length -= 1

"""Why a request is turned down, in words for whoever sent it."""

import errno
from http import HTTPStatus

from grader.workers import JobLostError
from reference.model.text import ExplainedError, Text

NOT_FOUND = Text("Такой страницы нет.", "There is no such page.")
WRONG_METHOD = Text(
    "Эту страницу нельзя открыть по ссылке. Вернитесь на главную и отправьте форму заново.",
    "This page cannot be opened that way. Go to the front page and send the form again.",
)
DISK_FULL = Text(
    "На диске сервера нет места. Сообщите администратору или удалите прежние результаты.",
    "The server's disk is full. Tell the administrator, or delete earlier results.",
)
FAULT = Text(
    "Сбой в самой программе ({cause}). Это не ваша ошибка; сообщите о нём преподавателю или администратору.",
    "A fault in the grader itself ({cause}). It is not your mistake; tell the teacher or the administrator.",
)


class RefusedError(ExplainedError):
    def __init__(
        self, message: Text, status: HTTPStatus = HTTPStatus.BAD_REQUEST, retry_seconds: int | None = None
    ) -> None:
        super().__init__(message)
        self.status = status
        self.headers = {"Retry-After": str(retry_seconds)} if retry_seconds else {}


def unforeseen(error: Exception) -> Text:
    """Never the error's own words, which might quote a value."""
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        return DISK_FULL
    return FAULT.format(cause=error.cause if isinstance(error, JobLostError) else type(error).__name__)

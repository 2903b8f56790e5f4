"""Why a request is turned down, in words for whoever sent it."""

from http import HTTPStatus

from reference.model.text import ExplainedError, Text

NOT_FOUND = Text("Такой страницы нет.", "There is no such page.")
WRONG_METHOD = Text(
    "Эту страницу нельзя открыть по ссылке. Вернитесь на главную и отправьте форму заново.",
    "This page cannot be opened that way. Go to the front page and send the form again.",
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

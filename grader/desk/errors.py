"""Why the desk did not do what it was asked."""

from grader.errors import UsageError
from reference.model.text import Text

MISSING = Text(
    "Такой группы, студента или работы здесь нет. Возможно, их уже удалили.",
    "There is no such class, student or work here. It may have been deleted.",
)
CHANGED = Text(
    "Не сохранено: пока страница была открыта, эти данные изменились (возможно, в другой вкладке). "
    "Посмотрите, что стало, и повторите, если нужно.",
    "Not saved: this changed while the page was open, perhaps in another tab. "
    "Look at how it stands now, and repeat if need be.",
)
NOT_WRITTEN = Text(
    "Не сохранено: не удалось записать на диск ({cause}). Всё, что было сохранено раньше, цело. "
    "Освободите место, проверьте права на папку и повторите.",
    "Not saved: cannot write to the disk ({cause}). All that was saved before is whole. "
    "Free some space, check the folder's rights and try again.",
)


class MissingError(UsageError):
    def __init__(self, message: Text = MISSING) -> None:
        super().__init__(message)


class ConflictError(UsageError):
    """The teacher was looking at something that has changed since."""

    def __init__(self, message: Text = CHANGED) -> None:
        super().__init__(message)


class DiskError(UsageError):
    pass

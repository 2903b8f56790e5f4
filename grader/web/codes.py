"""Keeps the data that a teacher issues for a variant to the student who was given it.

A template and a report both show their variant's data, so a number alone must not open either. A variant's
code is a digest of its data: nothing is stored, it outlasts a restart, and a workbook that already holds the
data needs no code.
"""

import json
import re
from contextlib import suppress
from hashlib import sha256
from hmac import compare_digest
from http import HTTPStatus

from grader.assignment import Setup
from grader.data.reader import form_of, read_copy
from grader.errors import UnreadableError, UsageError
from grader.reading.cells import Book
from grader.web.refusals import RefusedError
from reference.model.data import Data
from reference.model.text import Text

CLOSED = Text(
    "Вариант «{variant}» открывается по коду, который выдаёт преподаватель. Проверьте вариант и код. "
    "Работе в выданном шаблоне код не нужен, если данные варианта в ней не изменены.",
    "Variant “{variant}” opens with a code that the teacher gives out. Check the variant and the code. "
    "Work in the issued template needs no code if its variant's data is unchanged.",
)


def code_of(data: Data) -> str:
    """Twelve digits, which are typed the same on any keyboard layout."""
    tables = {name: [dict(row) for row in rows] for name, rows in data.tables.items()}
    spelled = json.dumps([dict(data.values), tables], sort_keys=True, default=str)
    digits = f"{int.from_bytes(sha256(spelled.encode()).digest()) % 10**12:012}"
    return "-".join((digits[:4], digits[4:8], digits[8:]))


def is_guarded(setup: Setup) -> bool:
    return bool(setup.issued and setup.course.form and setup.course.form.per_variant)


def require_access(setup: Setup, written: str, code: str, book: Book | None = None) -> None:
    """An unknown variant is refused like a closed one, since variants may be named after students."""
    with suppress(UsageError, UnreadableError):
        data = setup.issued.get(setup.variant(written).name)
        if data is None or _opens(data, code):
            return
        if book and _opens(data, code_of(read_copy(book, form_of(setup.course), ""))):
            return
    raise RefusedError(CLOSED.format(variant=written), HTTPStatus.FORBIDDEN)


def _opens(data: Data, code: str) -> bool:
    return compare_digest(*(re.sub("[^0-9]", "", each) for each in (code_of(data), code)))

"""The comment that goes to Moodle: what the teacher wrote there stays, and what we wrote is replaced."""

import re
from collections.abc import Iterable
from html import escape

from grader.batch.marks import CALCULATION, FINAL, SO_FAR

_LABELS = "|".join(each for label in (FINAL, SO_FAR, CALCULATION) for each in (label.ru, label.en))
_BREAK = r"(?:\s|<br\s*/?>)*"  # Moodle 4.5 exports a comment without its tags and line breaks
# For an export that left no record: our first line, by its form.
_REASON = (
    r"(?:Ошибок не найдено|No errors were found|Выставлена преподавателем|Set by the teacher"
    r"|(?:Ошибок|Недочётов|Errors): \d+(?:, [^.]*)?|Верно выполнено \d+ %[^.]*"
    r"|\d+ % of the work is right[^.]*"
    r"|(?:Решён не свой вариант|The work solves variant|Нет обязательных разделов|Required sections are)[^.]*"
    r"|(?:Чертежи|Оформление|Защита|Теоретический вопрос|Drawings|Write-up|Defence|Theory question): "
    r"(?:без замечаний|fine|[^.()]+ \([^.()]+ [23]\)))\."
)
_OUR_LINE = re.compile(rf"(?:{_LABELS}): [2-5] \((?:[^()]*\)\.(?: {_REASON})*|[^()]*$)")
_MARKUP = re.compile(r"</?[a-z][a-z0-9]*(?:\s[^<>]*)?/?>|&#?\w+;")


def comment_for(in_moodle: str, sent_before: Iterable[str], ours: Iterable[str]) -> str:
    """As HTML. `sent_before` and `ours` are plain text."""
    kept = in_moodle
    for text in sorted(sent_before, key=len, reverse=True):
        kept = re.sub(_pattern(text), "\n", kept, count=1)
    kept = re.sub(rf"\A{_BREAK}|{_BREAK}\Z", "", _OUR_LINE.sub("\n", kept))
    is_html = _MARKUP.search(in_moodle)
    lines = [" ".join(kept.split())] if is_html else [escape(line) for line in kept.splitlines()]
    lines += [escape(line) for text in ours for line in text.splitlines()]
    return "<br>".join(line.strip() for line in lines if line.strip())


def _pattern(text: str) -> str:
    """However Moodle has escaped it and broken its lines."""
    return _BREAK.join(
        "".join(rf"(?:&#?\w+;|{re.escape(each)})" if each in "&<>\"'\\" else re.escape(each) for each in word)
        for word in text.split()
    )

"""The variant and the student, from a template's cover without its names or from a student's own lines."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from grader.reading.passages import Grid, Piece
from grader.reading.values import fold
from grader.reading.values.words import tidy
from grader.template import names
from grader.template.labels import COVER_LABELS

Line = list[str]  # the filled cells of a row

CELLS_SEARCHED = 3000  # from the top of each sheet
TITLE_LINES = 25
COVER_COLUMNS = 6  # filled ones, among which a label of the cover is sought
_COURSE_CODE = re.compile(r"[a-z][a-z\d_-]{2,}")
_NEXT_CELL = " | "
_CHOSEN = re.compile(r"(?:оптимальн|лучш|выбира|выбран|принима|принят|выгодн)\w+[^|]*", re.IGNORECASE)
_GAP = r"[ :№#|=-]*"
# «Вариант 1: простой…» is a heading, and «Вариант | 1 | 2 | 3» is a table's.
_CLOSING = r"(?= ?$| ?[,;)](?!\d)|\.(?!\d)| \(| \| (?![\d-])| (?:груп|гр\.|шифр|студент|выполн))"
_VARIANT = re.compile(
    rf"(?<!\w)(?:(?:номер|№) варианта|вариант(?: задания)?|вар\.|variant)"
    rf"{_GAP}(\d\d?(?:, \d\d){{2,}}|\d{{1,6}}|example|пример){_CLOSING}",
    re.IGNORECASE,
)
_NUMBER_FIRST = re.compile(r"(?:^|(?<=[|,] ))(\d\d?)(?:-?й)? (вариант)\b", re.IGNORECASE)
_CIPHER = re.compile(
    rf"\bшифр(?:а| студента)?(?: \([^)]*\))?{_GAP}((?:[\w/]+-)*\d+){_CLOSING}",
    re.IGNORECASE,
)
_TASKS = re.compile(r"\bзадач[аи][ :№|]*(\d\d?(?:(?:, ?| и )№? ?\d\d?)*)\b(?!\.\d|-)", re.IGNORECASE)
_GROUP = re.compile(
    rf"(?:\bгрупп[аы]|\bгр\.|\bgroup){_GAP}((?=[\w/-]*\d)[\w/-]+|[А-ЯЁ]+[а-я]? \d[\w/-]*)", re.I
)
_AUTHOR = re.compile(
    r"\b(?:выполнил\w*(?: ?\(а\))?|студент(?:ка)?(?: ?\(ка\))?|обучающ\w+"
    r"|ф\.? ?и\.? ?о\b\.?|фамилия|автор|student)"
    r"(?!\w)(.*)",
    re.IGNORECASE,
)
_PERSON = re.compile(
    r"(?:[А-ЯЁA-Z]\. ?){0,2}[А-ЯЁA-Z][а-яёa-z]+(?:-\w+)?"
    r"(?: (?:[А-ЯЁA-Z][а-яёa-z]+|(?:[А-ЯЁA-Z]\. ?){1,2}(?:(?<!\. )[А-ЯЁA-Z]\b)?|\d\b)){0,2}"
)
_NOT_A_NAME = re.compile(
    r"\b(?:студент\w*|выполнил\w*|имя|отчество)|\b(?:проверил|преподават|руководит|принял|вариант|шифр).*",
    re.IGNORECASE,
)


def read_title_page(pieces: Sequence[Piece]) -> dict[str, str]:
    """What is stated, by the defined name that a template has for it."""
    sheets = _pages(pieces)
    for lines in sheets:
        if names.COURSE_NAME in (printed := _printed_cover(lines)):
            return printed
    texts = [[_NEXT_CELL.join(line) for line in _with_values_below(lines)] for lines in sheets]
    tops = [line for lines in texts for line in lines[:TITLE_LINES]]
    return {
        names.VARIANT_NAME: _variant(texts) or _tasks(texts) or next(_stated(_CIPHER, tops), ""),
        names.STUDENT_NAME: next(_students(tops), ""),
        names.GROUP_NAME: next(_stated(_GROUP, tops), ""),
    }


def _pages(pieces: Sequence[Piece]) -> list[list[Line]]:
    """The lines of each sheet. A document, whose tables have no names, is one page."""
    pages: list[list[Line]] = [[]]
    for piece in pieces:
        if isinstance(piece, Grid):
            pages += [[]] if piece.name else []
            rows = groupby(piece.boxes[:CELLS_SEARCHED], key=lambda box: box.row)
            lines = [[box.passage.text for box in row] for _, row in rows]
        else:
            lines = [[line] for line in piece.text.split("\n")]
        pages[-1] += filter(None, ([text for each in line if (text := tidy(each[:300]))] for line in lines))
    return pages


def _printed_cover(lines: list[Line]) -> dict[str, str]:
    """Columns may have been inserted or reversed, so the course's code shows where a label's value is."""
    labels = {fold(words): name for name, label in COVER_LABELS.items() for words in (label.ru, label.en)}
    rows = {
        name: (line[:at], line[at + 1 :])
        for line in reversed(lines)
        for at, text in enumerate(line[:COVER_COLUMNS])
        if (name := labels.get(fold(text)))
    }
    before, after = rows.get(names.COURSE_NAME, ([], []))
    codes = (
        (is_after, distance)
        for is_after, cells in ((True, after), (False, before[::-1]))
        for distance, text in enumerate(cells)
        if _COURSE_CODE.fullmatch(text)
    )
    is_after, distance = next(codes, (True, 0))
    return {
        name: "".join((after if is_after else before[::-1])[distance : distance + 1])
        for name, (before, after) in rows.items()
    }


def _with_values_below(lines: list[Line]) -> Iterator[Line]:
    """«Студент | Группа | Вариант» over one row of values reads as three lines."""
    for line, below in zip(lines, [*lines[1:], []], strict=False):
        is_heading = len(line) == len(below) and any(_AUTHOR.fullmatch(text) for text in line)
        if is_heading and not any(map(str.isdigit, "".join(line))) and (len(line) > 2 or ":" in line[-1]):
            yield from ([label, value] for label, value in zip(line, below, strict=True))
        elif len(line) == len(below) == 1 and below[0].isdecimal():
            yield line + below
        else:
            yield line


def _stated(pattern: re.Pattern[str], lines: list[str]) -> Iterator[str]:
    return (found[1] for line in lines for found in pattern.finditer(line))


def _variant(sheets: list[list[str]]) -> str:
    """Two plans that are compared are also headed «Вариант 1» and «Вариант 2»."""
    sheets = [[_NUMBER_FIRST.sub(r"\2 \1", _CHOSEN.sub("", line)) for line in lines] for lines in sheets]
    stated = [number for lines in sheets for number in _stated(_VARIANT, lines)]
    at_top = [number for lines in sheets for number in _stated(_VARIANT, lines[:TITLE_LINES])]
    are_plans = stated[:2] == ["1", "2"]
    return at_top[0] if at_top and at_top[0] == stated[0] and not are_plans else ""


def _tasks(sheets: list[list[str]]) -> str:
    """A test's variant is its tasks' numbers, listed or as headings. «1, 2, 3» only counts them."""
    lists = (found for lines in sheets for found in _stated(_TASKS, lines))
    numbers = sorted({int(number) for found in lists for number in re.findall(r"\d+", found)})
    return ", ".join(map(str, numbers)) if 1 < len(numbers) < max(numbers, default=0) else ""


def _students(lines: list[str]) -> Iterator[str]:
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        if found := _AUTHOR.search(line):
            for words in (found[1], below):
                if person := _PERSON.search(_NOT_A_NAME.sub("", _GROUP.sub("", words))):
                    yield person[0].strip()
                    break

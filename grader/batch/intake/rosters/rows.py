"""Which rows of a class list are students, rather than titles, totals and signatures."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from unicodedata import category, normalize

from grader.batch.intake.rosters.columns import NAME_FIELDS, Columns, without_number
from grader.batch.senders import BLIND_NAMES
from grader.batch.tables import Row, plain

_FOOTER = re.compile(
    r"\W*(?:итого|итог|всего|total|количество|средний балл|в том числе|преподаватель|подпись|куратор|"
    r"староста|классный руководитель|кл\. ?рук\w*|руководитель|зав\.|зав|заведующ\w+|зам\.|заместитель|"
    r"директор|методист|секретарь|составил\w*|утверждаю|дата|примечани\w|"
    r"м\. ?п\.|teacher|signature)(?:\W|_|$)",
    re.IGNORECASE,
)
_LINE_TO_SIGN = re.compile(r"_{3}|^/.*/$")
_GROUP_TITLE = re.compile(r"(?:учебная )?(?:группа|гр\.|group)[ :№]*(.*\d.*)", re.IGNORECASE)
_NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")  # Canvas's own rows


@dataclass(frozen=True)
class Entry:
    row: int
    name: str
    cells: Mapping[str, str]  # by field
    maybe_variants: tuple[str, ...]


def entries(rows: Mapping[int, Row], columns: Columns) -> Iterator[Entry]:
    """A title such as «Группа Д-31» gives the rows under it their group."""
    last_name_column = max((columns.of[each] for each in NAME_FIELDS if each in columns.of), default=0)
    group, is_past_footer, last_width = "", False, 0
    for number, row in rows.items():
        texts = {column: _tidy(text) for column, text in row.items()}
        if len(set(texts.values())) == 1 and (title := _GROUP_TITLE.fullmatch(texts[min(texts)])):
            group, is_past_footer = title[1], False
            continue
        if number <= columns.top:
            continue
        cells = {field: texts.get(column, "") for field, column in columns.of.items()}
        name = _name(cells)
        leading = (text for column, text in texts.items() if column <= last_name_column)
        if any(_FOOTER.match(text) or _LINE_TO_SIGN.search(text) for text in leading):
            is_past_footer = last_width > 0
        elif _is_a_name(name, cells, columns) and not (is_past_footer and len(row) == 1 < last_width):
            is_past_footer, last_width = False, len(row)
            maybe = tuple(texts[column] for column in columns.maybe_variants if column in texts)
            yield Entry(number, name, {**cells, "group": cells.get("group") or group}, maybe)


def _name(cells: Mapping[str, str]) -> str:
    if cells.keys().isdisjoint(NAME_FIELDS):
        return cells["lms_id"] if cells["lms_id"].startswith(BLIND_NAMES) else ""
    parts = (cells.get(field) for field in ("surname", "first_name", "patronymic"))
    return without_number(cells.get("name") or " ".join(filter(None, parts)))


def _is_a_name(name: str, cells: Mapping[str, str], columns: Columns) -> bool:
    """Headings may be repeated over each group, or have their columns' numbers under them."""
    headings = {_tidy(columns.headings.get(columns.of[each], "")) for each in NAME_FIELDS if each in cells}
    is_heading = any(cells.get(each) in headings for each in NAME_FIELDS if cells.get(each))
    return bool(plain(name)) and plain(name) not in _NOT_STUDENTS and not is_heading and not name.isdecimal()


def _tidy(text: str) -> str:
    return " ".join("".join(each for each in normalize("NFC", text) if category(each) != "Cf").split())

"""Which column of a class list holds what: by its heading, or else by what stands in it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from grader.batch.intake.names.comparing import is_a_persons, name_of, surnames
from grader.batch.intake.names.spelling import visible
from grader.batch.intake.names.vocabulary import is_given_name, is_patronymic, looks_like_surname
from grader.batch.tables import HEADING_WITHIN, Row, plain

# A heading's letters, as `plain` gives them. For each field the likeliest wording comes first.
_NUMBER_OF = "(?:no|n|номер|код)?"
_WORDINGS = {
    "name": (
        "фио|полноеимя|студент|fullname|student",
        "(?:список|полное)?(?:фио|фамили[яи]и?(?:имя|имена|ио|инициалы)|имяи?(?:отчество)?фамилия).*",
        "(?:список|имя)?(?:студент|обучающ|учащ|слушател|курсант|ученик|участник)[а-я]{0,5}(?:фио|группы)?",
        "students?(?:full)?names?|students|nameof(?:the)?student|learner",
    ),
    "surname": ("фамилия(?:студента|обучающегося)?|surname|lastname|familyname",),
    "first_name": ("имя|firstname|givenname|name",),
    "patronymic": ("отчество.*|middlename|patronymic",),
    "group": ("групп[аы]|groups?|section", "(?:no|n|номер|код|шифр|название|учебная|уч)+(?:групп[аы]|гр)|гр"),
    "variant": (
        f"{_NUMBER_OF}(?:варианта?|вар|варт)(?:no)?|variant",
        ".*(?:вариант|variant).*",
        "(?:учебный|личный)?шифр(?:студента|обучающегося)?|cipher",
        f"{_NUMBER_OF}а?(?:задач[и]?|задани[яе])(?:no)?|tasks",
    ),
    "lms_id": ("идентификатор|identifier", "(?:lms|moodle|canvas)id|(?:id|номер)в?(?:lms|сдо|moodle)", "id"),
}
_SOMEBODY_ELSES = re.compile("преподават|руководит|родител|куратор|teacher")
_OF_NO_USE = re.compile(
    "no|n|noпп|nпп|пп|номер(?:пп|попорядку)?|.*(?:оценк|балл|отметк|курс|подгрупп|бригад|возраст|дата|год|"
    "пропуск|телефон|семестр|подпись|примечан|итог|grade|score|points|sis|age|phone|date).*"
)
_VARIANT = re.compile(r"(?:вариант|вар\.?|в)?[ №-]*\d{1,3}|\d\d?(?:[,;] ?\d\d?){2}", re.IGNORECASE)
_GROUP = re.compile(r"\d{0,2}-?[^\W\d_]{1,6}[ -]?\d[\w/.-]*")
_PERSON = re.compile(r"[^\W\d_][^\d@_:]{3,80}")
NAME_FIELDS = ("name", "surname", "first_name")


@dataclass(frozen=True)
class Columns:
    top: int  # the row of the headings, or 0
    of: Mapping[str, int]  # by field
    headings: Row = field(default_factory=dict)
    maybe_variants: Sequence[int] = ()  # columns that look like variants, and are not surely headed so


def find_columns(rows: Mapping[int, Row]) -> Iterator[Columns]:
    """Those of the sheet's list, and of any list that stands beside it under the same headings."""
    headed = {number: _by_headings(rows[number]) for number in list(rows)[:HEADING_WITHIN]}
    tops = [number for number, found in headed.items() if found.keys() & {*NAME_FIELDS, "lms_id"}]
    # Of a title «Список студентов» and the headings under it, the headings are the wider.
    top = max(tops, key=lambda number: (len(headed[number]), len(rows[number])), default=0)
    is_title = top and len(rows[top]) == 1 and _has_list_beside(rows, top)
    if not top or is_title or not (headed[top].keys() & NAME_FIELDS or _is_blind(rows, top, headed[top])):
        yield from _by_content(rows, headed)
        return
    headings, found = rows[top], headed[top]
    first = next(found[each][0] for each in (*NAME_FIELDS, "lms_id") if each in found)
    shifts = [column - first for column, text in headings.items() if text == headings[first]]
    columns = _headed(rows, top, {field: each[0] for field, each in found.items()}, found.get("variant", ()))
    if len(shifts) == 1:
        yield columns
        return
    for shift in shifts:
        same = {
            field: column + shift
            for field, column in columns.of.items()
            if headings.get(column + shift) == headings[column]
        }
        yield Columns(top, {**columns.of, **same}, headings)


def _has_list_beside(rows: Mapping[int, Row], top: int) -> bool:
    """Rather than under a lone heading."""
    is_wider = any(len(row) > 1 for number, row in rows.items() if number > top)
    return is_wider and not _people_in(_values(rows, top, min(rows[top])))


def _by_headings(row: Row) -> dict[str, list[int]]:
    """Each field's columns under its likeliest wording."""
    words = {column: plain(text) for column, text in row.items() if not _SOMEBODY_ELSES.search(plain(text))}
    found = {}
    for name, wordings in _WORDINGS.items():
        matches = ([at for at, text in words.items() if re.fullmatch(each, text)] for each in wordings)
        if columns := next(filter(None, matches), None):
            found[name] = columns
    return found


def _headed(rows: Mapping[int, Row], top: int, of: dict[str, int], variants: Sequence[int]) -> Columns:
    headings = rows[top]
    if len({headings[column] for column in variants}) > 1:  # one for each test, and which is this one's?
        return Columns(top, {name: at for name, at in of.items() if name != "variant"}, headings, variants)
    is_from_lms = "lms_id" in of and any(
        plain(each) in ("section", "статус", "status") for each in headings.values()
    )
    spare = [
        column
        for column in _variant_like(rows, top, of)
        if not _OF_NO_USE.fullmatch(plain(headings.get(column, "?")) or "?")
    ]
    return Columns(top, of, headings, () if "variant" in of or is_from_lms else spare)


def _by_content(rows: Mapping[int, Row], headed: Mapping[int, Mapping[str, list[int]]]) -> Iterator[Columns]:
    """The names are found by their look, where there are no headings or theirs is not known."""
    of = _name_columns(rows)
    if not of:
        return
    left = min(of.values())
    first = next(
        number
        for number, row in rows.items()
        if _people_in([" ".join(row.get(at, "") for at in of.values())])
    )
    above = [number for number in rows if number < first and len(rows[number]) > 1]
    if above and left in rows[above[-1]] and not any(map(str.isdecimal, rows[above[-1]].values())):
        top = above[-1]
        found = headed.get(top) or _by_headings(rows[top])
        yield _headed(rows, top, {name: at[0] for name, at in found.items()} | of, found.get("variant", ()))
        return
    top = max((number for number in rows if number < first and len(rows[number]) == 1), default=0)
    numbers = _variant_like(rows, top, of)
    groups = (
        at for at in _all_columns(rows) if at not in numbers and _mostly(_GROUP, _values(rows, top, at))
    )
    if group := next(groups, None):
        of["group"] = group
    if len(numbers) == 1 and numbers[0] > left:
        of["variant"], numbers = numbers[0], []
    yield Columns(top, of, {}, numbers)


def _name_columns(rows: Mapping[int, Row]) -> dict[str, int]:
    columns = {column: _values(rows, 0, column) for column in _all_columns(rows)}
    people = {column: _people_in(values) for column, values in columns.items()}
    best = max(people, key=people.__getitem__, default=0)
    if best and people[best] * 3 >= len(columns[best]):
        return {"name": best}
    tests = {"surname": looks_like_surname, "first_name": is_given_name, "patronymic": is_patronymic}
    found = {
        name: column
        for name, test in tests.items()
        for column, values in columns.items()
        if sum(len(words) == 1 and test(words[0]) for words in map(name_of, values)) * 2 >= len(values)
    }
    return found if {"surname", "first_name"} <= found.keys() else {}


def _people_in(values: Sequence[str]) -> int:
    names = (name_of(text) for text in values if _PERSON.fullmatch(without_number(text)))
    return sum(
        is_a_persons(name) or (1 < len(name) < 5 and len(name[-1]) == 1 and bool(surnames(name)))
        for name in names
    )


def without_number(name: str) -> str:
    """«1. Тестов Иван», as a list is typed in one column."""
    return re.sub(r"^\d{1,3}(?:[.)] ?| )(?=[^\W\d_])", "", name)


def _is_blind(rows: Mapping[int, Row], top: int, found: Mapping[str, list[int]]) -> bool:
    """Under blind marking a worksheet has identifiers and no names."""
    return any(not text.isdecimal() for text in _values(rows, top, found["lms_id"][0]))


def _variant_like(rows: Mapping[int, Row], top: int, of: Mapping[str, int]) -> list[int]:
    left = min(of.values())
    found = []
    for column in (each for each in _all_columns(rows) if each not in of.values()):
        values = _values(rows, top, column)
        numbers = [each.rstrip(".") for each in values if each.rstrip(".").isdecimal()]
        is_row_number = column < left and numbers == [str(n + 1) for n in range(len(numbers))]
        if _mostly(_VARIANT, values) and not is_row_number:
            found.append(column)
    return found


def _mostly(pattern: re.Pattern[str], values: Sequence[str]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(text)) for text in values) >= len(values) > 0


def _all_columns(rows: Mapping[int, Row]) -> list[int]:
    return sorted({column for row in rows.values() for column in row})


def _values(rows: Mapping[int, Row], top: int, column: int) -> list[str]:
    return [visible(row[column]) for number, row in rows.items() if number > top and column in row]

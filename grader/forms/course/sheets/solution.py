"""The sheet «Решение»: a row for each quantity, in sections."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from enum import StrEnum

from grader.forms.course import limits
from grader.forms.course.faults import Code, Faults
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.headings import Line, plain, words
from grader.reading.cells import Cell, Place, Sheet
from reference.model.text import Text

SHEET = "Решение"


class Column(StrEnum):
    CODE = "Код"
    LABEL = "Величина"
    SYMBOL = "Обозначение"
    VALUE = "Значение"
    UNIT = "Ед. изм."
    DIGITS = "Знаков"
    TOLERANCE = "Допуск"
    KEY_RESULT = "Итог"
    OPTIONAL = "Необязательно"
    LEAST = "От"
    MOST = "До"
    ALIASES = "Другие названия"
    ALSO_RIGHT = "Тоже верно"
    MISTAKE = "Частая ошибка"
    HINT = "Подсказка"


MAIN = (Column.CODE, Column.LABEL, Column.SYMBOL, Column.VALUE, Column.UNIT)
_COLUMNS = {plain(column): column for column in Column} | {
    plain("Единица измерения"): Column.UNIT,
    plain("Единицы измерения"): Column.UNIT,
    plain("Знаков после запятой"): Column.DIGITS,
}
_NUMBERED = re.compile(r"(?:раздел )?([0-9]{1,3}(?:\.[0-9]{1,2})?)[.):] (.+)", re.IGNORECASE)
_CODE = re.compile(r"(?!work\.|student\.|convention\.|section-|given-)\w[\w.-]{0,59}", re.IGNORECASE)

NO_HEADINGS = Text(
    "нет строки заголовков. В ней должны быть «Код», «Величина», «Обозначение», «Значение» и «Ед. изм.».",
    "there is no row of headings. It must hold «Код», «Величина», «Обозначение», «Значение» and «Ед. изм.».",
)
TWICE = Text("столбец «{heading}» уже есть левее.", "there is already a column «{heading}» to the left.")
PERHAPS = Text(
    "столбец «{heading}» не учитывается. Возможно, имелось в виду «{known}».",
    "the column «{heading}» is ignored. Perhaps «{known}» was meant.",
)
BAD_CODE = Text(
    "код «{code}» не годится. Код — до 60 букв и цифр без пробелов, можно с точками и знаком «_»; "
    "он не начинается с work., student., convention., section- или given-.",
    "“{code}” will not do as a code. A code is up to 60 letters and digits, with points and “_” but no "
    "spaces; it does not begin with work., student., convention., section- or given-.",
)
REPEATED = Text("код «{code}» уже есть в ячейке {cell}.", "the code “{code}” is already in {cell}.")
NO_CODE = Text(
    "у величины «{label}» нет кода, поэтому студент её не увидит и она не проверяется.",
    "“{label}” has no code, so students do not see it and it is not graded.",
)
TOO_MANY = Text(
    "в курсе может быть не больше {quantities} величин и {sections} разделов.",
    "a course may have at most {quantities} quantities and {sections} sections.",
)


@dataclass(eq=False)
class Section:
    title: str
    number: str = ""  # the teacher's own, which is not part of the title
    rows: list["Row"] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Row:
    code: str
    cells: Mapping[Column, Cell]
    places: Mapping[Column, Place]  # of every column that the sheet has

    @property
    def place(self) -> Place:
        return self.places[Column.VALUE]


@dataclass(frozen=True)
class Solution:
    title: str  # what stands above the headings
    sections: list[Section]

    @property
    def rows(self) -> list[Row]:
        return [row for section in self.sections for row in section.rows]


def read_solution(sheet: Sheet, faults: Faults) -> Solution | None:
    lines = headings.lines_of(sheet)
    top = headings.heading_row(lines, {plain(Column.CODE), plain(Column.VALUE)}.issubset)
    if top is None:
        faults.add(Code.NO_HEADING, Place(sheet.name, 1, 1), NO_HEADINGS)
        return None
    columns = _columns(sheet, top, lines[top], faults)
    merged = {(area.top, area.left) for area in sheet.merged if area.right > area.left}
    sections, seen = [Section("")], dict[str, Row]()
    for number, line in ((number, line) for number, line in lines.items() if number > top):
        cells = {column: line[at] for column, at in columns.items() if at in line}
        places = {column: Place(sheet.name, number, at) for column, at in columns.items()}
        row = Row(words(cells.get(Column.CODE)), cells, places)
        if title := _section_title(row, merged):
            numbered = _NUMBERED.fullmatch(title)
            sections.append(Section(numbered[2], numbered[1]) if numbered else Section(title))
        elif _is_quantity(row, seen, faults):
            sections[-1].rows.append(seen.setdefault(row.code, row))
    sections = [each for each in sections if each.rows]
    if len(seen) > limits.QUANTITIES or len(sections) > limits.SECTIONS:
        too_many = TOO_MANY.format(quantities=limits.QUANTITIES, sections=limits.SECTIONS)
        faults.add(Code.OVER_LIMIT, Place(sheet.name, max(lines), columns[Column.CODE]), too_many)
        return None
    above = (words(next(iter(line.values()))) for number, line in lines.items() if number < top)
    return Solution(next(above, ""), sections)


def _columns(sheet: Sheet, top: int, line: Line, faults: Faults) -> dict[Column, int]:
    columns: dict[Column, int] = {}
    for at, cell in line.items():
        place, heading = Place(sheet.name, top, at), headings.heading(cell)
        if heading not in _COLUMNS:
            for close in get_close_matches(heading, _COLUMNS, n=1, cutoff=0.75):
                faults.warn(
                    Code.UNKNOWN_HEADING, place, PERHAPS.format(heading=words(cell), known=_COLUMNS[close])
                )
        elif columns.setdefault(_COLUMNS[heading], at) != at:
            faults.add(Code.NO_HEADING, place, TWICE.format(heading=words(cell)))
    return columns


def _section_title(row: Row, merged: set[tuple[int, int]]) -> str:
    """A title that is merged across the table stands in its first column, whichever that is."""
    filled = [column for column in MAIN if column in row.cells]
    if len(filled) != 1 or not isinstance(row.cells[filled[0]].content, str):
        return ""
    text, place = words(row.cells[filled[0]]), row.places[filled[0]]
    is_title = filled[0] is Column.LABEL or (place.row, place.column) in merged
    return text if is_title or (filled[0] is Column.CODE and " " in text) else ""


def _is_quantity(row: Row, seen: Mapping[str, Row], faults: Faults) -> bool:
    place = row.places[Column.CODE]
    if not row.code:
        if Column.VALUE in row.cells and Column.LABEL in row.cells:
            faults.warn(Code.NOT_GRADED, place, NO_CODE.format(label=words(row.cells[Column.LABEL])))
    elif plain(row.code) == plain(Column.CODE):
        pass  # the headings, repeated for another section
    elif not _CODE.fullmatch(row.code):
        faults.add(Code.BAD_CODE, place, BAD_CODE.format(code=row.code))
    elif row.code in seen:
        first = seen[row.code].places[Column.CODE]
        faults.add(Code.REPEATED_CODE, place, REPEATED.format(code=row.code, cell=first.address))
    else:
        return True
    return False

"""The sheet «Варианты»: a column for each given; a row for each variant, or for the ranges to draw from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from grader.forms.course import limits
from grader.forms.course.faults import CellError, Code, Faults
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.headings import Line, plain, words
from grader.forms.course.sheets.solution import Column, Row
from grader.forms.course.terms import is_in_percent
from grader.reading.cells import Area, Cell, Holds, Place, Sheet
from grader.reading.values import fold
from reference.model.course import variant_number
from reference.model.exact import Exact, Value, decimal_places, decimal_step
from reference.model.issued import variant_name
from reference.model.text import Text

SHEET, VARIANT = "Варианты", "Вариант"
LEAST, MOST, STEP, LIST = RANGE_ROWS = tuple(map(plain, ("от", "до", "шаг", "список")))
_FIRST_HEADINGS = frozenset(map(plain, (VARIANT, "№ варианта", "Номер варианта")))
_IGNORED = frozenset(map(plain, ("Примечание", "ФИО", "Студент", "№", "№ п/п")))

NO_HEADING = Text("нет столбца с заголовком «Вариант».", "there is no column headed «Вариант».")
UNKNOWN = Text("кода «{code}» нет на листе «Решение».", "the sheet «Решение» has no code “{code}”.")
PERHAPS = Text(" Возможно, имелся в виду «{code}».", " Perhaps “{code}” was meant.")
TWICE = Text(
    "столбец с кодом «{code}» уже есть левее.", "there is already a column for “{code}” to the left."
)
NO_NAME = Text("в строке есть данные, но нет номера варианта.", "the row has data, but no variant's number.")
REPEATED = Text("вариант {name} уже есть в строке {row}.", "variant {name} is already in row {row}.")
MISSING = Text("в варианте {name} не задано значение «{code}».", "variant {name} has no value for “{code}”.")
NOT_A_NUMBER = Text("нужно число, а в ячейке «{text}».", "a number is needed, but the cell holds “{text}”.")
DATE = Text(
    "Excel превратил число в дату. Задайте ячейке формат «Общий» и введите число снова.",
    "Excel has turned a number into a date. Give the cell the General format, and type it again.",
)
NO_PERCENT = Text(
    "в решении эта величина в процентах; напишите и здесь со знаком %.",
    "the solution has this quantity as a percentage; write it here with % too.",
)
VOLATILE = Text(
    "случайное число меняется при каждом сохранении книги, а с ним и задание. Задайте строки «от» и «до».",
    "a random number changes whenever the workbook is saved, and the task with it. Use the rows "
    "«от» and «до».",
)
NO_RANGE = Text(
    "для «{code}» задайте числа «от» и «до» (по возрастанию, с шагом больше нуля) или «список».",
    "for “{code}”, give the numbers «от» and «до» (rising, with a step above zero), or a «список».",
)
TOO_MANY = Text("вариантов может быть не больше {limit}.", "there may be at most {limit} variants.")


@dataclass(frozen=True)
class Spread:
    """The values from which a given is drawn: those listed, or `count` evenly spaced ones."""

    count: int
    listed: Sequence[Value] = ()
    least: Exact = field(default_factory=Exact)
    step: Exact = field(default_factory=Exact)

    def __getitem__(self, index: int) -> Value:
        return self.listed[index] if self.listed else self.least + index * self.step


@dataclass(frozen=True)
class Givens:
    """One variant's."""

    place: Place
    values: Mapping[str, Value]


@dataclass
class VariantTable:
    area: Area
    codes: dict[str, Place] = field(default_factory=dict)  # of the givens, with their headings' places
    variants: dict[str, Givens] = field(default_factory=dict)
    spreads: dict[str, Spread] = field(default_factory=dict)
    ranges_at: Place | None = None


def read_variants(sheet: Sheet, rows: Sequence[Row], faults: Faults) -> VariantTable | None:
    lines = headings.lines_of(sheet)
    top = headings.heading_row(lines, lambda found: not _FIRST_HEADINGS.isdisjoint(found))
    if top is None:
        faults.add(Code.NO_HEADING, Place(sheet.name, 1, 1), NO_HEADING)
        return None
    return _Reader(sheet, lines, top, {row.code: row for row in rows}, faults).read()


class _Reader:
    def __init__(
        self, sheet: Sheet, lines: Mapping[int, Line], top: int, rows: Mapping[str, Row], faults: Faults
    ) -> None:
        self._sheet, self._lines, self._top, self._rows, self._faults = sheet.name, lines, top, rows, faults
        self._first = next(at for at, cell in lines[top].items() if headings.heading(cell) in _FIRST_HEADINGS)
        self._table = VariantTable(Area(sheet.name, top, self._first, top, max(lines[top])))

    def read(self) -> VariantTable:
        table, ranges = self._table, dict[str, int]()
        for at, cell in self._lines[self._top].items():
            self._read_heading(Place(self._sheet, self._top, at), cell)
        for number, line in ((number, line) for number, line in self._lines.items() if number > self._top):
            if (label := plain(words(line.get(self._first)))) in RANGE_ROWS:
                ranges[label] = number
            else:
                self._read_variant(Place(self._sheet, number, self._first), line)
        if ranges:
            table.ranges_at = Place(self._sheet, min(ranges.values()), self._first)
            table.spreads = {code: spread for code in table.codes if (spread := self._spread(code, ranges))}
        if len(table.variants) > limits.VARIANTS:
            self._faults.add(
                Code.OVER_LIMIT,
                Place(self._sheet, self._top, self._first),
                TOO_MANY.format(limit=limits.VARIANTS),
            )
            table.variants.clear()
        last = max((each.place.row for each in table.variants.values()), default=self._top)
        table.area = table.area._replace(bottom=last)
        return table

    def _read_heading(self, place: Place, cell: Cell) -> None:
        """Letter case counts only between codes that differ in nothing else, as q and Q do."""
        written = words(cell)
        alike = (
            [written]
            if written in self._rows
            else [each for each in self._rows if fold(each) == fold(written)]
        )
        if len(alike) == 1 and self._table.codes.setdefault(alike[0], place) != place:
            self._faults.add(Code.REPEATED_CODE, place, TWICE.format(code=alike[0]))
        elif len(alike) != 1 and place.column != self._first and plain(written) not in _IGNORED:
            close = [PERHAPS.format(code=each) for each in get_close_matches(written, self._rows, n=1)]
            self._faults.add(Code.UNKNOWN_CODE, place, sum(close, UNKNOWN.format(code=written)))

    def _read_variant(self, place: Place, line: Line) -> None:
        table, written = self._table, words(line.get(self._first))
        cells = {code: line[at.column] for code, at in table.codes.items() if at.column in line}
        has_numbers = any(headings.number(cell) is not None for cell in cells.values())
        is_remark = (
            not written
            or plain(written) in _FIRST_HEADINGS
            or (" " in written and not variant_number(written))
        )
        if is_remark and not has_numbers:
            return  # a row of units, a footnote, or the headings again
        if not written:
            self._faults.add(Code.BAD_VALUE, place, NO_NAME)
        elif (name := variant_name(written)) in table.variants:
            repeated = REPEATED.format(name=name, row=table.variants[name].place.row)
            self._faults.add(Code.REPEATED_VARIANT, place, repeated)
        else:
            for code in (code for code in table.codes if code not in cells):
                at = place._replace(column=table.codes[code].column)
                self._faults.add(Code.MISSING_GIVEN, at, MISSING.format(name=name, code=code))
            values = {code: self._value(code, place.row, cell) for code, cell in cells.items()}
            table.variants[name] = Givens(
                place, {code: each for code, each in values.items() if each is not None}
            )

    def _value(self, code: str, row: int, cell: Cell) -> Value | None:
        place = self._table.codes[code]._replace(row=row)
        if "RAND" in cell.formula.upper():
            self._faults.warn(Code.VOLATILE, place, VOLATILE)
        try:
            return _given(cell, self._rows[code])
        except CellError as error:
            self._faults.add(error.code, place, error.message)
            return None

    def _spread(self, code: str, ranges: Mapping[str, int]) -> Spread | None:
        heading = self._table.codes[code]
        cells = {
            label: cell for label, row in ranges.items() if (cell := self._lines[row].get(heading.column))
        }
        if LIST in cells:
            items = [Cell(Holds.TEXT, each) for each in headings.listed(cells[LIST])]
            values = [each for item in items if (each := self._value(code, ranges[LIST], item)) is not None]
            return Spread(len(values), values) if values else None
        least, most, step = (
            self._value(code, ranges[label], cells[label]) if label in cells else None
            for label in (LEAST, MOST, STEP)
        )
        if isinstance(least, Exact) and isinstance(most, Exact) and least <= most:
            step = decimal_step(max(map(decimal_places, (least, most)))) if step is None else step
            if isinstance(step, Exact) and step > 0:
                return Spread((most - least) // step + 1, (), least, step)
        self._faults.add(
            Code.MISSING_GIVEN, heading._replace(row=min(ranges.values())), NO_RANGE.format(code=code)
        )
        return None


def _given(cell: Cell, row: Row) -> Value:
    """The trial value tells whether the given is a number or text."""
    trial, number = row.cells.get(Column.VALUE), headings.number(cell)
    if cell.holds is Holds.DATE and not (trial and trial.holds is Holds.DATE):
        raise CellError(Code.BAD_VALUE, DATE)
    is_broken = cell.holds in (Holds.ERROR, Holds.UNCALCULATED)
    if is_broken or (number is None and trial and headings.number(trial) is not None):
        raise CellError(Code.BAD_VALUE, NOT_A_NUMBER.format(text=words(cell)))
    if number is None:
        return str(cell.content).strip()
    if not is_in_percent(row):
        return number
    if abs(number) > 1 and not headings.is_percent(cell):
        raise CellError(Code.BAD_VALUE, NO_PERCENT)
    return number * 100

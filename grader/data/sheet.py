"""Reads one set of data from one sheet, finding everything by its label."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from grader.data import labels
from grader.reading.cells import Holds, Place, Sheet
from grader.reading.values import fold, read_entry
from grader.symbols import flat
from reference.model.data import Data, DataForm, DataProblem, DataTable, Field
from reference.model.exact import Exact, Value
from reference.model.text import Text

NO_LABEL = Text("не найдена строка «{label}»", "the row “{label}” was not found")
NO_TABLE = Text("не найдена таблица «{label}»", "the table “{label}” was not found")
NO_COLUMN = Text("не найден столбец «{label}»", "the column “{label}” was not found")
TWICE = Text("«{label}» встречается на листе дважды", "“{label}” is on the sheet twice")
FEW_ROWS = Text("в таблице «{label}» нужно строк: не меньше {least}", "“{label}” needs at least {least} rows")
PAST_THE_END = Text(
    "эти числа стоят ниже конца таблицы «{label}»; перенесите их в неё или сотрите",
    "these numbers are below the end of “{label}”; move them into it, or clear them",
)
BLANK = Text("не заполнено", "it is blank")
UNREADABLE = Text("не удалось прочитать «{written}»", "“{written}” cannot be read")
NOT_WHOLE = Text("нужно целое число, а не {written}", "it must be a whole number, not {written}")
TOO_SMALL = Text("нужно не меньше {limit}, а не {written}", "it must be at least {limit}, not {written}")
TOO_LARGE = Text("нужно не больше {limit}, а не {written}", "it must be at most {limit}, not {written}")

Spot = tuple[int, int]  # row and column


class Mistake(NamedTuple):
    sheet: str
    spot: Spot | None
    message: Text

    @property
    def text(self) -> Text:
        where = Text("лист «{sheet}»", "sheet “{sheet}”").format(sheet=self.sheet)
        if self.spot:
            where += Text(", ячейка ", ", cell ") + Place(self.sheet, *self.spot).address
        return where + ": " + self.message


class Labels:
    """Where each piece of text stands on a sheet, whatever its case, spacing and language."""

    def __init__(self, sheet: Sheet) -> None:
        self._spots: dict[str, list[Spot]] = defaultdict(list)
        for spot, cell in sheet.cells.items():
            if cell.holds is Holds.TEXT:
                self._spots[_plain(str(cell.content))].append(spot)

    def find(self, *texts: Text) -> list[Spot]:
        spellings = {_plain(words) for text in texts for words in (text.ru, text.en)}
        return sorted(spot for spelling in spellings for spot in self._spots.get(spelling, ()))


def _plain(words: str) -> str:
    return fold(flat(words)).rstrip(":. ")


class DataSheet:
    """`read` gives the data, which is of use only if it leaves `mistakes` empty."""

    def __init__(self, sheet: Sheet, form: DataForm) -> None:
        self.sheet, self.form, self.labels = sheet, form, Labels(sheet)
        self.mistakes: list[Mistake] = []
        self._spots: dict[tuple[str, int | None, str | None], Spot] = {}

    @property
    def holds_data(self) -> bool:
        fields = (labels.label_of(field.term) for field in self.form.fields.values())
        return bool(self.labels.find(*fields, *(table.title for table in self.form.tables.values())))

    def read(self) -> Data:
        values = {name: self._field(name, field) for name, field in self.form.fields.items()}
        tables = {name: self._table(name, table) for name, table in self.form.tables.items()}
        data = Data(_filled(values), tables)
        if not self.mistakes:
            for problem in self.form.problems(data):
                self._note(self._spot_of(problem), problem.message)
        return data

    def _note(self, spot: Spot | None, message: Text) -> None:
        self.mistakes.append(Mistake(self.sheet.name, spot, message))

    def _spot_of(self, problem: DataProblem) -> Spot | None:
        name, row = problem.name, problem.row
        closest_first = ((name, row, problem.column), (name, row, None), (name, None, None))
        return next(filter(None, map(self._spots.get, closest_first)), None)

    def _only(self, spots: list[Spot], label: Text, if_absent: Text) -> Spot | None:
        if len(spots) > 1:
            self._note(spots[1], TWICE.format(label=label))
        elif not spots:
            self._note(None, if_absent.format(label=label))
        return spots[0] if len(spots) == 1 else None

    def _field(self, name: str, field: Field) -> Value | None:
        label = labels.label_of(field.term)
        spot = self._only(self.labels.find(label), label, NO_LABEL)
        if spot is None:
            return None
        row, column = spot
        headings = [each for each in self.labels.find(labels.VALUE) if each[0] < row]
        self._spots[name, None, None] = row, headings[-1][1] if headings else column + 2
        return self._value(self._spots[name, None, None], field)

    def _table(self, name: str, table: DataTable) -> tuple[dict[str, Value], ...]:
        title = self._only(self.labels.find(table.title), table.title, NO_TABLE)
        if title is None:
            return ()
        self._spots[name, None, None] = title
        end = self._end_of_table(title[0])
        headings = self._headings(table, title, end)
        if len(headings) < len(table.columns):
            return ()
        rows: list[dict[str, Value]] = []
        for row in range(max(headings.values())[0] + 1, end):
            spots = {column: (row, spot[1]) for column, spot in headings.items()}
            if any(spot in self.sheet.cells for spot in spots.values()):
                self._spots[name, len(rows), None] = min(spots.values())
                self._spots.update({(name, len(rows), column): spot for column, spot in spots.items()})
                rows.append(_filled({each: self._value(spots[each], table.columns[each]) for each in spots}))
        if len(rows) < table.least_rows:
            self._note(title, FEW_ROWS.format(label=table.title, least=table.least_rows))
        if stray := self._row_past_the_end(end, [column for _, column in headings.values()]):
            self._note(stray, PAST_THE_END.format(label=table.title))
        return tuple(rows)

    def _row_past_the_end(self, end: int, columns: list[int]) -> Spot | None:
        """A row typed just under the closing line was meant for the table, and must not be lost silently."""
        if not any(row == end for row, _ in self.labels.find(labels.TABLE_END)):
            return None
        cells = ((spot, self.sheet.cells.get(spot)) for spot in ((end + 1, column) for column in columns))
        return next((spot for spot, cell in cells if cell and cell.holds is not Holds.TEXT), None)

    def _end_of_table(self, title_row: int) -> int:
        titles = (table.title for table in self.form.tables.values())
        below = (row for row, _ in self.labels.find(labels.TABLE_END, labels.QUANTITY, *titles))
        return next((row for row in below if row > title_row), max(self.sheet.cells)[0] + 1)

    def _headings(self, table: DataTable, title: Spot, end: int) -> dict[str, Spot]:
        headings = {}
        for name, field in table.columns.items():
            spots = self.labels.find(labels.heading_of(field.term), labels.label_of(field.term))
            if spot := next((spot for spot in spots if title[0] < spot[0] < end), None):
                headings[name] = spot
            else:
                self._note(title, NO_COLUMN.format(label=labels.heading_of(field.term)))
        return headings

    def _value(self, spot: Spot, field: Field) -> Value | None:
        term, cell = field.term, self.sheet.cells.get(spot)
        entry = read_entry(cell, term.unit, term.options) if cell else None
        if entry is None:
            cause = None if term.optional or term.if_blank is not None else BLANK
        elif entry.value is None:
            cause = UNREADABLE.format(written=entry.written[:40])
            cause = cause + ". " + entry.doubt if entry.doubt else cause
        else:
            cause = _out_of_limits(entry.value, field)
        if cause:
            self._note(spot, labels.label_of(term) + " — " + cause)
        return entry.value if entry else term.if_blank


def _out_of_limits(value: Value, field: Field) -> Text | None:
    if isinstance(value, str):
        return None
    written = field.term.show(value)
    if value < field.least:
        return TOO_SMALL.format(limit=field.term.show(Exact(field.least)), written=written)
    if field.most is not None and value > field.most:
        return TOO_LARGE.format(limit=field.term.show(Exact(field.most)), written=written)
    return NOT_WHOLE.format(written=written) if field.whole and value.denominator > 1 else None


def _filled(values: Mapping[str, Value | None]) -> dict[str, Value]:
    return {name: value for name, value in values.items() if value is not None}

"""The manual's usual table: a row for each indicator, a column for each division, section or station."""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from operator import add

from reference.courses.road_norms.network import AREAS, DIVISION_NAMES, DIVISIONS, ROAD, Division
from reference.courses.road_norms.words import ALL, INDICATOR
from reference.model.exact import Exact
from reference.model.formulas import Formula, Operand, applied
from reference.model.paper import Paper, Sheet
from reference.model.quantities import Term
from reference.model.text import Text
from reference.model.units import RATIO


def added(terms: Iterable[Formula]) -> Formula:
    """A sum that is written out term by term."""
    return reduce(add, terms)


def difference(one: Formula, other: Formula) -> Formula:
    return applied(lambda first, second: abs(first - second), "|{0} − {1}|", one, other)


def by_division(
    how: Callable[[Division], Formula], road: Callable[[], Formula] | None = None
) -> Callable[[str], Formula | None]:
    """A row of indicators that has one formula for the divisions, and another or none for the road."""
    divisions = {division.id: division for division in DIVISIONS}
    return lambda area: how(divisions[area]) if area in divisions else road() if road else None


def over_divisions(paper: Paper, name: str) -> Formula:
    return added(paper.quantities[f"{area}.{name}"] for area in DIVISION_NAMES)


class Indicators:
    """A cell's id is `column.row`, such as nod1.work, and its symbol names the column: u(НОД1)."""

    def __init__(
        self,
        sheet: Sheet,
        name: str,
        title: Text,
        columns: Mapping[str, Text | str] = AREAS,
        hint: Text | None = None,
        aliases: Mapping[str, tuple[str, ...]] | None = None,  # of the columns
    ) -> None:
        aliases = {ROAD: (ALL.ru,), **(aliases or {})}
        headings = {
            column: Term(Text.of(label), "", RATIO, aliases.get(column, ()))
            for column, label in columns.items()
        }
        self.table = sheet.table(name, title, INDICATOR, headings, hint)

    def ask(self, name: str, term: Term, how: Callable[[str], Operand | None]) -> None:
        """Columns are declared from the left, so one may use those before it. None crosses a cell out."""
        row = self.table.row(f"{self.table.id}.{name}", term)
        for column in self.table.columns:
            if (formula := how(column)) is not None:
                row.ask(column, formula, f"{column}.{name}", symbol=self._symbol(term, column))

    def give(self, name: str, term: Term, values: Mapping[str, Exact | int]) -> None:
        """The ids are given.row.column."""
        row = self.table.row(f"given.{name}", term)
        for column, value in values.items():
            own = Term(self.table.columns[column].label, self._symbol(term, column), term.unit)
            row.repeat(column, self.table.register.give(f"{row.id}.{column}", own, row.home, value))

    def _symbol(self, term: Term, column: str) -> str:
        return term.symbol if column == ROAD else f"{term.symbol}({self.table.columns[column].label.ru})"

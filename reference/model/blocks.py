"""The parts of a sheet: lists of steps, tables, ledgers and figures. Quantities are declared in them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from reference.model.checks import Check, Finding
from reference.model.choices import Freedom
from reference.model.exact import Value
from reference.model.formulas import Formula, Operand, UndefinedError, Values, formula, named, total
from reference.model.pictures import Picture
from reference.model.quantities import Home, Quantity, Role, Term
from reference.model.shorthand import Tidy
from reference.model.text import Text

LedgerRows = Sequence[Mapping[str, Value]]  # each row by column; what is blank is absent


@dataclass(eq=False, repr=False)
class Register:
    """Every quantity and check of a paper, each after those that it depends on."""

    quantities: dict[str, Quantity] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)

    def add(self, quantity: Quantity) -> Quantity:
        if self.quantities.setdefault(quantity.id, quantity) is not quantity:
            raise ValueError(f"{quantity.id} is declared twice")
        return quantity

    def declare(
        self, name: str, term: Term, home: Home, how: Operand | Freedom, family: str | None
    ) -> Quantity:
        if isinstance(how, Freedom):
            return self.add(Quantity((), name, term, Role.CHOICE, home, how.key, how, family))
        return self.add(Quantity((), name, term, Role.STEP, home, formula(how), None, family))

    def give(self, name: str, term: Term, home: Home, value: Value | int) -> Quantity:
        return self.add(Quantity((), name, term, Role.GIVEN, home, formula(value)))


@dataclass(eq=False)
class Block:
    register: Register
    home: Home
    title: Text
    hint: Text | None = None  # a line of advice under the title
    aliases: tuple[str, ...] = field(default=(), kw_only=True)  # other words in students' headings for it

    @property
    def id(self) -> str:
        return self.home.block

    def check(self, name: str, label: Text, find: Callable[[Values], Iterable[Finding]]) -> None:
        self.register.checks.append(Check(f"{self.id}.{name}", label, self.home, find))


@dataclass(eq=False)
class Steps(Block):
    """Single quantities, one under another."""

    quantities: list[Quantity] = field(default_factory=list)

    def given(self, name: str, term: Term, value: Value | int) -> Quantity:
        self.quantities.append(self.register.give(name, term, self.home, value))
        return self.quantities[-1]

    def ask(self, name: str, term: Term, how: Operand | Freedom, family: str | None = None) -> Quantity:
        """An answer that follows from a formula, or that is a choice within some freedom."""
        self.quantities.append(self.register.declare(name, term, self.home, how, family))
        return self.quantities[-1]


@dataclass(eq=False)
class Row:
    table: "Table" = field(repr=False)
    id: str
    label: Text
    term: Term | None = None  # where the rows, not the columns, name what is worked out
    aliases: tuple[str, ...] = ()  # other labels that students give it
    cells: dict[str, Quantity] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.home = Home(self.table.home.section, self.table.id, self.id, self.label)

    def __getitem__(self, column: str) -> Quantity:
        return self.cells[column]

    def given(self, column: str, value: Value | int) -> Quantity:
        quantity = self.table.register.give(f"{self.id}.{column}", self._term(column), self.home, value)
        return self.cells.setdefault(column, quantity)

    def ask(
        self,
        column: str,
        how: Operand | Freedom,
        name: str | None = None,
        family: str | None = None,
        **changes: Any,
    ) -> Quantity:
        """The cell's id is `row.column` unless it is named; `changes` alter the column's term for it."""
        term = replace(self._term(column), **changes) if changes else self._term(column)
        family = family or (self.id if self.term else f"{self.table.id}.{column}")
        quantity = self.table.register.declare(name or f"{self.id}.{column}", term, self.home, how, family)
        return self.cells.setdefault(column, quantity)

    def entry(self, column: str) -> Quantity:
        name, family = f"{self.id}.{column}", f"{self.table.id}.{column}"
        quantity = Quantity((), name, self._term(column), Role.ENTRY, self.home, family=family)
        return self.cells.setdefault(column, self.table.register.add(quantity))

    def repeat(self, column: str, given: Quantity) -> Quantity:
        """Show here, for convenience, a given that is declared elsewhere."""
        return self.cells.setdefault(column, given)

    def _term(self, column: str) -> Term:
        heading = self.table.columns[column]
        return replace(self.term, label=heading.label, group=heading.group) if self.term else heading


@dataclass(eq=False)
class Table(Block):
    """Rows that the variant fixes. A cell that is not declared is crossed out."""

    corner: Text = field(default=Text("", ""))
    columns: Mapping[str, Term] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)

    def row(self, name: str, label: Text | str | Term, *aliases: str) -> Row:
        if isinstance(label, Term):
            self.rows.append(Row(self, name, label.label, label))
        else:
            self.rows.append(Row(self, name, Text.of(label), aliases=aliases))
        return self.rows[-1]


@dataclass(eq=False)
class Ledger(Table):
    """Any number of records that the student supplies; `rows` are the totals under them."""

    records: list[Row] = field(default_factory=list)
    blank_records: int = 10  # how many the template offers
    sample: Callable[[Values], LedgerRows] = lambda _: ()  # the key's entries
    tidy: Tidy | None = None  # puts records that follow the manual's shorthand into full form
    if_absent: Text | None = None  # what the report says when an optional ledger is left blank

    def column(self, name: str) -> list[Formula]:
        return [record[name] for record in self.records]

    def count(self) -> Formula:
        """How many records there are. A blank ledger has no count."""
        rows = total("", (1 for _ in self.records))
        return named(Text("число строк в ведомости", "the number of rows"), rows)

    def check_records(self, name: str, label: Text, find: Callable[[Row, Values], Finding | None]) -> None:
        """A check of each record by itself, passing over those with a value unknown."""

        def find_all(values: Values) -> Iterable[Finding]:
            if not self.records:
                raise UndefinedError(self.id)
            for record in self.records:
                try:
                    finding = find(record, values)
                except UndefinedError:
                    continue
                if finding:
                    yield finding

        self.check(name, label, find_all)


@dataclass(eq=False)
class Figure(Block):
    """Drawn from what the student wrote (or from the key), and from the findings by their ids."""

    draw: Callable[[Values, Mapping[str, Finding]], Picture] = field(kw_only=True)

"""Data that the manual does not print and the teacher issues."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from random import Random

from reference.model.exact import Exact, Value
from reference.model.quantities import Term
from reference.model.text import Text

COMMON = "*"  # stands for the variant where one set of data serves them all

# A sheet of givens with this title only repeats the variant's data, which a template shows instead.
ISSUED_SHEET = Text("Данные варианта", "The variant's data")


@dataclass(frozen=True, eq=False)
class Data:
    values: Mapping[str, Value] = field(default_factory=dict)
    tables: Mapping[str, tuple[Mapping[str, Value], ...]] = field(default_factory=dict)


Issued = Mapping[str, Data]  # by variant


@dataclass(frozen=True)
class Field:
    """One value, or one column, of the data. Its term says whether it may be left blank."""

    term: Term
    least: Exact | int = 0
    most: Exact | int | None = None
    whole: bool = False


@dataclass(frozen=True)
class DataTable:
    title: Text
    columns: Mapping[str, Field]
    hint: Text | None = None
    least_rows: int = 0


@dataclass(frozen=True)
class DataProblem:
    """Values that do not fit together. `name` is a field, or a table with a row (from 0) and a column."""

    message: Text
    name: str
    row: int | None = None
    column: str | None = None


@dataclass(frozen=True)
class DataForm:
    fields: Mapping[str, Field]
    tables: Mapping[str, DataTable]
    example: Data  # what a new data workbook is prefilled with
    about_example: Text  # says which of it is the manual's and which is only a sample
    per_variant: bool  # a set of data for each variant, or a COMMON one
    problems: Callable[[Data], Iterable[DataProblem]] = lambda _: ()
    generate: Callable[[Random], Data] | None = None  # a random variant that can be solved

"""Rules that the student's own entries must keep, such as the number of trains."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from reference.model.exact import Exact, Value
from reference.model.formulas import Values
from reference.model.quantities import Home
from reference.model.text import Text


@dataclass(frozen=True, slots=True)
class Finding:
    code: str  # stable, for programs
    subject: str  # tells apart the findings of one check, whatever the norms are
    message: Text  # students see it, so it holds no expected value
    detail: Text | None = None  # the numbers, for the teacher
    cells: tuple[str, ...] = ()  # the ids of the entries to look at
    cause: str | None = None  # findings with one cause are one error, even across checks
    serious: bool = False
    spot: tuple[Exact, int] | None = None  # its position and minute on a train diagram
    meant: tuple[str, Value] | None = (
        None  # the entry that is mistyped and its right value, if both are plain
    )
    is_remark: bool = False  # the report mentions it, and it is no error


@dataclass(frozen=True, slots=True)
class Check:
    """`find` may raise UndefinedError when a value that it needs is unknown; it is then not applied."""

    id: str
    label: Text
    home: Home
    find: Callable[[Values], Iterable[Finding]]

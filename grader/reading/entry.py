"""What one cell says, read as the kind of value that is asked for there."""

from dataclasses import dataclass

from reference.model.exact import Exact, Value
from reference.model.text import Text


@dataclass(frozen=True, slots=True)
class Entry:
    written: str  # the cell as the student sees it
    value: Value | None = None  # in the asked unit; None if it cannot be had
    displayed: Exact | None = None  # what the number format shows, where that differs from the value
    step: Exact | None = None  # the precision where decimals do not tell it: 1/60 for 2:10 in hours
    as_hours_minutes: Exact | None = None  # a plain 2.45 in hours, if it were 2 h 45 min
    error: bool = False  # the cell shows a spreadsheet error: the student's own mistake
    doubt: Text | None = None  # why a person must read this cell
    unrounded: Exact | None = None  # what the student wrote just before rounding it to this
    has_working: bool = False  # in an own layout, it comes with a substitution or a cell formula

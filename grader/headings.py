"""How a table's rows and columns are headed, alike in the template and in the reports."""

from reference.model.blocks import Row
from reference.model.quantities import Term
from reference.model.text import Text, joined


def symbol_and_unit(term: Term) -> Text:
    return joined(", ", (part for part in (Text.of(term.symbol), term.unit.name) if part.ru))


def row_heading(row: Row) -> Text:
    measure = symbol_and_unit(row.term) if row.term else None
    return row.label + ", " + measure if measure and measure.ru else row.label

"""A quantity's formula in symbols, and with numbers substituted."""

from collections.abc import Iterator

from reference.model.exact import decimal
from reference.model.formulas import (
    Applied,
    Constant,
    Formula,
    Named,
    Pen,
    Pick,
    Total,
    UndefinedError,
    Values,
    Whole,
)
from reference.model.quantities import Quantity
from reference.model.text import Language, Text

NOTHING = Text("", "")
SIGNS = ("+", "−")  # head the columns of surplus and shortage, and cannot stand in a formula


def in_symbols(quantity: Quantity, values: Values) -> Text:
    """How to get the answer. It shows no value; `values` only select among a formula's branches."""
    if quantity.freedom:
        return quantity.freedom.rule
    if quantity.formula is None or isinstance(quantity.formula, Constant):
        return NOTHING
    symbols = _told_apart(quantity, list(dict.fromkeys(_spelled_out(quantity.formula, values))))
    text = Text(*(Pen(language, values, symbols=symbols).write(quantity.formula) for language in Language))
    return NOTHING if text.ru == quantity.term.symbol else text


def _spelled_out(formula: Formula, values: Values) -> Iterator[Quantity]:
    """The quantities that are written one by one, and not under one symbol for them all."""
    if isinstance(formula, Quantity):
        yield formula
    elif isinstance(formula, Pick):
        is_selected = formula.operands[0].known(values) in formula.keys
        yield from _spelled_out(formula.branch(values) if is_selected else formula.operands[1], values)
    elif not isinstance(formula, Total | Named) and not (
        isinstance(formula, Applied) and formula.operands[2:]
    ):
        for operand in formula.operands:
            yield from _spelled_out(operand, values)


def _told_apart(result: Quantity, inputs: list[Quantity]) -> dict[str, Text]:
    """A table's cells share their column's symbol, so a formula of several says whose each is."""
    symbols = {}
    for each in inputs:
        symbol, row = each.term.symbol, each.home.row_label
        alike = [other for other in (result, *inputs) if other is not each and other.term.symbol == symbol]
        if symbol in SIGNS:
            symbols[each.id] = Text(each.term.label.ru.lower(), each.term.label.en.lower())
        elif symbol and row and alike and not symbol.endswith(")"):
            is_row_enough = all(other.home.row_label != row for other in alike)
            place = row if is_row_enough else row + ", " + each.term.label
            symbols[each.id] = Text.of(symbol) + "(" + place + ")"
    return symbols


def in_numbers(quantity: Quantity, values: Values) -> Text:
    """The substitution; for a whole-number norm it ends with the value before rounding."""
    formula = quantity.formula
    try:
        while isinstance(formula, Pick):
            formula = formula.branch(values)
        if formula is None or isinstance(formula, Constant | Quantity):
            return NOTHING
        if not isinstance(formula, Whole):
            return _substituted(formula, values)
        before = formula.operands[0]
        unrounded = decimal(before.number(values))
        return unrounded if isinstance(before, Quantity) else _substituted(before, values) + " = " + unrounded
    except UndefinedError:
        return NOTHING


def _substituted(formula: Formula, values: Values) -> Text:
    return Text(*(Pen(language, values, substitutes=True).write(formula) for language in Language))

"""A quantity's formula in symbols, and with numbers substituted."""

from reference.model.exact import decimal
from reference.model.formulas import Constant, Formula, Pen, Pick, UndefinedError, Values, Whole
from reference.model.quantities import Quantity
from reference.model.text import Language, Text

NOTHING = Text("", "")


def in_symbols(quantity: Quantity, values: Values) -> Text:
    """How to get the answer. It shows no value; `values` only select among a formula's branches."""
    if quantity.freedom:
        return quantity.freedom.rule
    if quantity.formula is None or isinstance(quantity.formula, Constant):
        return NOTHING
    return Text(*(Pen(language, values).write(quantity.formula) for language in Language))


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

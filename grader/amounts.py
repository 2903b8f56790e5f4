"""Words a value with its unit, and a step with its working."""

from grader.marking.precision import is_whole_norm
from reference.model.exact import Exact, Value
from reference.model.formulas import Values
from reference.model.quantities import Quantity, Term
from reference.model.text import Text, joined
from reference.model.units import Kind
from reference.model.working import in_numbers, in_symbols

# Units that are written out agree with their number: the forms after 1 and after 2.
AGREEING = {
    "поездов": ("поезд", "поезда"),
    "пар поездов": ("пара поездов", "пары поездов"),
    "бригад": ("бригада", "бригады"),
}


def amount(term: Term, value: Value, digits: int = 4) -> Text:
    """Such as «22 пары поездов»."""
    shown, unit = term.show(value, digits), term.unit.name
    if not unit.ru or term.unit.kind is Kind.CLOCK:
        return shown
    return shown + " " + Text(_agreed(unit.ru, value), unit.en)


def _agreed(unit: str, value: Value) -> str:
    if unit not in AGREEING or not isinstance(value, Exact):
        return unit
    after_one, after_two = AGREEING[unit]
    if value.denominator > 1:
        return after_two
    tens, last = divmod(abs(value.numerator) % 100, 10)
    if tens == 1 or not 1 <= last <= 4:
        return unit
    return after_one if last == 1 else after_two


def worked(quantity: Quantity, values: Values, digits: int = 4, longest: int | None = None) -> Text:
    """Such as «t = 0,06 · L / V = 0,06 · 4100 / 50 = 4,92 мин». A part over `longest` letters is left out."""
    term, value = quantity.term, values[quantity.id]
    result = amount(term, value, digits)
    if quantity.freedom:
        return result + " (" + quantity.freedom.rule + ")"
    parts = dict.fromkeys((Text.of(term.symbol), in_symbols(quantity, values), in_numbers(quantity, values)))
    telling = (part for part in parts if part.ru and part != term.show(value))
    working = joined(" = ", (part for part in telling if longest is None or len(part.ru) <= longest))
    return working + (" → " if is_whole_norm(quantity.formula) else " = ") + result if working.ru else result

"""How a row of the solution speaks of its quantity: label, symbol, unit and possible answers."""

import re
from dataclasses import dataclass

from grader.forms.course.formulas.operands import FALSE_WORD, TRUE_WORD, Operand
from grader.forms.course.sheets import headings
from grader.forms.course.sheets.headings import words
from grader.forms.course.sheets.solution import Column, Row
from grader.reading.cells import Cell
from reference.model import units
from reference.model.exact import Exact, Value
from reference.model.quantities import Term
from reference.model.text import Text
from reference.model.units import NAME, RATIO, Kind, Option, Unit

TRUTHS = (Option(TRUE_WORD, Text("да", "yes"), ("true",)), Option(FALSE_WORD, Text("нет", "no"), ("false",)))
# The reader converts between these, so that «1,2 км» answers a question in metres.
_KNOWN = {
    spelling: unit
    for unit, spellings in (
        (units.METRES, "м m"),
        (units.KILOMETRES, "км km"),
        (units.MINUTES, "мин минут минуты min"),
        (units.HOURS, "ч час часы часов h"),
        (units.DAYS, "сут сутки суток"),
        (units.WAGONS, "ваг вагонов"),
        (units.TRAINS, "поездов"),
        (units.SPEED, "км/ч"),
    )
    for spelling in spellings.split()
}
_SMALL_LENGTHS = {"мм": Exact(1, 1000), "см": Exact(1, 100)}
_COUNTED = ("шт", "штук", "чел", "человек", "ед")


@dataclass(frozen=True, slots=True)
class OwnUnit(Unit):
    """Unlike the railway's, its values may be far below one."""

    def show(self, value: Value, digits: int = 4) -> Text:
        return Unit.show(self, value, digits + leading_zeros(value))


def leading_zeros(value: Value) -> int:
    """After the decimal mark: two in 0.005."""
    if not isinstance(value, Exact) or not value:
        return 0
    return next((count for count in range(20) if abs(value) * 10 ** (count + 1) >= 1), 20)


def term_of(row: Row, result: Operand, is_asked: bool) -> Term:
    options: tuple[Option, ...] = ()
    if result.is_truth:
        options = TRUTHS
    elif is_asked and not result.may_be_number:
        options = tuple(Option(text, Text.of(text)) for text in result.texts if text.strip())
    is_name = result.is_truth or not result.may_be_number
    return Term(
        Text.of(words(row.cells.get(Column.LABEL)) or row.code),
        _symbol(row.cells.get(Column.SYMBOL)),
        NAME if is_name else _unit(words(row.cells.get(Column.UNIT))),
        headings.listed(row.cells.get(Column.ALIASES)),
        options,
    )


def is_in_percent(row: Row) -> bool:
    """Excel holds 20 % as 0.2. Beside the unit «%» a student writes 20, so that is the quantity's value."""
    cell = row.cells.get(Column.VALUE)
    return cell is not None and words(row.cells.get(Column.UNIT)) == "%" and headings.is_percent(cell)


def _symbol(cell: Cell | None) -> str:
    """What the teacher lowered in the cell is a subscript."""
    marked = cell.marked_up.strip() if cell and cell.marked_up else words(cell)
    return re.sub(r"([_^])\{([^{}]*)\}", r"\1\2", marked) if marked.strip("-–—") else ""


def _unit(name: str) -> Unit:
    bare = name.rstrip(".")
    if not bare.strip("-–—"):
        return RATIO
    if bare in _SMALL_LENGTHS:
        return OwnUnit(bare, Text.of(bare), Kind.LENGTH, _SMALL_LENGTHS[bare])
    return _KNOWN.get(bare) or OwnUnit(name, Text.of(name), Kind.COUNT if bare in _COUNTED else Kind.NUMBER)

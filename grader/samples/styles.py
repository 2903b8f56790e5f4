"""The ways in which students set a solution out: sentences with working, or a table with live formulas."""

from collections.abc import Iterator, Mapping
from itertools import count

from grader.amounts import amount
from grader.marking.precision import is_whole_norm
from grader.samples.files import Line
from grader.samples.solution import Solution, digits_kept
from grader.template.cover import Student
from reference.model import formulas
from reference.model.blocks import Ledger, Steps, Table
from reference.model.exact import Exact, decimal
from reference.model.formulas import Formula, Rounding, Values
from reference.model.quantities import Quantity
from reference.model.units import Kind
from reference.model.working import in_numbers

HEADINGS = Line(("Показатель", "Обозначение", "Значение", "Ед. изм."), is_heading=True)
VALUE_COLUMN = "C"
OPERATORS = {formulas.Sum: "+", formulas.Product: "*", formulas.Quotient: "/"}
ROUNDINGS = {Rounding.UP: "ROUNDUP", Rounding.DOWN: "ROUNDDOWN", Rounding.NEAREST: "ROUND"}


def title_page(solution: Solution, student: Student, states_variant: bool) -> list[Line]:
    variant = [f"Вариант {solution.paper.variant.name}"] if states_variant else []
    about = ["Работа-образец: студент вымышлен", f"Выполнил: {student.name}", f"Группа {student.group}"]
    return [Line((solution.setup.course.title.ru,), True), *(Line((text,)) for text in (*about, *variant))]


def in_prose(solution: Solution, own_symbols: bool) -> Iterator[Line]:
    """With `own_symbols` the results are X1, X2 and so on, and not what the manual calls them."""
    shown, numbers = solution.shown, count(1)
    for block in _begun(solution):
        yield from _heading(block)
        if isinstance(block, Table):
            yield from _table(block, shown)
            continue
        for quantity in (each for each in block.quantities if each.id in shown):
            symbol = f"X{next(numbers)}" if own_symbols and quantity.is_asked else quantity.term.symbol
            yield Line((f"{quantity.label.ru}: {_worked(quantity, symbol, solution.values)}",))


def with_formulas(solution: Solution, title: list[Line]) -> list[Line]:
    lines, shown = list(title), solution.shown
    addresses: dict[str, str] = {}
    for block in _begun(solution):
        lines += _heading(block)
        if isinstance(block, Table):
            lines += _table(block, shown)
            continue
        lines.append(HEADINGS)
        for quantity in (each for each in block.quantities if each.id in shown):
            content = _cell_formula(solution, quantity, addresses) or _typed(quantity, shown)
            lines.append(Line((quantity.label.ru, quantity.term.symbol, content, quantity.term.unit.name.ru)))
            addresses[quantity.id] = f"{VALUE_COLUMN}{len(lines)}"
    return lines


def _begun(solution: Solution) -> list[Steps | Table]:
    homes = {solution.paper.quantities[name].home.block for name in solution.shown}
    return [each for each in solution.paper.blocks() if isinstance(each, Steps | Table) and each.id in homes]


def _heading(block: Steps | Table) -> list[Line]:
    return [Line(), Line((block.title.ru,), is_heading=True)]


def _table(table: Table, shown: Values) -> Iterator[Line]:
    headings = (
        ", ".join(filter(None, (term.group.ru if term.group else "", term.label.ru, term.unit.name.ru)))
        for term in table.columns.values()
    )
    yield Line((table.corner.ru, *headings), is_heading=True)
    records = table.records if isinstance(table, Ledger) else []
    for row in (*records, *table.rows):
        cells = (_typed(row[name], shown) if name in row.cells else "" for name in table.columns)
        yield Line(("" if row in records else row.label.ru, *cells))


def _typed(quantity: Quantity, shown: Values) -> str | Exact:
    value = shown.get(quantity.id, "")
    is_number = isinstance(value, Exact) and quantity.term.unit.kind is not Kind.CLOCK
    return value if is_number else quantity.term.show(value).ru


def _worked(quantity: Quantity, symbol: str, values: Values) -> str:
    """Such as «t = 0,06 · 4100 / 50 = 4,92 мин»."""
    result = amount(quantity.term, values[quantity.id]).ru
    working = in_numbers(quantity, values).ru
    if quantity.freedom or any(map(str.isalpha, working)):  # chosen or looked up, so only stated
        working = ""
    if working and is_whole_norm(quantity.formula):
        working, result = "", f"{working} ≈ {result}"
    return " = ".join(filter(None, (symbol, working, result)))


def _cell_formula(solution: Solution, quantity: Quantity, addresses: Mapping[str, str]) -> str | None:
    """Data, choices and slips are typed in, and so is whatever is more than arithmetic."""
    formula = quantity.formula
    if not formula or not formula.operands or quantity.freedom or quantity.id in solution.sample.slips:
        return None
    text = _spelled(formula, solution.values, addresses)
    if isinstance(formula, formulas.Whole):
        return text and f"={text}"
    return text and f"=ROUND({text},{digits_kept(solution.setup, quantity)})"


def _spelled(formula: Formula, values: Values, addresses: Mapping[str, str]) -> str | None:
    if isinstance(formula, formulas.Pick):
        return _spelled(formula.branch(values), values, addresses)
    if not formula.operands:
        value = formula.known(values)
        address = addresses.get(formula.id) if isinstance(formula, Quantity) else None
        return address or decimal(value, 12).en.replace("−", "-") if isinstance(value, Exact) else None
    parts = [_spelled(each, values, addresses) or "" for each in formula.operands]
    if not all(parts):
        return None
    if isinstance(formula, formulas.Whole):
        return f"{ROUNDINGS[formula.rounding]}({parts[0]},0)"
    if isinstance(formula, formulas.Minus):
        return f"-{parts[0]}"
    operator = OPERATORS.get(type(formula))
    return operator and f"({operator.join(parts).replace('+-', '-')})"

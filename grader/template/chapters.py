"""Writes one sheet of a paper: its lists of steps, tables and ledgers."""

from itertools import accumulate, groupby

from openpyxl import Workbook

from grader.headings import row_heading, symbol_and_unit
from grader.template.canvas import Canvas
from grader.template.labels import DRAFT, MORE_ROWS, STEP_HEADINGS
from grader.template.names import column_name, defined_name
from grader.template.styles import Style
from reference.model.blocks import Ledger, Row, Steps, Table
from reference.model.formulas import Values
from reference.model.paper import GIVEN, Sheet
from reference.model.quantities import Quantity
from reference.model.text import Language, Text
from reference.model.working import in_symbols

FORMULA = Text("Формула или условие", "Formula or condition")

COLUMN_WIDTH, NARROW_WIDTH = 13, 8
LABEL_WIDTH = 40  # a step's label spans columns until it has this much room
STEP_COLUMNS = 6  # after the label: symbol, value, unit, and three for the formula


def write_chapter(workbook: Workbook, sheet: Sheet, values: Values, language: Language) -> None:
    blocks = [block for block in sheet.blocks if isinstance(block, Steps | Table)]
    canvas = Canvas(workbook, sheet.title(language), _widths(blocks), language)
    canvas.line(sheet.title, Style.TITLE)
    if sheet.section != GIVEN:
        canvas.line(DRAFT, Style.HINT)
    starts = []
    for block in blocks:
        canvas.row += 1
        starts.append(canvas.row)
        canvas.line(block.title, Style.HEADING)
        if block.hint:
            canvas.line(block.hint, Style.HINT)
        if isinstance(block, Steps):
            _write_steps(canvas, block, values, sheet.paper.prints_formulas)
        else:
            _write_table(canvas, block, values)
    canvas.prepare_for_print()
    canvas.keep_together(starts)


def _widths(blocks: list[Steps | Table]) -> list[int]:
    tables = [block for block in blocks if isinstance(block, Table)]
    has_steps = len(tables) < len(blocks)
    words = (word for table in tables for term in table.columns.values() for word in term.label.ru.split())
    width = NARROW_WIDTH if not has_steps and max(map(len, words)) < NARROW_WIDTH else COLUMN_WIDTH
    labels = (len(row_heading(row).ru) for table in tables for row in table.rows)
    first = min(max(7, 3 + max(labels, default=0)), 30) if tables else LABEL_WIDTH
    for_steps = _label_span([first, *[width] * 3]) - 1 + STEP_COLUMNS if has_steps else 0
    return [first, *[width] * max([for_steps, *(len(table.columns) for table in tables)])]


def _label_span(widths: list[int]) -> int:
    return next(span for span, width in enumerate(accumulate(widths), 1) if width >= LABEL_WIDTH)


def _write_steps(canvas: Canvas, steps: Steps, values: Values, prints_formulas: bool) -> None:
    explained = {each for each in steps.quantities if each.freedom or (each.is_asked and prints_formulas)}
    has_formulas = bool(explained)
    span = _label_span(canvas.widths)
    symbol, value, unit, formula = range(span + 1, span + 5)
    rest = len(canvas.widths) - unit
    for column, heading in zip((1, symbol, value, unit), STEP_HEADINGS, strict=True):
        canvas.text(column, heading, Style.COLUMN, across=span if column == 1 else 1)
    if has_formulas:
        canvas.text(formula, FORMULA, Style.COLUMN, across=rest)
    canvas.row += 1
    for quantity in steps.quantities:
        canvas.text(1, quantity.term.label, Style.LABEL, across=span)
        canvas.text(symbol, quantity.term.symbol, Style.GIVEN)
        _write_quantity(canvas, value, quantity, values, is_named=True)
        canvas.text(unit, quantity.term.unit.name, Style.GIVEN)
        if has_formulas:
            words = in_symbols(quantity, {}) if quantity in explained else ""
            canvas.text(formula, words, Style.FORMULA, across=rest)
        canvas.row += 1


def _write_table(canvas: Canvas, table: Table, values: Values) -> None:
    _write_headings(canvas, table)
    if isinstance(table, Ledger):
        heading_row = canvas.row - 1
        for number, record in enumerate(table.records, 1):
            canvas.text(1, str(number), Style.MEASURE)
            _write_cells(canvas, record, values, is_named=False)
        canvas.text(1, MORE_ROWS, Style.UNUSED, across=1 + len(table.columns))
        for column, name in enumerate(table.columns, 2):
            canvas.name(column_name(table.id, name), column, top=heading_row)
        canvas.row += 1
    for row in table.rows:
        canvas.text(1, row_heading(row), Style.LABEL)
        _write_cells(canvas, row, values, is_named=True)


def _write_headings(canvas: Canvas, table: Table) -> None:
    terms = list(table.columns.values())
    has_groups = any(term.group for term in terms)
    rows_have_terms = any(row.term for row in table.rows)
    has_measures = not rows_have_terms and any(symbol_and_unit(term).ru for term in terms)
    corner = Text("№", "No.") if isinstance(table, Ledger) else table.corner
    canvas.text(1, corner, Style.COLUMN, down=1 + has_groups + has_measures)
    column = 2
    for group, members in groupby(terms, key=lambda term: term.group):
        for index, term in enumerate(grouped := list(members)):
            if group is None:
                canvas.text(column, term.label, Style.COLUMN, down=1 + has_groups)
            elif index == 0:
                canvas.text(column, group, Style.COLUMN, across=len(grouped))
            column += 1
    canvas.row += 1
    if has_groups:
        for column, term in enumerate(terms, 2):
            if term.group:
                canvas.text(column, term.label, Style.COLUMN)
        canvas.row += 1
    if has_measures:
        for column, term in enumerate(terms, 2):
            canvas.text(column, symbol_and_unit(term), Style.MEASURE)
        canvas.row += 1


def _write_cells(canvas: Canvas, row: Row, values: Values, is_named: bool) -> None:
    for column, name in enumerate(row.table.columns, 2):
        if name in row.cells:
            _write_quantity(canvas, column, row[name], values, is_named)
        else:
            canvas.text(column, "", Style.UNUSED)
    canvas.row += 1


def _write_quantity(canvas: Canvas, column: int, quantity: Quantity, values: Values, is_named: bool) -> None:
    if quantity.is_asked:
        canvas.value(column, quantity.term, values.get(quantity.id), Style.ANSWER)
        if is_named:
            canvas.name(defined_name(quantity.id), column)
    elif quantity.formula:
        canvas.value(column, quantity.term, quantity.formula.value({}), Style.GIVEN)

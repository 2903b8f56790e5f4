"""Lists for the teacher on a worksheet: one row of headings, then one row for each entry."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from grader.template.canvas import LINE_HEIGHT
from grader.template.styles import Style, add_styles
from grader.xlsx import put_text

SPARE_ROWS = 200  # below the list, in which the drop-down lists work too

MOST_LINES = 6

Value = str | int | None


@dataclass(frozen=True)
class Column:
    heading: str
    width: int
    style: Style = Style.LABEL
    choices: Sequence[str] = ()
    is_hidden: bool = False


def add_list(
    workbook: Workbook, title: str, columns: Sequence[Column], rows: Iterable[Sequence[Value]]
) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(title)
    for row in ([column.heading for column in columns], *rows):
        sheet.append([_cell(sheet, value) for value in row])
    dress(sheet, columns)
    return sheet


def _cell(sheet: Worksheet, value: Value) -> Cell:
    cell = Cell(sheet, row=1, column=1)
    if isinstance(value, int):
        cell.value = value
    elif value:
        put_text(cell, value)
    return cell


def dress(sheet: Worksheet, columns: Sequence[Column]) -> None:
    """Styles a list that is already on the sheet, and makes all its text stay text."""
    assert isinstance(sheet.parent, Workbook)
    add_styles(sheet.parent)
    last = sheet.max_row
    for number, (column, cells) in enumerate(zip(columns, sheet.iter_cols(), strict=True), 1):
        letter = get_column_letter(number)
        sheet.column_dimensions[letter].width = column.width
        sheet.column_dimensions[letter].hidden = column.is_hidden
        for cell in cells:
            cell.style = (Style.COLUMN if cell.row == 1 else column.style).title
            if isinstance(cell, Cell) and isinstance(cell.value, str):
                put_text(cell, cell.value)
        if column.choices:
            choices = DataValidation("list", formula1=f'"{",".join(column.choices)}"', allow_blank=True)
            choices.showErrorMessage = True
            choices.add(f"{letter}2:{letter}{last + SPARE_ROWS}")
            sheet.add_data_validation(choices)
    for number, values in enumerate(sheet.values, 1):
        sheet.row_dimensions[number].height = 42 if number == 1 else _height(values, columns)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last}"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.paperSize, sheet.page_setup.orientation = sheet.PAPERSIZE_A4, "landscape"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0


def _height(values: Sequence[object], columns: Sequence[Column]) -> float:
    """Not every spreadsheet grows a row to fit its text."""
    texts = (
        (str(value or ""), each.width)
        for value, each in zip(values, columns, strict=True)
        if not each.is_hidden
    )
    lines = max(1 + text.count("\n") + len(text) * 11 // (10 * width) for text, width in texts)
    return min(lines, MOST_LINES) * LINE_HEIGHT + 4

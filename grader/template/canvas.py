"""A worksheet that is written from top to bottom."""

from datetime import time
from itertools import pairwise, product
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from grader.symbols import flat
from grader.template.styles import Style
from grader.xlsx import merge, put_symbols, put_text, sheet_title
from reference.model.exact import DAY, HOUR, Value, decimal_places
from reference.model.quantities import Term
from reference.model.text import Language, Text
from reference.model.units import Kind

LINE_HEIGHT = 13.5
PAGES = {"portrait": (523, 750), "landscape": (770, 503)}  # A4 within the margins, in points
POINTS_A_CHARACTER = 5.5
PORTRAIT_WIDTH = 150  # a wider sheet prints in landscape
LONGEST_LIST = 255  # Excel's limit for the text of a drop-down list


class Canvas:
    def __init__(self, workbook: Workbook, title: str, widths: list[int], language: Language) -> None:
        self.workbook, self.widths, self.language = workbook, widths, language
        self.sheet = workbook.create_sheet(sheet_title(title))
        self.row = 1
        self._lists: dict[str, DataValidation] = {}
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width

    def text(self, column: int, words: Text | str, style: Style, across: int = 1, down: int = 1) -> None:
        text = Text.of(words)(self.language)
        cell = self._styled(column, style)
        if text:
            put_symbols(cell, text)
        if across > 1 or down > 1:
            self._merge(column, across, down, style)
        if style is not Style.HEADING:
            self._make_room(
                flat(text), sum(self.widths[column - 1 : column - 1 + across]), down, cell.font.sz or 10
            )

    def line(self, words: Text, style: Style) -> None:
        self.text(1, words, style, across=1 if style is Style.HEADING else len(self.widths))
        self.row += 1

    def value(self, column: int, term: Term, value: Value | None, style: Style) -> None:
        cell = self._styled(column, style)
        if term.options and style is Style.ANSWER:
            self._offer(term, cell)
        if value is None:
            return
        if isinstance(value, str):
            put_text(cell, term.show(value)(self.language))
        elif term.unit.kind is Kind.CLOCK:
            cell.value = time(*divmod(round(value) % DAY, HOUR))
            cell.number_format = "h:mm"
        else:
            cell.value = int(value) if value.denominator == 1 else float(value)
            if decimal_places(value) > 4 and abs(value) * 100 >= 1:  # a tiny one would show as 0,0000
                cell.number_format = "0.0000" if abs(value) < 1000 else "0.00"

    def name(self, name: str, column: int, top: int | None = None) -> None:
        """Name the cell of this row, or the range from `top` down to it."""
        letter = get_column_letter(column)
        cells = f"${letter}${top}:${letter}${self.row}" if top else f"${letter}${self.row}"
        reference = f"{quote_sheetname(self.sheet.title)}!{cells}"
        self.workbook.defined_names[name] = DefinedName(name, attr_text=reference)

    def prepare_for_print(self) -> None:
        sheet = self.sheet
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.orientation = "landscape" if sum(self.widths) > PORTRAIT_WIDTH else "portrait"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
        sheet.page_margins.bottom, sheet.page_margins.footer = 0.7, 0.3
        sheet.print_area = f"A1:{get_column_letter(len(self.widths))}{self.row}"
        sheet.oddFooter.center.text = "&A — &P"

    def keep_together(self, starts: list[int]) -> None:
        """Start a new page rather than cut a block. `starts` are the blocks' first rows."""
        width, height = PAGES[str(self.sheet.page_setup.orientation)]
        page = height * max(1, sum(self.widths) * POINTS_A_CHARACTER / width)
        used = 0.0
        for top, bottom in pairwise([1, *starts[1:], self.row]):
            block = sum(self.sheet.row_dimensions[row].height or 15 for row in range(top, bottom))
            if used and used + block > page:
                self.sheet.row_breaks.append(Break(top - 1))
                used = 0
            used = (used + block) % page

    def _styled(self, column: int, style: Style) -> Cell:
        cell = self.sheet.cell(self.row, column)
        assert isinstance(cell, Cell)
        cell.style = style.title
        return cell

    def _merge(self, left: int, across: int, down: int, style: Style) -> None:
        merge(self.sheet, self.row, left, self.row + down - 1, left + across - 1)
        if style.has_border:  # each covered cell draws its own part of it
            for row, column in product(range(self.row, self.row + down), range(left, left + across)):
                self.sheet.cell(row, column).style = style.title

    def _make_room(self, text: str, width: int, rows: int, size: float) -> None:
        """Spreadsheets do not grow a row to fit a merged cell, so the height is set here."""
        lines = len(wrap(text, max(1, int(width * 9 / size)))) or 1
        dimension = self.sheet.row_dimensions[self.row]
        dimension.height = max(
            dimension.height or 0, (lines - rows + 1) * LINE_HEIGHT * max(1, size / 10) + 4, 17
        )

    def _offer(self, term: Term, cell: Cell) -> None:
        choices = ",".join(option.label(self.language) for option in term.options)
        if len(choices) > LONGEST_LIST or '"' in choices or choices.count(",") >= len(term.options):
            return
        if choices not in self._lists:
            self._lists[choices] = DataValidation("list", formula1=f'"{choices}"', allow_blank=True)
            self.sheet.add_data_validation(self._lists[choices])
        self._lists[choices].add(cell.coordinate)

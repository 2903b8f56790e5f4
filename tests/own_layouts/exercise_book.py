"""Fills a student's sheet from the top down: headings, lines of working, rows and tables."""

import re
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter

LEFT, ABOVE = "<", "^"  # a table's cell that is merged with that neighbour
BOX = Border(*[Side(style="thin")] * 4)
CENTRED = Alignment(horizontal="center", vertical="center", wrap_text=True)


class Answer(NamedTuple):
    content: object
    ids: tuple = ()
    number_format: str | None = None


def rounded(value):
    step = Decimal("0.001" if abs(value) < 1 else "0.01")
    return float(Decimal(f"{value:.9f}").quantize(step, ROUND_HALF_UP))


def typed(value):
    return f"{rounded(value):.12g}".replace(".", ",")


class Page:
    def __init__(self, work, title, *widths):
        self.work, self.sheet, self.next_row = work, work.sheet(title), 1
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width

    def number(self, name):
        return Answer(rounded(self.work.key[name]), (name,))

    def numbers(self, pattern, parts):
        """One cell for each part; a dash where the key has no such value."""
        names = [pattern.format(part) for part in parts]
        return [self.number(name) if name in self.work.key else "—" for name in names]

    def formula(self, name, text, number_format="0.00"):
        """A live formula, in which {id} refers to the cell that first showed that answer."""
        return Answer(re.sub(r"\{(.+?)\}", lambda m: self.address(m[1]), text), (name,), number_format)

    def address(self, name):
        title, row, column = self.work.shown[name][0]
        return ("" if title == self.sheet.title else f"'{title}'!") + f"{get_column_letter(column)}{row}"

    def text(self, text):
        """Typed text, in which [id] states an answer and {id} only uses it in the working."""
        content = re.sub(r"[\[{]([a-z][\w.]+)[\]}]", lambda m: typed(self.work.key[m[1]]), text)
        return Answer(content, tuple(re.findall(r"\[([a-z][\w.]+)\]", text)))

    def row(self, *cells):
        for column, cell in enumerate(cells, 1):
            content, ids, number_format = cell if isinstance(cell, Answer) else Answer(cell)
            if content not in (None, LEFT, ABOVE):
                self.work.put(self.sheet, self.next_row, column, content, *ids, number_format=number_format)
        self.next_row += 1

    def lines(self, *texts):
        for text in texts:
            self.row(self.text(text))

    def heading(self, *cells):
        self.next_row += self.next_row > 1
        self.row(*cells)
        for column in range(1, len(cells) + 1):
            self.sheet.cell(self.next_row - 1, column).font = Font(bold=True)

    def table(self, *rows):
        """Ruled rows; a row given as a string has its cells between bars."""
        rows = [row.split("|") if isinstance(row, str) else list(row) for row in rows]
        top = self.next_row
        for row in rows:
            self.row(*row)
        for down, row in enumerate(rows):
            for across, content in enumerate(row):
                cell = self.sheet.cell(top + down, across + 1)
                cell.border, cell.alignment = BOX, CENTRED
                if content not in (LEFT, ABOVE):
                    below = [other[across] if across < len(other) else None for other in rows[down + 1 :]]
                    self._merge(cell, _run(below, ABOVE), _run(row[across + 1 :], LEFT))
        self.next_row += 1

    def _merge(self, cell, rows, columns):
        if rows or columns:
            self.sheet.merge_cells(f"{cell.coordinate}:{cell.offset(rows, columns).coordinate}")


def _run(cells, mark):
    return next((count for count, cell in enumerate(cells) if cell != mark), len(cells))

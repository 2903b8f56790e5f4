"""A sheet written from top to bottom, a row at a time.

A row is a string of cells parted by `|`. In a cell, `<id>` stands for that answer and marks it as shown;
`<id:3>` keeps three decimals, and the other suffixes are the keys of `SPELLINGS`. In a heading, `>` joins
a cell to the one on its left and `^` to the one above.
"""

import re
from datetime import time
from decimal import ROUND_HALF_UP, Decimal

from openpyxl.styles import Alignment, Font

ANSWER = re.compile(r"<([\w.]+)(?::(\w+))?>")
NUMBER = re.compile(r"\d+(\.\d+)?")


def rounded(value, digits=2):
    if isinstance(value, str):
        return value
    near = Decimal(f"{value:.9f}").quantize(Decimal(10) ** -digits, ROUND_HALF_UP)
    return int(near) if near == int(near) else float(near)


def hours_and_minutes(minutes, between):
    return f"{round(minutes) // 60}{between}{round(minutes) % 60:02}"


SPELLINGS = {
    "": rounded,
    "3": lambda value: rounded(value, 3),
    "4": lambda value: rounded(value, 4),
    "dash": lambda value: rounded(value) or "-",
    "letter": lambda value: "абвг"[int(value) - 1],
    "time": lambda value: time(*divmod(round(value) % 1440, 60)),
    "colon": lambda value: hours_and_minutes(value % 1440, ":"),
    "hyphen": lambda value: hours_and_minutes(value % 1440, "-"),
    "span": lambda value: hours_and_minutes(value, "-"),
}


class Page:
    def __init__(self, work, title, margin=0):
        self.work, self.sheet, self.margin, self.last = work, work.sheet(title), margin, 0

    def rows(self, *rows):
        for row in rows:
            self.last += 1
            for column, cell in enumerate(row.split("|"), self.margin + 1):
                if cell:
                    self._write(column, cell)

    def title(self, text):
        """A bold line, with an empty one before it."""
        self.last += bool(self.last)
        self.rows(text)
        self.sheet.cell(self.last, self.margin + 1).font = Font(bold=True)

    def table(self, title, *heading):
        self.title(title)
        grid = [row.split("|") for row in heading]
        for y, row in enumerate(grid):
            self.last += 1
            for x, text in enumerate(row):
                if text not in ("", ">", "^"):
                    wide, high = _run(row[x + 1 :], ">"), _run([each[x] for each in grid[y + 1 :]], "^")
                    self._head(self.margin + x + 1, text, wide, high)

    def _head(self, column, text, wide, high):
        cell = self.work.put(self.sheet, self.last, column, text)
        cell.font, cell.alignment = Font(bold=True), Alignment(horizontal="center", wrap_text=True)
        if wide or high:
            self.sheet.merge_cells(None, self.last, column, self.last + high, column + wide)

    def _write(self, column, cell):
        ids = [each for each, _ in ANSWER.findall(cell)]
        if alone := ANSWER.fullmatch(cell):
            content = self._spelt(alone)
        else:
            content = ANSWER.sub(lambda match: str(self._spelt(match)).replace(".", ","), cell)
        if isinstance(content, str) and NUMBER.fullmatch(content):
            content = rounded(float(content), 4)
        number_format = "h:mm" if isinstance(content, time) else None
        self.work.put(self.sheet, self.last, column, content, *ids, number_format=number_format)

    def _spelt(self, match):
        return SPELLINGS[match[2] or ""](self.work.key[match[1]])


def _run(cells, sign):
    return next((count for count, cell in enumerate(cells) if cell != sign), len(cells))


def cells(prefix, names):
    """Neighbouring cells with the answers `prefix.name`; `_` is an empty cell."""
    return "|".join("" if name == "_" else f"<{prefix}.{name}>" for name in names.split())


def across(prefixes, name):
    """Neighbouring cells with the same answer of several places."""
    return "|".join(f"<{prefix}.{name}>" for prefix in prefixes)


def numbered(work, ledger):
    """The ledger's records, each with its id."""
    return [(f"{ledger}.{number}", record) for number, record in enumerate(work.records(ledger), 1)]


def data(work, each):
    """A number copied from the assignment, which is no answer."""
    return rounded(work.key[each], 4)

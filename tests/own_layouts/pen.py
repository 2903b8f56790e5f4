"""An imaginary student's own workbook, with a note of where each answer stands in it."""

from openpyxl import Workbook

from tests.support import key_of, saved


class Work:
    def __init__(self, course, variant, name):
        self.course, self.variant, self.name = course, variant, name
        self.key = {
            each: value if isinstance(value, str) else float(value)
            for each, value in key_of(course, variant).values.items()
        }
        self.shown = {}
        self._workbook = Workbook()
        self._workbook.remove(self._workbook.active)

    def records(self, ledger):
        """The ledger's rows in the key's order, each a dict by column."""
        rows = {}
        for each, value in self.key.items():
            if each.startswith(f"{ledger}."):
                row, _, column = each.removeprefix(f"{ledger}.").partition(".")
                if row.isdigit() and column:
                    rows.setdefault(int(row), {})[column] = value
        return [rows[row] for row in sorted(rows)]

    def sheet(self, title):
        """The sheet with this title, added if it is new."""
        return self._workbook[title] if title in self._workbook else self._workbook.create_sheet(title)

    def put(self, sheet, row, column, content, *ids, number_format=None):
        """Writes a cell and notes that it states the answers with these ids."""
        cell = sheet.cell(row, column, content)
        if number_format:
            cell.number_format = number_format
        for each in ids:
            if each not in self.key:
                raise KeyError(f"{self.course} has no value {each}")
            self.shown.setdefault(each, []).append((sheet.title, row, column))
        return cell

    def content(self):
        return saved(self._workbook)

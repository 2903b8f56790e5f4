"""A student who types text into a template, without the cost of a workbook."""

from grader.assignment import set_up
from grader.reading.answers import Answers
from grader.reading.cells import Cell, Holds, Place
from grader.reading.records import Collection, Found
from grader.reading.values import read_entry
from tests.support import key_of, marked_answers


def rows_of(text):
    return [line.split() for line in text.strip().splitlines()]


class Typist:
    """A lone dash leaves a cell blank."""

    def __init__(self, course, variant):
        self.key = key_of(course, variant)
        self.blank = set_up(course).blank_paper(self.key.paper.variant)
        self.found = Collection()

    def cell(self, name, text):
        if text != "-":
            self.found.add(name, self._found(text, self.blank.quantities[name].term))

    def rows(self, names, columns, text):
        for name, row in zip(names, rows_of(text), strict=True):
            for column, typed in zip(columns, row, strict=True):
                self.cell(f"{name}.{column}", typed)

    def ledger(self, name, text):
        ledger = next(each for each in self.blank.ledgers() if each.id == name)
        rows = [
            {
                column: self._found(typed, term)
                for (column, term), typed in zip(ledger.columns.items(), row, strict=True)
            }
            for row in rows_of(text)
        ]
        self.found.add_ledger(ledger, rows)

    def marked(self, rubric=None):
        return marked_answers(self.key, Answers(self.found.entries, self.found.record_counts), rubric)

    def _found(self, text, term):
        entry = None if text == "-" else read_entry(Cell(Holds.TEXT, text), term.unit, term.options)
        return Found(Place("typed", 1, 1), entry)

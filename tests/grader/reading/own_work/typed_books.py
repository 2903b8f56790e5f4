"""Workbooks typed as text: a line is a row, and «|» parts its cells."""

import re
from functools import partial

from grader.assignment import set_up
from grader.reading.cells import Area, Book, Cell, Holds, Sheet
from grader.reading.finder import HandedIn, find_answers
from reference.model.exact import Exact, clock
from reference.model.units import Kind

# Enough to be taken for coursework, so that a test can be about one line.
ENOUGH = "n1 | 34\nn2 | 33\nn3 | 33"


def sheet(name, text):
    """A cell that holds «<» is merged with the one to its left."""
    cells, merged = {}, []
    for row, line in enumerate(text.strip("\n").split("\n"), 1):
        for column, typed in enumerate((each.strip() for each in line.split("|")), 1):
            if typed == "<":
                last = merged.pop() if merged and merged[-1][3:] == (row, column - 1) else None
                merged.append(Area(name, row, last.left if last else column - 1, row, column))
            elif re.fullmatch(r"\d+(,\d+)?", typed):
                cells[row, column] = Cell(Holds.NUMBER, Exact(typed.replace(",", ".")))
            elif typed:
                cells[row, column] = Cell(Holds.TEXT, typed)
    return Sheet(name, cells, tuple(merged))


def book(*texts, **named):
    texts = {f"Лист{number}": text for number, text in enumerate(texts, 1)} | named
    return Book({name: sheet(name, text) for name, text in texts.items()})


def answers_in(workbook, course="timetable-nn", variant="4"):
    setup = set_up(course)
    paper_with = partial(setup.course.paper, setup.variant(variant), setup.rubric.rules)
    return find_answers([HandedIn("work.xlsx", workbook)], paper_with)


def read(text, course="timetable-nn", variant="4", **named):
    """Everything read from the text, as it would be written; a doubt is «?»."""
    padding = {"Ещё": ENOUGH} if course == "timetable-nn" else {}
    answers = answers_in(book(text, **named, **padding), course, variant)
    setup = set_up(course)
    paper = setup.course.paper(setup.variant(variant), setup.rubric.rules, answers.record_counts)
    return {
        name: _shown(paper.quantities[name].term, entry.value)
        for name, entry in answers.entries.items()
        if entry.written and answers.places[name].sheet != "Ещё"
    }


def _shown(term, value):
    if value is None:
        return "?"
    if isinstance(value, str):
        return term.show(value).ru
    return clock(value) if term.unit.kind is Kind.CLOCK else float(value)


def under(prefix, **values):
    return {f"{prefix}.{name}": value for name, value in values.items()}

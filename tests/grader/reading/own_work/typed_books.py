"""Workbooks typed as text: a line is a row, and «|» parts its cells."""

import re
from functools import partial

from openpyxl import Workbook

from grader.assignment import Assignment, set_up
from grader.grading import grade_parts
from grader.reading.cells import Area, Book, Cell, Holds, Sheet
from grader.reading.finder import HandedIn, find_answers
from reference.model.exact import Exact, clock
from reference.model.units import Kind
from tests.support import saved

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
        if entry.written and answers.places[name].sheet != "Ещё" and not _is_the_norm_again(answers, name)
    }


def _is_the_norm_again(answers, name):
    """A lone «τнп = 6» may stand for the unrounded total too."""
    norm = name.removesuffix(".total") + ".interval"
    return (answers.places.get(norm), answers.entries.get(norm)) == (
        answers.places[name],
        answers.entries[name],
    )


def _shown(term, value):
    if value is None:
        return "?"
    if isinstance(value, str):
        return term.show(value).ru
    return clock(value) if term.unit.kind is Kind.CLOCK else float(value)


def under(prefix, **values):
    return {f"{prefix}.{name}": value for name, value in values.items()}


def xlsx(text, hidden_rows=()):
    """A real file. A cell that begins with «=» and a letter or a digit is a formula."""
    workbook = Workbook()
    for (row, column), cell in sheet("", text).cells.items():
        written = workbook.active.cell(row, column)
        written.value = float(cell.content) if cell.holds is Holds.NUMBER else cell.content
        if cell.content == "=":
            written.data_type = "s"
    for row in hidden_rows:
        workbook.active.row_dimensions[row].hidden = True
    return saved(workbook)


def graded(work, course="shunting-1", variant="3", sections=("breakup",), **rulings):
    """`work` is typed text, or files by name."""
    files = {"work.xlsx": xlsx(work)} if isinstance(work, str) else work
    return grade_parts(list(files.items()), Assignment(course, variant, sections), **rulings).result


def verdicts(result):
    assert result.problem is None, result.problem.en
    return {each.id: each.verdict.value for each in result.items}


def bounds(result):
    assert result.problem is None, result.problem.en
    return result.grade.lowest, result.grade.highest

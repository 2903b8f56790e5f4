"""Gives a simulated work to the grader: as cells by id, or as a real workbook."""

from functools import lru_cache
from io import BytesIO

from openpyxl import load_workbook

from grader.assignment import Assignment
from grader.grading import grade_content
from grader.marking.marker import Task, mark
from grader.marking.result import Identity
from grader.reading.answers import Answers
from grader.reading.cells import Holds, Place
from grader.reading.values import read_entry
from grader.template.writer import template_bytes
from reference.model.text import Language

FILE = "simulated.xlsx"

_read = lru_cache(maxsize=50_000)(read_entry)


def marked_cells(setup, variant, paper, cells, own_layout=False):
    """The result, and the id of the cell at each place that it may name."""
    entries = {}
    for name, cell in cells.items():
        term = paper.quantities[name].term
        if entry := _read(cell, term.unit, term.options):
            entries[name] = entry
    counts = {
        ledger.id: len(ledger.records)
        for ledger in paper.ledgers()
        if any(cell.id in entries for record in ledger.records for cell in record.cells.values())
    }
    task = Task(setup.course, variant, setup.rubric, tuple(setup.course.sections), setup.rivals(variant, ""))
    places = {name: Place(name, 1, 1) for name in paper.quantities}
    return mark(task, Answers(entries, counts, places, own_layout), Identity(FILE)), dict(
        zip(places.values(), places, strict=True)
    )


def marked_workbook(setup, paper, cells):
    """The template, with rows added where a ledger needs more, filled in as a student would."""
    rows = {ledger.id: max(len(ledger.records), ledger.blank_records) for ledger in paper.ledgers()}
    blank = setup.course.paper(paper.variant, setup.rubric.rules, rows)
    workbook = load_workbook(BytesIO(template_bytes(setup.course, blank, {}, Language.RU)))
    places = {quantity.id: (quantity.id, 0) for quantity in paper.singles()}
    for ledger in paper.ledgers():
        for number, record in enumerate(ledger.records, 1):
            places |= {cell.id: (f"{ledger.id}.{column}", number) for column, cell in record.cells.items()}
    ids = {}
    for name, (area, offset) in places.items():
        ((sheet, address),) = workbook.defined_names[area].destinations
        target = workbook[sheet][address.partition(":")[0]].offset(row=offset)
        ids[Place(sheet, target.row, target.column)] = name
        if cell := cells.get(name):
            target.value = cell.content if cell.holds in (Holds.TEXT, Holds.ERROR) else float(cell.content)
            target.number_format = cell.number_format
    content = BytesIO()
    workbook.save(content)
    return grade_content(content.getvalue(), FILE, Assignment()).result, ids

"""What many tests share: keys, imaginary students, and the real command."""

import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from functools import cache
from io import BytesIO, StringIO, TextIOWrapper

from openpyxl import load_workbook

from grader.assignment import set_up
from grader.cli.app import run
from grader.marking.marker import Task, mark
from grader.marking.result import Identity
from grader.reading.answers import Answers
from grader.reading.cells import Cell, Holds
from grader.reading.values import read_entry
from grader.template.cover import Student
from grader.template.writer import template_bytes
from reference.model.exact import Exact
from reference.model.solving import work_through
from reference.model.text import Language


@cache
def key_of(course, variant):
    setup = set_up(course)
    return setup.key(setup.variant(variant))


@cache
def key_bytes(course, variant, name=""):
    key = key_of(course, variant)
    return template_bytes(key.course, key.paper, key.values, Language.RU, Student(name))


def carried(key, slips, write=None):
    """The values of a student who makes these slips and works everything after them rightly."""
    return work_through(
        key.paper, {**key.entries, **{name: exact(each) for name, each in slips.items()}}, write
    )


def exact(value):
    """Numbers are written in tests as ints or floats; a float stands for its shortest decimal."""
    return value if isinstance(value, str | Exact) else Exact(str(value))


def marked(key, values, typed=None, rubric=None, sections=None, paper=None):
    """Marks the values without a workbook. `typed` is text put into cells by id; None leaves one blank."""
    paper = paper or key.paper
    answers = Answers.of(paper, values)
    entries = dict(answers.entries)
    for name, text in (typed or {}).items():
        term = paper.quantities[name].term
        entries[name] = None if text is None else read_entry(Cell(Holds.TEXT, text), term.unit, term.options)
    answers = replace(answers, entries={name: entry for name, entry in entries.items() if entry})
    return marked_answers(key, answers, rubric, sections)


def marked_answers(key, answers, rubric=None, sections=None):
    setup, variant = set_up(key.course.id, rubric), key.paper.variant
    task = Task(
        key.course, variant, setup.rubric, sections or tuple(key.course.sections), setup.rivals(variant, "")
    )
    return mark(
        task,
        answers,
        Identity("sample.xlsx", course=key.course.id, course_title=key.course.title, variant=variant.name),
    )


def faults(result):
    """The ids in each root error."""
    return [[item.id for item in error.items] for error in result.errors]


def item(result, name):
    return next(each for each in result.items if each.id == name)


def named_cell(workbook, name):
    ((sheet, address),) = workbook.defined_names[name].destinations
    return workbook[sheet][address]


def edited(content, cells):
    """The workbook with other contents in these named cells."""
    workbook = load_workbook(BytesIO(content))
    for name, value in cells.items():
        named_cell(workbook, name).value = value
    return saved(workbook)


def saved(workbook):
    buffer = BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def grader(*arguments):
    """Runs the real command line in this process."""
    out, err = TextIOWrapper(BytesIO(), "utf-8", write_through=True), StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        code = run([str(argument) for argument in arguments])
    return Ran(code, out.buffer.getvalue().decode(), err.getvalue())

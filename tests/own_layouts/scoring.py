"""How much of an imaginary student's workbook is read, against the student's own note of what it shows."""

import re
from dataclasses import dataclass, field

from grader.assignment import Assignment
from grader.grading import read_submission
from grader.marking.marker import mark
from grader.reading.cover import read_cover
from grader.reading.files import open_book
from tests.own_layouts import (
    road_norms,
    shunting_1,
    shunting_2,
    timetable_kaluga,
    timetable_nn,
    timetable_region,
)

COURSES = (timetable_nn, timetable_kaluga, timetable_region, road_norms, shunting_1, shunting_2)
STUDENTS = {
    f"{module.__name__.rpartition('.')[2]}.{student.__name__}": student
    for module in COURSES
    for student in module.STUDENTS
}
_IN_RECORD = re.compile(r"(?P<ledger>.+)\.(?P<number>\d+)\.(?P<column>\w+)")


@dataclass
class Score:
    """Lists of ids. Those of a ledger's cells are numbered as the key numbers its records."""

    answers: object
    result: object
    shown: list
    right: list = field(default_factory=list)
    misread: list = field(default_factory=list)  # a confident value that the student did not give there
    doubted: list = field(default_factory=list)

    def counts(self, in_ledgers):
        """Read rightly, and shown."""
        kept = (
            [name for name in names if bool(_IN_RECORD.fullmatch(name)) == in_ledgers]
            for names in (self.right, self.shown)
        )
        return tuple(map(len, kept))

    def ids_marked(self, verdict):
        return [item.id for item in self.result.items if item.verdict == verdict]


def score(work):
    book = open_book(work.content(), "work.xlsx")
    submission = read_submission(book, read_cover(book), "work.xlsx", Assignment(work.course, work.variant))
    answers = submission.answers
    found = Score(answers, mark(submission.task, answers, submission.identity), list(work.shown))
    in_key = _records_in_key(work, answers)
    condensed = _condensed_ledgers(work, submission.answers)
    for read_as, entry in answers.entries.items():
        cell = _IN_RECORD.fullmatch(read_as)
        record = cell and in_key.get((cell["ledger"], cell["number"]))
        name = f"{cell['ledger']}.{record}.{cell['column']}" if record else read_as
        if not entry.written or (cell and cell["ledger"] in condensed):
            continue  # implied, or with no record of the key to compare: the verdicts judge these
        if entry.value is None:
            found.doubted.append(name)
        elif not _is_right(entry, work.key.get(name)):
            found.misread.append(name)
        elif name in work.shown and name not in found.right:
            found.right.append(name)
    return found


def _records_in_key(work, answers):
    """A student lists records in any order, so each is known by the cells that it was read from."""
    numbers = {}
    for name, places in work.shown.items():
        if cell := _IN_RECORD.fullmatch(name):
            for place in places:
                numbers.setdefault((cell["ledger"], cell["column"], place), []).append(cell["number"])
    votes = {}
    for name, place in answers.places.items():
        if cell := _IN_RECORD.fullmatch(name):
            there = numbers.get((cell["ledger"], cell["column"], tuple(place)), [])
            votes.setdefault((cell["ledger"], cell["number"]), []).extend(there)
    return {record: max(each, key=each.count) for record, each in votes.items() if each}


def _condensed_ledgers(work, answers):
    """Those whose totals are shown under rows that each stand for many records."""
    listed = {cell["ledger"] for name in work.shown if (cell := _IN_RECORD.fullmatch(name))}
    return {
        each for each in answers.record_counts if any(name.startswith(f"{each}.") for name in work.shown)
    } - listed


def _is_right(entry, expected):
    """Students write two decimals, and their live formulas go on from those."""
    if expected is None or isinstance(expected, str) or isinstance(entry.value, str):
        return entry.value == expected
    readings = [each for each in (entry.value, entry.as_hours_minutes) if each is not None]
    slack = 1e-6 if expected.is_integer() and entry.value.denominator == 1 else 0.0051 + abs(expected) / 1000
    return any(abs(float(each) - expected) <= slack for each in readings)

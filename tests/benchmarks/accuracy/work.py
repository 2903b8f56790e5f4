"""One simulated student works a paper forward, step by step."""

from fractions import Fraction
from typing import NamedTuple

from reference.model.quantities import Role
from reference.model.solving import entries_by_id
from reference.model.units import HOURS
from tests.benchmarks.accuracy.digits import in_spreadsheet, places, shorten
from tests.benchmarks.accuracy.layouts import Page
from tests.benchmarks.accuracy.ledgers import StuckError, first_ledgers, next_ledgers
from tests.benchmarks.accuracy.mistakes import (
    BLANK,
    ERROR_CELL,
    OMISSIONS,
    is_taken_for,
    miscalculated,
    slipped,
)
from tests.benchmarks.accuracy.tolerance import HonestReadings

NOTHING = frozenset()


class Written(NamedTuple):
    value: Fraction | str
    format_digits: int | None = None  # the cell holds more digits than it shows
    in_minutes: bool = False  # hours, written as hours and minutes

    @property
    def visible(self):
        return self.value if self.format_digits is None else shorten(self.value, self.format_digits)


class Work:
    def __init__(self, key, rubric, habits, mistakes):
        self.key, self.course, self.rubric, self.habits = key, key.course, rubric, habits
        self.page = Page(key, rubric, habits)
        self.written = {}  # what is on the page
        self.used = {}  # what the student goes on with
        self.unrounded = {}  # what the formula gives from that
        self.true = {}  # what the data gives exactly, with the student's valid choices and own entries
        self.slips = {}  # the mistake in each wrong or blank cell
        self.spoiled_by = {}  # the mistakes that each value was carried from
        self.broken = set()  # cells that show a formula error
        self.within_tolerance = 0  # slips that were not planted, since an honest reading gives them
        self._mistakes = mistakes
        self._planned = {name: mistake for mistake in mistakes for name in mistake.targets}
        self._blocks_with_mistakes = {key.paper.quantities[name].home.block for name in self._planned}
        self._readings = HonestReadings(self)
        self._inexact = set()
        self._work_in_rounds()

    def _work_in_rounds(self):
        """Ledgers are filled from the student's own results, as soon as those are there."""
        ledgers = first_ledgers(self.key, self.habits)
        while True:
            counts = {name: len(records) for name, records in ledgers.items()}
            self.paper = self.course.paper(self.key.paper.variant, self.rubric.rules, counts)
            entries = entries_by_id(ledgers)
            for name, quantity in self.paper.quantities.items():
                if name not in self.used:
                    self._work(quantity, entries.get(name))
            waiting = [ledger for ledger in self.paper.ledgers() if ledger.id not in ledgers]
            if not waiting:
                break
            ledgers |= next_ledgers(waiting, self.used, self.true, self.key)
        if any(each.formula and name not in self.used for name, each in self.paper.quantities.items()):
            raise StuckError

    def _work(self, quantity, entry):
        name = quantity.id
        if quantity.role is Role.CONVENTION:
            entry = self.habits.reading(quantity)
        elif quantity.formula:
            entry = quantity.formula.known(self.used)
        if entry is None or not all(each.id in self.used for each in quantity.inputs):
            return
        # Whoever goes on with an invalid choice has made no other, and is held against the key's.
        is_invalid = name in self._planned and self._planned[name].is_carried
        if quantity.role is Role.CHOICE and not is_invalid:
            entry = self.habits.choice(quantity, entry, self.used)
        self.used[name] = self.unrounded[name] = entry
        self.true[name] = self._true(quantity, entry)
        if quantity.is_asked:
            self._write(quantity, entry)
        if self.used[name] != self.true[name]:
            self._inexact.add(name)

    def _true(self, quantity, own):
        inputs = [each.id for each in quantity.inputs]
        if self._inexact.isdisjoint(inputs):
            return own
        if quantity.role is Role.CHOICE and quantity.permits(own, self.true):
            return own
        if (true := quantity.formula.known(self.true)) is None:
            raise StuckError
        if true != own:
            self.spoiled_by[quantity.id] = NOTHING.union(*(self.spoiled_by.get(each, ()) for each in inputs))
        return true

    def _write(self, quantity, value):
        name, manner = quantity.id, self.habits.manner(quantity)
        written, digits = Written(value), manner.extra_digits + self.rubric.precision(quantity).least_digits
        if self._keeps_minutes(quantity):
            written = Written(value, in_minutes=True)
        elif isinstance(value, Fraction) and value.denominator > 1 and quantity.role is not Role.CHOICE:
            while not shorten(value, digits, cuts_off=True):
                digits += 1
            if manner.rounding in ("round", "cut"):
                written = Written(shorten(value, digits, manner.rounding == "cut"))
            elif places(value) > digits:
                written = Written(in_spreadsheet(value), digits if manner.rounding == "format" else None)
            if manner.goes_on_rounded and manner.rounding != "none":
                self.used[name] = written.visible
        if self.page.shows(quantity):
            self.written[name] = written
            if name in self._planned:
                self._plant(self._planned[name], quantity, value, digits)

    def _keeps_minutes(self, quantity):
        """In a ledger's records; unless a mistake in the ledger gives hours that are no whole minutes."""
        home = quantity.home
        is_record = quantity.term.unit is HOURS and home.row and home.row.rpartition(".")[2].isdecimal()
        return self.habits.keeps_minutes and is_record and home.block not in self._blocks_with_mistakes

    def _plant(self, mistake, quantity, right, digits):
        name = quantity.id
        if mistake.kind in OMISSIONS:
            if not self.page.requires(quantity):
                return
            del self.written[name]
            if mistake.kind == ERROR_CELL:
                self.broken.add(name)
            elif mistake.kind == BLANK and right == quantity.term.if_blank:
                return
        else:
            value = slipped(mistake, quantity, right, self.used, digits, self)
            if value is None or value == self.written[name].value:
                return
            others = (each for each in self._mistakes if each is not mistake and isinstance(value, Fraction))
            if any(is_taken_for(each, quantity, right, value, self.used, self) for each in others):
                return
            if quantity.formula and self._readings.could_give(quantity, value):
                self.within_tolerance += 1
                return
            self.written[name] = Written(value)
            if mistake.is_carried:
                keeps_digits = (
                    not self.habits.manner(quantity).goes_on_rounded and mistake.kind != "not_rounded"
                )
                in_full = miscalculated(mistake, quantity, right, self.used, digits, self)
                self.used[name] = in_full if keeps_digits else value
                self.spoiled_by[name] = self.spoiled_by.get(name, NOTHING) | {mistake}
        self.slips[name] = mistake
        mistake.cells[name] = digits

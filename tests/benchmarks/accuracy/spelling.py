"""How a simulated student puts a value into a cell."""

from dataclasses import dataclass
from fractions import Fraction

from grader.reading.cells import Cell, Holds
from reference.model.quantities import Role
from reference.model.units import TRAIN_NUMBER, Kind
from tests.benchmarks.accuracy.digits import hours_dot_minutes, places

NUMBERS = ("{number}", "{number} {unit}", "{number}{unit}", "≈ {number}", "{symbol} = {number} {unit}")
WORKING = "{working} = {number} {unit}"
CLOCKS = ("time", "number", "{0}:{1:02}", "{0:02}:{1:02}", "{0}.{1:02}", "{0}-{1:02}", "{0} ч {1:02} мин")
DURATIONS = ("{0}:{1:02}", "{0} ч {1} мин")


@dataclass(frozen=True)
class Spelling:
    numbers: str | None  # None for real numbers, not text
    decimal_mark: str
    groups_thousands: bool
    clocks: str
    durations: str  # for those who keep hours in hours and minutes
    dots_minutes: bool  # 2.10 for 2 h 10 min, in the columns where the manual does that
    nothing: str | None  # what stands for the value that a blank means; None writes it out
    capitals: bool

    @classmethod
    def draw(cls, random):
        return cls(
            random.choice((*NUMBERS, WORKING)) if random.random() < 0.35 else None,
            random.choice(",,."),
            random.random() < 0.3,
            random.choice(CLOCKS),
            random.choice(DURATIONS),
            random.random() < 0.6,
            random.choice([None, "", "-"]),
            random.random() < 0.2,
        )

    def cells(self, work):
        """By id; blank cells are absent."""
        cells = dict.fromkeys(work.broken, Cell(Holds.ERROR, "#DIV/0!"))
        # A table of nothing but blanks would be a table left out.
        begun = set()
        for name, written in work.written.items():
            quantity = work.paper.quantities[name]
            is_nothing = self.nothing is not None and written.value == 0 == quantity.term.if_blank
            if is_nothing and quantity.home.block in begun:
                if self.nothing:
                    cells[name] = Cell(Holds.TEXT, self.nothing)
                continue
            begun.add(quantity.home.block)
            cells[name] = self.cell(quantity, written)
        return cells

    def cell(self, quantity, written):
        value, unit = written.value, quantity.term.unit
        if isinstance(value, str):
            label = next((each.label.ru for each in quantity.term.options if each.value == value), value)
            return Cell(Holds.TEXT, label.upper() if self.capitals else label)
        if unit.kind is Kind.CLOCK:
            return self._clock(int(value))
        if written.format_digits is not None:
            return Cell(Holds.NUMBER, value, f"0.{'0' * written.format_digits}".rstrip("."))
        if written.in_minutes:
            return self._duration(quantity, round(value * 60))
        if self.numbers is None or unit is TRAIN_NUMBER or places(value) > 8:
            return Cell(Holds.NUMBER, value)
        has_working = quantity.role is Role.STEP and value > 2
        text = (self.numbers if has_working or self.numbers != WORKING else NUMBERS[0]).format(
            number=self._number(value),
            unit=unit.name.ru,
            symbol=quantity.term.symbol.replace("_", "") or "x",
            working=f"{self._number(value - 1)} + 1",
        )
        return Cell(Holds.TEXT, text.strip())

    def _number(self, value):
        digits = places(value)
        whole, part = divmod(int(abs(value) * 10**digits), 10**digits)
        figures = f"{whole:,}".replace(",", " ") if self.groups_thousands else str(whole)
        return "-" * (value < 0) + figures + (f"{self.decimal_mark}{part:0{digits}}" if digits else "")

    def _duration(self, quantity, minutes):
        if self.dots_minutes and quantity.term.either_notation:
            return Cell(Holds.NUMBER, hours_dot_minutes(minutes))
        return Cell(Holds.TEXT, self.durations.format(*divmod(minutes, 60)))

    def _clock(self, minutes):
        if self.clocks == "time":
            return Cell(Holds.TIME, Fraction(minutes, 1440), "h:mm")
        if self.clocks == "number":
            return Cell(Holds.NUMBER, hours_dot_minutes(minutes))
        return Cell(Holds.TEXT, self.clocks.format(*divmod(minutes, 60)))

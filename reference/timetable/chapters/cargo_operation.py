"""How long a group of wagons needs for its cargo operations, and so whether it catches its train."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reference.model.blocks import Ledger, Row
from reference.model.checks import Finding
from reference.model.exact import DAY, HOUR, Exact, decimal
from reference.model.formulas import Formula, UndefinedError, Values, applied, formula
from reference.model.paper import Convention, Paper
from reference.model.text import Text

DURATION = Convention(
    "cargo_operation",
    {
        "shortest": Text("грузовая операция принята самой короткой", "the shortest cargo operation is taken"),
        "longer": Text(
            "грузовая операция принята дольше, чем в ключе, но в допустимых пределах",
            "a cargo operation is taken as longer than the key's, within its limits",
        ),
    },
)
DOUBLE = Convention(
    "double_operation",
    {
        "once": Text("на выгрузку с погрузкой взято одно время", "unloading and loading share one time"),
        "twice": Text("на выгрузку с погрузкой время взято дважды", "unloading and loading take a time each"),
    },
)
NOT_KEPT = Text(
    "Время грузовой операции должно быть одним во всей работе: группа на ст. {late} ждёт следующих суток, "
    "хотя времени у неё не меньше, чем у группы на ст. {prompt}, которая уходит сразу.",
    "A cargo operation must take one time throughout: a group at {late} waits for the next day, though it "
    "has as much time as a group at {prompt} that leaves at once.",
)
WAITS = Text("До поезда {late} ч и {prompt} ч.", "They have {late} h and {prompt} h before the train.")
COUNTS = ("brought_loaded", "brought_empty", "taken_loaded")
ROUNDING = Exact(1, 10)  # hours


class Stay(NamedTuple):
    record: Row
    minutes: Exact  # from one train to the other, for each operation that is allowed its own time
    is_late: bool


@dataclass(frozen=True)
class OperationTime:
    """In hours. The key takes the least; where the most is greater, the time is the student's choice."""

    least: Exact
    most: Exact
    may_be_doubled: bool = False

    def minutes_needed(self, paper: Paper, record: Row) -> Formula:
        """Every time between the limits sorts one group as one of the limits does."""
        minutes = formula(self.least * HOUR)
        if self.most > self.least:
            minutes = paper.either(DURATION, shortest=minutes, longer=self.most * HOUR)
        if not self.may_be_doubled:
            return minutes
        twice = applied(_operations, "", *(record[column] for column in COUNTS))
        return minutes * paper.either(DOUBLE, once=1, twice=twice)

    def check_kept(self, ledgers: Sequence[Ledger]) -> None:
        """Each row passes by itself under some time; together they must pass under one."""

        def find(values: Values) -> Iterator[Finding]:
            records = [record for ledger in ledgers for record in ledger.records]
            if not records:
                raise UndefinedError(ledgers[0].id)
            ways = (False, True) if self.may_be_doubled else (False,)
            clashes = [self._clash(list(_stays(records, values, doubles))) for doubles in ways]
            if all(clashes) and (clash := clashes[-1]):
                yield _finding(*clash, values)

        if self.most > self.least or self.may_be_doubled:
            label = Text("Единое время грузовой операции", "One time for a cargo operation")
            ledgers[0].check("cargo_operation", label, find)

    def _clash(self, stays: list[Stay]) -> tuple[Stay, Stay] | None:
        """A group that waits a day though it has the time, and the shortest stay that was enough."""
        late = max((each for each in stays if each.is_late), key=_minutes, default=None)
        prompt = min((each for each in stays if not each.is_late), key=_minutes, default=None)
        if late is None or prompt is None:
            return None
        is_possible = (
            late.minutes < min(prompt.minutes, self.most * HOUR) and prompt.minutes >= self.least * HOUR
        )
        return None if is_possible else (late, prompt)


def _minutes(stay: Stay) -> Exact:
    return stay.minutes


def _operations(brought_loaded: Exact, brought_empty: Exact, taken_loaded: Exact) -> Exact:
    """The manual leaves the wagons brought blank in a train's later rows, so only empties tell of one."""
    return Exact(2 if taken_loaded and (brought_loaded or not brought_empty) else 1)


def _stays(records: Sequence[Row], values: Values, doubles: bool) -> Iterator[Stay]:
    for record in records:
        try:
            arrival, departure, idle = (
                record[each].number(values) for each in ("arrival", "departure", "idle")
            )
            operations = _operations(*(record[each].number(values) for each in COUNTS)) if doubles else 1
        except UndefinedError:
            continue
        wait = (departure - arrival) % DAY
        for is_late, minutes in ((False, wait), (True, wait + DAY)):
            if abs(idle - minutes / HOUR) <= ROUNDING:
                yield Stay(record, wait / operations, is_late)


def _finding(late: Stay, prompt: Stay, values: Values) -> Finding:
    stays = {"late": late.record, "prompt": prompt.record}
    stations = {name: record["station"].known(values) or "?" for name, record in stays.items()}
    hours = {
        name: decimal((record["departure"].number(values) - record["arrival"].number(values)) % DAY / HOUR, 2)
        for name, record in stays.items()
    }
    cells = tuple(record["idle"].id for record in stays.values())
    return Finding("cargo_operation", "", NOT_KEPT.format(**stations), WAITS.format(**hours), cells)

"""Chapter 3: the pairing of locomotives at Ж, А, В and Д, and its ledgers."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reference.courses.road_norms.faults import Fault, count_findings, findings
from reference.courses.road_norms.journeys import Journey, Traffic, minute_in
from reference.courses.road_norms.network import EVEN, OPPOSITE, STATIONS, TURNAROUNDS
from reference.courses.road_norms.train_checks import TrainChecks
from reference.courses.road_norms.train_ledgers import BLANK_ROWS, row_count
from reference.courses.road_norms.words import LOCOMOTIVES, TOTAL, TRACTIONS
from reference.model.blocks import Ledger, LedgerRows, Row
from reference.model.checks import Finding
from reference.model.exact import DAY, HOUR, Exact, clock
from reference.model.formulas import UndefinedError, Values, elapsed, total
from reference.model.paper import Convention, Sheet
from reference.model.quantities import Quantity, term
from reference.model.shorthand import join_over_midnight
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, MINUTES, TRAIN_NUMBER
from reference.timetable.locomotives import pair_locomotives

LEAST_STAY = Convention(
    "least_stay",
    {
        "norm": Text("норма из табл. 5", "the norm of table 5"),
        "with_servicing": Text("к норме добавлены ТО-2 и экипировка", "servicing is added to the norm"),
    },
)
ARRIVAL, DEPARTURE = Text("Прибытие", "Arrival"), Text("Отправление", "Departure")
COLUMNS = {
    "arriving": term("№ поезда", "Train", "", TRAIN_NUMBER, group=ARRIVAL, optional=True),
    "arrival": term("Время", "Time", "t_приб", CLOCK, "время прибытия", group=ARRIVAL),
    "leaving": term("№ поезда", "Train", "", TRAIN_NUMBER, group=DEPARTURE, optional=True),
    "departure": term("Время", "Time", "t_отпр", CLOCK, "время отправления", group=DEPARTURE),
    "idle": term("Простой", "Idle time", "t", MINUTES),
}
ENTRIES = ("arriving", "arrival", "leaving", "departure")
TITLE = Text(
    "Ведомость нахождения локомотивов на ст. {station} ({kind})", "Locomotives at {station} ({kind})"
)
HINT = Text(
    "Строка — один локомотив: с каким поездом прибыл и с каким ушёл. "
    "Простой — в минутах (90) или в часах и минутах через дефис (1-30).",
    "A row is one locomotive: the train that it came with and the one that it left with. "
    "Idle time is in minutes (90), or in hours and minutes with a hyphen (1-30).",
)
MESSAGES = {
    "no_such_train": Text("В графике нет поезда в {time}.", "The timetable has no train at {time}."),
    "paired_twice": Text("Поезд в {time} увязан дважды.", "The train at {time} is paired twice."),
    "short_turnaround": Text(
        "Локомотив, уходящий в {time}, стоит меньше нормы.",
        "The locomotive that leaves at {time} stands for less than the norm.",
    ),
    "pairing": Text(
        "Отправление в {time} не отвечает правилу «первый прибыл — первый ушёл» с наименьшим простоем.",
        "A departure at {time} breaks the rule of first in, first out with the least idle time.",
    ),
}
AGAINST_NORM = Text("{found} мин при норме {norm} мин.", "{found} min against a norm of {norm} min.")
DUE = Text("Этот локомотив должен уйти в {time}.", "This locomotive should leave at {time}.")


class Stay(NamedTuple):
    arrival: int
    departure: int

    @property
    def minutes(self) -> int:
        return (self.departure - self.arrival) % DAY


@dataclass(frozen=True)
class Turnaround:
    coming: Traffic
    going: Traffic
    least_stay: Quantity
    ledger: Ledger

    @property
    def place(self) -> int:
        """Of its station along the division."""
        return 2 if self.coming.direction == EVEN else 0

    def stated(self, values: Values) -> dict[Row, Stay]:
        times = (
            (record, *(minute_in(record, column, values) for column in Stay._fields))
            for record in self.ledger.records
        )
        return {
            record: Stay(came, left) for record, came, left in times if came is not None and left is not None
        }

    def key_records(self, values: Values) -> LedgerRows:
        arrivals = self._times(self.coming, self.coming.by_the_rules(values), values)
        starts = self._times(self.going, self.going.by_the_rules(values), values)
        links = (
            (self.coming.key_number(one), arrivals[one], self.going.key_number(other), starts[other])
            for one, other in pair_locomotives(arrivals, starts, int(self.least_stay.number(values)))
        )
        return [dict(zip(ENTRIES, map(Exact, link), strict=True)) for link in links]

    def find(self, values: Values) -> Iterator[Finding]:
        if not self.ledger.records:
            raise UndefinedError(self.ledger.id)
        counts = [self.coming.pairs(values), len(self.coming.ledger.records), len(self.going.ledger.records)]
        miscounted = list(count_findings(self.ledger, self.coming.division, counts))
        stays, least = self.stated(values), int(self.least_stay.number(values))
        faults: dict[Row, Fault] = {}
        for fault in (
            *self._strangers(stays, "arrival", self.coming, values),
            *self._strangers(stays, "departure", self.going, values),
            *self._short_stays(stays, least),
        ):
            faults.setdefault(fault.record, fault)
        # A row that is wrong or missing would shift the pairing of all the others.
        is_sound = not faults and not miscounted and len(stays) == len(self.ledger.records)
        yield from miscounted
        yield from findings(list(self._out_of_turn(stays, least)) if is_sound else faults.values())

    def _times(self, traffic: Traffic, journeys: list[Journey], values: Values) -> list[int]:
        """When these trains are at this station."""
        if traffic is self.going:
            return [journey.start for journey in journeys]
        running = traffic.running_minutes(values)[1]
        return [(journey.departure + running) % DAY for journey in journeys]

    def _fault(self, code: str, record: Row, column: str, minute: int, detail: Text | None = None) -> Fault:
        message = MESSAGES[code].format(time=clock(minute))
        return Fault(code, record, record[column].id, message, detail, (self.place, minute))

    def _strangers(
        self, stays: Mapping[Row, Stay], column: str, traffic: Traffic, values: Values
    ) -> Iterator[Fault]:
        """A time is right if the ledger of trains has it, or should have had it."""
        known: Counter[int] | None = None
        if traffic.ledger.records:
            checks = TrainChecks(traffic, values)
            if len(checks.stated) == len(traffic.ledger.records):
                known = Counter(self._times(traffic, list(checks.stated.values()), values))
                known |= Counter(set(self._times(traffic, checks.mended(), values)))
        seen: Counter[int] = Counter()
        for record, stay in stays.items():
            minute = getattr(stay, column)
            seen[minute] += 1
            if known is not None and minute not in known:
                yield self._fault("no_such_train", record, column, minute)
            elif seen[minute] > (known[minute] if known else 1):
                yield self._fault("paired_twice", record, column, minute)

    def _short_stays(self, stays: Mapping[Row, Stay], least: int) -> Iterator[Fault]:
        for record, stay in stays.items():
            if stay.minutes < least:
                detail = AGAINST_NORM.format(found=stay.minutes, norm=least)
                yield self._fault("short_turnaround", record, "departure", stay.departure, detail)

    def _out_of_turn(self, stays: Mapping[Row, Stay], least: int) -> Iterator[Fault]:
        arrivals, starts = (
            [stay.arrival for stay in stays.values()],
            [stay.departure for stay in stays.values()],
        )
        due = [Stay(arrivals[one], starts[other]) for one, other in pair_locomotives(arrivals, starts, least)]
        for record, stay in stays.items():
            if stay not in due:
                detail = DUE.format(time=clock(dict(due)[stay.arrival]))
                yield self._fault("pairing", record, "departure", stay.departure, detail)


def declare_turnaround(sheet: Sheet, station: str, traffic: Mapping[str, Traffic]) -> Turnaround:
    paper, division, name = sheet.paper, TURNAROUNDS[station], STATIONS[station]
    title = Text("Простой локомотивов на ст. {station}", "Idle time of locomotives at {station}")
    steps = sheet.steps(f"stay.{station}", title.format(station=name))
    norm = paper.quantities[f"given.locomotive_norm.{station}"]
    servicing = paper.quantities[f"given.servicing.{division.traction}"]
    least = steps.ask(
        f"{steps.id}.least",
        term(
            "Наименьший простой, принятый при подвязке", "Least stay taken for the pairing", "t_мин", MINUTES
        ),
        paper.either(LEAST_STAY, norm=norm, with_servicing=norm + servicing),
        "stay.least",
    )
    ledger = sheet.ledger(
        f"engines.{station}",
        TITLE.format(station=name, kind=TRACTIONS[division.traction]),
        COLUMNS,
        hint=HINT,
        blank_records=BLANK_ROWS[division.id],
        tidy=join_over_midnight("arrival", "departure"),
    )
    inward = division.towards(station)
    turnaround = Turnaround(traffic[inward], traffic[OPPOSITE[inward]], least, ledger)
    ledger.sample = turnaround.key_records
    ledger.check("links", Text("Подвязка локомотивов", "Pairing of locomotives"), turnaround.find)
    for record in ledger.records:
        for column in ENTRIES:
            record.entry(column)
        record.ask("idle", elapsed(record["arrival"], record["departure"]))
    minutes = ledger.row(f"{ledger.id}.total", TOTAL).ask(
        "idle", total("t", ledger.column("idle")), symbol="Σt"
    )

    rows = term("Число локомотивов в ведомости", "Locomotives in the ledger", "M", LOCOMOTIVES)
    count = steps.ask(f"{steps.id}.count", rows, row_count(ledger))
    mean = term("Средний простой локомотива", "Mean idle time of a locomotive", f"t_ст({name})", HOURS)
    steps.ask(f"{steps.id}.mean", mean, minutes / (HOUR * count), "stay.mean")
    return turnaround

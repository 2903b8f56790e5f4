"""The pairing of locomotives at one station: the key's, and the checks of a student's."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reference.courses.road_norms.faults import HOURS_MINUTES, Fault, count_findings, findings
from reference.courses.road_norms.journeys import Journey, Traffic, minute_in
from reference.courses.road_norms.network import EVEN
from reference.courses.road_norms.paths import apart
from reference.courses.road_norms.train_checks import TrainChecks
from reference.model.blocks import Ledger, LedgerRows, Row
from reference.model.checks import Finding
from reference.model.exact import DAY, Exact, clock
from reference.model.formulas import UndefinedError, Values
from reference.model.paper import Convention
from reference.model.quantities import Quantity
from reference.model.text import Text
from reference.timetable.locomotives import pair_locomotives

LEAST_STAY = Convention(
    "least_stay",
    {
        "norm": Text("норма из табл. 5", "the norm of table 5"),
        "with_servicing": Text("к норме добавлены ТО-2 и экипировка", "servicing is added to the norm"),
    },
)
ENTRIES = ("arriving", "arrival", "leaving", "departure")
MESSAGES = {
    "hours_minutes": HOURS_MINUTES,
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
DISAGREES = Text(
    "Локомотив уходит в {time}, но такого поезда нет, а поезд с прибытием в {arrival} из ведомости простоя "
    "остался без локомотива. Одно из этих двух значений ошибочно.",
    "A locomotive leaves at {time} with no such train, while the train that arrives at {arrival} in the "
    "ledger of dwell has no locomotive. One of the two times is wrong.",
)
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
        stays = {}
        for record in self.ledger.records:
            came, left = (minute_in(record, column, values) for column in Stay._fields)
            if came is not None and left is not None:
                stays[record] = Stay(came, left)
        return stays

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
        stays, norms = self.stated(values), self._norms(values)
        faults: dict[Row, Fault] = {}
        for fault in (
            *self._strangers(stays, "arrival", self.coming, values),
            *self._strangers(stays, "departure", self.going, values),
            *self._short_stays(stays, min(norms)),
        ):
            faults.setdefault(fault.record, fault)
        # A row that is wrong or missing would shift the pairing of all the others.
        if faults or miscounted or len(stays) < len(self.ledger.records):
            yield from (*miscounted, *findings(faults.values()))
        else:
            yield from findings(min((list(self._out_of_turn(stays, norm)) for norm in norms), key=len))

    def _norms(self, values: Values) -> list[int]:
        """The least stay need not be written down, so the pairing may keep any accepted reading of it."""
        assert self.least_stay.formula
        readings = self.coming.paper.rules.conventions[LEAST_STAY.name]
        worlds = ({**values, f"convention.{LEAST_STAY.name}": each} for each in readings)
        return [
            int(self.least_stay.number(values)),
            *(int(self.least_stay.formula.number(each)) for each in worlds),
        ]

    def _times(self, traffic: Traffic, journeys: list[Journey], values: Values) -> list[int]:
        """When these trains are at this station."""
        if traffic is self.going:
            return [journey.start for journey in journeys]
        running = traffic.running_minutes(values)[1]
        return [(journey.departure + running) % DAY for journey in journeys]

    def _fault(self, code: str, record: Row, column: str, minute: int, detail: Text | None = None) -> Fault:
        message = MESSAGES[code].format(time=clock(minute))
        return Fault(code, record, (record[column].id,), message, detail, (self.place, minute))

    def _strangers(
        self, stays: Mapping[Row, Stay], column: str, traffic: Traffic, values: Values
    ) -> Iterator[Fault]:
        """A time is right if the ledger of trains has it, or should have had it."""
        minutes = {record: getattr(stay, column) for record, stay in stays.items()}
        known = self._known_times(traffic, values)
        if traffic is self.coming and set(minutes.values()) - set(known) and self._is_misread(stays, values):
            yield from (self._fault("hours_minutes", record, column, at) for record, at in minutes.items())
        seen: Counter[int] = Counter()
        for record, minute in minutes.items():
            seen[minute] += 1
            if known and minute not in known:
                fault = self._fault("no_such_train", record, column, minute)
                yield from (
                    self._or_in_trains(fault, minute, stays, values) if traffic is self.going else [fault]
                )
            elif seen[minute] > max(known[minute], 1):
                twins = tuple(row[column].id for row, at in minutes.items() if at == minute)
                yield self._fault("paired_twice", record, column, minute)._replace(cells=twins)

    def _or_in_trains(
        self, fault: Fault, minute: int, stays: Mapping[Row, Stay], values: Values
    ) -> list[Fault]:
        """A start that is only worked back from an arrival is no surer than this ledger's time."""
        paired, trains = {stay.departure for stay in stays.values()}, self.going.stated(values)
        unpaired = [
            row
            for row, train in trains.items()
            if train.start not in paired and row["start"].id not in values
        ]
        if not unpaired:
            return [fault]
        row = min(unpaired, key=lambda each: apart(trains[each].start, minute))
        if any(row.id == each.subject for each in TrainChecks(self.going, values).find()):
            return []  # the train's own row is already blamed
        message = DISAGREES.format(time=clock(minute), arrival=clock(trains[row].arrival))
        return [fault._replace(cells=(*fault.cells, row["arrival"].id), message=message)]

    def _known_times(self, traffic: Traffic, values: Values) -> Counter[int]:
        """Empty where the ledger of trains is too incomplete to tell."""
        rows = list(traffic.stated(values).values())
        needed = len(traffic.ledger.records) if traffic.paths else len(self.ledger.records)
        if not rows or len(rows) < needed:
            return Counter()
        meant = self._times(traffic, TrainChecks(traffic, values).meant(), values)
        return Counter(self._times(traffic, rows, values)) | Counter(set(meant))

    def _is_misread(self, stays: Mapping[Row, Stay], values: Values) -> bool:
        running = self.coming.misread_minutes(values)[1]
        arrivals = {(each.departure + running) % DAY for each in self.coming.stated(values).values()}
        return all(stay.arrival in arrivals for stay in stays.values())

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

"""Chapter 5: the turnaround of locomotives at one end of a line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from reference.model.blocks import Ledger, LedgerRows, Row
from reference.model.checks import Finding
from reference.model.exact import DAY, HOUR, Exact, clock
from reference.model.formulas import UndefinedError, Values, elapsed, total
from reference.model.paper import Sheet
from reference.model.quantities import term
from reference.model.shorthand import join_over_midnight
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, TRAIN_NUMBER, TRAIN_PAIRS
from reference.timetable.chapters.pickup_times import AGAINST_NORM
from reference.timetable.chapters.running import direction_of, is_freight, is_pickup
from reference.timetable.chapters.schedule import Schedule
from reference.timetable.chapters.train_checks import BAD_NUMBER, NOT_SCHEDULED, OTHER_TIME, REPEATED
from reference.timetable.chapters.words import ARRIVING_TRAIN, LEAVING_TRAIN, TOTAL
from reference.timetable.line import Category, Direction
from reference.timetable.locomotives import pair_locomotives
from reference.timetable.trains import Train

ARRIVAL, DEPARTURE = Text("Прибытие", "Arrival"), Text("Отправление", "Departure")
COLUMNS = {
    "arriving": term("№ поезда", "Train", "", TRAIN_NUMBER, *ARRIVING_TRAIN, group=ARRIVAL),
    "arrival": term("Время", "Time", "t_приб", CLOCK, "прибытие", group=ARRIVAL),
    "leaving": term("№ поезда", "Train", "", TRAIN_NUMBER, *LEAVING_TRAIN, group=DEPARTURE),
    "departure": term("Время", "Time", "t_отпр", CLOCK, "отправление", group=DEPARTURE),
    "idle": term(
        "Простой локомотива",
        "Locomotive's idle time",
        "MT_об",
        HOURS,
        "простой",
        "стоит",
        "стоянка",
        "ΣMT",
        "локомотиво-часы простоя",
    ),
}
ENTRIES = ("arriving", "arrival", "leaving", "departure")
HINT = Text(
    "Строка — один локомотив: с каким поездом прибыл и с каким ушёл. Простой — в десятичных часах.",
    "A row is one locomotive: the train that it came with and the one that it left with. "
    "Idle time is in decimal hours.",
)
SHORT_TURN = Text(
    "Локомотив поезда № {train} стоит меньше нормы.",
    "The locomotive of train {train} stands for less than the norm.",
)
OTHER_PAIRS = Text(
    "Число строк не равно числу пар грузовых поездов.",
    "The rows are not as many as the pairs of freight trains.",
)


@dataclass(frozen=True)
class Turnaround:
    """Locomotives that come with trains of one direction to the end of its way, and go back."""

    schedule: Schedule
    arriving: Direction
    least_minutes: int

    def declare(self, sheet: Sheet) -> None:
        station = self.schedule.service.demand.line.route(self.arriving)[-1]
        title = Text("Оборот локомотивов на ст. {station}", "Turnaround of locomotives at {station}")
        ledger = sheet.ledger(
            "timetable.locomotives",
            title.format(station=station),
            COLUMNS,
            hint=HINT,
            blank_records=self._pairs()[-1],
            sample=self._key_records,
            tidy=join_over_midnight("arrival", "departure"),
        )
        for record in ledger.records:
            for column in ENTRIES:
                record.entry(column)
            record.ask("idle", elapsed(record["arrival"], record["departure"]) / HOUR)
        idle = ledger.row("timetable.locomotives.total", TOTAL).ask(
            "idle", total("MT_об", ledger.column("idle"))
        )
        ledger.check(
            "links",
            Text("Увязка локомотивов", "Pairing of locomotives"),
            lambda each: self._find(ledger, each),
        )

        steps = sheet.steps(
            "timetable.turnaround", Text("Средний простой локомотива", "Mean idle time of a locomotive")
        )
        count = term(
            "Число пар грузовых поездов", "Pairs of freight trains", "N_пар", TRAIN_PAIRS, template_only=True
        )
        rows = ledger.count()
        pairs = steps.ask("timetable.turnaround.pairs", count, rows)
        mean = term(
            "Средний простой локомотива",
            "Mean idle time of a locomotive",
            "t_лок",
            HOURS,
            "t_об",
            "t_лок.об",
            "t_ср",
        )
        steps.ask("timetable.turnaround.mean_idle", mean, idle / pairs)

    def _pairs(self) -> range:
        """The directions may differ, and pick-up trains may or may not be counted."""
        trains = self.schedule.service.demand.trains.values()
        freight = [{kind: count for kind, count in each.items() if kind.is_freight} for each in trains]
        least = min(sum(each.values()) - each.get(Category.PICKUP, 0) for each in freight)
        return range(least, 1 + max(sum(each.values()) for each in freight))

    def _key_records(self, values: Values) -> LedgerRows:
        coming, going = (
            [
                train
                for train in self.schedule.service.key_freight(direction, values)
                if not is_pickup(train.number)
            ]
            for direction in (self.arriving, self.arriving.opposite)
        )
        arrivals = [train.calls[-1].arrival for train in coming]
        departures = [train.calls[0].departure for train in going]
        links = (
            (coming[one].number, arrivals[one], going[other].number, departures[other])
            for one, other in pair_locomotives(arrivals, departures, self.least_minutes)
        )
        return [dict(zip(ENTRIES, map(Exact, link), strict=True)) for link in links]

    def _find(self, ledger: Ledger, values: Values) -> Iterator[Finding]:
        if not ledger.records:
            raise UndefinedError(ledger.id)
        service = self.schedule.service
        if len(ledger.records) not in self._pairs():
            detail = Text("Строк: {rows}, пар: {pairs}.", "Rows: {rows}; pairs: {pairs}.")
            detail = detail.format(rows=len(ledger.records), pairs=self._pairs()[0])
            yield Finding("train_count", "", OTHER_PAIRS, detail, cause=service.count_cause("train_count"))
        has_schedule = any(
            each.records for each in self.schedule.ledgers.values()
        ) and self.schedule.is_whole(values)
        trains = self.schedule.by_number(values) if has_schedule else None
        seen: set[int] = set()
        for record in ledger.records:
            if all(record[column].id in values for column in ENTRIES):
                yield from list(self._faults(record, values, seen, trains))[:1]

    def _faults(
        self, record: Row, values: Values, seen: set[int], trains: Mapping[int, Train] | None
    ) -> Iterator[Finding]:
        def finding(
            code: str, number: int, message: Text, column: str, detail: Text | None = None
        ) -> Finding:
            cause = self.schedule.service.train_cause(number)
            return Finding(code, record.id, message.format(train=number), detail, (record[column].id,), cause)

        came, arrival, left, departure = (int(record[column].number(values)) for column in ENTRIES)
        for number, minute, direction, train_column, column in (
            (came, arrival, self.arriving, "arriving", "arrival"),
            (left, departure, self.arriving.opposite, "leaving", "departure"),
        ):
            if not is_freight(number) or direction_of(number) is not direction:
                yield finding("train_number", number, BAD_NUMBER, train_column)
            elif number in seen:
                yield finding("train_number", number, REPEATED, train_column)
            elif trains is not None and number not in trains:
                yield finding("disagrees", number, NOT_SCHEDULED, train_column)
            elif trains and minute != (due := trains[number].calls[-1 if column == "arrival" else 0].arrival):
                message = OTHER_TIME.format(train="{train}", what=COLUMNS[column].group, scheduled=clock(due))
                yield finding("disagrees", number, message, column)
            seen.add(number)
        if (minutes := (departure - arrival) % DAY) < self.least_minutes:
            detail = AGAINST_NORM.format(found=minutes, norm=self.least_minutes)
            yield finding("short_turnaround", came, SHORT_TURN, "departure", detail)

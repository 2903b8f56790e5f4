"""What the variant and the timetable fix in a ledger of trains."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from reference.model.blocks import Ledger, Row
from reference.model.checks import Finding
from reference.model.exact import DAY, HOUR, Exact, clock, decimal
from reference.model.formulas import UndefinedError, Values
from reference.model.text import Text
from reference.timetable.chapters.counted_trains import UNTIMED
from reference.timetable.chapters.pickup_times import AGAINST_NORM, LONG_SHIFT
from reference.timetable.chapters.running import direction_of, is_freight, is_pickup, least_running_minutes
from reference.timetable.chapters.schedule import Schedule
from reference.timetable.chapters.words import DIRECTIONS
from reference.timetable.line import CATEGORY_NAMES, Category, Direction, category_of

BAD_NUMBER = Text(
    "№ {train} не подходит грузовому поезду этого направления.",
    "{train} is no number for a freight train going this way.",
)
REPEATED = Text("Номер {train} встречается дважды.", "The number {train} is used twice.")
OTHER_COUNT = Text(
    "Число поездов не отвечает заданию: {kind}, {direction}.",
    "The number of trains is not as set: {kind}, {direction}.",
)
COUNTED = Text("В ведомости {found}, по заданию {due}.", "The ledger has {found}; the data gives {due}.")
TOO_FAST = Text(
    "Поезд № {train} за вычетом стоянок идёт быстрее времени хода по участку.",
    "Train {train}, less its stops, takes less than the running time of the section.",
)
SHORT_WORK = Text(
    "Стоянки сборного поезда № {train} короче, чем нужно для работы на станциях.",
    "Pick-up train {train} stands for less than its work at the stations takes.",
)
NOT_SCHEDULED = Text("Поезда № {train} нет в расписании.", "Train {train} is not in the timetable.")
OTHER_TIME = Text(
    "Поезд № {train}, {what}: в расписании {scheduled}.",
    "Train {train}, {what}: the timetable has {scheduled}.",
)
OTHER_STOPS = Text(
    "Стоянки поезда № {train} не совпадают с расписанием.",
    "The stops of train {train} differ from the timetable.",
)
FREIGHT = Text("грузовые без сборных", "freight other than pick-up")

# Stops are written in rounded hours, which can hide up to this many minutes.
ROUNDING_MINUTES = 3


@dataclass(frozen=True)
class TrainChecks:
    ledger: Ledger
    direction: Direction
    schedule: Schedule

    def declare(self) -> None:
        self.ledger.check("trains", Text("Число и номера поездов", "Numbers of the trains"), self._numbers)
        self.ledger.check_records(
            "times", Text("Время хода и стоянок", "Running times and stops"), self._times
        )
        self.ledger.check(
            "schedule", Text("Согласие с расписанием", "Agreement with the timetable"), self._agreement
        )

    def _finding(
        self, code: str, record: Row, values: Values, message: Text, *columns: str, detail: Text | None = None
    ) -> Finding:
        number = int(record["number"].number(values))
        cells = tuple(record[column].id for column in columns)
        cause = self.schedule.service.train_cause(number)
        return Finding(code, record.id, message.format(train=number), detail, cells, cause)

    def _numbers(self, values: Values) -> Iterator[Finding]:
        records = self.ledger.records
        if not records:
            raise UndefinedError(self.ledger.id)
        numbers = [int(record["number"].number(values)) for record in records]
        counts = [
            record["count"].number(values) if "count" in record.cells else Exact(1) for record in records
        ]
        misnumbered = []
        for index, (record, number) in enumerate(zip(records, numbers, strict=True)):
            if not is_freight(number) or direction_of(number) is not self.direction:
                misnumbered.append(self._finding("train_number", record, values, BAD_NUMBER, "number"))
            elif number in numbers[:index]:
                misnumbered.append(self._finding("train_number", record, values, REPEATED, "number"))
        if len(misnumbered) > len(records) // 2:
            misnumbered = [replace(finding, cause=f"{self.ledger.id}.numbers") for finding in misnumbered]
        yield from misnumbered
        yield from self._counts(numbers, counts, by_category=not misnumbered and set(counts) == {1})

    def _counts(self, numbers: list[int], counts: list[Exact], by_category: bool) -> Iterator[Finding]:
        """A row for several trains, or a number out of range, hides the trains' categories."""

        def kind(category: Category | None) -> Text:
            category = Category.THROUGH if category is Category.ACCELERATED else category
            return (
                CATEGORY_NAMES[category]
                if category and (by_category or category is Category.PICKUP)
                else FREIGHT
            )

        due: Counter[Text] = Counter()
        for category, count in self.schedule.service.demand.trains[self.direction].items():
            due[kind(category)] += count * category.is_freight
        found: Counter[Text] = Counter()
        for number, alike in zip(numbers, counts, strict=True):
            found[kind(category_of(number))] += int(alike)
        for each in (each for each in due | found if due[each] != found[each]):
            message = OTHER_COUNT.format(kind=each, direction=DIRECTIONS[self.direction])
            cause = self.schedule.service.count_cause("train_count")
            yield Finding(
                "train_count", each.en, message, COUNTED.format(found=found[each], due=due[each]), cause=cause
            )

    def _times(self, record: Row, values: Values) -> Finding | None:
        demand = self.schedule.service.demand
        minutes = (record["arrival"].number(values) - record["departure"].number(values)) % DAY
        stops = record["stops"].number(values) * HOUR
        slack = _slack(stops)
        least = least_running_minutes(
            demand, self.direction, demand.line.stations[0], demand.line.stations[-1]
        )
        if minutes - stops + slack < least:
            detail = AGAINST_NORM.format(found=decimal(minutes - stops, 0), norm=least)
            return self._finding(
                "running_time", record, values, TOO_FAST, "stops", "departure", "arrival", detail=detail
            )
        if not is_pickup(record["number"].number(values)):
            return None
        work = min((sum(plan[self.direction].values()) for plan in demand.pickup_plans), default=0)
        if stops + 2 * slack < work:
            detail = AGAINST_NORM.format(found=decimal(stops, 0), norm=work)
            return self._finding("pickup_stop", record, values, SHORT_WORK, "stops", detail=detail)
        if minutes > demand.crew_minutes:
            detail = AGAINST_NORM.format(found=minutes, norm=demand.crew_minutes)
            return self._finding(
                "crew_hours", record, values, LONG_SHIFT, "departure", "arrival", detail=detail
            )
        return None

    def _agreement(self, values: Values) -> Iterator[Finding]:
        trains, is_whole = self.schedule.by_number(values), self.schedule.is_whole(values)
        for record in self.ledger.records:
            if any(record[column].id not in values for column in ("number", "departure", "arrival", "stops")):
                continue
            if record["departure"].number(values) == UNTIMED:
                continue
            train = trains.get(int(record["number"].number(values)))
            if train is None:
                if is_whole:
                    yield self._finding("disagrees", record, values, NOT_SCHEDULED, "number")
                continue
            for column, minute in (
                ("departure", train.calls[0].departure),
                ("arrival", train.calls[-1].arrival),
            ):
                if record[column].number(values) != minute:
                    message = OTHER_TIME.format(
                        train="{train}", what=record[column].term.label, scheduled=clock(minute)
                    )
                    yield replace(
                        self._finding("disagrees", record, values, message, column), subject=record[column].id
                    )
            stops, scheduled = record["stops"].number(values), sum(call.stop for call in train.calls)
            if abs(stops * HOUR - scheduled) > 2 * _slack(stops * HOUR):
                is_clock = abs(stops - scheduled // HOUR - Exact(scheduled % HOUR, 100)) < Exact(1, 100)
                detail = Text("В расписании {minutes} мин.", "The timetable has {minutes} min.").format(
                    minutes=scheduled
                )
                code = "hours_minutes" if is_clock else "disagrees"
                yield self._finding(code, record, values, OTHER_STOPS, "stops", detail=detail)


def _slack(stops: Exact) -> Exact:
    """Half of the last digit of the hours that the stops were written in, as minutes."""
    return Exact(ROUNDING_MINUTES) if stops and stops % 6 == 0 else Exact(1, 2)

"""Chapter 5: the timetable itself, as every train's times at every station."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from reference.model.blocks import Ledger, LedgerRows, Row
from reference.model.checks import Finding
from reference.model.exact import DAY, Exact, Value, clock
from reference.model.formulas import UndefinedError, Values
from reference.model.paper import Sheet
from reference.model.pictures import Ring, TrainDiagram
from reference.model.quantities import Term, term
from reference.model.shorthand import Record
from reference.model.text import Text
from reference.model.units import CLOCK, NAME, TRAIN_NUMBER
from reference.timetable.chapters.diagram import train_diagram
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.service import Service
from reference.timetable.chapters.words import DIRECTION_OPTIONS, DIRECTIONS, run_options
from reference.timetable.checker import Violation, check_timetable
from reference.timetable.line import Direction
from reference.timetable.trains import Call, Timetable, Train, Window

ON_PAPER = ("schedule.",)  # how the ids begin that a student who draws the timetable on paper leaves blank
HINT = Text(
    "Все поезда, включая пассажирские. Если поезд идёт без остановки, достаточно времени отправления. "
    "Лист можно не заполнять, если график начерчен на бумаге и преподаватель не требует иного.",
    "All trains, passenger ones too. Where a train does not stop, its departure is enough. "
    "Leave the sheet blank if your diagram is on paper and the teacher does not ask for it.",
)
NOT_GIVEN = Text(
    "Расписание участка {line} не заполнено: чертёж графика остаётся на оценку преподавателя.",
    "The timetable of {line} is not filled in: the drawing stays the teacher's to mark.",
)
OTHER_PICKUP_TIME = Text(
    "Поезд № {train} на ст. {station}: в расписании {scheduled}, а в таблице простоя вагонов {stated}.",
    "Train {train} at {station}: the timetable has {scheduled}, the table of idle time {stated}.",
)


@dataclass
class Schedule:
    service: Service
    ledgers: Mapping[Direction, Ledger]
    windows: Ledger
    _last_read: tuple[Values | None, Sequence[tuple[Train, Row]]] = (None, ())

    def trains(self, values: Values) -> Sequence[tuple[Train, Row]]:
        """Those whose times are all there."""
        if not any(ledger.records for ledger in self.ledgers.values()):
            raise UndefinedError(self.service.id)
        # Every check asks again with the same finished values.
        asked, trains = self._last_read
        if asked is not values:
            trains = [
                (self._train(direction, record, values), record)
                for direction, ledger in self.ledgers.items()
                for record in ledger.records
                if all(cell.id in values for cell in record.cells.values())
            ]
            self._last_read = values, trains
        return trains

    def by_number(self, values: Values) -> dict[int, Train]:
        return {train.number: train for train, _ in self.trains(values)}

    def is_whole(self, values: Values) -> bool:
        return len(self.trains(values)) == sum(len(ledger.records) for ledger in self.ledgers.values())

    def timetable(self, values: Values) -> Timetable:
        windows = (self._window(record, values) for record in self.windows.records)
        return Timetable(tuple(train for train, _ in self.trains(values)), tuple(windows))

    def findings(self, values: Values) -> Iterator[Finding]:
        service, is_whole = self.service, self.is_whole(values)
        records = {train.number: record for train, record in self.trains(values)}
        for violation in check_timetable(
            self.timetable(values), service.demand, service.norms.intervals(values)
        ):
            # A train with a time unknown is reported by itself, and must not be missed in the count too.
            if is_whole or violation.trains or violation.rule.startswith("window"):
                yield self._finding(violation, records)

    def diagram(self, values: Values, findings: Mapping[str, Finding]) -> TrainDiagram:
        own = self.ledgers[Direction.ODD].id
        rings = (
            Ring(name, *finding.spot, finding.message)
            for name, finding in findings.items()
            if finding.spot and name.startswith(own)
        )
        return train_diagram(self.service.demand.line, self.timetable(values), rings)

    def check_against_plans(self, plans: Sequence[PickupTimes]) -> None:
        """The pick-up trains must run as one of the tables of idle time has them."""

        def find(values: Values) -> list[Finding]:
            trains = self.by_number(values)
            filled = [plan for plan in plans if plan.ledger.records]
            return min(
                (list(self._differences(plan, trains, values)) for plan in filled), key=len, default=[]
            )

        label = Text("Согласие с планом местной работы", "Agreement with the plan of local work")
        self.ledgers[Direction.ODD].check("pickups", label, find)

    def _differences(
        self, plan: PickupTimes, trains: Mapping[int, Train], values: Values
    ) -> Iterator[Finding]:
        for moment, (stated, *_) in plan.stated(values).items():
            if train := trains.get(moment.train):
                call = train.calls[self.service.demand.line.route(train.direction).index(moment.station)]
                minute = call.departure if moment.is_departure else call.arrival
                if minute != stated.minute:
                    times = {"scheduled": clock(minute), "stated": clock(stated.minute)}
                    message = OTHER_PICKUP_TIME.format(train=moment.train, station=moment.station, **times)
                    cause = self.service.train_cause(moment.train)
                    yield Finding("disagrees", str(moment), message, cells=(stated.cell,), cause=cause)

    def _train(self, direction: Direction, record: Row, values: Values) -> Train:
        number, first, *between, last = (int(cell.number(values)) for cell in record.cells.values())
        calls = map(Call, [first, *between[::2], last], [first, *between[1::2], last])
        return Train(number, direction, tuple(calls))

    def _window(self, record: Row, values: Values) -> Window:
        start, end = (int(record[name].number(values)) for name in ("start", "end"))
        direction, run = (record[name].known(values) for name in ("direction", "run"))
        runs = self.service.demand.line.run_names
        return Window(
            start,
            (end - start) % DAY,
            Direction(str(direction)) if direction else None,
            runs.index(run) if run else None,
        )

    def _finding(self, violation: Violation, records: Mapping[int, Row]) -> Finding:
        culprit, position, minute = violation.culprit, violation.position, violation.minute
        blamed = [records[number] for number in (culprit, *violation.trains) if number and number in records]
        return Finding(
            violation.rule,
            str((violation.trains, position, minute, violation.direction))
            + ("" if blamed else violation.message.en),
            violation.message,
            violation.detail,
            tuple(record["number"].id for record in blamed[:1]),
            self.service.count_cause(violation.rule)
            if culprit is None
            else self.service.train_cause(culprit),
            violation.conflict,
            None if position is None or minute is None else (position, minute),
        )


def declare_schedule(sheet: Sheet, service: Service) -> Schedule:
    line = service.demand.line
    ledgers = {direction: _declare_trains(sheet, service, direction) for direction in Direction}
    schedule = Schedule(service, ledgers, _declare_windows(sheet, service))
    ledgers[Direction.ODD].check(
        "rules", Text("Правила прокладки поездов", "Rules of the timetable"), schedule.findings
    )
    title = Text("График движения поездов на участке {line}", "Train diagram of {line}").format(
        line=line.name
    )
    sheet.figure(f"schedule.{service.id}.diagram", title, schedule.diagram)
    return schedule


def _declare_trains(sheet: Sheet, service: Service, direction: Direction) -> Ledger:
    line = service.demand.line
    route = line.route(direction)
    columns = {"number": term("№ поезда", "Train", "", TRAIN_NUMBER)}
    for index, station in enumerate(route):
        if index:
            columns[f"arrival{index}"] = term("приб.", "arr.", "", CLOCK, "прибытие", group=Text.of(station))
        if index < len(line.runs):
            columns[f"departure{index}"] = term(
                "отпр.", "dep.", "", CLOCK, "отправление", group=Text.of(station)
            )

    def sample(values: Values) -> LedgerRows:
        trains = (train for train in service.key_timetable(values).trains if train.direction is direction)
        return [
            _key_record(train, list(columns))
            for train in sorted(trains, key=lambda each: each.calls[0].departure)
        ]

    def passing_times(records: list[Record]) -> list[Record]:
        """One time at a station stands for both."""
        pairs = [(f"arrival{index}", f"departure{index}") for index in range(1, len(line.runs))]
        twins = dict(pairs) | {departure: arrival for arrival, departure in pairs}
        return [
            {twins[name]: cell for name, cell in each.items() if name in twins} | each for each in records
        ]

    ledger = sheet.ledger(
        f"schedule.{service.id}.{direction}",
        Text("Расписание {line}, ", "Timetable of {line}, ").format(line=line.name) + DIRECTIONS[direction],
        columns,
        hint=HINT if direction is Direction.ODD else None,
        blank_records=sum(service.demand.trains[direction].values()),
        sample=sample,
        tidy=passing_times,
        if_absent=NOT_GIVEN.format(line=line.name) if direction is Direction.ODD else None,
    )
    for record in ledger.records:
        for column in columns:
            record.entry(column)
    return ledger


def _key_record(train: Train, columns: list[str]) -> dict[str, Value]:
    times = [time for call in train.calls for time in (call.arrival, call.departure)]
    return dict(zip(columns, map(Exact, (train.number, *times[1:-1])), strict=True))


def _declare_windows(sheet: Sheet, service: Service) -> Ledger:
    line = service.demand.line
    columns: dict[str, Term] = {
        "start": term("Начало", "Start", "", CLOCK),
        "end": term("Конец", "End", "", CLOCK),
        "direction": term("Путь", "Track", "", NAME, "направление", options=DIRECTION_OPTIONS, optional=True),
        "run": term("Перегон", "Run", "", NAME, options=run_options(line.stations), optional=True),
    }

    def record(window: Window) -> dict[str, Value]:
        cells: dict[str, Value] = {
            "start": Exact(window.start),
            "end": Exact((window.start + window.minutes) % DAY),
        }
        if window.direction:
            cells["direction"] = window.direction.value
        if window.run is not None:
            cells["run"] = line.run_names[window.run]
        return cells

    ledger = sheet.ledger(
        f"schedule.{service.id}.windows",
        Text("Технологические «окна» на участке {line}", "Maintenance windows on {line}").format(
            line=line.name
        ),
        columns,
        hint=Text(
            "Путь и перегон указывают, только если «окно» закрывает один путь или один перегон.",
            "Name a track or a run only if the window closes that one alone.",
        ),
        blank_records=len(line.runs),
        sample=lambda values: [record(window) for window in service.key_timetable(values).windows],
    )
    for each in ledger.records:
        for column in columns:
            each.entry(column)
    return ledger

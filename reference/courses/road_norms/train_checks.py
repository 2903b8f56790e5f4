"""Holds a ledger of trains against the normative timetable, the running times and the windows."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from reference.courses.road_norms.faults import HOURS_MINUTES, Fault, count_findings, findings
from reference.courses.road_norms.journeys import Journey, Traffic
from reference.courses.road_norms.network import EVEN
from reference.courses.road_norms.paths import HEADWAY, NOON_WINDOW, Window, apart, departures
from reference.model.blocks import Row
from reference.model.checks import Finding
from reference.model.exact import DAY, clock
from reference.model.formulas import UndefinedError, Values
from reference.model.text import Text

MESSAGES = {
    "in_window": Text(
        "Поезд отправлен с начальной станции в {time}, во время «окна».",
        "A train leaves its first station at {time}, during the window.",
    ),
    "repeated_path": Text("Нитка {time} занята дважды.", "The path at {time} is taken twice."),
    "wrong_path": Text(
        "Отправление в {time} не получается из нормативного графика после отмены лишних ниток и «окна».",
        "A start at {time} does not follow from the normative timetable, its cancelled paths and the window.",
    ),
    "added_path": Text(
        "Добавленная нитка {time} идёт ближе 10 минут от соседней.",
        "The added path at {time} is less than 10 minutes from its neighbour.",
    ),
    "running_time": Text(
        "Прибытие в {time} не отвечает времени хода по участку.",
        "An arrival at {time} does not agree with the section's running time.",
    ),
    "hours_minutes": HOURS_MINUTES,
    "dwell": Text(
        "Отправление в {time} не отвечает норме стоянки, «окну» и интервалу между задержанными поездами.",
        "A departure at {time} does not agree with the norm of dwell, the window and the headway.",
    ),
}
DUE = Text("Должно быть {time}.", "It should be {time}.")
UNUSED = Text("Не заняты нитки: {times}.", "Paths not taken: {times}.")
MOST_LISTED = 8


class Reading(NamedTuple):
    """One way to account for a ledger's starts."""

    due: Counter[int]  # what the normative timetable gives
    added: int  # how many more are the student's choice


class TrainChecks:
    def __init__(self, traffic: Traffic, values: Values) -> None:
        if not traffic.ledger.records:
            raise UndefinedError(traffic.ledger.id)
        self.traffic, self.values = traffic, values
        self.stated = traffic.stated(values)
        self.starts = [journey.start for journey in self.stated.values()]
        self.running = traffic.running_minutes(values)[0]

    def find(self) -> Iterator[Finding]:
        """A row is blamed once, for the first of its times that goes wrong."""
        traffic = self.traffic
        own_trains = traffic.paper.quantities[f"{traffic.division.id}.trains.{traffic.direction}"]
        yield from count_findings(
            traffic.ledger, traffic.division, [traffic.pairs(self.values)], own_trains.known(self.values)
        )
        first: dict[Row, Fault] = {}
        for fault in (*self._start_faults(), *self._later_faults):
            first.setdefault(fault.record, fault)
        yield from findings(first.values())

    @property
    def window(self) -> Window:
        return self._windows[0]

    @cached_property
    def _windows(self) -> list[Window]:
        """At the middle station: the one that the student states, or else those that fit the rows best."""
        if chosen := self.traffic.chosen_window(self.values):
            return self._best([chosen])
        ends = sorted(journey.departure for journey in self.stated.values())
        after_gaps = [
            end for index, end in enumerate(ends) if (end - ends[index - 1]) % DAY >= NOON_WINDOW.minutes
        ]
        usual = (self.traffic.key_window(self.values), NOON_WINDOW)
        best = self._best([*usual, *map(_window_until, after_gaps)])
        if not self._misfits(best[0]):
            return best[:1]
        # A mistyped departure may fill the gap, and may be that of the first train which was held.
        dwell, rows = self.traffic.least_dwell(self.values), self.stated.values()
        held = [each.departure for each in rows if (each.departure - each.arrival) % DAY > dwell]
        return self._best(
            [*usual, *map(_window_until, (*after_gaps, *held, *(end - HEADWAY for end in held)))]
        )

    def _best(self, windows: Iterable[Window]) -> list[Window]:
        misfits = {each: self._misfits(each) for window in windows for each in window.readings()}
        return [window for window, count in misfits.items() if count == min(misfits.values())]

    def mended(self, window: Window) -> list[Journey]:
        """What the rows should have been: from the student's starts, and from the normative timetable."""
        own = self.traffic.journeys_from(self.starts, window, self.values)
        return own + (self.traffic.by_the_rules(self.values, window) if self.traffic.paths else [])

    def meant(self) -> list[Journey]:
        """Every train that the rows may stand for, whichever of a row's times is mistyped."""
        dwell, rows = self.traffic.least_dwell(self.values), self.stated.values()
        journeys = [*rows, *self.mended(self.window)]
        for window in self._windows[1:]:
            journeys += self.traffic.journeys_from(self.starts, window, self.values)
        for arrivals in ([each.arrival for each in rows], [each.departure - dwell for each in rows]):
            starts = [(arrival - self.running) % DAY for arrival in arrivals]
            journeys += self.traffic.journeys_from(starts, self.window, self.values)
        return journeys

    def _fault(self, code: str, record: Row, column: str, detail: Text | None = None) -> Fault:
        minute = getattr(self.stated[record], column)
        first_station = 0 if self.traffic.direction == EVEN else 2
        spot = (first_station if column == "start" else 1, minute)
        cell = record[column].id if record[column].id in self.values else record["arrival"].id
        return Fault(code, record, (cell,), MESSAGES[code].format(time=clock(minute)), detail, spot)

    @cached_property
    def _later_faults(self) -> list[Fault]:
        return [*self._arrival_faults(), *self._departure_faults()]

    def _start_faults(self) -> Iterator[Fault]:
        seen: set[int] = set()
        rest = []
        # Of two rows on one path, the one to blame is that whose other times are at fault as well.
        faulty = {fault.record for fault in self._later_faults}
        for record, journey in sorted(self.stated.items(), key=lambda row: row[0] in faulty):
            if all(window.covers(journey.start) for window in NOON_WINDOW.readings()):
                yield self._fault("in_window", record, "start")
            elif journey.start in seen:
                yield self._fault("repeated_path", record, "start")
            else:
                rest.append(record)
            seen.add(journey.start)
        # The queue behind a window that was ignored is the same mistake, so it gets the same code.
        ignores_window = sum(map(NOON_WINDOW.covers, self.starts)) > 1
        yield from min(
            (list(self._off_the_paths(rest, each, ignores_window)) for each in self._readings()),
            key=len,
            default=[],
        )

    def _readings(self) -> Iterator[Reading]:
        """The number of rows is checked apart, so the paths may suit either it or the number of pairs."""
        traffic = self.traffic
        if traffic.paths is not None:
            for trains in dict.fromkeys((traffic.pairs(self.values), len(traffic.ledger.records))):
                kept = traffic.kept_paths(trains, self.values)
                for window in NOON_WINDOW.readings():
                    yield Reading(Counter(departures(kept, window)), trains - len(kept))

    def _off_the_paths(
        self, records: Sequence[Row], reading: Reading, ignores_window: bool
    ) -> Iterator[Fault]:
        normative = self.traffic.paths if ignores_window and self.traffic.paths else ()
        strays = [each for each in records if self.stated[each].start not in (*reading.due, *normative)]
        strays.sort(key=lambda record: self._is_crowded(self.stated[record].start))
        for record in strays[: reading.added]:
            if self._is_crowded(self.stated[record].start):
                yield self._fault("added_path", record, "start")
        unused = sorted(reading.due - Counter(self.starts))[:MOST_LISTED]
        detail = UNUSED.format(times=", ".join(map(clock, unused))) if unused else None
        for record in strays[reading.added :]:
            yield self._fault("wrong_path", record, "start", detail)

    def _is_crowded(self, start: int) -> bool:
        return any(0 < apart(start, other) < HEADWAY for other in self.starts)

    def _arrival_faults(self) -> Iterator[Fault]:
        taken = {(journey.arrival - journey.start) % DAY for journey in self.stated.values()}
        code = "hours_minutes" if taken == {self.traffic.misread_minutes(self.values)[0]} else "running_time"
        for record, journey in self.stated.items():
            if journey.arrival != (due := (journey.start + self.running) % DAY):
                yield self._fault(code, record, "arrival", DUE.format(time=clock(due)))

    def _departure_faults(self) -> Iterator[Fault]:
        for record, due in self._late_or_early(self.window).items():
            if not self._may_follow_unseen(self.stated[record].departure, due):
                yield self._fault("dwell", record, "departure", DUE.format(time=clock(due)))

    def _may_follow_unseen(self, departure: int, due: int) -> bool:
        """Trains that are left out, or cannot be read, may have stood ahead of this one in the queue."""
        unseen = max(self.traffic.pairs(self.values), len(self.traffic.ledger.records)) - len(self.stated)
        end = self.window.start + self.window.minutes
        turn, odd_minutes = divmod((departure - end) % DAY, HEADWAY)
        ahead = sum((each.departure - end) % DAY < turn * HEADWAY for each in self.stated.values())
        return not odd_minutes and turn <= ahead + unseen and (departure - due) % DAY <= unseen * HEADWAY

    def _due(self, window: Window) -> Iterable[int]:
        dwell = self.traffic.least_dwell(self.values)
        return departures([journey.arrival + dwell for journey in self.stated.values()], window)

    def _misfits(self, window: Window) -> int:
        return len(self._late_or_early(window))

    def _late_or_early(self, window: Window) -> dict[Row, int]:
        """With the time that is due. Behind a mistyped train, both the typed and the true queue are right."""
        rows = zip(self.stated.items(), self._due(window), strict=True)
        off = {record: due for (record, journey), due in rows if journey.departure != due}
        right = {each[1:] for each in self.mended(window)} if off else set()
        return {record: due for record, due in off.items() if self.stated[record][1:] not in right}


def _window_until(end: int) -> Window:
    return Window((end - NOON_WINDOW.minutes) % DAY)

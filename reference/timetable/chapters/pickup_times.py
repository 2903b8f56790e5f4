"""The pick-up trains' times as a table of idle time states them: checked, and drawn."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from reference.model.blocks import Ledger
from reference.model.checks import Finding
from reference.model.exact import DAY, HOUR, Exact, clock
from reference.model.formulas import UndefinedError, Values
from reference.model.pictures import Link, Thread, TrainDiagram
from reference.model.text import Text
from reference.timetable.chapters.diagram import mileposts
from reference.timetable.chapters.pickup_plan import PickupPlan
from reference.timetable.chapters.running import direction_of, is_pickup, least_running_minutes
from reference.timetable.line import Category

NOT_PICKUP = Text(
    "№ {train} — не номер сборного поезда (3401–3498).", "{train} is no pick-up train's number (3401–3498)."
)
TWO_TIMES = Text(
    "У поезда № {train} на ст. {station} в разных строках разное время: {one} и {other}.",
    "Train {train} has different times at {station} in different rows: {one} and {other}.",
)
SHORT_STOP = Text(
    "Поезд № {train} стоит на ст. {station} меньше нормы.",
    "Train {train} stands at {station} for less than the norm.",
)
TOO_FAST = Text(
    "Поезд № {train} идёт от ст. {one} до ст. {other} быстрее времени хода.",
    "Train {train} runs from {one} to {other} in less than the running time.",
)
LONG_SHIFT = Text(
    "Бригада поезда № {train} работает дольше нормы.",
    "The crew of train {train} works for longer than the norm.",
)
AGAINST_NORM = Text("{found} мин при норме {norm} мин.", "{found} min against a norm of {norm} min.")
IDLE_WAGONS = Text("простой вагонов: гружёные/порожние", "idle wagons: loaded/empty")

LONGEST_STOP = 3 * HOUR


class Moment(NamedTuple):
    train: int
    station: str
    is_departure: bool


class Stated(NamedTuple):
    minute: int
    cell: str


@dataclass(frozen=True)
class PickupTimes:
    ledger: Ledger
    plan: PickupPlan
    may_swap: bool  # the manual's example swaps a train's two times in a row that waits a day for it

    def stated(self, values: Values) -> dict[Moment, list[Stated]]:
        """Every mention of each arrival and departure, the most repeated first."""
        mentions: dict[Moment, list[Stated]] = defaultdict(list)
        for record in self.ledger.records:
            cells = [record[name] for name in ("arriving", "arrival", "leaving", "departure")]
            if any(cell.id not in values for cell in (record["station"], *cells)):
                continue
            brings, arrival, takes, departure = (int(cell.number(values)) for cell in cells)
            times = [Stated(arrival, record["arrival"].id), Stated(departure, record["departure"].id)]
            if self.may_swap and brings == takes and 0 < (arrival - departure) % DAY <= LONGEST_STOP:
                times.reverse()
            station = str(record["station"].value(values))
            mentions[Moment(brings, station, False)].append(times[0])
            mentions[Moment(takes, station, True)].append(times[1])
        if not mentions:
            raise UndefinedError(self.ledger.id)
        return {moment: _most_repeated_first(times) for moment, times in mentions.items()}

    def findings(self, values: Values) -> Iterator[Finding]:
        """At most one for each train, since one wrong time breaks several rules."""
        stated = self.stated(values)
        for train in sorted({moment.train for moment in stated}):
            for code, message, detail, cells in self._faults(train, stated):
                yield Finding(code, str(train), message, detail, cells)
                break

    def journeys(self, values: Values) -> dict[int, tuple[int, int]]:
        """By train, the latest that it can have started and the earliest that it can end."""
        stated = self.stated(values)
        threads = {moment.train: self._thread(moment.train, stated).points for moment in stated}
        return {train: (points[0][1], points[-1][1]) for train, points in threads.items() if is_pickup(train)}

    def diagram(self, values: Values, _: Mapping[str, Finding]) -> TrainDiagram:
        stated, line = self.stated(values), self.plan.demand.line
        trains = sorted({moment.train for moment in stated})
        threads = (self._thread(train, self._with_whole_stops(train, stated)) for train in trains)
        links = []
        for record in self.ledger.records:
            station = line.stations.index(str(record["station"].value(values)))
            arrival, departure, loaded, empty = (
                int(record[name].number(values))
                for name in ("arrival", "departure", "taken_loaded", "taken_empty")
            )
            wait = (departure - arrival) % DAY
            idle = record["idle"].known(values)
            is_late = wait < self.plan.operation.least * HOUR or (isinstance(idle, Exact) and idle > 24)
            minutes = wait + DAY * is_late
            links.append(Link(station, arrival, minutes, f"{loaded}/{empty}" if empty else str(loaded)))
        return TrainDiagram(mileposts(line), tuple(threads), links=tuple(links), links_label=IDLE_WAGONS)

    def _with_whole_stops(
        self, train: int, stated: Mapping[Moment, list[Stated]]
    ) -> dict[Moment, list[Stated]]:
        """Where a train only leaves or only takes wagons, the table has one of its two times."""
        whole, way = dict(stated), self._way(train, stated)
        for moment, time in way:
            stop = self.plan.stops[direction_of(train)].get(moment.station, 0)
            sign = -1 if moment.is_departure else 1
            others = (sign * (other.minute - time.minute) % DAY for each, other in way if each != moment)
            minute = (time.minute + sign * min([stop, *others])) % DAY
            whole.setdefault(
                moment._replace(is_departure=not moment.is_departure), [Stated(minute, time.cell)]
            )
        return whole

    def _way(self, train: int, stated: Mapping[Moment, list[Stated]]) -> list[tuple[Moment, Stated]]:
        route = self.plan.demand.line.route(direction_of(train))
        moments = (Moment(train, station, leaves) for station in route for leaves in (False, True))
        return [(moment, stated[moment][0]) for moment in moments if moment in stated]

    def _running(self, train: int, one: str, other: str) -> int:
        return least_running_minutes(self.plan.demand, direction_of(train), one, other)

    def _faults(
        self, train: int, stated: Mapping[Moment, list[Stated]]
    ) -> Iterator[tuple[str, Text, Text | None, tuple[str, ...]]]:
        way, demand = self._way(train, stated), self.plan.demand
        cells = tuple(time.cell for _, time in way)
        if not is_pickup(train):
            yield "train_number", NOT_PICKUP.format(train=train), None, cells
        for moment, usual in way:
            for other in (each for each in stated[moment] if each.minute != usual.minute):
                words = {"station": moment.station, "one": clock(usual.minute), "other": clock(other.minute)}
                yield "two_times", TWO_TIMES.format(train=train, **words), None, (other.cell, usual.cell)
        for (here, start), (there, end) in pairwise(way):
            minutes = (end.minute - start.minute + DAY // 2) % DAY - DAY // 2
            if here.station == there.station:
                norm = self.plan.stops[direction_of(train)].get(here.station, 0)
                code, message = "pickup_stop", SHORT_STOP.format(train=train, station=here.station)
            else:
                norm = self._running(train, here.station, there.station)
                code, message = (
                    "running_time",
                    TOO_FAST.format(train=train, one=here.station, other=there.station),
                )
            if minutes < norm:
                yield code, message, AGAINST_NORM.format(found=minutes, norm=norm), (end.cell, start.cell)
        points = self._thread(train, stated).points
        if (shift := points[-1][1] - points[0][1]) > demand.crew_minutes:
            detail = AGAINST_NORM.format(found=shift, norm=demand.crew_minutes)
            yield "crew_hours", LONG_SHIFT.format(train=train), detail, cells

    def _thread(self, train: int, stated: Mapping[Moment, list[Stated]]) -> Thread:
        """Through the stated times, and at full speed from and to the ends of the line."""
        way, line = self._way(train, stated), self.plan.demand.line
        origin, *_, terminus = line.route(direction_of(train))
        start = (way[0][1].minute - self._running(train, origin, way[0][0].station)) % DAY
        points = [(origin, start)]
        for moment, time in way:
            points.append((moment.station, points[-1][1] + (time.minute - points[-1][1]) % DAY))
        points.append((terminus, points[-1][1] + self._running(train, points[-1][0], terminus)))
        placed = tuple((line.stations.index(station), minute) for station, minute in points)
        return Thread(str(train), Category.PICKUP.value, placed)


def _most_repeated_first(times: list[Stated]) -> list[Stated]:
    repeats = Counter(time.minute for time in times)
    return sorted(times, key=lambda time: -repeats[time.minute])

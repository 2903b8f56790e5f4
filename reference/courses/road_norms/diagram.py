"""The shortened timetable of one division, drawn from its ledgers."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from reference.courses.road_norms.journeys import Traffic
from reference.courses.road_norms.network import EVEN, STATIONS
from reference.courses.road_norms.pairing import Turnaround
from reference.courses.road_norms.paths import NOON_WINDOW
from reference.courses.road_norms.words import TRAINS_OF
from reference.model.checks import Finding
from reference.model.exact import DAY, Exact
from reference.model.formulas import UndefinedError, Values
from reference.model.pictures import Link, Ring, Shade, Thread, TrainDiagram
from reference.model.text import Text

WINDOW = Text("«окно»", "window")
LINKS = Text("оборот локомотива", "a locomotive's turnaround")
MIDDLE = 1


def draw_timetable(
    traffic: Mapping[str, Traffic],
    turnarounds: Sequence[Turnaround],
    values: Values,
    findings: Mapping[str, Finding],
) -> TrainDiagram:
    threads = tuple(thread for each in traffic.values() for thread in _threads(each, values))
    division, quantities = traffic[EVEN].division, traffic[EVEN].paper.quantities
    if not threads:
        raise UndefinedError(division.id)
    lengths = (quantities[f"given.length.{section.id}"].number(values) for section in division.sections)
    names = (STATIONS[station] for station in division.route(EVEN))
    ledgers = tuple(f"{each.ledger.id}." for each in traffic.values()) + tuple(
        f"{each.ledger.id}." for each in turnarounds
    )
    return TrainDiagram(
        tuple(zip(names, accumulate(lengths, initial=Exact(0)), strict=True)),
        threads,
        tuple(_windows(traffic, values)),
        tuple(
            Ring(name, *finding.spot, finding.message)
            for name, finding in findings.items()
            if finding.spot and name.startswith(ledgers)
        ),
        tuple(
            Link(each.place, stay.arrival, stay.minutes)
            for each in turnarounds
            for stay in each.stated(values).values()
        ),
        LINKS,
    )


def _threads(traffic: Traffic, values: Values) -> Iterator[Thread]:
    places = (0, MIDDLE, MIDDLE, 2) if traffic.direction == EVEN else (2, MIDDLE, MIDDLE, 0)
    onward = traffic.running_minutes(values)[1]
    for record, (start, arrival, departure) in traffic.stated(values).items():
        minutes = accumulate(((arrival - start) % DAY, (departure - arrival) % DAY, onward), initial=start)
        yield Thread(
            str(values.get(record["train"].id, "")), "through", tuple(zip(places, minutes, strict=True))
        )


def _windows(traffic: Mapping[str, Traffic], values: Values) -> Iterator[Shade]:
    for end in (0, 2):
        yield Shade((end, end), *NOON_WINDOW, WINDOW)
    chosen = {direction: each.chosen_window(values) for direction, each in traffic.items()}
    is_shared = len(set(chosen.values())) == 1
    labelled = {
        window: WINDOW if is_shared else WINDOW + ": " + TRAINS_OF[each]
        for each, window in chosen.items()
        if window
    }
    for window, label in labelled.items():
        yield Shade((MIDDLE, MIDDLE), *window, label)

"""Imaginary students for the demo, with the mistakes that real ones make."""

from reference.model.course import Sample
from reference.model.exact import Exact
from reference.timetable.chapters.schedule import ON_PAPER


def _hours_minutes(hours: Exact) -> Exact:
    return hours // 1 + hours % 1 * 60 / 100


SAMPLES = (
    Sample("1"),
    Sample("2", blank=ON_PAPER),
    Sample(
        "3", {"headway.yellow.interval": lambda minutes: minutes - 1, "local.n2": lambda wagons: wagons + 3}
    ),
    Sample("4", {f"timetable.single.odd.{row}.travel": _hours_minutes for row in range(1, 6)}, ON_PAPER),
    Sample("5", {"arrival.distance": lambda metres: metres * 10}),
    Sample("6", {"capacity.parallel": lambda _: Exact(29)}, ("schedule.", "timetable.", "local.")),
)

"""Finds the values in a variant's data that do not fit together."""

import re
from collections.abc import Callable, Iterator

from reference.model.data import DataProblem
from reference.model.text import Text
from reference.timetable.issued.form import LINES
from reference.timetable.issued.network import Network
from reference.timetable.line import Category, Direction

BAD_NAME = Text(
    "название станции — до 30 букв, цифр, пробелов, точек и дефисов",
    "a station's name is up to 30 letters, digits, spaces, points and hyphens",
)
BROKEN_CHAIN = Text(
    "перегон должен начинаться там, где кончился предыдущий: на ст. {station}",
    "a run must start where the one before it ends: at {station}",
)
REPEATED = Text("станция {station} уже есть в этой таблице", "the station {station} is in this table already")
NOT_ON_LINE = Text(
    "«{station}» — не промежуточная станция участка; на нём есть: {known}",
    "“{station}” is no intermediate station of the line, which has: {known}",
)
NO_CARGO_ROW = Text(
    "нет строки для ст. {station}; если грузовой работы там нет, впишите нули",
    "there is no row for {station}; write zeros if it has no cargo",
)
NO_CARGO = Text("на участке нет ни погрузки, ни выгрузки", "the line has no loading and no unloading")
NO_FREIGHT = Text(
    "нужна хотя бы одна пара сквозных или участковых поездов",
    "at least one pair of through or district trains is needed",
)
OTHER_PICKUPS = Text(
    "при такой погрузке и выгрузке нужно пар сборных поездов: {needed}",
    "this loading and unloading needs {needed} pair(s) of pick-up trains",
)
_NAME = re.compile(r"[^\W_](?:[^\W_]|[ .\-–]){0,29}")


def network_problems(network: Network, pairs_needed: Callable[[Network], int]) -> list[DataProblem]:
    """Each kind of problem is looked for only when the data is free of the kinds before it."""
    return (
        [problem for line in LINES for problem in (*_in_runs(network, line), *_in_traffic(network, line))]
        or list(_in_cargo(network))
        or list(_in_pickups(network, pairs_needed(network)))
    )


def _in_runs(network: Network, line: str) -> Iterator[DataProblem]:
    rows, stations = network.data.tables[line], network.line(line).stations
    for index, station in enumerate(stations):
        cell = (index - 1, "far") if index else (0, "near")
        if not _NAME.fullmatch(station):
            yield DataProblem(BAD_NAME, line, *cell)
        elif station in stations[:index]:
            yield DataProblem(REPEATED.format(station=station), line, *cell)
        elif index < len(rows) and rows[index]["near"] != station:
            yield DataProblem(BROKEN_CHAIN.format(station=station), line, index, "near")


def _in_traffic(network: Network, line: str) -> Iterator[DataProblem]:
    pairs = network.traffic(line)[Direction.ODD]
    if not pairs[Category.THROUGH] + pairs[Category.DISTRICT]:
        yield DataProblem(NO_FREIGHT, f"{line}.{Category.THROUGH}")


def _in_cargo(network: Network) -> Iterator[DataProblem]:
    known = network.line(network.local).stations[1:-1]
    listed = [row["station"] for row in network.data.tables["cargo"]]
    for index, station in enumerate(listed):
        if station not in known:
            yield DataProblem(
                NOT_ON_LINE.format(station=station, known=", ".join(known)), "cargo", index, "station"
            )
        elif station in listed[:index]:
            yield DataProblem(REPEATED.format(station=station), "cargo", index, "station")
    for station in (station for station in known if station not in listed):
        yield DataProblem(NO_CARGO_ROW.format(station=station), "cargo")


def _in_pickups(network: Network, needed: int) -> Iterator[DataProblem]:
    name = f"{network.local}.{Category.PICKUP}"
    if not needed:
        yield DataProblem(NO_CARGO, "cargo")
    elif network.number(name) != needed:
        yield DataProblem(OTHER_PICKUPS.format(needed=needed), name)

"""Section 2.2: wagons and trains handed over at each border, and the work of each division."""

from reference.courses.road_norms.flows import Passing, passing
from reference.courses.road_norms.indicators import added
from reference.courses.road_norms.network import (
    AREAS,
    JUNCTION,
    NOD1,
    NOD2,
    NOD3,
    OPPOSITE,
    ROAD,
    STATIONS,
    Division,
)
from reference.courses.road_norms.words import ALL, DIVISION
from reference.model.blocks import Row, Table
from reference.model.exact import Exact
from reference.model.formulas import Formula, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import TRAINS, WAGONS

TRAIN_ROUNDING = Convention(
    "border_trains",
    {
        "sum": Text("вверх округлена сумма", "the sum is rounded up"),
        "each_term": Text(
            "гружёные и порожние поезда округлены порознь", "loaded and empty trains are rounded apart"
        ),
    },
)
SIDES = {"received": Text("Приём", "Received"), "handed": Text("Сдача", "Handed over")}
MARKS = {"received": "пр", "handed": "сд"}
OTHER_SIDE = {"received": "handed", "handed": "received"}
DONE = {"received": "принято", "handed": "сдано"}
MEASURES = ("trains", "wagons", "loaded", "empty")
COLUMNS = {
    f"{side}.{measure}": each
    for side, group in SIDES.items()
    for measure, each in zip(
        MEASURES,
        (
            term("поездов", "trains", f"N_{MARKS[side]}", TRAINS, f"{DONE[side]} поездов", group=group),
            term(
                "вагонов всего",
                "wagons in all",
                f"n_{MARKS[side]}",
                WAGONS,
                f"{SIDES[side].ru} вагонов",
                group=group,
                template_only=True,
            ),
            term("гружёных", "loaded", f"n_{MARKS[side]}.гр", WAGONS, f"{DONE[side]} гружёных", group=group),
            term(
                "порожних",
                "empty",
                f"n_{MARKS[side]}.пор",
                WAGONS,
                f"{DONE[side]} порожних",
                group=group,
                if_blank=Exact(0),
            ),
        ),
        strict=True,
    )
}
WORK_COLUMNS = {
    "loading": term("Погрузка", "Loading", "u_п", WAGONS, template_only=True),
    "received": term("Приём гружёных", "Loaded wagons received", "u_пр", WAGONS, "принято гружёных"),
    "work": term("Работа", "Work", "u", WAGONS),
    "unloading": term("Выгрузка", "Unloading", "u_в", WAGONS, template_only=True),
    "handed": term("Сдача гружёных", "Loaded wagons handed over", "u_сд", WAGONS, template_only=True),
}


def declare_borders(sheet: Sheet) -> None:
    paper = sheet.paper
    title = Text("Таблица 2.3. Нормы передачи вагонов и поездов", "Table 2.3. Wagons and trains handed over")
    table = sheet.table("border", title, Text("Стыковой пункт", "Border"), COLUMNS)
    outer = [_outer(paper, table, NOD1)]
    inner = {
        branch: _border(
            paper,
            table.row(f"border.{NOD1.id}.{branch.id}", Text("А на ", "А towards ") + branch.name),
            branch,
            JUNCTION,
        )
        for branch in (NOD2, NOD3)
    }
    _total(table, NOD1.id, [*outer, *inner.values()])
    for branch, seen_from_junction in inner.items():
        outer.append(_outer(paper, table, branch))
        row = table.row(f"border.{branch.id}.{JUNCTION}", f"{STATIONS[JUNCTION]} ({branch.name})")
        for side, other in OTHER_SIDE.items():
            for measure in MEASURES:
                source = seen_from_junction[f"{other}.{measure}"]
                row.ask(f"{side}.{measure}", source)
        _total(table, branch.id, [outer[-1], row])
    _total(table, ROAD, outer)
    _declare_work(sheet)


def _outer(paper: Paper, table: Table, division: Division) -> Row:
    row = table.row(f"border.{division.id}.{division.border}", STATIONS[division.border])
    return _border(paper, row, division, division.border)


def _border(paper: Paper, row: Row, division: Division, station: str) -> Row:
    """What runs towards the junction is received, both at a division's outer border and by the junction."""
    inward = division.towards(JUNCTION)
    for side, direction in (("received", inward), ("handed", OPPOSITE[inward])):
        drawn = passing(paper, division, station, direction)
        wagons = Passing(row.ask(f"{side}.loaded", drawn.loaded), row.ask(f"{side}.empty", drawn.empty))
        row.ask(f"{side}.wagons", wagons.loaded + wagons.empty)
        row.ask(f"{side}.trains", _trains(paper, wagons))
    return row


def _trains(paper: Paper, wagons: Passing) -> Formula:
    """Formula 2.1."""
    loaded = wagons.loaded / paper.quantities["given.loaded_train"]
    empty = wagons.empty / paper.quantities["given.empty_train"]
    return paper.either(TRAIN_ROUNDING, sum=up(loaded + empty), each_term=up(up(loaded) + up(empty)))


def _total(table: Table, area: str, rows: list[Row]) -> None:
    row = table.row(f"border.{area}", ALL + ": " + AREAS[area])
    for column in COLUMNS:
        row.ask(column, added(each[column] for each in rows))


def _declare_work(sheet: Sheet) -> None:
    q = sheet.paper.quantities
    title = Text("Таблица 2.4. «Работа» дороги и отделений", "Table 2.4. Work of the road and its divisions")
    table = sheet.table("work", title, DIVISION, WORK_COLUMNS)
    for area, label in AREAS.items():
        row = table.row(f"work.{area}", label)
        loading = row.ask("loading", q[f"{area}.loading"])
        received = row.ask("received", q[f"border.{area}.received.loaded"])
        row.ask("work", loading + received, f"{area}.work")
        row.ask("unloading", q[f"{area}.unloading"])
        row.ask("handed", q[f"border.{area}.handed.loaded"])

"""Sections 2.3 and 2.4: transit wagons at the technical stations, trains and train-km."""

from functools import partial

from reference.courses.road_norms.flows import along, passing
from reference.courses.road_norms.indicators import Indicators, added, by_division, difference, over_divisions
from reference.courses.road_norms.network import (
    AREAS,
    DIRECTIONS,
    DIVISIONS,
    EVEN,
    JUNCTION,
    NOD1,
    NOD2,
    NOD3,
    ODD,
    ROAD,
    STATIONS,
    Division,
)
from reference.courses.road_norms.words import ALL, LOCOMOTIVES, MARKS, STATION, TRAINS_OF
from reference.model.blocks import Row, Table
from reference.model.exact import Exact
from reference.model.formulas import Formula, named, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import KILOMETRES, TRAIN_KM, TRAINS, WAGONS

LOCAL_AT_BORDERS = 150
JUNCTION_TRANSIT = Convention(
    "junction_transit",
    {
        "arrivals": Text("по прибытию на А с трёх сторон", "arrivals at А from its three sides"),
        "departures": Text("по отправлению с А на три стороны", "departures from А to its three sides"),
        "table": Text("поток через А взят как в табл. 2.5", "the flow through А is taken as in table 2.5"),
    },
)
MIDDLE_TRANSIT = Convention(
    "middle_transit",
    {
        "less_local": Text("вычтена погрузка «на себя»", "the division's local loading is subtracted"),
        "whole": Text("поток взят из схемы без корректировки", "the diagram's flow is taken whole"),
    },
)
DRAWN = Text("Вагонопоток из схемы", "Flow in the diagram")
COLUMNS = {
    EVEN: term("чётный", "even", "n_ч", WAGONS, "чётное направление", group=DRAWN),
    ODD: term("нечётный", "odd", "n_н", WAGONS, "нечётное направление", group=DRAWN),
    "both": term("всего", "in all", "n", WAGONS, group=DRAWN),
    "local": term(
        "Местные вагоны", "Local wagons", "n_м", WAGONS, "местные", "минус местные", if_blank=Exact(0)
    ),
    "wagons": term(
        "Расчётное количество транзитных вагонов",
        "Transit wagons",
        "n_тех",
        WAGONS,
        "транзитных вагонов",
        "транзит",
        "n_тр",
    ),
}


def declare_transit(sheet: Sheet) -> None:
    title = Text(
        "Таблица 2.5. Транзитный вагонопоток на технических станциях",
        "Table 2.5. Transit wagons at technical stations",
    )
    table = sheet.table("transit", title, STATION, COLUMNS)
    totals = []
    for division in reversed(DIVISIONS):
        rows = [_station(sheet.paper, table, division, station) for station in reversed(division.stations)]
        totals.append(table.row(f"transit.{division.id}", ALL + f": {division.name}"))
        for column in COLUMNS:
            totals[-1].ask(column, added(row[column] for row in rows), template_only=column != "wagons")
    table.row(f"transit.{ROAD}", ALL + ": " + AREAS[ROAD]).ask(
        "wagons", added(row["wagons"] for row in totals)
    )


def _both_states(paper: Paper, division: Division, station: str, direction: str) -> Formula:
    return added(passing(paper, division, station, direction))


def _station(paper: Paper, table: Table, division: Division, station: str) -> Row:
    row = table.row(f"transit.{station}", STATIONS[station])
    for direction in DIRECTIONS:
        if station == JUNCTION:
            row.ask(direction, _through_junction(paper, row, direction))
        else:
            row.ask(direction, _both_states(paper, division, station, direction))
    both = row.ask("both", row[EVEN] + row[ODD])
    local = named("n_м", LOCAL_AT_BORDERS)
    if station == division.middle:
        local = paper.either(MIDDLE_TRANSIT, less_local=paper.quantities[f"{division.id}.local"], whole=0)
    row.ask("wagons", both - row.ask("local", local), symbol=f"n_тех({STATIONS[station]})")
    return row


def _through_junction(paper: Paper, row: Row, direction: str) -> Formula:
    """Even trains come by the trunk and leave by the branches; odd ones the other way."""
    trunk = _both_states(paper, NOD1, JUNCTION, direction)
    branches = added(_both_states(paper, branch, JUNCTION, direction) for branch in (NOD2, NOD3))
    if direction == EVEN:
        return paper.either(JUNCTION_TRANSIT, arrivals=trunk, departures=branches, table=branches)
    # What the even direction leaves of the three sides, so that the trunk cannot be counted both ways.
    rest = trunk + branches - row[EVEN]
    return paper.either(JUNCTION_TRANSIT, arrivals=branches, departures=rest, table=branches)


def declare_trains(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    table = Indicators(
        sheet, "train_work", Text("Таблица 2.6. Размеры поездной работы", "Table 2.6. Train work")
    )
    table.ask(
        "length",
        term("Длина", "Length", "L", KILOMETRES),
        by_division(lambda each: added(q[f"given.length.{section.id}"] for section in each.sections)),
    )
    for direction in DIRECTIONS:
        label = Text("Количество: ", "Number of ") + TRAINS_OF[direction]
        trains = Term(
            label,
            f"N_{MARKS[direction]}",
            TRAINS,
            (TRAINS_OF[direction].ru, TRAINS_OF[direction].ru.split()[0]),
        )
        table.ask(f"trains.{direction}", trains, by_division(partial(_trains, paper, direction)))

    def both_ways(division: Division) -> list[Formula]:
        return [q[f"{division.id}.trains.{direction}"] for direction in DIRECTIONS]

    table.ask(
        "trains.both",
        term("Количество поездов всего", "Trains in all", "N", TRAINS, template_only=True),
        by_division(lambda each: added(both_ways(each))),
    )
    table.ask(
        "light_engines",
        term(
            "Количество резервных локомотивов",
            "Light engines",
            "M_рез",
            LOCOMOTIVES,
            "рез. лок.",
            if_blank=Exact(0),
        ),
        by_division(lambda each: difference(*both_ways(each))),
    )
    table.ask(
        "train_km",
        term("Поездо-км", "Train-km", "ΣNS", TRAIN_KM),
        by_division(
            lambda each: q[f"{each.id}.trains.both"] * q[f"{each.id}.length"],
            lambda: over_divisions(paper, "train_km"),
        ),
    )


def _trains(paper: Paper, direction: str, division: Division) -> Formula:
    q = paper.quantities
    entering, _, leaving = along(paper, division, direction)
    loaded = (entering.loaded + leaving.loaded + q[f"{division.id}.local"]) / (2 * q["given.loaded_train"])
    return up(loaded + (entering.empty + leaving.empty) / (2 * q["given.empty_train"]))

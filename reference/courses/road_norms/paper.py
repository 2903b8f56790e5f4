"""The paper of one cipher, sheet by sheet."""

from collections.abc import Mapping
from functools import partial

from reference.courses.road_norms import fleets, speeds, traffic, wagon_kinds, wagons
from reference.courses.road_norms.borders import declare_borders
from reference.courses.road_norms.crews import declare_crews
from reference.courses.road_norms.diagram import draw_timetable
from reference.courses.road_norms.flows import declare_flows
from reference.courses.road_norms.givens import declare_givens
from reference.courses.road_norms.locomotive_sections import declare_sections
from reference.courses.road_norms.matrix import declare_matrix
from reference.courses.road_norms.network import DIVISIONS, TURNAROUNDS, Division
from reference.courses.road_norms.normative import MISSING_TABLES, Paths, known_paths
from reference.courses.road_norms.train_ledgers import declare_dwell, declare_paths
from reference.courses.road_norms.turnarounds import declare_turnaround
from reference.model.paper import Paper
from reference.model.text import Text

ON_TRUST = Text(
    "Нитки {divisions} (табл. {tables}) не даны ни в методических указаниях, ни преподавателем. "
    "В работе они приняты на веру: проверены их число, «окно» и всё, что из них следует. "
    "В ключе они расставлены равномерно.",
    "The paths of {divisions} (table {tables}) are neither in the manual nor in the teacher's data. "
    "The work's are taken on trust: their number, the window and all that follows from them are checked. "
    "The key spaces them evenly.",
)


def declare(paper: Paper) -> None:
    paths = known_paths(paper.variant.data)
    if lacking := {each.name: str(table) for each, table in MISSING_TABLES.items() if each.id not in paths}:
        paper.notes.append(ON_TRUST.format(divisions=", ".join(lacking), tables=", ".join(lacking.values())))
    declare_givens(paper, paths)
    _declare_volumes(paper)
    _declare_timetable(paper, paths)
    _declare_wagons(paper)
    _declare_locomotives(paper)


def _declare_volumes(paper: Paper) -> None:
    sheet = paper.sheet("flows", Text("2. Вагонопотоки", "2. Wagon flows"))
    declare_matrix(sheet)
    declare_flows(sheet)
    sheet = paper.sheet("flows", Text("2. Передача и поезда", "2. Borders and trains"))
    declare_borders(sheet)
    traffic.declare_transit(sheet)
    traffic.declare_trains(sheet)


def _declare_timetable(paper: Paper, paths: Mapping[str, Paths]) -> None:
    declare_paths(paper.sheet("timetable", Text("3. Нитки и окна", "3. Paths and windows")), paths)
    for division in DIVISIONS:
        _declare_division(paper, division, paths.get(division.id))
    sheet = paper.sheet("timetable", Text("3. Скорости и простои", "3. Speeds and dwell"))
    speeds.declare_speeds(sheet)
    speeds.declare_station_dwell(sheet)


def _declare_division(paper: Paper, division: Division, paths: Paths | None) -> None:
    sheet = paper.sheet("timetable", Text("3. Поезда ", "3. Trains of ") + division.name)
    trains = declare_dwell(sheet, division, paths)
    sheet = paper.sheet("timetable", Text("3. Локомотивы ", "3. Locomotives of ") + division.name)
    turnarounds = [
        declare_turnaround(sheet, station, trains)
        for station, each in TURNAROUNDS.items()
        if each is division
    ]
    title = Text("Сокращённый график движения: ", "Shortened timetable: ") + division.name
    sheet.figure(f"diagram.{division.id}", title, partial(draw_timetable, trains, turnarounds))


def _declare_wagons(paper: Paper) -> None:
    sheet = paper.sheet("wagons", Text("4. Рабочий парк", "4. Working fleet"))
    speeds.declare_road_norms(sheet)
    wagons.declare_wagon_km(sheet)
    wagons.declare_working_fleet(sheet)
    sheet = paper.sheet("wagons", Text("4. Обороты по родам вагонов", "4. Turnarounds by kind"))
    wagon_kinds.declare_local_wagons(sheet)
    wagon_kinds.declare_empty_wagons(sheet)
    wagon_kinds.declare_transit_wagons(sheet)


def _declare_locomotives(paper: Paper) -> None:
    sheet = paper.sheet("locomotives", Text("5. Локомотивы", "5. Locomotives"))
    declare_sections(sheet)
    fleets.declare_reserve(sheet)
    fleets.declare_fleets(sheet)
    declare_crews(paper.sheet("locomotives", Text("5. Бригады", "5. Crews")))

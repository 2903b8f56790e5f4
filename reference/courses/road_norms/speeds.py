"""Speeds and dwell: formulas 3.1 and 3.2, then section 4.1."""

from reference.courses.road_norms.indicators import Indicators, added, by_division
from reference.courses.road_norms.network import DIVISION_NAMES, DIVISIONS, ROAD, SECTIONS, STATIONS
from reference.model.exact import HOUR
from reference.model.formulas import Formula
from reference.model.paper import Sheet
from reference.model.parts import part
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import HOURS, SPEED

SECTIONAL = term("Участковая скорость", "Sectional speed", "V_уч", SPEED, "норма средней участковой скорости")


def declare_speeds(sheet: Sheet) -> None:
    q = sheet.paper.quantities
    title = Text("Скорость на участках (формула 3.1)", "Speed on the sections (formula 3.1)")
    table = Indicators(sheet, "section_speeds", title, {each.id: each.name for each in SECTIONS})
    table.ask(
        "speed", SECTIONAL, lambda section: q[f"given.length.{section}"] / q[f"given.running.{section}"]
    )
    table = Indicators(
        sheet, "division_speeds", Text("Скорость на отделениях", "Speed in the divisions"), DIVISION_NAMES
    )
    table.ask(
        "speed",
        SECTIONAL,
        by_division(lambda each: added(q[f"{section.id}.speed"] for section in each.sections) / 2),
    )


def declare_station_dwell(sheet: Sheet) -> None:
    q = sheet.paper.quantities

    def dwell(station: str) -> Formula:
        share = q[f"given.sorted_share.{station}"]
        through = q.get(f"dwell.{station}.mean") or part(
            sheet.paper, q[f"given.train_dwell.{station}"] / HOUR
        )
        return share * q[f"given.sorting_dwell.{station}"] + (1 - share) * through

    title = Text("Простой транзитного вагона (формула 3.2)", "Dwell of a transit wagon (formula 3.2)")
    table = Indicators(sheet, "station_dwell", title, STATIONS)
    table.ask(
        "transit_dwell",
        term("Общий простой транзитного вагона", "Dwell of a transit wagon", "t_тех", HOURS),
        dwell,
    )


def declare_road_norms(sheet: Sheet) -> None:
    q = sheet.paper.quantities
    steps = sheet.steps(
        "road_speed", Text("Участковая скорость дороги (формула 4.1)", "The road's speed (formula 4.1)")
    )
    train_hours = added(q[f"{area}.train_km"] / q[f"{area}.speed"] for area in DIVISION_NAMES)
    steps.ask(f"{ROAD}.speed", SECTIONAL, q[f"{ROAD}.train_km"] / train_hours)

    def transit_dwell(area: str) -> Formula:
        stations = [station for each in DIVISIONS if area in (each.id, ROAD) for station in each.stations]
        wagon_hours = added(q[f"transit.{each}.wagons"] * q[f"{each}.transit_dwell"] for each in stations)
        return wagon_hours / q[f"transit.{area}.wagons"]

    def operations(area: str) -> Formula:
        return q[f"{area}.loading"] + q[f"{area}.unloading"]

    title = Text("Таблица 4.1. Нормы простоя вагонов", "Table 4.1. Norms of wagon dwell")
    table = Indicators(sheet, "dwell_norms", title)
    table.ask(
        "transit_dwell",
        term(
            "Транзитного на одной технической станции", "In transit, at one technical station", "t_тех", HOURS
        ),
        transit_dwell,
    )
    table.ask(
        "cargo_dwell",
        term(
            "Местного под одной грузовой операцией",
            "Local, for one cargo operation",
            "t_гр",
            HOURS,
            "простой на грузовую операцию",
            "простой под грузовой операцией",
        ),
        by_division(
            lambda each: q[f"given.cargo_dwell.{each.id}"],
            lambda: (
                added(operations(area) * q[f"{area}.cargo_dwell"] for area in DIVISION_NAMES)
                / operations(ROAD)
            ),
        ),
    )

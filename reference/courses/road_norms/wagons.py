"""Section 4.2: wagon-km, and the use of the working fleet in each division and on the road."""

from reference.courses.road_norms.flows import along
from reference.courses.road_norms.indicators import Indicators, added, by_division, over_divisions
from reference.courses.road_norms.network import DIRECTIONS, Division
from reference.courses.road_norms.words import MEAN_WAGONS, TONNE_KM, WAGON_KM
from reference.model.formulas import Formula
from reference.model.paper import Sheet
from reference.model.parts import part
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import DAYS, KILOMETRES, RATIO, TONNES


def declare_wagon_km(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities

    def ends(division: Division, state: str) -> Formula:
        places = (place for direction in DIRECTIONS for place in along(paper, division, direction)[::2])
        return added(getattr(place, state) for place in places)

    title = Text("Таблица 4.2. Пробег гружёных и порожних вагонов", "Table 4.2. Loaded and empty wagon-km")
    table = Indicators(sheet, "wagon_runs", title)
    table.ask(
        "loaded_flow",
        term(
            "Гружёный вагонопоток (чёт. + нечёт. + 0,5 мест.)",
            "Loaded flow (even + odd + half the local)",
            "n_гр",
            MEAN_WAGONS,
        ),
        by_division(lambda each: (ends(each, "loaded") + q[f"{each.id}.local"]) / 2),
    )
    table.ask(
        "empty_flow",
        term("Порожний вагонопоток", "Empty flow", "n_пор", MEAN_WAGONS),
        by_division(lambda each: ends(each, "empty") / 2),
    )

    def ask_run(state: str, label: Text, symbol: str) -> None:
        table.ask(
            f"{state}_km",
            term(label.ru, label.en, symbol, WAGON_KM, symbol.removeprefix("Σ")),
            by_division(
                lambda each: q[f"{each.id}.{state}_flow"] * q[f"{each.id}.length"],
                lambda: over_divisions(paper, f"{state}_km"),
            ),
        )

    ask_run("loaded", Text("Пробег гружёных вагонов", "Run of loaded wagons"), "ΣnS_гр")
    ask_run("empty", Text("Пробег порожних вагонов", "Run of empty wagons"), "ΣnS_пор")
    table.ask(
        "wagon_km",
        term("Общий пробег", "Whole run", "ΣnS", WAGON_KM),
        lambda area: q[f"{area}.loaded_km"] + q[f"{area}.empty_km"],
    )


def turnaround(sheet: Sheet, area: str, trip: Formula, speed: Formula, cargo_hours: Formula) -> Formula:
    """In days: on the move, at technical stations and under cargo operations."""
    q = sheet.paper.quantities
    at_stations = trip / q[f"{area}.shoulder"] * q[f"{area}.transit_dwell"]
    return added(part(sheet.paper, hours) for hours in (trip / speed, at_stations, cargo_hours)) / 24


def declare_working_fleet(sheet: Sheet) -> None:
    q = sheet.paper.quantities
    title = Text("Таблица 4.3. Показатели использования вагонов", "Table 4.3. Use of wagons")
    table = Indicators(sheet, "wagon_use", title)
    table.ask(
        "full_trip",
        term("Полный рейс вагона (4.4)", "A wagon's full trip (4.4)", "l_п", KILOMETRES, "полный рейс"),
        lambda area: q[f"{area}.wagon_km"] / q[f"{area}.work"],
    )
    table.ask(
        "shoulder",
        term(
            "Вагонное плечо (4.5)",
            "Run between technical stations (4.5)",
            "L_в",
            KILOMETRES,
            "вагонное плечо",
        ),
        lambda area: q[f"{area}.wagon_km"] / q[f"transit.{area}.wagons"],
    )
    table.ask(
        "local_ratio",
        term("Коэффициент местной работы (4.6)", "Ratio of local work (4.6)", "k_м", RATIO),
        lambda area: (q[f"{area}.loading"] + q[f"{area}.unloading"]) / q[f"{area}.work"],
    )
    table.ask(
        "turnaround",
        term("Оборот вагона рабочего парка (4.3)", "Wagon turnaround (4.3)", "Θ_в", DAYS, "оборот вагона"),
        lambda area: turnaround(
            sheet,
            area,
            q[f"{area}.full_trip"],
            q[f"{area}.speed"],
            q[f"{area}.local_ratio"] * q[f"{area}.cargo_dwell"],
        ),
    )
    table.ask(
        "working_fleet",
        term("Рабочий парк вагонов", "Working fleet", "n_р", MEAN_WAGONS),
        lambda area: q[f"{area}.work"] * q[f"{area}.turnaround"],
    )
    table.ask(
        "daily_run",
        term(
            "Среднесуточный пробег вагона (4.20)",
            "A wagon's daily run (4.20)",
            "S_в",
            KILOMETRES,
            "пробег вагона в сутки",
        ),
        lambda area: q[f"{area}.full_trip"] / q[f"{area}.turnaround"],
    )
    table.ask(
        "net_tonne_km",
        term("Грузооборот нетто (4.19)", "Net tonne-km (4.19)", "ΣPl_н", TONNE_KM),
        lambda area: q[f"{area}.loaded_km"] * q["given.net_mass"],
    )
    table.ask(
        "dynamic_load",
        term("Динамическая нагрузка (4.18)", "Dynamic load (4.18)", "P_д", TONNES, "P_дин"),
        lambda area: q[f"{area}.net_tonne_km"] / q[f"{area}.wagon_km"],
    )
    table.ask(
        "productivity",
        term("Производительность вагона (4.17)", "A wagon's productivity (4.17)", "W_в", TONNE_KM),
        lambda area: q[f"{area}.daily_run"] * q[f"{area}.dynamic_load"],
    )

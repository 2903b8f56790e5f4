"""Section 5.2: the locomotive crews (formulas 5.10-5.12, table 5.4)."""

from functools import partial

from reference.courses.road_norms.givens import CREW_TIMES
from reference.courses.road_norms.indicators import Indicators, added
from reference.courses.road_norms.locomotive_sections import SECTION_NAMES, hours_there_and_back, pairs
from reference.courses.road_norms.network import AREAS, DIVISIONS, ROAD, SECTIONS, STATIONS
from reference.courses.road_norms.words import CREWS
from reference.model.exact import HOUR
from reference.model.formulas import Formula, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import HOURS

CREWS_OF_JUNCTION = Convention(
    "crews_of_junction",
    {
        "by_home": Text("все бригады пункта А отнесены к НОД1", "all the crews of А count in НОД1"),
        "by_section": Text("бригады участка А-Г отнесены к НОД3", "the crews of А-Г count in НОД3"),
    },
)
HOMES = ("e", "a", "d", "b", "v")
CALLS = term(
    "Число выдач бригад (5.10)", "Crews called a day (5.10)", "Б_вп", CREWS, "число выдач локомотивных бригад"
)
STAFF = term(
    "Явочный штат бригад (5.11)",
    "Crews on the roster (5.11)",
    "Б_я",
    CREWS,
    "бригад",
    "явочный штат локомотивных бригад",
)


def declare_crews(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    table = Indicators(sheet, "section_crews", Text("Бригады по участкам", "Crews by section"), SECTION_NAMES)
    table.ask(
        "crew_trip",
        term(
            "Рабочее время на поездку (5.12)",
            "Working time of a round trip (5.12)",
            "T_бр",
            HOURS,
            "поездка бригады",
        ),
        lambda section: (
            hours_there_and_back(paper, section)
            + added(q[f"given.{name}.{section}"] for name in CREW_TIMES) / HOUR
        ),
    )
    # Crews that have no train in the lighter direction go with a light engine or as passengers.
    table.ask("crew_calls", CALLS, partial(pairs, paper))
    table.ask(
        "crews",
        STAFF,
        lambda section: up(
            q["given.month"] * q[f"{section}.crew_trip"] * q[f"{section}.crew_calls"] / q["given.crew_hours"]
        ),
    )

    title = Text(
        "Таблица 5.4. Число выдач и явочный штат бригад", "Table 5.4. Crews called, and on the roster"
    )
    table = Indicators(sheet, "crew_norms", title, {**{home: STATIONS[home] for home in HOMES}, **AREAS})
    table.table.aliases = ("пункты приписки",)
    table.ask("crew_calls", CALLS, partial(_gathered, paper, "crew_calls"))
    table.ask("crews", STAFF, partial(_gathered, paper, "crews"))


def _gathered(paper: Paper, name: str, column: str) -> Formula:
    q = paper.quantities
    if column in HOMES:
        return added(q[f"{section.id}.{name}"] for section in SECTIONS if section.home == column)
    if column == ROAD:
        return added(q[f"{home}.{name}"] for home in HOMES)
    division = next(each for each in DIVISIONS if each.id == column)
    by_home = added(q[f"{home}.{name}"] for home in HOMES if home in division.stations)
    by_section = added(q[f"{section.id}.{name}"] for section in division.sections)
    return paper.either(CREWS_OF_JUNCTION, by_home=by_home, by_section=by_section)

"""Table 5.3: the fleets of locomotives and their use (formulas 5.1, 5.3, 5.5, 5.6, 5.8 and 5.9)."""

from collections.abc import Callable, Mapping
from functools import partial

from reference.courses.road_norms import data
from reference.courses.road_norms.indicators import Indicators, added
from reference.courses.road_norms.locomotive_sections import pairs
from reference.courses.road_norms.network import AREAS, DIVISIONS, ELECTRIC, NOD1, NOD2, NOD3, ROAD
from reference.courses.road_norms.words import LOCOMOTIVES, THOUSAND_TONNE_KM, TRACTIONS
from reference.model.exact import Exact
from reference.model.formulas import Formula, UndefinedError, applied, total, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import KILOMETRES, RATIO, TONNES

FLEET_TOTAL = Convention(
    "fleet_total",
    {
        "by_traction": Text("парк округлён по участкам обращения", "the fleet is rounded for each traction"),
        "by_divisions": Text(
            "сложены округлённые парки отделений", "the divisions' rounded fleets are added"
        ),
        "rounded_once": Text("парк дороги округлён один раз", "the road's fleet is rounded once"),
    },
)
# The diesel locomotives' area А-В is НОД2, so one column serves both.
COLUMNS = {
    NOD1.id: AREAS[NOD1.id],
    NOD3.id: AREAS[NOD3.id],
    ELECTRIC: Text.of("Ж-Д"),
    NOD2.id: Text.of("А-В, НОД2"),
    ROAD: AREAS[ROAD],
}
ALIASES = {ELECTRIC: ("электровозы дороги",), NOD2.id: ("А-В", "НОД2", "тепловозы дороги")}
COVERED = {division.id: (division,) for division in DIVISIONS} | {ELECTRIC: (NOD1, NOD3), ROAD: DIVISIONS}
TRACTION_OF = {division.id: division.traction for division in DIVISIONS} | {ELECTRIC: ELECTRIC}
HINT = Text(
    "На Ж-Д (НОД1 и НОД3) работают электровозы, на А-В (НОД2) — тепловозы. «Дорога» — все локомотивы.",
    "Electric locomotives work Ж-Д (НОД1 and НОД3), diesel ones А-В (НОД2). The road's column has them all.",
)


def _row(table: Mapping[int, str], days: Exact) -> Exact:
    if days.denominator > 1 or days.numerator not in table:
        raise UndefinedError(days)
    return Exact(table[days.numerator])


def declare_reserve(sheet: Sheet) -> None:
    def looked_up(number: str, rows: Mapping[str, Mapping[int, str]], traction: str) -> Formula:
        notation = Text(f"по табл. {number} при {{0}}", f"table {number} at {{0}}")
        days = sheet.paper.quantities[f"given.reserve.{traction}"]
        return applied(partial(_row, rows[traction]), notation, days)

    table = Indicators(
        sheet,
        "reserve",
        Text("Резерв дороги", "The road's reserve"),
        TRACTIONS,
        aliases={ELECTRIC: ("электротяга",)},
    )
    factor = term("Коэффициент, учитывающий резерв", "Factor for the reserve", "k_э", RATIO)
    table.ask("reserve_factor", factor, partial(looked_up, "5.1", data.RESERVE_FACTORS))
    share = term("Величина резерва", "Share in reserve", "α_ру", RATIO)
    table.ask("reserve_share", share, partial(looked_up, "5.2", data.RESERVE_SHARES))


def declare_fleets(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities

    def summed(area: str, name: str, symbol: str) -> Formula:
        return total(symbol, (q[f"{section}.{name}"] for section in _sections(area)))

    def at_work(area: str) -> Formula:
        needed = added(q[f"{section}.need"] * pairs(paper, section) for section in _sections(area))
        return needed * q[f"{TRACTION_OF[area]}.reserve_factor"]

    def serviceable(area: str) -> Formula:
        return q[f"{area}.engines"] * (1 + q[f"{TRACTION_OF[area]}.reserve_share"])

    def whole_run(area: str) -> Formula:
        return summed(area, "train_km", "NL") + summed(area, "light_km", "ML_од")

    title = Text("Таблица 5.3. Парк локомотивов и его использование", "Table 5.3. Locomotives and their use")
    table = Indicators(sheet, "fleets", title, COLUMNS, HINT, ALIASES)
    table.ask(
        "engines",
        term(
            "Эксплуатируемый парк (5.1)",
            "Fleet at work (5.1)",
            "M_эм",
            LOCOMOTIVES,
            "M_э",
            "локомотивов в эксплуатации",
        ),
        partial(_fleet, paper, "engines", at_work),
    )
    table.ask(
        "serviceable",
        term(
            "Норма содержания парка исправных (5.3)",
            "Serviceable fleet (5.3)",
            "M_нм",
            LOCOMOTIVES,
            "M_им",
            "M_испр",
            "исправных локомотивов",
        ),
        partial(_fleet, paper, "serviceable", serviceable),
    )
    table.ask(
        "engine_run",
        term("Среднесуточный пробег (5.5)", "Daily run (5.5)", "S_л", KILOMETRES),
        lambda area: whole_run(area) / q[f"{area}.engines"],
    )
    table.ask(
        "train_mass",
        term("Средняя масса поезда брутто (5.6)", "Mean gross mass of a train (5.6)", "Q_бр", TONNES),
        lambda area: summed(area, "gross_tonne_km", "Pl_бр") / summed(area, "train_km", "NL"),
    )
    table.ask(
        "light_share",
        term("Доля одиночного пробега (5.8)", "Share of light running (5.8)", "β_од", RATIO),
        lambda area: summed(area, "light_km", "ML_од") / whole_run(area),
    )
    table.ask(
        "engine_productivity",
        term(
            "Производительность локомотива (5.9)",
            "A locomotive's productivity (5.9)",
            "W_л",
            THOUSAND_TONNE_KM,
        ),
        lambda area: (
            q[f"{area}.engine_run"] * q[f"{area}.train_mass"] * (1 - q[f"{area}.light_share"]) / 1000
        ),
    )


def _sections(area: str) -> list[str]:
    return [section.id for division in COVERED[area] for section in division.sections]


def _fleet(paper: Paper, name: str, unrounded: Callable[[str], Formula], area: str) -> Formula:
    def sum_of(*areas: str) -> Formula:
        return added(paper.quantities[f"{each}.{name}"] for each in areas)

    if area not in (ELECTRIC, ROAD):
        return up(unrounded(area))
    divisions = sum_of(*(division.id for division in COVERED[area]))
    if area == ELECTRIC:
        whole = up(unrounded(area))
        return paper.either(FLEET_TOTAL, by_traction=whole, by_divisions=divisions, rounded_once=whole)
    once = up(unrounded(ELECTRIC) + unrounded(NOD2.id))
    return paper.either(
        FLEET_TOTAL, by_traction=sum_of(ELECTRIC, NOD2.id), by_divisions=divisions, rounded_once=once
    )

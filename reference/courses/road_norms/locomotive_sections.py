"""Section 5.1: what the locomotives do on each crew's section (formulas 5.2, 5.4 and 5.7)."""

from collections.abc import Callable
from functools import partial

from reference.courses.road_norms.flows import passing
from reference.courses.road_norms.indicators import Indicators, added, difference
from reference.courses.road_norms.network import DIRECTIONS, ELECTRIC, JUNCTION, SECTIONS, Section
from reference.courses.road_norms.words import LOCOMOTIVE_KM, MARKS, MEAN_WAGONS, TONNE_KM, TRAINS_OF
from reference.model.exact import HOUR, Exact
from reference.model.formulas import Formula, largest
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import HOURS, RATIO, TRAIN_KM, TRAINS

ELECTRIC_AT_JUNCTION = Convention(
    "electric_at_junction",
    {
        "locomotive_norm": Text(
            "электровоз стоит на А по табл. 5", "an electric locomotive stays at А as in table 5"
        ),
        "train_dwell": Text(
            "электровоз стоит на А вместе с поездом, по табл. 23",
            "an electric locomotive stays at А with its train, as in table 23",
        ),
    },
)
MIDDLE_STAY = Convention(
    "middle_stay",
    {
        "train_dwell": Text(
            "на Е, Б, Г локомотив стоит вместе с поездом", "at Е, Б, Г a locomotive stays with its train"
        ),
        "locomotive_norm": Text(
            "на Е, Б, Г локомотив стоит по табл. 5", "at Е, Б, Г a locomotive stays as in table 5"
        ),
    },
)
SECTION_NAMES = {section.id: section.name for section in SECTIONS}
HINT = Text(
    "Вагонопоток участка — полусумма потоков на его концах по диаграмме, без погрузки «на себя».",
    "A section's flow is half the sum of the diagram's flows at its ends, without local loading.",
)


def by_section(how: Callable[[Section], Formula]) -> Callable[[str], Formula]:
    sections = {section.id: section for section in SECTIONS}
    return lambda name: how(sections[name])


def trains(paper: Paper, section: str) -> list[Formula]:
    return [paper.quantities[f"{section}.trains.{direction}"] for direction in DIRECTIONS]


def pairs(paper: Paper, section: str) -> Formula:
    return largest(*trains(paper, section))


def hours_there_and_back(paper: Paper, section: str) -> Formula:
    return 2 * paper.quantities[f"given.length.{section}"] / paper.quantities[f"{section}.speed"]


def declare_sections(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    title = Text("Работа локомотивов на участках", "Work of locomotives on the sections")
    table = Indicators(sheet, "section_work", title, SECTION_NAMES, HINT)
    for direction in DIRECTIONS:
        count = Term(
            Text("Количество: ", "Number of ") + TRAINS_OF[direction],
            f"N_{MARKS[direction]}",
            TRAINS,
            template_only=True,
        )
        table.ask(f"trains.{direction}", count, by_section(partial(_division_trains, paper, direction)))
    table.ask(
        "engine_turnaround",
        term("Участковый оборот локомотива (5.4)", "A locomotive's turnaround (5.4)", "Θ_л", HOURS),
        by_section(
            lambda each: (
                hours_there_and_back(paper, each.id) + added(_stay(paper, each, end) for end in each.ends)
            )
        ),
    )
    table.ask(
        "need",
        term(
            "Коэффициент потребности на пару поездов (5.2)",
            "Locomotives for a pair of trains (5.2)",
            "k_п",
            RATIO,
        ),
        lambda section: q[f"{section}.engine_turnaround"] / 24,
    )
    table.ask(
        "train_km",
        term("Пробег во главе поездов", "Run at the head of trains", "NL", TRAIN_KM, "поездо-км"),
        lambda section: added(trains(paper, section)) * q[f"given.length.{section}"],
    )
    table.ask(
        "light_km",
        term(
            "Одиночный пробег", "Light running", "ML_од", LOCOMOTIVE_KM, "резервный пробег", if_blank=Exact(0)
        ),
        lambda section: difference(*trains(paper, section)) * q[f"given.length.{section}"],
    )
    loaded = term("Гружёный вагонопоток (чёт. + нечёт.)", "Loaded flow (even + odd)", "n_гр", MEAN_WAGONS)
    table.ask("loaded_flow", loaded, by_section(partial(_mean_flow, paper, "loaded")))
    empty = term("Порожний вагонопоток", "Empty flow", "n_пор", MEAN_WAGONS)
    table.ask("empty_flow", empty, by_section(partial(_mean_flow, paper, "empty")))
    gross = term("Грузооборот брутто (5.7)", "Gross tonne-km (5.7)", "Pl_бр", TONNE_KM, "тонно-км брутто")
    table.ask("gross_tonne_km", gross, partial(_gross_tonne_km, paper))


def _division_trains(paper: Paper, direction: str, section: Section) -> Formula:
    return paper.quantities[f"{SECTIONS[section].id}.trains.{direction}"]


def _stay(paper: Paper, section: Section, station: str) -> Formula:
    """Hours at an end of the section: the ledger's mean, where chapter 3 has a ledger."""
    q, division = paper.quantities, SECTIONS[section]
    if station == division.middle:
        norm = q[f"given.locomotive_norm.{station}"] / HOUR
        return paper.either(MIDDLE_STAY, train_dwell=q[f"dwell.{station}.mean"], locomotive_norm=norm)
    if station == JUNCTION and division.traction == ELECTRIC:
        norm, dwell = q[f"given.electric_norm.{station}"], q[f"given.train_dwell.{station}"]
        return paper.either(ELECTRIC_AT_JUNCTION, locomotive_norm=norm / HOUR, train_dwell=dwell / HOUR)
    return q[f"stay.{station}.mean"]


def _mean_flow(paper: Paper, state: str, section: Section) -> Formula:
    ends = (
        passing(paper, SECTIONS[section], end, direction) for direction in DIRECTIONS for end in section.ends
    )
    return added(getattr(end, state) for end in ends) / 2


def _gross_tonne_km(paper: Paper, section: str) -> Formula:
    q = paper.quantities
    loaded = q[f"{section}.loaded_flow"] * (q["given.net_mass"] + q["given.tare"])
    return (loaded + q[f"{section}.empty_flow"] * q["given.tare"]) * q[f"given.length.{section}"]

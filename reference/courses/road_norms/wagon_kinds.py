"""Formulas 4.7-4.16: the road's turnarounds of local, empty and loaded transit wagons."""

from reference.courses.road_norms.givens import FROM_TO
from reference.courses.road_norms.indicators import added
from reference.courses.road_norms.network import ADJACENT_ROADS, DIVISION_NAMES, DIVISIONS, PLACES, ROAD
from reference.courses.road_norms.wagons import turnaround
from reference.courses.road_norms.words import WAGON_KM
from reference.model.exact import Exact
from reference.model.formulas import Formula, total
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import DAYS, KILOMETRES, RATIO, WAGONS

TRANSIT_SPEED_GAIN = Exact("1.05")
EMPTY_DWELL = Convention(
    "empty_dwell",
    {
        "empty_share": Text("порожний вагон стоит долю γ", "an empty wagon stands for the share γ"),
        "printed": Text(
            "взято 1 − γ, как напечатано в формуле 4.10", "1 − γ is taken, as formula 4.10 prints it"
        ),
    },
)
EMPTY_RATIO = Convention(
    "empty_ratio",
    {
        "sum": Text("погрузка и выгрузка сложены", "loading and unloading are added"),
        "printed": Text(
            "взята разность, как напечатано в формуле 4.12",
            "the difference is taken, as formula 4.12 prints it",
        ),
    },
)
COLUMNS = {
    f"{area}.{name}": each
    for area, label in DIVISION_NAMES.items()
    for name, each in (
        ("distance", term("расстояние", "distance", "l", KILOMETRES, group=Text.of(label))),
        ("wagon_km", term("пробег", "run", "nS", WAGON_KM, f"{label} вагоно-км", group=Text.of(label))),
    )
}


def _distance(paper: Paper, origin: str, destination: str) -> Formula:
    """Wagons are loaded and unloaded midway along a division."""

    def length(area: str) -> Formula:
        return paper.quantities[f"{area}.length"]

    entered = next(each.id for each in DIVISIONS if origin in (each.id, each.neighbour))
    if entered == destination:
        return length(destination) / 2
    if origin == entered:
        return (length(origin) + length(destination)) / 2
    return length(entered) + length(destination) / 2


def declare_local_wagons(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    title = Text("Пробег вагонов, выгружаемых на дороге", "Run of the wagons unloaded on the road")
    table = sheet.table("local_run", title, FROM_TO, COLUMNS)
    runs: dict[str, list[Formula]] = {}
    for origin, name in PLACES.items():
        row = table.row(f"local_run.{origin}", name)
        for area in DIVISION_NAMES:
            distance = row.ask(f"{area}.distance", _distance(paper, origin, area))
            runs.setdefault(origin, []).append(
                row.ask(f"{area}.wagon_km", q[f"matrix.{origin}.{area}"] * distance)
            )

    steps = sheet.steps(
        "local_wagon", Text("Местный вагон (формулы 4.7–4.9)", "A local wagon (formulas 4.7–4.9)")
    )
    local = steps.ask(
        "local_wagon.local_km",
        term("Пробег в местном сообщении", "Run in local traffic", "ΣnS_мс", WAGON_KM),
        total("nS", (run for origin in DIVISION_NAMES for run in runs[origin])),
    )
    imported = steps.ask(
        "local_wagon.import_km",
        term("Пробег вагонов ввоза", "Run of imported wagons", "ΣnS_вв", WAGON_KM),
        total("nS", (run for origin in ADJACENT_ROADS for run in runs[origin])),
    )
    unloading = q[f"{ROAD}.unloading"]
    trip = steps.ask(
        "local_wagon.trip",
        term("Рейс местного вагона", "Trip of a local wagon", "l_м", KILOMETRES),
        (local + imported) / unloading,
    )
    ratio = steps.ask(
        "local_wagon.local_ratio",
        term(
            "Коэффициент местной работы местных вагонов",
            "Ratio of local work for local wagons",
            "k_м.м",
            RATIO,
            "k_м",
        ),
        (q[f"{ROAD}.local"] + unloading) / unloading,
    )
    paper.misprints[ratio.id] = (q[f"{ROAD}.local"] - unloading) / unloading
    steps.ask(
        "local_wagon.turnaround",
        term("Оборот местного вагона", "Turnaround of a local wagon", "Θ_м", DAYS),
        turnaround(sheet, ROAD, trip, q[f"{ROAD}.speed"], _loaded_hours(paper, ratio)),
    )


def _loaded_hours(paper: Paper, ratio: Formula) -> Formula:
    return ratio * paper.quantities[f"{ROAD}.cargo_dwell"] * (1 - paper.quantities["given.empty_share"])


def declare_empty_wagons(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    steps = sheet.steps(
        "empty_wagon", Text("Порожний вагон (формулы 4.10–4.12)", "An empty wagon (formulas 4.10–4.12)")
    )
    loading, unloading = q[f"{ROAD}.loading"], q[f"{ROAD}.unloading"]
    work = steps.ask(
        "empty_wagon.work",
        term("Работа порожних вагонов", "Work of empty wagons", "u_пор", WAGONS),
        loading + q[f"border.{ROAD}.handed.empty"],
    )
    trip = steps.ask(
        "empty_wagon.trip",
        term("Рейс порожнего вагона", "Trip of an empty wagon", "l_пор", KILOMETRES),
        q[f"{ROAD}.empty_km"] / work,
    )
    ratio = steps.ask(
        "empty_wagon.local_ratio",
        term(
            "Коэффициент местной работы порожних вагонов",
            "Ratio of local work for empty wagons",
            "k_м.пор",
            RATIO,
            "k_м",
        ),
        paper.either(EMPTY_RATIO, sum=(loading + unloading) / work, printed=(loading - unloading) / work),
    )
    hours = paper.either(
        EMPTY_DWELL,
        empty_share=ratio * q[f"{ROAD}.cargo_dwell"] * q["given.empty_share"],
        printed=_loaded_hours(paper, ratio),
    )
    steps.ask(
        "empty_wagon.turnaround",
        term("Оборот порожнего вагона", "Turnaround of an empty wagon", "Θ_пор", DAYS),
        turnaround(sheet, ROAD, trip, q[f"{ROAD}.speed"], hours),
    )


def declare_transit_wagons(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    title = Text(
        "Транзитный гружёный вагон (формулы 4.13–4.16)", "A loaded transit wagon (formulas 4.13–4.16)"
    )
    steps = sheet.steps("transit_wagon", title)
    run = steps.ask(
        "transit_wagon.wagon_km",
        term("Пробег транзитных гружёных вагонов", "Run of loaded transit wagons", "ΣnS_тр", WAGON_KM),
        q[f"{ROAD}.loaded_km"] - added(q[f"local_wagon.{name}_km"] for name in ("local", "import")),
    )
    work = q[f"work.{ROAD}.handed"]
    trip = steps.ask(
        "transit_wagon.trip",
        term("Рейс транзитного вагона", "Trip of a transit wagon", "l_тр", KILOMETRES),
        run / work,
    )
    ratio = steps.ask(
        "transit_wagon.local_ratio",
        term(
            "Коэффициент местной работы транзитных вагонов",
            "Ratio of local work for transit wagons",
            "k_м.тр",
            RATIO,
            "k_м",
        ),
        q[f"{ROAD}.export"] / work,
    )
    steps.ask(
        "transit_wagon.turnaround",
        term("Оборот транзитного гружёного вагона", "Turnaround of a loaded transit wagon", "Θ_тр", DAYS),
        turnaround(sheet, ROAD, trip, TRANSIT_SPEED_GAIN * q[f"{ROAD}.speed"], _loaded_hours(paper, ratio)),
    )

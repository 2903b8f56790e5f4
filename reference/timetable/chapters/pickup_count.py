"""Chapter 4: how many pick-up trains the wagon flows need, by their mass or by their length."""

from dataclasses import dataclass, replace

from reference.model.formulas import Formula, largest, up
from reference.model.paper import Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import RATIO, TONNES, TRAIN_PAIRS, WAGONS
from reference.timetable.chapters.wagon_flows import Flows
from reference.timetable.chapters.words import DIRECTION_HEADINGS, PRIMES, RUN
from reference.timetable.line import Direction, Line

TITLE = Text("Число сборных поездов", "The number of pick-up trains")
PAIRS = term(
    "Принятое число пар сборных поездов",
    "Pairs of pick-up trains",
    "N_сб",
    TRAIN_PAIRS,
    "число сборных поездов",
)


@dataclass(frozen=True)
class Masses:
    gross: Formula
    tare: Formula
    train: Formula


def count_by_mass(sheet: Sheet, line: Line, flows: Flows, masses: Masses) -> None:
    columns = {}
    for direction, group in DIRECTION_HEADINGS.items():
        prime = PRIMES[direction]
        columns[f"{direction}.mass"] = term("Масса состава", "Mass", f"Q{prime}", TONNES, group=group)
        columns[f"{direction}.trains"] = term(
            "Потребное число поездов", "Trains needed", f"N{prime}_сб", RATIO, "нужно поездов", group=group
        )
    hint = Text(
        "Q = n_гр · q_бр + n_пор · q_т; потребное число поездов — Q / Q_сб, без округления до целого.",
        "Q = n_гр · q_бр + n_пор · q_т; the trains needed are Q / Q_сб, not rounded to a whole number.",
    )
    title = Text("Сборные поезда по массе состава", "Pick-up trains by their mass")
    table = sheet.table("local.masses", title, RUN, columns, hint)
    shares = []
    for index, name in enumerate(line.run_names):
        row = table.row(f"local.masses.run{index + 1}", name)
        for direction in Direction:
            mass = row.ask(f"{direction}.mass", flows.mass(direction, index, masses.gross, masses.tare))
            shares.append(row.ask(f"{direction}.trains", mass / masses.train))
    sheet.steps("local.count", TITLE).ask(
        "local.pickup_pairs", replace(PAIRS, often_unshown=True), up(largest(*shares))
    )


def count_by_length(sheet: Sheet, line: Line, flows: Flows, train_wagons: Formula) -> None:
    steps = sheet.steps("local.count", TITLE)
    most = steps.ask(
        "local.largest_flow",
        term("Максимальный вагонопоток на перегоне", "The largest flow on a run", "n_max", WAGONS),
        largest(*(flows.wagons(each, run) for each in Direction for run in range(len(line.runs)))),
    )
    steps.ask("local.pickup_pairs", PAIRS, up(most / train_wagons))
